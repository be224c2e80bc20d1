#include "prove/checker/ClaimChecker.h"

#include "prove/Budgets.h"
#include "prove/checker/AccessChecker.h"
#include "prove/checker/Requirements.h"
#include "prove/checker/Termination.h"
#include "prove/domain/Bytes.h"
#include "prove/fields/FieldGuesses.h"
#include "prove/fixpoint/Executor.h"
#include "prove/transfer/Ensures.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::None;
using ir::Op;

namespace {

class ClaimChecker : public RunClient {
public:
  ClaimChecker(AnalysisContext &Run, ProgramInfo &Shared,
               const CallStack &Stack)
      : Run(Run), Shared(Shared), Stack(Stack), Code(Run.Code),
        Places(Run.Places), Ops(Run, Stack), Accesses(Run, Stack, Via) {}

  bool accessed(State &Path, const ElementAccess &Seen) override;
  void accessedRange(const State &Path, const ir::Instruction &Step) override {
    noteUse(Path);
    if (Accesses.isJudging())
      Accesses.checkRange(Path, Step);
  }
  void selected(State &Path, const ir::Instruction &Step, const Value &Record,
                LocationId Field) override;
  void copied(const State &Path, ir::TypeId Type) override {
    if (Type == Run.Mode.Watched)
      Run.Log.add(event::Exposure{Path});
  }

  bool trusts(const ir::Function &Callee) const override {
    return Callee.Unmodelled.empty();
  }
  bool triesCandidate(FunctionId Id) override {
    return Run.Mode.Judges && Shared.leadsToJudged(Id);
  }
  CallPlan planCall(const State &, FunctionId Id, const Arguments &,
                    bool CanFollow) override {
    if (!CanFollow ||
        (Run.Mode.ReadsAssertions && Stack.isRunningCycleOf(Run.Part, Id)))
      return CallPlan::Skip;
    return Shared.leadsToJudged(Id) ? CallPlan::Insist : CallPlan::Brief;
  }
  void skipCall(State Path, const OpaqueCall &Call, States &Out) override;
  void unwind(const State &Path, const OpaqueCall &Call, States &Out) override;
  States aroundCall(const State &Path, const ir::Instruction &Step,
                    FunctionId Id, const Arguments &Given,
                    Continuation Go) override;
  States aroundEntry(State &Path, FunctionId Id, const Arguments &Given,
                     Continuation Go) override;
  States aroundBody(const State &Path, FunctionId Id, Continuation Go) override;

  void asserted(const State &Path, const ir::Instruction &Test,
                bool Fails) override;
  void halted(const State &Path, ir::HaltKind Kind) override;
  void solvedLoop(const SolvedLoop &Loop) override {
    if (Run.Mode.Judges)
      checkTermination(Run, Stack.top(), Loop, Via);
  }
  void solvedRecursion(const SolvedRecursion &Recursion) override {
    checkTermination(Run, Recursion, Via);
  }
  void addAnchors(std::vector<Linear> &Anchors) const override {
    Accesses.addFrozenEnds(Anchors);
  }

private:
  bool passCheck(State &Path, const Linear &NotNegative);
  void noteException(const State &Path);
  void noteUse(const State &Path);
  bool checkSummary(State &Path, const OpaqueCall &Call);
  const Postcondition *postconditionFor(State &Path, const OpaqueCall &Call,
                                        bool KeepsContract);

  AnalysisContext &Run;
  ProgramInfo &Shared;
  const CallStack &Stack;
  const ir::Program &Code;
  Locations &Places;
  Operands Ops;
  /// The calls that the running code was reached by.
  const FollowedCall *Via = nullptr;
  AccessChecker Accesses;
  bool IsBeneathInitialCall = false;
  /// The state in which the running method of a client's object was called.
  std::optional<State> BeforeMethod;
};

} // namespace

/// The library throws unless the condition holds. False if it always does.
bool ClaimChecker::passCheck(State &Path, const Linear &NotNegative) {
  if (Run.holds(Path, NotNegative))
    return true;
  Run.Log.add(event::Stop());
  noteException(Path);
  return Run.assume(Path, NotNegative);
}

/// The user of a class may catch it, and go on with the object as it is now.
void ClaimChecker::noteException(const State &Path) {
  if (Run.Mode.ChecksInvariant)
    Run.Log.add(event::Exposure{.At = Path, .OnlyIfExposed = true});
  if (!BeforeMethod)
    return;
  for (const Cell &Each : BeforeMethod->Cells)
    if (Each.Name.isMemory() && !Each.Held.isUnknown() &&
        Places[Each.Name.index()].Top == Run.ClientsObject &&
        Path.get(Each.Name) != Each.Held)
      Run.BrokenSeal = "a method may throw after it has changed its object";
}

/// For what may count on the assertions before it.
void ClaimChecker::noteUse(const State &Path) {
  if (Run.Mode.ReadsAssertions)
    Run.Log.add(event::Touch{.Known = Path.Known});
}

void ClaimChecker::asserted(const State &Path, const ir::Instruction &Test,
                            bool Fails) {
  // A callee with claims of its own answers for what it asserts.
  bool IsRead =
      Run.Mode.ReadsAssertions && Fails &&
      llvm::none_of(Stack.frames().drop_front(), [&](const Frame &Each) {
        return Shared.leadsToJudged(Each.Id);
      });
  if (IsRead || Run.Mode.Judges)
    Run.Log.add(event::Check{&Test, Stack.top().Id, Fails, Via,
                             IsRead ? std::optional(Path.Known) : std::nullopt,
                             Run.Log.mark()});
}

void ClaimChecker::halted(const State &Path, ir::HaltKind Kind) {
  Run.Log.add(event::Stop());
  if (Kind != ir::HaltKind::Exit)
    noteException(Path);
  // Destructors and `atexit` handlers still run.
  else if (Run.Mode.ChecksInvariant)
    Run.Log.add(event::Exposure{.At = Path, .OnlyIfExposed = true});
}

bool ClaimChecker::accessed(State &Path, const ElementAccess &Seen) {
  const auto &[Step, Pointer, Index, Count, Sequence, IsListed] = Seen;
  FunctionId Owner = Stack.top().Id;
  bool IsJudging = Accesses.isJudging();
  bool Throws = Code.Accesses[Step.access()].Kind == ir::AccessKind::Checked;
  // Naming a row that is not there reads nothing, so the first fault would be
  // that of the judged code which gets the row.
  bool HandsOnRow = Run.Mode.Judges && !IsJudging && !Throws &&
                    Shared.handsOnRow(Owner, Step);
  if (!IsListed) {
    if (IsJudging && Sequence != None &&
        Places.rootOf(Sequence).Kind == RootKind::External)
      Accesses.check(Path, Step, Pointer, Index, Count, /*IsLatent=*/true);
    return true;
  }
  noteUse(Path);
  if (!IsJudging && !Throws && !HandsOnRow)
    return true;
  for (const Linear &InRange :
       Accesses.check(Path, Step, Pointer, Index, Count)) {
    if (HandsOnRow && !Run.holds(Path, InRange)) {
      Run.Hints.push_back(InRange);
      Run.Log.add(event::Goal{InRange, Path.Known});
      Run.Log.add(event::UncheckedRow{&Step, Pointer.Target, Owner});
    }
    if (Throws && !passCheck(Path, InRange))
      return false;
  }
  return true;
}

void ClaimChecker::selected(State &Path, const ir::Instruction &Step,
                            const Value &Record, LocationId Field) {
  if (!Run.Mode.Judges || !Shared.selectsStrayArray(Step))
    return;
  // Within a record, this one is there if that one is, which has been asked.
  const LocationInfo &Target = Places[Record.Target];
  bool IsWhole = Target.Parent == None;
  bool Exists =
      Record.Number == Linear() && !(IsWhole && Places.isOpen(Record.Target));
  if (Value Source = Path.get(CellKey::source(Record.Target));
      IsWhole && Source.isPointer()) {
    ByteView Bytes(Run, Path);
    ByteRoom Room =
        Bytes.isInBytes(Source) ? Bytes.roomOf(Source) : ByteRoom{-1, -1};
    Exists |= Run.holds(Path, Room.Before) &&
              Run.holds(Path, Room.After - Bytes.widthOf(Target.Type));
  }
  if (Target.isElements())
    Exists = Run.holds(Path, Record.Number) &&
             Run.holds(Path,
                       Heap(Run, Path).size(Target.Parent) - Record.Number - 1);
  if (!Exists)
    Run.Log.add(event::UncheckedRecord{Field});
}

States ClaimChecker::aroundCall(const State &Path, const ir::Instruction &Step,
                                FunctionId Id, const Arguments &Given,
                                Continuation Go) {
  if (Run.Mode.ChecksInvariant && Shared.leadsToClaims(Id))
    Run.Log.add(event::Exposure{Path});
  if (const Summary *Known = Shared.summaryOf(Id);
      Known && !Known->Inputs.empty() && Run.Mode.Judges &&
      !Stack.isRunning(Id))
    Run.Log.add(event::Entered{Id, Given, Path});
  FollowedCall Made{Via, &Step, Stack.top().Id, Id, IsBeneathInitialCall};
  checkAssertions(Run, Shared, Path, Made, Given, Stack.context());
  llvm::SaveAndRestore Reached(Via, Run.keep(Made));
  return Go();
}

States ClaimChecker::aroundEntry(State &Path, FunctionId Id,
                                 const Arguments &Given, Continuation Go) {
  const IntervalFunction *Found = Run.Judged.find(Id);
  if (!Found || !Run.Mode.Judges || Stack.isRunningCycleOf(Run.Part, Id))
    return Go();
  size_t FrozenBefore = Accesses.frozenCount();
  Accesses.freeze(Path, Id, Given, !IsBeneathInitialCall);
  llvm::SaveAndRestore Beneath(IsBeneathInitialCall);
  IsBeneathInitialCall |= Found->freezes();
  States Returned = Go();
  Accesses.thaw(FrozenBefore);
  return Returned;
}

States ClaimChecker::aroundBody(const State &Path, FunctionId Id,
                                Continuation Go) {
  llvm::SaveAndRestore Called(BeforeMethod);
  if (!Stack.empty() && Stack.top().Owner->Kind == ir::FunctionKind::Client &&
      Code.Functions[Id].Kind == ir::FunctionKind::Method)
    BeforeMethod = Path;
  llvm::SaveAndRestore Reached(Via, Id == Run.Part.root() ? nullptr : Via);
  if (Run.Judged.find(Id))
    Run.Log.add(event::Termination{.Function = Id, .Via = Via});
  return Go();
}

/// \returns Whether the call keeps the callee's contract.
bool ClaimChecker::checkSummary(State &Path, const OpaqueCall &Call) {
  if (!Shared.leadsToClaims(Call.Callee))
    return false;
  checkSkippedCycle(Run, Stack, Call.Callee, Via);
  event::SummarizedCall Checked{.Made = {Via, &Call.Step, Call.Caller,
                                         Call.Callee, IsBeneathInitialCall}};
  noteUse(Path);
  checkAssertions(Run, Shared, Path, Checked.Made, Call.Arguments,
                  Call.Context);
  Checked.ReachesInterval = Accesses.mayReachFrozen(Call.Arguments);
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
const Postcondition *ClaimChecker::postconditionFor(State &Path,
                                                    const OpaqueCall &Call,
                                                    bool KeepsContract) {
  if (!Shared.Summaries)
    return nullptr;
  const ir::Type &Given = Code.Types[Call.Step.Type];
  bool IsOfUse =
      Call.Step.Result != None &&
      (Run.matters(Call.Caller, Call.Step.Result) ||
       (Given.isPointer() && llvm::any_of(Call.Arguments,
                                          [&](const Value &Each) {
                                            return Each.isPointer() &&
                                                   Places[Each.Target].Type ==
                                                       Given.Element;
                                          })) ||
       (Given.isPointer() && (Code.Types[Given.Element].isScalar() ||
                              Given.Element == ir::OpaqueType)));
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
  if (!IsOfUse)
    return nullptr;
  const Postcondition *Found = Shared.Summaries->postconditionOf(
      Call.Callee, KeepsContract, fieldRelationsAt(Run, Shared, Path, Call));
  return Found && passesValidInputs(Run, Shared, Path, Call, Found->Views)
             ? Found
             : nullptr;
}

/// Whether the call's result is taken for a new block.
static bool allocates(const ir::Function &Owner, const ir::Instruction &Call) {
  return llvm::any_of(Owner.Body, [&](const ir::Instruction &Each) {
    return Each.Code == Op::Requested && Each.Args[0].Reg == Call.Result;
  });
}

void ClaimChecker::skipCall(State Path, const OpaqueCall &Call, States &Out) {
  const ir::Instruction &Step = Call.Step;
  FunctionId Id = Call.Callee;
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
                  (IsUnseen &&
                   !(Run.MayAssume && allocates(*Stack.top().Owner, Step))),
        .OnlyIfExposed = !HasClaims});
  }
  if (Id != None && Code.Functions[Id].isDefined()) {
    Ensures = postconditionFor(Path, Call, checkSummary(Path, Call));
    MayThrow =
        Shared.effectsOf(Id, analysis::Visibility::WholeProgram).MayThrow;
  }
  // Unseen code may throw before it has changed anything.
  if (BeforeMethod &&
      (Id == None || Shared.effectsOf(Id, analysis::Visibility::WholeProgram)
                         .mayDoAnything()))
    noteException(Path);
  if (MayThrow && (BeforeMethod || Run.Mode.ChecksInvariant))
    noteException(returnFrom(Run, Shared, Path, Call, nullptr).front().Path);
  Run.Names.Work += Path.Cells.size() / 4;
  for (CallOutcome &Each :
       returnFrom(Run, Shared, std::move(Path), Call, Ensures))
    Ops.finish(std::move(Each.Path), Step, std::move(Each.Result), Out);
}

void ClaimChecker::unwind(const State &Path, const OpaqueCall &Call,
                          States &Out) {
  if (Call.Callee != None)
    if (const analysis::Effects &Known =
            Shared.effectsOf(Call.Callee, analysis::Visibility::WholeProgram);
        !Known.MayThrow && !Known.mayDoAnything())
      return;
  Out.push_back(
      std::move(returnFrom(Run, Shared, Path, Call, nullptr).front().Path));
}

States runAndCheck(AnalysisContext &Run, ProgramInfo &Shared, State Path,
                   FunctionId Id, const Arguments &Given, uint64_t Steps) {
  const ir::Function &Entry = Run.Code.Functions[Id];
  if (!Run.Part.follows(Id))
    return {};
  if (!Entry.Unmodelled.empty()) {
    Run.Log.add(event::GiveUp{Id, Entry.Unmodelled + " is not modelled"});
    return {};
  }
  CallStack Stack;
  ClaimChecker Checker(Run, Shared, Stack);
  size_t Mark = Run.Log.mark();
  if (std::optional<States> Returned =
          Executor(Run, Shared, Stack, Checker, Steps,
                   {.RunsOneLevel = Run.Mode.ReadsAssertions,
                    .RecordsRecursion = Run.Mode.Judges})
              .run(std::move(Path), Id, Given))
    return std::move(*Returned);
  if (!Run.Mode.ReadsAssertions)
    Run.Log.cutAt(Mark);
  Run.Log.add(
      event::GiveUp{Id, "the budget of steps ran out in '" + Entry.Name + "'"});
  return {};
}

InitialState soundInitialState(AnalysisContext &Run, ProgramInfo &Shared) {
  auto RunInitializer = [&](const State &Path, FunctionId Id) {
    return runAndCheck(Run, Shared, Path, Id, {}, budget::Initializer);
  };
  return initialStateOf(Run, Shared, {.RunInitializer = RunInitializer});
}

} // namespace vintv::prove
