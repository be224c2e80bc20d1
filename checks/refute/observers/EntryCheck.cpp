#include "refute/observers/EntryCheck.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// Extents are as tight as the counts say, and a struct at an entry may be
/// empty.
static bool isLeftToTriage(const ir::Form &Condition, bool HasCallers) {
  return llvm::any_of(Condition.Terms, [&](const auto &Term) {
    const ir::Quantity &What = Term.first;
    return What.What == ir::Measure::Extent || What.isOverElements() ||
           (!HasCallers && Condition.Terms.size() == 1 &&
            Condition.Constant == -1 && What.What == ir::Measure::Value &&
            !What.Where.Steps.empty());
  });
}

/// A number that no visible caller passes, and whose remainder is taken, may as
/// well be negative as any key.
static bool boundsDividend(const ir::Program &Code, const ir::Function &Owner,
                           const ir::Form &Condition) {
  return llvm::any_of(Owner.Body,
                      [&](const ir::Instruction &Step) {
                        return Step.Code == ir::Op::Rem &&
                               Code.Types[Step.Type].IsSigned;
                      }) &&
         llvm::all_of(Condition.Terms, [](const auto &Term) {
           return Term.second > 0 && Term.first.What == ir::Measure::Value &&
                  Term.first.Where.Steps.empty();
         });
}

Int contractShortfall(const AnalyzedProgram &Analyzed, ir::FunctionId Id,
                      FormEvaluator &Arguments) {
  auto Terms = Analyzed.Proved.Contracts.find(Id);
  if (Terms == Analyzed.Proved.Contracts.end())
    return 0;
  bool HasCallers = !Analyzed.Judged.Calls.callers(Id).empty();
  Int Total = 0;
  for (const ir::Form &Each : Terms->second.Conditions)
    if (!isLeftToTriage(Each, HasCallers) &&
        (HasCallers ||
         !boundsDividend(Analyzed.Code, Analyzed.Code.Functions[Id], Each)) &&
        Arguments.firstBroken(Each))
      Total += std::max<Int>(-Arguments.evaluate(Each).Number, 1);
  return Total;
}

/// The code takes the count of its array for the last index, so no interval is
/// valid by both.
static bool endsAtCount(const ConcreteInterval &Now) {
  return llvm::any_of(Now.Covers, [&](const CoveredSequence &Over) {
    return Over.SizeFrom != 0 && Over.SizeFrom == Now.Last.From &&
           Now.First.Number >= 0;
  });
}

bool isAdmissible(const AnalyzedProgram &Analyzed, ir::FunctionId Entry,
                  FormEvaluator &Arguments, bool IsUnderconstrained) {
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
        (Now.overrunsSequence() && !(IsUnderconstrained && endsAtCount(Now))))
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
