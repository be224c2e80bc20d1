#include "refute/interpreter/Tables.h"

namespace vintv::refute {

using ir::TableKind;

/// Nothing if a part of either is unknown.
static std::optional<bool> areSameKey(Memory &Heap, const ConcreteValue &One,
                                      const ConcreteValue &Other,
                                      TaintSet &From) {
  From |= One.From | Other.From;
  if (One.isInteger() && Other.isInteger())
    return One.Number == Other.Number;
  if (!One.isObject() || !Other.isObject() || !Heap[One.Block].IsSizeKnown ||
      !Heap[Other.Block].IsSizeKnown)
    return std::nullopt;
  From |= Heap[One.Block].SizeFrom | Heap[Other.Block].SizeFrom;
  if (Heap[One.Block].Size != Heap[Other.Block].Size)
    return false;
  for (int64_t Slot = 0; Slot < Heap[One.Block].Size; ++Slot)
    if (std::optional<bool> AreSame =
            --Heap.Fuel < 0 ? std::nullopt
                            : areSameKey(Heap, Heap.get(One.Block, Slot),
                                         Heap.get(Other.Block, Slot), From);
        AreSame != true)
      return AreSame;
  return true;
}

ConcreteValue lookUpEntry(MachineState &State, MemoryOperations &Objects,
                          TableKind Kind,
                          llvm::ArrayRef<ConcreteValue> Arguments) {
  Memory &Heap = State.Heap;
  RunStatus &Status = State.Status;
  const ConcreteValue &Pointer = Arguments[0];
  if (Kind == TableKind::Follow)
    // A library may compare iterators as objects of a base class.
    return Pointer.Kind == ValueKind::ImprecisePointer &&
                   Heap[Pointer.Block].Kind == BlockKind::Single
               ? Heap.get(Pointer.Block, 0)
               : Objects.load(Pointer);

  bool Adds = Kind == TableKind::Add;
  ConcreteValue Table = Objects.load(Pointer);
  if (!Table.isObject())
    return Adds ? Status.abandon() : ConcreteValue();
  Block &Entries = Heap[Table.Block];
  auto GiveUp = [&] {
    if (!Adds)
      return ConcreteValue();
    Heap.invalidate(Table.Block);
    return ConcreteValue::somewhereIn(Table.Block);
  };
  if (!Entries.IsSizeKnown)
    return GiveUp();
  if (Entries.IsSizeAssumed)
    Status.Deciding |= FromState;
  bool IsMap = State.Code.Types[Entries.Type].IsMap;
  ConcreteValue Sought = Objects.load(Arguments[1]);
  for (int64_t Slot = 0; Slot < Entries.Size; ++Slot, --Heap.Fuel) {
    ConcreteValue Entry = Heap.get(Table.Block, Slot);
    std::optional<bool> IsIt =
        areSameKey(Heap, IsMap ? Heap.get(Entry.Block, 0) : Entry, Sought,
                   Status.Deciding);
    if (!IsIt)
      return GiveUp();
    if (*IsIt)
      return Heap.pointerTo(Table.Block, Slot);
  }
  if (!Adds)
    return ConcreteValue::null();
  ConcreteValue Entry = Heap.clone(Sought);
  if (IsMap) {
    // An earlier call, which the run leaves out, may have stored a value.
    ConcreteValue Pair = Heap.make(
        Entries.Element,
        {.Kind = Entries.IsSizeAssumed ? FillKind::Unknown : FillKind::Zero});
    Heap.set(Pair.Block, 0, Entry);
    Entry = Pair;
  }
  Heap.set(Table.Block, Entries.Size++, Entry);
  return Heap.pointerTo(Table.Block, Entries.Size - 1);
}

} // namespace vintv::refute
