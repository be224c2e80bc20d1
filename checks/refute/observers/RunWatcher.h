// How a later stage adds an observer of its own to a run.
#pragma once

namespace vintv::refute {

struct MachineState;
class IntervalTracker;

class RunWatcher {
public:
  virtual ~RunWatcher() = default;
  /// A run starts, or starts again. The watcher adds itself to its observers.
  virtual void attach(MachineState &State,
                      const IntervalTracker &Intervals) = 0;
};

} // namespace vintv::refute
