#include "prove/transition/Recorder.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::None;

void TransitionRecorder::touch(State &Path, const ir::Instruction &Step,
                               const Value &Pointer, const Linear &Index) {
  const LocationInfo &Target = Places[Pointer.Target];
  if (!Target.isElements())
    return;
  // From here on, the path has one symbol for the size.
  Heap(Run, Path).size(Target.Parent);
  Run.Log.add(event::Touch{Step.access(), Stack.top().Id, Target.Parent,
                           Pointer.Number, Index, Path.Known});
}

bool TransitionRecorder::accessed(State &Path, const ElementAccess &Seen) {
  if (Seen.IsListed)
    touch(Path, Seen.Step, Seen.Pointer, Seen.Index);
  return true;
}

void TransitionRecorder::accessedRange(const State &Path,
                                       const ir::Instruction &Step) {
  State Filled = Path;
  Linear Count = Ops.numberOf(Filled, Step.Args[1]);
  Value Pointer = Ops.pointerOf(Filled, Step, 0, Step.Type);
  if (!Run.assume(Filled, Count - 1))
    return;
  touch(Filled, Step, Pointer, 0);
  touch(Filled, Step, Pointer, Count - 1);
}

void TransitionRecorder::solvedLoop(const SolvedLoop &Loop) {
  if (Stack.depth() == 0)
    Run.Log.add(event::Loop{Loop.Head, Loop.Before, Loop.AtHead.instance(),
                            Loop.AfterLap});
}

/// On a long way round, a function with the same parameters stands for the one
/// that is summarized.
bool TransitionRecorder::reentersSubject(FunctionId Id) const {
  const Frame &Subject = Stack.frames().front();
  return Id == Subject.Id || ((Stack.size() > 2 || Run.Mode.IsRough) &&
                              Run.Judged.Calls.areInOneCycle(Id, Subject.Id) &&
                              Run.Judged.Calls.isTypicalOfCycle(Id) &&
                              Code.Functions[Id].parameterTypes() ==
                                  Subject.Owner->parameterTypes());
}

/// Whether the value, or what it leads to, may tell a callee of an end.
bool TransitionRecorder::carriesEnd(const State &Path, const Value &Passed,
                                    unsigned Depth) const {
  if (!Passed.Number.isConstant() &&
      (Depth == 0 || (Run.Names.originsOf(Passed.Number) & EndOrigins) != 0))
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

CallPlan TransitionRecorder::planCall(const State &Path, FunctionId Id,
                                      const Arguments &Given, bool CanFollow) {
  auto PassesEnd = [&](unsigned Depth) {
    return llvm::any_of(Given, [&](const Value &Each) {
      return carriesEnd(Path, Each, Depth);
    });
  };
  if (reentersSubject(Id)) {
    // On the way round, such as through an error handler, the ends may be lost.
    if (Stack.size() == 1 || PassesEnd(/*Depth=*/1))
      Run.Log.add(event::Reentry{Given, Path});
    return CallPlan::Skip;
  }
  if (!CanFollow || (Run.Mode.IsRough &&
                     (Stack.size() > 2 || Run.Judged.Calls.isRecursive(Id))))
    return CallPlan::Skip;
  return PassesEnd(/*Depth=*/0) ? CallPlan::Follow : CallPlan::Glance;
}

/// Goes on as if the call changed nothing but its own objects.
void TransitionRecorder::skipCall(State Path, const OpaqueCall &Call,
                                  States &Out) {
  uint64_t Origins = 0;
  // An unseen helper may give a pivot; what a recursion gives is no position.
  if (Call.Callee == None || !Code.Functions[Call.Callee].isDefined() ||
      !reentersSubject(Call.Callee))
    for (const Value &Each : Call.Arguments)
      Origins |= Run.Names.originsOf(Each.Number);
  Heap Memory(Run, Path);
  const ir::Function *Callee =
      Call.Callee == None ? nullptr : &Code.Functions[Call.Callee];
  for (auto [Position, Each] : llvm::enumerate(Call.Arguments)) {
    bool IsNew = Callee && Position < Callee->Parameters.size() &&
                 Each.isPointer() && analysis::isNewObject(*Callee, Position);
    if (IsNew)
      Memory.havoc(Each.Target, Call.Why);
    if (!IsNew ||
        Callee->Parameters[Position].Role == ir::ParameterRole::Object)
      Memory.escape(Each);
  }
  const ir::Instruction &Step = Call.Step;
  Value Result = Value::unknown(Call.Why);
  if (Step.Result != None && Ops.matters(Step.Result))
    Result = Value::integer(
        Run.fresh(Run.rangeOf(Step.Type), Call.Why, Origins), Step.Type);
  Ops.finish(std::move(Path), Step, Result, Out);
}

} // namespace vintv::prove
