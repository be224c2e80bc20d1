// The functions that a symbolic run is in.
#pragma once

#include "prove/domain/State.h"
#include "prove/slice/Slice.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using Arguments = std::vector<Value>;

struct Frame {
  ir::FunctionId Id;
  const ir::Function *Owner;
  const ir::Flow *Flow;
  ContextId Context;
  std::shared_ptr<const Arguments> Given;
  unsigned LoopDepth = 0;
};

class CallStack {
public:
  void push(Frame Callee) { Frames.push_back(std::move(Callee)); }
  void pop() { Frames.pop_back(); }

  /// The outermost comes first.
  llvm::ArrayRef<Frame> frames() const { return Frames; }
  bool empty() const { return Frames.empty(); }
  /// The depth that the next frame's registers have.
  size_t size() const { return Frames.size(); }
  /// The depth that the top frame's registers have.
  size_t depth() const {
    assert(!empty());
    return Frames.size() - 1;
  }
  Frame &top() { return Frames[depth()]; }
  const Frame &top() const { return Frames[depth()]; }
  ContextId context() const { return empty() ? 0 : top().Context; }

  bool isRunning(ir::FunctionId Id) const {
    return std::ranges::count(Frames, Id, &Frame::Id) > 0;
  }
  /// Whether the function, or one that it is in a cycle with, is running.
  bool isRunningCycleOf(const Slice &Part, ir::FunctionId Id) const {
    return llvm::any_of(Frames, [&](const Frame &Each) {
      return Each.Id == Id || Part.areInOneCycle(Each.Id, Id);
    });
  }

private:
  std::vector<Frame> Frames;
};

} // namespace vintv::prove
