// The effect of code that the run cannot see: it changes all that it can reach.
#pragma once

#include "refute/interpreter/Memory.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::refute {

class UnseenCode {
public:
  explicit UnseenCode(Memory &Heap) : Heap(Heap) {}

  void reset();
  /// Invalidates what these lead to, and what earlier unseen code was given.
  void run(llvm::ArrayRef<ConcreteValue> Arguments,
           llvm::ArrayRef<ConcreteValue> Globals);
  /// Invalidates only what these lead to.
  void change(llvm::ArrayRef<ConcreteValue> Arguments);

  bool hasRun() const { return HasRun; }
  /// The inputs that it could read.
  TaintSet passed() const { return Passed; }

private:
  Memory &Heap;
  /// What it may have kept.
  std::vector<ConcreteValue> Escaped;
  TaintSet Passed = 0;
  bool HasRun = false;
};

} // namespace vintv::refute
