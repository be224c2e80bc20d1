#include "frontend/lower/Builder.h"

#include "ir/Verify.h"

#include <gtest/gtest.h>

namespace vintv::frontend {
namespace {

using ir::IntType;
using Ops = std::vector<Op>;

/// Builds the body of `f(int n, int *p)`.
class BuilderTest : public testing::Test {
protected:
  ir::FunctionId declare() {
    Code.Functions.push_back(
        {.Name = "f",
         .Parameters = {{}, {}},
         .Registers = {{"n", IntType}, {"p", Types.pointerTo(IntType)}}});
    return 0;
  }

  /// Returns the value, and gives the operations of the finished body.
  Ops finish(Operand Result) {
    Out.perform(Op::Return, IntType, {Result});
    Out.finish();
    EXPECT_EQ(ir::verify(Code), std::vector<std::string>());
    Ops Listed;
    for (const ir::Instruction &Step : body())
      Listed.push_back(Step.Code);
    return Listed;
  }

  const std::vector<ir::Instruction> &body() { return Code.Functions[0].Body; }

  const Operand N = Operand::of(0);
  const Operand P = Operand::of(1);
  uint32_t Line = 1;
  ir::Program Code;
  TypePool Types{Code};
  TextPool Texts{Code};
  Builder Out{Code, declare(), Types, Texts,
              [this] { return ir::Span{.Line = Line}; }};
};

TEST_F(BuilderTest, FoldsConstants) {
  const Operand Sum = Out.add(number(2), number(3));
  EXPECT_EQ(toString(Out.multiply(Sum, number(4)).Constant), "20");
  EXPECT_EQ(toString(Out.compareExactly(Op::Less, Sum, number(6)).Constant),
            "1");
  EXPECT_EQ(toString(Out.convert(number(-1), IntType, ir::SizeType).Constant),
            "18446744073709551615");
  EXPECT_EQ(Out.count(), 0U);
}

TEST_F(BuilderTest, KeepsADivisionByZero) {
  Out.arithmetic(Op::Div, IntType, number(1), number(0));
  EXPECT_EQ(finish(N), (Ops{Op::Div, Op::Return}));
}

TEST_F(BuilderTest, ConvertsOnlyWhereTheValueMayChange) {
  EXPECT_EQ(Out.convert(N, IntType, ir::LongType).Reg, N.Reg);
  EXPECT_EQ(finish(Out.convert(N, IntType, ir::SizeType)),
            (Ops{Op::Convert, Op::Return}));
  EXPECT_EQ(body()[0].sourceType(), IntType);
}

TEST_F(BuilderTest, MakesARegisterOfALocalScalar) {
  EXPECT_EQ(finish(Out.load(IntType, Out.spill(IntType, N))), Ops{Op::Return});
  EXPECT_EQ(body()[0].Args[0].Reg, N.Reg);
}

TEST_F(BuilderTest, KeepsAScalarThatEscapesInMemory) {
  const Operand Place = Out.spill(IntType, N);
  Out.escape(Place);
  EXPECT_EQ(
      finish(Out.load(IntType, Place)),
      (Ops{Op::Allocate, Op::Store, Op::Reinterpret, Op::Load, Op::Return}));
}

TEST_F(BuilderTest, ResolvesTheLabelsOfALoop) {
  Out.repeat(N, [&](Operand At, Label) {
    Out.store(IntType, Out.offset(IntType, P, At), number(0));
  });
  ASSERT_EQ(finish(N), (Ops{Op::Move, Op::Less, Op::Branch, Op::Offset,
                            Op::Store, Op::Add, Op::Jump, Op::Return}));
  EXPECT_EQ(body()[2].destination(), 7U);
  EXPECT_EQ(body()[6].destination(), 1U);
}

TEST_F(BuilderTest, ClearsAFlagAtTheStartAndShiftsTheLabels) {
  Operand Flag;
  Out.when(N, [&] { Out.move(Flag = Out.newFlag(), number(1)); });
  ASSERT_EQ(finish(Flag), (Ops{Op::Move, Op::Branch, Op::Move, Op::Return}));
  EXPECT_EQ(toString(body()[0].Args[0].Constant), "0");
  EXPECT_EQ(body()[1].destination(), 3U);
}

TEST_F(BuilderTest, GivesEachInstructionTheCurrentPlace) {
  Out.store(IntType, P, N);
  Line = 2;
  finish(N);
  EXPECT_EQ(body()[0].Where.Line, 1U);
  EXPECT_EQ(body()[1].Where.Line, 2U);
}

TEST_F(BuilderTest, KeepsTheFirstUnmodelledConstruct) {
  Out.markUnmodelled("inline assembly");
  Out.markUnmodelled("a coroutine");
  finish(N);
  EXPECT_EQ(Code.Functions[0].Unmodelled, "inline assembly");
}

TEST_F(BuilderTest, MakesEachTypeAndTextOnce) {
  EXPECT_EQ(Types.pointerTo(IntType), Out.typeOf(P));
  EXPECT_NE(Types.pointerTo(IntType, ir::TypeKind::Reference), Out.typeOf(P));
  EXPECT_EQ(Types.arrayOf(IntType, 3), Types.arrayOf(IntType, 3));
  EXPECT_EQ(Types[Types.arrayOf(Types.arrayOf(IntType, 3), 2)].Spelling,
            "int[2][3]");
  EXPECT_EQ(Texts.intern("a"), Texts.intern("a"));
  EXPECT_NE(Texts.intern("a"), Texts.intern("b"));
}

TEST_F(BuilderTest, VerifiesTheBodyIfTheEnvironmentAsks) {
  Out.store(IntType, P, N);
  EXPECT_DEATH(
      {
        setenv("VINTV_VERIFY_IR", "1", /*replace=*/1);
        Out.finish();
      },
      "invalid IR after lowering: f: a path runs off the end");
}

} // namespace
} // namespace vintv::frontend
