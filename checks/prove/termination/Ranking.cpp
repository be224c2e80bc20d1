#include "prove/termination/Ranking.h"

#include "ir/CallGraph.h"
#include "prove/Budgets.h"
#include "prove/termination/Conditions.h"

#include "llvm/ADT/STLExtras.h"

#include <deque>

namespace vintv::prove {

namespace {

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

bool RankingSearch::search(const State &First) {
  dropStepsOutsideCycles();
  for (const Transition &Each : Steps)
    suggestFrom(Each);
  const std::vector<Transition> All = Steps;
  if (dropRankedSteps())
    return true;
  const std::vector<Transition> Left = Steps;
  TerminationConditions Conditions(Run, First, Guesses, FirstPrivate);
  if (!Unbounded.empty())
    Conditions.askForOrder(*Unbounded.front());
  Conditions.askForStrides(Left);
  Conditions.askForThresholds(Left);
  Conditions.askForNoWrapAround(All);
  if (!Unbounded.empty())
    return false;
  auto Phase = llvm::find_if(Guesses, [&](const RankingFunction &Guess) {
    return splitIntoPhases(Guess);
  });
  if (Phase == Guesses.end())
    return false;
  if (dropRankedSteps())
    return true;
  Conditions.askForLimitOnRing(*Phase, Left);
  return false;
}

bool terminates(AnalysisContext &Run, ir::FunctionId Owner, const State &First,
                std::vector<Transition> Steps, Symbol FirstPrivate) {
  return RankingSearch(Run, Owner, std::move(Steps), FirstPrivate)
      .search(First);
}

} // namespace vintv::prove
