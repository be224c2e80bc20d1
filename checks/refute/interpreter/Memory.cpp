#include "refute/interpreter/Memory.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void Memory::clear() {
  Used = 0;
  Pointees.clear();
  UsedPointers.reset();
}

void Memory::restoreInputs() {
  UsedPointers.emplace();
  for (StableId Name : llvm::make_first_range(Pointees))
    UsedPointers->insert(Name);
  Pointees.clear();
}

std::vector<Block> Memory::snapshot() {
  std::vector<Block> Copies;
  for (BlockId Id = 0; Id < Used; ++Id) {
    Copies.push_back(*Blocks[Id]);
    Fuel -= 1 + ((Copies.back().Near.size() + Copies.back().Far.size()) / 4);
  }
  return Copies;
}

BlockId Memory::newBlock(BlockKind Kind, ir::TypeId Type, const Fill &First) {
  Fuel -= 4;
  if (Used == Blocks.size())
    Blocks.push_back(std::make_unique<Block>());
  Block &New = *Blocks[Used];
  std::vector<ConcreteValue> Room = std::move(New.Near);
  Room.clear();
  New = {.Kind = Kind, .Type = Type, .First = First, .Near = std::move(Room)};
  return Used++;
}

bool Memory::isGrowable(BlockId Id) const {
  return Blocks[Id]->Kind == BlockKind::Sequence &&
         (Code.Types[Blocks[Id]->Type].isGrowable() ||
          Code.Types[Blocks[Id]->Type].IsTable);
}

std::vector<int64_t> Memory::usedSlots(BlockId Id) {
  const Block &Cells = *Blocks[Id];
  std::vector<int64_t> Slots;
  for (size_t Slot = 0; Slot < Cells.Near.size(); ++Slot)
    if (!Cells.Near[Slot].isLazy())
      Slots.push_back(Slot);
  for (const auto &Cell : Cells.Far)
    Slots.push_back(Cell.first);
  if (!Cells.Far.empty())
    llvm::sort(Slots);
  Fuel -= Slots.size();
  return Slots;
}

ConcreteValue Memory::box(ConcreteValue Held, ir::TypeId Type) {
  StableId Name = Held.isObject() ? Blocks[Held.Block]->First.Name : 0;
  BlockId Id = newBlock(BlockKind::Single, ir::OpaqueType, {.Name = Name});
  Blocks[Id]->Element = Type;
  set(Id, 0, Held);
  return pointerTo(Id, 0);
}

ConcreteValue Memory::allocate(ir::TypeId Type, const Fill &First) {
  return box(make(Type, First), Type);
}

ConcreteValue Memory::allocateMany(ir::TypeId Element, ConcreteValue Count,
                                   const Fill &First) {
  BlockId Id = newBlock(BlockKind::Sequence, ir::OpaqueType, First);
  Block &New = *Blocks[Id];
  New.Element = Element;
  New.Size = Count.Number;
  New.SizeFrom = Count.From;
  New.IsSizeKnown = Count.isInteger();
  return pointerTo(Id, 0);
}

ConcreteValue Memory::pointerTo(BlockId Id, int64_t Slot) const {
  const Block &Cells = *Blocks[Id];
  bool IsField = Cells.Kind == BlockKind::Record;
  return {.Number = IsField ? 0 : Slot,
          .Block = Id,
          .Tag = IsField ? static_cast<uint32_t>(Slot) : Cells.Epoch,
          .Kind = ValueKind::Pointer};
}

std::optional<int64_t> Memory::slotOf(const ConcreteValue &Pointer) const {
  if (!Pointer.isPointer())
    return std::nullopt;
  const Block &Cells = *Blocks[Pointer.Block];
  if (Cells.Kind == BlockKind::Record)
    return Pointer.Number == 0 ? std::optional<int64_t>(Pointer.Tag)
                               : std::nullopt;
  if (Cells.IsReleased || Pointer.Tag != Cells.Epoch || !Cells.IsSizeKnown)
    return std::nullopt;
  if (Cells.IsUnbounded ? magnitude(Pointer.Number) > MaxSize
                        : Pointer.Number < 0 || Pointer.Number >= Cells.Size)
    return std::nullopt;
  return Pointer.Number;
}

ConcreteValue Memory::getFirstTime(BlockId Id, int64_t Slot) {
  Block &Cells = *Blocks[Id];
  if (auto Found = Cells.Far.find(Slot); Found != Cells.Far.end())
    return Found->second;
  if (Cells.Kind == BlockKind::Record) {
    ConcreteValue Held = makeField(Id, Slot);
    set(Id, Slot, Held);
    return Held;
  }
  Fill Own = Cells.First;
  Own.Container = Own.Name;
  Own.Name = mix(Own.Name, Slot);
  Own.IsLink = false;
  if (Paths && Own.isDrawn())
    Paths->derive(Own.Name, Own.Container, "", "[" + toString(Slot) + "]");
  Own.IsInElement = true;
  Own.Position = Slot;
  if (Cells.TextLength && Slot == *Cells.TextLength && Own.isDrawn())
    Own.Kind = FillKind::Zero;
  // What lies past a text may be any bytes.
  bool IsRaw = isUnderconstrained() && Own.isDrawn() &&
               Code.Types[Cells.Element].isByte() &&
               Slot > Cells.TextLength.value_or(-MaxSize);
  ConcreteValue Held = IsRaw ? drawNumber(Code.Types[Cells.Element], Own, true)
                             : make(Cells.Element, Own);
  set(Id, Slot, Held);
  Fuel -= Own.isDrawn() ? 4 : 1;
  return Held;
}

void Memory::set(BlockId Id, int64_t Slot, ConcreteValue Held) {
  Block &Cells = *Blocks[Id];
  if (Held.isObject()) {
    Blocks[Held.Block]->Owner = Id;
    Blocks[Held.Block]->OwnerSlot = Slot;
  }
  auto InRow = static_cast<int64_t>(Cells.Near.size());
  if (Slot >= 0 && Slot < InRow) {
    Cells.Near[Slot] = Held;
  } else if (Slot >= 0 && (Slot < budget::DenseCells ||
                           (Slot == InRow && Cells.Far.empty()))) {
    Fuel -= (Slot - InRow) / 16;
    Cells.Near.resize(Slot, ConcreteValue::lazy());
    Cells.Near.push_back(Held);
  } else {
    Fuel -= 2;
    Cells.Far[Slot] = Held;
  }
}

void Memory::copyCells(BlockId To, BlockId From) {
  Block &Target = *Blocks[To];
  const Block &Model = *Blocks[From];
  StableId Name = Target.First.Name;
  Target.Size = Model.Size;
  Target.SizeFrom = Model.SizeFrom;
  Target.IsSizeKnown = Model.IsSizeKnown;
  Target.IsSizeAssumed = Model.IsSizeAssumed;
  Target.TextLength = Model.TextLength;
  Target.First = Model.First;
  if (!Model.First.isDrawn())
    Target.First.Name = Name;
  Target.Near = Model.Near;
  Target.Far = Model.Far;
  Fuel -= (Target.Near.size() + Target.Far.size()) / 4;
  if (Target.Kind == BlockKind::Sequence &&
      Code.Types[Target.Element].isScalar())
    return;
  for (int64_t Slot : usedSlots(To))
    if (ConcreteValue Held = get(To, Slot); Held.isObject())
      set(To, Slot, clone(Held));
}

ConcreteValue Memory::clone(ConcreteValue Held) {
  if (!Held.isObject())
    return Held;
  if (Fuel < 0 || Nesting > budget::DeepestObject) {
    Fuel = -1;
    return {};
  }
  const Block &Model = *Blocks[Held.Block];
  BlockId Id = newBlock(Model.Kind, Model.Type, Model.First);
  Blocks[Id]->Element = Model.Element;
  ++Nesting;
  copyCells(Id, Held.Block);
  --Nesting;
  return ConcreteValue::object(Id);
}

void Memory::assign(BlockId Id, int64_t Slot, ConcreteValue From) {
  ConcreteValue Old = get(Id, Slot);
  if (!Old.isObject())
    return set(Id, Slot, clone(From));
  if (!From.isObject())
    return refill(Id, Slot, FillKind::Unknown);
  if (Old.Block == From.Block)
    return;
  Block &Target = *Blocks[Old.Block];
  const Block &Model = *Blocks[From.Block];
  if (Target.Kind != Model.Kind ||
      (!isGrowable(Old.Block) && Target.Size != Model.Size))
    return refill(Id, Slot, FillKind::Unknown);
  if (Target.Kind == BlockKind::Record) {
    for (int64_t Field = 0; Field < Target.Size; ++Field)
      assign(Old.Block, Field, get(From.Block, Field));
    return;
  }
  copyCells(Old.Block, From.Block);
  if (isGrowable(Old.Block))
    ++Target.Epoch;
}

void Memory::refill(BlockId Id, int64_t Slot, FillKind Kind) {
  ConcreteValue Old = get(Id, Slot);
  if (!Old.isObject()) {
    return set(Id, Slot, make(typeOfCell(Id, Slot), {.Kind = Kind}));
  }
  if (Kind == FillKind::Unknown)
    return invalidate(Old.Block);
  if (isGrowable(Old.Block))
    return drain(Old);
  refillCells(Old.Block, Kind);
}

void Memory::refillCells(BlockId Id, FillKind Kind) {
  Block &Cells = *Blocks[Id];
  if (Cells.Kind == BlockKind::Record) {
    Cells.First.Kind = Kind;
    for (auto [Slot, Part] : llvm::enumerate(Code.Types[Cells.Type].Fields)) {
      bool IsUnused = isUnderconstrained() && !Cells.Far.contains(Slot) &&
                      (Slot >= Cells.Near.size() || Cells.Near[Slot].isLazy());
      if (!IsUnused && (!Part.IsConstant || Kind == FillKind::Zero))
        refill(Id, Slot, Kind);
    }
    return;
  }
  Cells.First.Kind = Kind;
  Cells.TextLength.reset();
  if (Code.Types[Cells.Element].isScalar()) {
    Cells.Near.clear();
    Cells.Far.clear();
    return;
  }
  if (++Nesting > budget::DeepestObject)
    Fuel = -1;
  else
    for (int64_t Slot : usedSlots(Id))
      refill(Id, Slot, Kind);
  --Nesting;
}

void Memory::invalidate(BlockId Id) {
  refillCells(Id, FillKind::Unknown);
  if (isGrowable(Id)) {
    Blocks[Id]->IsSizeKnown = false;
    ++Blocks[Id]->Epoch;
  }
}

void Memory::drain(ConcreteValue Held) {
  if (!Held.isObject())
    return;
  Block &Cells = *Blocks[Held.Block];
  if (isGrowable(Held.Block)) {
    Cells.IsSizeKnown = true;
    resize(Held.Block, ConcreteValue::integer(0), {});
  } else if (Cells.Kind == BlockKind::Record ||
             !Code.Types[Cells.Element].isScalar()) {
    for (int64_t Slot = 0; Slot < Cells.Size && --Fuel >= 0; ++Slot)
      drain(get(Held.Block, Slot));
  }
}

void Memory::resize(BlockId Id, ConcreteValue Size, const Fill &Added) {
  Block &Cells = *Blocks[Id];
  assert(Cells.IsSizeKnown);
  auto Count = static_cast<int64_t>(Size.Number);
  StableId Name = Cells.First.Name;
  if (Count <= Cells.Size) {
    if (static_cast<int64_t>(Cells.Near.size()) > Count)
      Cells.Near.resize(Count);
    if (!Cells.Far.empty())
      for (int64_t Slot : usedSlots(Id))
        if (Slot >= Count)
          Cells.Far.erase(Slot);
  } else if (Count - Cells.Size < Cells.Size) {
    for (int64_t Slot = Cells.Size; Slot < Count && --Fuel >= 0; ++Slot)
      set(Id, Slot, make(Cells.Element, Added));
  } else {
    // The old cells take their values before the fill changes.
    for (int64_t Slot = 0; Slot < Cells.Size && --Fuel >= 0; ++Slot)
      get(Id, Slot);
    Cells.First = Added;
    Cells.First.Name = Name;
  }
  Cells.Size = Count;
  Cells.SizeFrom = Size.From;
  Cells.IsSizeAssumed = false;
  ++Cells.Epoch;
}

void Memory::splice(BlockId Id, int64_t Position, int64_t Removed,
                    llvm::ArrayRef<ConcreteValue> Inserted) {
  Block &Cells = *Blocks[Id];
  assert(Cells.IsSizeKnown && Position + Removed <= Cells.Size);
  llvm::SmallVector<ConcreteValue, 8> Tail(Inserted);
  for (int64_t Slot = Position + Removed; Slot < Cells.Size && --Fuel >= 0;
       ++Slot)
    Tail.push_back(get(Id, Slot));
  uint32_t Epoch = Cells.Epoch;
  bool IsSizeAssumed = Cells.IsSizeAssumed;
  if (Position < Cells.Size)
    resize(Id, ConcreteValue::integer(Position, Cells.SizeFrom), {});
  for (const ConcreteValue &Each : Tail)
    set(Id, Cells.Size++, Each);
  Cells.Epoch = Epoch + (Inserted.empty() ? 0 : 1);
  Cells.IsSizeAssumed = IsSizeAssumed;
}

TaintSet Memory::havoc(ConcreteValue Start,
                       std::vector<ConcreteValue> &Reached) {
  TaintSet Found = 0;
  llvm::DenseSet<std::pair<BlockId, int64_t>> Seen;
  llvm::SmallVector<ConcreteValue, 8> Work{Start};
  llvm::SmallVector<ConcreteValue, 8> Roots;
  while (!Work.empty()) {
    ConcreteValue Next = Work.pop_back_val();
    Found |= Next.From;
    if (!Next.refersToBlock())
      continue;
    const Block &Cells = *Blocks[Next.Block];
    bool IsField = Next.isPointer() && Cells.Kind == BlockKind::Record;
    int64_t Part = IsField ? int64_t{Next.Tag} : -1;
    if (Cells.IsConstant || !Seen.insert({Next.Block, Part}).second)
      continue;
    Found |= Cells.SizeFrom;
    if (!Next.isObject())
      Roots.push_back(Next);
    if (IsField) {
      Work.push_back(get(Next.Block, Part));
      continue;
    }
    for (int64_t Slot : usedSlots(Next.Block))
      Work.push_back(get(Next.Block, Slot));
    if (Cells.First.Kind == FillKind::Repeat)
      Work.push_back(Cells.First.Model);
  }
  for (const ConcreteValue &Root : Roots) {
    if (Root.isPointer() && Blocks[Root.Block]->Kind == BlockKind::Record)
      refill(Root.Block, Root.Tag, FillKind::Unknown);
    else
      refillCells(Root.Block, FillKind::Unknown);
    Reached.push_back(Root);
  }
  return Found;
}

} // namespace vintv::refute
