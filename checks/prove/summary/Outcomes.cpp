#include "prove/summary/Outcomes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using Form = ClaimId::Form;

void Outcomes::add(ClaimId Id, const Claim &Final) {
  if (Id.Kind == Form::NoEscape) {
    if (All.emplace(Id, Final).second)
      Escaped.push_back(Id.Subject);
  } else if (!Final.IsLatent) {
    join(All, Id, Final);
  } else if (Final.Status != ProofStatus::Proved) {
    UncheckedArrows.insert(Id.Subject);
  }
}

void Outcomes::addAtEntry(ClaimId Id, Claim Final, bool LimitsSizes) {
  bool IsOpen = LimitsSizes && Final.Needs == Reliance::Contract;
  Final.Status = std::max(Final.atEntry(),
                          IsOpen ? ProofStatus::OpenCall : ProofStatus::Proved);
  Final.Needs = Reliance::Nothing;
  add(Id, Final);
}

void Outcomes::resolveLateCalls(const SummaryTable &Summaries) {
  for (auto &[Id, Final] : All)
    for (size_t Next = 0; Next < Final.OpenCalls.size(); ++Next) {
      ir::FunctionId Callee = Final.OpenCalls[Next].LateCallee;
      if (Callee == ir::None)
        continue;
      const Summary *Known = Summaries.summaryOf(Callee);
      Claim Own{.Status = ProofStatus::Unknown,
                .Why =
                    "it is reached by a cycle of calls that is not followed"};
      if (Known && Known->Pending.contains(Id) &&
          !Known->Pending.at(Id).IsLatent)
        Own = Known->Pending.at(Id);
      Final.join(Own);
    }
}

void Outcomes::restOnAssertions(ir::FunctionId Id, const Claims &Beneath) {
  if (!isConditional(ClaimId::assertions(Id)))
    return;
  const Claim &Calls = All.at(ClaimId::assertions(Id));
  for (const auto &[Which, Own] : Beneath)
    if (auto Final = All.find(Which);
        Which.Kind == Form::Bounds && Final != All.end() &&
        Final->second.Status == ProofStatus::Proved) {
      Final->second.Status = Calls.Status;
      Final->second.Why = Calls.Why;
    }
}

static std::string reasonOf(const Claim &Final) {
  return Final.Status == ProofStatus::Proved || !Final.Why ? "" : Final.Why;
}

static void addOpenCall(const ir::Program &Code, const UnmetRequirement &Unmet,
                        std::vector<OpenCall> &Calls) {
  const ir::Instruction &Step = *Unmet.Call;
  ir::Span Where = Step.Where;
  if (Step.Code == ir::Op::Access)
    Where = Code.Accesses[Step.access()].Where;
  else if (Step.Site != ir::None)
    Where = Code.Calls[Step.Site].Where;
  if (Where.File == ir::None)
    Where = Code.Functions[Unmet.Caller].Where;
  if (llvm::none_of(Calls, [&](const OpenCall &Each) {
        return Each.Where.File == Where.File &&
               Each.Where.Offset == Where.Offset;
      }))
    Calls.push_back({Where, Unmet.Caller, Unmet.Message});
}

void Outcomes::report(const ir::Program &Code, const Scope &Judged,
                      Proofs &Made) const {
  // A call keeps its first message, which had best name a term.
  for (bool NamesTerm : {true, false})
    for (const Claim &Final : llvm::make_second_range(All))
      for (const UnmetRequirement &Unmet : Final.OpenCalls)
        if (Unmet.Holder != ir::None && Unmet.IsCutOff != NamesTerm)
          addOpenCall(Code, Unmet, Made.OpenCalls[Unmet.Holder]);
  for (const auto &[Id, Final] : All) {
    if (Id.Kind == Form::Termination)
      Made.Terminations[Id.Subject] = {Final.Status, reasonOf(Final)};
    if (Id.Kind == Form::Bounds)
      Made.Accesses[Id.Subject] = {.Bounds = Final.Status,
                                   .Reason = reasonOf(Final),
                                   .Fact = Final.Fact ? Final.Fact : "",
                                   .BarelyOverrun = Final.BarelyOverrun};
    // The bounds come first in the order of claims.
    auto Access = Made.Accesses.find(Id.Subject);
    if (Id.Kind != Form::Interval || Access == Made.Accesses.end())
      continue;
    if (Final.Status > Access->second.Bounds)
      Access->second.IntervalReason = reasonOf(Final);
    Access->second.Interval = Final.Status;
  }
  for (auto &[Id, Each] : Made.Accesses) {
    if (Each.Bounds == ProofStatus::Unknown)
      Each.Fact.clear();
    if (Each.Bounds != ProofStatus::Proved || !UncheckedArrows.contains(Id))
      continue;
    Each.Bounds = ProofStatus::Conditional;
    if (Each.Reason.empty())
      Each.Reason = NeedsElement;
  }
  for (auto [Id, Owner] : llvm::enumerate(Code.Functions))
    if (Judged.IsJudged[Id])
      for (const ir::Instruction &Each : Owner.Body)
        if (Each.Code == ir::Op::Access &&
            Code.Accesses[Each.access()].alwaysCounts())
          Made.Accesses.emplace(Each.access(),
                                AccessProof{.Fact = "no run reaches it"});
}

} // namespace vintv::prove
