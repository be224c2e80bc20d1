#include "prove/summary/RunClaims.h"

#include "prove/Wording.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::None;
using Form = ClaimId::Form;

constexpr const char *ElementTerm =
    "the need for an element behind its pointer";

namespace {

class ClaimReader {
public:
  ClaimReader(ProgramInfo &Shared, const Attempt &Made);

  RunClaims read();

private:
  Claim shown(FunctionId Holder) const;
  FunctionId holderOf(const FollowedCall *Via, FunctionId Owner) const;
  void addFailure(ClaimId Id, const FollowedCall *Via, FunctionId Owner,
                  Claim Failed, Reason Cause = nullptr);
  Claim opened(ClaimId Id, const FollowedCall &Call, Reason Cause,
               const Claim &Seen, const UnmetRequirement &Unmet);
  void addAccess(const event::Access &Visit, const std::string &Fact);
  void addCall(const event::SummarizedCall &Call);
  void addAssertedCall(const event::AssertedCall &Call);
  void addCutOff(const event::Check &Failed);
  void addIntervalsBeneath(const event::SummarizedCall &Call,
                           const Summary &Callee);
  void addGiveUp(const event::GiveUp &Why);
  void open(const UnmetRequirement &Unmet,
            llvm::function_ref<bool(ClaimId)> IsConcerned);

  ProgramInfo &Shared;
  const ir::Program &Code;
  const Attempt &Made;
  const AnalysisContext &Run;
  /// What a claim that the run shows rests on.
  Claim Basis;
  RunClaims Result;
};

} // namespace

UnmetRequirement unmetAt(ProgramInfo &Shared, const FollowedCall &Call,
                         const std::string &Detail) {
  return {.Call = Call.Call,
          .Caller = Call.Caller,
          .Message = Shared.intern("this call of '" +
                                   Shared.Code.Functions[Call.Callee].Name +
                                   "' is not shown to keep " + Detail)};
}

static std::string dependence(Reason Cause) {
  return Cause ? std::string("; it depends on ") + Cause : "";
}

static std::string listOf(llvm::ArrayRef<Reason> Terms) {
  return llvm::join(std::vector<llvm::StringRef>(Terms.begin(), Terms.end()),
                    ", ");
}

ClaimReader::ClaimReader(ProgramInfo &Shared, const Attempt &Made)
    : Shared(Shared), Code(Shared.Code), Made(Made), Run(Made.Run) {
  Contract Terms = Made.contract();
  if (Terms.isEmpty())
    return;
  Basis.Why = Shared.intern(whyConditional(Code, Made.Entry, Terms));
  auto Checked = llvm::count_if(Terms.Assumptions,
                                std::mem_fn(&Assumption::isCheckedAtCalls));
  if (static_cast<size_t>(Checked) < Terms.Assumptions.size())
    Basis.Status = ProofStatus::Conditional;
  if (Checked > 0 || !Terms.Conditions.empty() || !Terms.EvenRows.empty())
    Basis.Needs = Reliance::Contract;
}

Claim ClaimReader::shown(FunctionId Holder) const {
  Claim Shown = Basis;
  Shown.Holder = Run.Judged.IsJudged[Made.Entry] ? Made.Entry : Holder;
  return Shown;
}

FunctionId ClaimReader::holderOf(const FollowedCall *Via,
                                 FunctionId Owner) const {
  for (; Via; Via = Via->Outer)
    if (Run.Judged.IsJudged[Via->Callee])
      Owner = Via->Callee;
  return Owner;
}

/// The calls whose callees' summaries cover what they led to, outermost first.
static std::vector<const FollowedCall *>
coveringCalls(const ir::Program &Code, const FollowedCall *Via) {
  std::vector<const FollowedCall *> Calls;
  for (; Via; Via = Via->Outer) {
    Calls.insert(Calls.begin(), Via);
    // The functions around such a call know nothing of its callee.
    if (!llvm::is_contained(ir::targetsOf(Code, *Via->Call), Via->Callee))
      break;
  }
  return Calls;
}

void ClaimReader::addFailure(ClaimId Id, const FollowedCall *Via,
                             FunctionId Owner, Claim Failed, Reason Cause) {
  Failed.Status = ProofStatus::Unknown;
  Failed.Holder = holderOf(Via, Owner);
  const FollowedCall *Late = nullptr;
  for (const FollowedCall *Call : coveringCalls(Code, Via)) {
    // An inner function's summary speaks of another interval.
    if (Id.Kind == Form::Interval && Call->IsBeneathInitialCall)
      break;
    const Summary *Callee = Shared.summaryOf(Call->Callee);
    if (!Callee && !Late)
      Late = Call;
    auto Known = Callee ? Callee->Pending.find(Id) : Claims::const_iterator();
    if (!Callee || Known == Callee->Pending.end())
      continue;
    std::vector<std::string> Terms =
        describe(Code, Call->Callee, Callee->Requires);
    Claim Own = Known->second;
    if (std::exchange(Own.IsLatent, false)) {
      Terms = {ElementTerm};
      Own.Needs = Reliance::Contract;
      Own.Why = NeedsElement;
    }
    if (Own.Status == ProofStatus::Unknown)
      break;
    Own.BarelyOverrun = std::max(Own.BarelyOverrun, Failed.BarelyOverrun);
    std::string Detail = Terms.empty() ? "its views within their arrays"
                                       : llvm::join(Terms, ", ");
    join(Result.Shown, Id,
         Own.withOpenCall(unmetAt(Shared, *Call, Detail + dependence(Cause))));
    return;
  }
  if (Late && Owner != Made.Entry && Id.Kind != Form::Interval) {
    Failed.Status = ProofStatus::OpenCall;
    Failed.Why = nullptr;
    UnmetRequirement &Unmet =
        Failed.OpenCalls.emplace_back(unmetAt(Shared, *Late, "its contract"));
    Unmet.Holder = Failed.Holder;
    Unmet.LateCallee = Late->Callee;
  }
  join(Result.Shown, Id, Failed);
}

void ClaimReader::addAccess(const event::Access &Visit,
                            const std::string &Fact) {
  const AccessOutcome &Overall = Made.Findings.at(Visit.Site);
  Claim Shown = shown(holderOf(Visit.Via, Visit.Owner));
  if (Overall.IsLatent)
    return join(Result.Shown, ClaimId::bounds(Visit.Site),
                {.IsLatent = true, .Holder = Shown.Holder});
  auto Fail = [&](ClaimId Id) {
    addFailure(
        Id, Visit.Via, Visit.Owner,
        {.LacksCause = !Overall.Why,
         .Why = Shared.intern(whyOpen(Code.Accesses[Visit.Site], Overall)),
         .BarelyOverrun = static_cast<int64_t>(Visit.BarelyOverrun)},
        Overall.Why);
  };
  if (Visit.IsInInterval == true)
    join(Result.Shown, ClaimId::interval(Visit.Site), Shown);
  else if (Visit.IsInInterval)
    Fail(ClaimId::interval(Visit.Site));
  if (!Visit.isInBounds())
    return Fail(ClaimId::bounds(Visit.Site));
  if (Run.ViewedArrays.contains(Visit.Sequence))
    Shown.Needs = std::max(Shown.Needs, Reliance::ValidViews);
  Shown.Fact = Fact.empty() ? nullptr : Shared.intern(Fact);
  join(Result.Shown, ClaimId::bounds(Visit.Site), Shown);
}

/// A summary does not say which elements of its caller's interval it touches.
void ClaimReader::addIntervalsBeneath(const event::SummarizedCall &Call,
                                      const Summary &Callee) {
  Reason Why = Shared.intern("the interval is not followed into '" +
                             Code.Functions[Call.Made.Callee].Name +
                             "', which is too large");
  for (const auto &[Id, Theirs] : Callee.Pending)
    if (Id.Kind == Form::Bounds && !Theirs.IsLatent &&
        !Run.Judged.Exempt.contains(Id.Subject))
      addFailure(ClaimId::interval(Id.Subject), Call.Made.Outer,
                 Call.Made.Caller, {.Why = Why});
}

/// If the calls that were followed to this one have contracts that cover the
/// claim, the outermost is the one that has not been kept.
Claim ClaimReader::opened(ClaimId Id, const FollowedCall &Call, Reason Cause,
                          const Claim &Seen, const UnmetRequirement &Unmet) {
  if (Call.Call->Code == ir::Op::Call)
    for (const FollowedCall *Outer : coveringCalls(Code, Call.Outer)) {
      const Summary *Known = Shared.summaryOf(Outer->Callee);
      if (!Known || !Known->Pending.contains(Id))
        continue;
      const Claim &Theirs = Known->Pending.at(Id);
      if (Theirs.Status >= ProofStatus::OpenCall ||
          Theirs.Needs != Reliance::Contract)
        break;
      return Seen.withOpenCall(unmetAt(
          Shared, *Outer,
          llvm::join(describe(Code, Outer->Callee, Known->Requires), ", ") +
              dependence(Cause)));
    }
  return Seen.withOpenCall(Unmet);
}

void ClaimReader::addCall(const event::SummarizedCall &Call) {
  const Summary *Callee = Shared.summaryOf(Call.Made.Callee);
  if (!Callee)
    return Result.Unchecked.push_back(Call.Made);
  if (Call.ReachesInterval)
    addIntervalsBeneath(Call, *Callee);
  UnmetRequirement Unmet;
  if (!Call.BrokenTerms.empty())
    Unmet = unmetAt(Shared, Call.Made,
                    listOf(Call.BrokenTerms) + dependence(Call.Why));
  for (auto [Id, Seen] : Callee->Pending) {
    if (Id.Kind == Form::Interval && Call.Made.IsBeneathInitialCall)
      continue;
    if ((Seen.IsLatent || Seen.RestsOnObject) && Call.LacksElement) {
      Seen.IsLatent = false;
      Seen.Needs = Reliance::Contract;
      Seen.Why = NeedsElement;
      Seen = Seen.withOpenCall(unmetAt(Shared, Call.Made, ElementTerm));
    } else if (Seen.IsLatent) {
      Seen.Status = ProofStatus::Conditional;
    } else if (Seen.Needs == Reliance::Contract ? !Call.BrokenTerms.empty()
                                                : !Call.HasValidViews) {
      Seen = opened(Id, Call.Made, Call.Why, Seen, Unmet);
    } else if (Seen.Needs != Reliance::Nothing) {
      if (Seen.Needs == Reliance::Contract && Call.LeavesAssumption)
        Seen.Status = std::max(Seen.Status, ProofStatus::Conditional);
      Claim Own = shown(Seen.Holder);
      if (Seen.Status == ProofStatus::Proved)
        Seen.Why = Own.Why;
      Seen.Status = std::max(Seen.Status, Own.Status);
      Seen.Needs =
          std::max(Own.Needs, Run.ViewedArrays.empty() ? Reliance::Nothing
                                                       : Reliance::ValidViews);
      if (Own.Needs != Reliance::Nothing)
        Seen.Holder = Own.Holder;
    }
    join(Result.Shown, Id, Seen);
  }
}

void ClaimReader::addAssertedCall(const event::AssertedCall &Call) {
  FunctionId Callee = Call.Made.Callee;
  ClaimId Id = ClaimId::assertions(Callee);
  if (Call.BrokenTerms.empty())
    return join(Result.Shown, Id, shown(Callee));
  Contract Stated;
  for (const Assertion &Each : Shared.assertionsOf(Callee))
    Stated.Conditions.push_back(Each.Condition);
  Claim Needed{.Needs = Reliance::Contract,
               .Holder = Callee,
               .Why = Shared.intern(whyConditional(Code, Callee, Stated))};
  join(Result.Shown, Id,
       opened(Id, Call.Made, Call.Why, Needed,
              unmetAt(Shared, Call.Made,
                      listOf(Call.BrokenTerms) + dependence(Call.Why))));
}

/// An assertion that fails whenever the run comes to it, if there is one.
static const event::Check *failingAssertion(const Journal &Log) {
  std::vector<const event::Check *> Checks = Log.all<event::Check>();
  std::set<const ir::Instruction *> Passed;
  for (const event::Check *Each : Checks)
    if (!Each->Fails)
      Passed.insert(Each->Test);
  auto Found = llvm::find_if(Checks, [&](const event::Check *Each) {
    return !Passed.contains(Each->Test);
  });
  return Found == Checks.end() ? nullptr : *Found;
}

/// The accesses that the run does not come to may lie behind that assertion,
/// and so are no dead code.
void ClaimReader::addCutOff(const event::Check &Failed) {
  std::string Line = std::to_string(Failed.Test->Where.Line);
  Reason Why = Shared.intern("the assertion at line " + Line +
                             " fails before a run comes to it");
  UnmetRequirement Unmet{
      .Call = Failed.Test,
      .Caller = Failed.Owner,
      .Message = "this assertion fails on every run that comes to it"};
  if (Failed.Via)
    Unmet = unmetAt(Shared, *Failed.Via, "the assertion at line " + Line);
  Unmet.IsCutOff = true;
  for (FunctionId Id : Shared.beneath(Made.Entry)) {
    if (!Run.Judged.IsJudged[Id])
      continue;
    Unmet.Holder = Id;
    for (const ir::Instruction &Step : Code.Functions[Id].Body)
      if (Step.Code == ir::Op::Access &&
          Code.Accesses[Step.access()].alwaysCounts())
        Result.Shown.try_emplace(ClaimId::bounds(Step.access()),
                                 Claim{.Status = ProofStatus::OpenCall,
                                       .Holder = Id,
                                       .Why = Why,
                                       .OpenCalls = {Unmet}});
  }
  Result.IfUnreached.Status = ProofStatus::Unknown;
}

/// Whether a `->` is on a pointer that has not been moved since it was passed
/// or loaded.
static bool isPlainArrow(const ir::Program &Code, const ir::Function &Owner,
                         const ir::Instruction &Step) {
  ir::Register Pointer = Step.Args[0].Reg;
  return Code.Accesses[Step.access()].Kind == ir::AccessKind::Arrow &&
         Code.Types[Owner.Registers[Pointer].Type].Kind !=
             ir::TypeKind::Iterator &&
         llvm::all_of(Owner.Body, [&](const ir::Instruction &Each) {
           return Each.Result != Pointer || Each.Code == ir::Op::Load;
         });
}

/// The function's own claims are lost. Its callees keep theirs.
void ClaimReader::addGiveUp(const event::GiveUp &Why) {
  const ir::Function &Owner = Code.Functions[Made.Entry];
  Claim Lost{.Status = ProofStatus::Unknown,
             .Holder = Made.Entry,
             .Why = Shared.intern(Why.Why)};
  const IntervalFunction *Found = Run.Judged.find(Made.Entry);
  bool IsClaimed = Found && llvm::any_of(Found->Intervals,
                                         std::mem_fn(&Interval::IsClaimed));
  if (Found)
    Result.Shown[ClaimId::termination(Made.Entry)] = Lost;
  for (const ir::Instruction &Step : Owner.Body) {
    if (Step.Code == ir::Op::CodeAddress)
      Result.Shown[ClaimId::noEscape(Step.function())] = Lost;
    if (Step.Code == ir::Op::Access && Run.Judged.IsJudged[Made.Entry] &&
        Code.Accesses[Step.access()].Kind != ir::AccessKind::Text) {
      bool IsLatent = isPlainArrow(Code, Owner, Step);
      Result.Shown[ClaimId::bounds(Step.access())] =
          IsLatent ? Claim{.IsLatent = true, .Holder = Made.Entry} : Lost;
      if (IsClaimed && !IsLatent && !Run.Judged.Exempt.contains(Step.access()))
        Result.Shown[ClaimId::interval(Step.access())] = Lost;
    }
    for (FunctionId Id : ir::targetsOf(Code, Step)) {
      if (Id == Made.Entry || !Code.Functions[Id].isDefined())
        continue;
      FollowedCall Call{nullptr, &Step, Made.Entry, Id, IsClaimed};
      Reason Term = Shared.intern("its contract: " + Why.Why);
      addCall({.Made = Call, .BrokenTerms = {Term}, .HasValidViews = false});
      if (!Shared.assertionsOf(Id).empty())
        addAssertedCall({Call, {Term}});
    }
  }
}

void ClaimReader::open(const UnmetRequirement &Unmet,
                       llvm::function_ref<bool(ClaimId)> IsConcerned) {
  for (auto &[Id, Each] : Result.Shown) {
    if (Each.IsLatent || Id.Kind == Form::NoEscape ||
        Each.Status == ProofStatus::Unknown || !IsConcerned(Id))
      continue;
    Claim Opened = Each;
    Opened.Status = ProofStatus::OpenCall;
    Opened.Why = Each.Why ? Each.Why : Unmet.Message;
    Opened.OpenCalls = {Unmet};
    Opened.OpenCalls.front().Holder = Each.Holder;
    Each.join(Opened);
  }
  Result.IfUnreached.Status = ProofStatus::Unknown;
}

RunClaims ClaimReader::read() {
  if (const event::GiveUp *Why = Made.giveUp()) {
    addGiveUp(*Why);
    Result.IfUnreached.Status = ProofStatus::Unknown;
    return std::move(Result);
  }
  Result.IfUnreached = shown(None);
  Result.IfUnreached.Fact = "no run reaches it";
  std::map<ir::AccessId, std::string> Facts = provingFacts(Made);
  for (const event::Access *Each : Run.Log.all<event::Access>())
    addAccess(*Each, Facts[Each->Site]);
  for (const event::Termination *Each : Run.Log.all<event::Termination>()) {
    ClaimId Id = ClaimId::termination(Each->Function);
    if (Each->Why)
      addFailure(Id, Each->Via, Each->Function,
                 {.LacksCause = true, .Why = Shared.intern(Each->Why)});
    else
      join(Result.Shown, Id, shown(holderOf(Each->Via, Each->Function)));
  }
  std::set<std::tuple<const ir::Instruction *, FunctionId, std::vector<Reason>,
                      bool, bool, bool, bool>>
      Seen;
  for (const event::SummarizedCall *Each : Run.Log.all<event::SummarizedCall>())
    if (Seen.emplace(Each->Made.Call, Each->Made.Callee, Each->BrokenTerms,
                     Each->LeavesAssumption, Each->ReachesInterval,
                     Each->LacksElement, Each->Made.IsBeneathInitialCall)
            .second)
      addCall(*Each);
  for (const event::AssertedCall *Each : Run.Log.all<event::AssertedCall>())
    addAssertedCall(*Each);
  if (const event::Check *Failed = failingAssertion(Run.Log))
    addCutOff(*Failed);
  for (FunctionId Id : Run.EscapedCode)
    Result.Shown[ClaimId::noEscape(Id)] = {.Status = ProofStatus::Unknown};

  for (ir::AccessId Site : Made.InUncheckedRecords)
    if (auto Found = Result.Shown.find(ClaimId::bounds(Site));
        Found != Result.Shown.end() && !Found->second.IsLatent) {
      Claim &Each = Found->second;
      Each.RestsOnObject = true;
      Each.Why = Each.Why ? Each.Why : NeedsObject;
      Each.Status = std::max(Each.Status, ProofStatus::Conditional);
    }
  for (const auto &[Each, Sites] : Made.UncheckedRows)
    open({.Call = Each->Access,
          .Caller = Each->Owner,
          .Message =
              Shared.intern(Code.Accesses[Each->Access->access()].described() +
                            " is handed on, and its own index is not proved")},
         [&](ClaimId Id) {
           return Id.Kind == Form::Bounds && Sites.contains(Id.Subject);
         });
  for (const event::Assumed *Each : Run.Log.all<event::Assumed>())
    if (UnmetRequirement Doubt = Each->Doubt; Doubt.Call) {
      Doubt.Message =
          Shared.intern("this call may run " + std::string(Doubt.Message) +
                        ", which can change " + Each->Term.Subject);
      open(Doubt, [](ClaimId) { return true; });
    }
  return std::move(Result);
}

RunClaims claimsOf(ProgramInfo &Shared, const Attempt &Made) {
  return ClaimReader(Shared, Made).read();
}

} // namespace vintv::prove
