#include "refute/interpreter/SequenceOperations.h"

namespace vintv::refute {

using ir::Filling;

void SequenceOperations::reportShrink(BlockId Id) {
  for (ValueObserver *Each : Observers.Values)
    Each->onShrink(Id);
}

ConcreteValue SequenceOperations::size(const ConcreteValue &Pointer) {
  std::optional<BlockId> Sequence =
      Objects.objectAt(Pointer, BlockKind::Sequence);
  if (!Sequence || !Heap[*Sequence].IsSizeKnown)
    return {};
  Block &Cells = Heap[*Sequence];
  Cells.IsSizeAssumed = false;
  return ConcreteValue::integer(Cells.Size, Cells.SizeFrom);
}

Fill SequenceOperations::fillOf(const ir::Instruction &Step) {
  switch (Step.kind<Filling>()) {
  case Filling::Zero:
    return {.Kind = FillKind::Zero};
  case Filling::Repeat:
    if (ConcreteValue Model = Objects.load(Stack.read(Step.Args.back()));
        !Model.isUnknown())
      return {.Kind = FillKind::Repeat, .Model = Heap.clone(Model)};
    [[fallthrough]];
  default:
    return {.Kind = FillKind::Unknown};
  }
}

bool SequenceOperations::newElements(
    const ir::Instruction &Step, BlockId Into, int64_t Count,
    llvm::SmallVectorImpl<ConcreteValue> &Made) {
  if (Count <= 0)
    return true;
  if ((Heap.Fuel -= Count) < 0)
    return false;
  ir::TypeId Element = Heap[Into].Element;
  auto Kind = Step.kind<Filling>();
  for (int64_t Index = 0; Index < Count && !Status.IsOver; ++Index) {
    ConcreteValue Each;
    if (Kind == Filling::Input)
      Each = Outside.wordCharacter(Element);
    else if (Kind == Filling::Range || Kind == Filling::Repeat)
      Each = Heap.clone(Objects.load(offsetBy(
          Stack.read(Step.Args.back()),
          ConcreteValue::integer(Kind == Filling::Range ? Index : 0))));
    if (Each.isUnknown())
      Each = Heap.make(
          Element,
          {.Kind = Kind == Filling::Zero ? FillKind::Zero : FillKind::Unknown});
    Made.push_back(Each);
  }
  if (Kind == Filling::Input)
    Outside.endWord();
  return !Status.IsOver;
}

ConcreteValue SequenceOperations::splice(const ir::Instruction &Step) {
  std::optional<BlockId> Id =
      Objects.objectAt(Stack.read(Step.Args[0]), BlockKind::Sequence);
  if (!Id)
    return Status.abandon();
  Block &Cells = Heap[*Id];
  ConcreteValue Position = Stack.read(Step.Args[1]);
  ConcreteValue Removed = Stack.read(Step.Args[2]);
  ConcreteValue Inserted = Stack.read(Step.Args[3]);
  if (!Cells.IsSizeKnown || Inserted.isUnknown()) {
    // Only growth is safe whatever the size is.
    if (!Removed.isInteger() || Removed.Number != 0)
      return Status.abandon();
    Heap.invalidate(*Id);
    return {};
  }
  Status.Deciding |= Position.From | Removed.From | Inserted.From;
  if (!isValidSize(Position) || !isValidSize(Removed) ||
      !isValidSize(Inserted) || Position.Number + Removed.Number > Cells.Size)
    return Status.abandon();
  auto Kind = Step.kind<Filling>();
  if (Position.Number == Cells.Size && Inserted.Number > 1 &&
      Kind != Filling::Range && Kind != Filling::Input) {
    ConcreteValue Size = ConcreteValue::integer(Cells.Size + Inserted.Number,
                                                Cells.SizeFrom | Inserted.From);
    if (!isValidSize(Size))
      return Status.abandon();
    Heap.resize(*Id, Size, fillOf(Step));
    return {};
  }
  llvm::SmallVector<ConcreteValue, 4> Made;
  if (!newElements(Step, *Id, Inserted.Number, Made))
    return Status.stop(Ending::Exhausted);
  // Only in a `std::vector` or a string do pointers keep their positions as
  // elements move up. In a deque they follow the elements, which is not
  // modelled.
  const ir::Type &Whole = Code.Types[Cells.Type];
  bool MovesPointers = Whole.Kind == ir::TypeKind::Vector &&
                       !Whole.IsNullWhenEmpty && Removed.Number > 0 &&
                       Position.Number + Removed.Number < Cells.Size;
  Heap.splice(*Id, Position.Number, Removed.Number, Made);
  Cells.Epoch += MovesPointers ? 1 : 0;
  Cells.SizeFrom |= Removed.From | Inserted.From;
  // Each round of a loop that adds an element was decided by some input.
  if (Step.Args[3].isConstant() && Inserted.Number == 1)
    Cells.SizeFrom |= Status.Deciding & ~FromAnyElement;
  if (Removed.Number > Inserted.Number)
    reportShrink(*Id);
  return {};
}

ConcreteValue SequenceOperations::resize(const ir::Instruction &Step) {
  std::optional<BlockId> Id =
      Objects.objectAt(Stack.read(Step.Args[0]), BlockKind::Sequence);
  ConcreteValue Size = Stack.read(Step.Args[1]);
  Status.Deciding |= Size.From;
  if (!Id || (!Size.isUnknown() && !isValidSize(Size)))
    return Status.abandon();
  Block &Cells = Heap[*Id];
  if (Size.isUnknown()) {
    Heap.invalidate(*Id);
    return {};
  }
  if (!Cells.IsSizeKnown) {
    Heap.drain(ConcreteValue::object(*Id));
    Heap.resize(*Id, Size, {.Kind = FillKind::Unknown});
    return {};
  }
  if (Size.Number < Cells.Size)
    reportShrink(*Id);
  auto Kind = Step.kind<Filling>();
  if (Size.Number <= Cells.Size) {
    Heap.resize(*Id, Size, {});
  } else if (Kind == Filling::Range || Kind == Filling::Input) {
    llvm::SmallVector<ConcreteValue, 4> Made;
    if (!newElements(Step, *Id, Size.Number - Cells.Size, Made))
      return Status.stop(Ending::Exhausted);
    Heap.splice(*Id, Cells.Size, 0, Made);
    Cells.SizeFrom = Size.From;
  } else {
    Heap.resize(*Id, Size, fillOf(Step));
  }
  return {};
}

} // namespace vintv::refute
