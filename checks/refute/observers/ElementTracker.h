// How the code tests the elements that it is given, so that triage can tell
// what it expects of them.
#pragma once

#include "refute/Run.h"
#include "refute/interpreter/MachineState.h"

namespace vintv::refute {

class ElementTracker final : public DecisionObserver,
                             public ProgressObserver,
                             public AccessObserver {
public:
  explicit ElementTracker(const MachineState &State) : State(State) {}

  void reset();
  const ElementUse &use() const { return Use; }

  void onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                 const ConcreteValue &Right) override;
  void onBackEdge() override;
  void onAccess(AccessEvent &Access) override;

private:
  const MachineState &State;
  ElementUse Use;
  /// The last comparison found an element unequal to something.
  bool HasMismatch = false;
  /// How many constants in a row an element was not equal to.
  unsigned MissedCases = 0;
  bool HasAccessSinceTest = false;
};

} // namespace vintv::refute
