// The values of contracts and intervals, such as `high < v.size()`, at one
// call.
#pragma once

#include "intervals/Scope.h"
#include "refute/Fault.h"
#include "refute/interpreter/Memory.h"
#include "refute/interpreter/RunEnvironment.h"

namespace vintv::refute {

class FormEvaluator {
public:
  /// The arguments must outlive it.
  FormEvaluator(const ir::Program &Code, Memory &Heap, RunEnvironment &Outside,
                llvm::ArrayRef<ConcreteValue> Arguments)
      : Code(Code), Heap(Heap), Outside(Outside), Arguments(Arguments) {}

  /// Unknown if any term is.
  /// \param Row The row that is meant wherever a term speaks of any row.
  ConcreteValue evaluate(const ir::Form &Sum, int64_t Row = 0);
  /// The first of the conditions that is known not to hold.
  std::optional<size_t> firstBroken(llvm::ArrayRef<ir::Form> Conditions);
  ConcreteInterval evaluate(const intervals::Interval &Ends);

private:
  ConcreteValue resolve(const ir::Place &Where, int64_t Row);
  ConcreteValue measure(const ir::Quantity &Part, int64_t Row);

  const ir::Program &Code;
  Memory &Heap;
  RunEnvironment &Outside;
  llvm::ArrayRef<ConcreteValue> Arguments;
};

} // namespace vintv::refute
