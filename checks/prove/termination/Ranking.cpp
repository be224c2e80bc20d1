#include "prove/termination/Ranking.h"

#include "ir/CallGraph.h"
#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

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

  AnalysisContext &Run;
  ir::FunctionId Owner;
  std::vector<Transition> Steps;
  Symbol FirstPrivate;
  std::vector<RankingFunction> Guesses;
  /// Those that fall on every step, but are not known to have a floor.
  std::vector<const RankingFunction *> Unbounded;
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

bool RankingSearch::search(const State &First) {
  dropStepsOutsideCycles();
  for (const Transition &Each : Steps)
    suggestFrom(Each);
  while (!Steps.empty() &&
         llvm::any_of(Guesses, [&](const RankingFunction &Guess) {
           return dropStepsRankedBy(Guess);
         }))
    dropStepsOutsideCycles();
  if (Steps.empty())
    return true;
  // `while (low != high)` ends if it starts with the two in order.
  for (const RankingFunction *Guess : llvm::ArrayRef(Unbounded).take_front(1))
    if (std::optional<Linear> Start = Guess->valueIn(First);
        Start && !First.Known.entails(*Start))
      Run.Log.add(event::Goal{
          .Wanted = *Start, .Known = First.Known, .IsOptional = true});
  return false;
}

bool terminates(AnalysisContext &Run, ir::FunctionId Owner, const State &First,
                std::vector<Transition> Steps, Symbol FirstPrivate) {
  return RankingSearch(Run, Owner, std::move(Steps), FirstPrivate)
      .search(First);
}

} // namespace vintv::prove
