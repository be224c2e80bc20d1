#include "refute/observers/MemoryDigest.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv::refute {

int64_t cellsInView(const ir::Program &Code, const Block &Cells,
                    const MemoryView &View) {
  if (Cells.IsReleased || !Cells.IsSizeKnown)
    return 0;
  if (Cells.Kind != BlockKind::Sequence)
    return Cells.Size;
  auto Used = static_cast<int64_t>(Cells.Near.size());
  if (!Cells.IsUnbounded)
    return std::min(Cells.Size, std::max(View.Cells, Used));
  if (Cells.TextLength)
    return std::min({*Cells.TextLength, Cells.Counted ? Cells.Size : INT64_MAX,
                     std::max(View.Cells, Used)});
  // Each unused pointer or container would lead to more of them.
  auto IsNumber = [&](ir::TypeId Id) {
    return Code.Types[Id].isScalar() && !Code.Types[Id].isPointer();
  };
  const ir::Type &Element = Code.Types[Cells.Element];
  bool IsFlat = IsNumber(Cells.Element) ||
                (Element.isRecord() &&
                 llvm::all_of(Element.Fields, [&](const ir::Field &Each) {
                   return IsNumber(Each.Type);
                 }));
  return std::max(IsFlat ? View.UnboundedCells : 0, Used);
}

uint64_t digestMemory(MachineState &State, llvm::ArrayRef<ConcreteValue> Roots,
                      const MemoryView &View, DigestOf Part) {
  Memory &Heap = State.Heap;
  llvm::SaveAndRestore<int64_t> Free(Heap.Fuel, INT32_MAX);
  uint64_t Digest = 0;
  llvm::SmallSetVector<BlockId, 8> Seen;
  llvm::DenseSet<BlockId> InSequence;
  auto Add = [&](const ConcreteValue &Held, bool IsElement) {
    if (IsElement || Part == DigestOf::Everything)
      Digest = mix(mix(Digest, static_cast<uint64_t>(Held.Kind)), Held.Number);
    if (!Held.refersToBlock())
      return;
    Seen.insert(Held.Block);
    if (IsElement)
      InSequence.insert(Held.Block);
  };
  for (const ConcreteValue &Each : Roots)
    Add(Each, /*IsElement=*/false);
  for (size_t Next = 0; Next < std::min(Seen.size(), View.Blocks); ++Next) {
    BlockId Id = Seen[Next];
    bool IsSequence = Heap[Id].Kind == BlockKind::Sequence;
    if (IsSequence)
      Digest = mix(Digest, Heap[Id].Size);
    int64_t Count = cellsInView(State.Code, Heap[Id], View);
    for (int64_t Slot = 0; Slot < Count; ++Slot)
      Add(Heap.get(Id, Slot), IsSequence || InSequence.contains(Id));
  }
  return Digest;
}

std::vector<ConcreteValue>
sharedArguments(const ir::Function &Callee,
                llvm::ArrayRef<ConcreteValue> Arguments) {
  std::vector<ConcreteValue> Shared;
  for (auto [Declared, Passed] : llvm::zip(Callee.Parameters, Arguments))
    if (Declared.Role != ir::ParameterRole::Copy && Passed.refersToBlock())
      // Where in its block an end points is no part of the result.
      Shared.push_back(ConcreteValue::object(Passed.Block));
  return Shared;
}

} // namespace vintv::refute
