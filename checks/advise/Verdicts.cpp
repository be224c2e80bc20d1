#include "advise/Verdicts.h"

#include "advise/Places.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

/// The conditions of a function's contract, in its own names.
static std::vector<std::string> describeNeeds(const AnalyzedProgram &Analyzed,
                                              ir::FunctionId Id) {
  const prove::Proofs &Proved = Analyzed.Proved;
  if (auto Found = Proved.Contracts.find(Id); Found != Proved.Contracts.end())
    return describe(Analyzed.Code, Id, Found->second);
  auto Guessed = Analyzed.Preconditions.find(Id);
  return Guessed == Analyzed.Preconditions.end()
             ? std::vector<std::string>()
             : describe(Analyzed.Code, Id, prove::Contract{Guessed->second});
}

static Verdict verdictOf(prove::ProofStatus Proof) {
  if (Proof == prove::ProofStatus::Unknown)
    return Verdict::Unknown;
  return Proof == prove::ProofStatus::Proved ? Verdict::Proved
                                             : Verdict::Conditional;
}

static Verdict worstOf(const AccessReport &Access) {
  return std::max(Access.Bounds, Access.Interval.value_or(Verdict::Proved));
}

static AccessReport reportAccess(const ir::Program &Code, ir::AccessId Id,
                                 const prove::AccessProof &Proof,
                                 llvm::ArrayRef<const Fault *> Faults) {
  AccessReport Made{.Where = locate(Code, Code.Accesses[Id].Where),
                    .Text = Code.Accesses[Id].Text,
                    .Bounds = verdictOf(Proof.Bounds),
                    .Proof = Proof.Fact};
  if (Proof.Interval)
    Made.Interval = verdictOf(*Proof.Interval);
  for (const Fault *Found : Faults) {
    if (Found->Kind == FaultKind::OutOfBounds && !Found->isSuspicion()) {
      Made.Bounds = Verdict::Violated;
      Made.Proof.clear();
    }
    if (Found->LeavesInterval && Made.Interval)
      Made.Interval = Verdict::Violated;
  }
  auto NeedsReason = [](Verdict Each) {
    return Each == Verdict::Unknown || Each == Verdict::Conditional;
  };
  bool DoubtsInterval = NeedsReason(Made.Interval.value_or(Verdict::Proved));
  if (NeedsReason(Made.Bounds) || DoubtsInterval)
    Made.Reason = Proof.Reason;
  // The contract of conditional bounds stays in the reason.
  if (DoubtsInterval && !Proof.IntervalReason.empty() &&
      Proof.IntervalReason != Made.Reason)
    Made.Reason =
        Proof.IntervalReason +
        (Made.Reason.empty() ? "" : "; for the bounds, " + Made.Reason);
  return Made;
}

static void mergeAccess(AccessReport &Into, const AccessReport &Other) {
  if (worstOf(Other) > worstOf(Into) || Into.Reason.empty())
    Into.Reason = Other.Reason.empty() ? Into.Reason : Other.Reason;
  if (Other.Bounds > Into.Bounds) {
    Into.Bounds = Other.Bounds;
    Into.Proof = Other.Proof;
  }
  Into.Interval = std::max(Into.Interval, Other.Interval);
}

/// Such as `[0..v.size() - 1]`.
static std::string intervalAt(const ir::Program &Code,
                              const ir::Instruction &Call,
                              const ir::Function &Callee,
                              const intervals::Interval &Ends) {
  auto Text = [&](uint32_t Parameter, const std::string &Name) {
    const ir::Argument *Passed = argumentOf(Code, Call, Callee, Parameter);
    return Passed ? Passed->Text : Name;
  };
  std::string Low = Text(Ends.LowParameter, Ends.LowName);
  if (Ends.LowParameter != ir::None && Ends.LowParameter == Ends.HighParameter)
    return Low;
  std::string High = Text(Ends.HighParameter, Ends.HighName);
  if (Ends.Ends == intervals::Convention::Count)
    return High + " elements from " + (Low.empty() ? "0" : Low);
  return "[" + Low + ".." + High +
         (Ends.Ends == intervals::Convention::Closed ? "]" : ")");
}

static void addNote(std::vector<Note> &Notes, Note More) {
  auto Later = llvm::find_if(Notes, [&](const Note &Each) {
    return orderOf(Each.Where) >= orderOf(More.Where);
  });
  if (Later == Notes.end() || orderOf(Later->Where) != orderOf(More.Where))
    Notes.insert(Later, std::move(More));
}

/// The interval functions that a run which never ends is caught in.
static std::set<ir::FunctionId>
endlessFunctions(llvm::ArrayRef<Counterexample> Failing) {
  std::set<ir::FunctionId> Endless;
  for (const Counterexample &Each : Failing) {
    const Fault &Found = Each.fault();
    if (Found.Kind != FaultKind::NoProgress)
      continue;
    Endless.insert(Found.Where.Function);
    for (const Activation &Call : Found.Stack)
      Endless.insert(Call.Callee);
  }
  return Endless;
}

static void addTermination(const AnalyzedProgram &Analyzed, ir::FunctionId Id,
                           bool IsEndless, FunctionReport &Made) {
  const prove::TerminationProof &Proof = Analyzed.Proved.Terminations.at(Id);
  Verdict Answer = IsEndless ? Verdict::Violated : verdictOf(Proof.Status);
  if (Made.Termination >= Answer)
    return;
  Made.Termination = Answer;
  Made.TerminationReason = IsEndless ? "" : Proof.Reason;
}

static void addInitialCalls(const AnalyzedProgram &Analyzed, ir::FunctionId Id,
                            std::vector<Note> &Calls) {
  const ir::Program &Code = Analyzed.Code;
  const ir::CallGraph &Graph = Analyzed.Judged.Calls;
  for (ir::FunctionId Caller : Graph.callers(Id)) {
    if (Graph.areInOneCycle(Caller, Id))
      continue;
    for (const ir::Instruction &Step : Code.Functions[Caller].Body) {
      if (!Step.isCall() || Step.Site == ir::None ||
          !llvm::is_contained(ir::targetsOf(Code, Step), Id))
        continue;
      Note Call{locate(Code, spanOf(Code, Step))};
      for (const intervals::Interval &Ends :
           Analyzed.Judged.find(Id)->Intervals)
        if (!Ends.IsLocal)
          Call.Message += (Call.Message.empty() ? "" : ", ") +
                          intervalAt(Code, Step, Code.Functions[Id], Ends);
      if (!Call.Message.empty() && Call.Where.Line != 0)
        addNote(Calls, std::move(Call));
    }
  }
}

static bool isInSource(const ir::Function &Owner) {
  return Owner.isDefined() && Owner.Where.File != ir::None &&
         Owner.Kind < ir::FunctionKind::Initializer;
}

/// A `->` is an access only where it reaches into an array.
static bool isListed(const AnalyzedProgram &Analyzed, ir::FunctionId Id) {
  const ir::Function &Owner = Analyzed.Code.Functions[Id];
  if (!isInSource(Owner))
    return false;
  if (!Analyzed.Judged.Asked.JudgesAll || Analyzed.Judged.IsNearInterval[Id])
    return Analyzed.Judged.IsJudged[Id];
  return Analyzed.Proved.Contracts.contains(Id) ||
         llvm::any_of(Owner.Body, [&](const ir::Instruction &Step) {
           return Step.Code == ir::Op::Access &&
                  Analyzed.Proved.Accesses.contains(Step.access());
         });
}

std::vector<UnjudgedFunction> listUnjudged(const ir::Program &Code,
                                           const intervals::Scope &Judged) {
  std::map<std::pair<uint32_t, uint32_t>, UnjudgedFunction> Found;
  for (bool IsJudged : {false, true})
    for (auto [Id, Owner] : llvm::enumerate(Code.Functions)) {
      if (Judged.IsJudged[Id] != IsJudged || !isInSource(Owner))
        continue;
      std::pair Place(Owner.Where.File, Owner.Where.Offset);
      std::set<std::pair<uint32_t, llvm::StringRef>> Sites;
      for (const ir::Instruction &Step : Owner.Body)
        if (Step.Code == ir::Op::Access)
          if (const ir::AccessSite &Site = Code.Accesses[Step.access()];
              Site.alwaysCounts())
            Sites.emplace(Site.Where.Offset, Site.Text);
      if (IsJudged)
        Found.erase(Place);
      else if (!Sites.empty())
        Found[Place] = {locate(Code, Owner.Where),
                        static_cast<uint32_t>(Sites.size())};
    }
  std::vector<UnjudgedFunction> All;
  llvm::append_range(All, llvm::make_second_range(Found));
  return All;
}

std::vector<FunctionReport> reportFunctions(const AnalyzedProgram &Analyzed,
                                            const Refutation &Refuted) {
  llvm::ArrayRef<Counterexample> Failing = Refuted.Failing;
  const ir::Program &Code = Analyzed.Code;
  std::map<ir::AccessId, std::vector<const Fault *>> Faults;
  for (const Counterexample &Each : Failing)
    Faults[Each.fault().Access].push_back(&Each.fault());

  std::set<ir::FunctionId> Endless = endlessFunctions(Failing);
  using Position = std::tuple<std::string, uint32_t, uint32_t, std::string>;
  auto PositionOf = [](const Location &Where, const std::string &Text) {
    return std::tuple_cat(orderOf(Where), std::tie(Text));
  };
  std::map<Position, FunctionReport> Reports;
  std::map<Position, std::map<Position, AccessReport>> Accesses;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    if (!isListed(Analyzed, Id))
      continue;
    Location Where = locate(Code, Each.Where);
    Position Place = PositionOf(Where, Each.Name);
    FunctionReport &Made =
        Reports.try_emplace(Place, FunctionReport{Each.Name, Where})
            .first->second;
    if (const intervals::IntervalFunction *Found = Analyzed.Judged.find(Id)) {
      if (Made.Intervals.empty())
        for (const intervals::Interval &Ends : Found->Intervals)
          Made.Intervals.push_back({Ends.LowName, Ends.HighName,
                                    nameOf(Ends.Kind), nameOf(Ends.Ends)});
      addInitialCalls(Analyzed, Id, Made.InitialCalls);
      addTermination(Analyzed, Id, Endless.contains(Id), Made);
    }
    if (auto Open = Analyzed.Proved.OpenCalls.find(Id);
        Open != Analyzed.Proved.OpenCalls.end())
      for (const prove::OpenCall &Call : Open->second)
        addNote(Made.OpenCalls, {locate(Code, Call.Where), Call.Message});
    if (!Each.GuessedArguments.empty() &&
        !llvm::is_contained(Made.GuessedArguments, Each.GuessedArguments))
      Made.GuessedArguments.push_back(Each.GuessedArguments);
    Made.IsPlain =
        Analyzed.Judged.Asked.JudgesAll && !Analyzed.Judged.IsNearInterval[Id];
    if (Made.Requires.empty())
      Made.Requires = describeNeeds(Analyzed, Id);
    for (const ir::Instruction &Step : Each.Body) {
      if (Step.Code != ir::Op::Access ||
          Code.Accesses[Step.access()].Kind == ir::AccessKind::Overflow)
        continue;
      auto Proof = Analyzed.Proved.Accesses.find(Step.access());
      if (Proof == Analyzed.Proved.Accesses.end())
        continue;
      AccessReport Access = reportAccess(Code, Step.access(), Proof->second,
                                         Faults[Step.access()]);
      if (auto Entry = Refuted.CutShort.find(Id);
          Entry != Refuted.CutShort.end() && !Access.Reason.empty() &&
          !isSettled(Proof->second.worst()))
        Access.Reason += "; a run from " +
                         quoted(Code.Functions[Entry->second].Name) +
                         " would pass the limit on steps and calls";
      auto [Known, IsNew] = Accesses[Place].try_emplace(
          PositionOf(Access.Where, Access.Text), Access);
      if (!IsNew)
        mergeAccess(Known->second, Access);
    }
  }

  std::vector<FunctionReport> Sorted;
  for (auto &[Place, Made] : Reports) {
    for (auto &Access : Accesses[Place])
      Made.Accesses.push_back(std::move(Access.second));
    Sorted.push_back(std::move(Made));
  }
  return Sorted;
}

} // namespace vintv::advise
