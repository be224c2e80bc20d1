// What a concrete run is given, and what it showed: plain data.
#pragma once

#include "prove/Prove.h"
#include "refute/Inputs.h"

namespace vintv::refute {

/// What each interval function needs, for those with a known contract.
using Contracts = std::map<ir::FunctionId, std::vector<ir::Form>>;

/// A program, and all that is known of it before any run.
struct Subject {
  const ir::Program &Code;
  const Scope &Judged;
  const Proofs &Proved;
  const Contracts &Needs;
};

/// An instruction of the program.
struct Point {
  ir::FunctionId Function = ir::None;
  uint32_t Index = 0;

  bool exists() const { return Function != ir::None; }
  const ir::Instruction &in(const ir::Program &Code) const {
    return Code.Functions[Function].Body[Index];
  }
  auto operator<=>(const Point &) const = default;
};

/// A sequence that an interval runs over, as it was when the call began.
struct Cover {
  /// Indexes Interval::Containers.
  uint32_t Container = 0;
  BlockId Block = 0;
  /// The position in the sequence from which the interval counts.
  Int Offset = 0;
  /// How many elements there are from there on. Empty if that is not known.
  std::optional<Int> Size;
  Taint SizeFrom = 0;
  /// A string may be read at its size.
  bool HasTerminator = false;
};

/// An interval, as it was when the call began.
struct Range {
  /// Unknown for an interval of local variables.
  Value First;
  Value Last;
  llvm::SmallVector<Cover, 1> Covers;

  bool isKnown() const { return First.isInteger() && Last.isInteger(); }
  Int count() const { return Last.Number - First.Number + 1; }
  bool startsBefore(const Cover &Over) const {
    return count() > 0 && First.Number + Over.Offset < 0;
  }
  bool endsAfter(const Cover &Over) const {
    return count() > 0 && Over.Size && Last.Number >= *Over.Size;
  }
  const Cover *coverOf(BlockId Block) const {
    for (const Cover &Each : Covers)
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
  std::vector<Value> Arguments;
  /// One for each interval of the callee.
  llvm::SmallVector<Range, 1> Ranges;
  /// Indexes the callee's contract.
  std::optional<size_t> BrokenNeed;
  /// Blocks from this one on were made beneath the call.
  BlockId FirstOwnBlock = 0;
};

/// A number that did not fit its type.
struct WrapAround {
  Point Where;
  Int Exact = 0;
  Int Result = 0;
};

enum class FaultKind : uint8_t { OutOfBounds, Escape, NoProgress };

struct Fault {
  FaultKind Kind = FaultKind::OutOfBounds;
  /// The access, or the call or the jump that repeats.
  Point Where;
  ir::AccessId Access = ir::None;
  BlockId Block = 0;
  /// Counted from the start of the sequence or the view.
  Value Index;
  /// Counted from the start of the sequence.
  Int Position = 0;
  std::optional<Int> Size;
  Taint SizeFrom = 0;
  bool IsSizeAssumed = false;
  /// Whether a pointer before the null start of this empty vector was taken to
  /// be above it.
  bool FollowsWrappedPointer = false;
  /// Whether the access is also outside the frozen interval.
  bool LeavesInterval = false;
  /// What the failing function has compared, elements aside.
  Taint Bounding = 0;
  /// For a run that never ends: how many calls make one round. 0 for a loop,
  /// and for a recursion that moves away from its base case.
  size_t Period = 0;
  bool Diverges = false;
  /// Whether the repeating call passes a number that comes from elements.
  bool CarriesElements = false;

  /// The outermost call into an interval function.
  std::optional<Activation> Initial;
  /// The last call that led from one cycle of calls into another.
  Point EnteringCall;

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
  std::vector<Value> Cells;
  bool HasCharacters = false;
  /// Whether a library's assertion or a sanitizer is sure to see the access.
  bool IsGuarded = false;
};

/// What an unseen caller passed or left behind.
struct Given {
  std::string Name;
  ir::TypeId Type = ir::OpaqueType;
  /// A number, null, or unknown; an object or a pointer if there are parts.
  Value Scalar;
  /// Elements, fields, or the arguments of the constructor.
  std::vector<Given> Parts;
  /// How many more elements a huge container has.
  int64_t Omitted = 0;
  ir::FunctionId Constructor = ir::None;
  /// For a pointer into the sequence of an earlier argument, that argument.
  uint32_t SharesWith = ir::None;
};

/// A call that an unseen caller made.
struct Request {
  ir::FunctionId Callee = ir::None;
  /// One for each parameter.
  std::vector<Given> Arguments;
};

enum class Ending : uint8_t {
  Returned,
  Stopped,      ///< By the program's own choice.
  Abandoned,    ///< Met something undefined or unknown.
  Exhausted,    ///< Used up its steps.
  Inadmissible, ///< Its inputs break a promise.
  Failed,       ///< Out of bounds, or never ends.
};

struct Outcome {
  Ending End = Ending::Returned;
  std::optional<Fault> Failure;
  /// The first one. A run goes on after it.
  std::optional<Fault> Escape;
  int64_t Steps = 0;
  bool MetInterval = false;
  /// Whether an element has served as an index.
  bool FollowsLinks = false;
  /// The inputs that steered the run.
  Taint Deciding = 0;
  /// What the judged functions compared, elements and constants aside.
  Taint Bounding = 0;
  /// What was tested outside the initial call.
  Taint Guarded = 0;
  /// The inputs that break a promise on which a proof rests.
  Taint Unpromised = 0;
  /// What unseen code was given.
  Taint Shown = 0;

  // Only a detailed run fills in these.
  std::vector<WrapAround> Wraps;
  std::vector<Request> Requests;
  std::vector<Given> Globals;
  std::string StandardInput;
  std::vector<Int> RandomNumbers;
  bool MetUnseenCode = false;
  bool TakesChances = false;

  // Only a surveyed run fills in these.
  /// The elements that judged functions reached, or would have reached had the
  /// container kept its size.
  std::vector<std::pair<Key, int64_t>> Touched;
  /// The elements that some call had for its whole interval.
  std::vector<std::pair<Key, int64_t>> Singled;
  /// The accesses, and the calls of interval functions, that were made.
  std::set<Point> Sites;
  /// The first and the last valid element of each initial interval.
  std::vector<std::pair<Key, int64_t>> Ends;
  /// A digest of what the initial calls returned and left behind.
  Key Effect = 0;
  /// Whether an initial call returned a value or wrote to an element.
  bool HasResult = false;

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
  Detailed,
  /// Passes over a few accesses out of bounds, to see what the code is after.
  Survey,
};

} // namespace vintv::refute
