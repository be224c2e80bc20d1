// Records all that a caller can see of a run, to compare it with a repair.
#pragma once

#include "refute/observers/MemoryDigest.h"
#include "refute/observers/RunWatcher.h"

#include <map>

namespace vintv::refute {

/// What a call was given.
struct GivenData {
  /// A digest of the sequences.
  uint64_t Elements = 0;
  std::vector<ConcreteValue> Arguments;
};

class OutcomeRecorder final : public RunWatcher,
                              public CallObserver,
                              public InputObserver {
public:
  /// \param Inner Its outermost calls are recorded too, since a program may
  /// only print what they give.
  OutcomeRecorder(ir::FunctionId Inner, const MemoryView &View)
      : Inner(Inner), View(View) {}

  /// A digest of what was returned, and left in arguments and globals.
  uint64_t results() const { return Results; }
  /// One for each outermost call of the inner function.
  llvm::ArrayRef<GivenData> given() const { return Given; }

  void attach(MachineState &Run, const IntervalTracker &) override;
  void onGlobal(ir::GlobalId Id, const ConcreteValue &Pointer) override {
    Globals[Id] = Pointer;
  }
  void onEntry(ir::FunctionId, llvm::ArrayRef<ConcreteValue>,
               llvm::ArrayRef<uint32_t>) override {
    HasStarted = true;
  }
  void onEnter(ir::FunctionId Callee, llvm::ArrayRef<ConcreteValue> Arguments,
               Point) override;
  void onReturn(const ConcreteValue &Returned, bool) override;

private:
  struct OpenCall {
    ir::FunctionId Callee;
    size_t Depth;
    std::vector<ConcreteValue> Shared;
  };

  const ir::FunctionId Inner;
  const MemoryView View;
  MachineState *State = nullptr;
  bool HasStarted = false;
  std::vector<OpenCall> Open;
  std::map<ir::GlobalId, ConcreteValue> Globals;
  uint64_t Results = 0;
  std::vector<GivenData> Given;
};

} // namespace vintv::refute
