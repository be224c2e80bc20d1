// Where each pointer register of a function comes from, whatever the order of
// its code.
#pragma once

#include "ir/Program.h"

namespace vintv::analysis {

struct PointerOrigin {
  /// The object that the pointer leads into.
  enum class Base : uint8_t {
    /// Null, or an object that the function itself has made.
    Local,
    Parameter,
    Global,
    /// What a pointer in memory points to.
    Loaded,
    Unknown,
  };
  /// The last step from there.
  enum class Selector : uint8_t { Whole, Field, Element };

  Base From = Base::Local;
  Selector Last = Selector::Whole;
  /// The parameter or the global.
  uint32_t Root = ir::None;
  ir::TypeId Record = ir::None;
  uint32_t Field = ir::None;

  bool operator==(const PointerOrigin &) const = default;
};

/// By register. A register with several origins has an unknown one.
std::vector<PointerOrigin> pointerOrigins(const ir::Function &Owner);

} // namespace vintv::analysis
