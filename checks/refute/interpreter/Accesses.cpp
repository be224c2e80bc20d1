// The `Access` instruction: which element is reached, and whether it is inside.
#include "refute/interpreter/Interpreter.h"

namespace vintv::refute {

ConcreteValue Interpreter::access(const ir::Instruction &Step) {
  if (Code.Accesses[Step.access()].Kind == ir::AccessKind::Overflow) {
    ConcreteValue Exact = argument(Step, 1);
    if (!Exact.isInteger() ||
        Code.Types[Step.Type].wrap(Exact.Number) == Exact.Number)
      return {};
    for (AccessObserver *Each : State.Observers.Accesses)
      Each->onOverflow(Exact);
    return State.Status.abandon();
  }
  if (!Code.Accesses[Step.access()].isRange())
    return accessElement(Step, argument(Step, 1));
  ConcreteValue Pointer = argument(Step, 0);
  ConcreteValue Count = argument(Step, 1);
  if ((!Pointer.isPointer() && !Pointer.isOverlay()) || !Count.isInteger())
    return {};
  RunStatus &Status = State.Status;
  if (Count.Number < 0)
    return Status.abandon();
  for (Int Index = 0;
       Index < std::min(LeadingElements, Count.Number) && !Status.IsOver;
       ++Index)
    accessElement(Step, ConcreteValue::integer(Index));
  const Block &Cells = State.Heap[Pointer.Block];
  Int FirstOutside = Cells.Size - Pointer.Number;
  if (Pointer.isOverlay())
    FirstOutside = floorDivide(
        (Int{Cells.Size} * Code.Types[Cells.Element].Size) - Pointer.Number,
        std::max<Int>(Pointer.Stride, 1));
  for (Int Index : {FirstOutside, Count.Number - 1}) {
    if (Status.IsOver || Index < LeadingElements || Index >= Count.Number)
      continue;
    // The count is what makes the range go this far.
    ConcreteValue Far = Count;
    Far.Number = Index;
    accessElement(Step, Far);
  }
  return {};
}

static bool isOutsideBlock(const ir::Program &Code, const Block &Cells,
                           const ir::Instruction &Step, Int Position) {
  if (Cells.IsUnbounded)
    return Cells.Counted ? Position >= Cells.Size : Position > MaxSize;
  if (Position == Cells.Size)
    return Code.Types[Cells.Type].Kind != ir::TypeKind::String ||
           !Code.Accesses[Step.access()].mayReadTerminator();
  return Position < 0 || Position > Cells.Size;
}

/// Where no assertion forbids it, code may use the room behind a container's
/// last element: to fill it, or to read back a sentinel or a terminator.
static bool usesSpareRoom(const ir::Program &Code, Memory &Heap,
                          const ir::Instruction &Step,
                          const ConcreteValue &Element) {
  std::optional<int64_t> Slot = Heap.slotOf(Element);
  if (!Slot)
    return false;
  if (Step.Args[3].Constant != 0 || Code.Types[Step.Type].isByte())
    return true;
  ConcreteValue Held = Heap.get(Element.Block, *Slot);
  FillKind First = Heap[Element.Block].First.Kind;
  if (Heap[Element.Block].First.isDrawn())
    return !Held.isObject() && (Held.From & (FromElement | FromState)) == 0;
  return First != FillKind::Fresh || !Held.isUnknown();
}

ConcreteValue Interpreter::accessElement(const ir::Instruction &Step,
                                         const ConcreteValue &Index) {
  RunStatus &Status = State.Status;
  Status.Indexing |= Index.From;
  ConcreteValue Pointer = argument(Step, 0);
  // A type with no known layout is passed over, but not an unknown position.
  if (Pointer.isUnknown() ||
      (Pointer.Kind == ValueKind::ImprecisePointer && Pointer.Tag == 0))
    return Status.IsWidened ? Status.abandon() : Pointer;
  if (Pointer.isOverlay() && Index.isInteger())
    return accessBytes(Step, Pointer, Index);
  if (!Pointer.isPointer() || !Index.isInteger())
    return Status.abandon();
  return accessCell(Step, Pointer, Index);
}

ConcreteValue Interpreter::accessBytes(const ir::Instruction &Step,
                                       const ConcreteValue &Overlay,
                                       const ConcreteValue &Index) {
  ConcreteValue Object = offsetBy(Overlay, Index);
  const Block &Cells = State.Heap[Overlay.Block];
  // Code may go from an array within a struct to the rest of that.
  bool IsMember = Cells.Owner != ir::None && !Cells.Counted &&
                  !Code.Types[Cells.Type].isGrowable() &&
                  State.Heap[Cells.Owner].Kind != BlockKind::Single;
  if (Cells.Kind != BlockKind::Sequence || IsMember)
    return Object;
  if (Step.Args.size() > 2) {
    ConcreteValue Limit = argument(Step, 2);
    if (!Limit.isInteger() || Index.Number < 0 || Index.Number >= Limit.Number)
      return State.Status.abandon();
  }
  // Of a record, only the field that is used need be there.
  bool IsWhole =
      !Code.Types[Step.Type].isRecord() && !Code.Types[Step.Type].isSequence();
  Int Byte =
      Object.Number + (Object.Number >= 0 && IsWhole ? Object.Stride - 1 : 0);
  ConcreteValue Cell = ConcreteValue::integer(
      floorDivide(Byte, Code.Types[Cells.Element].Size), Object.From);
  ConcreteValue Reached = accessCell(
      Step, State.Heap.pointerTo(Overlay.Block, 0), Cell, /*HasLimit=*/false);
  return Reached.Block == Overlay.Block && Reached.isPointer()
             ? Object
             : Objects.cast(Reached, Overlay.Tag);
}

ConcreteValue Interpreter::accessCell(const ir::Instruction &Step,
                                      const ConcreteValue &Pointer,
                                      const ConcreteValue &Index,
                                      bool HasLimit) {
  RunStatus &Status = State.Status;
  Block &Cells = State.Heap[Pointer.Block];
  ConcreteValue Element = Pointer;
  Element.Number += Index.Number;
  Element.From |= Index.From;
  if (Cells.Kind != BlockKind::Sequence &&
      (!Cells.IsAlone || Element.Number == 0))
    return Element.Number == 0 && !Cells.IsReleased ? Element
                                                    : Status.abandon();
  if (Cells.IsReleased || !Cells.IsSizeKnown || Pointer.Tag != Cells.Epoch)
    return Status.abandon();
  Status.Deciding |= Element.From | Cells.SizeFrom;
  if (Cells.HasSpareRoom && Element.Number >= Cells.Size &&
      Code.Accesses[Step.access()].IsWritten)
    Cells.Counted = nullptr;

  AccessEvent Access{
      .Step = Step,
      .Pointer = Pointer,
      .Index = Index,
      .Element = Element,
      .IsOutsideBlock = isOutsideBlock(Code, Cells, Step, Element.Number),
      .FollowsWrappedPointer = Objects.hasWrappedBelow(Pointer.Block)};
  if (HasLimit && Step.Args.size() > 2 &&
      (Step.Args.size() == 3 ||
       !usesSpareRoom(Code, State.Heap, Step, Element))) {
    Access.Limit = argument(Step, 2);
    if (!Access.Limit->isInteger())
      return Status.abandon();
    Status.Deciding |= Access.Limit->From;
  }
  for (AccessObserver *Each : State.Observers.Accesses)
    Each->onAccess(Access);
  if (!Access.isOutside())
    return Element;
  return Access.Substitute ? *Access.Substitute : Status.abandon();
}

} // namespace vintv::refute
