#include "Analyze.h"

#include "advise/Advise.h"
#include "intervals/Containers.h"
#include "intervals/Spot.h"
#include "link/Keepers.h"
#include "prove/Overflow.h"
#include "prove/Prove.h"
#include "prove/transition/Summarize.h"
#include "refute/Refute.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

static void prepare(ir::Program &Program) {
  link::resolveKeepers(Program);
  auto Accessors = analysis::findAccessors(Program);
  intervals::findCounts(Program, Accessors);
  analysis::inlineAccessors(Program, Accessors);
}

std::vector<ir::FunctionId> functionsAboveIntervals(ir::Program Program) {
  size_t Count = Program.Functions.size();
  prepare(Program);
  intervals::Scope Judged(Program);
  intervals::spot(Program, Judged,
                  prove::TransitionSummarizer(Program, Judged));
  std::vector<ir::FunctionId> Found;
  llvm::append_range(Found, llvm::make_first_range(Judged.Functions));
  std::vector<bool> IsAbove = Judged.Calls.above(Found);
  Found.clear();
  for (ir::FunctionId Id = 0; Id < Count; ++Id)
    if (IsAbove[Id])
      Found.push_back(Id);
  return Found;
}

advise::Report analyze(ir::Program Program, const AnalysisOptions &Options) {
  prepare(Program);
  intervals::Scope Judged(Program);
  Judged.Asked = Options.Asked;
  intervals::spot(Program, Judged,
                  prove::TransitionSummarizer(Program, Judged));

  prove::Proofs Proved;
  refute::AnalyzedProgram Analyzed{Program, Judged, Proved,
                                   Proved.Preconditions};
  refute::Refutation Refuted;
  if (!Judged.isEmpty()) {
    std::optional<prove::OverflowChecks> Overflow;
    if (Options.Asked.JudgesOverflow)
      Overflow.emplace(Program, Judged);
    Proved =
        prove::prove(Program, Judged, {.Certificates = Options.Certificates});
    if (Overflow)
      Overflow->weaken(Program, Proved);
    Refuted = refute::refute(Analyzed);
  }
  return advise::advise(Program, Analyzed, std::move(Refuted),
                        {.Strict = Options.Strict,
                         .Reproducers = Options.Reproducers,
                         .Records = Options.Records});
}

} // namespace vintv
