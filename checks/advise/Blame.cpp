#include "advise/Blame.h"

#include "advise/Places.h"
#include "intervals/OperandReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

namespace {

/// The first and the last position of an interval in its sequence.
std::pair<Int, Int> positionsOf(const ConcreteInterval &Now,
                                BlockId Preferred) {
  const CoveredSequence *Over = Now.coverOf(Preferred);
  if (!Over && !Now.Covers.empty())
    Over = &Now.Covers.front();
  Int Offset = Over ? Over->Offset : 0;
  return {Now.First.Number + Offset, Now.Last.Number + Offset};
}

class BlameFinder {
public:
  BlameFinder(const AnalyzedProgram &Analyzed, const Fault &Found)
      : Analyzed(Analyzed), Found(Found), Stack(Found.Stack),
        HasAccess(Found.hasAccess()) {}

  Blame run() const {
    if (Found.Kind == FaultKind::Assertion)
      return atCall(Cause::FailsAssertion, Found.AssertionDepth, 0);
    if (Found.Kind == FaultKind::Overflow)
      return {.Why = Cause::Overflow, .Where = Found.Where};
    std::optional<size_t> Parent;
    llvm::SmallVector<size_t> EnteringCalls;
    for (size_t Depth = 0; Depth < Stack.size(); ++Depth) {
      if (llvm::none_of(Stack[Depth].Ranges, [](const ConcreteInterval &Each) {
            return Each.isKnown();
          }))
        continue;
      bool Recurses = Parent && Analyzed.Judged.Calls.areInOneCycle(
                                    Stack[*Parent].Callee, Stack[Depth].Callee);
      if (auto Wrong = Recurses ? checkRecursion(*Parent, Depth)
                                : checkEnteringCall(Depth, Parent.has_value()))
        return *Wrong;
      if (!Recurses)
        EnteringCalls.push_back(Depth);
      Parent = Depth;
    }
    if (!HasAccess)
      return blameRepetition();
    if (!Found.Shrunk.exists()) {
      for (size_t Depth : llvm::reverse(EnteringCalls))
        if (auto Wrong =
                checkPrecondition(Depth, Depth == EnteringCalls.front()))
          return *Wrong;
      if (auto Wrong = checkOddCall())
        return *Wrong;
      if (auto Wrong = checkHelpers(Parent))
        return *Wrong;
    }
    if (Found.BrokenAssertion.exists())
      return atCall(Cause::FailsAssertion, Found.AssertionDepth, 0);
    return {.Where = Found.Where};
  }

private:
  Blame atCall(Cause Why, size_t Depth, size_t Part,
               std::optional<size_t> Parent = {}) const {
    return {Why, Stack[Depth].Call, Depth, Parent, static_cast<uint32_t>(Part)};
  }

  const intervals::Interval &declared(size_t Depth, size_t Part) const {
    return Analyzed.Judged.find(Stack[Depth].Callee)->Intervals[Part];
  }

  bool coversFault(size_t Depth) const {
    return HasAccess &&
           llvm::any_of(Stack[Depth].Ranges, [&](const ConcreteInterval &Each) {
             return Each.coverOf(Found.Block);
           });
  }

  /// Of several intervals, only those over the faulty container count.
  bool matters(size_t Depth, const ConcreteInterval &Now) const {
    return Now.isKnown() && (!coversFault(Depth) || Now.coverOf(Found.Block));
  }

  bool isOutsideContainer(size_t Depth, const ConcreteInterval &Now) const {
    return llvm::any_of(Now.Covers, [&](const CoveredSequence &Over) {
      // A container that is passed by value fails in one of its copies.
      bool IsCopy = !coversFault(Depth) && Over.Size == Found.Size &&
                    Found.Block >= Stack[Depth].FirstOwnBlock;
      if (Over.Block != Found.Block && !IsCopy)
        return false;
      if (Found.Index.Number < 0)
        return Now.startsBefore(Over);
      // A view, or a container of the project's, may end before its storage.
      if (Found.Size && (Found.Index.Number != Found.Position ||
                         Found.Where.in(Analyzed.Code).Args.size() > 2))
        return Now.Last.Number >= *Found.Size;
      return Now.endsAfter(Over) &&
             !(Over.HasTerminator && Now.Last.Number == *Over.Size &&
               Found.Position > Now.Last.Number);
    });
  }

  bool holdsFault(const ConcreteInterval &Now) const {
    auto [First, Last] = positionsOf(Now, Found.Block);
    return First <= Found.Position && Found.Position <= Last;
  }

  std::optional<Blame> checkEnteringCall(size_t Depth, bool IsInner) const {
    if (!Stack[Depth].Call.exists())
      return std::nullopt;
    for (auto [Part, Now] : llvm::enumerate(Stack[Depth].Ranges)) {
      if (!matters(Depth, Now))
        continue;
      bool IsOutside =
          Found.Kind == FaultKind::OutOfBounds
              ? isOutsideContainer(Depth, Now)
              : HasAccess && IsInner && coversFault(Depth) && holdsFault(Now);
      if (IsOutside || (Found.FollowsWrappedPointer && Now.count() <= 0))
        return atCall(Cause::IntervalOutside, Depth, Part);
      // An index that runs alone must stop itself at its own limit.
      if (declared(Depth, Part).HighParameter == ir::None && Now.count() >= 0)
        continue;
      if (Now.count() < declared(Depth, Part).FewestElements &&
          (!IsInner || staysEmpty(Depth, Part)) && isWrittenOut(Depth, Part))
        return atCall(Cause::IntervalTooShort, Depth, Part);
    }
    return std::nullopt;
  }

  /// A default argument may stand for the whole, whatever its value says.
  bool isWrittenOut(size_t Depth, size_t Part) const {
    uint32_t High = declared(Depth, Part).HighParameter;
    const ir::Instruction &Call = Stack[Depth].Call.in(Analyzed.Code);
    const ir::Argument *Passed =
        argumentOf(Analyzed.Code, Call,
                   Analyzed.Code.Functions[Stack[Depth].Callee], High);
    return High == ir::None || HasAccess ||
           (Passed && contains(spanOf(Analyzed.Code, Call), Passed->Where));
  }

  /// Whether the function never gets an element to work on from here on.
  bool staysEmpty(size_t Depth, size_t Part) const {
    return llvm::all_of(llvm::drop_begin(Stack, Depth),
                        [&](const Activation &Each) {
                          return Each.Callee != Stack[Depth].Callee ||
                                 Each.Ranges[Part].count() <= 0;
                        });
  }

  std::optional<Blame> checkRecursion(size_t Parent, size_t Depth) const {
    for (auto [Part, Pair] : llvm::enumerate(
             llvm::zip(Stack[Parent].Ranges, Stack[Depth].Ranges))) {
      auto &[Outer, Inner] = Pair;
      if (!matters(Depth, Inner) || !Outer.isKnown() || Outer.count() <= 0)
        continue;
      auto [OuterFirst, OuterLast] = positionsOf(Outer, Found.Block);
      auto [First, Last] = positionsOf(Inner, Found.Block);
      bool GrowsDown =
          First < OuterFirst && (!HasAccess || Found.Position < OuterFirst);
      bool GrowsUp =
          Last > OuterLast && (!HasAccess || Found.Position > OuterLast);
      if (Inner.count() > 0 && (GrowsDown || GrowsUp))
        return atCall(Cause::NotNested, Depth, Part, Parent);
      if (Inner.count() < declared(Depth, Part).FewestElements &&
          staysEmpty(Depth, Part))
        return atCall(Cause::MissesBaseCase, Depth, Part, Parent);
    }
    return std::nullopt;
  }

  /// A function with a contract is sound for callers that leave it room.
  std::optional<Blame> checkPrecondition(size_t Depth, bool IsInitial) const {
    const Activation &Call = Stack[Depth];
    if (!Call.Call.exists() || !Analyzed.Preconditions.contains(Call.Callee) ||
        Found.Block >= Call.FirstOwnBlock ||
        (Found.Kind == FaultKind::OutOfBounds && !Call.BrokenPrecondition))
      return std::nullopt;
    for (auto [Part, Now] : llvm::enumerate(Call.Ranges)) {
      if (!matters(Depth, Now))
        continue;
      bool ReachesFurther = coversFault(Depth) && !holdsFault(Now);
      bool HasShortTable = !coversFault(Depth) && Found.Index.Number >= 0 &&
                           Found.Index.Number <= Now.Last.Number;
      // No initial call can make room for a function that leaves its interval.
      if (IsInitial ? HasShortTable : ReachesFurther)
        return atCall(Cause::BrokenPrecondition, Depth, Part);
    }
    return std::nullopt;
  }

  /// A function that makes its own ends is sound under a contract. If other
  /// calls keep that, the one that does not is at fault.
  std::optional<Blame> checkOddCall() const {
    const ir::Program &Code = Analyzed.Code;
    for (auto [Depth, Call] : llvm::enumerate(Stack)) {
      auto Open = Analyzed.Proved.OpenCalls.find(Call.Callee);
      if (Found.Kind != FaultKind::OutOfBounds || !Call.Call.exists() ||
          !Call.BrokenPrecondition || Open == Analyzed.Proved.OpenCalls.end() ||
          llvm::any_of(Call.Ranges, std::mem_fn(&ConcreteInterval::isKnown)))
        continue;
      size_t Calls = 0;
      for (ir::FunctionId Caller : Analyzed.Judged.Calls.callers(Call.Callee))
        Calls += llvm::count_if(
            Code.Functions[Caller].Body, [&](const ir::Instruction &Step) {
              return Step.Code == ir::Op::Call &&
                     Step.function() == Call.Callee && Caller != Call.Callee;
            });
      if (Calls >= 2 * Open->second.size())
        return atCall(Cause::BrokenPrecondition, Depth, 0);
    }
    return std::nullopt;
  }

  std::optional<Blame> checkHelpers(std::optional<size_t> Parent) const {
    if (Parent && !coversFault(*Parent))
      return std::nullopt;
    for (size_t Depth = Parent ? *Parent + 1 : 1; Depth < Stack.size();
         ++Depth) {
      if (!Stack[Depth].Call.exists() ||
          llvm::any_of(Stack[Depth].Ranges,
                       std::mem_fn(&ConcreteInterval::isKnown)) ||
          !Analyzed.Judged.IsJudged[Stack[Depth].Callee])
        continue;
      for (auto [Part, Passed] : llvm::enumerate(Stack[Depth].Arguments))
        if (Passed.isInteger() && Passed.Number == Found.Index.Number &&
            (Parent ? !isOpenEndOf(*Parent, Depth, Part)
                    : isIndex(Depth, Part)))
          return atCall(Cause::HelperArgument, Depth, Part, Parent);
    }
    return std::nullopt;
  }

  /// Whether the failing access is indexed by the parameter itself.
  bool isIndex(size_t Depth, size_t Parameter) const {
    const ir::Function &Helper = Analyzed.Code.Functions[Stack[Depth].Callee];
    return Depth + 1 == Stack.size() &&
           !Analyzed.Code.Accesses[Found.Access].isRange() &&
           intervals::OperandReader(Helper).formOf(
               Found.Where.in(Analyzed.Code).Args[1]) ==
               intervals::OperandReader::parameter(Parameter);
  }

  /// The end of a half-open interval is rightly handed on as an end.
  bool isOpenEndOf(size_t Parent, size_t Depth, size_t Parameter) const {
    for (auto [Part, Now] : llvm::enumerate(Stack[Parent].Ranges))
      if (declared(Parent, Part).Ends != intervals::Convention::Closed &&
          Now.isKnown() && Now.Last.Number + 1 == Found.Index.Number)
        return !isIndex(Depth, Parameter);
    return false;
  }

  /// Of the calls in one round, the first that makes no interval shorter.
  Blame blameRepetition() const {
    size_t Round = Found.Diverges ? 1 : Found.Period;
    for (size_t Depth = Stack.size() - std::min(Round, Stack.size() - 1);
         Depth < Stack.size(); ++Depth) {
      const Activation &Outer = Stack[Depth - 1];
      const Activation &Inner = Stack[Depth];
      if (!Inner.Call.exists() || Inner.Ranges.empty() ||
          Inner.Callee != Outer.Callee)
        continue;
      if (Round == 1 ||
          llvm::all_of(llvm::zip(Outer.Ranges, Inner.Ranges), [](auto Pair) {
            return std::get<1>(Pair).count() >= std::get<0>(Pair).count();
          }))
        return atCall(Cause::Repeats, Depth, 0, Depth - 1);
    }
    return {.Why = Cause::Repeats, .Where = Found.Where};
  }

  const AnalyzedProgram &Analyzed;
  const Fault &Found;
  const std::vector<Activation> &Stack;
  const bool HasAccess;
};

} // namespace

Blame blame(const AnalyzedProgram &Analyzed, const Fault &Found) {
  return BlameFinder(Analyzed, Found).run();
}

bool BlamedFault::blamesInitialCall() const {
  const Fault &Found = Example.fault();
  return Found.Initial && Culprit.Depth == Found.InitialDepth;
}

ir::FunctionId BlamedFault::root() const {
  const Fault &Found = Example.fault();
  return Found.Initial ? Found.Initial->Callee : Found.Where.Function;
}

/// Whether a warning for the first leaves nothing to say about the second.
static bool explains(const ir::Program &Code, const BlamedFault &First,
                     const BlamedFault &Second) {
  ir::Span One = spanOf(Code, First.Culprit.Where.in(Code));
  ir::Span Other = spanOf(Code, Second.Culprit.Where.in(Code));
  if (One.File == Other.File && One.Line == Other.Line &&
      One.Column == Other.Column)
    return true;
  if (First.root() != Second.root() ||
      Second.Example.Kind == FaultKind::Overflow)
    return false;
  FaultKind Kind = First.Example.Kind;
  if (Second.Example.Kind == FaultKind::Escape && Kind != FaultKind::Escape)
    return true;
  // One slip in a loop may make it both overrun and never end.
  if (Second.Example.Kind == FaultKind::NoProgress &&
      Second.Example.From.IsUnderconstrained &&
      First.Culprit.Where.Function == Second.Culprit.Where.Function)
    return true;
  if (Second.Example.Kind != Kind || First.blamesInitialCall())
    return false;
  if (Second.blamesInitialCall())
    return Second.Culprit.Why == Cause::IntervalTooShort &&
           (First.Culprit.Why == Cause::MissesBaseCase ||
            First.Example.fault().Where == Second.Example.fault().Where);
  // Calls of one helper from two functions are two slips, and so are two calls
  // that pass it an index.
  if (First.Culprit.Why != Cause::Access &&
      Second.Culprit.Why != Cause::Access && !First.Example.fault().Initial &&
      !Second.Example.fault().Initial)
    return false;
  // One slip makes many accesses fail, in its function and in the helpers.
  return First.Culprit.Where.Function == Second.Culprit.Where.Function ||
         First.Culprit.Why != Cause::Access ||
         First.Example.fault().Where == Second.Example.fault().Where;
}

std::vector<BlamedFault> blameAll(const AnalyzedProgram &Analyzed,
                                  std::vector<Counterexample> Failing) {
  std::vector<BlamedFault> All;
  for (Counterexample &Each : Failing) {
    Blame Culprit = blame(Analyzed, Each.fault());
    All.push_back({std::move(Each), Culprit});
  }
  // The graver fault first, then the one that says more of its cause.
  auto Rank = [](const BlamedFault &Each) {
    FaultKind Kind = Each.Example.Kind;
    return std::tuple(Kind == FaultKind::Escape, Kind, Each.blamesInitialCall(),
                      Each.Culprit.Why == Cause::Access);
  };
  llvm::stable_sort(All,
                    [&](const BlamedFault &Left, const BlamedFault &Right) {
                      return Rank(Left) < Rank(Right);
                    });
  std::vector<BlamedFault> Kept;
  for (BlamedFault &Each : All)
    if (llvm::none_of(Kept, [&](const BlamedFault &Earlier) {
          return explains(Analyzed.Code, Earlier, Each);
        }))
      Kept.push_back(std::move(Each));
  return Kept;
}

} // namespace vintv::advise
