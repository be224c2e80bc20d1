// The instructions on memory.
#include "refute/Machine.h"

namespace vintv::refute {

using ir::Filling;

static bool isVague(const Value &Pointer) {
  return Pointer.isUnknown() || Pointer.Kind == ValueKind::Blurred;
}

static bool isSize(const Value &Count) {
  return Count.isInteger() && Count.Number >= 0 && Count.Number <= MaxSize;
}

std::optional<BlockId> Machine::objectAt(const Value &Pointer, BlockKind Kind) {
  Value Held = load(Pointer);
  if (Held.isObject() && Heap[Held.Block].Kind == Kind)
    return Held.Block;
  if (!isVague(Pointer))
    abandon();
  return std::nullopt;
}

Value Machine::allocate(const Instruction &Step) {
  Fill First{.Name = mix(here().Function, here().Index)};
  llvm::StringRef Name =
      Step.Target == ir::None ? "" : Code.Texts[Step.Target].c_str();
  if (Name.empty() && Step.Result != ir::None)
    Name = Code.Functions[here().Function].Registers[Step.Result].Name;
  if (Step.Args.empty()) {
    Value Pointer = named(Heap.allocate(Step.Type, First), Name);
    Heap[Pointer.Block].IsAlone = Code.Types[Step.Type].isScalar();
    return Pointer;
  }
  Value Count = argument(Step, 0);
  Result.Deciding |= Count.From;
  if (!Count.isUnknown() && !isSize(Count))
    return abandon();
  return named(Heap.allocateMany(Step.Type, Count, First), Name);
}

Value Machine::release(const Value &Pointer) {
  if (!Pointer.isPointer())
    return {};
  Block &Cells = Heap[Pointer.Block];
  if (Cells.IsReleased)
    return abandon();
  Cells.IsReleased = true;
  return {};
}

Value Machine::field(const Instruction &Step) {
  Value Pointer = argument(Step, 0);
  std::optional<BlockId> Record = objectAt(Pointer, BlockKind::Record);
  if (!Record)
    return Pointer;
  if (Heap[*Record].Type != Step.Type &&
      Code.Types[Heap[*Record].Type].Kind < ir::TypeKind::View)
    return abandon();
  return Step.Target < Heap[*Record].Size ? Heap.pointerTo(*Record, Step.Target)
                                          : abandon();
}

Value Machine::enclosing(const Instruction &Step) {
  Value Pointer = argument(Step, 0);
  if (!Pointer.isPointer())
    return Pointer;
  std::optional<BlockId> Part = objectAt(Pointer, BlockKind::Record);
  for (BlockId Id = Part.value_or(ir::None); Id != ir::None;
       Id = Heap[Id].Owner)
    if (Heap[Id].Type == Step.Type && Heap[Id].Owner != ir::None)
      return Heap.pointerTo(Heap[Id].Owner, Heap[Id].OwnerSlot);
  return abandon();
}

Value Machine::elements(const Value &Pointer) {
  std::optional<BlockId> Sequence = objectAt(Pointer, BlockKind::Sequence);
  return Sequence ? Heap.pointerTo(*Sequence, 0) : Pointer;
}

Value Machine::offset(Value Pointer, const Value &Count) {
  if (!Pointer.isPointer())
    return Pointer;
  if (!Count.isInteger())
    return {.Block = Pointer.Block, .Tag = 1, .Kind = ValueKind::Blurred};
  // Addresses wrap, so that adding the largest `size_t` steps back by one.
  Pointer.Number = static_cast<int64_t>(Pointer.Number + Count.Number);
  Pointer.From |= Count.From;
  return Pointer;
}

Value Machine::distance(const Value &To, const Value &From) {
  if (To.Kind == ValueKind::Null && From.Kind == ValueKind::Null)
    return Value::integer(0);
  if (!To.isPointer() || !From.isPointer())
    return {};
  if (To.Block == From.Block && To.Tag == From.Tag)
    return Value::integer(To.Number - From.Number, To.From | From.From);
  relate(To, From);
  return abandon();
}

Value Machine::load(const Value &Pointer) {
  if (std::optional<int64_t> Slot = Heap.slotOf(Pointer)) {
    Value Held = Heap.get(Pointer.Block, *Slot);
    const Block &Cells = Heap[Pointer.Block];
    if (Cells.Kind == BlockKind::Sequence && Held.isNumber())
      Held.From |= FromSequence;
    return Held;
  }
  if (isVague(Pointer))
    return {};
  if (Pointer.isPointer()) {
    const Block &Cells = Heap[Pointer.Block];
    if (Code.Types[Cells.Type].Kind == ir::TypeKind::String &&
        Cells.IsSizeKnown && Pointer.Tag == Cells.Epoch &&
        Pointer.Number == Cells.Size)
      return Value::integer(0, FromSequence);
  }
  return abandon();
}

Value Machine::store(const Value &Pointer, const Value &Held) {
  if (Pointer.Kind == ValueKind::Blurred) {
    Heap.refillCells(Pointer.Block, Source::Unknown);
    return {};
  }
  std::optional<int64_t> Slot = Heap.slotOf(Pointer);
  if (!Slot)
    return abandon();
  if (Held.isObject() || Held.isUnknown()) {
    Value Old = Heap.get(Pointer.Block, *Slot);
    int64_t Before = Old.isObject() ? Heap[Old.Block].Size : 0;
    Heap.assign(Pointer.Block, *Slot, Held);
    if (Mode == Recording::Detailed && Before > 0 &&
        Heap[Old.Block].Size < Before)
      Shrinkers[Old.Block] = here();
  } else {
    Heap.set(Pointer.Block, *Slot, Held);
  }
  return {};
}

Value Machine::refill(const Instruction &Step, Source Kind) {
  Value Pointer = argument(Step, 0);
  if (Pointer.Kind == ValueKind::Null && Kind == Source::Unknown)
    return {};
  if (!Pointer.isPointer())
    return store(Pointer, {});
  const ir::Type &Whole = Code.Types[Step.Type];
  bool CoversNeighbours =
      Kind == Source::Unknown ||
      (Whole.Kind == ir::TypeKind::Array && Whole.Length < 0);
  if (CoversNeighbours && Heap[Pointer.Block].Kind != BlockKind::Record) {
    Heap.refillCells(Pointer.Block, Kind);
    return {};
  }
  std::optional<int64_t> Slot = Heap.slotOf(Pointer);
  if (!Slot)
    return abandon();
  Heap.refill(Pointer.Block, *Slot, Kind);
  return {};
}

Value Machine::size(const Value &Pointer) {
  std::optional<BlockId> Sequence = objectAt(Pointer, BlockKind::Sequence);
  if (!Sequence || !Heap[*Sequence].IsSizeKnown)
    return {};
  Block &Cells = Heap[*Sequence];
  Cells.IsSizeAssumed = false;
  return Value::integer(Cells.Size, Cells.SizeFrom);
}

Fill Machine::fillingOf(const Instruction &Step, size_t SourceIndex) {
  switch (Step.kind<Filling>()) {
  case Filling::Zero:
    return {.Kind = Source::Zero};
  case Filling::Repeat:
    if (Value Model = load(argument(Step, SourceIndex)); !Model.isUnknown())
      return {.Kind = Source::Repeat, .Model = Heap.clone(Model)};
    [[fallthrough]];
  default:
    return {.Kind = Source::Unknown};
  }
}

bool Machine::newElements(const Instruction &Step, BlockId Into, int64_t Count,
                          llvm::SmallVectorImpl<Value> &Made) {
  if (Count <= 0)
    return true;
  if ((Heap.Fuel -= Count) < 0)
    return false;
  ir::TypeId Element = Heap[Into].Element;
  size_t SourceIndex = Step.Args.size() - 1;
  auto Kind = Step.kind<Filling>();
  for (int64_t Index = 0; Index < Count && !IsOver; ++Index) {
    Value Each;
    if (Kind == Filling::Input)
      Each = typeCharacter(Element, /*IsInWord=*/true);
    else if (Kind == Filling::Range || Kind == Filling::Repeat)
      Each = Heap.clone(
          load(offset(argument(Step, SourceIndex),
                      Value::integer(Kind == Filling::Range ? Index : 0))));
    if (Each.isUnknown())
      Each =
          Heap.make(Element, {.Kind = Kind == Filling::Zero ? Source::Zero
                                                            : Source::Unknown});
    Made.push_back(Each);
  }
  if (Kind == Filling::Input && Mode == Recording::Detailed)
    Result.StandardInput += '\n';
  return !IsOver;
}

Value Machine::splice(const Instruction &Step) {
  std::optional<BlockId> Id = objectAt(argument(Step, 0), BlockKind::Sequence);
  if (!Id)
    return abandon();
  Block &Cells = Heap[*Id];
  Value Position = argument(Step, 1);
  Value Removed = argument(Step, 2);
  Value Inserted = argument(Step, 3);
  if (!Cells.IsSizeKnown || Inserted.isUnknown()) {
    // Only growth is safe whatever the size is.
    if (!Removed.isInteger() || Removed.Number != 0)
      return abandon();
    Heap.forget(*Id);
    return {};
  }
  Result.Deciding |= Position.From | Removed.From | Inserted.From;
  if (!isSize(Position) || !isSize(Removed) || !isSize(Inserted) ||
      Position.Number + Removed.Number > Cells.Size)
    return abandon();
  auto Kind = Step.kind<Filling>();
  if (Position.Number == Cells.Size && Inserted.Number > 1 &&
      Kind != Filling::Range && Kind != Filling::Input) {
    Value Size = Value::integer(Cells.Size + Inserted.Number,
                                Cells.SizeFrom | Inserted.From);
    if (!isSize(Size))
      return abandon();
    Heap.resize(*Id, Size, fillingOf(Step, 4));
    return {};
  }
  llvm::SmallVector<Value, 4> Made;
  if (!newElements(Step, *Id, Inserted.Number, Made))
    return stop(Ending::Exhausted);
  Heap.splice(*Id, Position.Number, Removed.Number, Made);
  Cells.SizeFrom |= Removed.From | Inserted.From;
  // Each round of a loop that adds an element was decided by some input.
  if (Step.Args[3].isConstant() && Inserted.Number == 1)
    Cells.SizeFrom |= Result.Deciding & ~FromAnyElement;
  if (Mode == Recording::Detailed && Removed.Number > Inserted.Number)
    Shrinkers[*Id] = here();
  return {};
}

Value Machine::resize(const Instruction &Step) {
  std::optional<BlockId> Id = objectAt(argument(Step, 0), BlockKind::Sequence);
  Value Size = argument(Step, 1);
  Result.Deciding |= Size.From;
  if (!Id || (!Size.isUnknown() && !isSize(Size)))
    return abandon();
  Block &Cells = Heap[*Id];
  if (Size.isUnknown()) {
    Heap.forget(*Id);
    return {};
  }
  if (!Cells.IsSizeKnown) {
    Heap.drain(Value::object(*Id));
    Heap.resize(*Id, Size, {.Kind = Source::Unknown});
    return {};
  }
  if (Mode == Recording::Detailed && Size.Number < Cells.Size)
    Shrinkers[*Id] = here();
  auto Kind = Step.kind<Filling>();
  if (Size.Number <= Cells.Size) {
    Heap.resize(*Id, Size, {});
  } else if (Kind == Filling::Range || Kind == Filling::Input) {
    llvm::SmallVector<Value, 4> Made;
    if (!newElements(Step, *Id, Size.Number - Cells.Size, Made))
      return stop(Ending::Exhausted);
    Heap.splice(*Id, Cells.Size, 0, Made);
    Cells.SizeFrom = Size.From;
  } else {
    Heap.resize(*Id, Size, fillingOf(Step, 2));
  }
  return {};
}

} // namespace vintv::refute
