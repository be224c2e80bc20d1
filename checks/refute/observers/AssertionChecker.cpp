#include "refute/observers/AssertionChecker.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

/// Whether the program stops or throws from there, with no further test.
static bool leadsToHalt(const ir::Function &Owner, uint32_t At) {
  for (unsigned Steps = 0; Steps < budget::LongestErrorPath; ++Steps) {
    const ir::Instruction &Step = Owner.Body[At];
    if (Step.Code == Op::Halt)
      return Step.kind<ir::HaltKind>() != ir::HaltKind::Library;
    bool IsNoTest = Step.Code == Op::Branch && At > 0 &&
                    llvm::is_contained({Op::Threw, Op::Maybe, Op::InProof},
                                       Owner.Body[At - 1].Code);
    if (Step.Code == Op::Jump || IsNoTest)
      At = Step.destination();
    else if (Step.jumps() || Step.Code == Op::Return)
      break;
    else
      ++At;
  }
  return false;
}

/// The parameters that the operands are computed from, a bit for each.
static uint64_t parametersBehind(const ir::Function &Owner,
                                 llvm::ArrayRef<ir::Operand> Operands) {
  llvm::SmallVector<ir::Register> Found;
  for (const ir::Operand &Each : Operands)
    Found.push_back(Each.Reg);
  for (const ir::Instruction &Step : llvm::reverse(Owner.Body))
    if (Step.Result != ir::None && llvm::is_contained(Found, Step.Result) &&
        (Step.isArithmetic() || Step.isComparison() || Step.Code == Op::Move ||
         Step.Code == Op::Convert || Step.Code == Op::Distance))
      for (const ir::Operand &Each : Step.Args)
        Found.push_back(Each.Reg);
  uint64_t Bits = 0;
  for (ir::Register Reg : Found)
    if (Reg < std::min<size_t>(Owner.Parameters.size(), 64))
      Bits |= uint64_t{1} << Reg;
  return Bits;
}

/// The parameters that are ends or indexes, a bit for each.
static uint64_t positionParameters(const ir::Function &Owner,
                                   const intervals::IntervalFunction *Found) {
  llvm::SmallVector<ir::Operand> Positions;
  for (const ir::Instruction &Step : Owner.Body)
    if (Step.Code == Op::Access)
      Positions.push_back(Step.Args[1]);
  if (Found)
    for (const intervals::Interval &Ends : Found->Intervals)
      Positions.append({ir::Operand::of(Ends.LowParameter),
                        ir::Operand::of(Ends.HighParameter)});
  return parametersBehind(Owner, Positions);
}

void AssertionChecker::onReturn(const ConcreteValue &, bool HasSite) {
  if (HasSite)
    Frames.top().HasTestedData |= Frames[Stack.depth()].HasTestedData;
  if (Broken && Stack.depth() <= Broken->AssertionDepth)
    Status.stop(Ending::Stopped);
}

void AssertionChecker::onCompare(const ir::Instruction &Step,
                                 const ConcreteValue &Left,
                                 const ConcreteValue &Right) {
  bool IsOfPositions = (Left.isInteger() && Right.isInteger()) ||
                       (Left.refersToBlock() && Right.refersToBlock());
  Frames.top().LastComparison = IsOfPositions ? &Step : nullptr;
  Compared = Left.From | Right.From;
}

bool AssertionChecker::fails(const ConcreteValue &Condition) {
  const ir::Instruction &Step = Stack.here().in(Code);
  if (Step.Code == Op::Expect)
    return Condition.Number == 0;
  const ir::Function &Owner = Code.Functions[Stack.top().Function];
  auto Stops = [&](uint32_t At) {
    auto [Known, IsNew] = Halts.try_emplace(&Owner.Body[At]);
    if (IsNew)
      Known->second = leadsToHalt(Owner, At);
    return Known->second;
  };
  bool Jumps = Condition.Number == 0;
  return Stops(Jumps ? Step.destination() : Stack.top().Next) &&
         !Stops(Jumps ? Stack.top().Next : Step.destination());
}

/// A caller with a handler may count on the exception.
bool AssertionChecker::isCaught() const {
  return llvm::any_of(Stack.frames(), [&](const StackFrame &Each) {
    return std::any_of(
        Each.Body, Each.Body + Each.Next, [&](const ir::Instruction &Step) {
          return Step.Code == Op::Try && Step.destination() >= Each.Next;
        });
  });
}

void AssertionChecker::onBranch(const ConcreteValue &Condition) {
  Frames.top().HasTestedData |= (Condition.From & FromAnyElement) != 0;
  if (Stack.depth() < 2 || Frames.top().HasTestedData || !fails(Condition))
    return;
  // A helper that only checks speaks for its caller.
  size_t Depth = Stack.depth() - 1;
  const ir::Instruction *Test = Frames.top().LastComparison;
  for (; Depth > 0 && Roles.onlyChecks(Stack.frames()[Depth].Function); --Depth)
    Test = &Stack.frames()[Depth - 1].current().in(Code);
  ir::FunctionId Owner = Stack.frames()[Depth].Function;
  if (Depth == 0 || !Test || !Judged.IsJudged[Owner] ||
      Frames[Depth].HasTestedData || isCaught())
    return;
  Status.OverrulesBranch = true;
  if (Broken)
    return;
  const ir::Function &Asserting = Code.Functions[Owner];
  IsAboutPosition = (parametersBehind(Asserting, Test->Args) &
                     positionParameters(Asserting, Judged.find(Owner))) != 0;
  Fault Found = Faults.complete({.Kind = FaultKind::Assertion});
  Found.Index.From = Compared;
  Found.Where = Found.BrokenAssertion = Stack.frames()[Depth].current();
  Found.EnteringCall = Stack.frames()[Depth - 1].current();
  Found.AssertionDepth = Depth;
  // The assertion itself is no guard that has let the run through.
  Found.Ends.IsGuarded = false;
  Broken = std::move(Found);
}

void AssertionChecker::annotate(Fault &Found, const AccessEvent *) {
  if (!Broken)
    return;
  Found.BrokenAssertion = Broken->BrokenAssertion;
  Found.AssertionDepth = Broken->AssertionDepth;
}

void AssertionChecker::finish() {
  if (!Broken || Status.MustRestart)
    return;
  if (Faults.Escape && Faults.Escape->BrokenAssertion.exists())
    Faults.Escape.reset();
  // An access counts only if it goes by what the assertion was about.
  if (const std::optional<Fault> &Later = Faults.Failure;
      Later && Later->Kind == FaultKind::OutOfBounds &&
      (Later->Index.From == 0 ||
       (Broken->Index.From & (Later->Index.From | Later->SizeFrom)) != 0))
    return;
  Faults.Failure.reset();
  Status.End = IsAboutPosition ? Ending::Failed : Ending::Stopped;
  if (IsAboutPosition)
    Faults.Failure = std::move(Broken);
}

} // namespace vintv::refute
