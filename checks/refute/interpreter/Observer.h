// The events of a run. An observer implements the interfaces that it needs, and
// costs nothing at the others.
#pragma once

#include "refute/ConcreteValue.h"
#include "refute/Point.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <optional>

namespace vintv::refute {

class CallObserver {
public:
  virtual ~CallObserver() = default;
  /// A call instruction is about to enter a defined function.
  /// \param Operands All those of the instruction, which may be widened.
  /// \param Arguments The last of them, which the callee gets.
  virtual void onCall(ir::FunctionId /*Callee*/,
                      llvm::MutableArrayRef<ConcreteValue> /*Operands*/,
                      llvm::ArrayRef<ConcreteValue> /*Arguments*/) {}
  /// The frame is about to be pushed. If one observer ends the run, the later
  /// ones are not told.
  /// \param Site Does not exist where no instruction makes the call.
  virtual void onEnter(ir::FunctionId /*Callee*/,
                       llvm::ArrayRef<ConcreteValue> /*Arguments*/,
                       Point /*Site*/) {}
  /// The frame was popped. Observers are told in reverse order.
  virtual void onReturn(const ConcreteValue & /*Returned*/, bool /*HasSite*/) {}
  /// Frames were dropped, and the run goes on in those that are left.
  virtual void onUnwind() {}
};

class DecisionObserver {
public:
  virtual ~DecisionObserver() = default;
  /// Only where both sides are known, if only by their signs.
  virtual void onCompare(const ir::Instruction & /*Step*/,
                         const ConcreteValue & /*Left*/,
                         const ConcreteValue & /*Right*/) {}
  virtual void onBranch(const ConcreteValue & /*Condition*/) {}
};

class ProgressObserver {
public:
  virtual ~ProgressObserver() = default;
  /// The current instruction is about to jump backward.
  virtual void onBackEdge() {}
  /// The run is about to end for lack of steps.
  virtual void onExhausted() {}
};

/// One element that an `Access` reaches, in a live sequence of known size.
struct AccessEvent {
  const ir::Instruction &Step;
  ConcreteValue Pointer;
  ConcreteValue Index;
  /// Points to the element.
  ConcreteValue Element;
  /// The count of the view that is indexed, if it is one.
  std::optional<ConcreteValue> Limit;
  bool IsOutsideBlock = false;
  /// The block is an empty vector, and a pointer before its null start was
  /// taken to be above it.
  bool FollowsWrappedPointer = false;

  // Observers set these, for the later ones and for the interpreter.
  bool LeavesInterval = false;
  /// Where an access that is outside goes instead. With none, the run ends.
  std::optional<ConcreteValue> Substitute;

  Int position() const { return Element.Number; }
  bool isOutsideLimit() const {
    return Limit && (Index.Number < 0 || Index.Number >= Limit->Number);
  }
  bool isOutside() const { return IsOutsideBlock || isOutsideLimit(); }
};

class AccessObserver {
public:
  virtual ~AccessObserver() = default;
  virtual void onAccess(AccessEvent &Access) = 0;
  /// A checked result does not fit its type, and the run is about to end.
  virtual void onOverflow(const ConcreteValue & /*Exact*/) {}
};

class ValueObserver {
public:
  virtual ~ValueObserver() = default;
  /// An integer does not fit its type. The observer may set its tag.
  virtual void onWrap(ConcreteValue & /*Exact*/, Int /*Wrapped*/) {}
  virtual void onAllocate(const ir::Instruction & /*Step*/,
                          const ConcreteValue & /*Pointer*/) {}
  virtual void onShrink(BlockId /*Sequence*/) {}
};

/// What a run is given, as it is given.
class InputObserver {
public:
  virtual ~InputObserver() = default;
  /// The first use of a global.
  virtual void onGlobal(ir::GlobalId, const ConcreteValue & /*Pointer*/) {}
  /// That global holds what earlier, unseen calls may have left in it.
  virtual void onGlobalState(ir::GlobalId, const ConcreteValue & /*Held*/) {}
  /// An argument's constructor is about to run.
  virtual void onConstruct(ir::TypeId, ir::FunctionId /*Constructor*/,
                           llvm::ArrayRef<ConcreteValue> /*Arguments*/) {}
  /// \param SharesWith By argument, an earlier one into the same sequence.
  virtual void onEntry(ir::FunctionId,
                       llvm::ArrayRef<ConcreteValue> /*Arguments*/,
                       llvm::ArrayRef<uint32_t> /*SharesWith*/) {}
  /// An unseen function has given a result, which may be unknown.
  virtual void onAnswer(const ir::Instruction & /*Call*/,
                        ir::FunctionId /*Callee*/,
                        const ConcreteValue & /*Result*/, AnswerKind) {}
  /// A number was made up for something that is not modelled.
  virtual void onGuess() {}
  virtual void onTypedCharacter(char) {}
  virtual void onTypedNumber(Int) {}
  virtual void onRandomNumber(Int) {}
};

class StepObserver {
public:
  virtual ~StepObserver() = default;
  /// The instruction is about to run.
  virtual void onStep(const ir::Instruction &Step) = 0;
};

/// By interface, in the order in which they were added.
struct ObserverLists {
  llvm::SmallVector<CallObserver *> Calls;
  llvm::SmallVector<DecisionObserver *> Decisions;
  llvm::SmallVector<ProgressObserver *> Progress;
  llvm::SmallVector<AccessObserver *> Accesses;
  llvm::SmallVector<ValueObserver *> Values;
  llvm::SmallVector<InputObserver *> Inputs;
  /// At most one, and only for a few steps, since it slows each of them.
  StepObserver *Stepping = nullptr;

  void clear() {
    Stepping = nullptr;
    Calls.clear();
    Decisions.clear();
    Progress.clear();
    Accesses.clear();
    Values.clear();
    Inputs.clear();
  }
  template <class Observer> void add(Observer &New) {
    auto AddTo = [&]<class Interface>(llvm::SmallVector<Interface *> &List) {
      if constexpr (std::is_base_of_v<Interface, Observer>)
        List.push_back(&New);
    };
    AddTo(Calls);
    AddTo(Decisions);
    AddTo(Progress);
    AddTo(Accesses);
    AddTo(Values);
    AddTo(Inputs);
  }
};

} // namespace vintv::refute
