#include "refute/search/Explorer.h"

#include "refute/interpreter/Arithmetic.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void Explorer::attach(MachineState &State, const IntervalTracker &) {
  State.Observers.add(*this);
  Stack = &State.Stack;
  Heap = &State.Heap;
  HasReached = false;
  Comparisons.clear();
}

void Explorer::cover(uint64_t Outcome) {
  Point Where = Stack->here();
  IsNew |= Covered
               .insert((uint64_t{Where.Function} << 32) +
                       (uint64_t{Where.Index} << 2) + Outcome)
               .second;
}

void Explorer::onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                         const ConcreteValue &Right) {
  cover(1 + threeWay(Left.Number, Right.Number));
  if ((Left.From | Right.From) != 0 && Left.Kind == Right.Kind &&
      !Left.isFloat())
    Comparisons.push_back(
        {&Step, Left.From | Right.From, Right.Number - Left.Number});
}

/// An index is as good as compared with a size that is fixed.
void Explorer::onAccess(AccessEvent &Access) {
  noteArrival();
  const Block &Cells = (*Heap)[Access.Pointer.Block];
  if (Access.Element.From != 0 && Cells.hasEnd() && Cells.SizeFrom == 0)
    Comparisons.push_back(
        {&Access.Step, Access.Element.From, Cells.Size - Access.position()});
}

void Explorer::onBranch(const ConcreteValue &Condition) {
  noteArrival();
  cover(Condition.Number != 0 ? 1 : 0);
}

/// The most promising first.
llvm::SmallVector<Int, 16> Explorer::valuesFor(const Draw &Input) const {
  llvm::SmallVector<Int, 16> Values;
  auto Add = [&](std::initializer_list<Int> More) {
    for (Int Each : More)
      if (Each != Input.Chosen && Input.Least <= Each && Each <= Input.Most &&
          !llvm::is_contained(Values, Each))
        Values.push_back(Each);
  };
  Add({Input.Chosen + 1, Input.Chosen - 1, 0});
  llvm::SmallVector<const ir::Instruction *> Used;
  for (const Comparison &Each : llvm::reverse(Comparisons)) {
    if (Used.size() == (Input.isData() ? 1 : budget::MostComparands))
      break;
    if ((Each.From & Input.Mark) == 0 || llvm::is_contained(Used, Each.Step))
      continue;
    Used.push_back(Each.Step);
    // The input may be on either side. A large size takes steps, and no more.
    for (Int Equal :
         {Input.Chosen + Each.Difference, Input.Chosen - Each.Difference})
      if (Equal >= -1 || !Input.isData())
        Add({Equal, Equal + 1, Equal - 1});
  }
  Add({1, 2});
  if (Input.IsCharacter)
    Add({'a', 'b'});
  if (!Input.isSize())
    Add({-1, budget::FarKey});
  if (Input.IsReal)
    Add({Half, Huge, Infinity, MinusInfinity});
  return Values;
}

void Explorer::addVariations(const FailingRun &Made, Filter MayVary) {
  std::vector<Candidate> New;
  size_t Varied[2] = {};
  std::vector<std::pair<StableId, Int>> Changes;
  for (const Draw &Each : llvm::reverse(Made.Drawn)) {
    // An input that no value carries may have steered the run all the same.
    bool Matters = Each.Mark == 0 || Each.IsLength ||
                   (Each.Mark & Made.Ran.Deciding) != 0 ||
                   Made.Ran.End == Ending::Inadmissible;
    if (!Matters || !MayVary(Each) ||
        ++Varied[Each.isData() ? 1 : 0] > budget::MostVariedInputs)
      continue;
    for (Int Value : valuesFor(Each)) {
      New.push_back({Made.Inputs});
      New.back().Inputs.Fixed[Each.Name] = Value;
      Changes.emplace_back(Each.Name, Value);
    }
  }
  // What has got a small run this far may take a larger one further.
  for (Int Scale : {2, 3})
    if (Watched.empty() && !Made.Inputs.Fixed.empty() &&
        Made.Inputs.Scale != Scale) {
      New.push_back({Made.Inputs});
      New.back().Inputs.Scale = Scale;
    }
  if (!Changes.empty())
    Kept.emplace_back(Made.Inputs, std::move(Changes));
  // The seeds go first, and then the runs that have come furthest.
  Waiting.insert(
      llvm::find_if(Waiting,
                    [](const Candidate &Each) { return !Each.IsSeed; }),
      std::make_move_iterator(New.begin()), std::make_move_iterator(New.end()));
}

InputPlan Explorer::nextMix() {
  StableId Random = mix(++Mixes, 0);
  // The later runs have come further.
  const auto &[Base, Changes] =
      Kept[std::max(Random % Kept.size(), mix(Random, 1) % Kept.size())];
  InputPlan Mixed = Base;
  for (uint64_t Count = 0; Count < 2 + (Mixes % 2); ++Count) {
    auto [Name, Value] = Changes[mix(Random, Count + 2) % Changes.size()];
    Mixed.Fixed[Name] = Value;
  }
  return Mixed;
}

void Explorer::explore(int64_t Steps, int64_t StepsPerRun, Filter MayVary,
                       Visitor Visit) {
  // A variation that goes on much longer than any other run is seldom of use.
  int64_t Usual = budget::SpareSteps;
  for (int64_t Spent = 0; Spent < Steps;) {
    if (Waiting.empty() && Mixes >= Kept.size() * budget::MixesPerKeptRun)
      return;
    if (Waiting.empty())
      Waiting.push_back({nextMix()});
    Candidate Next = std::move(Waiting.front());
    Waiting.pop_front();
    IsNew = false;
    FailingRun Made{std::move(Next.Inputs)};
    Made.Ran = Runs.run(
        Made.Inputs, Next.IsSeed ? StepsPerRun : std::min(StepsPerRun, Usual),
        Recording::Plain, this);
    if (Made.Ran.End != Ending::Exhausted)
      Usual = std::max(Usual, 2 * Made.Ran.Steps);
    Made.Drawn = Runs.drawn();
    Spent += Made.Ran.Steps;
    if (Next.IsSeed && IsNew && Made.Ran.End == Ending::Exhausted &&
        Watched.empty() && !Made.Inputs.TakesShortCuts) {
      Waiting.push_front({Made.Inputs, /*IsSeed=*/true});
      Waiting.front().Inputs.TakesShortCuts = true;
    }
    if (IsNew || Next.IsSeed)
      addVariations(Made, MayVary);
    if (Visit(Made))
      return;
  }
}

} // namespace vintv::refute
