#include "HandBuiltRun.h"

#include "refute/observers/CallTracer.h"
#include "refute/observers/CoverageRecorder.h"
#include "refute/observers/FaultDetector.h"
#include "refute/observers/GuardTracker.h"
#include "refute/observers/RepetitionChecker.h"
#include "refute/observers/WrapTracer.h"

namespace vintv::refute::test {
namespace {

using ir::Op;

/// Judges all the functions that are defined by then.
struct JudgedProgram {
  JudgedProgram(MachineState &State, RunEnvironment &Outside)
      : State(State), Judged(State.Code),
        Analyzed{State.Code, Judged, Proved, Proved.Preconditions},
        Faults(Judged.Calls, State.Stack), Intervals(Analyzed, State, Outside),
        Claims(Judged, State, Faults) {
    Judged.IsJudged.resize(State.Code.Functions.size(), true);
    Judged.IsNearInterval = Judged.IsJudged;
  }

  /// Gives a function of `defineSum` its closed interval.
  void claimInterval(ir::FunctionId Id) {
    Judged.Functions[Id].Intervals.push_back(
        {.First = ir::Form::of({.Where = {.Root = 1}}),
         .Last = ir::Form::of({.Where = {.Root = 2}}),
         .Containers = {{.Root = 0}},
         .IsClaimed = true});
  }
  template <class... Observers> void attach(Observers &...All) {
    auto AttachOne = [&]<class Observer>(Observer &Each) {
      State.Observers.add(Each);
      if constexpr (std::is_base_of_v<FaultAnnotator, Observer>)
        Faults.add(Each);
    };
    (AttachOne(All), ...);
  }

  MachineState &State;
  intervals::Scope Judged;
  prove::Proofs Proved;
  AnalyzedProgram Analyzed;
  FaultLog Faults;
  IntervalTracker Intervals;
  FaultDetector Claims;
};

using Observing = HandBuiltRun;

TEST_F(Observing, AnAccessOutOfBoundsFailsWithItsCalls) {
  ir::FunctionId Sum = defineSum();
  JudgedProgram Whole(State, Outside);
  Whole.claimInterval(Sum);
  Whole.Intervals.reset(Recording::Detailed);
  CallTracer Calls(State.Stack, Whole.Intervals);
  Whole.attach(Whole.Intervals, Calls, Whole.Claims);

  run(Sum,
      {arrayOf({3, 4}), ConcreteValue::integer(0), ConcreteValue::integer(2)});
  ASSERT_EQ(State.Status.End, Ending::Failed);
  const Fault &Found = *Whole.Faults.Failure;
  EXPECT_EQ(Found.Kind, FaultKind::OutOfBounds);
  EXPECT_EQ(Found.Index.Number, 2);
  EXPECT_EQ(Found.Size, 2);
  EXPECT_FALSE(Found.LeavesInterval);
  EXPECT_TRUE(Found.Initial->Ranges[0].overrunsSequence());
  ASSERT_EQ(Found.Stack.size(), 3U);
  EXPECT_EQ(Found.Stack.back().Ranges[0].First.Number, 2);
}

TEST_F(Observing, AFunctionThatIsNotJudgedShowsNoFault) {
  ir::FunctionId Sum = defineSum();
  JudgedProgram Whole(State, Outside);
  Whole.Judged.IsJudged[Sum] = Whole.Judged.IsNearInterval[Sum] = false;
  Whole.attach(Whole.Claims);
  run(Sum, {arrayOf({}), ConcreteValue::integer(0), ConcreteValue::integer(0)});
  EXPECT_EQ(State.Status.End, Ending::Abandoned);
  EXPECT_FALSE(Whole.Faults.Failure);
}

TEST_F(Observing, ARunGoesOnAfterAnEscape) {
  ir::FunctionId Sum = defineSum(/*Shift=*/1);
  JudgedProgram Whole(State, Outside);
  Whole.claimInterval(Sum);
  Whole.attach(Whole.Intervals, Whole.Claims);
  ConcreteValue Total = run(Sum, {arrayOf({3, 4, 5}), ConcreteValue::integer(0),
                                  ConcreteValue::integer(1)});
  EXPECT_EQ(Total.Number, 9);
  ASSERT_TRUE(Whole.Faults.Escape);
  EXPECT_EQ(Whole.Faults.Escape->Position, 2);
  EXPECT_FALSE(Whole.Intervals.initialCall());
}

TEST_F(Observing, CoveragePassesOverAFault) {
  ir::FunctionId Sum = defineSum();
  JudgedProgram Whole(State, Outside);
  Whole.claimInterval(Sum);
  Whole.Intervals.reset(Recording::Coverage);
  Whole.Claims.reset(/*Tolerated=*/1);
  CoverageRecorder Coverage(Whole.Judged, State, Whole.Intervals);
  Whole.attach(Whole.Intervals, Coverage, Whole.Claims);
  ConcreteValue Total = run(Sum, {arrayOf({3, 4}), ConcreteValue::integer(0),
                                  ConcreteValue::integer(2)});
  EXPECT_EQ(Total.Number, 7);
  EXPECT_TRUE(Whole.Faults.Failure);
  RunCoverage Covered = Coverage.finish(Total);
  EXPECT_EQ(Covered.Touched, (std::vector<ElementId>{{0, 0}, {0, 1}}));
  EXPECT_TRUE(Covered.HasResult);
}

TEST_F(Observing, ARecursionWithNoStepRepeats) {
  ir::FunctionId Sum = defineSum(/*Shift=*/0, /*Stride=*/0);
  JudgedProgram Whole(State, Outside);
  RepetitionChecker Repetitions(Whole.Judged, State, Outside, Whole.Faults);
  Whole.attach(Repetitions);
  run(Sum,
      {arrayOf({3}), ConcreteValue::integer(0), ConcreteValue::integer(0)});
  ASSERT_EQ(State.Status.End, Ending::Failed);
  EXPECT_EQ(Whole.Faults.Failure->Kind, FaultKind::NoProgress);
  EXPECT_EQ(Whole.Faults.Failure->Period, 1U);
}

TEST_F(Observing, ACounterThatDecidesNothingHidesNoRepetition) {
  ir::FunctionId Spins =
      define(1, {compute(0, Op::Add, {reg(0), lit(1)}), jumpTo(0)});
  JudgedProgram Whole(State, Outside);
  RepetitionChecker Repetitions(Whole.Judged, State, Outside, Whole.Faults);
  Whole.attach(Repetitions);
  run(Spins, {ConcreteValue::integer(0)});
  EXPECT_EQ(State.Status.End, Ending::Failed);
}

TEST_F(Observing, ALongLoopIsNoRepetition) {
  ir::FunctionId Counts =
      define(1, {compute(0, Op::Sub, {reg(0), lit(1)}), unless(reg(0), 3),
                 jumpTo(0), returning(reg(0))});
  JudgedProgram Whole(State, Outside);
  RepetitionChecker Repetitions(Whole.Judged, State, Outside, Whole.Faults);
  Whole.attach(Repetitions);
  run(Counts, {ConcreteValue::integer(MaxSize)});
  EXPECT_EQ(State.Status.End, Ending::Exhausted);
}

TEST_F(Observing, OnlyTestsOutsideTheInitialCallAreGuards) {
  ir::FunctionId Sum = defineSum();
  ir::FunctionId Caller =
      define(3, {unless(reg(1), 1), callOf(3, Sum, {reg(0), reg(1), reg(2)}),
                 returning(reg(3))});
  JudgedProgram Whole(State, Outside);
  Whole.claimInterval(Sum);
  GuardTracker Guards(Whole.Judged, State.Stack, Whole.Intervals);
  Whole.attach(Whole.Intervals, Guards);
  constexpr TaintSet Low = FirstOwnTaint;
  constexpr TaintSet High = 2 * FirstOwnTaint;
  run(Caller, {arrayOf({3}), ConcreteValue::integer(0, Low),
               ConcreteValue::integer(0, High)});
  EXPECT_EQ(Guards.guarded(), Low);
  EXPECT_EQ(Guards.bounding(), Low | High);
}

TEST_F(Observing, AWrappedNumberLeadsBackToItsInstruction) {
  ir::FunctionId Id =
      define(0, {compute(0, Op::Move, {lit(0)}),
                 compute(1, Op::Sub, {reg(0), lit(1)}, ir::SizeType),
                 returning(reg(1))});
  WrapTracer Wraps(State.Stack);
  State.Observers.add(Wraps);
  EXPECT_EQ(run(Id).Tag, 1U);
  ASSERT_EQ(Wraps.wraps().size(), 1U);
  EXPECT_EQ(Wraps.wraps()[0].Where, (Point{Id, 1}));
  EXPECT_EQ(Wraps.wraps()[0].Exact, -1);
}

TEST(CycleDetector, FindsAPeriodAndNoneInACount) {
  CycleDetector Periodic;
  CycleDetector Counting;
  bool HasRepeated = false;
  for (uint64_t Round = 1; Round < 100; ++Round) {
    HasRepeated |= Periodic.repeats(1 + (Round % 5));
    EXPECT_FALSE(Counting.repeats(Round));
  }
  EXPECT_TRUE(HasRepeated);
}

} // namespace
} // namespace vintv::refute::test
