#include "refute/observers/ObjectTracer.h"

#include "refute/Budgets.h"
#include "refute/triage/DuringRun.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void ObjectTracer::reset() {
  Names.clear();
  LastShrinks.clear();
  UsedLengths.clear();
}

void ObjectTracer::name(const ConcreteValue &Pointer, llvm::StringRef Name) {
  if (Pointer.isPointer())
    Names.try_emplace(Pointer.Block, Name);
}

void ObjectTracer::onAllocate(const ir::Instruction &Step,
                              const ConcreteValue &Pointer) {
  llvm::StringRef Name;
  if (Step.Code == ir::Op::Allocate && Step.text() != ir::None)
    Name = Code.Texts[Step.text()];
  if (Name.empty() && Step.Result != ir::None)
    Name = Code.Functions[Stack.top().Function].Registers[Step.Result].Name;
  name(Pointer, Name);
}

void ObjectTracer::onAccess(AccessEvent &Access) {
  if (!Heap[Access.Pointer.Block].IsUnbounded || Access.IsOutsideBlock)
    return;
  int64_t &Length = UsedLengths[Heap[Access.Pointer.Block].First.Name];
  Length = std::max<int64_t>(Length, Access.position() + 1);
}

void ObjectTracer::annotate(Fault &Found, const AccessEvent *Access) {
  if (!Access)
    return;
  BlockId Id = Found.Block;
  const Block &Cells = Heap[Id];
  bool IsVariable =
      Cells.Owner != ir::None && Heap[Cells.Owner].Kind == BlockKind::Single;
  Found.Owner = Names.lookup(IsVariable ? Cells.Owner : Id);
  Found.Shrunk = LastShrinks.lookup(Id);
  Found.HasCharacters = Code.Types[Cells.Element].Spelling == "char";
  Found.IsCaughtBySanitizer = isCaughtBySanitizer(*Access);

  Int Start = Access->isOutsideLimit() ? Access->Pointer.Number : 0;
  Int Count = std::min<Int>(Found.Size.value_or(usedLength(Id)),
                            budget::MostRecordedCells);
  for (Int Slot = Start; Slot < Start + Count; ++Slot)
    if (Heap.slotOf(Heap.pointerTo(Id, Slot)))
      Found.Cells.push_back(Heap.get(Id, Slot));
}

bool ObjectTracer::isCaughtBySanitizer(const AccessEvent &Access) const {
  // An accessor that asserts nothing lets a run read the spare room unseen.
  if (bool Asserts = Access.Step.Args.size() == 3;
      Access.Limit && (Asserts || !Access.IsOutsideBlock))
    return Asserts;
  ir::AccessKind Kind = Code.Accesses[Access.Step.access()].Kind;
  if (Kind == ir::AccessKind::Search)
    return false;
  if (Kind != ir::AccessKind::Arrow &&
      indexesContainerItself(Code, Stack.here()))
    return true;
  // Otherwise it takes the poisoned bytes next to an allocation. A short string
  // and a member lie within a larger object, and a global has none before it.
  const Block &Cells = Heap[Access.Pointer.Block];
  const ir::Type &Sequence = Code.Types[Cells.Type];
  if (Sequence.Kind == ir::TypeKind::String ||
      (Cells.Owner != ir::None && !Sequence.isGrowable() &&
       Heap[Cells.Owner].Kind != BlockKind::Single))
    return false;
  if (Access.position() >= 0)
    return Access.position() <= Cells.Size + 1 &&
           (Cells.Size > 0 || Cells.Type != ir::OpaqueType || Cells.Counted);
  auto OwnsIt = [&](const ConcreteValue &Global) {
    return Global.Block == Cells.Owner;
  };
  return Access.position() >= -2 &&
         (Sequence.isGrowable() ||
          llvm::none_of(Outside.usedGlobals(), OwnsIt));
}

} // namespace vintv::refute
