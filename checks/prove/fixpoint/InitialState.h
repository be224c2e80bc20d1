// The state in which a run starts: anything that a caller could pass.
#pragma once

#include "prove/domain/Heap.h"
#include "prove/slice/ProgramInfo.h"

namespace vintv::prove {

/// A symbol that stands for something on entry.
struct SymbolicInput {
  Symbol Name = 0;
  ir::Form Meaning;
  /// A caller vouches for it, rather than being free to choose it.
  bool IsTrusted = false;
};

struct InitialState {
  State Path;
  std::vector<Value> Arguments;
  std::vector<SymbolicInput> SymbolicInputs;
  /// The name of each sequence. For a block, the pointer into it.
  std::map<LocationId, ir::Place> Containers;
  /// The nested containers whose rows were taken to have one length.
  std::vector<ir::Place> EvenRows;
  std::vector<ir::Place> Views;
};

struct InputOptions {
  /// Runs the initializer of a global. Without it, no global is taken to have
  /// its first value.
  llvm::function_ref<States(const State &, ir::FunctionId)> RunInitializer;
  /// Each pointer starts at a position that is a symbol, so that one can tell
  /// where it is from how far it has moved. Extents then mean nothing.
  bool HasPositions = false;
  /// Takes each new object to be out of everyone's reach, with no look at the
  /// callers. No proof may rest on that.
  bool IsolatesNewObjects = false;
};

InitialState initialStateOf(AnalysisContext &Run, ProgramInfo &Shared,
                            const InputOptions &Options);

} // namespace vintv::prove
