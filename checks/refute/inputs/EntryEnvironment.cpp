#include "refute/inputs/EntryEnvironment.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

llvm::ArrayRef<ConcreteValue> EntryEnvironment::start(bool Afresh) {
  Unseen.reset();
  Globals.reset(Afresh);
  Arguments.reset();
  Stream.reset();
  Results.reset();
  HasAsked = false;
  Globals.runStaticInitializers();
  return Arguments.makeAll();
}

/// A client makes each argument of a call just before that call.
static const ir::Enumerators *enumeratorsOfArgument(const ir::Program &Code,
                                                    Point Made) {
  llvm::ArrayRef<ir::Instruction> Body = Code.Functions[Made.Function].Body;
  for (const ir::Instruction &Step : Body.drop_front(Made.Index))
    if (Step.Code == ir::Op::Call)
      for (auto [Passed, Parameter] :
           llvm::zip(Step.Args, Code.Functions[Step.function()].Parameters))
        if (Passed.Reg == Made.in(Code).Result)
          return &Parameter.Named;
  return nullptr;
}

ConcreteValue EntryEnvironment::input(ir::InputKind Kind, ir::TypeId Type) {
  if (Kind != ir::InputKind::Argument)
    return Stream.read(Kind, Type);
  if (State.Status.IsWidened)
    return {};
  return Arguments.make(
      Type, {.Kind = FillKind::Input,
             .Name = Stream.nextDrawHere(InputRole::Argument).Name,
             .Named = enumeratorsOfArgument(State.Code, State.Stack.here())});
}

void EntryEnvironment::runUnseenCode(llvm::ArrayRef<ConcreteValue> Passed) {
  if (Roles.isOnErrorPath(State.Stack))
    State.Status.abandon();
  else
    Unseen.run(Passed, Globals.modifiable());
}

ConcreteValue
EntryEnvironment::callUnseen(const ir::Instruction &Call, ir::FunctionId Callee,
                             llvm::ArrayRef<ConcreteValue> Passed) {
  if (!State.Heap.isUnderconstrained())
    return RunEnvironment::callUnseen(Call, Callee, Passed);
  // Code that uses a result expects the call to return.
  if (!Roles.isResultUsed(State.Stack.here()) &&
      Roles.isOnErrorPath(State.Stack))
    return State.Status.abandon();
  HasAsked |= State.Code.Types[Call.Type].isInteger() &&
              Roles.isResultUsed(State.Stack.here());
  return Results.give(Call, Callee, Passed);
}

bool EntryEnvironment::skipsCall(ir::FunctionId Callee,
                                 llvm::ArrayRef<ConcreteValue> Passed) {
  const InputPlan &Plan = Choices.plan();
  if (llvm::is_contained(Plan.LeftOut, State.Stack.here())) {
    if (!Safe.haveEffects(Callee, Passed))
      Unseen.run(Passed, Globals.modifiable());
    return true;
  }
  return Plan.TakesShortCuts && !State.Status.IsWidened &&
         Safe.isProvedSafe(Callee, Passed) && Safe.haveEffects(Callee, Passed);
}

void EntryEnvironment::expect(const ConcreteValue &Condition) {
  if (Condition.isInteger() && Condition.Number != 0)
    return;
  // A real run goes on past a callee's precondition, and may then fail.
  if (!Roles.speaksForEntry(State.Stack))
    State.Status.BreaksCalleePrecondition = true;
  else
    State.Status.stop(Condition.isInteger() ? Ending::Stopped
                                            : Ending::Abandoned);
}

} // namespace vintv::refute
