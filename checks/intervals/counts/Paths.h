// The values and the guards on the way through a function, and how they merge
// where paths meet or a loop starts.
#pragma once

#include "intervals/counts/Expressions.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"

namespace vintv::intervals::counts {

class Paths {
public:
  Paths(const ir::Program &Code, const ir::Function &Owner,
        FunctionFacts &Facts, Expressions &Make);

  bool isTooLarge() const;
  /// Goes on to the next instruction. False if no path leads there.
  bool arriveAt(uint32_t At);
  /// Takes a copy of the present path to the target.
  void fork(uint32_t Target, GuardId Guards);
  void stop() { IsLive = false; }
  bool leavesLoop(uint32_t Target) const {
    return !Loops.empty() && Target > Loops.back().Last;
  }

  Value valueOf(const ir::Operand &Arg);
  void assign(ir::Register Reg, Value Given);
  GuardId guards() const { return Now.Guards; }
  void setGuards(GuardId Guards) { Now.Guards = Guards; }

  Value load(AtomId Address, bool IsPointer);
  void store(AtomId Address, Value Stored);
  /// Something may have changed the object, or its members.
  void invalidate(AtomId Object);
  /// The array goes on under a name that is not followed.
  void escape(const Value &Pointer);

private:
  /// Indexes Values.
  using ValueId = uint32_t;

  struct State {
    /// For each register that is assigned more than once. None if it is not
    /// yet.
    std::vector<ValueId> Variables;
    std::vector<std::pair<AtomId, ValueId>> Cells;
    GuardId Guards = ir::None;
  };

  struct OpenLoop {
    uint32_t Head;
    uint32_t Last;
    /// What the head holds for each register that the loop assigns.
    std::vector<std::pair<ir::Register, Value>> Carried;
  };

  ValueId keep(Value Kept);
  ValueId reloaded(AtomId Address, ValueId Old);
  int64_t unitOf(ir::Register Reg) const;
  GuardId commonGuards(GuardId Left, GuardId Right) const;
  ValueId joinVariable(uint32_t Slot, llvm::ArrayRef<State> All);
  void joinCells(State &Into, const State &Other);
  void join(std::vector<State> All);
  void enterLoop(uint32_t Last);
  void closeLap(const OpenLoop &Loop, GuardId Guards);

  const ir::Program &Code;
  const ir::Function &Owner;
  FunctionFacts &Facts;
  Expressions &Make;

  std::vector<const ir::Instruction *> Definitions;
  std::vector<Value> Values;
  /// By register: its value if it has one definition, and otherwise its
  /// position in State::Variables.
  std::vector<uint32_t> Slots;
  std::vector<ir::Register> Variables;
  llvm::DenseMap<uint32_t, uint32_t> LoopEnds;
  llvm::DenseMap<uint32_t, std::vector<State>> Pending;
  std::vector<OpenLoop> Loops;
  State Now;
  uint32_t Position = 0;
  bool IsLive = true;
};

} // namespace vintv::intervals::counts
