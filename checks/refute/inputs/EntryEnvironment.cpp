#include "refute/inputs/EntryEnvironment.h"

#include "refute/triage/DuringRun.h"

namespace vintv::refute {

llvm::ArrayRef<ConcreteValue> EntryEnvironment::start(bool Afresh) {
  Unseen.reset();
  Globals.reset(Afresh);
  Arguments.reset();
  Stream.reset();
  Globals.runStaticInitializers();
  return Arguments.makeAll();
}

ConcreteValue EntryEnvironment::input(ir::InputKind Kind, ir::TypeId Type) {
  if (Kind != ir::InputKind::Argument)
    return Stream.read(Kind, Type);
  if (State.Status.IsWidened)
    return {};
  return Arguments.make(
      Type, {.Kind = FillKind::Input,
             .Name = Stream.nextDrawHere(InputRole::Argument).Name});
}

void EntryEnvironment::runUnseenCode(llvm::ArrayRef<ConcreteValue> Passed,
                                     bool IsCall) {
  if (IsCall && mayBeErrorHandler(State.Code, State.Stack))
    State.Status.abandon();
  else
    Unseen.run(Passed, Globals.modifiable());
}

} // namespace vintv::refute
