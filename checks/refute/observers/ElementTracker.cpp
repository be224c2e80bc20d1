#include "refute/observers/ElementTracker.h"

namespace vintv::refute {

using ir::Op;

void ElementTracker::reset() {
  Use = {};
  HasMismatch = HasAccessSinceTest = false;
  MissedCases = 0;
}

void ElementTracker::onCompare(const ir::Instruction &Step,
                               const ConcreteValue &Left,
                               const ConcreteValue &Right) {
  bool IsEquality = Step.Code == Op::Equal || Step.Code == Op::NotEqual;
  bool HasConstant = Step.Args[0].isConstant() || Step.Args[1].isConstant();
  bool HasElement = ((Left.From | Right.From) & FromElement) != 0;
  HasMismatch = HasElement && IsEquality && Left.Number != Right.Number;
  MissedCases = HasMismatch && HasConstant ? MissedCases + 1 : 0;
  HasAccessSinceTest = false;
  if (!HasElement || IsEquality || HasConstant)
    return;
  bool AreBothElements =
      (Left.From & FromAnyElement) != 0 && (Right.From & FromAnyElement) != 0;
  (AreBothElements ? Use.IsOrderedAgainstElement : Use.IsOrderedAgainstKey) =
      true;
}

void ElementTracker::onBackEdge() {
  Use.HasNoCase = MissedCases > 1 && !HasAccessSinceTest;
  if (!HasMismatch || Use.SeeksMatch)
    return;
  const StackFrame &Top = State.Stack.top();
  const ir::Instruction *Jump = Top.Body + Top.Next - 1;
  Use.SeeksMatch = std::count_if(Top.Body + Jump->destination(), Jump + 1,
                                 [](const ir::Instruction &Step) {
                                   return Step.Code == Op::Branch;
                                 }) == 1;
}

void ElementTracker::onAccess(AccessEvent &Access) {
  HasAccessSinceTest = true;
  Use.IsWritten |=
      State.Code.Accesses[Access.Step.access()].IsWritten &&
      State.Heap[Access.Pointer.Block].First.Kind == FillKind::Input;
}

} // namespace vintv::refute
