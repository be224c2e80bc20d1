#include "prove/summary/FunctionProver.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/Certificate.h"
#include "prove/summary/ContractSearch.h"
#include "prove/summary/Countermodels.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using analysis::Visibility;
using ir::FunctionId;
using Extent = Inlining::Extent;

namespace {

/// The best run under a contract.
struct ConditionalProof {
  RunClaims Seen;
  Contract Terms;
  std::vector<ir::Form> TrustedConditions;
  std::string Certificate;
};

/// As in Settings.
enum class Precision : uint8_t { Usual, FewPaths, Coarse };

class FunctionProver {
public:
  FunctionProver(ProgramInfo &Shared, const ProofRequest &Wanted)
      : Shared(Shared), Wanted(Wanted), Root(Wanted.Function),
        IsJudged(Shared.Judged.IsJudged[Root]) {}

  FunctionProof prove();

private:
  Claims claimsWith(const ConditionalProof *Other) const;
  Claims best() const {
    return claimsWith(Conditional ? &*Conditional : nullptr);
  }
  bool isSettled() const;
  bool isProved() const;
  bool hasOwnShortfall() const;
  bool mayGainUnconditionally(const Attempt &Quick) const;
  bool hasPlainBudget(Inlining Policy) const;
  bool isLargeExtra(Inlining Policy) const;
  Settings settingsFor(const Slice &Part, Inlining Policy) const;
  void addContexts(Attempt &Made, const RunClaims &Seen);
  void addInputs(const Attempt &Made);
  void addViews(const Attempt &Made);
  void addUnconditional(Attempt &Made);
  void addConditional(Attempt &Made);
  void tryClient(FunctionId Client);
  void nameLimit(Claims &Pending);
  void explore(Inlining Policy, Precision How = Precision::Usual);
  Reason search(const Slice &Part, Inlining Policy, Precision How);

  ProgramInfo &Shared;
  const ProofRequest &Wanted;
  FunctionId Root;
  bool IsJudged;
  /// What holds with no contract. Empty before the first run.
  std::optional<RunClaims> Plain;
  bool HasCompleteRun = false;
  bool HasCoarseRun = false;
  bool HasShortSearch = false;
  bool HasTriedClient = false;
  /// Some slice was costly, though it was run to its end.
  bool IsSpent = false;
  /// The first limit that ended the regular search. The others are extras.
  Reason CutShortBy = nullptr;
  /// For these, that search had nothing left to try.
  std::set<ir::AccessId> BeyondContracts;
  std::optional<ConditionalProof> Conditional;
  /// The sets of followed functions that have been tried, each with the limit
  /// that ended its search, if one did.
  std::map<std::vector<FunctionId>, Reason> Explored;
  CountermodelSearch Countermodels;
  FunctionProof Result;
};

} // namespace

static bool isOfInterest(const Claims::value_type &Each) {
  return Each.first.Kind != ClaimId::Form::NoEscape && !Each.second.IsLatent;
}

/// The lower, the better.
static auto shortfallOf(const Claims &All) {
  std::array<size_t, 4> Counts{};
  for (const auto &[Id, Each] : llvm::make_filter_range(All, isOfInterest)) {
    Counts[0] += Each.Status == ProofStatus::Unknown ? 1 : 0;
    Counts[1] += Each.Status == ProofStatus::OpenCall ? 1 : 0;
    Counts[2] += Each.OpenCalls.size();
    Counts[3] += Each.Status == ProofStatus::Conditional ? 1 : 0;
  }
  return Counts;
}

static void addEscapes(Claims &All, const Claims &Other) {
  for (const auto &[Id, Each] : Other)
    if (Id.Kind == ClaimId::Form::NoEscape)
      join(All, Id, Each);
}

Claims FunctionProver::claimsWith(const ConditionalProof *Other) const {
  Claims All = Plain->Shown;
  if (Other && keepBetter(All, Other->Seen.Shown, Other->Seen.IfUnreached) > 0)
    addEscapes(All, Other->Seen.Shown);
  return All;
}

bool FunctionProver::isSettled() const {
  return Plain && llvm::all_of(best(), [](const Claims::value_type &Each) {
           return !isOfInterest(Each) || Each.second.isSettled();
         });
}

bool FunctionProver::isProved() const {
  return Plain &&
         llvm::all_of(Plain->Shown, [](const Claims::value_type &Each) {
           return !isOfInterest(Each) || Each.second.isProved();
         });
}

/// Whether a claim on the function's own code is unsettled, or has had no run.
bool FunctionProver::hasOwnShortfall() const {
  if (!IsJudged || !Plain)
    return IsJudged;
  Claims Best = best();
  auto IsUnsettled = [&](ClaimId Id) {
    return Best.contains(Id) && !Best.at(Id).isSettled();
  };
  return IsUnsettled(ClaimId::termination(Root)) ||
         llvm::any_of(Shared.Code.Functions[Root].Body,
                      [&](const ir::Instruction &Step) {
                        return Step.Code == ir::Op::Access &&
                               IsUnsettled(ClaimId::bounds(Step.access()));
                      }) ||
         llvm::any_of(llvm::make_first_range(Best), [&](ClaimId Id) {
           return Id.Kind == ClaimId::Form::Interval &&
                  Shared.Judged.find(Root) && IsUnsettled(Id);
         });
}

/// Nothing is known of the extent of a pointer that is given, nor of the
/// interval that a recursion is given. No effort gets round that.
bool FunctionProver::mayGainUnconditionally(const Attempt &Quick) const {
  const IntervalFunction *Found = Shared.Judged.find(Root);
  if (Quick.giveUp() || Quick.failures() == 0 ||
      (Found && !Found->IsLoop &&
       llvm::any_of(Quick.Begin.SymbolicInputs,
                    std::mem_fn(&SymbolicInput::IsTrusted))))
    return false;
  std::vector<const event::Goal *> Goals = Quick.Run.Log.all<event::Goal>();
  return llvm::none_of(
      Quick.Begin.SymbolicInputs, [&](const SymbolicInput &Each) {
        return Each.Meaning.Terms[0].first.What == ir::Measure::Extent &&
               llvm::any_of(Goals, [&](const event::Goal *Goal) {
                 return Goal->LatentSite == ir::None &&
                        Goal->Wanted.factorOf(Each.Name) != 0;
               });
      });
}

bool FunctionProver::hasPlainBudget(Inlining Policy) const {
  const ir::Function &Start = Shared.Code.Functions[Root];
  if (!Shared.Judged.Asked.JudgesAll || Shared.Judged.IsNearInterval[Root])
    return false;
  return Policy.Callees != Extent::All ||
         (Shared.isPlain(Root) && !Start.Parameters.empty() &&
          Start.Kind != ir::FunctionKind::Main);
}

/// A function with no arguments may be a whole program, and is worth more.
bool FunctionProver::isLargeExtra(Inlining Policy) const {
  const ir::Function &Start = Shared.Code.Functions[Root];
  return Policy.Callees == Extent::All && !IsJudged &&
         !Start.Parameters.empty() && Start.Kind != ir::FunctionKind::Main &&
         !Shared.isNoLargerThan(budget::TextbookProgram, Root, Policy.Sees);
}

Settings FunctionProver::settingsFor(const Slice &Part, Inlining Policy) const {
  Settings Mode{.KeepsTrail = Wanted.WantsCertificates};
  bool FollowsAll = Policy.Callees == Extent::All;
  Mode.Budget =
      IsJudged || FollowsAll ? budget::JudgedFunction : budget::Caller;
  if (FollowsAll && Wanted.IsEntry)
    Mode.Budget = budget::WholeProgram;
  if (isLargeExtra(Policy))
    Mode.Budget = budget::LargeExtra;
  if (hasPlainBudget(Policy))
    Mode.Budget = std::min(Mode.Budget, budget::PlainFunction);
  auto TakesAddress = [&](FunctionId Id) {
    return llvm::is_contained(
        llvm::map_range(Shared.Code.Functions[Id].Body,
                        std::mem_fn(&ir::Instruction::Code)),
        ir::Op::CodeAddress);
  };
  // A caller is examined only up to its last call that has claims beneath it.
  if (IsJudged || llvm::any_of(Part.functions(), TakesAddress))
    return Mode;
  Mode.LastInstruction = 0;
  for (auto [At, Step] : llvm::enumerate(Shared.Code.Functions[Root].Body))
    for (FunctionId Id : ir::targetsOf(Shared.Code, Step))
      if (Shared.leadsToClaims(Id))
        Mode.LastInstruction = At;
  return Mode;
}

void FunctionProver::addContexts(Attempt &Made, const RunClaims &Seen) {
  auto IsSettledOnlyHere = [&](const Claims::value_type &Each) {
    auto Here = Seen.Shown.find(Each.first);
    return isOfInterest(Each) && Each.second.Status == ProofStatus::Unknown &&
           (Here == Seen.Shown.end() ? Seen.IfUnreached : Here->second)
               .isSettled();
  };
  for (const event::Entered *Call : Made.Run.Log.all<event::Entered>()) {
    const Summary &Callee = *Shared.summaryOf(Call->Function);
    if (!Result.Contexts.contains(Call->Function) &&
        llvm::any_of(Callee.Pending, IsSettledOnlyHere))
      Result.Contexts[Call->Function] =
          callingContextOf(Made, Call->Function, Callee);
  }
}

/// Notes what a calling context could speak of.
void FunctionProver::addInputs(const Attempt &Made) {
  for (const SymbolicInput &Each : Made.Begin.SymbolicInputs)
    if (const ir::Quantity &Part = Each.Meaning.Terms[0].first;
        !Part.Times && Part.What != ir::Measure::Before &&
        !Part.isOverElements())
      Result.Found.Inputs.push_back(Each.Meaning);
  const ir::Function &Owner = Shared.Code.Functions[Root];
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg)
    if (Shared.Code.Types[Owner.Registers[Reg].Type].isInteger() &&
        !Made.Begin.Arguments[Reg].isInteger())
      Result.Found.Flags.push_back(Reg);
}

void FunctionProver::addViews(const Attempt &Made) {
  for (const ir::Place &View : Made.Begin.Views)
    if (!llvm::is_contained(Result.Found.Views, View))
      Result.Found.Views.push_back(View);
}

void FunctionProver::addUnconditional(Attempt &Made) {
  RunClaims Seen = claimsOf(Shared, Made);
  addContexts(Made, Seen);
  if (IsJudged && Result.Found.Inputs.empty() && Result.Found.Flags.empty())
    addInputs(Made);
  if (!Plain || (!HasCompleteRun && !Made.giveUp())) {
    Plain = std::move(Seen);
  } else if (keepBetter(Plain->Shown, Seen.Shown, Seen.IfUnreached) > 0) {
    addEscapes(Plain->Shown, Seen.Shown);
    llvm::append_range(Plain->Unchecked, Seen.Unchecked);
  } else {
    return;
  }
  HasCompleteRun |= !Made.giveUp();
  addViews(Made);
  if (Wanted.WantsCertificates && !Made.Run.Log.all<event::Lemma>().empty())
    Result.Certificates.push_back({Root, certificateOf(Made)});
}

static std::vector<ir::Form> trustedConditionsOf(const Attempt &Made) {
  auto IsTrustedTerm = [&](const auto &Term) {
    return llvm::any_of(
        Made.Begin.SymbolicInputs, [&](const SymbolicInput &Each) {
          return Each.IsTrusted &&
                 llvm::any_of(Each.Meaning.Terms, [&](auto &Own) {
                   return Own.first == Term.first;
                 });
        });
  };
  std::vector<ir::Form> TrustedConditions;
  for (const ir::Form &Each : Made.Conditions)
    if (llvm::any_of(Each.Terms, IsTrustedTerm))
      TrustedConditions.push_back(Each);
  return TrustedConditions;
}

void FunctionProver::addConditional(Attempt &Made) {
  if (!Made.IsPossible || Made.giveUp())
    return;
  ConditionalProof Found{claimsOf(Shared, Made), Made.contract(),
                         trustedConditionsOf(Made)};
  if (Found.Terms.isEmpty())
    return addUnconditional(Made);
  if (shortfallOf(claimsWith(&Found)) >= shortfallOf(best()))
    return;
  addContexts(Made, Found.Seen);
  if (Wanted.WantsCertificates)
    Found.Certificate = certificateOf(Made);
  addViews(Made);
  Conditional = std::move(Found);
}

/// A method of a sealed class need hold only for the objects that can be made.
void FunctionProver::tryClient(FunctionId Client) {
  Slice Part(Shared, Client, widestInlining(Shared, Client));
  for (bool IsThorough : {false, true}) {
    if (isProved())
      return;
    Attempt Made(Shared, Part,
                 {.IsThorough = IsThorough,
                  .Budget = budget::WholeProgram,
                  .KeepsTrail = Wanted.WantsCertificates});
    if (Made.giveUp())
      return;
    RunClaims Seen = claimsOf(Shared, Made);
    for (auto &[Id, Each] : Seen.Shown)
      if (!Each.isProved())
        Each.Status = ProofStatus::Unknown;
    if (!Seen.Unchecked.empty() ||
        keepBetter(Plain->Shown, Seen.Shown,
                   {.Status = ProofStatus::Unknown}) == 0)
      continue;
    addEscapes(Plain->Shown, Seen.Shown);
    if (Wanted.WantsCertificates)
      Result.Certificates.push_back({Client, certificateOf(Made)});
  }
}

/// Whether a contract may limit the sizes that an unseen caller passes. It says
/// what a stated precondition must imply, since no proof may rest on one.
static bool callersVouchForSizes(const ProgramInfo &Shared, FunctionId Root) {
  auto StatesPrecondition = [&](FunctionId Id) {
    return std::ranges::count(Shared.Code.Functions[Id].Body, ir::Op::Expect,
                              &ir::Instruction::Code) > 0;
  };
  return Shared.Judged.Asked.TrustsCallers || StatesPrecondition(Root) ||
         llvm::any_of(Shared.Judged.Calls.callees(Root), StatesPrecondition);
}

void FunctionProver::explore(Inlining Policy, Precision How) {
  std::vector<ir::Place> Flags;
  for (const ir::Form &Each : Wanted.Context.Flags)
    Flags.push_back(Each.Terms.front().first.Where);
  Slice Part(Shared, Root, Policy, Relevance::Goal::Claims, Flags);
  std::vector<FunctionId> Followed = Part.functions();
  llvm::sort(Followed);
  auto [Tried, IsNew] = Explored.try_emplace(std::move(Followed));
  // A search on a short budget does not stand for the regular one.
  if (IsNew || How != Precision::Usual ||
      (Tried->second && std::exchange(HasShortSearch, false)))
    Tried->second = search(Part, Policy, How);
  HasShortSearch = isLargeExtra(Policy);
  if (Policy.Callees == Extent::Small && How == Precision::Usual && !CutShortBy)
    CutShortBy = Tried->second;
}

/// \returns The limit that ended it, if one did.
Reason FunctionProver::search(const Slice &Part, Inlining Policy,
                              Precision How) {
  Settings Mode = settingsFor(Part, Policy);
  Mode.HasFewPaths = How == Precision::FewPaths;
  Mode.IsCoarse = How == Precision::Coarse;
  if (Mode.IsCoarse && IsJudged)
    Mode.Budget =
        std::max(Mode.Budget, budget::CoarsePerInstruction *
                                  Shared.Code.Functions[Root].Body.size());
  bool MayBeThorough =
      (IsJudged || Policy.Callees == Extent::All) && How == Precision::Usual;
  Attempts Runs(Shared, Part);
  // A first run that does not finish has nothing to show for its cost.
  Settings First = Mode;
  if (IsJudged && !HasCompleteRun && !hasPlainBudget(Policy) &&
      How == Precision::Usual && Shared.isSmallProgram(Root, Policy.Sees))
    First.Budget = budget::WholeProgram;
  Settings Trusting = First;
  Trusting.HasEvenRows = Trusting.Assumes = true;
  // Most often nothing is assumed, and this run then serves for both.
  Runs.run(Trusting);
  Attempt &Quick = Runs.run(First);
  addUnconditional(Quick);
  // Each further run would cost as much again, or more.
  auto IsAffordable = [&] {
    return !Quick.giveUp() && Runs.work() < Mode.Budget / 2;
  };
  if (MayBeThorough && !isSettled() && IsAffordable() &&
      mayGainUnconditionally(Quick)) {
    Settings Thorough = Mode;
    Thorough.IsThorough = true;
    Thorough.Budget /= 2;
    addUnconditional(Runs.run(Thorough));
  }
  if (auto Client = Shared.Judged.Clients.find(Root);
      Client != Shared.Judged.Clients.end() &&
      !std::exchange(HasTriedClient, true))
    tryClient(Client->second);

  ContractOptions Options{!IsJudged && !Shared.hasVisibleCallers(Root) &&
                              !callersVouchForSizes(Shared, Root),
                          Wanted.Context};
  // Nothing calls an initializer, so nothing could keep its contract.
  bool MayHaveContract =
      Shared.Code.Functions[Root].Kind != ir::FunctionKind::Initializer;
  Attempt *UnderContract = nullptr;
  for (bool IsThorough : {false, true}) {
    // A function's own claims get their contract at any price.
    bool MayGoOn =
        IsThorough ? MayBeThorough && IsAffordable()
                   : !Quick.giveUp() && (hasOwnShortfall() || IsAffordable());
    if (MayHaveContract && !MayGoOn && !IsThorough)
      Runs.CutShortBy = OutOfSteps;
    if (!MayHaveContract || !MayGoOn ||
        (Quick.failures() == 0 && Quick.brokenAssertions() == 0) || isSettled())
      break;
    Trusting.IsThorough = IsThorough;
    Trusting.Budget = Mode.Budget / (IsThorough || IsJudged ? 2 : 1);
    Trusting.Budget = std::clamp(2 * Quick.Run.Names.Work, Trusting.Budget,
                                 Mode.Budget * 3 / 2);
    if (!Quick.Run.InputProducts.empty())
      Trusting.Budget = std::max(Trusting.Budget, Mode.Budget);
    UnderContract = &searchContract(Runs, Trusting, Options);
    addConditional(*UnderContract);
  }
  if (Attempt &Last = UnderContract && UnderContract->failures() != SIZE_MAX
                          ? *UnderContract
                          : Quick;
      Runs.CutShortBy && IsJudged && !Last.giveUp() && !Mode.IsCoarse)
    BeyondContracts.merge(accessesBeyondContracts(Last, Options.OnlyTrusted));
  // What fails even under a contract is the likelier to be a fault.
  if (UnderContract && UnderContract != &Quick)
    Countermodels.add(*UnderContract);
  if (!isProved())
    Countermodels.add(Quick);
  if (Policy.Callees == Extent::All)
    Result.WholeProgramWork += Runs.work();
  IsSpent |=
      Runs.work() > Mode.Budget / 2 && !Quick.giveUp() && !isLargeExtra(Policy);
  HasCoarseRun |= Mode.IsCoarse && !Quick.giveUp();
  return Runs.CutShortBy;
}

/// "No invariant" would mislead where the search for one was not finished. A
/// caller's limit does not count: its callee's own search has had its say.
void FunctionProver::nameLimit(Claims &Pending) {
  for (auto &[Id, Each] : Pending)
    if (Each.Status == ProofStatus::Unknown && Each.Holder == Root &&
        std::exchange(Each.LacksCause, false) && CutShortBy &&
        (Id.Kind == ClaimId::Form::Termination ||
         !BeyondContracts.contains(Id.Subject)))
      Each.Why = Shared.intern(std::string(Each.Why) + "; " + CutShortBy +
                               " ended the search in '" +
                               Shared.Code.Functions[Root].Name + "'");
}

FunctionProof FunctionProver::prove() {
  // What the function's file settles alone stays settled among other files.
  constexpr Visibility Views[] = {Visibility::WholeProgram,
                                  Visibility::OwnFile};
  auto FollowAll = [&] {
    for (Visibility Sees : Views)
      if (Shared.isSmallProgram(Root, Sees) && !isSettled() &&
          (Wanted.FollowsAll ||
           (hasOwnShortfall() &&
            (Shared.isPlain(Root) || Shared.Judged.IsNearInterval[Root]))))
        explore({Extent::All, Sees});
  };
  // Summaries are the cheaper way, but may ask more than is needed.
  if (Wanted.IsEntry)
    FollowAll();
  for (Visibility Sees : Views)
    if (!Plain || (!isSettled() && (IsJudged ? !IsSpent : Sees == Views[0])))
      explore({Extent::Small, Sees});
  // To follow more would cost more still.
  if (HasCompleteRun)
    FollowAll();
  // A caller that was too costly to look for a contract can still hand up
  // those of its callees.
  // And a width is easier to rank with no paths through callees beside it.
  auto MayNotEnd = [&] {
    Claims Best = best();
    auto Ends = Best.find(ClaimId::termination(Root));
    return Ends != Best.end() && !Ends->second.isSettled();
  };
  if (!IsJudged ? !HasCompleteRun || (IsSpent && !isSettled())
                : MayNotEnd() ||
                      (!HasCompleteRun && !hasPlainBudget({Extent::Small})))
    explore({Extent::Cycle});
  if (!HasCompleteRun && IsJudged)
    explore({Extent::Small}, Precision::FewPaths);
  if (!HasCompleteRun || (CutShortBy && hasOwnShortfall()))
    for (Extent Callees : {Extent::Small, Extent::Cycle})
      if (!HasCoarseRun && (IsJudged || Callees == Extent::Cycle))
        explore({Callees}, Precision::Coarse);

  Result.Found.Pending = best();
  Result.Countermodels = Countermodels.best();
  Result.Unchecked = std::move(Plain->Unchecked);
  if (Conditional &&
      shortfallOf(Result.Found.Pending) < shortfallOf(Plain->Shown)) {
    Result.Found.Requires = std::move(Conditional->Terms);
    Result.TrustedConditions = std::move(Conditional->TrustedConditions);
    Result.Found.LimitsSizes = Result.TrustedConditions.size() <
                               Result.Found.Requires.Conditions.size();
    llvm::append_range(Result.Unchecked, Conditional->Seen.Unchecked);
    if (Wanted.WantsCertificates)
      Result.Certificates.push_back(
          {Root, std::move(Conditional->Certificate)});
  } else {
    Result.Found.Pending = std::move(Plain->Shown);
  }
  nameLimit(Result.Found.Pending);
  if (shortfallOf(Result.Found.Pending)[0] == 0)
    Result.Found.Inputs.clear();
  return std::move(Result);
}

FunctionProof proveFunction(ProgramInfo &Shared, const ProofRequest &Wanted) {
  return FunctionProver(Shared, Wanted).prove();
}

Inlining widestInlining(ProgramInfo &Shared, FunctionId Id) {
  for (Visibility Sees : {Visibility::WholeProgram, Visibility::OwnFile})
    if (Shared.isSmallProgram(Id, Sees))
      return {Extent::All, Sees};
  return {};
}

std::optional<std::vector<ir::Form>> guessPrecondition(ProgramInfo &Shared,
                                                       FunctionId Lambda) {
  Slice Part(Shared, Lambda, widestInlining(Shared, Lambda));
  Attempts Runs(Shared, Part);
  for (bool IsThorough : {false, true}) {
    Attempt &Best = searchContract(Runs,
                                   {.IsThorough = IsThorough,
                                    .GuessesCallees = true,
                                    .HasEvenRows = true,
                                    .Budget = budget::JudgedFunction},
                                   {});
    if (Best.boundsFailures() == 0)
      return Best.Conditions;
    if (Runs.work() > budget::Caller)
      break;
  }
  return std::nullopt;
}

} // namespace vintv::prove
