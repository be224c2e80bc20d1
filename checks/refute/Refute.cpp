#include "refute/Refute.h"

#include "refute/search/LocalSearch.h"
#include "refute/search/LocalStarts.h"
#include "refute/search/Search.h"
#include "refute/search/Shrink.h"
#include "refute/triage/Idioms.h"
#include "refute/triage/LocalFaults.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv::refute {

static ProofGap proofGapOf(const Runner &Runs) {
  const AnalyzedProgram &Analyzed = Runs.Analyzed;
  ProofGap Gap;
  for (ir::FunctionId Id : Runs.Below)
    for (const ir::Instruction &Step : Analyzed.Code.Functions[Id].Body) {
      if (Step.Code != ir::Op::Access)
        continue;
      auto Found = Analyzed.Proved.Accesses.find(Step.access());
      if (Found == Analyzed.Proved.Accesses.end())
        continue;
      const prove::AccessProof &Proof = Found->second;
      Gap.IsOpen |= !isSettled(Proof.worst());
      if (Proof.Bounds != prove::ProofStatus::Proved)
        Gap.FullLength = std::max(Gap.FullLength, Proof.BarelyOverrun);
    }
  return Gap;
}

/// The smallest failing input is mostly an unusual one, even where ordinary
/// ones fail too. So the search is repeated among those.
static void noteUnusualInputs(Runner &Runs,
                              llvm::MutableArrayRef<Counterexample> Examples) {
  if (Runs.TrustsCallers)
    return;
  std::optional<std::vector<FailingRun>> Ordinary;
  for (Counterexample &Each : Examples) {
    std::optional<UnusualInput> Unusual = findUnusualInput(Runs, Each);
    if (!Unusual)
      continue;
    if (!Ordinary) {
      const llvm::SaveAndRestore Trusting(Runs.TrustsCallers, true);
      Ordinary = search(Runs, {}, Each.Inputs.LeftOut).Failing;
    }
    if (llvm::none_of(*Ordinary, [&](const FailingRun &Other) {
          return Other.fault().Where == Each.fault().Where;
        }))
      Each.Unusual = std::move(Unusual);
  }
}

static std::optional<Counterexample> replay(Runner &Runs,
                                            const FailingRun &Failing) {
  Counterexample Example{shrink(Runs, Failing),
                         {Runs.Entry, Runs.IsUnderconstrained}};
  FaultSignature Expected = signatureOf(Example.fault());
  int64_t Steps = Example.fault().Diverges
                      ? Example.Ran.Steps
                      : budget::ReplayFactor * Example.steps();
  Example.Ran = Runs.run(Example.Inputs, Steps, Recording::Detailed);
  auto FailsAgain = [&](const RunResult &Ran) {
    const Fault *Again = Ran.fault(Example.Kind);
    return Again && (Again->Diverges || signatureOf(*Again) == Expected);
  };
  if (!FailsAgain(Example.Ran) || (Example.Kind != FaultKind::Overflow &&
                                   isIdiom(Runs.Analyzed, Example.fault())))
    return std::nullopt;
  Example.Drawn = Runs.drawn();
  // The run is easier to follow if what earlier calls left plays no part.
  if (!Example.Ran.Recorded.Globals.empty() && !Runs.IsUnderconstrained) {
    InputPlan Fresh = Example.Inputs;
    Fresh.StartsAfresh = true;
    if (RunResult Ran = Runs.run(Fresh, Steps, Recording::Detailed);
        FailsAgain(Ran))
      Example.Ran = std::move(Ran);
  }
  findInputsThatMatter(Runs, Example);
  return Example;
}

/// The call that has set the fault's interval, or else led to its function. A
/// run ends there, so it hides the faults of later calls.
static Point faultyCall(const Fault &Found) {
  return Found.Initial ? Found.Initial->Call : Found.EnteringCall;
}

/// Searches again and again, each time with the faulty calls so far left out.
static void searchPastFaults(
    Runner &Runs, std::vector<Counterexample> &All,
    llvm::function_ref<std::vector<FailingRun>(llvm::ArrayRef<Point>)> Search) {
  const ir::Program &Code = Runs.Analyzed.Code;
  auto IsFollowedByAnother = [&](Point Call) {
    const ir::Function &Caller = Code.Functions[Call.Function];
    return llvm::any_of(llvm::drop_begin(Caller.Body, Call.Index + 1),
                        [&](const ir::Instruction &Step) {
                          return Step.Code == ir::Op::Call &&
                                 Runs.Analyzed.Judged.IsJudged[Step.function()];
                        }) ||
           Call.Function != Runs.Entry;
  };
  std::vector<Point> LeftOut;
  for (bool IsWorthIt = true; std::exchange(IsWorthIt, false);)
    for (const FailingRun &Failing : Search(std::vector(LeftOut))) {
      Point Call = faultyCall(Failing.fault());
      // A function that goes wrong for a valid interval would at every call.
      bool IsCallsFault =
          Failing.Kind == FaultKind::Assertion ||
          (Failing.Kind == FaultKind::OutOfBounds &&
           (!Failing.fault().Initial ||
            llvm::any_of(Failing.fault().Initial->Ranges,
                         std::mem_fn(&ConcreteInterval::overrunsSequence))));
      std::optional<Counterexample> Example = replay(Runs, Failing);
      if (!Example)
        continue;
      All.push_back(std::move(*Example));
      if (IsCallsFault && Call.exists() && IsFollowedByAnother(Call) &&
          LeftOut.size() < budget::MostLeftOutCalls &&
          !llvm::is_contained(LeftOut, Call)) {
        LeftOut.push_back(Call);
        IsWorthIt = true;
      }
    }
}

/// A private method or a local lambda gets only what its unseen owner passes.
/// If that is an interval, it is at least known what a valid one is.
static bool isOpenToCallers(const AnalyzedProgram &Analyzed,
                            ir::FunctionId Entry) {
  const ir::Function &Start = Analyzed.Code.Functions[Entry];
  const intervals::IntervalFunction *Found = Analyzed.Judged.find(Entry);
  return !Start.QualifiedName.empty() || Start.Parameters.empty() ||
         (Found && Found->freezes());
}

static void searchFromEntries(const AnalyzedProgram &Analyzed,
                              Refutation &Made) {
  std::vector<Counterexample> &All = Made.Failing;
  const intervals::Scope &Judged = Analyzed.Judged;
  std::set<ir::FunctionId> Done;
  std::set<FaultSignature> Seen;
  for (ir::FunctionId Entry : Judged.Entries) {
    auto Client = Judged.Clients.find(Entry);
    ir::FunctionId First =
        Client == Judged.Clients.end() ? Entry : Client->second;
    if (!isOpenToCallers(Analyzed, Entry) || !Done.insert(First).second)
      continue;
    Runner Runs(Analyzed, {First});
    size_t Earlier = All.size();
    searchPastFaults(Runs, All, [&](llvm::ArrayRef<Point> LeftOut) {
      SearchResult Found = refute::search(Runs, proofGapOf(Runs), LeftOut);
      for (ir::FunctionId Id : Runs.Below)
        if (Found.IsCutShort && LeftOut.empty())
          Made.CutShort.emplace(Id, Entry);
      llvm::erase_if(Found.Failing, [&](const FailingRun &Each) {
        return !Seen.insert(signatureOf(Each.fault())).second;
      });
      return std::move(Found.Failing);
    });
    noteUnusualInputs(Runs, llvm::MutableArrayRef(All).drop_front(Earlier));
  }
}

/// Whether a fault that is known stands for another. One that its function has
/// whatever call leads to it stands for all at its place.
static bool standsFor(const Counterexample &Known, const Fault &Other) {
  const Fault &Found = Known.fault();
  bool IsInherent =
      Known.From.IsUnderconstrained && !Found.EnteringCall.exists();
  return Found.Where == Other.Where && Found.Kind <= Other.Kind &&
         (IsInherent || !Other.EnteringCall.exists() ||
          (Found.EnteringCall == Other.EnteringCall &&
           (!Other.Initial || !Other.Initial->Call.exists() ||
            (Found.Initial && Found.Initial->Call == Other.Initial->Call))));
}

static void searchFromAnywhere(const AnalyzedProgram &Analyzed,
                               std::vector<Counterexample> &All) {
  auto IsKnown = [&](const Fault &Found) {
    return llvm::any_of(All, [&](const Counterexample &Each) {
      return standsFor(Each, Found);
    });
  };
  for (const LocalStart &Each : localStarts(Analyzed)) {
    Runner Runs(Analyzed, {Each.Function, /*IsUnderconstrained=*/true});
    size_t Earlier = All.size();
    searchPastFaults(Runs, All, [&](llvm::ArrayRef<Point> LeftOut) {
      return searchLocally(Runs, Each.Steps, IsKnown, LeftOut);
    });
    for (Counterexample &Example : llvm::drop_begin(All, Earlier))
      if (const Draw *Count = emptyCountOf(Runs, Example))
        Example.Unusual = {Oddity::Empty, Count->Mark};
  }
}

Refutation refute(const AnalyzedProgram &Analyzed) {
  Refutation Made;
  searchFromEntries(Analyzed, Made);
  searchFromAnywhere(Analyzed, Made.Failing);
  return Made;
}

} // namespace vintv::refute
