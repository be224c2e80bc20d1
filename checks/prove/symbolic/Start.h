// The state in which an entry starts: anything that a caller could pass.
#pragma once

#include "prove/symbolic/Heap.h"
#include "prove/symbolic/ProgramInfo.h"

namespace vintv {

/// A symbol that stands for something on entry.
struct SymbolicInput {
  Symbol Name = 0;
  ir::Form Meaning;
  /// A caller vouches for it, rather than being free to choose it.
  bool IsPromise = false;
};

struct Start {
  State Path;
  std::vector<Value> Arguments;
  std::vector<SymbolicInput> SymbolicInputs;
  /// The name of each sequence. For a block, the pointer into it.
  std::map<LocationId, ir::Place> Containers;
  /// The nested containers whose rows were taken to have one length.
  std::vector<ir::Place> EvenRows;
  std::vector<ir::Place> Views;
};

Start startOf(AnalysisContext &Run, ProgramInfo &Shared);

} // namespace vintv
