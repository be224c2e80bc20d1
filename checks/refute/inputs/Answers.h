// What unseen functions give an under-constrained run.
//
// Equal arguments get equal results. A call that looks like a comparison,
//
//   compare(key, list->items[middle].name)
//
// orders its two operands by the first numbers that they hold, so that the
// order is total, and goes with the elements wherever they are moved.
#pragma once

#include "refute/Loops.h"
#include "refute/inputs/GlobalVariables.h"
#include "refute/interpreter/Overlays.h"

namespace vintv::refute {

class Answers {
public:
  Answers(const intervals::Scope &Judged, MachineState &State,
          UnseenCode &Unseen, GlobalVariables &Globals)
      : Judged(Judged), State(State), Code(State.Code), Heap(State.Heap),
        Unseen(Unseen), Globals(Globals), Casts(Code, Heap), Loops(Code) {}

  void reset() { Allocations = 0; }
  /// Has the call's effects, and gives its result.
  ConcreteValue give(const ir::Instruction &Call, ir::FunctionId Callee,
                     llvm::ArrayRef<ConcreteValue> Arguments);
  /// A number for what the front end has not modelled, the same each time.
  ConcreteValue guess(const ir::Instruction &Unknown);

private:
  struct Passed {
    ConcreteValue Value;
    /// Opaque for a constant.
    ir::TypeId Type = ir::OpaqueType;
    bool IsReadOnly = false;
  };
  using Numbers = llvm::SmallVector<ConcreteValue, 4>;

  bool isRepeated();
  void addNumbers(ConcreteValue Held, unsigned Depth, Numbers &Found);
  Numbers rankOf(const ConcreteValue &Operand);
  std::optional<ConcreteValue> compare(const ir::Instruction &Call,
                                       llvm::ArrayRef<Passed> Arguments);
  std::optional<StableId> nameOf(const ir::Instruction &Call,
                                 ir::FunctionId Callee,
                                 llvm::ArrayRef<Passed> Arguments) const;
  ConcreteValue makeResult(const ir::Instruction &Call, ir::FunctionId Callee,
                           llvm::ArrayRef<Passed> Arguments, Fill First);
  ConcreteValue answer(const ir::Instruction &Call, ir::FunctionId Callee,
                       llvm::ArrayRef<Passed> Arguments, bool IsRepeated);

  const intervals::Scope &Judged;
  MachineState &State;
  const ir::Program &Code;
  Memory &Heap;
  UnseenCode &Unseen;
  GlobalVariables &Globals;
  Overlays Casts;
  LoopTable Loops;
  /// By function, the instructions that may be guessed.
  std::map<ir::FunctionId, std::set<uint32_t>> Guessable;
  uint64_t Allocations = 0;
};

/// As the source names what an unseen call calls.
std::string calleeText(const ir::Program &Code, const ir::Instruction &Call);

} // namespace vintv::refute
