#include "refute/observers/EntryCheck.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

static bool keepsAllButExtents(const prove::Contract &Terms,
                               FormEvaluator &Arguments) {
  return llvm::none_of(Terms.Conditions, [&](const ir::Form &Each) {
    return llvm::none_of(Each.Terms,
                         [](const auto &Term) {
                           return Term.first.What == ir::Measure::Extent ||
                                  Term.first.isOverElements();
                         }) &&
           Arguments.firstBroken(Each);
  });
}

bool isAdmissible(const AnalyzedProgram &Analyzed, ir::FunctionId Entry,
                  FormEvaluator &Arguments, bool IsUnderconstrained) {
  if (auto Terms = Analyzed.Proved.Contracts.find(Entry);
      IsUnderconstrained && Terms != Analyzed.Proved.Contracts.end() &&
      !keepsAllButExtents(Terms->second, Arguments))
    return false;
  const intervals::IntervalFunction *Found = Analyzed.Judged.find(Entry);
  if (!Found)
    return true;
  bool TakesInterval = false;
  for (const intervals::Interval &Ends : Found->Intervals) {
    if (Ends.IsLocal)
      continue;
    TakesInterval = true;
    ConcreteInterval Now = Arguments.evaluate(Ends);
    if (IsUnderconstrained && !Now.isKnown())
      continue;
    if (!Now.isKnown() || Now.count() < std::max<Int>(Ends.FewestElements, 1) ||
        Now.overrunsSequence())
      return false;
  }
  auto Required = Analyzed.Preconditions.find(Entry);
  return !TakesInterval || IsUnderconstrained ||
         Required == Analyzed.Preconditions.end() ||
         !Arguments.firstBroken(Required->second);
}

TaintSet inputsBreakingPreconditions(const AnalyzedProgram &Analyzed,
                                     ir::FunctionId Entry,
                                     FormEvaluator &Arguments) {
  const PreconditionMap &ByEntry = Analyzed.Proved.TrustedConditions;
  TaintSet Breaking = 0;
  if (auto Assumed = ByEntry.find(Entry); Assumed != ByEntry.end())
    for (const ir::Form &Each : Assumed->second)
      if (ConcreteValue Slack = Arguments.evaluate(Each);
          Slack.isInteger() && Slack.Number < 0)
        Breaking |= Slack.From;
  return Breaking;
}

} // namespace vintv::refute
