// The world as an entry finds it: its arguments, the globals, standard input
// and unseen code. All that is free in it is drawn from the run's Inputs.
#pragma once

#include "refute/inputs/Answers.h"
#include "refute/inputs/EntryArguments.h"
#include "refute/inputs/GlobalVariables.h"
#include "refute/inputs/InputStream.h"
#include "refute/inputs/SafeCalls.h"
#include "refute/triage/CodeRoles.h"

namespace vintv::refute {

class EntryEnvironment final : public RunEnvironment {
public:
  EntryEnvironment(const AnalyzedProgram &Analyzed, ir::FunctionId Entry,
                   Inputs &Choices, MachineState &State)
      : State(State), Choices(Choices), Roles(State.Code, Analyzed.Judged),
        Executing(State, *this), Unseen(State.Heap),
        Globals(Analyzed.Judged, State, Executing, Unseen),
        Arguments(Analyzed.Judged, Entry, Choices, State, Executing),
        Stream(Choices, State),
        Results(Analyzed.Judged, State, Unseen, Globals),
        Safe(Analyzed, State.Heap, *this) {}

  /// Starts a run: runs the static initializers, and makes the arguments.
  /// \param Afresh No code has run before the entry.
  llvm::ArrayRef<ConcreteValue> start(bool Afresh);

  /// The one that asks this environment, and runs its initializers.
  Interpreter &interpreter() { return Executing; }
  CodeRoles &roles() { return Roles; }
  const UnseenCode &unseenCode() const { return Unseen; }
  const EntryArguments &arguments() const { return Arguments; }
  const InputStream &stream() const { return Stream; }

  ConcreteValue global(ir::GlobalId Id) override {
    return Globals.pointerTo(Id);
  }
  int64_t stepsForTables() const { return Globals.stepsForTables(); }
  llvm::ArrayRef<ConcreteValue> usedGlobals() const override {
    return Globals.used();
  }
  ConcreteValue input(ir::InputKind Kind, ir::TypeId Type) override;
  ConcreteValue wordCharacter(ir::TypeId Type) override {
    return Stream.readCharacter(Type, /*IsInWord=*/true);
  }
  void endWord() override { Stream.endLine(); }
  void runUnseenCode(llvm::ArrayRef<ConcreteValue> Passed) override;
  ConcreteValue callUnseen(const ir::Instruction &Call, ir::FunctionId Callee,
                           llvm::ArrayRef<ConcreteValue> Passed) override;
  ConcreteValue unknown(const ir::Instruction &Step) override {
    return State.Heap.isUnderconstrained() ? Results.guess(Step)
                                           : ConcreteValue();
  }
  bool skipsCall(ir::FunctionId Callee,
                 llvm::ArrayRef<ConcreteValue> Passed) override;
  void expect(const ConcreteValue &Condition) override;
  void relatePointers(const ConcreteValue &Left,
                      const ConcreteValue &Right) override {
    Arguments.relate(Left, Right);
  }
  /// As in RunResult::AskedUnseenCode.
  bool hasAsked() const { return HasAsked; }

private:
  MachineState &State;
  const Inputs &Choices;
  CodeRoles Roles;
  Interpreter Executing;
  UnseenCode Unseen;
  GlobalVariables Globals;
  EntryArguments Arguments;
  InputStream Stream;
  Answers Results;
  SafeCalls Safe;
  bool HasAsked = false;
};

} // namespace vintv::refute
