// Leaps over the laps of a loop or a recursion that are all alike (loop
// acceleration), so that
//
//   int a[1000000];   sum(a, 0, 1000000)
//
// fails within a few hundred steps. One lap is followed with a slope beside
// each register: by how much it changes from lap to lap. If all tests and
// indexes are linear in the number of the lap, they tell how many laps go the
// same way and stay in bounds. What those laps compute or write becomes
// unknown.
#pragma once

#include "refute/interpreter/MachineState.h"

namespace vintv::refute {

class Accelerator final : public CallObserver,
                          public ProgressObserver,
                          public StepObserver {
public:
  explicit Accelerator(MachineState &State) : State(State), Code(State.Code) {}

  void reset();
  /// How many calls of a recursion the run has leapt over.
  uint64_t leaptCalls() const { return LeaptCalls; }

  void onEnter(ir::FunctionId Callee, llvm::ArrayRef<ConcreteValue> Arguments,
               Point Site) override;
  void onReturn(const ConcreteValue &, bool) override;
  void onBackEdge() override;
  void onStep(const ir::Instruction &Step) override;

private:
  /// Empty for a value that changes in some other way.
  using Slope = std::optional<Int>;

  void countLap(Point Head);
  void stop() { State.Observers.Stepping = nullptr; }
  void finishLap();
  void leap();
  Slope slopeOf(const ir::Operand &Source) const {
    return Source.isConstant() ? 0 : Slopes[Source.Reg];
  }
  /// Lets only so many laps follow as keep the value within the two limits.
  void keepWithin(Int Value, Int Change, Int Least, Int Most);
  /// False for an instruction that a leap cannot stand for.
  bool follow(const ir::Instruction &Step, Slope &Result);
  Slope followArithmetic(const ir::Instruction &Step);
  Slope followComparison(const ir::Instruction &Step);
  bool followAccess(const ir::Instruction &Step, Slope &Result);
  Slope followLoad(const ir::Instruction &Step);

  MachineState &State;
  const ir::Program &Code;
  /// Where the laps start, and how many have followed each other.
  Point Head;
  uint32_t Laps = 0;
  unsigned Attempts = 0;
  /// The frames below this depth stand for some that were never made.
  size_t LeaptDepth = 0;
  uint64_t LeaptCalls = 0;

  // Of the lap that is being followed.
  bool IsRecursion = false;
  bool IsAtHead = false;
  std::vector<ConcreteValue> Before;
  /// As guessed for its start, and as they are now.
  std::vector<Slope> Guessed;
  std::vector<Slope> Slopes;
  llvm::SmallVector<BlockId> Written;
  llvm::SmallVector<BlockId> TakenForConstant;
  Int MostLaps = 0;
};

} // namespace vintv::refute
