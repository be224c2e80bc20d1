#include "refute/search/Search.h"

#include "refute/search/LocalSearch.h"
#include "refute/search/Plans.h"
#include "refute/search/Shrink.h"
#include "refute/triage/Spurious.h"

namespace vintv::refute {

namespace {

class Search {
public:
  Search(Runner &Runs, const budget::SearchSteps &Steps, bool StopsAtFirst,
         llvm::ArrayRef<Point> LeftOut = {})
      : Runs(Runs), Steps(Steps), StopsAtFirst(StopsAtFirst), LeftOut(LeftOut) {
  }

  SearchResult run(Int FullLength = 0) {
    if (trySmall()) {
      tryFullArray(FullLength, /*HasInputs=*/false);
    } else if (!isHopeless()) {
      tryCountermodels();
      tryRandom();
      tryFarValues();
      tryHinted();
      tryFullArray(FullLength, /*HasInputs=*/true);
    }
    return {std::move(Found), IsCutShort && !HasFailure};
  }

private:
  /// Once there is something to report, less effort goes into finding more.
  bool hasSpent(int64_t Start, int64_t Allowed) const {
    if (Found.size() >= (StopsAtFirst ? 1 : budget::MostFaults))
      return true;
    return Runs.Spent - Start >=
           (HasFailure ? Allowed / budget::ShareAfterFailure : Allowed);
  }

  /// Whether the runs so far mostly met something unknown, and none came to an
  /// interval function. Larger inputs would fare no better.
  bool isHopeless() const { return !HasMetInterval && 2 * Abandoned > Tried; }

  /// A run that is too long is made again with short cuts.
  RunResult attemptLong(InputPlan Chosen, int64_t Limit) {
    RunResult Ran = attempt(Chosen, Limit);
    if (Ran.End != Ending::Exhausted)
      return Ran;
    Chosen.TakesShortCuts = true;
    RunResult Short = attempt(Chosen, std::min(Limit, Steps.Small));
    return Short.Failure || Short.endsWell() ? Short : Ran;
  }

  RunResult attempt(InputPlan Chosen, int64_t Limit) {
    Chosen.LeftOut = LeftOut;
    RunResult Ran = Runs.run(Chosen, Limit);
    ++Tried;
    Abandoned += Ran.End == Ending::Abandoned ? 1 : 0;
    HasMetInterval |= Ran.MetInterval;
    Drawn = Runs.drawn();
    for (const std::optional<Fault> *Each : {&Ran.Failure, &Ran.Escape}) {
      if (!*Each || Seen.contains(signatureOf(**Each)))
        continue;
      FailingRun Failing{Chosen, Drawn, Ran, (*Each)->Kind};
      if (isSpurious(Runs, Failing))
        continue;
      Seen.insert(signatureOf(**Each));
      HasFailure |= Failing.Kind != FaultKind::Escape;
      Found.push_back(std::move(Failing));
    }
    return Ran;
  }

  /// Whether these were all the runs that there are.
  bool trySmall() {
    SmallPlans Plans(Runs.Suggested);
    int64_t Start = Runs.Spent;
    int64_t Limit = Steps.Small / budget::ShareOfSmallRun;
    for (bool IsFirst = true; !Plans.isDone() && !hasSpent(Start, Steps.Small);
         IsFirst = false) {
      const InputPlan &Next = Plans.next();
      RunResult Ran = attempt(Next, Limit);
      if (IsFirst && Ran.End == Ending::Exhausted)
        Ran = attemptLong(Next, Steps.LongestRun);
      IsCutShort |= IsFirst && Ran.End == Ending::Exhausted;
      if (IsFirst && Ran.End != Ending::Exhausted) {
        ShortestRun = 2 * Ran.Steps;
        Limit = std::max(Limit, ShortestRun);
      }
      if (IsFirst && Drawn.empty())
        return true;
      Plans.learn(Ran, Drawn);
    }
    return false;
  }

  void tryCountermodels() {
    int64_t Start = Runs.Spent;
    for (const InputPlan &Each : plansFromCountermodels(Runs))
      if (!hasSpent(Start, Steps.Hinted))
        attemptLong(Each, Steps.Hinted / budget::ShareOfHintedRun);
  }

  void tryRandom() {
    using budget::RandomScales;
    int64_t Start = Runs.Spent;
    for (unsigned Number = 0; !hasSpent(Start, Steps.Random); ++Number)
      attempt(planAround(RandomScales[Number % std::size(RandomScales)],
                         Number / std::size(RandomScales)),
              std::max(Steps.Random / budget::ShareOfRandomRun, ShortestRun));
  }

  void tryHinted() {
    std::vector<Int> Sizes = Runs.Suggested.Sizes;
    int64_t Start = Runs.Spent;
    for (unsigned Number = 0; Number < budget::PlansPerHintedSize; ++Number) {
      for (size_t Index = 0; Index < Sizes.size(); ++Index) {
        if (hasSpent(Start, Steps.Hinted))
          return;
        RunResult Ran =
            attempt(planAround(Sizes[Index], Number),
                    Steps.Hinted / budget::ShareOfHintedRun /
                        (HasFailure ? budget::ShareAfterFailure : 1));
        // Larger sizes would only take longer.
        if (Ran.End == Ending::Exhausted)
          Sizes.resize(Index);
      }
    }
  }

  /// A key beyond every element takes a search to one end.
  void tryFarValues() {
    int64_t Start = Runs.Spent;
    int64_t Limit =
        std::max(Steps.Random / budget::ShareOfRandomRun, ShortestRun);
    for (Int Scale : budget::FarValueScales) {
      FailingRun Usual{planAround(Scale, 1)};
      Usual.Ran = attempt(Usual.Inputs, Limit);
      Usual.Drawn = Drawn;
      for (const Draw &Each :
           llvm::ArrayRef(Usual.Drawn).take_front(budget::MostFarInputs))
        for (Int Sign : {1, -1}) {
          if (hasSpent(Start, Steps.Random / 2 + ShortestRun))
            return;
          if (Each.IsCharacter || (Each.Kind != InputRole::Argument &&
                                   Each.Kind != InputRole::Typed))
            continue;
          InputPlan Varied = Usual.pinned();
          Varied.Fixed[Each.Name] = Sign * budget::FarValue;
          attempt(Varied, Limit);
        }
    }
  }

  /// A long run is worth its steps where the proof has failed by so little.
  void tryFullArray(Int Length, bool HasInputs) {
    if (Length < budget::ShortestFullArray)
      return;
    for (Int Scale : {Length, Length + 1}) {
      if (!HasFailure)
        attemptLong(planAround(Scale, 1), Steps.LongestRun);
      if (HasFailure || Length > budget::LongestFullArray)
        return;
      IsCutShort =
          attempt(planAround(Scale, 1), budget::StepsPerElement * Length).End ==
          Ending::Exhausted;
      if (IsCutShort || !HasInputs)
        return;
    }
  }

  Runner &Runs;
  const budget::SearchSteps Steps;
  const bool StopsAtFirst;
  const llvm::ArrayRef<Point> LeftOut;
  bool IsCutShort = false;
  int64_t ShortestRun = 0;
  std::vector<Draw> Drawn;
  std::set<FaultSignature> Seen;
  std::vector<FailingRun> Found;
  bool HasFailure = false;
  bool HasMetInterval = false;
  size_t Tried = 0;
  size_t Abandoned = 0;
};

} // namespace

SearchResult search(Runner &Runs, const ProofGap &Gap,
                    llvm::ArrayRef<Point> LeftOut) {
  return Search(Runs, Gap.IsOpen ? budget::Thorough : budget::Brief,
                /*StopsAtFirst=*/false, LeftOut)
      .run(Gap.FullLength);
}

bool failsOnSmallInputs(Runner &Runs) {
  if (Runs.IsUnderconstrained)
    return !searchLocally(Runs, budget::SettledExploration, [](const Fault &) {
              return false;
            }).empty();
  return !Search(Runs, budget::Brief, /*StopsAtFirst=*/true)
              .run()
              .Failing.empty();
}

} // namespace vintv::refute
