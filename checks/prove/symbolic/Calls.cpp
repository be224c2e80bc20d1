// Calls: followed in their context, or taken by their summaries.
#include "prove/Budgets.h"
#include "prove/fields/FieldGuesses.h"
#include "prove/summary/CallBySummary.h"
#include "prove/symbolic/Recursion.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv {

using ir::FunctionId;
using ir::None;
using ir::Op;

/// For a call that a survey's ends play no part in: enough for a getter.
constexpr uint64_t GlanceBudget = 1'000;
constexpr size_t DeepestStack = 256;

static std::string overBudget(const ir::Function &Costly) {
  return "the budget of steps ran out in '" + Costly.Name + "'";
}

States Executor::run(State Path, FunctionId Id, Arguments Given,
                     uint64_t Budget) {
  const ir::Function &Entry = Code.Functions[Id];
  if (!Run.Part.follows(Id))
    return {};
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
    return Each.Id == Id || (OrItsCycle && Run.Part.areInOneCycle(Each.Id, Id));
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
      Found && !IsInOwnCycle && !Run.Mode.IsSurvey && Run.Mode.Judges) {
    freeze(Path, Id, Given, !IsBeneathInitialCall);
    IsBeneathInitialCall |= llvm::any_of(
        Found->Intervals, [](const Interval &Each) { return !Each.IsLocal; });
  }

  // One function of a cycle gets the invariants; the others are followed.
  const Slice &Calls = Run.Part;
  bool Recurses =
      isRunning(Id, /*OrItsCycle=*/false) ||
      (IsInOwnCycle ? Calls.callsItself(Id) : Calls.isRecursive(Id));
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

/// A survey goes on as if the call changed nothing but its own objects.
void Executor::skipInSurvey(State Path, const OpaqueCall &Call, States &Out) {
  uint64_t Origins = 0;
  // An unseen helper may give a pivot; what a recursion gives is no position.
  if (Call.Callee == None || !Code.Functions[Call.Callee].isDefined() ||
      !reentersSubject(Call.Callee))
    for (const Value &Each : Call.Arguments)
      Origins |= Run.Names.originsOf(Each.Number);
  passArguments(Run, Shared, Path, Call);
  const Instruction &Step = Call.Step;
  Value Result = Value::unknown(Call.Why);
  if (Step.Result != None && matters(Frames.back().Id, Step.Result))
    Result = Value::integer(
        Run.fresh(Run.rangeOf(Step.Type), Call.Why, Origins), Step.Type);
  finish(std::move(Path), Step, Result, Out);
}

/// \returns Whether the call keeps the callee's contract.
bool Executor::checkSummary(State &Path, const OpaqueCall &Call) {
  if (!Shared.leadsToClaims(Call.Callee))
    return false;
  const ir::CallGraph &Calls = Run.Judged.Calls;
  for (const Frame &Each : Frames)
    if (const IntervalFunction *Found = Run.Judged.find(Each.Id);
        Found && Calls.areInOneCycle(Each.Id, Call.Callee) &&
        (Calls.cycleSize(Each.Id) <= budget::LongestCycle ||
         (!Found->IsLoop && Run.Judged.IsJudged[Call.Callee])))
      Run.Log.add(
          event::Termination{Each.Id,
                             Run.intern("it recurses through '" +
                                        Code.Functions[Call.Callee].Name +
                                        "', which is not followed"),
                             Run.Via});
  event::SummarizedCall Checked{.Made = {Run.Via, &Call.Step, Call.Caller,
                                         Call.Callee, IsBeneathInitialCall}};
  Checked.ReachesInterval = llvm::any_of(Frozen, [&](const FrozenRange &Each) {
    return Each.Sequence != None &&
           (Places.rootOf(Each.Sequence).Kind == RootKind::Global ||
            llvm::any_of(Call.Arguments, [&](const Value &Passed) {
              return Passed.isPointer() &&
                     (Places[Passed.Target].Top == Places[Each.Sequence].Top ||
                      Places.typeOf(Passed.Target).isRecord());
            }));
  });
  for (const Value &Each : Call.Arguments)
    if (Each.isPointer())
      Checked.Targets.push_back(Each.Target);
  for (size_t Next = 0; Next < Checked.Targets.size(); ++Next)
    for (const Cell &Each : Path.Cells)
      if (Each.Name.isMemory() && Each.Held.isPointer() &&
          Places.isWithin(Each.Name.index(), Checked.Targets[Next]) &&
          !llvm::is_contained(Checked.Targets, Each.Held.Target))
        Checked.Targets.push_back(Each.Held.Target);
  Checked.LacksElement = lacksElement(Run, Shared, Path, Call);
  bool IsKept = checkRequirements(Run, Shared, Path, Call, Checked);
  Run.Log.add(std::move(Checked));
  return IsKept;
}

/// Null where it would tell nothing that matters here.
const Postcondition *Executor::postconditionFor(State &Path,
                                                const OpaqueCall &Call,
                                                bool KeepsContract) {
  if (!Shared.Summaries)
    return nullptr;
  const ir::Type &Given = Code.Types[Call.Step.Type];
  bool IsOfUse =
      Call.Step.Result != None &&
      (matters(Call.Caller, Call.Step.Result) ||
       (Given.isPointer() && llvm::any_of(Call.Arguments,
                                          [&](const Value &Each) {
                                            return Each.isPointer() &&
                                                   Places[Each.Target].Type ==
                                                       Given.Element;
                                          })) ||
       (Given.isPointer() && Code.Types[Given.Element].isScalar()));
  const ir::Function &Callee = Code.Functions[Call.Callee];
  for (auto [Passed, Taken] : llvm::zip(Call.Arguments, Callee.Parameters))
    IsOfUse |= Passed.isPointer() &&
               (Taken.Role == ir::ParameterRole::Result ||
                (Taken.IsMutable && !Places[Passed.Target].isElements() &&
                 Places.rootOf(Passed.Target).Kind == RootKind::Local));
  IsOfUse = IsOfUse || llvm::any_of(Path.Cells, [&](const Cell &Each) {
              return Each.Name.isMemory() && !Each.Held.isUnknown() &&
                     !Places[Each.Name.index()].isBlock() &&
                     mayWrite(Run, Shared, Call.Callee, Each.Name.index());
            });
  return IsOfUse ? Shared.Summaries->postconditionOf(
                       Call.Callee, KeepsContract,
                       fieldRelationsAt(Run, Shared, Path, Call))
                 : nullptr;
}

/// Whether the call's result is taken for a new block.
static bool allocates(const ir::Function &Owner, const ir::Instruction &Call) {
  return llvm::any_of(Owner.Body, [&](const ir::Instruction &Each) {
    return Each.Code == Op::Requested && Each.Args[0].Reg == Call.Result;
  });
}

/// \param Id None where the code is not known.
void Executor::skipCall(State Path, const Instruction &Step, FunctionId Id,
                        const Arguments &Given, Reason Why, States &Out) {
  const Frame &Top = Frames.back();
  OpaqueCall Call{
      .Step = Step,
      .Caller = Top.Id,
      .Callee = Id,
      .Arguments = Given,
      .Context = Top.Context,
      .IsRepeated = Top.LoopDepth > 0 || Run.Part.isRecursive(Top.Id),
      .MayReenter = Id == None && llvm::any_of(ir::targetsOf(Code, Step),
                                               [&](FunctionId Each) {
                                                 return isRunning(Each, false);
                                               }),
      .Why = Why};
  if (Run.Mode.IsSurvey)
    return skipInSurvey(std::move(Path), Call, Out);

  const Postcondition *Ensures = nullptr;
  bool MayThrow = false;
  Run.Log.add(event::Stop());
  if (Run.Mode.ChecksInvariant) {
    bool HasClaims = Id != None && Shared.leadsToClaims(Id);
    const analysis::Effects *Known =
        Id == None ? nullptr
                   : &Shared.effectsOf(Id, analysis::Visibility::WholeProgram);
    bool IsUnseen = !Known || Known->mayDoAnything() || Known->MayExit;
    // An allocator is assumed to do nothing with the object.
    Run.Log.add(event::Exposure{
        .At = Path,
        .Skipped = Id,
        .IsSeen = HasClaims ||
                  (IsUnseen && !(Run.MayAssume && allocates(*Top.Owner, Step))),
        .OnlyIfExposed = !HasClaims});
  }
  if (Id != None && Code.Functions[Id].isDefined()) {
    Ensures = postconditionFor(Path, Call, checkSummary(Path, Call));
    MayThrow =
        Shared.effectsOf(Id, analysis::Visibility::WholeProgram).MayThrow;
  }
  if (MayThrow && (BeforeMethod || Run.Mode.ChecksInvariant))
    noteException(returnFrom(Run, Shared, Path, Call, nullptr).front().Path);
  Run.Names.Work += Path.Cells.size() / 4;
  for (CallOutcome &Each :
       returnFrom(Run, Shared, std::move(Path), Call, Ensures))
    finish(std::move(Each.Path), Step, std::move(Each.Result), Out);
}

Executor::Arguments Executor::argumentsOf(State &Path, FunctionId Id,
                                          llvm::ArrayRef<ir::Operand> Operands,
                                          bool IsFollowed) {
  const ir::Function &Callee = Code.Functions[Id];
  size_t Declared = Callee.isDefined() ? Callee.Parameters.size() : 0;
  Arguments Given;
  for (auto [Position, Arg] : llvm::enumerate(Operands)) {
    bool IsWanted =
        Position < Declared &&
        (IsFollowed ? matters(Id, Position)
                    : !Arg.isConstant() && matters(Frames.back().Id, Arg.Reg));
    if (IsWanted && typeOf(Arg).isInteger())
      numberOf(Path, Arg);
    Value &Passed = Given.emplace_back(valueOf(Path, Arg));
    if (Position >= Declared)
      continue;
    // A call with no prototype may pass another type than the callee takes.
    ir::TypeId Wanted = Callee.Registers[Position].Type;
    const ir::Type &Taken = Code.Types[Wanted];
    if (Passed.isPointer() && !IsFollowed && Taken.Element != ir::OpaqueType &&
        !fits(Passed.Target, Taken.Element)) {
      Heap(Run, Path).escape(Passed);
      Passed = Value();
    }
    if (!Passed.isInteger())
      continue;
    Passed.Target = Wanted;
    bool Fits = Taken.isInteger() &&
                (Arg.isConstant() || (Taken.min() <= typeOf(Arg).min() &&
                                      typeOf(Arg).max() <= Taken.max()));
    if (!Fits || (!IsWanted && !Passed.Number.isConstant()))
      Passed = Value();
  }
  if (Given.size() < Declared)
    Given.resize(Declared);
  return Given;
}

void Executor::callKnown(State Path, const Instruction &Step, FunctionId Id,
                         llvm::ArrayRef<ir::Operand> Operands, States &Out) {
  const ir::Function &Callee = Code.Functions[Id];
  size_t Declared = Callee.Parameters.size();
  bool IsFollowed = Callee.isDefined() && Run.Part.follows(Id) &&
                    (Callee.Unmodelled.empty() || Run.Mode.IsSurvey);
  Arguments Given = argumentsOf(Path, Id, Operands, IsFollowed);
  auto Skip = [&](State From) {
    std::string Why =
        Callee.isDefined()
            ? "a call to '" + Callee.Name + "', which is not followed"
            : "a call to '" + Callee.Name + "', whose body is not seen";
    skipCall(std::move(From), Step, Id, Given, Run.intern(Why), Out);
  };
  if (Run.Mode.IsSurvey && reentersSubject(Id)) {
    // On the way round, such as through an error handler, the ends may be lost.
    if (Frames.size() == 1 || llvm::any_of(Given, [&](const Value &Each) {
          return carriesEnd(Path, Each, /*Depth=*/1);
        }))
      Run.Log.add(event::Reentry{Given, Path});
    return Skip(std::move(Path));
  }
  if (!IsFollowed || (Run.Mode.IsRough &&
                      (Frames.size() > 2 || Run.Judged.Calls.isRecursive(Id))))
    return Skip(std::move(Path));
  bool IsGlance =
      Run.Mode.IsSurvey && llvm::none_of(Given, [&](const Value &Each) {
        return carriesEnd(Path, Each, 0);
      });
  if (TooCostly.contains({Id, false}) || TooCostly.contains({Id, IsGlance}))
    return Skip(std::move(Path));

  for (const Value &Extra :
       llvm::drop_begin(Given, std::min(Declared, Given.size())))
    Heap(Run, Path).escape(Extra);
  Arguments Bound = Given;
  Bound.resize(Declared);
  // A costly call must not take the rest of its caller with it.
  bool IsBystander = !Run.Mode.IsSurvey && !Shared.leadsToJudged(Id);
  bool HasOwnBudget = (IsGlance || !isRunning(Id, /*OrItsCycle=*/true)) &&
                      !recursionOf(Id) &&
                      (IsBystander || Run.Mode.IsSurvey || Recursions.empty());
  States Returned;
  if (Run.Mode.ChecksInvariant && Shared.leadsToClaims(Id))
    Run.Log.add(event::Exposure{Path});
  if (const Summary *Known = Shared.summaryOf(Id);
      Known && !Known->Inputs.empty() && Run.Mode.Judges &&
      !isRunning(Id, /*OrItsCycle=*/false))
    Run.Log.add(event::Entered{Id, Bound, Path});
  const FollowedCall *Outer = Run.Via;
  llvm::SaveAndRestore Reached(
      Run.Via, Run.Mode.IsSurvey ? nullptr
                                 : Run.keep({Outer, &Step, Frames.back().Id, Id,
                                             IsBeneathInitialCall}));
  if (HasOwnBudget && !isExhausted()) {
    size_t Mark = Run.Log.mark();
    uint64_t Share = (Limit - Run.Names.Work) / 8 * 7;
    if (IsGlance || IsBystander)
      Share = std::min(Share, IsGlance ? GlanceBudget : budget::Bystander);
    uint64_t Whole = std::exchange(Limit, Run.Names.Work + Share);
    Returned = enter(Path, Id, std::move(Bound), &Step);
    bool RanOut = isExhausted();
    Limit = Whole;
    if (RanOut) {
      Run.Log.cutAt(Mark);
      TooCostly.insert({Id, IsGlance});
      Run.Via = Outer;
      return Skip(std::move(Path));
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
                            : Run.Mode.Judges && Shared.leadsToJudged(Id))
        CallAs(Path, Id);
  }
  Arguments Given;
  for (const ir::Operand &Arg : Operands)
    Given.push_back(valueOf(Path, Arg));
  skipCall(std::move(Path), Step, None, Given, Why, Out);
}

} // namespace vintv
