// A hash of the memory that some values lead to, by which two runs are
// compared.
#pragma once

#include "refute/interpreter/MachineState.h"

namespace vintv::refute {

/// How much of a large memory is looked at.
struct MemoryView {
  /// Of a sequence. Those that the run has used are seen in any case.
  int64_t Cells = 0;
  /// Behind an entry's pointer, where no size is known.
  int64_t UnboundedCells = 0;
  size_t Blocks = 0;
};

/// How many cells at the start of the block are in view.
int64_t cellsInView(const ir::Program &Code, const Block &Cells,
                    const MemoryView &View);

enum class DigestOf : uint8_t { Everything, Elements };

/// It does not depend on which cells were read, and costs the run no steps.
uint64_t digestMemory(MachineState &State, llvm::ArrayRef<ConcreteValue> Roots,
                      const MemoryView &View,
                      DigestOf Part = DigestOf::Everything);

/// The arguments through which a caller sees what a call has done.
std::vector<ConcreteValue>
sharedArguments(const ir::Function &Callee,
                llvm::ArrayRef<ConcreteValue> Arguments);

} // namespace vintv::refute
