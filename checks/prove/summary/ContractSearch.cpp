#include "prove/summary/ContractSearch.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/summary/Minimize.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

constexpr const char *TooManyTerms = "the limit on the terms of a contract";

namespace {

class ContractSearch {
public:
  ContractSearch(Attempts &Runs, const Settings &Mode,
                 const ContractOptions &Options)
      : Runs(Runs), Shared(Runs.Shared), Entry(Runs.Part.root()), Mode(Mode),
        Options(Options), Limit(Runs.work() + Mode.Budget) {}

  Attempt *search();

private:
  using Conditions = std::vector<ir::Form>;

  bool canGoOn() const;
  Attempt *attempt(Conditions Assumed);
  Conditions more(Attempt &Failed, Aim Wanted) const;
  Attempt *climb(Attempt *From);
  Attempt *relax(Attempt *Best, const Conditions &OptionalGoals);

  Attempt *improve(const Attempt &From, Conditions More);
  Attempt *fromGoals();
  Attempt *withoutWrappingProducts(Attempt *Best);
  Attempt *preferCapacity(Attempt *Best);
  Attempt *fromProducts(Attempt *Best);
  Attempt *fromProperIntervals(const IntervalFunction &Found);

  Attempts &Runs;
  ProgramInfo &Shared;
  ir::FunctionId Entry;
  const Settings &Mode;
  const ContractOptions &Options;
  uint64_t Limit;
  /// A contract must allow a call that keeps these: one on most of a container.
  Conditions Ordinary;
  /// What the convention of its intervals asks in any case.
  Conditions Conventional;
};

} // namespace

bool ContractSearch::canGoOn() const {
  if (Runs.work() >= Limit)
    Runs.CutShortBy = OutOfSteps;
  return Runs.work() < Limit;
}

Attempt *ContractSearch::attempt(Conditions Assumed) {
  return &Runs.run(Mode, withoutImplied(std::move(Assumed)));
}

ContractSearch::Conditions ContractSearch::more(Attempt &Failed,
                                                Aim Wanted) const {
  return abduce(Failed, Wanted, Options.OnlyTrusted);
}

/// The run with those conditions as well. Null unless it fails less, and still
/// comes to all that it did.
Attempt *ContractSearch::improve(const Attempt &From, Conditions More) {
  More.insert(More.begin(), From.Conditions.begin(), From.Conditions.end());
  More = withoutImplied(std::move(More));
  if (More.size() > budget::MostConditions)
    Runs.CutShortBy = TooManyTerms;
  if (More.size() > budget::MostConditions ||
      !canHoldTogether(llvm::to_vector(llvm::concat<ir::Form>(More, Ordinary))))
    return nullptr;
  Attempt *Made = attempt(std::move(More));
  return Made->failures() < From.failures() &&
                 Made->coverage() >= From.coverage()
             ? Made
             : nullptr;
}

/// Adds what the failed accesses ask for, for as long as that helps.
Attempt *ContractSearch::climb(Attempt *From) {
  while (From->failures() > 0 && canGoOn()) {
    Conditions Next = more(*From, Aim::SafeAccesses);
    if (Next.empty())
      break;
    Attempt *Better = improve(*From, Next);
    // One condition that goes too far must not take the others with it.
    if (!Better && Next.size() > 1)
      for (const ir::Form &Each : Next)
        if (Attempt *Some =
                canGoOn() ? improve(Better ? *Better : *From, {Each}) : nullptr)
          Better = Some;
    if (!Better)
      break;
    From = Better;
  }
  return From;
}

/// Takes back the optional goals that nothing turned out to need.
Attempt *ContractSearch::relax(Attempt *Best, const Conditions &OptionalGoals) {
  for (const ir::Form &Optional : OptionalGoals) {
    Conditions Fewer = Best->Conditions;
    llvm::erase(Fewer, Optional);
    if (Fewer.size() == Best->Conditions.size() || !canGoOn())
      continue;
    if (Attempt *Other = attempt(std::move(Fewer));
        Other->failures() <= Best->failures())
      Best = Other;
  }
  return Best;
}

ir::Form sizeOf(const ir::Program &Code, ir::FunctionId Owner,
                const ir::Place &Container) {
  ir::Place Around = Container;
  if (!Around.Steps.empty())
    Around.Steps.pop_back();
  const ir::Type &Holder = Code.Types[ir::typeAt(Code, Owner, Around)];
  if (!Container.Steps.empty() &&
      Container.Steps.back().Kind == ir::Step::Way::Field)
    if (int32_t Count = Holder.Fields[Container.Steps.back().Field].CountedBy;
        Count >= 0)
      return ir::Form::of(
          {Around.then({ir::Step::Way::Field, static_cast<uint32_t>(Count)})});
  if (Code.Types[ir::typeAt(Code, Owner, Container)].isSequence())
    return ir::Form::of({Container, ir::Measure::Size});
  if (Holder.Kind != ir::TypeKind::View)
    return ir::Form::of({Container, ir::Measure::Extent});
  return ir::Form::of({Around.then({ir::Step::Way::Field, ir::ViewCount})});
}

/// Most interval functions need just what their convention says, or a little
/// more. Null if its intervals run over no container.
Attempt *ContractSearch::fromProperIntervals(const IntervalFunction &Found) {
  const ir::Function &Owner = Shared.Code.Functions[Entry];
  Conditions Proper;
  Conditions OptionalGoals;
  for (const Interval &Each : Found.Intervals) {
    if (Each.IsLocal || Each.IsCounter || Each.Containers.empty())
      return nullptr;
    Proper.push_back(Each.First);
    OptionalGoals.push_back(
        Each.Last.plus(Each.First, -1).plus(1 - Each.FewestElements));
    Proper.push_back(OptionalGoals.back());
    Ordinary.push_back(Each.Last.plus(Each.First, -1).plus(Int(-5)));
    ir::Form Size = sizeOf(Shared.Code, Entry, Each.Containers[0]);
    Ordinary.push_back(Each.Last.plus(Size, -1).plus(Int(3)));
    Ordinary.push_back(ir::Form{.Constant = 64}.plus(Size, -1));
    for (const ir::Place &Container : Each.Containers)
      Proper.push_back(sizeOf(Shared.Code, Entry, Container)
                           .plus(Each.Last, -1)
                           .plus(Int(-1)));
  }
  Conventional = Proper;
  Attempt *Best = attempt(Proper);
  if (!canHoldTogether(
          llvm::to_vector(llvm::concat<ir::Form>(Proper, Ordinary))))
    Ordinary.clear();
  if (!Best->IsPossible || Best->giveUp())
    return Best;

  // Another parameter may be a position that must lie in the interval.
  const Interval &Only = Found.Intervals.front();
  for (ir::Register Reg = 0;
       Reg < Owner.Parameters.size() && Best->failures() > 0; ++Reg) {
    if (Found.Intervals.size() > 1 || Reg == Only.LowParameter ||
        Reg == Only.HighParameter || !Best->Begin.Arguments[Reg].isInteger())
      continue;
    ir::Form Position = ir::Form::of({{.Root = Reg}});
    Conditions Inside{Position.plus(Only.First, -1),
                      Only.Last.plus(Position, -1)};
    if (llvm::any_of(more(*Best, Aim::SafeAccesses),
                     [&](const ir::Form &Asked) {
                       return Asked.Terms == Position.Terms;
                     }))
      continue;
    llvm::append_range(Inside, Proper);
    if (Attempt *Other = attempt(Inside); Other->failures() == 0)
      Best = Other;
  }
  Best = climb(Best);
  // Termination may need more, such as a stride that is positive.
  if (Best->failures() > Best->boundsFailures() && canGoOn())
    if (Conditions More = more(*Best, Aim::ProperIntervals); !More.empty())
      if (Attempt *Better = improve(*Best, More))
        Best = relax(Better, More);
  // Without an element, a function that needs one runs away.
  if (Only.FewestElements > 0 && Found.Intervals.size() == 1)
    return Best;
  return relax(Best, OptionalGoals);
}

Attempt *ContractSearch::fromGoals() {
  if (const IntervalFunction *Found = Shared.Judged.find(Entry))
    if (Attempt *Best = fromProperIntervals(*Found); Best && Best->IsPossible)
      return Best;
  Attempt *Plain = attempt({});
  if (Plain->failures() == 0 || Plain->giveUp())
    return Plain;
  // Some invariants hold only if the interval is a proper one to begin with.
  Conditions OptionalGoals = more(*Plain, Aim::ProperIntervals);
  // The sum of two unsigned ends must not wrap around.
  if (const IntervalFunction *Found = Shared.Judged.find(Entry))
    for (const Interval &Each : Found->Intervals)
      if (Each.HighParameter != ir::None && Each.Last.Terms.size() == 1 &&
          Each.Last.Terms[0].first.What == ir::Measure::Value)
        OptionalGoals.push_back(ir::Form{.Constant = MaxSize}.plus(
            ir::Form::of(Each.Last.Terms[0].first), -1));
  Attempt *Best = climb(Plain);
  if (Best->failures() == 0 || OptionalGoals.empty() || !canGoOn())
    return Best;
  Attempt *Proper = attempt(OptionalGoals);
  if (!Proper->IsPossible)
    return Best;
  Proper = climb(Proper);
  return Proper->failures() < Best->failures() ? relax(Proper, OptionalGoals)
                                               : Best;
}

/// Where positions are multiples of a given size, a product that may wrap
/// around hides what the accesses need. Most often each array of bytes must
/// hold a given count of such elements.
Attempt *ContractSearch::fromProducts(Attempt *Best) {
  const Attempt &Failed = *Best;
  // By array, the largest index if it is only used from its start, as a key is.
  std::map<ir::Place, std::optional<Linear>> Arrays;
  for (const event::Access *Each : Failed.Run.Log.all<event::Access>())
    if (auto Given = Failed.Begin.Containers.find(Each->Sequence);
        !Each->isInBounds() && Given != Failed.Begin.Containers.end() &&
        Failed.Run.Places[Each->Sequence].isBlock()) {
      std::optional<Linear> &Reach =
          Arrays.try_emplace(Given->second, Linear()).first->second;
      Linear Position = (Each->Start + Each->Index).withoutConstant();
      if (Reach && !Position.isConstant())
        Reach = Reach->isConstant() || Reach == Position
                    ? std::optional(Position)
                    : std::nullopt;
    }
  auto IsOneElement = [&](const std::optional<Linear> &Reach) {
    return Reach && llvm::all_of(Reach->Terms, [&](const Linear::Term &Term) {
             return llvm::is_contained(Failed.Run.InputValues, Term.Name);
           });
  };
  for (const SymbolicInput &Input : Failed.Begin.SymbolicInputs) {
    if (!llvm::is_contained(Failed.Run.InputProducts, Linear::of(Input.Name)) ||
        Best->failures() == 0 || !canGoOn())
      continue;
    Conditions Holding;
    for (const auto &[Array, Reach] : Arrays)
      if (!IsOneElement(Reach))
        Holding.push_back(
            sizeOf(Shared.Code, Entry, Array).plus(Input.Meaning, -1));
    if (Attempt *Other = attempt(Holding);
        Other->coverage() >= Best->coverage() &&
        Other->failures() < Best->failures())
      Best = climb(Other);
  }
  return Best;
}

/// The same where the arrays are of several kinds: once the products are small,
/// the accesses tell what they need.
Attempt *ContractSearch::withoutWrappingProducts(Attempt *Best) {
  Conditions Small;
  for (const SymbolicInput &Input : Best->Begin.SymbolicInputs)
    if (llvm::is_contained(Best->Run.InputProducts, Linear::of(Input.Name)))
      Small.push_back(ir::Form{.Constant = MaxSize}.plus(Input.Meaning, -1));
  if (Small.empty() || Best->failures() == 0 || Best->giveUp())
    return Best;
  // The steps so far have gone on runs that could not tell what is needed.
  Limit = std::max(Limit, Runs.work() + Mode.Budget);
  Conditions All = Best->Conditions;
  llvm::append_range(All, Small);
  Attempt *Other = relax(climb(attempt(std::move(All))), Small);
  return Other->failures() < Best->failures() ? Other : Best;
}

/// The other field that the code holds a count against.
static std::optional<ir::Form> capacityFor(const Attempt &Made,
                                           const ir::Quantity &Count) {
  auto FieldOf = [&](const Linear::Term &Term) -> std::optional<ir::Quantity> {
    auto Found = std::ranges::find(Made.Begin.SymbolicInputs, Term.Name,
                                   &SymbolicInput::Name);
    if (Found == Made.Begin.SymbolicInputs.end())
      return std::nullopt;
    const ir::Quantity &Part = Found->Meaning.Terms[0].first;
    bool IsField = Part.What == ir::Measure::Value &&
                   (Part.Where.IsGlobal || !Part.Where.Steps.empty());
    return IsField ? std::optional(Part) : std::nullopt;
  };
  for (const Linear &Test : Made.Run.Hints)
    if (Test.Terms.size() == 2 &&
        Test.Terms[0].Factor == -Test.Terms[1].Factor) {
      std::optional<ir::Quantity> One = FieldOf(Test.Terms[0]);
      std::optional<ir::Quantity> Other = FieldOf(Test.Terms[1]);
      if (One && Other && (One == Count || Other == Count))
        return ir::Form::of(One == Count ? *Other : *One);
    }
  return std::nullopt;
}

/// A full container breaks `count < extent(cells)`. Where the code looks at a
/// capacity first, `count <= room <= extent(cells)` is what it relies on.
Attempt *ContractSearch::preferCapacity(Attempt *Best) {
  Conditions Looser;
  for (const ir::Form &Each : Best->Conditions) {
    auto Count = llvm::find_if(
        Each.Terms, [](const auto &Term) { return Term.second == -1; });
    bool HasSpare =
        Each.Constant == -1 && Each.Terms.size() == 2 &&
        Count != Each.Terms.end() &&
        llvm::any_of(Each.Terms, [](const auto &Term) {
          return Term.first.What == ir::Measure::Extent && Term.second == 1;
        });
    std::optional<ir::Form> Room =
        HasSpare ? capacityFor(*Best, Count->first) : std::nullopt;
    if (!Room) {
      Looser.push_back(Each);
      continue;
    }
    ir::Form Spare = Room->plus(ir::Form::of(Count->first), -1);
    Looser.insert(Looser.end(), {Spare, Each.plus(Spare, -1).plus(Int(1))});
  }
  if (Looser.size() == Best->Conditions.size())
    return Best;
  Attempt *Other = attempt(std::move(Looser));
  return Other->failures() <= Best->failures() &&
                 Other->coverage() >= Best->coverage()
             ? Other
             : Best;
}

Attempt *ContractSearch::search() {
  // The quick run without a contract is there in any case.
  Attempt *Plain =
      Mode.IsThorough || Mode.GuessesCallees ? nullptr : attempt({});
  Attempt *Best = Plain && !Plain->giveUp() ? fromProducts(Plain) : Plain;
  if (Best == Plain || Best->failures() > 0)
    if (Attempt *Other = fromGoals();
        Best == Plain || Other->failures() < Best->failures())
      Best = Other;
  Best = preferCapacity(withoutWrappingProducts(Best));
  bool IsSuggested = false;
  auto Try = [&](Conditions Assumed, size_t LeastCoverage) {
    Attempt *Other = climb(attempt(std::move(Assumed)));
    if (Other->unsettled() >= Best->unsettled() ||
        Other->coverage() < LeastCoverage)
      return false;
    Best = Other;
    return IsSuggested = true;
  };
  auto [Bounds, Flags] = Options.Suggested;
  if (Best->failures() > 0 && !Bounds.empty())
    Try(Bounds, Best->coverage());
  // A flag may shut some accesses off, but a contract for none of them is idle.
  if (Best->failures() > 0 && !Flags.empty()) {
    llvm::append_range(Bounds, Flags);
    llvm::append_range(Flags, Best->Conditions);
    if (Try(std::move(Flags), 1) && Best->failures() > 0)
      Try(std::move(Bounds), Best->coverage());
  }
  // Where some claim is left open, a condition may have helped only that one.
  if (Best->failures() != SIZE_MAX && (Best->failures() > 0 || IsSuggested))
    return &dropConditions(Runs, *Best, Conventional);
  return Best;
}

/// Those of one actor are printed as one term.
template <class Assumptions> static bool areFew(const Assumptions &All) {
  return All.size() <= 2 * budget::MostAssumptions &&
         describe({All.begin(), All.end()}).size() <= budget::MostAssumptions;
}

static Attempt &contractForClaims(Attempts &Runs, const Settings &Mode,
                                  const ContractOptions &Options) {
  Attempt &Found = *ContractSearch(Runs, Mode, Options).search();
  if (Found.failures() == SIZE_MAX)
    return Found;
  Attempt &Best = dropAssumptions(Runs, Found);
  if (areFew(Best.contract().Assumptions))
    return Best;
  Runs.CutShortBy = TooManyTerms;
  // Those about all the elements of an array are the first to go.
  auto Fewer = std::make_shared<std::set<Assumption>>();
  for (const Assumption &Each : Best.contract().Assumptions)
    if (!Each.SubjectPlace ||
        std::ranges::count(Each.SubjectPlace->Steps, ir::Step::Way::Row,
                           &ir::Step::Kind) == 0)
      Fewer->insert(Each);
  Settings Plain = Mode;
  Plain.Assumes = !Fewer->empty() && areFew(*Fewer);
  Plain.OnlyAssuming = Plain.Assumes ? Fewer : nullptr;
  return contractForClaims(Runs, Plain, Options);
}

/// Hands up what callees assert, as far as that costs no other claim.
static Attempt &keepAssertions(Attempts &Runs, Attempt &First,
                               const ContractOptions &Options) {
  Attempt *Best = &First;
  auto Try = [&](std::vector<ir::Form> More) {
    More.insert(More.begin(), Best->Conditions.begin(), Best->Conditions.end());
    More = withoutImplied(std::move(More));
    if (More.size() > budget::MostConditions)
      return false;
    Attempt &Other = Runs.run(First.Run.Mode, std::move(More));
    if (Other.failures() > Best->failures() ||
        Other.coverage() < Best->coverage() ||
        Other.brokenAssertions() >= Best->brokenAssertions() ||
        !areFew(Other.contract().Assumptions))
      return false;
    Best = &Other;
    return true;
  };
  for (uint64_t Limit = Runs.work() + First.Run.Mode.Budget;
       Best->brokenAssertions() > 0 && Runs.work() < Limit;) {
    std::vector<ir::Form> More =
        abduce(*Best, Aim::KeptAssertions, Options.OnlyTrusted);
    if (More.empty() || !Try(std::move(More)))
      break;
  }
  return *Best;
}

Attempt &searchContract(Attempts &Runs, const Settings &Mode,
                        const ContractOptions &Options) {
  Attempt &Best = contractForClaims(Runs, Mode, Options);
  return Best.failures() == SIZE_MAX ? Best
                                     : keepAssertions(Runs, Best, Options);
}

} // namespace vintv::prove
