#include "refute/search/Shrink.h"

#include "refute/triage/Spurious.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

FaultSignature signatureOf(const Fault &Found) {
  if (!Found.Initial)
    return {Found.Kind, Found.Where, Found.EnteringCall, Point(), false};
  // An empty interval may fail at the same place for a cause of its own.
  bool IsEmpty =
      llvm::all_of(Found.Initial->Ranges, [](const ConcreteInterval &Each) {
        return Each.isKnown() && Each.count() <= 0;
      });
  return {Found.Kind, Found.Where, Found.EnteringCall, Found.Initial->Call,
          IsEmpty};
}

/// Triage has found that the fault comes at ordinary sizes and strides, so the
/// witness should not suggest that it needs one to be 0.
static bool isLessOrdinary(const FailingRun &Next, const FailingRun &Before) {
  auto CountZeros = [](const FailingRun &Run) {
    return llvm::count_if(Run.Drawn, [&](const Draw &Each) {
      return Each.Chosen == 0 && !Each.isData() && !Each.IsLength &&
             (Each.isSize() || (Each.Mark & Run.Ran.Factors) != 0);
    });
  };
  return CountZeros(Next) > CountZeros(Before);
}

namespace {

class Shrinker {
public:
  Shrinker(Runner &Runs, FailingRun Failing)
      : Runs(Runs), Best(std::move(Failing)), Wanted(signatureOf(Best.fault())),
        Steps(Best.steps()), Limit(Runs.Spent + budget::ShrinkSteps) {}

  FailingRun run() {
    for (DataPattern Simpler : {DataPattern::Simplest, DataPattern::Ascending,
                                DataPattern::Descending}) {
      InputPlan Regular = Best.pinned();
      Regular.Data = Simpler;
      if (Best.Inputs.Data <= Simpler || accept(std::move(Regular)))
        break;
    }
    for (int Pass = 0; Pass < budget::ShrinkPasses && improve(); ++Pass) {
    }
    return std::move(Best);
  }

private:
  bool accept(InputPlan Tried) {
    if (Runs.Spent > Limit)
      return false;
    FailingRun Next{.Inputs = std::move(Tried), .Kind = Best.Kind};
    Next.Ran = Runs.run(Next.Inputs, Steps);
    const Fault *Found = Next.Ran.fault(Best.Kind);
    if (!Found || signatureOf(*Found) != Wanted)
      return false;
    Next.Drawn = Runs.drawn();
    if (Runs.IsUnderconstrained
            ? isPlainlySpurious(Runs, Next) || isLessOrdinary(Next, Best)
            : isSpurious(Runs, Next))
      return false;
    Best = std::move(Next);
    return true;
  }

  /// A guard may tie inputs together, such as two sizes, so equal ones also
  /// move as one.
  bool acceptValue(const Draw &Input, Int From, Int To) {
    InputPlan Alone = Best.pinned();
    InputPlan Together = Alone;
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
    int Direction = Failing > Simplest ? 1 : -1;
    Int Passing = Simplest;
    while (magnitude(Passing - Simplest) < budget::ValuesBeforeBisection &&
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
    bool IsBetter = false;
    for (size_t Index = 0;
         Index < std::min(Best.Drawn.size(), budget::MostShrunkInputs); ++Index)
      IsBetter |= simplify(Draw(Best.Drawn[Index]));
    return IsBetter;
  }

  Runner &Runs;
  FailingRun Best;
  const FaultSignature Wanted;
  const int64_t Steps;
  const int64_t Limit;
};

} // namespace

FailingRun shrink(Runner &Runs, const FailingRun &Failing) {
  FailingRun Smallest = Shrinker(Runs, Failing).run();
  // The shrinker has spared itself the costly part of that triage.
  return Runs.IsUnderconstrained && isSpurious(Runs, Smallest) ? Failing
                                                               : Smallest;
}

void findInputsThatMatter(Runner &Runs, FailingRun &Replayed) {
  const int64_t Limit = Runs.Spent + budget::ShrinkSteps;
  const InputPlan Pinned = Replayed.pinned();
  for (NamedInput &Each : Replayed.Ran.Recorded.Named) {
    const Draw &Input = Each.Drawn;
    const Fault &Found = Replayed.fault();
    TaintSet Shape = Found.Ends.FirstEnds | Found.SizeFrom | Found.Index.From;
    if (!Input.isData() && (Input.Mark & Shape) != 0)
      continue;
    auto Cures = [&](Int Change) {
      InputPlan Varied = Pinned;
      Varied.Fixed[Input.Name] = Input.Chosen + Change;
      return Runs.Spent > Limit ||
             !Runs.run(Varied, Replayed.steps()).fault(Replayed.Kind);
    };
    Each.Matters =
        (Input.Mark & Replayed.Ran.Deciding) != 0 &&
        llvm::any_of(std::array<Int, 4>{1, -1, budget::FarKey, -budget::FarKey},
                     Cures);
  }
}

} // namespace vintv::refute
