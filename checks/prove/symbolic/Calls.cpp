// Calls: followed in their context where the callee is known.
#include "prove/symbolic/Recursion.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv {

using ir::FunctionId;
using ir::None;
using ir::Op;

/// For a call that leads to nothing judged, which only its effects matter of.
constexpr uint64_t BystanderBudget = 100'000;
/// For a call that a survey's ends play no part in: enough for a getter.
constexpr uint64_t GlanceBudget = 1'000;
constexpr size_t DeepestStack = 256;

static std::string overBudget(const ir::Function &Costly) {
  return "the budget of steps ran out in '" + Costly.Name + "'";
}

States Executor::run(State Path, FunctionId Id, Arguments Given,
                     uint64_t Budget) {
  const ir::Function &Entry = Code.Functions[Id];
  if (!Entry.Unmodelled.empty() && !Run.Mode.IsSurvey) {
    Run.Log.add(event::GiveUp{Id, Entry.Unmodelled + " is not modelled"});
    return {};
  }
  Limit = Run.Names.Work + Budget;
  FirstUnpinned = Run.Names.next();
  size_t Mark = Run.Log.mark();
  States Returned = enter(std::move(Path), Id, std::move(Given), nullptr);
  if (!isExhausted())
    return Returned;
  if (!Run.Mode.IsSurvey)
    Run.Log.cutAt(Mark);
  Run.Log.add(event::GiveUp{Id, overBudget(Entry)});
  return {};
}

bool Executor::isRunning(FunctionId Id, bool OrItsCycle) const {
  return llvm::any_of(Frames, [&](const Frame &Each) {
    return Each.Id == Id ||
           (OrItsCycle && Run.Judged.Calls.areInOneCycle(Each.Id, Id));
  });
}

/// On a long way round, a function with the same parameters stands for the one
/// that is surveyed.
bool Executor::reentersSubject(FunctionId Id) const {
  const Frame &Subject = Frames.front();
  return Id == Subject.Id || ((Frames.size() > 2 || Run.Mode.IsRough) &&
                              Run.Judged.Calls.areInOneCycle(Id, Subject.Id) &&
                              Run.Judged.Calls.isTypicalOfCycle(Id) &&
                              Code.Functions[Id].parameterTypes() ==
                                  Subject.Owner->parameterTypes());
}

/// Whether the value, or what it leads to, may tell a callee of an end.
bool Executor::carriesEnd(const State &Path, const Value &Passed,
                          unsigned Depth) const {
  if (!Passed.Number.isConstant() &&
      (Depth == 0 ||
       (Run.Names.originsOf(Passed.Number) & Run.EndOrigins) != 0))
    return true;
  return Passed.isPointer() && Depth < 3 &&
         llvm::any_of(
             Path.Cells,
             [&](const Cell &Each) {
               return Each.Name.isMemory() &&
                      Places.isWithin(Each.Name.index(), Passed.Target) &&
                      ((Each.Held.isInteger() &&
                        Each.Held.Target != Value::SizeOfSequence &&
                        !Each.Held.Number.isConstant() &&
                        Places.rootOf(Passed.Target).Kind == RootKind::Local) ||
                       carriesEnd(Path, Each.Held, Depth + 1));
             });
}

/// The result of each path is in Key::result(Frames.size()).
States Executor::enter(State Path, FunctionId Id, Arguments Given,
                       const Instruction *Site) {
  if (Frames.size() > DeepestStack)
    Limit = 0;
  if (isExhausted())
    return {};
  for (auto [Reg, Each] : llvm::enumerate(Given))
    Path.set(Key::reg(Frames.size(), Reg), Each);
  if (Recursion *Active = recursionOf(Id))
    return recurse(std::move(Path), Id, *Active);

  llvm::SaveAndRestore Beneath(IsBeneathInitialCall);
  size_t FrozenBefore = Frozen.size();
  bool IsInOwnCycle = isRunning(Id, /*OrItsCycle=*/true);
  if (const IntervalFunction *Found = Run.Judged.find(Id);
      Found && !IsInOwnCycle && !Run.Mode.IsSurvey) {
    freeze(Path, Id, Given, !IsBeneathInitialCall);
    IsBeneathInitialCall |= llvm::any_of(
        Found->Intervals, [](const Interval &Each) { return !Each.IsLocal; });
  }

  // One function of a cycle gets the invariants; the others are followed.
  const ir::CallGraph &Calls = Run.Judged.Calls;
  bool Recurses = isRunning(Id, /*OrItsCycle=*/false) ||
                  (IsInOwnCycle ? llvm::is_contained(Calls.callees(Id), Id)
                                : Calls.isRecursive(Id));
  // With the first level apart, the invariant may say that the guard has held.
  if (Run.Mode.IsThorough && !IsInOwnCycle && Recursions.empty() &&
      Calls.cycleSize(Id) == 1)
    Recurses = false;
  ContextId Context =
      Places.context(Frames.empty() ? 0 : Frames.back().Context, Site);
  States Returned = Recurses && !(Run.Mode.IsSurvey && Frames.empty())
                        ? runRecursion(std::move(Path), Id, Context)
                        : runBody(std::move(Path), Id, Context);
  Frozen.resize(FrozenBefore);
  return Returned;
}

void Executor::callUnseen(State Path, const Instruction &Step,
                          const ir::Function *Callee, const Arguments &Given,
                          Reason Why, States &Out) {
  Heap Memory(Run, Path);
  uint64_t Origins = 0;
  for (auto [Position, Each] : llvm::enumerate(Given)) {
    // An unseen helper may give a pivot; what a recursion gives is no position.
    if (!Callee || !Callee->isDefined() ||
        !reentersSubject(Callee - Code.Functions.data()))
      Origins |= Run.Names.originsOf(Each.Number);
    // A callee cannot keep its result, or an argument that it got by value.
    if (Callee && Position < Callee->Parameters.size() && Each.isPointer() &&
        Callee->Parameters[Position].Role >= ir::ParameterRole::Result)
      Memory.forget(Each.Target, Why);
    else
      Memory.lose(Each);
  }
  Run.Log.add(event::Stop());
  Value Result = Value::unknown(Why);
  if (!Run.Mode.IsSurvey)
    Memory.forgetExposed(Why);
  else if (Step.Result != None && matters(Frames.back().Id, Step.Result))
    Result = Value::integer(Run.fresh(Run.rangeOf(Step.Type), Why, Origins),
                            Step.Type);
  finish(std::move(Path), Step, Result, Out);
}

void Executor::callKnown(State Path, const Instruction &Step, FunctionId Id,
                         llvm::ArrayRef<ir::Operand> Operands, States &Out) {
  const ir::Function &Callee = Code.Functions[Id];
  size_t Declared = Callee.Parameters.size();
  Arguments Given;
  for (auto [Position, Arg] : llvm::enumerate(Operands)) {
    bool IsWanted =
        Callee.isDefined() && Position < Declared && matters(Id, Position);
    if (IsWanted && typeOf(Arg).isInteger())
      numberOf(Path, Arg);
    Value &Passed = Given.emplace_back(valueOf(Path, Arg));
    if (!Passed.isInteger() || !Callee.isDefined() || Position >= Declared)
      continue;
    Passed.Target = Callee.Registers[Position].Type;
    // A call with no prototype may pass another type than the callee takes.
    const ir::Type &Taken = Code.Types[Passed.Target];
    bool Fits = Taken.isInteger() &&
                (Arg.isConstant() || (Taken.min() <= typeOf(Arg).min() &&
                                      typeOf(Arg).max() <= Taken.max()));
    if (!Fits || (!IsWanted && !Passed.Number.isConstant()))
      Passed = Value();
  }
  auto Skip = [&](State From, const std::string &Problem) {
    if (!Problem.empty())
      Run.Log.add(event::GiveUp{Id, Problem});
    std::string Why =
        Callee.isDefined()
            ? "a call to '" + Callee.Name + "', which is not followed"
            : "a call to '" + Callee.Name + "', whose body is not seen";
    callUnseen(std::move(From), Step, &Callee, Given, Run.intern(Why), Out);
  };
  if (Run.Mode.IsSurvey && reentersSubject(Id)) {
    // On the way round, such as through an error handler, the ends may be lost.
    if (Frames.size() == 1 || llvm::any_of(Given, [&](const Value &Each) {
          return carriesEnd(Path, Each, /*Depth=*/1);
        }))
      Run.Log.add(event::Reentry{Given, Path});
    return Skip(std::move(Path), "");
  }
  if (!Callee.isDefined() ||
      (Run.Mode.IsRough &&
       (Frames.size() > 2 || Run.Judged.Calls.isRecursive(Id))))
    return Skip(std::move(Path), "");
  if (!Callee.Unmodelled.empty() && !Run.Mode.IsSurvey)
    return Skip(std::move(Path), Callee.Unmodelled + " is not modelled");
  bool IsGlance =
      Run.Mode.IsSurvey && llvm::none_of(Given, [&](const Value &Each) {
        return carriesEnd(Path, Each, 0);
      });
  if (TooCostly.contains({Id, false}) || TooCostly.contains({Id, IsGlance}))
    return Skip(std::move(Path), overBudget(Callee));

  for (const Value &Extra :
       llvm::drop_begin(Given, std::min(Declared, Given.size())))
    Heap(Run, Path).lose(Extra);
  Arguments Bound = Given;
  Bound.resize(Declared);
  // A costly call must not take the rest of its caller with it.
  bool IsBystander = !Run.Mode.IsSurvey && !Shared.leadsToJudged(Id);
  bool HasOwnBudget = (IsGlance || !isRunning(Id, /*OrItsCycle=*/true)) &&
                      !recursionOf(Id) &&
                      (IsBystander || Run.Mode.IsSurvey || Recursions.empty());
  States Returned;
  if (HasOwnBudget && !isExhausted()) {
    size_t Mark = Run.Log.mark();
    uint64_t Share = (Limit - Run.Names.Work) / 8 * 7;
    if (IsGlance || IsBystander)
      Share = std::min(Share, IsGlance ? GlanceBudget : BystanderBudget);
    uint64_t Outer = std::exchange(Limit, Run.Names.Work + Share);
    Returned = enter(Path, Id, std::move(Bound), &Step);
    bool RanOut = isExhausted();
    Limit = Outer;
    if (RanOut) {
      Run.Log.cutAt(Mark);
      TooCostly.insert({Id, IsGlance});
      return Skip(std::move(Path), overBudget(Callee));
    }
  } else {
    Returned = enter(std::move(Path), Id, std::move(Bound), &Step);
  }
  for (State &Each : Returned) {
    Value Result = Each.get(Key::result(Frames.size()));
    Each.erase(Key::result(Frames.size()));
    finish(std::move(Each), Step, std::move(Result), Out);
  }
}

void Executor::call(State Path, const Instruction &Step, States &Out) {
  llvm::ArrayRef<ir::Operand> Operands = Step.Args;
  if (Step.Code == Op::Call)
    return callKnown(std::move(Path), Step, Step.Target, Operands, Out);
  Reason Why = "a call through a pointer that is not followed";
  if (Step.Code == Op::Unseen) {
    Why = Code.Texts[Step.Target].c_str();
  } else {
    auto CallAs = [&](State From, FunctionId Id) {
      callKnown(std::move(From), Step, Id,
                Operands.drop_front(Code.Functions[Id].takesObject() ? 1 : 2),
                Out);
    };
    Value Callee = valueOf(Path, Operands[0]);
    if (Callee.Kind == Value::Form::Code)
      return CallAs(std::move(Path), Callee.Target);
    // Any other function that it may be has escaped, and so is an entry.
    for (FunctionId Id : ir::targetsOf(Code, Step))
      if (Run.Mode.IsSurvey ? isRunning(Id, /*OrItsCycle=*/true)
                            : Shared.leadsToJudged(Id))
        CallAs(Path, Id);
  }
  Arguments Given;
  for (const ir::Operand &Arg : Operands)
    Given.push_back(valueOf(Path, Arg));
  callUnseen(std::move(Path), Step, nullptr, Given, Why, Out);
}

} // namespace vintv
