#include "refute/Search.h"

#include "refute/Plans.h"
#include "refute/Promises.h"
#include "refute/Shrink.h"

namespace vintv::refute {

namespace {

/// In steps of the interpreter, for one entry.
struct Budget {
  int64_t Small = 0;
  int64_t Random = 0;
  int64_t Hinted = 0;
  /// For a program that needs many steps whatever its inputs are.
  int64_t LongestRun = 0;
};

/// Where all accesses are proved, only endless recursion is left to find.
constexpr Budget Brief{20000, 15000, 30000, 60000};
constexpr Budget Thorough{100000, 150000, 600000, 1500000};

class Search {
public:
  Search(Runner &Runs, const Budget &Steps, bool StopsAtFirst)
      : Runs(Runs), Steps(Steps), StopsAtFirst(StopsAtFirst) {}

  std::vector<Trial> run(Int FullLength = 0) {
    if (trySmall()) {
      tryFullArray(FullLength, /*HasInputs=*/false);
    } else if (!isInTheDark()) {
      tryRandom();
      tryFarValues();
      tryHinted();
      tryFullArray(FullLength, /*HasInputs=*/true);
    }
    return std::move(Found);
  }

private:
  /// Once there is something to report, less effort goes into finding more.
  bool hasSpent(int64_t Start, int64_t Allowed) const {
    constexpr size_t MostFaults = 12;
    if (Found.size() >= (StopsAtFirst ? 1 : MostFaults))
      return true;
    return Runs.Spent - Start >= (HasFailure ? Allowed / 8 : Allowed);
  }

  /// Whether the runs so far mostly met something unknown, and none came to an
  /// interval function. Larger inputs would fare no better.
  bool isInTheDark() const { return !HasMetInterval && 2 * Lost > Tried; }

  Outcome attempt(const Plan &Chosen, int64_t Limit) {
    Outcome Ran = Runs.run(Chosen, Limit);
    ++Tried;
    Lost += Ran.End == Ending::Abandoned ? 1 : 0;
    HasMetInterval |= Ran.MetInterval;
    Drawn = Runs.drawn();
    for (const std::optional<Fault> *Each : {&Ran.Failure, &Ran.Escape}) {
      if (!*Each || Seen.contains(signatureOf(**Each)))
        continue;
      Trial Failing{Chosen, Drawn, Ran, (*Each)->Kind};
      if (isExcused(Runs, Failing))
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
    int64_t Limit = Steps.Small / 4;
    for (bool IsFirst = true; !Plans.isDone() && !hasSpent(Start, Steps.Small);
         IsFirst = false) {
      const Plan &Next = Plans.next();
      Outcome Ran = attempt(Next, Limit);
      if (IsFirst && Ran.End == Ending::Exhausted)
        Ran = attempt(Next, Steps.LongestRun);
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

  void tryRandom() {
    constexpr int Scales[] = {2, 3, 4, 5, 6, 7, 8, 3, 4, 9, 12, 5, 17, 33};
    int64_t Start = Runs.Spent;
    for (unsigned Number = 0; !hasSpent(Start, Steps.Random); ++Number)
      attempt(planAround(Scales[Number % std::size(Scales)],
                         Number / std::size(Scales)),
              std::max(Steps.Random / 16, ShortestRun));
  }

  void tryHinted() {
    constexpr unsigned Rounds = 12;
    std::vector<Int> Sizes = Runs.Suggested.Sizes;
    int64_t Start = Runs.Spent;
    for (unsigned Number = 0; Number < Rounds; ++Number) {
      for (size_t Index = 0; Index < Sizes.size(); ++Index) {
        if (hasSpent(Start, Steps.Hinted))
          return;
        Outcome Ran = attempt(planAround(Sizes[Index], Number),
                              Steps.Hinted / (HasFailure ? 24 : 3));
        // Larger sizes would only take longer.
        if (Ran.End == Ending::Exhausted)
          Sizes.resize(Index);
      }
    }
  }

  /// A key beyond every element takes a search to one end.
  void tryFarValues() {
    constexpr Int Far = 1'000'000'000;
    int64_t Start = Runs.Spent;
    int64_t Limit = std::max(Steps.Random / 16, ShortestRun);
    for (Int Scale : {3, 8}) {
      Trial Usual{planAround(Scale, 1)};
      Usual.Ran = attempt(Usual.Inputs, Limit);
      Usual.Drawn = Drawn;
      constexpr size_t MostInputs = 24;
      for (const Draw &Each :
           llvm::ArrayRef(Usual.Drawn).take_front(MostInputs))
        for (Int Sign : {1, -1}) {
          if (hasSpent(Start, Steps.Random / 2 + ShortestRun))
            return;
          if (Each.IsCharacter ||
              (Each.Kind != Role::Argument && Each.Kind != Role::Typed))
            continue;
          Plan Varied = Usual.pinned();
          Varied.Fixed[Each.Name] = Sign * Far;
          attempt(Varied, Limit);
        }
    }
  }

  /// A long run is worth its steps where the proof has failed by so little.
  void tryFullArray(Int Length, bool HasInputs) {
    constexpr Int Short = 1000;
    constexpr Int Longest = 1 << 20;
    constexpr int64_t StepsPerElement = 120;
    if (Length < Short || Length > Longest)
      return;
    for (Int Scale : {Length, Length + 1})
      if (HasFailure ||
          attempt(planAround(Scale, 1), StepsPerElement * Length).End ==
              Ending::Exhausted ||
          !HasInputs)
        return;
  }

  Runner &Runs;
  const Budget Steps;
  const bool StopsAtFirst;
  int64_t ShortestRun = 0;
  std::vector<Draw> Drawn;
  std::set<Signature> Seen;
  std::vector<Trial> Found;
  bool HasFailure = false;
  bool HasMetInterval = false;
  size_t Tried = 0;
  size_t Lost = 0;
};

} // namespace

std::vector<Trial> search(Runner &Runs, const Shortfall &Left) {
  return Search(Runs, Left.IsOpen ? Thorough : Brief, /*StopsAtFirst=*/false)
      .run(Left.FullLength);
}

bool failsOnSmallInputs(Runner &Runs) {
  return !Search(Runs, Brief, /*StopsAtFirst=*/true).run().empty();
}

} // namespace vintv::refute
