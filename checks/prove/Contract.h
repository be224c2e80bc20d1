// The search for conditions on entry under which the claims hold.
#pragma once

#include "prove/Attempt.h"

namespace vintv {

enum class Aim : uint8_t {
  /// The bounds, under any conditions.
  Needs,
  /// Both claims, under conditions that are a caller's to keep.
  Promises,
};

/// The best attempt that was found. Its conditions may be none.
std::unique_ptr<Attempt> searchContract(Index &Shared, ir::FunctionId Entry,
                                        Settings Mode, Aim Wanted);

} // namespace vintv
