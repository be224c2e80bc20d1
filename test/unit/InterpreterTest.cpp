#include "HandBuiltRun.h"

namespace vintv::refute::test {
namespace {

using ir::Op;
using Interpreting = HandBuiltRun;

TEST_F(Interpreting, RunsARecursionOverAnArray) {
  ConcreteValue Sum =
      run(defineSum(), {arrayOf({3, 4, 5}), ConcreteValue::integer(0),
                        ConcreteValue::integer(2)});
  EXPECT_EQ(State.Status.End, Ending::Returned);
  EXPECT_EQ(Sum.Number, 12);
  EXPECT_EQ(State.Stack.depth(), 0U);
}

TEST_F(Interpreting, CarriesTheInputsThatAValueComesFrom) {
  constexpr TaintSet Tested = FirstOwnTaint;
  constexpr TaintSet Added = 2 * FirstOwnTaint;
  ir::FunctionId Id =
      define(2, {unless(reg(0), 1), compute(2, Op::Add, {reg(1), lit(1)}),
                 returning(reg(2))});
  EXPECT_EQ(run(Id, {ConcreteValue::integer(1, Tested),
                     ConcreteValue::integer(5, Added)})
                .From,
            Added);
  EXPECT_EQ(State.Status.Deciding, Tested);
}

TEST_F(Interpreting, WrapsAnUnsignedNumber) {
  ir::FunctionId Id =
      define(0, {compute(0, Op::Sub, {lit(0), lit(1)}, ir::SizeType),
                 returning(reg(0))});
  EXPECT_EQ(run(Id).Number, UINT64_MAX);
}

TEST_F(Interpreting, AbandonsASignedOverflow) {
  run(define(0,
             {compute(0, Op::Add, {lit(MaxSize), lit(1)}), returning(reg(0))}));
  EXPECT_EQ(State.Status.End, Ending::Abandoned);
}

TEST_F(Interpreting, DoesNotGuessWhatUnseenCodeReturns) {
  ir::FunctionId Unseen = define(0, {});
  run(define(0, {callOf(0, Unseen, {}), unless(reg(0), 2), returning(lit(0))}));
  EXPECT_EQ(Outside.UnseenCalls, 1U);
  EXPECT_EQ(State.Status.End, Ending::Abandoned);
}

TEST_F(Interpreting, EndsWhenItsStepsAreUsedUp) {
  run(define(0, {jumpTo(0)}));
  EXPECT_EQ(State.Status.End, Ending::Exhausted);
}

TEST_F(Interpreting, GoesOnAfterASkippedCall) {
  ir::FunctionId Divides =
      define(0, {compute(0, Op::Div, {lit(1), lit(0)}), returning(reg(0))});
  EXPECT_FALSE(Executing.invokeOrSkip(Divides));
  EXPECT_EQ(State.Stack.depth(), 0U);
  EXPECT_EQ(run(define(0, {returning(lit(7))})).Number, 7);
}

TEST_F(Interpreting, ShowsEachAccessAndStopsAtOneOutside) {
  struct AccessLog final : AccessObserver {
    void onAccess(AccessEvent &Access) override {
      Seen.emplace_back(Access.position(), Access.isOutside());
    }
    std::vector<std::pair<int, bool>> Seen;
  } Log;
  State.Observers.add(Log);
  run(defineSum(),
      {arrayOf({3, 4}), ConcreteValue::integer(1), ConcreteValue::integer(5)});
  EXPECT_EQ(Log.Seen, (decltype(Log.Seen){{1, false}, {2, true}}));
  EXPECT_EQ(State.Status.End, Ending::Abandoned);
}

} // namespace
} // namespace vintv::refute::test
