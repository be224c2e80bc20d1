// A template that looks like an interval function, and has no instance and so
// no code. It travels beside a program, to be counted in the totals.
#pragma once

#include <cstdint>
#include <string>

namespace vintv::ir {

struct UncheckedTemplate {
  std::string Name;
  std::string File;
  uint32_t Line = 0;
  uint32_t Offset = 0;
};

} // namespace vintv::ir
