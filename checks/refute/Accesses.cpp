// Holds each access of a run against the claims, and describes a fault.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

Value Machine::access(const Instruction &Step) {
  if (!Code.Accesses[Step.Target].isRange())
    return touch(Step, argument(Step, 1));
  Value Pointer = argument(Step, 0);
  Value Count = argument(Step, 1);
  if (!Pointer.isPointer() || !Count.isInteger())
    return {};
  if (Count.Number < 0)
    return abandon();
  // Only a survey needs more than the ends, and the first one past the end.
  constexpr Int MostSurveyed = 64;
  Int Leading = Mode == Recording::Survey ? MostSurveyed : 1;
  for (Int Index = 0; Index < std::min(Leading, Count.Number) && !IsOver;
       ++Index)
    touch(Step, Value::integer(Index));
  const Block &Cells = Heap[Pointer.Block];
  Value Last = Count;
  --Last.Number;
  for (Int Index : {Cells.Size - Pointer.Number, Count.Number - 1})
    if (Last.Number = Index;
        !IsOver && Leading <= Index && Index < Count.Number)
      touch(Step, Last);
  return {};
}

Value Machine::touch(const Instruction &Step, const Value &Index) {
  Result.FollowsLinks |= (Index.From & FromElement) != 0;
  Value Pointer = argument(Step, 0);
  // Bytes seen as another type are passed over, but not an unknown position.
  if (Pointer.isUnknown() ||
      (Pointer.Kind == ValueKind::Blurred && Pointer.Tag == 0))
    return IsWidened ? abandon() : Pointer;
  if (!Pointer.isPointer() || !Index.isInteger())
    return abandon();
  Block &Cells = Heap[Pointer.Block];
  Value Element = Pointer;
  Element.Number += Index.Number;
  Element.From |= Index.From;
  if (Cells.Kind != BlockKind::Sequence &&
      (!Cells.IsAlone || Element.Number == 0))
    return Element.Number == 0 && !Cells.IsReleased ? Element : abandon();
  if (Cells.IsReleased || !Cells.IsSizeKnown || Pointer.Tag != Cells.Epoch)
    return abandon();
  noteDecision(Element);
  Result.Deciding |= Cells.SizeFrom;

  Int Position = Element.Number;
  bool IsJudged = Studied.Judged.IsJudged[Frames.back().Function];
  bool Leaves = Initial && leavesInterval(Step.Target, Pointer.Block, Position,
                                          Index.Number);
  bool IsOutside = Position < 0 || Position >= Cells.Size;
  if (Cells.IsUnbounded) {
    // There may be elements before the pointer, if the code or the interval
    // says so.
    IsOutside = Position < 0 && !Cells.IsShared &&
                (Leaves || (!Initial && Pointer.Number >= 0 &&
                            !Step.Args[1].isConstant()));
    IsOutside |= Position > MaxSize;
    if (Mode == Recording::Detailed && !IsOutside)
      Reaches[Pointer.Block] =
          std::max<int64_t>(Reaches[Pointer.Block], Position + 1);
  } else if (Position == Cells.Size &&
             Code.Types[Cells.Type].Kind == ir::TypeKind::String &&
             Code.Accesses[Step.Target].mayReadTerminator()) {
    IsOutside = false;
  }
  if (Step.Args.size() > 2) {
    Value Limit = argument(Step, 2);
    if (!Limit.isInteger())
      return abandon();
    Result.Deciding |= Limit.From;
    IsOutside |= Index.Number < 0 || Index.Number >= Limit.Number;
  }

  if (Mode == Recording::Survey)
    Result.Sites.insert(here());
  if (Mode == Recording::Survey && IsJudged && !Leaves)
    surveyAccess(Element, IsOutside);
  if (IsOutside) {
    if (!IsJudged || mayRunOn(Step, Cells, Position))
      return abandon();
    if (!Result.Failure) {
      Result.Failure = faultAt(FaultKind::OutOfBounds, Step, Index);
      Result.Failure->LeavesInterval = Leaves;
    }
    constexpr unsigned MostPassedFaults = 12;
    if (Mode == Recording::Survey && ++PassedFaults <= MostPassedFaults)
      return Heap.allocate(Cells.Element, {.Kind = Source::Zero});
    return stop(Ending::Failed);
  }
  if (Leaves && !Result.Escape) {
    Result.Escape = faultAt(FaultKind::Escape, Step, Index);
    Result.Escape->LeavesInterval = true;
  }

  return Element;
}

Fault Machine::faultHere(FaultKind Kind) {
  const Frame &Top = Frames.back();
  Fault Found{.Kind = Kind,
              .Where = here(),
              .Bounding = Top.Bounding,
              .Initial = Initial,
              .EnteringCall = Top.EnteringCall,
              .Stack = Stack,
              .InitialDepth = InitialDepth};
  if (Top.MisleadingWrap != 0)
    Found.MisleadingWrap = Result.Wraps[Top.MisleadingWrap - 1];
  return Found;
}

Fault Machine::faultAt(FaultKind Kind, const Instruction &Step, Value Index) {
  Value Pointer = argument(Step, 0);
  const Block &Cells = Heap[Pointer.Block];
  Fault Found = faultHere(Kind);
  Found.Access = Step.Target;
  Found.Block = Pointer.Block;
  Found.Position = Pointer.Number + Index.Number;
  Found.Index = Index;
  Found.Index.From |= Pointer.From;
  Found.SizeFrom = Cells.SizeFrom;
  Found.IsSizeAssumed = Cells.IsSizeAssumed;
  Found.FollowsWrappedPointer = Pointer.Block == WrappedBlock;

  Value Limit = Step.Args.size() > 2 ? argument(Step, 2) : Value();
  Int Start = 0;
  if (Limit.isInteger() && (Index.Number < 0 || Index.Number >= Limit.Number)) {
    Start = Pointer.Number;
    Found.Size = Limit.Number;
    Found.SizeFrom = Limit.From;
  } else {
    Found.Index.Number = Found.Position;
    if (!Cells.IsUnbounded)
      Found.Size = Cells.Size;
  }
  if (Mode != Recording::Detailed)
    return Found;

  Found.Shrunk = Shrinkers.lookup(Pointer.Block);
  Found.Owner = Names.lookup(Cells.Owner == ir::None ||
                                     Heap[Cells.Owner].Kind != BlockKind::Single
                                 ? Pointer.Block
                                 : Cells.Owner);
  Found.HasCharacters = Code.Types[Cells.Element].Spelling == "char";
  Found.IsGuarded = Limit.isInteger() || isGuarded(Step, Found);
  constexpr Int MostCells = 64;
  Int Count = Found.Size.value_or(Reaches.lookup(Pointer.Block));
  for (Int Slot = 0; Slot < std::min(Count, MostCells); ++Slot)
    if (Heap.slotOf(Heap.pointerTo(Pointer.Block, Start + Slot)))
      Found.Cells.push_back(Heap.get(Pointer.Block, Start + Slot));
  return Found;
}

/// Whether the container itself is indexed, and not some pointer into it.
bool Machine::isDirect(const Instruction &Step) const {
  if (Code.Accesses[Step.Target].isRange())
    return false;
  const ir::Function &Inside = Code.Functions[here().Function];
  return llvm::any_of(Inside.Body, [&](const Instruction &Each) {
    return Each.Code == ir::Op::Elements && Each.Result == Step.Args[0].Reg &&
           Inside.Registers[Each.Result].Name.empty();
  });
}

/// C programs walk a whole table from a pointer into its first row, and
/// allocate extra room for a last member of one element.
bool Machine::mayRunOn(const Instruction &Step, const Block &Cells,
                       Int Position) {
  if (Code.Types[Cells.Type].Kind != ir::TypeKind::Array ||
      Cells.Owner == ir::None)
    return false;
  const Block &Outer = Heap[Cells.Owner];
  if (Outer.Kind == BlockKind::Record)
    return Cells.Size <= 1 && Cells.OwnerSlot == Outer.Size - 1;
  Int InTable = (Int{Cells.OwnerSlot} * Cells.Size) + Position;
  return Outer.Kind == BlockKind::Sequence && !isDirect(Step) && InTable >= 0 &&
         (Outer.IsUnbounded || InTable < Int{Outer.Size} * Cells.Size);
}

bool Machine::isGuarded(const Instruction &Step, const Fault &Found) {
  const Block &Cells = Heap[Found.Block];
  if (Code.Accesses[Step.Target].Kind == ir::AccessKind::Search)
    return false;
  if (isDirect(Step) &&
      Code.Accesses[Step.Target].Kind != ir::AccessKind::Arrow)
    return true;
  // Otherwise it takes the poisoned bytes next to an allocation. A short string
  // and a member lie within a larger object, and a global has none before it.
  if (Code.Types[Cells.Type].Kind == ir::TypeKind::String ||
      (Cells.Owner != ir::None && !Code.Types[Cells.Type].isGrowable() &&
       Heap[Cells.Owner].Kind != BlockKind::Single))
    return false;
  if (Found.Position >= 0)
    return Found.Position <= Cells.Size + 1 &&
           (Cells.Size > 0 || Cells.Type != ir::OpaqueType);
  return Found.Position >= -2 &&
         llvm::none_of(UsedGlobals, [&](ir::GlobalId Id) {
           return Globals[Id].Block == Cells.Owner &&
                  !Code.Types[Cells.Type].isGrowable();
         });
}

} // namespace vintv::refute
