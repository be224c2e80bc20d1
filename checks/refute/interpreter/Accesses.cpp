// The `Access` instruction: which element is reached, and whether it is inside.
#include "refute/interpreter/Interpreter.h"

namespace vintv::refute {

ConcreteValue Interpreter::access(const ir::Instruction &Step) {
  if (!Code.Accesses[Step.access()].isRange())
    return accessElement(Step, argument(Step, 1));
  ConcreteValue Pointer = argument(Step, 0);
  ConcreteValue Count = argument(Step, 1);
  if (!Pointer.isPointer() || !Count.isInteger())
    return {};
  RunStatus &Status = State.Status;
  if (Count.Number < 0)
    return Status.abandon();
  for (Int Index = 0;
       Index < std::min(LeadingElements, Count.Number) && !Status.IsOver;
       ++Index)
    accessElement(Step, ConcreteValue::integer(Index));
  Int FirstOutside = State.Heap[Pointer.Block].Size - Pointer.Number;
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
    return Position > MaxSize;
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
  // Bytes seen as another type are passed over, but not an unknown position.
  if (Pointer.isUnknown() ||
      (Pointer.Kind == ValueKind::ImprecisePointer && Pointer.Tag == 0))
    return Status.IsWidened ? Status.abandon() : Pointer;
  if (!Pointer.isPointer() || !Index.isInteger())
    return Status.abandon();
  const Block &Cells = State.Heap[Pointer.Block];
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

  AccessEvent Access{
      .Step = Step,
      .Pointer = Pointer,
      .Index = Index,
      .Element = Element,
      .IsOutsideBlock = isOutsideBlock(Code, Cells, Step, Element.Number),
      .FollowsWrappedPointer = Objects.hasWrappedBelow(Pointer.Block)};
  if (Step.Args.size() > 2 &&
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
