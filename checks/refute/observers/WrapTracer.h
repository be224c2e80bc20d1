// Follows numbers that wrapped around, so that a warning can name the cause.
// The tag of such a number is one more than its place in the list.
#pragma once

#include "refute/observers/FaultLog.h"

namespace vintv::refute {

class WrapTracer final : public CallObserver,
                         public DecisionObserver,
                         public ValueObserver,
                         public FaultAnnotator {
public:
  explicit WrapTracer(const RunStack &Stack)
      : Stack(Stack), LastCompared(Stack) {}

  void reset() { Wraps.clear(); }
  const std::vector<WrapAround> &wraps() const { return Wraps; }

  void onWrap(ConcreteValue &Exact, Int Wrapped) override {
    // Wrapping back, as in `int last = v.size() - 1`, undoes the harm.
    if (Exact.Tag != 0 && magnitude(Wrapped) < magnitude(Exact.Number) &&
        magnitude(Exact.Number) > MaxSize && Wrapped <= MaxSize) {
      Exact.Tag = 0;
      return;
    }
    Wraps.push_back({Stack.here(), Exact.Number, Wrapped});
    Exact.Tag = Wraps.size();
  }
  void onEnter(ir::FunctionId, llvm::ArrayRef<ConcreteValue>, Point) override {
    LastCompared.enter(0);
  }
  void onCompare(const ir::Instruction &, const ConcreteValue &Left,
                 const ConcreteValue &Right) override {
    if (Left.isInteger() && Right.isInteger() && (Left.Tag | Right.Tag) != 0)
      LastCompared.top() = std::max(Left.Tag, Right.Tag);
  }
  void annotate(Fault &Found, const AccessEvent *) override {
    if (uint32_t Tag = LastCompared.top())
      Found.MisleadingWrap = Wraps[Tag - 1];
  }

private:
  const RunStack &Stack;
  std::vector<WrapAround> Wraps;
  /// The tag of the last wrapped number that the frame compared, or 0.
  PerFrame<uint32_t> LastCompared;
};

} // namespace vintv::refute
