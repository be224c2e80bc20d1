#include "prove/checker/AccessChecker.h"

#include "prove/Budgets.h"
#include "prove/domain/Bytes.h"
#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

void AccessChecker::freezeBytes(const Value &Start, ir::TypeId Element,
                                const Linear &First, const Linear &Last) {
  const LocationInfo &Target = Places[Places.withoutBytes(Start.Target)];
  int64_t Size = Code.Types[Element].Size;
  if (Target.isElements() && Size > 0 && Size <= Linear::LargestFactor)
    Frozen.push_back({Places[Target.Parent].Canonical, nullptr,
                      Start.Number + (First * Size),
                      Start.Number + ((Last + 1) * Size) - 1,
                      /*IsInBytes=*/true});
}

void AccessChecker::freeze(State &Path, ir::FunctionId Id,
                           const Arguments &Given, bool IsInitial) {
  PlaceReader Reader(Run, Path, Given, Stack.context(), Id);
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
    for (const ir::Place &Container : Each.Containers) {
      ir::TypeId Element = Code.Types[ir::typeAt(Code, Id, Container)].Element;
      // Behind a `void *`, the ends count elements of a size that is not known.
      if (Element == ir::OpaqueType)
        continue;
      if (std::optional<Value> Start = Reader.startOf(Container))
        Frozen.push_back({Places[Places[Start->Target].Parent].Canonical,
                          nullptr, Start->Number + First,
                          Start->Number + Last});
      else if (std::optional<Value> Cast = Reader.castPointerAt(Container))
        freezeBytes(*Cast, Element, First, Last);
    }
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
    // Unless both count elements, both are brought to bytes.
    int64_t Size = Each.IsInBytes || Seen.Bytes > 0
                       ? Places.typeOf(Places.elements(Seen.Sequence)).Size
                       : 1;
    int64_t Own = Seen.Bytes > 0 ? 1 : Size;
    int64_t Theirs = Each.IsInBytes ? 1 : Size;
    if (Size > 0 && Size <= Linear::LargestFactor &&
        show(Path, (Position * Own) - (Each.First * Theirs), Seen.Site) &&
        show(Path,
             ((Each.Last + 1) * Theirs) - (Position * Own) -
                 (Seen.Bytes > 0 ? Seen.Bytes : Size),
             Seen.Site))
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
static Reason reasonFor(const AnalysisContext &Run, const Facts &Known,
                        const Linear &Goal) {
  const Symbols &Names = Run.Names;
  if (Reason Why = Names.reasonOf(Goal))
    return Why;
  if (Run.Monomials.hasProduct(Goal))
    return "a product of two variables";
  for (const Linear &Each : llvm::reverse(Known.conditions()))
    if (Reason Why = Names.reasonOf(Each))
      for (const Linear::Term &Term : Goal.Terms)
        if (Each.factorOf(Term.Name) != 0)
          return Why;
  return nullptr;
}

void AccessChecker::judge(const State &Plain, event::Access Seen,
                          llvm::ArrayRef<Linear> Above,
                          llvm::ArrayRef<Linear> Below) {
  std::optional<State> WithProducts;
  if (!Run.Monomials.empty())
    addProductFacts(Run, WithProducts.emplace(Plain),
                    llvm::to_vector(llvm::concat<const Linear>(Above, Below)));
  const State &Path = WithProducts ? *WithProducts : Plain;
  auto ShowAll = [&](llvm::ArrayRef<Linear> Goals) {
    bool Holds = true;
    for (const Linear &Each : Goals)
      if (!show(Path, Each, Seen.Site)) {
        Holds = false;
        Seen.Why = Seen.Why ? Seen.Why : reasonFor(Run, Path.Known, Each);
        Run.Log.add(
            event::Goal{.Wanted = Each,
                        .Known = Path.Known,
                        .HasFixedSize = (Seen.Size + Seen.Start).isConstant(),
                        .LatentSite = Seen.IsLatent ? Seen.Site : None,
                        .Site = Seen.Site});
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
    Seen.Why = reasonFor(Run, Path.Known, Seen.Start + Seen.Index);
  Seen.Via = Via;
  Run.Log.add(std::move(Seen));
}

/// Whether a literal, and no variable, takes the access below its pointer.
static bool stepsBackByLiteral(const ir::Function &Owner,
                               const ir::Instruction &Access) {
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto Literal = [&](ir::Operand Amount) {
    if (const ir::Instruction *Made =
            Amount.isConstant() ? nullptr : Definitions[Amount.Reg];
        Made && Made->Code == ir::Op::Move &&
        Owner.Registers[Amount.Reg].Name.empty())
      Amount = Made->Args[0];
    return Amount.isConstant() ? std::optional(Amount.Constant) : std::nullopt;
  };
  bool StepsBack = false;
  for (const ir::Instruction *Step = &Access;
       Step &&
       llvm::is_contained(
           {ir::Op::Access, ir::Op::Offset, ir::Op::Move, ir::Op::Reinterpret},
           Step->Code) &&
       !Step->Args[0].isConstant() && !StepsBack;
       Step = Definitions[Step->Args[0].Reg]) {
    if (Step->Args.size() > 1 && !Literal(Step->Args[1]))
      return false;
    StepsBack = Step->Args.size() > 1 && *Literal(Step->Args[1]) < 0;
    if (Step->Args[0].Reg == Step->Result)
      break;
  }
  return StepsBack;
}

/// Code that steps back from a given pointer by a fixed amount, as `text[-1]`
/// does, expects something there. An index that is computed does not.
Linear AccessChecker::roomBefore(const ir::Instruction &Step,
                                 LocationId Sequence, const Linear &Position) {
  if (Sequence == None || !Position.isConstant() || Position.Constant >= 0 ||
      !stepsBackByLiteral(*Stack.top().Owner, Step))
    return 0;
  return Run.roomBefore(Sequence);
}

std::array<Linear, 2>
AccessChecker::check(State &Path, const ir::Instruction &Step,
                     const Value &Pointer, const Linear &Index,
                     const std::optional<Linear> &Count, bool IsLatent) {
  const ir::AccessSite &Site = Code.Accesses[Step.access()];
  const LocationInfo &Target = Places[Places.withoutBytes(Pointer.Target)];
  LocationId Sequence = Target.isElements() ? Target.Parent : None;
  event::Access Seen{.Site = Step.access(),
                     .Owner = Stack.top().Id,
                     .Sequence = Sequence,
                     .Index = Index,
                     .Start = Pointer.Number,
                     .Size = Linear(1) - Pointer.Number,
                     .Known = Path.Known,
                     .Arguments = Stack.top().Given,
                     .IsLatent = IsLatent};
  int64_t Width = 1;
  int64_t Unit = 1;
  if (ByteView Bytes(Run, Path); Bytes.isInBytes(Pointer)) {
    Seen.Bytes = Width = std::max<int64_t>(Site.Kind == ir::AccessKind::Arrow
                                               ? Bytes.widthOf(Step.Type)
                                               : Code.Types[Step.Type].Size,
                                           1);
    Seen.Index = Index * Code.Types[Step.Type].Size;
    Seen.Size = Bytes.roomOf(Pointer).After;
    Unit = Code.Types[Target.Type].Size;
  } else if (Sequence != None) {
    Seen.Size = Heap(Run, Path).size(Sequence) - Pointer.Number;
    if (Site.mayReadTerminator() && !Site.IsWritten &&
        Places.typeOf(Sequence).Kind == ir::TypeKind::String)
      Width = 0;
  }

  Linear Position = Seen.Start + Seen.Index;
  llvm::SmallVector<Linear, 2> Above{
      Position.plus(roomBefore(Step, Sequence, Position), Unit)};
  llvm::SmallVector<Linear, 2> Below{Seen.Size - Seen.Index - Width};
  // A part of an overlay is there only if the bytes beneath it are.
  if (ByteView Bytes(Run, Path);
      Sequence == None && Places.rootOf(Pointer.Target).Underlay != None) {
    std::optional<Value> Beneath =
        Bytes.beneath(Value::pointer(Pointer.Target, Position));
    ByteRoom Room = Beneath ? Bytes.roomOf(*Beneath) : ByteRoom{0, 0};
    Above.insert(Above.begin(), Room.Before);
    Below.insert(Below.begin(),
                 Room.After - std::max<int64_t>(Code.Types[Step.Type].Size, 1));
  }
  // Nor is a field of an element, whose address is taken with no access.
  if (Value Element = Path.get(CellKey::source(Target.Top));
      Sequence == None && Element.isPointer() &&
      Places[Element.Target].isElements() &&
      Site.Kind != ir::AccessKind::Arrow) {
    LocationId Array = Places[Element.Target].Parent;
    if (!Places[Array].isBlock() || !Places.isOpen(Array)) {
      Above.insert(Above.begin(), Element.Number);
      Below.insert(Below.begin(),
                   Heap(Run, Path).size(Array) - Element.Number - 1);
    }
  }
  if (Count) {
    // What a container must keep is that its storage holds all that it counts.
    if (Seen.Bytes == 0 && !Path.Known.entails(Below.front()))
      Below.front() = Seen.Size - *Count;
    Above.push_back(Index);
    Below.push_back(*Count - Index - 1);
    Seen.Size = *Count;
  }
  if (isJudging())
    judge(Path, std::move(Seen), Above, Below);
  return {Above.back(), Below.back()};
}

void AccessChecker::checkFit(const State &Path, const ir::Instruction &Step,
                             const Linear &Exact) {
  const ir::Type &Type = Code.Types[Step.Type];
  Linear Above = Exact - Type.min();
  // No contract names the least `int`, but one may keep a count from being
  // negative.
  if (!Path.Known.entails(Above) && Run.Mode.Judges &&
      !Run.Monomials.hasProduct(Exact))
    Run.Log.add(event::Goal{Exact + 1, Path.Known});
  judge(Path,
        {.Site = Step.access(),
         .Owner = Stack.top().Id,
         .Known = Path.Known,
         .Arguments = Stack.top().Given},
        Above, -Exact + Type.max());
}

/// A range is valid if its ends are in order and, unless it is empty, its first
/// and its last element are in bounds.
void AccessChecker::checkRange(State Path, const ir::Instruction &Step) {
  Linear Count = Ops.numberOf(Path, Step.Args[1]);
  if (Code.Accesses[Step.access()].Kind == ir::AccessKind::Overflow)
    return checkFit(Path, Step, Count);
  if (Value Text = Ops.valueOf(Path, Step.Args[0]);
      Code.Accesses[Step.access()].Kind == ir::AccessKind::Text &&
      (!Text.isPointer() || !Places.isMadeHere(Text.Target) ||
       !Places.isBeneath(Places.rootOf(Places[Text.Target].Canonical).Context,
                         Stack.context())))
    return;
  Value Pointer = ByteView(Run, Path).bytesOf(Count, Step.Type)
                      ? Ops.addressOf(Path, Step, 0, Step.Type)
                      : Ops.pointerOf(Path, Step, 0, Step.Type);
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
