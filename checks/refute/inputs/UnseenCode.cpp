#include "refute/inputs/UnseenCode.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void UnseenCode::reset() {
  Escaped.clear();
  Passed = 0;
  HasRun = false;
}

void UnseenCode::change(llvm::ArrayRef<ConcreteValue> Arguments) {
  for (const ConcreteValue &Each : Arguments)
    Passed |= Heap.havoc(Each, Escaped);
}

void UnseenCode::run(llvm::ArrayRef<ConcreteValue> Arguments,
                     llvm::ArrayRef<ConcreteValue> Globals) {
  std::vector<ConcreteValue> Roots = std::exchange(Escaped, {});
  llvm::append_range(Roots, Arguments);
  llvm::append_range(Roots, Globals);
  llvm::DenseSet<std::pair<BlockId, uint32_t>> Done;
  for (const ConcreteValue &Root : Roots)
    if (!Root.isPointer() || Done.insert({Root.Block, Root.Tag}).second)
      Passed |= Heap.havoc(Root, Escaped);
  HasRun = true;
}

} // namespace vintv::refute
