// Records what a run is given, as it was before the run changed it.
#pragma once

#include "refute/Run.h"
#include "refute/observers/ObjectTracer.h"

namespace vintv::refute {

class InputRecorder final : public CallObserver, public InputObserver {
public:
  InputRecorder(MachineState &State, ObjectTracer &Objects)
      : Code(State.Code), Heap(State.Heap), Stack(State.Stack),
        Objects(Objects) {}

  void reset();
  /// Once the run is over. Reads the elements and fields out of its memory.
  InputRecord finish();

  void onEntry(ir::FunctionId Entry, llvm::ArrayRef<ConcreteValue> Arguments,
               llvm::ArrayRef<uint32_t> SharesWith) override;
  void onCall(ir::FunctionId Callee, llvm::MutableArrayRef<ConcreteValue>,
              llvm::ArrayRef<ConcreteValue> Arguments) override;
  void onConstruct(ir::TypeId Type, ir::FunctionId Constructor,
                   llvm::ArrayRef<ConcreteValue> Arguments) override;
  void onGlobalState(ir::GlobalId Id, const ConcreteValue &Held) override;
  void onAnswer(const ir::Instruction &Call, ir::FunctionId Callee,
                const ConcreteValue &Result, AnswerKind Kind) override;
  void onGuess() override { Record.HasGuess = true; }
  void onTypedCharacter(char Typed) override { Record.StandardInput += Typed; }
  void onTypedNumber(Int Typed) override {
    Record.StandardInput += toString(Typed) + "\n";
  }
  void onRandomNumber(Int Number) override {
    Record.RandomNumbers.push_back(Number);
  }

private:
  /// Takes a copy, which stays cheap until `expand` reads it after the run.
  RecordedInput copyOf(const ConcreteValue &Argument, ir::TypeId Type,
                       std::string Name);
  void recordCall(ir::FunctionId Callee,
                  llvm::ArrayRef<ConcreteValue> Arguments);
  void expand(RecordedInput &Part, unsigned Depth);

  const ir::Program &Code;
  Memory &Heap;
  const RunStack &Stack;
  ObjectTracer &Objects;

  InputRecord Record;
  /// An object of a class is described by the call that made it.
  llvm::DenseMap<BlockId, RecordedInput> Constructed;
};

} // namespace vintv::refute
