// What the interpreter asks of the world outside the program's own code.
#pragma once

#include "ir/Program.h"
#include "refute/ConcreteValue.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::refute {

/// Each method may end the run.
class RunEnvironment {
public:
  virtual ~RunEnvironment() = default;

  /// A pointer to the global. The first use may run its initializer.
  virtual ConcreteValue global(ir::GlobalId Id) = 0;
  /// Pointers to the globals that the run has used, in that order.
  virtual llvm::ArrayRef<ConcreteValue> usedGlobals() const = 0;

  virtual ConcreteValue input(ir::InputKind Kind, ir::TypeId Type) = 0;
  /// The next character of a word on standard input.
  virtual ConcreteValue wordCharacter(ir::TypeId Type) = 0;
  virtual void endWord() = 0;

  virtual void runUnseenCode(llvm::ArrayRef<ConcreteValue> Arguments) = 0;
  /// Gives the result of a call whose callee cannot be seen.
  /// \param Callee None where not even its name is known.
  virtual ConcreteValue callUnseen(const ir::Instruction & /*Call*/,
                                   ir::FunctionId /*Callee*/,
                                   llvm::ArrayRef<ConcreteValue> Arguments) {
    runUnseenCode(Arguments);
    return {};
  }
  /// The value of an `Unknown` instruction.
  virtual ConcreteValue unknown(const ir::Instruction & /*Step*/) { return {}; }
  /// Whether a call is to be left out, with the effects that this has then had.
  virtual bool skipsCall(ir::FunctionId /*Callee*/,
                         llvm::ArrayRef<ConcreteValue> /*Arguments*/) {
    return false;
  }
  /// The code states a precondition that it does not enforce.
  virtual void expect(const ConcreteValue &Condition) = 0;
  /// The code compares or subtracts pointers into two different blocks.
  virtual void relatePointers(const ConcreteValue &Left,
                              const ConcreteValue &Right) = 0;
};

} // namespace vintv::refute
