// A claim that a run broke, and the state in which it did: plain data.
#pragma once

#include "intervals/Counts.h"
#include "refute/ConcreteValue.h"
#include "refute/Point.h"

#include <algorithm>
#include <optional>

namespace vintv::refute {

/// A sequence that an interval runs over, as it was when the call began.
struct CoveredSequence {
  /// Indexes Interval::Containers.
  uint32_t Container = 0;
  BlockId Block = 0;
  /// The position in the sequence from which the interval counts.
  Int Offset = 0;
  /// How many elements there are from there on. Empty if that is not known.
  std::optional<Int> Size;
  TaintSet SizeFrom = 0;
  /// A string may be read at its size.
  bool HasTerminator = false;
};

/// An interval, as it was when the call began.
struct ConcreteInterval {
  /// Unknown for an interval of local variables.
  ConcreteValue First;
  ConcreteValue Last;
  llvm::SmallVector<CoveredSequence, 1> Covers;

  bool isKnown() const { return First.isInteger() && Last.isInteger(); }
  Int count() const { return Last.Number - First.Number + 1; }
  bool startsBefore(const CoveredSequence &Over) const {
    return count() > 0 && First.Number + Over.Offset < 0;
  }
  bool endsAfter(const CoveredSequence &Over) const {
    return count() > 0 && Over.Size && Last.Number >= *Over.Size;
  }
  bool overrunsSequence() const {
    return std::ranges::any_of(Covers, [&](const CoveredSequence &Over) {
      return startsBefore(Over) || endsAfter(Over);
    });
  }
  const CoveredSequence *coverOf(BlockId Block) const {
    for (const CoveredSequence &Each : Covers)
      if (Each.Block == Block)
        return &Each;
    return nullptr;
  }
};

/// A call that has not returned.
struct Activation {
  ir::FunctionId Callee = ir::None;
  /// Does not exist for the entry.
  Point Call;
  std::vector<ConcreteValue> Arguments;
  /// One for each interval of the callee.
  llvm::SmallVector<ConcreteInterval, 1> Ranges;
  /// Indexes the callee's preconditions.
  std::optional<size_t> BrokenPrecondition;
  /// Blocks from this one on were made beneath the call.
  BlockId FirstOwnBlock = 0;
};

/// A number that did not fit its type.
struct WrapAround {
  Point Where;
  Int Exact = 0;
  Int Result = 0;
};

/// The order matters: of two faults that end a run, the earlier is the graver.
enum class FaultKind : uint8_t {
  OutOfBounds,
  Escape,
  NoProgress,
  /// A callee's assertion about an end or an index fails, and no access would.
  Assertion,
  /// The arithmetic of an index does not fit its type. The fault's index is the
  /// exact result.
  Overflow,
};

/// How the ends came to where they are at a fault.
struct Narrowing {
  /// The inputs behind the ends as they were set, and as they are now.
  TaintSet FirstEnds = 0;
  TaintSet LastEnds = 0;
  /// Whether an interval was set with ends that no caller would give it.
  bool HasOddEnds = false;
  /// Whether a test of the ends alone has let the run through to the fault, so
  /// that the code does not count on its data to stop it.
  bool IsGuarded = false;
  /// The same for the lap of a loop that has just ended.
  bool LapWasGuarded = false;
  /// Whether the last rounds of a loop have assigned an end.
  bool AssignsEnd = false;
};

struct Fault {
  FaultKind Kind = FaultKind::OutOfBounds;
  /// The access, or the call or the jump that repeats.
  Point Where;
  ir::AccessId Access = ir::None;
  BlockId Block = 0;
  /// Counted from the start of the sequence or the view.
  ConcreteValue Index;
  /// Counted from the start of the sequence.
  Int Position = 0;
  std::optional<Int> Size;
  TaintSet SizeFrom = 0;
  bool IsSizeAssumed = false;
  /// Whether the array is a caller's, of which only a pointer is known.
  bool IsBehindPointer = false;
  /// The evidence that its size rests on, if any.
  const intervals::Count *Counted = nullptr;
  /// Whether a pointer before the null start of this empty vector was taken to
  /// be above it.
  bool FollowsWrappedPointer = false;
  /// Whether the access is also outside the frozen interval.
  bool LeavesInterval = false;
  /// What the failing function has compared, elements aside.
  TaintSet Bounding = 0;
  /// For a run that never ends: how many calls make one round. 0 for a loop,
  /// and for a recursion that moves away from its base case.
  size_t Period = 0;
  bool Diverges = false;
  /// Whether the repeating call passes a number that comes from elements.
  bool CarriesElements = false;
  /// Whether it passes an end that is made of elements alone.
  bool HasElementForEnd = false;

  /// The outermost call into an interval function.
  std::optional<Activation> Initial;
  /// The last call that led from one cycle of calls into another.
  Point EnteringCall;
  /// What the function that the run started in was doing.
  Point Outermost;
  /// A callee's assertion that the run has failed and gone past, and the place
  /// in the stack of the call that it belongs to.
  Point BrokenAssertion;
  size_t AssertionDepth = 0;
  /// Only an under-constrained run fills this in.
  Narrowing Ends;

  // Only a detailed run fills in the rest.
  /// Outermost first.
  std::vector<Activation> Stack;
  /// The place of the initial call in the stack.
  size_t InitialDepth = 0;
  /// The last comparison of the failing function that met a wrapped number.
  std::optional<WrapAround> MisleadingWrap;
  /// The last instruction that made the sequence shorter.
  Point Shrunk;
  /// The variable that owns the sequence, if it has a name.
  std::string Owner;
  std::vector<ConcreteValue> Cells;
  bool HasCharacters = false;
  /// Whether a library's assertion or a sanitizer is sure to see the access.
  bool IsCaughtBySanitizer = false;

  /// Whether it rests on a count that is known only from its use.
  bool isSuspicion() const {
    return Kind == FaultKind::OutOfBounds && Counted &&
           Counted->Grade == intervals::CountGrade::Used;
  }
  bool hasAccess() const { return Access != ir::None; }
};

} // namespace vintv::refute
