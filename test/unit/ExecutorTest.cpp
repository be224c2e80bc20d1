#include "prove/fixpoint/Executor.h"

#include <gtest/gtest.h>

namespace vintv::prove {
namespace {

using ir::IntType;
using ir::Op;
using ir::Operand;

const Operand N = Operand::of(0);
const Operand I = Operand::of(1);

/// Follows no call, and counts what it is told.
struct Counter : RunClient {
  bool trusts(const ir::Function &) const override { return true; }
  bool triesCandidate(ir::FunctionId) override { return false; }
  CallPlan planCall(const State &, ir::FunctionId, const Arguments &,
                    bool) override {
    return CallPlan::Skip;
  }
  void skipCall(State, const OpaqueCall &, States &) override { ++Skipped; }
  void solvedLoop(const SolvedLoop &) override { ++Loops; }

  unsigned Skipped = 0;
  unsigned Loops = 0;
};

/// Runs `int f(int n)`, which also has an `int i` and a `bool`, for any `n`.
class ExecutorTest : public testing::Test {
protected:
  std::optional<States> run(std::vector<ir::Instruction> Body,
                            uint64_t Steps = 100'000) {
    Code.Functions.push_back(
        {.Name = "f",
         .Parameters = {{}},
         .Registers = {{"n", IntType}, {"i", IntType}, {"", ir::BoolType}},
         .Body = std::move(Body)});
    Judged = std::make_unique<intervals::Scope>(Code);
    Shared = std::make_unique<ProgramInfo>(Code, *Judged);
    Part = std::make_unique<Slice>(Slice::whole(*Shared, 0));
    Run = std::make_unique<AnalysisContext>(*Shared, *Part, Settings());
    Input = Run->fresh(Run->rangeOf(IntType));
    CallStack Stack;
    return Executor(*Run, *Shared, Stack, Client, Steps)
        .run(State(Run->Names), 0, {Value::integer(Input, IntType)});
  }

  static Linear resultOf(const State &Path) {
    return Path.get(CellKey::result(0)).Number;
  }

  /// `for (i = 0; i < n; ++i); return i;`
  static std::vector<ir::Instruction> countUp() {
    return {{.Code = Op::Move,
             .Result = 1,
             .Type = IntType,
             .Args = {Operand::constant(0)}},
            {.Code = Op::Less, .Result = 2, .Type = IntType, .Args = {I, N}},
            {.Code = Op::Branch, .Target = 5, .Args = {Operand::of(2)}},
            {.Code = Op::Add,
             .Result = 1,
             .Type = IntType,
             .Args = {I, Operand::constant(1)}},
            {.Code = Op::Jump, .Target = 1},
            {.Code = Op::Return, .Args = {I}}};
  }

  ir::Program Code;
  std::unique_ptr<intervals::Scope> Judged;
  std::unique_ptr<ProgramInfo> Shared;
  std::unique_ptr<Slice> Part;
  std::unique_ptr<AnalysisContext> Run;
  Linear Input;
  Counter Client;
};

TEST_F(ExecutorTest, DivisionRoundsTowardZero) {
  States Returned = run({{.Code = Op::Div,
                          .Result = 1,
                          .Type = IntType,
                          .Args = {N, Operand::constant(2)}},
                         {.Code = Op::Return, .Args = {I}}})
                        .value_or(States());
  ASSERT_EQ(Returned.size(), 2U);
  for (const State &Path : Returned) {
    Linear Rest = Input - (resultOf(Path) * 2);
    int64_t Sign = Path.Known.entails(Input) ? 1 : -1;
    EXPECT_TRUE(Path.Known.entails(Rest * Sign));
    EXPECT_TRUE(Path.Known.entails((Rest * -Sign) + 1));
    EXPECT_FALSE(Path.Known.entails(Rest * -Sign));
  }
}

TEST_F(ExecutorTest, ALoopKeepsWhatEveryLapKeeps) {
  States Returned = run(countUp()).value_or(States());
  ASSERT_FALSE(Returned.empty());
  EXPECT_EQ(Client.Loops, 1U);
  for (const State &Path : Returned) {
    EXPECT_TRUE(Path.Known.entails(resultOf(Path)));
    EXPECT_TRUE(Path.Known.entails(resultOf(Path) - Input));
    // Only the first lap has `i == 0`.
    EXPECT_FALSE(Path.Known.entails(-resultOf(Path)));
  }
}

TEST_F(ExecutorTest, RunningOutOfStepsGivesNoStates) {
  EXPECT_FALSE(run(countUp(), /*Steps=*/3).has_value());
}

TEST_F(ExecutorTest, TheClientStandsInForACallThatItSkips) {
  std::optional<States> Returned =
      run({{.Code = Op::Call, .Target = 0, .Args = {N}}, {.Code = Op::Return}});
  EXPECT_EQ(Client.Skipped, 1U);
  EXPECT_TRUE(Returned && Returned->empty());
}

} // namespace
} // namespace vintv::prove
