#include "advise/Trials.h"

#include "advise/Budgets.h"
#include "refute/search/Plans.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

/// Elements lie around it where there is no key. It is a letter, and is far
/// from any index or count.
constexpr Int UsualElement = 'm';

static unsigned samplesFor(size_t Length, size_t Plans) {
  return std::max<size_t>(
      std::min(budget::TrialSamples / Plans,
               budget::SampledPairs / ((Length * Length) + 1)),
      budget::FewestSamplesPerPlan);
}

Trials::Trials(Runner &Runs, const Counterexample &Example,
               const Activation &Call, int64_t StepsPerRun)
    : Runs(Runs), Probe(Call.Callee, Call.Call, budget::ComparedMemory,
                        budget::DeepestTrialCall),
      StepsPerRun(StepsPerRun) {
  int64_t Limit = Runs.Spent + budget::TrialStepsOfCall;
  choosePlans(Example);
  completeKeys();
  if (!Main || (!Use.Orders && !Use.HasKey && !Use.Writes))
    return;
  for (auto [Number, Plan] : llvm::enumerate(Plans)) {
    size_t Start = All.size();
    for (TrialData &Data : trialData(
             Plan.Length, Plan.Key.value_or(UsualElement), Plan.Key.has_value(),
             samplesFor(Plan.Length, Plans.size()))) {
      // The first list is for the main sequence.
      if (*Main % 2 == 1)
        std::swap(Data[0], Data[1]);
      All.push_back(run(Plan.Inputs, std::move(Data)));
      All.back().Plan = Number;
      noteUse(All.back().Seen);
      if (Runs.Spent > Limit) {
        IsComplete = false;
        return;
      }
    }
    // Where all go out of bounds, the sizes or the ends break the contract.
    auto OfPlan = llvm::drop_begin(All, Start);
    if (llvm::any_of(OfPlan,
                     [](const Trial &Each) { return Each.Seen.HasReturned; }))
      for (Trial &Each : OfPlan)
        Each.IsStuck |= Each.IsOutOfBounds;
  }
  chooseWindows(!Call.Call.exists());
}

Trial Trials::run(const InputPlan &Inputs, TrialData Data) {
  Probe.Elements = std::move(Data);
  RunResult Ran = Runs.run(Inputs, StepsPerRun, Recording::Plain, &Probe);
  bool IsStuck = Ran.End == Ending::Exhausted || Ran.End == Ending::Abandoned ||
                 Ran.fault(FaultKind::NoProgress);
  bool IsRefused = Ran.End == Ending::Stopped && !Probe.Seen.HasReturned;
  return {.Data = std::move(Probe.Elements),
          .Seen = std::move(Probe.Seen),
          .IsStuck = IsStuck,
          .IsOutOfBounds = Ran.fault(FaultKind::OutOfBounds) != nullptr,
          .IsRefused = IsRefused};
}

Trial Trials::repeat(const Trial &Earlier) {
  Trial Again = run(Plans[Earlier.Plan].Inputs, Earlier.Data);
  Again.Plan = Earlier.Plan;
  Again.Window = Earlier.Window;
  return Again;
}

const ProbedSequence *Trials::mainOf(const ProbedCall &Seen) const {
  return Main && *Main < Seen.Sequences.size() ? &Seen.Sequences[*Main]
                                               : nullptr;
}

void Trials::noteUse(const ProbedCall &Seen) {
  Use.Orders |= Seen.Orderings > 0;
  Use.HasKey |= Seen.Key.has_value();
  Use.LooksUp |= Seen.Key && !Seen.IsKeyLiteral;
  if (Seen.OtherElement) {
    const ir::Type &Element = Runs.Analyzed.Code.Types[*Seen.OtherElement];
    Use.ComparesOthers |=
        Element.isSequence() && Element.Kind != ir::TypeKind::String
            ? Seen.Key && !Seen.IsKeyLiteral
            : Seen.Orderings > 0 || Seen.Key || !Element.isPointer();
  }
  if (!Seen.First)
    return;
  const std::vector<Int> &Given = Seen.Sequences[*Seen.First].Before;
  Use.Overwrites |= Seen.Sequences[*Seen.First].IsWritten;
  size_t Elements = 0;
  for (const ProbedSequence &Each : Seen.Sequences) {
    Use.Writes |= Each.IsWritten;
    if (Each.Touched)
      Elements += Each.Touched->second - Each.Touched->first + 1;
    for (auto [At, Element] : llvm::enumerate(Each.After))
      Use.Moves |= (At >= Each.Before.size() || Element != Each.Before[At]) &&
                   llvm::is_contained(Given, Element);
  }
  Use.IsOnePass &= Seen.Orderings <= Elements;
}

/// Elements below any key take a search to the far end, and falling ones keep
/// a sort busy.
std::optional<Trials::TrialPlan> Trials::explore(InputPlan Inputs) {
  std::vector<Int> Falling;
  for (Int At = 0; At < budget::ComparedMemory.Cells; ++At)
    Falling.push_back(UsualElement - At);
  TrialPlan Plan{std::move(Inputs)};
  for (const std::vector<Int> &Data : {Falling, {-UsualElement}}) {
    ProbedCall Seen = run(Plan.Inputs, {Data}).Seen;
    if (!Seen.WasMade)
      return std::nullopt;
    noteUse(Seen);
    Main = Main ? Main : Seen.First;
    // The start of a search for the least or the greatest is no key.
    if (Seen.Key && magnitude(*Seen.Key) < INT16_MAX) {
      Plan.Key = Seen.Key;
      MayBeKey.resize(Seen.Numbers.size(), true);
      for (auto [Place, Number] : llvm::enumerate(Seen.Numbers))
        MayBeKey[Place] = MayBeKey[Place] && Number == *Seen.Key;
    }
    Plan.Numbers = Seen.Numbers;
    Plan.Signature.clear();
    for (const ProbedSequence &Each : Seen.Sequences) {
      auto [First, Last] = Each.Interval.value_or(Positions(0, -1));
      llvm::append_values(Plan.Signature, Each.Before.size(), First, Last);
      // One more, in case the last element is overlooked.
      Int Reach = std::max(Last, Each.Touched ? Each.Touched->second : -1) + 2;
      Int Size = Each.Before.size();
      bool IsShort = Each.IsWhole && Size <= budget::LongestWholeTrial;
      if (&Each == mainOf(Seen))
        Plan.Length =
            std::max<Int>(Plan.Length, IsShort ? Size : std::min(Reach, Size));
    }
    if (!Seen.Key && !Seen.Numbers.empty())
      Plan.Signature.push_back(Seen.Numbers.back());
  }
  Plan.Signature.push_back(Plan.Length);
  return Plan;
}

void Trials::choosePlans(const Counterexample &Example) {
  std::set<std::vector<Int>> Known;
  auto Keep = [&](std::vector<TrialPlan> Found) {
    llvm::stable_sort(Found, [](const TrialPlan &Left, const TrialPlan &Right) {
      return Left.Length > Right.Length;
    });
    size_t Most = Plans.size() + budget::TrialPlansPerScale;
    for (TrialPlan &Each : Found)
      if (Plans.size() < Most && Known.insert(Each.Signature).second)
        Plans.push_back(std::move(Each));
  };
  // The largest first, since it shows best which sequence is the main one.
  for (Int Scale : llvm::reverse(budget::TrialScales)) {
    std::vector<TrialPlan> Found;
    for (unsigned Number = 0;
         Number < budget::PlansPerScale && !Example.Drawn.empty(); ++Number) {
      if (std::optional<TrialPlan> Plan = explore(planAround(Scale, Number)))
        Found.push_back(std::move(*Plan));
      // With one size and nothing else to choose, all plans are alike.
      auto Chosen = llvm::make_filter_range(
          Runs.drawn(), [](const Draw &Each) { return !Each.isData(); });
      if (llvm::hasSingleElement(Chosen) && Chosen.begin()->isSize())
        break;
    }
    Keep(std::move(Found));
  }
  if (std::optional<TrialPlan> Plan = explore(Example.Inputs))
    Keep({std::move(*Plan)});
}

/// A search that overlooks a lone element never shows its key at that size.
void Trials::completeKeys() {
  size_t Place = llvm::find(MayBeKey, true) - MayBeKey.begin();
  for (TrialPlan &Each : Plans)
    if (!Each.Key && Place < std::min(MayBeKey.size(), Each.Numbers.size()))
      Each.Key = Each.Numbers[Place];
}

/// The window must not follow from what the edited code touches alone, or a
/// repair that skips an element would be right about the others.
void Trials::chooseWindows(bool IsEntry) {
  std::map<size_t, Positions> Touched;
  for (const Trial &Each : All)
    if (const ProbedSequence *Used = mainOf(Each.Seen); Used && Used->Touched) {
      Positions &Hull =
          Touched.try_emplace(Each.Plan, *Used->Touched).first->second;
      Hull = {std::min(Hull.first, Used->Touched->first),
              std::max(Hull.second, Used->Touched->second)};
    }

  IsOnWhole = true;
  // By argument, whether it may be the number of elements.
  std::vector<bool> Counts;
  for (const Trial &Each : All) {
    const ProbedSequence *Used = mainOf(Each.Seen);
    if (!Used || !Touched.contains(Each.Plan))
      continue;
    auto [First, Last] = Touched[Each.Plan];
    Int Size = Used->Before.size();
    Int Missed = Size - (Last - First + 1);
    // An entry's interval is drawn, and means just what it says.
    IsOnWhole &= Used->IsWhole && !(IsEntry && Used->Interval) &&
                 (Missed <= 2 || 3 * Missed <= Size);
    Counts.resize(Each.Seen.Numbers.size(), true);
    for (auto [Place, Number] : llvm::enumerate(Each.Seen.Numbers))
      Counts[Place] = Counts[Place] && Last < Number && Number <= Last + 2;
  }
  size_t Count = llvm::find(Counts, true) - Counts.begin();

  for (Trial &Each : All) {
    const ProbedSequence *Used = mainOf(Each.Seen);
    if (!Used)
      continue;
    if (IsOnWhole)
      Each.Window = {0, Int(Used->Before.size()) - 1};
    else if (Used->Interval)
      Each.Window = Used->Interval;
    else if (Count < std::min(Counts.size(), Each.Seen.Numbers.size()))
      Each.Window = {0, Each.Seen.Numbers[Count] - 1};
  }
}

std::optional<CallResult> Trials::resultOf(const Trial &Made) const {
  const ProbedSequence *Used = mainOf(Made.Seen);
  if (!Used || !Made.Window)
    return std::nullopt;
  auto [First, Last] = *Made.Window;
  if (First < 0 || Last + 1 < First || Last >= Int(Used->Before.size()))
    return std::nullopt;
  auto InWindow = [&](llvm::ArrayRef<Int> Elements) {
    return IsOnWhole || Last >= Int(Elements.size())
               ? Elements.vec()
               : Elements.slice(First, Last - First + 1).vec();
  };
  CallResult Result{
      .Before = InWindow(Used->Before),
      .After = InWindow(Used->After),
      .Start = First,
      .Returned = Made.Seen.Returned,
      .Key = Made.Seen.Key.value_or(Plans[Made.Plan].Key.value_or(0)),
      .Rank = Made.Seen.Numbers.empty() ? 0 : Made.Seen.Numbers.back()};
  for (const ProbedSequence &Each : Made.Seen.Sequences)
    if (&Each != Used)
      (Each.IsWritten ? Result.Outputs : Result.Sources)
          .push_back(Each.IsWritten ? Each.After : Each.Before);
  return Result;
}

} // namespace vintv::advise
