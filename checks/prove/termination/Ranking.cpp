#include "prove/termination/Ranking.h"

#include "ir/CallGraph.h"
#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

#include <deque>

namespace vintv::prove {

namespace {

/// A sum of cells, and of numbers that stay the same.
struct RankingFunction {
  std::map<CellKey, int64_t> Cells;
  Linear Fixed;

  bool operator==(const RankingFunction &) const = default;
  std::optional<Linear> valueIn(const State &Path) const {
    Linear Sum = Fixed;
    for (auto [Name, Factor] : Cells) {
      Value Held = Path.get(Name);
      if (!Held.isInteger() && !Held.isPointer())
        return std::nullopt;
      Sum = Sum.plus(Held.Number, Factor);
    }
    return Sum.isModest() ? std::optional(Sum) : std::nullopt;
  }
};

class RankingSearch {
public:
  RankingSearch(AnalysisContext &Run, ir::FunctionId Owner,
                std::vector<Transition> Steps, Symbol FirstPrivate)
      : Run(Run), Owner(Owner), Steps(std::move(Steps)),
        FirstPrivate(FirstPrivate) {}

  bool search(const State &First);

private:
  void suggest(RankingFunction Guess);
  void suggestFrom(const Transition &Step);
  void dropStepsOutsideCycles();
  bool dropStepsRankedBy(const RankingFunction &Guess);
  bool dropRankedSteps();
  bool splitIntoPhases(const RankingFunction &Guess);
  void askForOrder(const State &First);
  void askForStrides();
  void askForNoWrapAround(const State &First);
  void askForLimitOnRing(const RankingFunction &Distance, const State &First);

  AnalysisContext &Run;
  ir::FunctionId Owner;
  std::vector<Transition> Steps;
  Symbol FirstPrivate;
  std::vector<RankingFunction> Guesses;
  /// Those that fall on every step, but are not known to have a floor.
  std::vector<const RankingFunction *> Unbounded;
  /// The states of the steps that were split into phases.
  std::deque<State> Narrowed;
};

} // namespace

void RankingSearch::suggest(RankingFunction Guess) {
  Guess.Fixed = Guess.Fixed.withoutConstant();
  if (!Guess.Cells.empty() && Guesses.size() < budget::MostRankings &&
      !llvm::is_contained(Guesses, Guess))
    Guesses.push_back(std::move(Guess));
}

void RankingSearch::suggestFrom(const Transition &Step) {
  std::map<Symbol, CellKey> Variables;
  std::vector<CellKey> Moving;
  for (const Cell &Each : Step.Before->Cells) {
    const Linear &Number = Each.Held.Number;
    if (Number.Terms.size() != 1 || Number.Terms[0].Name < FirstPrivate ||
        Each.Name.isCounter())
      continue;
    Variables.emplace(Number.Terms[0].Name, Each.Name);
    if (Step.After->get(Each.Name).Number != Number &&
        Moving.size() < budget::MostRankedVariables)
      Moving.push_back(Each.Name);
  }
  for (const Linear &Condition :
       llvm::reverse(Step.After->Known.conditions())) {
    RankingFunction Guess;
    bool IsAtStart = llvm::all_of(Condition.Terms, [&](Linear::Term Term) {
      if (auto Found = Variables.find(Term.Name); Found != Variables.end())
        Guess.Cells[Found->second] = Term.Factor;
      else
        Guess.Fixed = Guess.Fixed.plus(Linear::of(Term.Name), Term.Factor);
      return Term.Name < FirstPrivate || Variables.contains(Term.Name);
    });
    if (IsAtStart && llvm::any_of(Moving, [&](CellKey Name) {
          return Guess.Cells.contains(Name);
        }))
      suggest(std::move(Guess));
  }
  for (CellKey One : Moving) {
    suggest({{{One, 1}}});
    suggest({{{One, -1}}});
    for (CellKey Other : llvm::make_second_range(Variables))
      if (Other != One) {
        suggest({{{One, 1}, {Other, -1}}});
        suggest({{{One, -1}, {Other, 1}}});
      }
  }
}

/// Such a step is taken once at most.
void RankingSearch::dropStepsOutsideCycles() {
  ir::CallGraph::Edges Next;
  for (const Transition &Each : Steps) {
    Next.resize(std::max<size_t>({Next.size(), Each.From + 1, Each.To + 1}));
    Next[Each.From].push_back(Each.To);
  }
  ir::CallGraph Graph(std::move(Next));
  llvm::erase_if(Steps, [&](const Transition &Each) {
    return !Graph.areInOneCycle(Each.From, Each.To);
  });
}

/// If no step raises the function, those that lower it from above a floor are
/// taken only so often.
bool RankingSearch::dropStepsRankedBy(const RankingFunction &Guess) {
  // A lower floor would be that of a type, which only an overflow would reach.
  constexpr Int Floor = -(Int(1) << 30);
  struct Effect {
    Linear Start;
    Linear Fall;
    bool Falls = false;
    Int Least = 0;
  };
  std::vector<Effect> Effects;
  for (const Transition &Each : Steps) {
    std::optional<Linear> Before = Guess.valueIn(*Each.Before);
    std::optional<Linear> After = Guess.valueIn(*Each.After);
    if (!Before || !After ||
        !Each.After->Known.entailsExactly(*Before - *After))
      return false;
    Effects.push_back({*Before, *Before - *After});
  }
  for (auto [Each, Made] : llvm::zip_equal(Steps, Effects)) {
    Made.Falls = Each.After->Known.entailsExactly(Made.Fall - 1);
    Made.Least = Each.After->Known.least(Made.Start, Floor);
  }
  auto IsRanked = [](const Effect &Made) {
    return Made.Falls && Made.Least >= Floor;
  };
  if (llvm::all_of(Effects, std::mem_fn(&Effect::Falls)))
    Unbounded.push_back(&Guess);
  if (llvm::none_of(Effects, IsRanked))
    return false;

  std::vector<Transition> Left;
  for (auto [Each, Made] : llvm::zip_equal(Steps, Effects)) {
    LemmaSubject About{.Terminating = Owner};
    Run.addLemma(Each.After->Trail, {Made.Fall - (IsRanked(Made) ? 1 : 0)},
                 About);
    if (IsRanked(Made))
      Run.addLemma(Each.After->Trail, {Made.Start - Made.Least}, About);
    else
      Left.push_back(Each);
  }
  Steps = std::move(Left);
  return true;
}

/// \returns Whether none is left.
bool RankingSearch::dropRankedSteps() {
  dropStepsOutsideCycles();
  while (!Steps.empty() &&
         llvm::any_of(Guesses, [&](const RankingFunction &Guess) {
           return dropStepsRankedBy(Guess);
         }))
    dropStepsOutsideCycles();
  return Steps.empty();
}

/// Where no step starts with the sum at 0, as behind `head != tail`, its sign
/// is a phase. A ring has one before it starts over and one after, and each may
/// have a ranking of its own.
bool RankingSearch::splitIntoPhases(const RankingFunction &Guess) {
  std::vector<Transition> Split;
  std::set<bool> Signs;
  for (const Transition &Each : Steps) {
    std::optional<Linear> Before = Guess.valueIn(*Each.Before);
    std::optional<Linear> After = Guess.valueIn(*Each.After);
    if (!Before || !After)
      return false;
    bool IsAbove = Each.After->Known.entails(*Before - 1);
    if (!IsAbove && !Each.After->Known.entails(-*Before - 1))
      return false;
    Signs.insert(IsAbove);
    for (bool EndsAbove : {false, true})
      if (State Side = *Each.After;
          Run.assume(Side, (EndsAbove ? *After : -*After) - 1))
        Split.push_back({(2 * Each.From) + (IsAbove ? 1 : 0),
                         (2 * Each.To) + (EndsAbove ? 1 : 0), Each.Before,
                         &Narrowed.emplace_back(std::move(Side))});
  }
  if (Signs.size() == 2)
    Steps = std::move(Split);
  return Signs.size() == 2;
}

static void askFor(AnalysisContext &Run, const Linear &Wanted,
                   const State &At) {
  if (!At.Known.entails(Wanted))
    Run.Log.add(
        event::Goal{.Wanted = Wanted, .Known = At.Known, .IsOptional = true});
}

/// `while (low != high)` ends if it starts with the two in order.
void RankingSearch::askForOrder(const State &First) {
  for (const RankingFunction *Guess : llvm::ArrayRef(Unbounded).take_front(1))
    if (std::optional<Linear> Start = Guess->valueIn(First))
      askFor(Run, *Start, First);
}

/// `at += stride` and `at *= 2` get on if what is added is positive.
void RankingSearch::askForStrides() {
  for (const Transition &Each : Steps)
    for (const Cell &Old : Each.Before->Cells) {
      Linear Change = Each.After->get(Old.Name).Number - Old.Held.Number;
      auto IsRanked = [&](const RankingFunction &Guess) {
        std::optional<Linear> Room = Guess.valueIn(*Each.Before);
        return Guess.Cells.contains(Old.Name) && Room &&
               Room->Terms.size() > 1 && Each.After->Known.entails(*Room);
      };
      if (Change.Terms.size() == 1 && Change.Constant == 0 &&
          (Change.Terms[0].Name < FirstPrivate ||
           (Change.Terms[0].Factor > 0 &&
            Old.Held.Number.factorOf(Change.Terms[0].Name) == 1)) &&
          llvm::any_of(Guesses, IsRanked))
        askFor(Run, Linear::of(Change.Terms[0].Name) - 1, *Each.After);
    }
}

/// `(low + high) / 2` lies between unsigned ends that are no larger than sizes.
void RankingSearch::askForNoWrapAround(const State &First) {
  for (const Cell &Each : First.Cells) {
    auto Moves = [&](const Transition &Step) {
      return Step.After->get(Each.Name).Number !=
             Step.Before->get(Each.Name).Number;
    };
    if (Each.Held.isInteger() && !Each.Held.Number.isConstant() &&
        First.Known.entails(Each.Held.Number) && llvm::any_of(Steps, Moves))
      askFor(Run, Linear(MaxSize) - Each.Held.Number, First);
  }
}

/// A ring ends if its limit is among the values that its cursor comes to.
void RankingSearch::askForLimitOnRing(const RankingFunction &Distance,
                                      const State &First) {
  if (Distance.Cells.size() != 1 ||
      magnitude(Distance.Cells.begin()->second) != 1)
    return;
  auto [Cursor, Sign] = *Distance.Cells.begin();
  Linear Limit = Distance.Fixed * -Sign;
  askFor(Run, Limit, First);
  // Each bound on the cursor is tried, and a constant one first.
  std::vector<Linear> Bounds{Linear()};
  for (const RankingFunction &Each : Guesses)
    if (Each.Cells == std::map<CellKey, int64_t>{{Cursor, -1}} &&
        Each.Fixed != Limit)
      Bounds.push_back(Each.Fixed);
  for (const Linear &Bound : Bounds) {
    Int Least = MaxSize;
    for (const Transition &Each : Steps)
      Least = std::min(
          Least, Each.After->Known.least(Bound - Each.After->get(Cursor).Number,
                                         -budget::LargestConstant));
    if (Least >= -budget::LargestConstant)
      return askFor(Run, Bound - Least - Limit, First);
  }
}

bool RankingSearch::search(const State &First) {
  dropStepsOutsideCycles();
  for (const Transition &Each : Steps)
    suggestFrom(Each);
  if (dropRankedSteps())
    return true;
  askForOrder(First);
  askForStrides();
  askForNoWrapAround(First);
  if (!Unbounded.empty())
    return false;
  std::vector<Transition> Left = Steps;
  auto Phase = llvm::find_if(Guesses, [&](const RankingFunction &Guess) {
    return splitIntoPhases(Guess);
  });
  if (Phase == Guesses.end())
    return false;
  if (dropRankedSteps())
    return true;
  Steps = std::move(Left);
  askForLimitOnRing(*Phase, First);
  return false;
}

bool terminates(AnalysisContext &Run, ir::FunctionId Owner, const State &First,
                std::vector<Transition> Steps, Symbol FirstPrivate) {
  return RankingSearch(Run, Owner, std::move(Steps), FirstPrivate)
      .search(First);
}

} // namespace vintv::prove
