// Maps and sets: a row of entries in the order of their arrival.
#include "refute/Machine.h"

namespace vintv::refute {

using ir::TableKind;

/// Nothing if a part of either is unknown.
static std::optional<bool> areSameKey(Memory &Heap, const Value &One,
                                      const Value &Other, Taint &From) {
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

Value Machine::lookUpEntry(const Instruction &Step) {
  Value Pointer = argument(Step, 0);
  if (Step.kind<TableKind>() == TableKind::Follow)
    // A library may compare iterators as objects of a base class.
    return Pointer.Kind == ValueKind::Blurred &&
                   Heap[Pointer.Block].Kind == BlockKind::Single
               ? Heap.get(Pointer.Block, 0)
               : load(Pointer);

  bool Adds = Step.kind<TableKind>() == TableKind::Add;
  Value Table = load(Pointer);
  if (!Table.isObject())
    return Adds ? abandon() : Value();
  Block &Entries = Heap[Table.Block];
  auto GiveUp = [&] {
    if (!Adds)
      return Value();
    Heap.forget(Table.Block);
    return Value{.Block = Table.Block, .Kind = ValueKind::Blurred};
  };
  if (!Entries.IsSizeKnown)
    return GiveUp();
  if (Entries.IsSizeAssumed)
    Result.Deciding |= FromState;
  bool IsMap = Code.Types[Entries.Type].IsMap;
  Value Sought = load(argument(Step, 1));
  for (int64_t Slot = 0; Slot < Entries.Size; ++Slot, --Heap.Fuel) {
    Value Entry = Heap.get(Table.Block, Slot);
    std::optional<bool> IsIt =
        areSameKey(Heap, IsMap ? Heap.get(Entry.Block, 0) : Entry, Sought,
                   Result.Deciding);
    if (!IsIt)
      return GiveUp();
    if (*IsIt)
      return Heap.pointerTo(Table.Block, Slot);
  }
  if (!Adds)
    return Value::null();
  Value Entry = Heap.clone(Sought);
  if (IsMap) {
    // An earlier call, which the run leaves out, may have stored a value.
    Value Pair = Heap.make(
        Entries.Element,
        {.Kind = Entries.IsSizeAssumed ? Source::Unknown : Source::Zero});
    Heap.set(Pair.Block, 0, Entry);
    Entry = Pair;
  }
  Heap.set(Table.Block, Entries.Size++, Entry);
  return Heap.pointerTo(Table.Block, Entries.Size - 1);
}

} // namespace vintv::refute
