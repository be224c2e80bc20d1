#include "prove/fixpoint/Calls.h"

#include "prove/domain/Bytes.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::None;
using ir::Op;

States Inliner::enter(State Path, FunctionId Id, const Arguments &Given,
                      const ir::Instruction *Site) {
  if (Stack.size() > budget::DeepestStack)
    Budget.exhaust();
  if (Budget.isExhausted())
    return {};
  for (auto [Reg, Each] : llvm::enumerate(Given))
    Path.set(CellKey::reg(Stack.size(), Reg), Each);
  if (Recursions.isSolving(Id))
    return Recursions.recurse(std::move(Path), Id);

  // One function of a cycle gets the invariants; the others are followed.
  const Slice &Calls = Run.Part;
  bool IsInOwnCycle = Stack.isRunningCycleOf(Calls, Id);
  bool Recurses = Stack.isRunning(Id) || (IsInOwnCycle ? Calls.callsItself(Id)
                                                       : Calls.isRecursive(Id));
  // With the first level apart, the invariant may say that the guard has held.
  if (Run.Mode.IsThorough && !IsInOwnCycle && Recursions.isIdle() &&
      Calls.cycleSize(Id) == 1)
    Recurses = false;
  if (Options.RunsOneLevel && Stack.empty())
    Recurses = false;
  return Client.aroundEntry(Path, Id, Given, [&] {
    ContextId Context = Run.Places.context(Stack.context(), Site);
    return Recurses ? Recursions.solve(std::move(Path), Id, Context)
                    : RunBody(std::move(Path), Id, Context);
  });
}

/// \param Id None where the code is not known.
void Inliner::skip(State Path, const ir::Instruction &Step, FunctionId Id,
                   const Arguments &Given, Reason Why, States &Out) {
  const Frame &Top = Stack.top();
  auto IsRunning = [&](FunctionId Each) { return Stack.isRunning(Each); };
  Client.skipCall(
      std::move(Path),
      {.Step = Step,
       .Caller = Top.Id,
       .Callee = Id,
       .Arguments = Given,
       .Context = Top.Context,
       .IsRepeated = Top.LoopDepth > 0 || Run.Part.isRecursive(Top.Id),
       .MayReenter =
           Id == None && llvm::any_of(ir::targetsOf(Code, Step), IsRunning),
       .Why = Why},
      Out);
}

Arguments Inliner::argumentsOf(State &Path, FunctionId Id,
                               llvm::ArrayRef<ir::Operand> Args,
                               bool IsFollowed) {
  const ir::Function &Callee = Code.Functions[Id];
  size_t Declared = Callee.isDefined() ? Callee.Parameters.size() : 0;
  Arguments Given;
  for (auto [Position, Arg] : llvm::enumerate(Args)) {
    bool IsWanted = Position < Declared &&
                    (IsFollowed ? Run.matters(Id, Position)
                                : !Arg.isConstant() && Ops.matters(Arg.Reg));
    if (IsWanted && Ops.typeOf(Arg).isInteger())
      Ops.numberOf(Path, Arg);
    Value &Passed = Given.emplace_back(Ops.valueOf(Path, Arg));
    if (Position >= Declared)
      continue;
    // A call with no prototype may pass another type than the callee takes.
    ir::TypeId Wanted = Callee.Registers[Position].Type;
    const ir::Type &Taken = Code.Types[Wanted];
    if (Passed.isPointer() && !IsFollowed && Taken.Element != ir::OpaqueType &&
        !Ops.fits(Passed.Target, Taken.Element) &&
        !Run.Places[Passed.Target].isBytes()) {
      Heap(Run, Path).escape(Passed);
      Passed = Value();
    }
    // The deeper levels will pass a `void *` in bytes, so the first one does
    // too.
    if (Passed.isPointer() && IsFollowed && Taken.Element == ir::OpaqueType &&
        Run.Part.isRecursive(Id) && !Run.Mode.HasIdealNumbers &&
        Run.Places[Passed.Target].isElements() &&
        !Ops.fits(Passed.Target, ir::OpaqueType)) {
      Heap(Run, Path).escape(Passed);
      Passed = ByteView(Run, Path).inBytes(Passed).value_or(Passed);
    }
    if (!Passed.isInteger())
      continue;
    Passed.Target = Wanted;
    bool Fits = Taken.isInteger() &&
                (Arg.isConstant() || (Taken.min() <= Ops.typeOf(Arg).min() &&
                                      Ops.typeOf(Arg).max() <= Taken.max()));
    if (!Fits || (!IsWanted && !Passed.Number.isConstant()))
      Passed = Value();
  }
  if (Given.size() < Declared)
    Given.resize(Declared);
  return Given;
}

/// Empty, with the path as it was, if the call ran out of its own steps.
std::optional<States> Inliner::follow(State &Path, const ir::Instruction &Step,
                                      FunctionId Id, const Arguments &Bound,
                                      CallPlan Plan) {
  // A call on a budget of its own leaves steps for the rest of its caller.
  bool HasOwnBudget =
      (Plan == CallPlan::Glance || !Stack.isRunningCycleOf(Run.Part, Id)) &&
      !Recursions.isSolving(Id) &&
      (Plan != CallPlan::Insist || Recursions.isIdle());
  if (!HasOwnBudget || Budget.isExhausted())
    return enter(std::move(Path), Id, Bound, &Step);
  uint64_t Share = Budget.left() / 8 * 7;
  if (Plan == CallPlan::Glance || Plan == CallPlan::Brief)
    Share = std::min(Share, Plan == CallPlan::Glance ? budget::Glance
                                                     : budget::Bystander);
  size_t Mark = Run.Log.mark();
  States Returned;
  if (Budget.spendAtMost(Share,
                         [&] { Returned = enter(Path, Id, Bound, &Step); }))
    return Returned;
  Run.Log.cutAt(Mark);
  TooCostly.insert({Id, Plan == CallPlan::Glance});
  return std::nullopt;
}

static std::string whyNotFollowed(const ir::Function &Callee, CallPlan Plan) {
  if (!Callee.isDefined())
    return "whose body is not seen";
  if (!Callee.Unmodelled.empty())
    return "in which " + Callee.Unmodelled + " is not modelled";
  return Plan == CallPlan::Skip ? "which is too large to be followed"
                                : "in which the budget of steps ran out";
}

void Inliner::callKnown(State Path, const ir::Instruction &Step, FunctionId Id,
                        llvm::ArrayRef<ir::Operand> Args, States &Out) {
  const ir::Function &Callee = Code.Functions[Id];
  size_t Declared = Callee.Parameters.size();
  bool CanFollow =
      Callee.isDefined() && Run.Part.follows(Id) && Client.trusts(Callee);
  Arguments Given = argumentsOf(Path, Id, Args, CanFollow);
  CallPlan Plan = Client.planCall(Path, Id, Given, CanFollow);
  bool IsFollowed = Plan != CallPlan::Skip &&
                    !TooCostly.contains({Id, false}) &&
                    !TooCostly.contains({Id, Plan == CallPlan::Glance});
  if (IsFollowed) {
    for (const Value &Extra :
         llvm::drop_begin(Given, std::min(Declared, Given.size())))
      Heap(Run, Path).escape(Extra);
    Arguments Bound = Given;
    Bound.resize(Declared);
    States Returned = Client.aroundCall(Path, Step, Id, Bound, [&] {
      std::optional<States> After = follow(Path, Step, Id, Bound, Plan);
      IsFollowed = After.has_value();
      return std::move(After).value_or(States());
    });
    for (State &Each : Returned) {
      Value Result = Each.get(CellKey::result(Stack.size()));
      Each.erase(CellKey::result(Stack.size()));
      Ops.finish(std::move(Each), Step, std::move(Result), Out);
    }
  }
  if (!IsFollowed)
    skip(std::move(Path), Step, Id, Given,
         Run.intern("a call to '" + Callee.Name + "', " +
                    whyNotFollowed(Callee, Plan)),
         Out);
}

void Inliner::unwind(State Path, const ir::Instruction &Step, States &Out) {
  FunctionId Id = Step.Code == Op::Call ? Step.function() : None;
  Arguments Given;
  if (Id != None)
    Given = argumentsOf(Path, Id, Step.Args, /*IsFollowed=*/false);
  else
    for (const ir::Operand &Arg : Step.Args)
      Given.push_back(Ops.valueOf(Path, Arg));
  Client.unwind(Path,
                {.Step = Step,
                 .Caller = Stack.top().Id,
                 .Callee = Id,
                 .Arguments = Given,
                 .Context = Stack.context(),
                 .Why = "what a call has changed when it throws"},
                Out);
}

void Inliner::call(State Path, const ir::Instruction &Step, States &Out) {
  llvm::ArrayRef<ir::Operand> Args = Step.Args;
  if (Step.Code == Op::Call)
    return callKnown(std::move(Path), Step, Step.function(), Args, Out);
  Reason Why = "a call through a pointer that is not followed";
  if (Step.Code == Op::Unseen) {
    Why = Code.Texts[Step.text()].c_str();
  } else {
    auto CallAs = [&](State From, FunctionId Id) {
      callKnown(std::move(From), Step, Id,
                Args.drop_front(Code.Functions[Id].takesObject() ? 1 : 2), Out);
    };
    Value Callee = Ops.valueOf(Path, Args[0]);
    if (Callee.Kind == Value::Form::Code)
      return CallAs(std::move(Path), Callee.Target);
    // Any other function that it may be has escaped, and so is an entry.
    for (FunctionId Id : ir::targetsOf(Code, Step))
      if (Client.triesCandidate(Id))
        CallAs(Path, Id);
  }
  Arguments Given;
  for (const ir::Operand &Arg : Args)
    Given.push_back(Ops.valueOf(Path, Arg));
  skip(std::move(Path), Step, None, Given, Why, Out);
}

} // namespace vintv::prove
