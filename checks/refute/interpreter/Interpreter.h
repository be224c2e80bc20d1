// Runs the integer language on real values, one instruction at a time.
//
// Beside its number, each value carries the inputs that it was computed from
// (dynamic taint analysis). A pointer is a block and a position, so that no
// access goes astray unnoticed. With `n` an input of 2 and `v` of two elements,
//
//   %1 = add n, 1        3, from n
//   %2 = access v, %1    position 3 of v's block, which is outside
//
// What is undefined or not known, such as a signed overflow or a branch on an
// unknown value, abandons the run: it is never guessed. The interpreter knows
// nothing of intervals or faults. It tells observers what happens (Observer.h),
// and asks a RunEnvironment for all that comes from outside.
#pragma once

#include "refute/interpreter/Exceptions.h"
#include "refute/interpreter/SequenceOperations.h"

#include "llvm/Support/Compiler.h"

namespace vintv::refute {

/// The instructions of the program may change between runs, but not their
/// number.
class Interpreter {
public:
  Interpreter(MachineState &State, RunEnvironment &Outside)
      : State(State), Code(State.Code), Outside(Outside),
        Objects(State, Outside), Sequences(State, Objects, Outside),
        Thrown(State) {}

  /// Starts a run.
  /// \param Leading How many elements at the start of a range are accessed one
  /// by one. The last, and the first outside the block, always are.
  void reset(Int Leading = 1);

  /// Runs until the function returns or the run ends. An environment or an
  /// observer may call this in the middle of an instruction.
  ConcreteValue invoke(ir::FunctionId Callee,
                       llvm::ArrayRef<ConcreteValue> Arguments);
  /// The same, but if the call is abandoned its frames are dropped and the run
  /// goes on. Gives false in that case.
  bool invokeOrSkip(ir::FunctionId Callee);
  /// Runs the next instruction, whatever steps are left.
  void step();

private:
  LLVM_ATTRIBUTE_ALWAYS_INLINE ConcreteValue
  execute(const ir::Instruction &Step);
  LLVM_ATTRIBUTE_ALWAYS_INLINE ConcreteValue
  argument(const ir::Instruction &Step, size_t Index) const {
    return State.Stack.read(Step.Args[Index]);
  }
  llvm::SmallVector<ConcreteValue, 8>
  arguments(const ir::Instruction &Step) const;
  /// A pointer among the arguments, as one to the instruction's type.
  ConcreteValue stepping(const ir::Instruction &Step, size_t Index);

  void call(const ir::Instruction &Step);
  void enter(ir::FunctionId Callee, llvm::ArrayRef<ConcreteValue> Arguments);
  void leave(const ConcreteValue &Returned);
  /// Lets a condition steer the run. Gives an integer, or an unknown value.
  LLVM_ATTRIBUTE_ALWAYS_INLINE ConcreteValue decide(ConcreteValue Condition);
  void branch(const ir::Instruction &Step);
  void jump(uint32_t Destination);
  ConcreteValue compare(const ir::Instruction &Step);

  // Accesses.cpp.
  ConcreteValue access(const ir::Instruction &Step);
  /// Checks one element of an access, and gives a pointer to it.
  ConcreteValue accessElement(const ir::Instruction &Step,
                              const ConcreteValue &Index);
  ConcreteValue accessBytes(const ir::Instruction &Step,
                            const ConcreteValue &Overlay,
                            const ConcreteValue &Index);
  ConcreteValue accessCell(const ir::Instruction &Step,
                           const ConcreteValue &Pointer,
                           const ConcreteValue &Index, bool HasLimit = true);

  MachineState &State;
  const ir::Program &Code;
  RunEnvironment &Outside;
  MemoryOperations Objects;
  SequenceOperations Sequences;
  Exceptions Thrown;

  Int LeadingElements = 1;
  /// How many calls of `invoke` are under way, and the depth of the last one.
  unsigned Invocations = 0;
  size_t Floor = 0;
  ConcreteValue LastReturned;
};

} // namespace vintv::refute
