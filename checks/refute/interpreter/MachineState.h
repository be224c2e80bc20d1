// What instructions read and change.
#pragma once

#include "refute/interpreter/Memory.h"
#include "refute/interpreter/Observer.h"
#include "refute/interpreter/RunStack.h"
#include "refute/interpreter/RunStatus.h"

namespace vintv::refute {

struct MachineState {
  MachineState(const ir::Program &Code, Inputs &Chosen)
      : Code(Code), Heap(Code, Chosen) {}

  /// Starts a run that may take so many steps, with no observers.
  void reset(int64_t Steps) {
    Heap.clear();
    Heap.Fuel = Steps;
    Stack.popTo(0);
    Status = {};
    Observers.clear();
  }

  const ir::Program &Code;
  Memory Heap;
  RunStack Stack;
  RunStatus Status;
  ObserverLists Observers;
};

} // namespace vintv::refute
