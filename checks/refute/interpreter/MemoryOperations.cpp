#include "refute/interpreter/MemoryOperations.h"

#include "refute/Budgets.h"

#include "refute/interpreter/Arithmetic.h"

namespace vintv::refute {

std::optional<BlockId> MemoryOperations::objectAt(const ConcreteValue &Pointer,
                                                  BlockKind Kind) {
  ConcreteValue Held = Pointer.isOverlay() ? ConcreteValue() : load(Pointer);
  if (Held.isObject() && Heap[Held.Block].Kind == Kind)
    return Held.Block;
  if (!Pointer.isVague())
    Status.abandon();
  return std::nullopt;
}

ConcreteValue MemoryOperations::allocate(const ir::Instruction &Step) {
  Fill First{.Name = mix(Stack.here().Function, Stack.here().Index)};
  ConcreteValue Pointer;
  if (Step.Args.empty()) {
    Pointer = Heap.allocate(Step.Type, First);
    Heap[Pointer.Block].IsAlone = Code.Types[Step.Type].isScalar();
  } else {
    ConcreteValue Count = Stack.read(Step.Args[0]);
    Status.Deciding |= Count.From;
    if (!Count.isUnknown() && !isValidSize(Count))
      return Status.abandon();
    Pointer = Heap.allocateMany(Step.Type, Count, First);
  }
  for (ValueObserver *Each : Observers.Values)
    Each->onAllocate(Step, Pointer);
  return Pointer;
}

ConcreteValue MemoryOperations::release(const ConcreteValue &Pointer) {
  if (!Pointer.isPointer())
    return {};
  Block &Cells = Heap[Pointer.Block];
  if (Cells.IsReleased)
    return Status.abandon();
  Cells.IsReleased = true;
  return {};
}

/// Views and callables have one layout, whatever their type.
static bool hasCommonLayout(const ir::Type &Record) {
  return Record.Kind == ir::TypeKind::View ||
         Record.Kind == ir::TypeKind::Callable;
}

ConcreteValue MemoryOperations::field(const ConcreteValue &Pointer,
                                      ir::TypeId Record, uint32_t Position) {
  if (Pointer.isOverlay()) {
    const ir::Field &Part = Code.Types[Record].Fields[Position];
    return Part.Offset < 0 ? ConcreteValue::somewhereIn(Pointer.Block)
                           : Casts.part(Pointer, Part.Offset, Part.Type);
  }
  std::optional<BlockId> Id = objectAt(Pointer, BlockKind::Record);
  if (!Id)
    return Pointer;
  const Block &Fields = Heap[*Id];
  if (Fields.Type != Record && !hasCommonLayout(Code.Types[Fields.Type]))
    return Status.abandon();
  return Position < Fields.Size ? Heap.pointerTo(*Id, Position)
                                : Status.abandon();
}

ConcreteValue MemoryOperations::enclosing(const ConcreteValue &Pointer,
                                          ir::TypeId Outer) {
  if (Pointer.isOverlay())
    return ConcreteValue::somewhereIn(Pointer.Block);
  if (!Pointer.isPointer())
    return Pointer;
  std::optional<BlockId> Part = objectAt(Pointer, BlockKind::Record);
  for (BlockId Id = Part.value_or(ir::None); Id != ir::None;
       Id = Heap[Id].Owner)
    if (Heap[Id].Type == Outer && Heap[Id].Owner != ir::None)
      return Heap.pointerTo(Heap[Id].Owner, Heap[Id].OwnerSlot);
  return Status.abandon();
}

ConcreteValue MemoryOperations::elements(const ConcreteValue &Pointer) {
  if (Pointer.isOverlay())
    return Code.Types[Pointer.Tag].Kind == ir::TypeKind::Array
               ? Casts.part(Pointer, 0, Code.Types[Pointer.Tag].Element)
               : ConcreteValue::somewhereIn(Pointer.Block);
  std::optional<BlockId> Sequence = objectAt(Pointer, BlockKind::Sequence);
  if (!Sequence)
    return Pointer;
  // A flexible member is as long as its allocation, which a run may not know.
  const Block &Cells = Heap[*Sequence];
  if (!Cells.IsSizeKnown && Cells.Owner != ir::None &&
      Heap[Cells.Owner].Kind == BlockKind::Record &&
      Code.Types[Cells.Type].isUnsizedArray())
    return ConcreteValue::somewhereIn(*Sequence);
  return Heap.pointerTo(*Sequence, 0);
}

ConcreteValue MemoryOperations::cast(const ConcreteValue &Pointer,
                                     ir::TypeId Pointee) {
  return Pointer.isPointer() || Pointer.isOverlay()
             ? Casts.view(Pointer, Pointee)
             : Pointer;
}

ConcreteValue MemoryOperations::within(const ConcreteValue &Pointer,
                                       ir::TypeId Type) {
  if (!Pointer.refersToBlock())
    return Pointer;
  const Fill &First = Heap[Pointer.Block].First;
  if (!Pointer.isPointer() || !Heap.isUnderconstrained() || !First.isDrawn() ||
      !Code.Types[Type].isPointer())
    return ConcreteValue::somewhereIn(Pointer.Block);
  // Each view of an input is an input of its own.
  return Heap.make(
      Type,
      {.Kind = FillKind::State,
       .Name = mix(mix(mix(First.Name, Pointer.Number), Pointer.Tag), Type)});
}

ConcreteValue MemoryOperations::requested(const ir::Instruction &Step) {
  ConcreteValue Given = Stack.read(Step.Args[0]);
  ConcreteValue Count = Stack.read(Step.Args[1]);
  ir::TypeId Element = Code.Types[Step.Type].Element;
  if (!Given.isPointer() || !Heap[Given.Block].IsFromAllocator)
    return cast(Given, Element);
  Status.Deciding |= Count.From;
  if (!isValidSize(Count))
    return Status.abandon();
  ConcreteValue Pointer =
      Heap.allocateMany(Element, Count, {.Name = Heap[Given.Block].First.Name});
  for (ValueObserver *Each : Observers.Values)
    Each->onAllocate(Step, Pointer);
  return Pointer;
}

ConcreteValue MemoryOperations::distance(const ConcreteValue &To,
                                         const ConcreteValue &From) {
  if (To.isOverlay() || From.isOverlay()) {
    if (To.isVague() || From.isVague())
      return {};
    if (!To.refersToBlock() || !From.refersToBlock())
      return Status.abandon();
    ConcreteValue Last = Casts.bytesAt(To);
    ConcreteValue First = Casts.bytesAt(From);
    if (Last.isVague() || First.isVague())
      return {};
    if (Last.Block == First.Block)
      return ConcreteValue::integer(
          (Last.Number - First.Number) /
              std::max<Int>({To.Stride, From.Stride, 1}),
          To.From | From.From);
    Outside.relatePointers(To, From);
    return Status.abandon();
  }
  if (To.Kind == ValueKind::Null && From.Kind == ValueKind::Null)
    return ConcreteValue::integer(0);
  if (!To.isPointer() || !From.isPointer())
    return {};
  if (To.Block == From.Block && To.Tag == From.Tag)
    return ConcreteValue::integer(To.Number - From.Number, To.From | From.From);
  Outside.relatePointers(To, From);
  return Status.abandon();
}

ConcreteValue MemoryOperations::load(const ConcreteValue &Pointer) {
  if (std::optional<int64_t> Slot = Heap.slotOf(Pointer)) {
    ConcreteValue Held = Heap.get(Pointer.Block, *Slot);
    const Block &Cells = Heap[Pointer.Block];
    bool IsInTable = Cells.Kind == BlockKind::Record &&
                     Cells.Owner != ir::None &&
                     Heap[Cells.Owner].Kind == BlockKind::Sequence &&
                     Heap[Cells.Owner].IsConstant;
    if ((Cells.Kind == BlockKind::Sequence || IsInTable) && Held.isNumber())
      Held.From |= FromSequence;
    else if (!Held.isNumber() && Code.Types[Cells.Element].Bits == 8)
      return {};
    return Held;
  }
  if (Pointer.isVague())
    return {};
  if (Pointer.isOverlay())
    if (std::optional<ConcreteValue> Held = Casts.load(Pointer))
      return *Held;
  if (Pointer.isPointer()) {
    const Block &Cells = Heap[Pointer.Block];
    if (Code.Types[Cells.Type].Kind == ir::TypeKind::String &&
        Cells.IsSizeKnown && Pointer.Tag == Cells.Epoch &&
        Pointer.Number == Cells.Size)
      return ConcreteValue::integer(0, FromSequence);
  }
  return Status.abandon();
}

ConcreteValue MemoryOperations::store(const ConcreteValue &Pointer,
                                      const ConcreteValue &Held) {
  if (Pointer.Kind == ValueKind::ImprecisePointer) {
    Heap.refillCells(Pointer.Block, FillKind::Unknown);
    return {};
  }
  if (Pointer.isOverlay())
    return Casts.store(Pointer, Held) ? ConcreteValue() : Status.abandon();
  std::optional<int64_t> Slot = Heap.slotOf(Pointer);
  if (!Slot)
    return Status.abandon();
  if (Held.isObject() || Held.isUnknown()) {
    ConcreteValue Old = Heap.get(Pointer.Block, *Slot);
    int64_t Before = Old.isObject() ? Heap[Old.Block].Size : 0;
    Heap.assign(Pointer.Block, *Slot, Held);
    if (Before > 0 && Heap[Old.Block].Size < Before)
      for (ValueObserver *Each : Observers.Values)
        Each->onShrink(Old.Block);
  } else {
    Heap.set(Pointer.Block, *Slot, Held);
  }
  return {};
}

ConcreteValue MemoryOperations::refill(const ConcreteValue &Pointer,
                                       ir::TypeId Type, FillKind Kind) {
  if (Pointer.Kind == ValueKind::Null && Kind == FillKind::Unknown)
    return {};
  if (Pointer.isOverlay() && Kind == FillKind::Zero &&
      Code.Types[Type].Size > 0)
    return store(Pointer, Heap.make(Type, {.Kind = Kind}));
  if (Pointer.isOverlay())
    return store(ConcreteValue::somewhereIn(Pointer.Block), {});
  if (!Pointer.isPointer())
    return store(Pointer, {});
  const ir::Type &Whole = Code.Types[Type];
  bool CoversNeighbours =
      Kind == FillKind::Unknown ||
      (Whole.Kind == ir::TypeKind::Array && Whole.Length < 0);
  if (CoversNeighbours && Heap[Pointer.Block].Kind != BlockKind::Record) {
    Heap.refillCells(Pointer.Block, Kind);
    return {};
  }
  std::optional<int64_t> Slot = Heap.slotOf(Pointer);
  if (!Slot)
    return Status.abandon();
  Heap.refill(Pointer.Block, *Slot, Kind);
  return {};
}

ConcreteValue MemoryOperations::clobber(const ConcreteValue &Pointer,
                                        ir::TypeId Type,
                                        const ConcreteValue &Count) {
  if (!Pointer.isPointer() || !Count.isInteger() ||
      Count.Number > budget::DenseCells ||
      Heap[Pointer.Block].Kind != BlockKind::Sequence)
    return refill(Pointer, Type, FillKind::Unknown);
  for (Int Index = 0; Index < Count.Number; ++Index)
    if (std::optional<int64_t> Slot =
            Heap.slotOf(offsetBy(Pointer, ConcreteValue::integer(Index))))
      Heap.refill(Pointer.Block, *Slot, FillKind::Unknown);
  return {};
}

std::optional<int> MemoryOperations::comparePointers(const ConcreteValue &Left,
                                                     const ConcreteValue &Right,
                                                     bool IsOrdered) {
  if (Left.isUnknown() || Right.isUnknown())
    return std::nullopt;
  auto IsNull = [](const ConcreteValue &Each) {
    return Each.Kind == ValueKind::Null || Each.isInteger();
  };
  if (IsNull(Left) || IsNull(Right))
    return threeWay(!IsNull(Left), !IsNull(Right));
  if (Left.Kind == ValueKind::Code && Right.Kind == ValueKind::Code)
    return threeWay(Left.Number, Right.Number);
  if (Left.isVague() || Right.isVague() || !Left.refersToBlock() ||
      !Right.refersToBlock())
    return std::nullopt;
  // Pointers of two types may have met as `void *`.
  if (Left.isOverlay() || Right.isOverlay() || Left.Block != Right.Block ||
      Left.Tag != Right.Tag)
    if (ConcreteValue One = Casts.bytesAt(Left), Other = Casts.bytesAt(Right);
        One.isOverlay() && Other.isOverlay() && One.Block == Other.Block)
      return threeWay(One.Number, Other.Number);
  if (Left.isOverlay() || Right.isOverlay()) {
    Outside.relatePointers(Left, Right);
    return std::nullopt;
  }
  if (Left.Block == Right.Block && Left.Tag == Right.Tag) {
    const Block &Cells = Heap[Left.Block];
    if (!IsOrdered || (Left.Number < 0) == (Right.Number < 0) ||
        !Code.Types[Cells.Type].IsNullWhenEmpty || Cells.Size > 0)
      return threeWay(Left.Number, Right.Number);
    // A vector that never had an element starts at null, and addresses wrap.
    if (Cells.Epoch != 0 || !Cells.IsSizeKnown)
      return std::nullopt;
    Status.Deciding |= Cells.SizeFrom;
    WrappedBlock = Left.Block;
    return threeWay(Right.Number, Left.Number);
  }
  Outside.relatePointers(Left, Right);
  // Ends of two sequences may meet, and a stale pointer may be anything.
  if (IsOrdered || !Heap.slotOf(Left) || !Heap.slotOf(Right))
    return std::nullopt;
  return 1;
}

} // namespace vintv::refute
