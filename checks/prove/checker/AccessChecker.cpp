#include "prove/checker/AccessChecker.h"

#include "prove/Budgets.h"
#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

void AccessChecker::freeze(State &Path, ir::FunctionId Id,
                           const Arguments &Given, bool IsInitial) {
  PlaceReader Reader(Run, Path, Given, Stack.context());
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
    for (const Linear &Proper : {Last - First + 1 - Each.FewestElements, First})
      if (!Path.Known.entails(Proper))
        Run.Log.add(event::Goal{Proper, Path.Known, /*IsOptional=*/true});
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

bool AccessChecker::show(const State &Path, const Linear &Wanted,
                         ir::AccessId Site) {
  if (!Path.Known.entailsExactly(Wanted)) {
    Run.Hints.push_back(Wanted);
    return false;
  }
  Run.addLemma(Path.Trail, {Wanted}, {.Access = Site});
  return true;
}

std::optional<bool> AccessChecker::staysInInterval(const State &Path,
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

void AccessChecker::judge(const State &Path, event::Access Seen,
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

  Seen.IsAboveStart = ShowAll(Above);
  Seen.IsBelowEnd = ShowAll(Below);
  if (!Seen.IsBelowEnd && Seen.Size.isConstant() &&
      Path.Known.least(Below.front(), -budget::NearMiss) >= -budget::NearMiss)
    Seen.BarelyOverrun = Seen.Size.Constant;
  Seen.IsInInterval = staysInInterval(Path, Seen);
  if (Seen.IsInInterval == false && !Seen.Why)
    Seen.Why = reasonFor(Run.Names, Path.Known, Seen.Start + Seen.Index);
  Seen.Via = Via;
  Run.Log.add(std::move(Seen));
}

std::array<Linear, 2>
AccessChecker::check(State &Path, const ir::Instruction &Step,
                     const Value &Pointer, const Linear &Index,
                     const std::optional<Linear> &Count, bool IsLatent) {
  const ir::AccessSite &Site = Code.Accesses[Step.access()];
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
          {.Site = Step.access(),
           .Owner = Stack.top().Id,
           .Sequence = Sequence,
           .Index = Index,
           .Start = Pointer.Number,
           .Size = Count ? *Count : Size - Pointer.Number,
           .Known = Path.Known,
           .Arguments = Stack.top().Given,
           .IsLatent = IsLatent},
          Above, Below);
  return {Above.back(), Below.back()};
}

/// A range is valid if its ends are in order and, unless it is empty, its first
/// and its last element are in bounds.
void AccessChecker::checkRange(State Path, const ir::Instruction &Step) {
  Linear Count = Ops.numberOf(Path, Step.Args[1]);
  Value Pointer = Ops.pointerOf(Path, Step, 0, Step.Type);
  if (!Path.Known.entails(Count))
    judge(Path,
          {.Site = Step.access(),
           .Owner = Stack.top().Id,
           .Known = Path.Known,
           .Arguments = Stack.top().Given},
          Count, {});
  if (!Run.assume(Path, Count - 1))
    return;
  check(Path, Step, Pointer, 0);
  check(Path, Step, Pointer, Count - 1);
}

bool AccessChecker::mayReachFrozen(llvm::ArrayRef<Value> Given) const {
  return llvm::any_of(Frozen, [&](const FrozenRange &Each) {
    return Each.Sequence != None &&
           (Places.rootOf(Each.Sequence).Kind == RootKind::Global ||
            llvm::any_of(Given, [&](const Value &Passed) {
              return Passed.isPointer() &&
                     (Places[Passed.Target].Top == Places[Each.Sequence].Top ||
                      Places.typeOf(Passed.Target).isRecord());
            }));
  });
}

void AccessChecker::addFrozenEnds(std::vector<Linear> &Ends) const {
  for (const FrozenRange &Each : Frozen)
    Ends.insert(Ends.end(), {Each.First, Each.Last});
}

} // namespace vintv::prove
