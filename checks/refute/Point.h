// A place in the program.
#pragma once

#include "ir/Program.h"

#include <compare>

namespace vintv::refute {

/// An instruction of the program.
struct Point {
  ir::FunctionId Function = ir::None;
  uint32_t Index = 0;

  bool exists() const { return Function != ir::None; }
  const ir::Instruction &in(const ir::Program &Code) const {
    return Code.Functions[Function].Body[Index];
  }
  auto operator<=>(const Point &) const = default;
};

} // namespace vintv::refute
