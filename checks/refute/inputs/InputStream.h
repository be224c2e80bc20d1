// What a run takes in as it goes: standard input, random numbers, and the
// choices of an unseen user of a class.
#pragma once

#include "refute/interpreter/MachineState.h"

namespace vintv::refute {

class InputStream {
public:
  InputStream(Inputs &Choices, MachineState &State)
      : Code(State.Code), Choices(Choices), Stack(State.Stack),
        Status(State.Status), Observers(State.Observers) {}

  void reset();
  /// \pre The kind is not Argument, which may be an object.
  ConcreteValue read(ir::InputKind Kind, ir::TypeId Type);
  ConcreteValue readCharacter(ir::TypeId Type, bool IsInWord);
  void endLine() { reportCharacter('\n'); }

  /// An input that is named after the current instruction, and after how often
  /// that has asked before.
  Draw nextDrawHere(InputRole Kind);
  bool usesRandomEngine() const { return UsesRandomEngine; }

private:
  void reportCharacter(char Typed);

  const ir::Program &Code;
  Inputs &Choices;
  const RunStack &Stack;
  RunStatus &Status;
  const ObserverLists &Observers;

  llvm::DenseMap<StableId, int64_t> DrawsByPlace;
  bool UsesRandomEngine = false;
  /// The state of standard input.
  struct {
    bool HasEnded = false;
    bool HasFailed = false;
    bool MayThrow = false;
    /// The program has set its state, or where it reads from.
    bool IsTamperedWith = false;
    bool MayHaveSkippedSpace = false;
    bool MayCutWords = false;
    /// The newline that ended the last number or word is still to be read.
    bool IsAtNewline = false;
  } Stream;
};

} // namespace vintv::refute
