#include "advise/RepairSafety.h"

#include "advise/Budgets.h"
#include "refute/observers/OutcomeRecorder.h"
#include "refute/search/Plans.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

bool isExceptionExpected(const AnalyzedProgram &Analyzed, const Fault &Found) {
  const ir::Program &Code = Analyzed.Code;
  if (Found.Access == ir::None ||
      Code.Accesses[Found.Access].Kind != ir::AccessKind::Checked)
    return false;
  std::vector<bool> Leads = Analyzed.Judged.Calls.above({Found.Where.Function});
  auto MayThrow = [&](const ir::Instruction &Step) {
    if (Step.Code == ir::Op::Access)
      return Step.access() == Found.Access;
    return Step.isCall() &&
           llvm::any_of(ir::targetsOf(Code, Step),
                        [&](ir::FunctionId Id) { return Leads[Id]; });
  };
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    llvm::ArrayRef<ir::Instruction> Body = Each.Body;
    for (size_t At = 0; Leads[Id] && At < Body.size(); ++At)
      if (Body[At].Code == ir::Op::Try &&
          llvm::any_of(Body.take_front(Body[At].destination()).drop_front(At),
                       MayThrow))
        return true;
  }
  return false;
}

/// Where the ends are made inside the function, any parameter may give one.
static bool mayBeEnd(const intervals::Scope &Judged, ir::FunctionId Function,
                     uint32_t Parameter) {
  const intervals::IntervalFunction *Found = Judged.find(Function);
  return !Found ||
         llvm::any_of(Found->Intervals, [&](const intervals::Interval &Each) {
           return Each.IsLocal || Each.LowParameter == Parameter ||
                  Each.HighParameter == Parameter;
         });
}

bool changesCallersData(ir::Program &Code, Runner &Runs,
                        const BlamedFault &Reported, const Proposal &Changes,
                        int64_t StepsPerRun) {
  if (!isEditedOutside(Runs.Analyzed, Changes, Reported.root()))
    return false;
  if (llvm::any_of(Changes, [](const Edit &Each) { return Each.resizes(); }))
    return true;
  OutcomeRecorder Recorder(Reported.root(), budget::ComparedMemory);
  auto Given = [&] {
    Runs.run(Reported.Example.Inputs, StepsPerRun, Recording::Plain, &Recorder);
    return Recorder.given().vec();
  };
  std::vector<GivenData> Before = Given();
  AppliedEdits Edited(Code, Changes);
  std::vector<GivenData> After = Given();
  // The failing run has made only the first of the calls.
  for (auto [Old, New] : llvm::zip(Before, After)) {
    if (Old.Elements != New.Elements)
      return true;
    for (auto [Parameter, Then, Now] :
         llvm::enumerate(Old.Arguments, New.Arguments))
      if (Then.isNumber() && Then.Number != Now.Number &&
          !mayBeEnd(Runs.Analyzed.Judged, Reported.root(), Parameter))
        return true;
  }
  return false;
}

/// Where the runs start that lead to the edit, but not through that function.
static std::vector<ir::FunctionId> startsAbove(const intervals::Scope &Judged,
                                               const Proposal &Changes,
                                               ir::FunctionId Avoided) {
  std::set<ir::FunctionId> Leading;
  std::vector<ir::FunctionId> Work = editedFunctions(Changes);
  while (!Work.empty()) {
    ir::FunctionId Next = Work.back();
    Work.pop_back();
    if (Next != Avoided && Leading.insert(Next).second)
      llvm::append_range(Work, Judged.Calls.callers(Next));
  }
  std::set<ir::FunctionId> Starts;
  for (ir::FunctionId Id : Judged.Entries) {
    auto Client = Judged.Clients.find(Id);
    if (Leading.contains(Id))
      Starts.insert(Client == Judged.Clients.end() ? Id : Client->second);
  }
  return {Starts.begin(), Starts.end()};
}

namespace {

/// Compares the runs of one entry before an edit and after it.
class RunComparison {
public:
  /// \param CountsEscapes A run that only leaves its interval has passed. Real
  /// callers may rely on it, since no sanitizer stops it.
  RunComparison(ir::Program &Code, const AnalyzedProgram &Analyzed,
                ir::FunctionId Entry, ir::FunctionId Faulty,
                const Proposal &Changes, int64_t StepsPerRun,
                bool CountsEscapes)
      : Code(Code), Changes(Changes), StepsPerRun(StepsPerRun),
        CountsEscapes(CountsEscapes), Runs(Analyzed, {Entry}),
        Recorder(Faulty, budget::ComparedMemory) {}

  bool agrees() {
    SmallPlans Small(Runs.Suggested);
    while (!Small.isDone() && Runs.Spent < budget::ComparedSmallSteps)
      if (!agreesOn(Small.next(), &Small))
        return false;
    if (!HasInputs)
      return true;
    for (unsigned Number = 0; Number < budget::PlansPerScale; ++Number)
      for (Int Scale : budget::TrialScales)
        if (Runs.Spent < budget::ComparedSteps &&
            !agreesOn(planAround(Scale, Number)))
          return false;
    return true;
  }

private:
  bool agreesOn(const InputPlan &Inputs, SmallPlans *Small = nullptr) {
    RunResult Before = run(Inputs);
    HasInputs |= !Runs.drawn().empty();
    if (Small)
      Small->learn(Before, Runs.drawn());
    if (Before.Failure || (Before.Escape && !CountsEscapes) ||
        (Before.End != Ending::Returned && Before.End != Ending::Stopped))
      return true;
    uint64_t Results = Recorder.results();
    AppliedEdits Edited(Code, Changes);
    RunResult After = run(Inputs);
    return After.End == Before.End && !After.Failure &&
           Recorder.results() == Results;
  }

  RunResult run(const InputPlan &Inputs) {
    return Runs.run(Inputs, StepsPerRun, Recording::Plain, &Recorder);
  }

  ir::Program &Code;
  const Proposal &Changes;
  const int64_t StepsPerRun;
  const bool CountsEscapes;
  Runner Runs;
  OutcomeRecorder Recorder;
  bool HasInputs = false;
};

} // namespace

bool keepsPassingRuns(ir::Program &Code, const AnalyzedProgram &Analyzed,
                      const BlamedFault &Reported, const Proposal &Changes,
                      ir::FunctionId Compared, int64_t StepsPerRun) {
  std::vector<ir::FunctionId> Starts =
      startsAbove(Analyzed.Judged, Changes, Compared);
  if (Compared == ir::None &&
      !llvm::is_contained(Starts, Reported.Example.From.Function))
    Starts.push_back(Reported.Example.From.Function);
  auto Agrees = [&](ir::FunctionId Entry, bool CountsEscapes) {
    return RunComparison(Code, Analyzed, Entry, Reported.root(), Changes,
                         StepsPerRun, CountsEscapes)
        .agrees();
  };
  // Other files may call the faulty function with arguments of their own.
  if (Compared == ir::None &&
      !Code.Functions[Reported.root()].LinkName.empty() &&
      !isEditedOutside(Analyzed, Changes, Reported.root()) &&
      !Agrees(Reported.root(), /*CountsEscapes=*/false))
    return false;
  return Starts.size() <= budget::MostComparedEntries &&
         llvm::all_of(Starts, [&](ir::FunctionId Entry) {
           return Agrees(Entry, /*CountsEscapes=*/true);
         });
}

} // namespace vintv::advise
