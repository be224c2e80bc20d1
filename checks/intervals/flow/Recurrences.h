// Finds the recurrences of a function and of each of its loops, by one pass
// over the instructions of each, the innermost first.
#pragma once

#include "intervals/flow/Region.h"
#include "ir/CallGraph.h"

namespace vintv::intervals {

struct Recurrences {
  /// \pre The function is defined.
  /// \param ComesBackTo The function whose calls are moves. None for this one,
  /// which may also come back to itself through one other function.
  Recurrences(const ir::Program &Code, const ir::CallGraph &Calls,
              ir::FunctionId Id, ir::FunctionId ComesBackTo = ir::None);

  Variables Names;
  /// By their first instructions, so that each comes before those within it.
  std::map<uint32_t, Region> Loops;
  /// Those that hold a recursive call, with the calls as further moves. Such a
  /// loop may stand for a last call.
  std::vector<Region> RecursiveLoops;
  Region Whole;
  /// The arguments of each call of `ComesBackTo`, in the atoms of `Whole`.
  std::vector<std::vector<Values>> CallsBack;
};

} // namespace vintv::intervals
