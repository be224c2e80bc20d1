#include "refute/Shrink.h"

#include "refute/Promises.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

Signature signatureOf(const Fault &Found) {
  if (!Found.Initial)
    return {Found.Kind, Found.Where, Found.EnteringCall, Point(), false};
  // An empty interval may fail at the same place for a cause of its own.
  bool IsEmpty = llvm::all_of(Found.Initial->Ranges, [](const Range &Each) {
    return Each.isKnown() && Each.count() <= 0;
  });
  return {Found.Kind, Found.Where, Found.EnteringCall, Found.Initial->Call,
          IsEmpty};
}

namespace {

class Shrinker {
public:
  Shrinker(Runner &Runs, Trial Failing)
      : Runs(Runs), Best(std::move(Failing)), Wanted(signatureOf(Best.fault())),
        Steps(Best.steps()), Limit(Runs.Spent + 150000) {}

  Trial run() {
    for (Pattern Simpler :
         {Pattern::Simplest, Pattern::Ascending, Pattern::Descending}) {
      Plan Regular = Best.pinned();
      Regular.Data = Simpler;
      if (Best.Inputs.Data <= Simpler || accept(std::move(Regular)))
        break;
    }
    constexpr int MostPasses = 3;
    for (int Pass = 0; Pass < MostPasses && improve(); ++Pass) {
    }
    return std::move(Best);
  }

private:
  bool accept(Plan Tried) {
    if (Runs.Spent > Limit)
      return false;
    Trial Next{.Inputs = std::move(Tried), .Kind = Best.Kind};
    Next.Ran = Runs.run(Next.Inputs, Steps);
    const Fault *Found = Next.Ran.fault(Best.Kind);
    if (!Found || signatureOf(*Found) != Wanted)
      return false;
    Next.Drawn = Runs.drawn();
    if (isExcused(Runs, Next))
      return false;
    Best = std::move(Next);
    return true;
  }

  /// A guard may tie inputs together, such as two sizes, so equal ones also
  /// move as one.
  bool acceptValue(const Draw &Input, Int From, Int To) {
    Plan Alone = Best.pinned();
    Plan Together = Alone;
    Alone.Fixed[Input.Name] = To;
    unsigned Equals = 0;
    for (const Draw &Each : Best.Drawn) {
      if (!Input.isData() && !Each.isData() && Each.Chosen == From) {
        Together.Fixed[Each.Name] = To;
        ++Equals;
      }
    }
    return accept(std::move(Alone)) ||
           (Equals > 1 && accept(std::move(Together)));
  }

  bool simplify(const Draw &Input) {
    Int Simplest = nthSimplest(Input, 0, Runs.Suggested).value_or(Input.Least);
    Int Failing = Input.Chosen;
    if (Failing == Simplest)
      return false;
    if (acceptValue(Input, Failing, Simplest))
      return true;
    if (Input.IsCharacter)
      return false;
    // Small values one by one, since a fault may depend on their parity.
    constexpr Int FewValues = 8;
    int Direction = Failing > Simplest ? 1 : -1;
    Int Passing = Simplest;
    while (magnitude(Passing - Simplest) < FewValues &&
           Passing + Direction != Failing) {
      Passing += Direction;
      if (acceptValue(Input, Failing, Passing))
        return true;
    }
    while (magnitude(Failing - Passing) > 1) {
      Int Middle = (Failing + Passing) / 2;
      (acceptValue(Input, Failing, Middle) ? Failing : Passing) = Middle;
    }
    return Failing != Input.Chosen;
  }

  bool improve() {
    constexpr size_t MostInputs = 48;
    bool IsBetter = false;
    for (size_t Index = 0; Index < std::min(Best.Drawn.size(), MostInputs);
         ++Index)
      IsBetter |= simplify(Draw(Best.Drawn[Index]));
    return IsBetter;
  }

  Runner &Runs;
  Trial Best;
  const Signature Wanted;
  const int64_t Steps;
  const int64_t Limit;
};

} // namespace

Trial shrink(Runner &Runs, Trial Failing) {
  return Shrinker(Runs, std::move(Failing)).run();
}

} // namespace vintv::refute
