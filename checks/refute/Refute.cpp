#include "refute/Refute.h"

#include "refute/Intent.h"
#include "refute/Search.h"
#include "refute/Shrink.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

static Shortfall shortfallOf(const Runner &Runs) {
  const Subject &Studied = Runs.Studied;
  Shortfall Left;
  for (ir::FunctionId Id : Runs.Below)
    for (const ir::Instruction &Step : Studied.Code.Functions[Id].Body) {
      auto Found = Studied.Proved.Accesses.find(Step.Target);
      if (Step.Code != ir::Op::Access || Found == Studied.Proved.Accesses.end())
        continue;
      const AccessProof &Proof = Found->second;
      Left.IsOpen |= !isSettled(Proof.worst());
      if (Proof.Bounds != ProofStatus::Proved)
        Left.FullLength = std::max(Left.FullLength, Proof.BarelyOverrun);
    }
  return Left;
}

static std::optional<Counterexample> replay(Runner &Runs, Trial Failing) {
  Counterexample Shown{shrink(Runs, std::move(Failing)), Runs.Entry};
  Signature Expected = signatureOf(Shown.fault());
  // Keeping the details takes steps too.
  int64_t Steps = Shown.fault().Diverges ? Shown.Ran.Steps : 4 * Shown.steps();
  Shown.Ran = Runs.run(Shown.Inputs, Steps, Recording::Detailed);
  auto FailsAgain = [&](const Outcome &Ran) {
    const Fault *Again = Ran.fault(Shown.Kind);
    return Again && (Again->Diverges || signatureOf(*Again) == Expected);
  };
  if (!FailsAgain(Shown.Ran) || isIntended(Runs.Studied, Shown.fault()))
    return std::nullopt;
  // The run is easier to follow if what earlier calls left plays no part.
  if (!Shown.Ran.Globals.empty()) {
    Plan Fresh = Shown.Inputs;
    Fresh.StartsAfresh = true;
    if (Outcome Ran = Runs.run(Fresh, Steps, Recording::Detailed);
        FailsAgain(Ran))
      Shown.Ran = std::move(Ran);
  }
  return Shown;
}

/// A private method or a local lambda gets only what its unseen owner passes.
/// If that is an interval, it is at least known what a valid one is.
static bool isOpenToCallers(const Subject &Studied, ir::FunctionId Entry) {
  const ir::Function &Start = Studied.Code.Functions[Entry];
  const IntervalFunction *Found = Studied.Judged.find(Entry);
  return !Start.QualifiedName.empty() || Start.Parameters.empty() ||
         (Found && llvm::any_of(Found->Intervals, [](const Interval &Each) {
            return !Each.IsLocal;
          }));
}

std::vector<Counterexample> refute(const Subject &Studied) {
  const Scope &Judged = Studied.Judged;
  std::vector<Counterexample> All;
  std::set<ir::FunctionId> Done;
  std::set<Signature> Seen;
  for (ir::FunctionId Entry : Judged.Entries) {
    auto Client = Judged.Clients.find(Entry);
    ir::FunctionId Start =
        Client == Judged.Clients.end() ? Entry : Client->second;
    if (!isOpenToCallers(Studied, Entry) || !Done.insert(Start).second)
      continue;
    Runner Runs(Studied, Start);
    for (Trial &Failing : search(Runs, shortfallOf(Runs)))
      if (Seen.insert(signatureOf(Failing.fault())).second)
        if (auto Shown = replay(Runs, std::move(Failing)))
          All.push_back(std::move(*Shown));
  }
  return All;
}

} // namespace vintv::refute
