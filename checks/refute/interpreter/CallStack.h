// The calls that have not returned, and their registers.
#pragma once

#include "refute/ConcreteValue.h"
#include "refute/Point.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::refute {

struct StackFrame {
  ir::FunctionId Function = 0;
  /// The instruction after the one that is being run.
  uint32_t Next = 0;
  /// Where its registers start.
  size_t Base = 0;

  /// The instruction that is being run: for an outer frame, a call.
  Point current() const { return {Function, Next - 1}; }
};

class CallStack {
public:
  size_t depth() const { return Frames.size(); }
  /// Outermost first.
  llvm::ArrayRef<StackFrame> frames() const { return Frames; }
  StackFrame &top() { return Frames.back(); }
  const StackFrame &top() const { return Frames.back(); }
  Point here() const { return top().current(); }

  ConcreteValue read(const ir::Operand &Source) const {
    return Source.isConstant() ? ConcreteValue::integer(Source.Constant)
                               : Registers[Base + Source.Reg];
  }
  void write(ir::Register Into, const ConcreteValue &Held) {
    Registers[Base + Into] = Held;
  }
  /// Those of the top frame.
  llvm::MutableArrayRef<ConcreteValue> registers() {
    return llvm::MutableArrayRef(Registers).drop_front(Base);
  }

  void push(ir::FunctionId Callee, size_t RegisterCount,
            llvm::ArrayRef<ConcreteValue> Arguments) {
    Base = Registers.size();
    Frames.push_back({.Function = Callee, .Base = Base});
    Registers.insert(Registers.end(), Arguments.begin(), Arguments.end());
    Registers.resize(Base + RegisterCount);
  }
  /// Drops frames until that many are left.
  void popTo(size_t Depth) {
    if (Depth >= Frames.size())
      return;
    Registers.resize(Frames[Depth].Base);
    Frames.resize(Depth);
    Base = Frames.empty() ? 0 : top().Base;
  }

private:
  std::vector<StackFrame> Frames;
  std::vector<ConcreteValue> Registers;
  /// That of the top frame.
  size_t Base = 0;
};

/// What an observer keeps for each frame. It is indexed by depth, so a frame
/// that is dropped needs no notice.
template <class Data> class PerFrame {
public:
  explicit PerFrame(const CallStack &Stack) : Stack(Stack) {}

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
  const CallStack &Stack;
  std::vector<Data> ByDepth;
};

} // namespace vintv::refute
