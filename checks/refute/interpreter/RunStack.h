// The calls that have not returned, and their registers.
#pragma once

#include "refute/ConcreteValue.h"
#include "refute/Point.h"

#include "llvm/ADT/ArrayRef.h"

#include <algorithm>
#include <utility>

namespace vintv::refute {

struct StackFrame {
  ir::FunctionId Function = 0;
  /// The instruction after the one that is being run.
  uint32_t Next = 0;
  const ir::Instruction *Body = nullptr;
  /// Where its registers start.
  size_t Base = 0;

  /// The instruction that is being run: for an outer frame, a call.
  Point current() const { return {Function, Next - 1}; }
};

/// Its storage only grows, since calls are frequent and runs are many.
class RunStack {
public:
  size_t depth() const { return Depth; }
  /// Outermost first.
  llvm::ArrayRef<StackFrame> frames() const { return {Frames.data(), Depth}; }
  StackFrame &top() { return *Top; }
  const StackFrame &top() const { return *Top; }
  Point here() const { return top().current(); }

  ConcreteValue read(const ir::Operand &Source) const {
    return Source.isConstant() ? ConcreteValue::integer(Source.Constant)
                               : TopRegisters[Source.Reg];
  }
  void write(ir::Register Into, const ConcreteValue &Held) {
    TopRegisters[Into] = Held;
  }
  /// Those of the top frame.
  llvm::MutableArrayRef<ConcreteValue> registers() {
    return {TopRegisters, Height - Top->Base};
  }

  void push(ir::FunctionId Callee, const ir::Function &Code,
            llvm::ArrayRef<ConcreteValue> Arguments) {
    size_t Base = std::exchange(Height, Height + Code.Registers.size());
    if (Registers.size() < Height)
      Registers.resize(Height);
    if (Frames.size() == Depth)
      Frames.emplace_back();
    Frames[Depth++] = {
        .Function = Callee, .Body = Code.Body.data(), .Base = Base};
    findTop();
    std::fill(std::copy(Arguments.begin(), Arguments.end(), TopRegisters),
              Registers.data() + Height, ConcreteValue());
  }
  /// Drops frames until that many are left.
  void popTo(size_t Left) {
    if (Left >= Depth)
      return;
    Height = Frames[Left].Base;
    Depth = Left;
    findTop();
  }

private:
  void findTop() {
    Top = Depth == 0 ? nullptr : &Frames[Depth - 1];
    TopRegisters = Top ? Registers.data() + Top->Base : nullptr;
  }

  std::vector<StackFrame> Frames;
  std::vector<ConcreteValue> Registers;
  /// How many of each are in use.
  size_t Depth = 0;
  size_t Height = 0;
  StackFrame *Top = nullptr;
  ConcreteValue *TopRegisters = nullptr;
};

/// What an observer keeps for each frame. It is indexed by depth, so a frame
/// that is dropped needs no notice.
template <class Data> class PerFrame {
public:
  explicit PerFrame(const RunStack &Stack) : Stack(Stack) {}

  /// Sets the data of the frame that is about to be pushed.
  void enter(const Data &New) {
    if (ByDepth.size() <= Stack.depth())
      ByDepth.resize(Stack.depth() + 1);
    ByDepth[Stack.depth()] = New;
  }
  Data &top() { return ByDepth[Stack.depth() - 1]; }
  const Data &top() const { return ByDepth[Stack.depth() - 1]; }
  /// The outermost frame is 0. That of a call that just returned is still good.
  const Data &operator[](size_t Frame) const { return ByDepth[Frame]; }

private:
  const RunStack &Stack;
  std::vector<Data> ByDepth;
};

} // namespace vintv::refute
