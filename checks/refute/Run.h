// What a concrete run showed: plain data.
#pragma once

#include "refute/Fault.h"
#include "refute/inputs/Inputs.h"
#include "refute/interpreter/RunStatus.h"

#include <set>

namespace vintv::refute {

/// What an unseen caller passed or left behind.
struct RecordedInput {
  std::string Name;
  ir::TypeId Type = ir::OpaqueType;
  /// A number, null, or unknown; an object or a pointer if there are parts.
  ConcreteValue Scalar;
  /// Elements, fields, or the arguments of the constructor.
  std::vector<RecordedInput> Parts;
  /// How many more elements a huge container has.
  int64_t Omitted = 0;
  ir::FunctionId Constructor = ir::None;
  /// For a pointer into the sequence of an earlier argument, that argument.
  uint32_t SharesWith = ir::None;
  /// For a container, the input that is its size.
  TaintSet SizeFrom = 0;
};

/// A call that an unseen caller made.
struct RecordedCall {
  ir::FunctionId Callee = ir::None;
  /// One for each parameter.
  std::vector<RecordedInput> Arguments;
};

/// What one unseen function gave, call by call.
struct RecordedAnswers {
  /// The first of the calls.
  Point Call;
  ir::FunctionId Callee = ir::None;
  AnswerKind Kind = AnswerKind::Other;
  std::vector<ConcreteValue> Results;
};

/// An input by the name that the source would give it.
struct NamedInput {
  std::string Path;
  Draw Drawn;
  /// Whether some other value of it does away with the fault.
  bool Matters = true;
};

/// All that a run was given, as it was before the run changed it.
struct InputRecord {
  std::vector<RecordedCall> Calls;
  std::vector<RecordedInput> Globals;
  std::string StandardInput;
  std::vector<Int> RandomNumbers;
  std::vector<NamedInput> Named;
  /// Only for an under-constrained run.
  std::vector<RecordedAnswers> Answers;
  bool HasGuess = false;
};

/// An element, by the name of its sequence and its position.
using ElementId = std::pair<StableId, int64_t>;

/// What the code worked on, by which a repair is compared with the original.
struct RunCoverage {
  /// The elements that judged functions reached, or would have reached had the
  /// container kept its size.
  std::vector<ElementId> Touched;
  /// The elements that some call had for its whole interval.
  std::vector<ElementId> Singletons;
  /// The accesses and the calls that were made.
  std::set<Point> Sites;
  /// The first and the last valid element of each initial interval.
  std::vector<ElementId> Ends;
  /// A digest of what the initial calls returned and left behind.
  uint64_t Effect = 0;
  /// Whether an initial call returned a value or wrote to an element.
  bool HasResult = false;
};

/// What the code did with the elements that it was given, which tells what it
/// expects of them.
struct ElementUse {
  bool IsOrderedAgainstKey = false;
  bool IsOrderedAgainstElement = false;
  bool IsWritten = false;
  /// A loop went on that only a matching element can end.
  bool SeeksMatch = false;
  /// The last turn of a loop had no case for its element.
  bool HasNoCase = false;
};

struct RunResult {
  Ending End = Ending::Returned;
  /// Out of bounds, or no progress.
  std::optional<Fault> Failure;
  /// The first one. A run goes on after it.
  std::optional<Fault> Escape;
  int64_t Steps = 0;
  /// The calls of a recursion that a short cut has left off the stack.
  uint64_t LeaptCalls = 0;
  bool MetInterval = false;
  bool MetUnseenCode = false;
  /// Whether an under-constrained run has chosen a number for an unseen call.
  bool AskedUnseenCode = false;
  /// Whether it drew from <random>, which no reproducer can set.
  bool UsesRandomEngine = false;
  /// Whether an element has served as an index.
  bool FollowsLinks = false;
  /// Whether its inputs miss the contract of its start by one.
  bool BreaksContract = false;
  /// As in RunStatus.
  bool BreaksCalleePrecondition = false;
  ElementUse Elements;

  // The inputs, by the part that they played.

  /// They steered the run.
  TaintSet Deciding = 0;
  /// The judged functions compared them, elements and constants aside.
  TaintSet Bounding = 0;
  /// They were tested outside the initial call.
  TaintSet Guarded = 0;
  /// They break a precondition of the entry on which a proof rests.
  TaintSet BreakingPrecondition = 0;
  TaintSet PassedToUnseen = 0;
  /// They were compared with elements.
  TaintSet Keys = 0;
  /// As in RunStatus.
  TaintSet Indexing = 0;
  TaintSet Factors = 0;
  TaintSet Dividends = 0;

  // Only with Recording::Detailed.
  std::vector<WrapAround> Wraps;
  InputRecord Recorded;
  // Only with Recording::Coverage.
  RunCoverage Coverage;

  bool endsWell() const {
    return (End == Ending::Returned || End == Ending::Stopped) && !Escape;
  }
  const Fault *fault(FaultKind Kind) const {
    const std::optional<Fault> &Slot =
        Kind == FaultKind::Escape ? Escape : Failure;
    return Slot && Slot->Kind == Kind ? &*Slot : nullptr;
  }
};

enum class Recording : uint8_t {
  Plain,
  /// Keeps all that a report needs.
  Detailed,
  /// Passes over a few accesses out of bounds, to see what the code is after.
  Coverage,
};

} // namespace vintv::refute
