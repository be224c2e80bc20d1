#include "refute/Refute.h"

#include "refute/search/Search.h"
#include "refute/search/Shrink.h"
#include "refute/triage/Idioms.h"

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
      Ordinary = search(Runs, {});
    }
    if (llvm::none_of(*Ordinary, [&](const FailingRun &Other) {
          return Other.fault().Where == Each.fault().Where;
        }))
      Each.Unusual = std::move(Unusual);
  }
}

static std::optional<Counterexample> replay(Runner &Runs, FailingRun Failing) {
  Counterexample Example{shrink(Runs, std::move(Failing)), Runs.Entry};
  FaultSignature Expected = signatureOf(Example.fault());
  int64_t Steps = Example.fault().Diverges
                      ? Example.Ran.Steps
                      : budget::ReplayFactor * Example.steps();
  Example.Ran = Runs.run(Example.Inputs, Steps, Recording::Detailed);
  auto FailsAgain = [&](const RunResult &Ran) {
    const Fault *Again = Ran.fault(Example.Kind);
    return Again && (Again->Diverges || signatureOf(*Again) == Expected);
  };
  if (!FailsAgain(Example.Ran) || isIdiom(Runs.Analyzed, Example.fault()))
    return std::nullopt;
  // The run is easier to follow if what earlier calls left plays no part.
  if (!Example.Ran.Recorded.Globals.empty()) {
    InputPlan Fresh = Example.Inputs;
    Fresh.StartsAfresh = true;
    if (RunResult Ran = Runs.run(Fresh, Steps, Recording::Detailed);
        FailsAgain(Ran))
      Example.Ran = std::move(Ran);
  }
  return Example;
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

std::vector<Counterexample> refute(const AnalyzedProgram &Analyzed) {
  const intervals::Scope &Judged = Analyzed.Judged;
  std::vector<Counterexample> All;
  std::set<ir::FunctionId> Done;
  std::set<FaultSignature> Seen;
  for (ir::FunctionId Entry : Judged.Entries) {
    auto Client = Judged.Clients.find(Entry);
    ir::FunctionId Start =
        Client == Judged.Clients.end() ? Entry : Client->second;
    if (!isOpenToCallers(Analyzed, Entry) || !Done.insert(Start).second)
      continue;
    Runner Runs(Analyzed, Start);
    size_t Earlier = All.size();
    for (FailingRun &Failing : search(Runs, proofGapOf(Runs)))
      if (Seen.insert(signatureOf(Failing.fault())).second)
        if (auto Example = replay(Runs, std::move(Failing)))
          All.push_back(std::move(*Example));
    noteUnusualInputs(Runs, llvm::MutableArrayRef(All).drop_front(Earlier));
  }
  return All;
}

} // namespace vintv::refute
