// Turns an access outside its container, or outside the initial interval, into
// a fault. It must come after the observers that an annotation draws on.
#pragma once

#include "intervals/Scope.h"
#include "refute/interpreter/MachineState.h"
#include "refute/observers/FaultLog.h"

namespace vintv::refute {

class FaultDetector final : public AccessObserver {
public:
  FaultDetector(const intervals::Scope &Judged, MachineState &State,
                FaultLog &Faults)
      : Judged(Judged), State(State), Faults(Faults) {}

  /// Starts a run.
  /// \param Tolerated So many accesses out of bounds get a zero in place of
  /// their element. The next one ends the run.
  void reset(unsigned Tolerated = 0) { FaultsToPass = Tolerated; }

  void onAccess(AccessEvent &Access) override;
  void onOverflow(const ConcreteValue &Exact) override;

private:
  Fault faultAt(FaultKind Kind, const AccessEvent &Access) const;

  const intervals::Scope &Judged;
  MachineState &State;
  FaultLog &Faults;
  unsigned FaultsToPass = 0;
};

} // namespace vintv::refute
