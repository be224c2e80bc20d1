// The algorithms that order, sift or search elements, as loops for a concrete
// run. Where the standard leaves the order open, a sort is stable, and
// `partition` exchanges from both ends, as libstdc++ and libc++ do.
#pragma once

#include "frontend/library/Comparisons.h"

namespace vintv::frontend::library {

/// What an algorithm asks of the elements at some addresses. It has those that
/// it needs.
struct ElementTests {
  /// Of two elements: whether the first is less, or whether they are equal.
  Comparison Relates;
  /// Of one: the predicate, or whether it equals or is less than the value.
  std::function<Operand(Operand)> Holds;
  /// Of one: whether the value is less.
  std::function<Operand(Operand)> Exceeds;
};

class AlgorithmLoops {
public:
  /// \param Args The positions, in the order that the `std` form takes them.
  AlgorithmLoops(Lowering &In, TypeId Held, ArrayRef<Operand> Args,
                 ElementTests Asked)
      : In(In), Out(In.Out), Held(Held), Args(Args), Asked(std::move(Asked)) {}

  Operand partition();
  Operand remove();
  Operand unique();
  Operand rotate();
  Operand sort() { return sortUpTo(Args[1]); }
  Operand sortAround() { return sortUpTo(Args[2]); }
  Operand merge();
  Operand mergeInPlace();
  Operand swapRanges();

  Operand smallest() { return extreme(/*IsLargest=*/false); }
  Operand largest() { return extreme(/*IsLargest=*/true); }
  Operand sortedUntil();
  Operand isSorted() { return negation(isBefore(sortedUntil(), Args[1])); }
  Operand adjacentFind();
  Operand find();
  Operand contains() { return isBefore(find(), Args[1]); }
  Operand count();
  Operand equal();
  Operand equalRanges();
  Operand precedes();

  // These give an unknown position unless the elements are in the order that a
  // binary search needs.
  Operand lowerBound() { return partitionPoint(Asked.Holds); }
  Operand upperBound();
  Operand binarySearch();

private:
  Operand at(Operand First, Operand Index) {
    return Out.offset(Held, First, Index);
  }
  Operand next(Operand Pointer) { return at(Pointer, number(1)); }
  Operand cursor(Operand Start);
  Operand isBefore(Operand One, Operand Other) {
    return Out.compareExactly(Op::Greater, Out.distance(Held, Other, One),
                              number(0));
  }
  Operand negation(Operand Holds) {
    return Out.compare(Op::Equal, ir::BoolType, Holds, number(0));
  }
  ElementRange between(Operand First, Operand Last) {
    return {First, Out.distance(Held, Last, First)};
  }
  /// Repeats the body, which may jump to the label, while the cursor is short
  /// of the end.
  void until(Operand Cursor, Operand End, llvm::function_ref<void(Label)> Body);
  /// The first element from the start on that passes the test, or the end.
  Operand firstWhere(Operand Start, llvm::function_ref<Operand(Operand)> Test);
  Operand partitionPoint(llvm::function_ref<Operand(Operand)> IsInFront);
  void exchange(Operand One, Operand Other);
  /// Closes up the elements that stay. Drop is given an element and the place
  /// that it would go to, and jumps to the label to leave it out.
  Operand sift(llvm::function_ref<void(Operand, Operand, Label)> Drop);
  Operand sortUpTo(Operand End);
  Operand mergeInto(Operand To, ArrayRef<Operand> Ends);
  Operand extreme(bool IsLargest);

  Lowering &In;
  Builder &Out;
  TypeId Held;
  ArrayRef<Operand> Args;
  ElementTests Asked;
};

} // namespace vintv::frontend::library
