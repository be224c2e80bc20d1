// The two claims on an access, and the interval that an initial call freezes.
#include "prove/symbolic/Executor.h"
#include "prove/symbolic/Reading.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::None;

void Executor::freeze(State &Path, ir::FunctionId Id, const Arguments &Given,
                      bool IsInitial) {
  Reading Reader(Run, Path, Given, Frames.empty() ? 0 : Frames.back().Context);
  for (const Interval &Each : Run.Judged.find(Id)->Intervals) {
    if (Each.IsLocal)
      continue;
    auto Read = [&](const ir::Form &End) {
      std::optional<Linear> Number = Reader.valueOf(End);
      return Number ? *Number
                    : Run.fresh(Run.rangeOf(ir::OpaqueType),
                                "an interval whose ends are not followed");
    };
    Linear First = Read(Each.First);
    Linear Last = Read(Each.Last);
    for (const Linear &Wish : {Last - First + 1 - Each.FewestElements, First})
      if (!Path.Known.entails(Wish))
        Run.Log.add(event::Goal{Wish, Path.Known, /*IsOptional=*/true});
    if (!IsInitial || !Each.IsClaimed)
      continue;
    First = First - Each.ReachBelow;
    Last = Last + Each.ReachAbove;
    if (!Each.AccessesToCopies.empty())
      Frozen.push_back({None, &Each.AccessesToCopies, First, Last});
    for (const ir::Place &Container : Each.Containers)
      if (std::optional<Value> Start = Reader.startOf(Container))
        Frozen.push_back({Places[Places[Start->Target].Parent].Canonical,
                          nullptr, Start->Number + First,
                          Start->Number + Last});
  }
}

bool Executor::show(const State &Path, const Linear &Wanted,
                    ir::AccessId Site) {
  if (!Path.Known.entailsExactly(Wanted)) {
    Run.Hints.push_back(Wanted);
    return false;
  }
  Run.addLemma(Path.Trail, {Wanted}, {.Access = Site});
  return true;
}

std::optional<bool> Executor::staysInInterval(const State &Path,
                                              const event::Access &Seen) {
  if (Run.Judged.Exempt.contains(Seen.Site) || Seen.Sequence == None ||
      Code.Accesses[Seen.Site].Kind == ir::AccessKind::Removal)
    return std::nullopt;
  std::optional<bool> Stays;
  Linear Position = Seen.Start + Seen.Index;
  for (const FrozenRange &Each : Frozen) {
    if (Each.Sites ? !Each.Sites->contains(Seen.Site)
                   : Each.Sequence != Places[Seen.Sequence].Canonical)
      continue;
    if (show(Path, Position - Each.First, Seen.Site) &&
        show(Path, Each.Last - Position, Seen.Site))
      return true;
    Stays = false;
  }
  // A pointer that was lost may be into any of them.
  if (!Frozen.empty() &&
      Places.rootOf(Seen.Sequence).Kind == RootKind::Foreign &&
      (!Seen.isInBounds() || Places[Seen.Sequence].IsApart))
    return false;
  return Stays;
}

/// What is not modelled in the goal, or else in a fact about its symbols.
static Reason reasonFor(const Symbols &Names, const Facts &Known,
                        const Linear &Goal) {
  if (Reason Why = Names.reasonOf(Goal))
    return Why;
  for (const Linear &Each : llvm::reverse(Known.conditions()))
    if (Reason Why = Names.reasonOf(Each))
      for (const Linear::Term &Term : Goal.Terms)
        if (Each.factorOf(Term.Name) != 0)
          return Why;
  return nullptr;
}

void Executor::judge(const State &Path, event::Access Seen,
                     llvm::ArrayRef<Linear> Above,
                     llvm::ArrayRef<Linear> Below) {
  auto ShowAll = [&](llvm::ArrayRef<Linear> Goals) {
    bool Holds = true;
    for (const Linear &Each : Goals)
      if (!show(Path, Each, Seen.Site)) {
        Holds = false;
        Seen.Why = Seen.Why ? Seen.Why : reasonFor(Run.Names, Path.Known, Each);
        Run.Log.add(
            event::Goal{.Wanted = Each,
                        .Known = Path.Known,
                        .HasFixedSize = (Seen.Size + Seen.Start).isConstant(),
                        .LatentSite = Seen.IsLatent ? Seen.Site : None});
      }
    return Holds;
  };
  if (!Run.Mode.IsSurvey) {
    Seen.IsAboveStart = ShowAll(Above);
    Seen.IsBelowEnd = ShowAll(Below);
    if (constexpr Int Few = 3; !Seen.IsBelowEnd && Seen.Size.isConstant() &&
                               Path.Known.least(Below.front(), -Few) >= -Few)
      Seen.BarelyOverrun = Seen.Size.Constant;
    Seen.IsInInterval = staysInInterval(Path, Seen);
    if (Seen.IsInInterval == false && !Seen.Why)
      Seen.Why = reasonFor(Run.Names, Path.Known, Seen.Start + Seen.Index);
  }
  Seen.Via = Run.Via;
  Run.Log.add(std::move(Seen));
}

/// Judges one element, if it is to be judged, and gives the conditions under
/// which its index is in range.
std::array<Linear, 2> Executor::touch(State &Path, const Instruction &Step,
                                      const Value &Pointer, const Linear &Index,
                                      const std::optional<Linear> &Count,
                                      bool IsLatent) {
  const ir::AccessSite &Site = Code.Accesses[Step.Target];
  const LocationInfo &Target = Places[Pointer.Target];
  LocationId Sequence = Target.isElements() ? Target.Parent : None;
  Linear Position = Pointer.Number + Index;
  Linear Size = Sequence == None ? Linear(1) : Heap(Run, Path).size(Sequence);
  bool MayReadTerminator = Site.mayReadTerminator() && !Site.IsWritten &&
                           Sequence != None &&
                           Places.typeOf(Sequence).Kind == ir::TypeKind::String;
  llvm::SmallVector<Linear, 2> Above{Position};
  llvm::SmallVector<Linear, 2> Below{Size - Position -
                                     (MayReadTerminator ? 0 : 1)};
  if (Count) {
    Above.push_back(Index);
    Below.push_back(*Count - Index - 1);
  }
  if (isJudging())
    judge(Path,
          {.Site = Step.Target,
           .Owner = Frames.back().Id,
           .Sequence = Sequence,
           .Index = Index,
           .Start = Pointer.Number,
           .Size = Count ? *Count : Size - Pointer.Number,
           .Known = Path.Known,
           .Arguments = Frames.back().Given,
           .IsLatent = IsLatent},
          Above, Below);
  return {Above.back(), Below.back()};
}

/// A range is valid if its ends are in order and, unless it is empty, its first
/// and its last element are in bounds.
void Executor::touchRange(State Path, const Instruction &Step) {
  Linear Count = numberOf(Path, Step.Args[1]);
  Value Pointer = pointerOf(Path, Step, 0, Step.Type);
  if (!Run.Mode.IsSurvey && !Path.Known.entails(Count))
    judge(Path,
          {.Site = Step.Target,
           .Owner = Frames.back().Id,
           .Known = Path.Known,
           .Arguments = Frames.back().Given},
          Count, {});
  if (!Run.assume(Path, Count - 1))
    return;
  touch(Path, Step, Pointer, 0);
  touch(Path, Step, Pointer, Count - 1);
}

void Executor::access(State Path, const Instruction &Step, States &Out) {
  const ir::AccessSite &Site = Code.Accesses[Step.Target];
  if (Site.isRange()) {
    if (isJudging())
      touchRange(Path, Step);
    Out.push_back(std::move(Path));
    return;
  }
  Linear Index = numberOf(Path, Step.Args[1]);
  std::optional<Linear> Count;
  if (Step.Args.size() > 2)
    Count = numberOf(Path, Step.Args[2]);
  Value Pointer = pointerOf(Path, Step, 0, Step.Type);
  Linear Position = Pointer.Number + Index;
  const LocationInfo &Target = Places[Pointer.Target];
  LocationId Sequence = Target.isElements() ? Target.Parent : None;
  bool IsOpenBlock =
      Sequence != None && Places[Sequence].isBlock() && Places.isOpen(Sequence);

  bool IsIterator = typeOf(Step.Args[0]).Kind == ir::TypeKind::Iterator;
  bool IsListed = Site.Kind != ir::AccessKind::Arrow || IsIterator ||
                  !(Position == Linear()) || (Sequence != None && !IsOpenBlock);
  bool Throws = Site.Kind == ir::AccessKind::Checked;
  // Naming a row that is not there reads nothing, so the first fault would be
  // that of the judged code which gets the row.
  bool HandsOnRow = Run.Mode.Judges && !isJudging() && !Throws &&
                    Shared.handsOnRow(Frames.back().Id, Step);
  if (!IsListed && IsOpenBlock && !Run.Mode.IsSurvey &&
      Places.rootOf(Sequence).Kind == RootKind::External) {
    if (isJudging())
      touch(Path, Step, Pointer, Index, Count, /*IsLatent=*/true);
    else if (HandsOnRow)
      Run.Log.add(event::UncheckedRow{&Step, Pointer.Target, Frames.back().Id,
                                      /*IsGiven=*/true});
  }
  HandsOnRow &= IsListed;
  if ((isJudging() && IsListed) || Throws || HandsOnRow)
    for (const Linear &InRange : touch(Path, Step, Pointer, Index, Count)) {
      if (HandsOnRow && !Run.holds(Path, InRange)) {
        Run.Hints.push_back(InRange);
        Run.Log.add(event::Goal{InRange, Path.Known});
        Run.Log.add(
            event::UncheckedRow{&Step, Pointer.Target, Frames.back().Id});
      }
      if (Throws && !Run.Mode.IsSurvey && !passCheck(Path, InRange))
        return;
    }

  Pointer.Number = Position;
  if ((Sequence == None && !Run.areEqual(Path, Position, 0)) ||
      !Position.isModest()) {
    Heap(Run, Path).escape(Pointer);
    Pointer =
        Value::unknown("a pointer that is moved away from a single object");
  } else if (Sequence == None) {
    Pointer.Number = 0;
  }
  finish(std::move(Path), Step, std::move(Pointer), Out);
}

} // namespace vintv
