// Small programs in the integer language, and an interpreter to run them on.
#pragma once

#include "ir/Verify.h"
#include "refute/interpreter/Interpreter.h"

#include <gtest/gtest.h>

namespace vintv::refute::test {

inline ir::Operand reg(ir::Register Number) { return ir::Operand::of(Number); }
inline ir::Operand lit(Int Number) { return ir::Operand::constant(Number); }

inline ir::Instruction compute(ir::Register Result, ir::Op Code,
                               llvm::SmallVector<ir::Operand, 2> Args,
                               ir::TypeId Type = ir::IntType) {
  return {
      .Code = Code, .Result = Result, .Type = Type, .Args = std::move(Args)};
}
inline ir::Instruction unless(ir::Operand Condition, uint32_t Destination) {
  return {.Code = ir::Op::Branch, .Target = Destination, .Args = {Condition}};
}
inline ir::Instruction jumpTo(uint32_t Destination) {
  return {.Code = ir::Op::Jump, .Target = Destination};
}
inline ir::Instruction callOf(ir::Register Result, ir::FunctionId Callee,
                              llvm::SmallVector<ir::Operand, 2> Args) {
  return {.Code = ir::Op::Call,
          .Result = Result,
          .Target = Callee,
          .Args = std::move(Args)};
}
/// All accesses share one site.
inline ir::Instruction subscript(ir::Register Result, ir::Operand Pointer,
                                 ir::Operand Index) {
  return {.Code = ir::Op::Access,
          .Result = Result,
          .Type = ir::IntType,
          .Target = 0,
          .Args = {Pointer, Index}};
}
inline ir::Instruction returning(ir::Operand Result) {
  return {.Code = ir::Op::Return, .Args = {Result}};
}

/// Knows nothing, and counts the calls of unseen code.
class EmptyEnvironment final : public RunEnvironment {
public:
  ConcreteValue global(ir::GlobalId) override { return {}; }
  llvm::ArrayRef<ConcreteValue> usedGlobals() const override { return {}; }
  ConcreteValue input(ir::InputKind, ir::TypeId) override { return {}; }
  ConcreteValue wordCharacter(ir::TypeId) override { return {}; }
  void endWord() override {}
  void expect(const ConcreteValue &) override {}
  void runUnseenCode(llvm::ArrayRef<ConcreteValue>) override { ++UnseenCalls; }
  void relatePointers(const ConcreteValue &, const ConcreteValue &) override {}

  unsigned UnseenCalls = 0;
};

class HandBuiltRun : public testing::Test {
protected:
  HandBuiltRun() {
    Code.Accesses.emplace_back();
    Choices.follow(Simplest);
    State.reset(/*Steps=*/10'000);
  }

  ir::FunctionId define(size_t Parameters, std::vector<ir::Instruction> Body) {
    Code.Functions.push_back(
        {.Parameters = std::vector<ir::Parameter>(Parameters),
         .Registers = std::vector<ir::Variable>(10, {.Type = ir::IntType}),
         .Body = std::move(Body)});
    return Code.Functions.size() - 1;
  }
  /// A pointer to the first of these.
  ConcreteValue arrayOf(std::initializer_list<int> Elements) {
    ConcreteValue First = State.Heap.allocateMany(
        ir::IntType, ConcreteValue::integer(Elements.size()), {});
    for (int64_t Slot = 0; int Each : Elements)
      State.Heap.set(First.Block, Slot++, ConcreteValue::integer(Each));
    return First;
  }
  ConcreteValue run(ir::FunctionId Id,
                    llvm::ArrayRef<ConcreteValue> Arguments = {}) {
    EXPECT_EQ(ir::verify(Code), std::vector<std::string>());
    return Executing.invoke(Id, Arguments);
  }

  /// `sum(a, low, high)` adds up `a[low + Shift]` to `a[high + Shift]`, and
  /// recurses on `low + Stride`.
  ir::FunctionId defineSum(Int Shift = 0, Int Stride = 1) {
    using ir::Op;
    ir::FunctionId Self = Code.Functions.size();
    return define(3,
                  {compute(3, Op::Greater, {reg(1), reg(2)}), unless(reg(3), 3),
                   returning(lit(0)), compute(4, Op::Add, {reg(1), lit(Shift)}),
                   subscript(5, reg(0), reg(4)), compute(6, Op::Load, {reg(5)}),
                   compute(7, Op::Add, {reg(1), lit(Stride)}),
                   callOf(8, Self, {reg(0), reg(7), reg(2)}),
                   compute(9, Op::Add, {reg(6), reg(8)}), returning(reg(9))});
  }

  ir::Program Code;
  Hints NoHints;
  InputPlan Simplest;
  Inputs Choices{NoHints};
  MachineState State{Code, Choices};
  EmptyEnvironment Outside;
  Interpreter Executing{State, Outside};
};

} // namespace vintv::refute::test
