#include "prove/Prove.h"

#include "analysis/ReturnedClosures.h"
#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/Wording.h"
#include "prove/fields/FieldInvariants.h"
#include "prove/summary/Assertions.h"
#include "prove/summary/FunctionProver.h"
#include "prove/summary/Outcomes.h"
#include "prove/summary/ProofOrder.h"
#include "prove/summary/SummaryStore.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using analysis::Visibility;
using ir::FunctionId;
using Form = ClaimId::Form;

using Contexts = std::map<FunctionId, CallingContext>;

namespace {

/// Hands each claim up the calls, until a caller settles it, leaves it open, or
/// is an entry.
class Prover {
public:
  Prover(const ir::Program &Code, const Scope &Judged,
         const ProofOptions &Options)
      : Code(Code), Judged(Judged), Options(Options), Shared(Code, Judged),
        Store(Shared, Options.Certificates ? &Result.Certificates : nullptr),
        Fields(Shared, Options.Certificates ? &Result.Certificates : nullptr),
        IsUncalled(uncalledFunctions(Code, Judged.Calls)) {
    Shared.Assertions = findAssertions(Shared);
    Shared.Summaries = &Store;
    for (auto [IsNear, Owner] :
         llvm::zip(Judged.IsNearInterval, Code.Functions))
      for (const ir::Instruction &Step : Owner.Body)
        if (IsNear && Step.Code == ir::Op::Access)
          NearSites.insert(Step.access());
  }

  Proofs prove();

private:
  bool mayGainByFollowing(FunctionId Id);
  bool hasRequirementsToMeet(FunctionId Id) const;
  FunctionProof passOver(FunctionId Id);
  void retireSettled(FunctionId Id, Claims &Pending);
  void describeFunction(FunctionId Id, FunctionProof &Made);
  void grantInvariants(FunctionId Id, FunctionProof &Made);
  FunctionProof proveAfresh(FunctionId Id);
  const FunctionProof &proofOf(FunctionId Id);
  void summarize(FunctionId Id);
  void runPass(llvm::ArrayRef<FunctionId> Order);
  Contexts usefulContexts() const;
  void finishUnchecked(const FollowedCall &Call);
  void finishEntry(FunctionId Id);
  void finishEscaped();

  const ir::Program &Code;
  const Scope &Judged;
  const ProofOptions &Options;
  Contexts Established;
  /// For the functions with a claim that one caller settles, and another leaves
  /// unknown.
  Contexts Suggested;
  /// A second pass proves again only what a changed summary leads to.
  std::map<FunctionId, FunctionProof> Kept;
  std::set<FunctionId> Changed;
  Proofs Result;
  ProgramInfo Shared;
  SummaryStore Store;
  FieldInvariants Fields;
  std::vector<bool> IsUncalled;
  Outcomes Final;
  std::vector<FollowedCall> Unchecked;
  /// The steps that callers have spent on each claim in vain.
  std::map<ClaimId, uint64_t> Wasted;
  std::set<FunctionId> Entries;
  /// The accesses of the default scope.
  std::set<ir::AccessId> NearSites;
};

} // namespace

/// Whether following every call might show what the summaries leave unshown.
bool Prover::mayGainByFollowing(FunctionId Id) {
  if (!Shared.isSmallProgram(Id, Visibility::OwnFile))
    return false;
  // Above an interval, it would take long to follow all for plain accesses.
  bool NeedsInterval = Judged.Asked.JudgesAll && !Shared.isPlain(Id) &&
                       !Code.Functions[Id].Parameters.empty() &&
                       Code.Functions[Id].Kind != ir::FunctionKind::Main;
  auto IsWanting = [&](const Claims::value_type &Each) {
    if (NeedsInterval && Each.first.Kind == Form::Bounds &&
        !NearSites.contains(Each.first.Subject))
      return false;
    if (Each.second.IsLatent)
      return static_cast<bool>(IsUncalled[Id]);
    return Each.first.Kind != Form::NoEscape && !Each.second.isProved() &&
           Wasted[Each.first] < budget::PerClaim;
  };
  auto HasWanting = [&](FunctionId Used) {
    const Summary *Known = Store.summaryOf(Used);
    return Known && llvm::any_of(Known->Pending, IsWanting);
  };
  return llvm::any_of(Shared.uses().callees(Id), [&](FunctionId Used) {
    const Summary *Known = Store.summaryOf(Used);
    if (!Known)
      return false;
    return HasWanting(Used) || !Shared.assertionsOf(Used).empty() ||
           llvm::any_of(
               llvm::make_first_range(Known->Pending), [&](ClaimId Each) {
                 return Each.Kind == Form::NoEscape && HasWanting(Each.Subject);
               });
  });
}

bool Prover::hasRequirementsToMeet(FunctionId Id) const {
  bool MovesRecordPointer =
      llvm::any_of(Code.Functions[Id].Body, [&](const ir::Instruction &Step) {
        return Step.Code == ir::Op::Offset && Code.Types[Step.Type].isRecord();
      });
  return llvm::any_of(Judged.Calls.callees(Id), [&](FunctionId Callee) {
    if (!Shared.assertionsOf(Callee).empty())
      return true;
    const Summary *Known = Store.summaryOf(Callee);
    return Known && (Known->needs() != Reliance::Nothing ||
                     (MovesRecordPointer &&
                      llvm::any_of(llvm::make_second_range(Known->Pending),
                                   [](const Claim &Each) {
                                     return Each.IsLatent || Each.RestsOnObject;
                                   })));
  });
}

/// For a function that nothing beneath it asks anything of.
FunctionProof Prover::passOver(FunctionId Id) {
  FunctionProof Made;
  for (const ir::Instruction &Step : Code.Functions[Id].Body) {
    if (Step.Code == ir::Op::CodeAddress &&
        Shared.leadsToClaims(Step.function()))
      Made.Found.Pending[ClaimId::noEscape(Step.function())] = {
          .Status = ProofStatus::Unknown};
    for (FunctionId Callee : ir::targetsOf(Code, Step))
      if (!Store.summaryOf(Callee))
        Made.Unchecked.push_back({nullptr, &Step, Id, Callee});
  }
  bool MayBeFollowed = Shared.isSmallProgram(Id, Visibility::OwnFile);
  for (FunctionId Callee : Judged.Calls.callees(Id))
    if (const Summary *Known = Store.summaryOf(Callee))
      for (auto [Which, Each] : Known->Pending) {
        if (Each.IsLatent && !MayBeFollowed)
          Each.Status = ProofStatus::Conditional;
        join(Made.Found.Pending, Which, Each);
      }
  return Made;
}

/// Where no caller will follow the function, a claim that asks nothing of them
/// has its answer.
void Prover::retireSettled(FunctionId Id, Claims &Pending) {
  if (Judged.IsJudged[Id] ||
      Shared.isSmallProgram(Id, Visibility::WholeProgram))
    return;
  bool MayBeFollowed = Shared.isSmallProgram(Id, Visibility::OwnFile);
  std::erase_if(Pending, [&](const Claims::value_type &Each) {
    auto [Which, Known] = Each;
    FunctionId Owner =
        Which.Kind == Form::NoEscape ? Which.Subject : Known.Holder;
    if (Known.Needs != Reliance::Nothing ||
        (MayBeFollowed && Owner != ir::None &&
         Code.Functions[Owner].Unit == Code.Functions[Id].Unit))
      return false;
    if (Known.IsLatent && !IsUncalled[Id])
      Known.Status = ProofStatus::Conditional;
    Final.add(Which, Known);
    return true;
  });
}

static bool settlesAllBounds(const ir::Program &Code, const Claims &All) {
  return llvm::all_of(All, [&](const Claims::value_type &Each) {
    return Each.first.Kind != Form::Bounds || Each.second.isSettled() ||
           Code.Accesses[Each.first.Subject].Kind == ir::AccessKind::Overflow;
  });
}

/// Adds what the report and the search for a failing run need of a function.
void Prover::describeFunction(FunctionId Id, FunctionProof &Made) {
  llvm::move(Made.Certificates, std::back_inserter(Result.Certificates));
  if (Entries.contains(Id) && !Made.TrustedConditions.empty())
    Result.TrustedConditions[Id] = std::move(Made.TrustedConditions);
  Contract Terms = Made.Found.Requires;
  llvm::append_range(Terms.Conditions, Made.Found.Granted);
  const Claims &Pending = Made.Found.Pending;
  if (!Made.Countermodels.empty() &&
      llvm::any_of(llvm::make_first_range(Pending), [&](ClaimId Own) {
        return (Own.Kind == Form::Bounds || Own.Kind == Form::Assertions) &&
               (Final.isUnknown(Own) || Final.isConditional(Own));
      }))
    Result.Countermodels[Id] = std::move(Made.Countermodels);
  bool IsInBounds = settlesAllBounds(Code, Pending);
  if (IsInBounds && Judged.find(Id))
    Result.Preconditions[Id] = Terms.Conditions;
  else if (Judged.find(Id) &&
           Code.Functions[Id].Kind == ir::FunctionKind::Lambda)
    if (auto Guessed = guessPrecondition(Shared, Id))
      Result.Preconditions[Id] = std::move(*Guessed);
  // A contract that leaves some bounds open is of interest only where a verdict
  // rests on it.
  bool IsReliedOn = llvm::any_of(Pending, [&](const Claims::value_type &Own) {
    return Own.second.atEntry() != ProofStatus::Proved &&
           (Own.second.isSettled() || Own.second.Holder == Id) &&
           Final.isConditional(Own.first);
  });
  if (!IsInBounds && !IsReliedOn)
    Terms = {};
  for (const Assertion &Each : Shared.assertionsOf(Id))
    if (!implies(Terms.Conditions, Each.Condition))
      Terms.Conditions.push_back(Each.Condition);
  if (!Terms.isEmpty())
    Result.Contracts[Id] = std::move(Terms);
}

/// Takes from the contract what an invariant of fields makes true anyway.
void Prover::grantInvariants(FunctionId Id, FunctionProof &Made) {
  Contract &Asked = Made.Found.Requires;
  std::set<Assumption> Trusted;
  size_t Granted = llvm::count_if(Asked.Conditions, [&](const ir::Form &Each) {
    const FieldInvariant *Known = Fields.grant(Id, Each);
    if (Known) {
      Trusted.insert(Known->Assumptions.begin(), Known->Assumptions.end());
      Made.Found.Granted.push_back(Each);
    }
    return Known != nullptr;
  });
  if (Granted == 0)
    return;
  auto IsGranted = [&](const ir::Form &Each) {
    return llvm::is_contained(Made.Found.Granted, Each);
  };
  llvm::erase_if(Asked.Conditions, IsGranted);
  llvm::erase_if(Made.TrustedConditions, IsGranted);
  Made.Found.LimitsSizes =
      Made.TrustedConditions.size() < Asked.Conditions.size();
  bool AsksNothing = Asked.Conditions.empty() && Asked.EvenRows.empty() &&
                     llvm::none_of(Asked.Assumptions,
                                   std::mem_fn(&Assumption::isCheckedAtCalls));
  ProofStatus Floor =
      Trusted.empty() ? ProofStatus::Proved : ProofStatus::Conditional;
  for (const Assumption &Each : Asked.Assumptions) {
    Trusted.erase(Each);
    Trusted.insert(Each);
  }
  Asked.Assumptions.assign(Trusted.begin(), Trusted.end());
  for (Claim &Each : llvm::make_second_range(Made.Found.Pending)) {
    if (Each.Needs != Reliance::Contract)
      continue;
    if (Each.isSettled() && !Asked.isEmpty())
      Each.Why = Shared.intern(whyConditional(Code, Id, Asked));
    Each.Status = std::max(Each.Status, Floor);
    if (AsksNothing)
      Each.Needs =
          Made.Found.Views.empty() ? Reliance::Nothing : Reliance::ValidViews;
  }
}

FunctionProof Prover::proveAfresh(FunctionId Id) {
  bool IsJudged = Judged.IsJudged[Id];
  bool FollowsAll =
      mayGainByFollowing(Id) || (!IsJudged && Shared.handsOnRow(Id));
  if (!IsJudged && !FollowsAll && !hasRequirementsToMeet(Id))
    return passOver(Id);
  ProofRequest Wanted{Id, FollowsAll, Options.Certificates, IsUncalled[Id]};
  if (auto Found = Suggested.find(Id); Found != Suggested.end())
    Wanted.Context = Found->second;
  FunctionProof Made = proveFunction(Shared, Wanted);
  grantInvariants(Id, Made);
  if (!Judged.find(Id))
    for (const auto &[Which, Each] : Made.Found.Pending)
      if (!Each.isProved())
        Wasted[Which] += Made.WholeProgramWork;
  Established.merge(Made.Contexts);
  return Made;
}

static size_t countUnknown(const FunctionProof &Made) {
  return llvm::count_if(Made.Found.Pending, [](const Claims::value_type &Each) {
    return Each.second.Status == ProofStatus::Unknown;
  });
}

const FunctionProof &Prover::proofOf(FunctionId Id) {
  auto [Known, IsNew] = Kept.try_emplace(Id);
  bool IsStale = llvm::any_of(Shared.uses().callees(Id), [&](FunctionId Used) {
    return Changed.contains(Used);
  });
  if (IsNew) {
    Known->second = proveAfresh(Id);
  } else if (IsStale || Suggested.contains(Id)) {
    FunctionProof Again = proveAfresh(Id);
    if (IsStale || countUnknown(Again) < countUnknown(Known->second)) {
      Known->second = std::move(Again);
      Changed.insert(Id);
    }
  }
  return Known->second;
}

void Prover::summarize(FunctionId Id) {
  const FunctionProof &Made = proofOf(Id);
  llvm::append_range(Unchecked, Made.Unchecked);
  Summary Found = Made.Found;
  retireSettled(Id, Found.Pending);
  Store.add(Id, std::move(Found));
}

void Prover::finishUnchecked(const FollowedCall &Call) {
  const Summary *Callee = Store.summaryOf(Call.Callee);
  if (!Callee || Callee->Pending.empty())
    return;
  UnmetRequirement Unmet =
      unmetAt(Shared, Call,
              "its contract: the two are in a cycle that is not followed");
  for (auto [Which, Each] : Callee->Pending) {
    if (Each.IsLatent)
      Each.Status = ProofStatus::Conditional;
    Final.add(Which, Each.withOpenCall(Unmet));
  }
}

void Prover::finishEntry(FunctionId Id) {
  const Summary *Known = Store.summaryOf(Id);
  if (!Known || !Entries.insert(Id).second)
    return;
  for (const auto &[Which, Each] : Known->Pending)
    Final.addAtEntry(Which, Each, Known->LimitsSizes);
}

void Prover::finishEscaped() {
  for (std::vector<FunctionId> More; !(More = Final.takeEscaped()).empty();)
    for (FunctionId Id : More)
      finishEntry(Id);
}

void Prover::runPass(llvm::ArrayRef<FunctionId> Order) {
  Store.clear();
  Final = {};
  Unchecked.clear();
  Entries.clear();
  Wasted.clear();
  for (FunctionId Id : Order)
    summarize(Id);
  for (const FollowedCall &Call : Unchecked)
    finishUnchecked(Call);
  for (FunctionId Id : Order)
    if (IsUncalled[Id])
      finishEntry(Id);
  for (FunctionId Id : analysis::returnedClosures(Code, Judged.Calls))
    finishEntry(Id);
  finishEscaped();
  // An interval function that no run comes to is judged for any caller.
  for (FunctionId Id : llvm::reverse(Order))
    if (Judged.find(Id) && !Final.has(ClaimId::termination(Id))) {
      finishEntry(Id);
      finishEscaped();
    }
  Final.resolveLateCalls(Store);
}

Proofs Prover::prove() {
  std::vector<FunctionId> Order = proofOrder(Shared);
  runPass(Order);
  Suggested = usefulContexts();
  if (!Suggested.empty())
    runPass(Order);
  for (FunctionId Id : Order)
    if (llvm::any_of(Shared.assertionsOf(Id), std::mem_fn(&Assertion::Stops)))
      Final.restOnAssertions(Id, Kept.at(Id).Found.Pending);
  Final.report(Code, Judged, Result);
  for (FunctionId Id : Order)
    describeFunction(Id, Kept.at(Id));
  return std::move(Result);
}

Contexts Prover::usefulContexts() const {
  Contexts Useful = Established;
  std::erase_if(Useful, [&](const auto &Each) {
    return Each.second.isEmpty() ||
           llvm::none_of(Store.summaryOf(Each.first)->Pending,
                         [&](const Claims::value_type &Own) {
                           return Own.first.Kind != Form::NoEscape &&
                                  Own.first.Kind != Form::Interval &&
                                  Final.isUnknown(Own.first);
                         });
  });
  return Useful;
}

Proofs prove(const ir::Program &Code, const Scope &Judged,
             const ProofOptions &Options) {
  return Prover(Code, Judged, Options).prove();
}

bool neverEnds(const ir::Program &Code, const Scope &Judged, FunctionId Id,
               const std::vector<ir::Form> &Conditions) {
  ProgramInfo Shared(Code, Judged);
  Slice Part(Shared, Id, widestInlining(Shared, Id));
  Attempt Made(Shared, Part,
               {.IsThorough = true,
                .GuessesCallees = true,
                .Judges = false,
                .Budget = budget::WholeProgram},
               Conditions);
  return Made.IsPossible && Made.Returned.empty() && !Made.giveUp() &&
         Made.Run.Log.all<event::Stop>().empty();
}

} // namespace vintv::prove
