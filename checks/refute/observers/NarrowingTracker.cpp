#include "refute/observers/NarrowingTracker.h"

#include "refute/Budgets.h"
#include "refute/observers/FormEvaluator.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

void NarrowingTracker::noteEnd(const ConcreteValue &End) {
  Seen.FirstEnds |= End.From;
  Seen.HasOddEnds |= End.isInteger() && End.From != 0 &&
                     magnitude(End.Number) > budget::LargestOrdinaryEnd;
}

void NarrowingTracker::onEnter(ir::FunctionId Callee,
                               llvm::ArrayRef<ConcreteValue> Arguments,
                               Point Site) {
  FrameNotes New{.Own =
                     Judged.IsJudged[Callee] ? Judged.find(Callee) : nullptr};
  if (New.Own) {
    bool Recurses =
        Site.exists() && Judged.Calls.areInOneCycle(Site.Function, Callee);
    FormEvaluator AtCall(Code, Heap, Outside, Arguments);
    for (const intervals::Interval &Each : New.Own->Intervals) {
      for (const ir::Form *End : {&Each.First, &Each.Last}) {
        ConcreteValue Now =
            Each.IsLocal ? ConcreteValue() : AtCall.evaluate(*End);
        New.Ends |= Now.From;
        if (!Recurses)
          noteEnd(Now);
      }
      // Ends with no form are known by the registers that hold them.
      for (ir::Register Reg : Each.LoopVariables)
        if (Each.LoopHeads.empty() && Reg < Arguments.size()) {
          New.Ends |= Arguments[Reg].From;
          if (!Recurses)
            noteEnd(Arguments[Reg]);
        }
    }
  }
  Frames.enter(New);
}

void NarrowingTracker::onReturn(const ConcreteValue &Returned, bool HasSite) {
  if (!HasSite)
    return;
  const FrameNotes &Left = Frames[Stack.depth()];
  FrameNotes &Own = Frames.top();
  // A helper's verdict on data may come back as a constant.
  Own.LapHasData |= Left.HasData;
  Own.HasData |= Left.HasData;
  const ir::Type &Result = Code.Types[Stack.here().in(Code).Type];
  bool MayBePosition =
      Returned.refersToBlock() || (Returned.isInteger() && Result.Bits > 1);
  if (MayBePosition && (Left.IsMovedByData || (Left.Own && Left.HasData))) {
    Own.IsMovedByData = true;
    Own.Guards.fill(ir::None);
  }
}

void NarrowingTracker::beginLoops(const ir::Instruction &Test,
                                  const ConcreteValue &Left,
                                  const ConcreteValue &Right) {
  FrameNotes &Own = Frames.top();
  uint32_t At = Stack.here().Index;
  for (auto [Part, Ends] : llvm::enumerate(Own.Own->Intervals)) {
    uint32_t Bit = 1U << (Part % 32);
    if ((Own.Begun & Bit) != 0 || Ends.LoopHeads.empty() ||
        At < *llvm::min_element(Ends.LoopHeads))
      continue;
    Own.Begun |= Bit;
    for (ir::Register Reg : Ends.LoopVariables)
      noteEnd(Stack.registers()[Reg]);
    if (Ends.LoopVariables.empty()) {
      noteEnd(Left);
      noteEnd(Right);
    }
    // Ends that come from data may have crossed, which `!=` would not notice.
    Seen.HasOddEnds |= (Test.Code == Op::Equal || Test.Code == Op::NotEqual) &&
                       (Seen.FirstEnds & FromChosenData) != 0;
  }
}

void NarrowingTracker::onCompare(const ir::Instruction &Step,
                                 const ConcreteValue &Left,
                                 const ConcreteValue &Right) {
  FrameNotes &Own = Frames.top();
  if (Own.Own)
    beginLoops(Step, Left, Right);
  auto IsEnd = [&](const ir::Operand &Each) {
    return Own.Own &&
           llvm::any_of(
               Own.Own->Intervals, [&](const intervals::Interval &Ends) {
                 return llvm::is_contained(Ends.LoopVariables, Each.Reg);
               });
  };
  TaintSet From = Left.From | Right.From;
  bool ComparesPositions = (Left.isInteger() && Right.isInteger()) ||
                           (Left.refersToBlock() && Right.refersToBlock());
  // The ends themselves may have been read from data.
  bool IsOfEnds =
      (From & FromAnyElement) == 0
          ? From == 0 || (From & Seen.FirstEnds) != 0 || !Own.Own
          : (From & ~Seen.FirstEnds) == 0 && llvm::any_of(Step.Args, IsEnd);
  uint32_t At = Stack.here().Index;
  if (ComparesPositions && IsOfEnds && !llvm::is_contained(Own.Guards, At)) {
    std::shift_right(Own.Guards.begin(), Own.Guards.end(), 1);
    Own.Guards[0] = At;
  }
}

/// Whether the code from there to the next branch does.
bool NarrowingTracker::assignsEnd(uint32_t From) {
  const ir::Function &Owner = Code.Functions[Stack.top().Function];
  for (uint32_t At = From; At < Owner.Body.size(); ++At) {
    const ir::Instruction &Step = Owner.Body[At];
    if (Step.Code == Op::Jump && Step.destination() > At)
      At = Step.destination() - 1;
    else if (Step.jumps() || Step.Code == Op::Return || Step.Code == Op::Halt)
      break;
    for (const intervals::Interval &Ends : Frames.top().Own->Intervals)
      for (ir::Register Reg : Ends.LoopVariables)
        // An end that lives in memory is loaded into temporaries.
        if (Owner.Registers[Reg].Name.empty() ? Step.Code == Op::Store
                                              : Step.Result == Reg)
          return true;
  }
  return false;
}

void NarrowingTracker::onBranch(const ConcreteValue &Condition) {
  FrameNotes &Own = Frames.top();
  bool IsOnData = (Condition.From & FromAnyElement) != 0;
  Own.LapHasData |= IsOnData;
  Own.HasData |= IsOnData;
  const ir::Instruction &Step = Stack.here().in(Code);
  if (Own.Begun != 0 && Step.Code == Op::Branch &&
      assignsEnd(Condition.Number == 0 ? Step.destination() : Stack.top().Next))
    Own.LapsSinceAssignment = 0;
}

void NarrowingTracker::onBackEdge() {
  FrameNotes &Own = Frames.top();
  ++Own.LapsSinceAssignment;
  uint32_t Head = Stack.here().in(Code).destination();
  Own.LapWasGuarded = llvm::any_of(
      Own.Guards, [&](uint32_t At) { return At != ir::None && At >= Head; });
  if (!std::exchange(Own.LapHasData, false))
    return;
  Own.IsMovedByData = true;
  Own.Guards.fill(ir::None);
}

bool NarrowingTracker::isGuarded() {
  for (size_t Depth = Stack.depth(); Depth-- > 0;) {
    Point Site = Stack.frames()[Depth].current();
    // The test that has ended a loop guards nothing that comes after it.
    if (llvm::any_of(Frames[Depth].Guards, [&](uint32_t At) {
          if (At == ir::None)
            return false;
          std::optional<LoopRange> Loop =
              Loops.innermostAt({Site.Function, At});
          return !Loop || Loop->contains(Site.Index);
        }))
      return true;
    if (Frames[Depth].IsMovedByData ||
        (Frames[Depth].Own && Judged.Calls.isRecursive(Site.Function)))
      break;
  }
  return false;
}

void NarrowingTracker::annotate(Fault &Found, const AccessEvent *) {
  const FrameNotes &Own = Frames.top();
  Found.Ends = Seen;
  Found.Ends.IsGuarded = isGuarded();
  Found.Ends.LapWasGuarded = Own.LapWasGuarded;
  Found.Ends.AssignsEnd = Own.LapsSinceAssignment <= 2;
  Found.Ends.LastEnds = Own.Ends;
  if (Own.Own)
    for (const intervals::Interval &Ends : Own.Own->Intervals)
      for (ir::Register Reg : Ends.LoopVariables)
        Found.Ends.LastEnds |= Stack.registers()[Reg].From;
}

} // namespace vintv::refute
