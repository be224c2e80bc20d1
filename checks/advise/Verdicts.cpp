#include "advise/Verdicts.h"

#include "advise/Places.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using namespace refute;

/// The conditions of a function's contract, in its own names.
static std::vector<std::string> describeNeeds(const Subject &Studied,
                                              ir::FunctionId Id) {
  std::vector<std::string> Texts;
  for (const Contracts *Source : {&Studied.Needs, &Studied.Proved.Promises}) {
    auto Found = Source->find(Id);
    if (Found == Source->end())
      continue;
    for (const ir::Form &Each : Found->second)
      if (std::string Text = ir::describeCondition(Studied.Code, Id, Each);
          !llvm::is_contained(Texts, Text))
        Texts.push_back(std::move(Text));
  }
  return Texts;
}

static Verdict verdictOf(Standing Proof) {
  if (Proof == Standing::Open)
    return Verdict::Unknown;
  return Proof == Standing::Proved ? Verdict::Proved : Verdict::Conditional;
}

static Verdict worstOf(const AccessReport &Access) {
  return std::max(Access.Bounds, Access.Interval.value_or(Verdict::Proved));
}

static AccessReport reportAccess(const ir::Program &Code, ir::AccessId Id,
                                 const AccessProof &Proof,
                                 llvm::ArrayRef<const Fault *> Faults) {
  AccessReport Made{.Where = locate(Code, Code.Accesses[Id].Where),
                    .Text = Code.Accesses[Id].Text,
                    .Bounds = verdictOf(Proof.Bounds),
                    .Reason = Proof.Reason,
                    .Proof = Proof.Fact};
  if (Proof.Interval)
    Made.Interval = verdictOf(*Proof.Interval);
  for (const Fault *Found : Faults) {
    if (Found->Kind == FaultKind::OutOfBounds) {
      Made.Bounds = Verdict::Violated;
      Made.Proof.clear();
    }
    if (Found->LeavesInterval && Made.Interval)
      Made.Interval = Verdict::Violated;
  }
  auto NeedsReason = [](Verdict Each) {
    return Each == Verdict::Unknown || Each == Verdict::Conditional;
  };
  if (!NeedsReason(Made.Bounds) &&
      !NeedsReason(Made.Interval.value_or(Verdict::Proved)))
    Made.Reason.clear();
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
                              const Interval &Ends) {
  auto Text = [&](uint32_t Parameter, const std::string &Name) {
    const ir::Argument *Passed = argumentOf(Code, Call, Callee, Parameter);
    return Passed ? Passed->Text : Name;
  };
  std::string Low = Text(Ends.LowParameter, Ends.LowName);
  if (Ends.LowParameter != ir::None && Ends.LowParameter == Ends.HighParameter)
    return Low;
  std::string High = Text(Ends.HighParameter, Ends.HighName);
  if (Ends.Ends == Convention::Count)
    return High + " elements from " + (Low.empty() ? "0" : Low);
  return "[" + Low + ".." + High +
         (Ends.Ends == Convention::Closed ? "]" : ")");
}

static void addInitialCalls(const Subject &Studied, ir::FunctionId Id,
                            std::vector<Note> &Calls) {
  const ir::Program &Code = Studied.Code;
  const ir::CallGraph &Graph = Studied.Judged.Calls;
  for (ir::FunctionId Caller : Graph.callers(Id)) {
    if (Graph.areInOneCycle(Caller, Id))
      continue;
    for (const ir::Instruction &Step : Code.Functions[Caller].Body) {
      if (!Step.isCall() || Step.Site == ir::None ||
          !llvm::is_contained(ir::targetsOf(Code, Step), Id))
        continue;
      Note Call{locate(Code, spanOf(Code, Step))};
      for (const Interval &Ends : Studied.Judged.find(Id)->Intervals)
        if (!Ends.IsLocal)
          Call.Message += (Call.Message.empty() ? "" : ", ") +
                          intervalAt(Code, Step, Code.Functions[Id], Ends);
      if (!Call.Message.empty() && Call.Where.Line != 0 &&
          llvm::none_of(Calls, [&](const Note &Each) {
            return orderOf(Each.Where) == orderOf(Call.Where);
          }))
        Calls.push_back(std::move(Call));
    }
  }
  llvm::stable_sort(Calls, [](const Note &Left, const Note &Right) {
    return orderOf(Left.Where) < orderOf(Right.Where);
  });
}

std::vector<FunctionReport>
reportFunctions(const Subject &Studied,
                llvm::ArrayRef<Counterexample> Failing) {
  const ir::Program &Code = Studied.Code;
  std::map<ir::AccessId, std::vector<const Fault *>> Faults;
  for (const Counterexample &Each : Failing)
    Faults[Each.fault().Access].push_back(&Each.fault());

  using Position = std::tuple<std::string, uint32_t, uint32_t, std::string>;
  auto PositionOf = [](const Location &Where, const std::string &Text) {
    return std::tuple_cat(orderOf(Where), std::tie(Text));
  };
  std::map<Position, FunctionReport> Reports;
  std::map<Position, std::map<Position, AccessReport>> Accesses;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions)) {
    if (!Studied.Judged.IsJudged[Id] || !Each.isDefined() ||
        Each.Where.File == ir::None ||
        Each.Kind >= ir::FunctionKind::Initializer)
      continue;
    Location Where = locate(Code, Each.Where);
    Position Place = PositionOf(Where, Each.Name);
    FunctionReport &Made =
        Reports.try_emplace(Place, FunctionReport{Each.Name, Where})
            .first->second;
    if (const IntervalFunction *Found = Studied.Judged.find(Id)) {
      if (Made.Intervals.empty())
        for (const Interval &Ends : Found->Intervals)
          Made.Intervals.push_back({Ends.LowName, Ends.HighName,
                                    nameOf(Ends.Kind), nameOf(Ends.Ends)});
      addInitialCalls(Studied, Id, Made.InitialCalls);
    }
    if (Made.Requires.empty())
      Made.Requires = describeNeeds(Studied, Id);
    for (const ir::Instruction &Step : Each.Body) {
      if (Step.Code != ir::Op::Access)
        continue;
      auto Proof = Studied.Proved.Accesses.find(Step.Target);
      if (Proof == Studied.Proved.Accesses.end())
        continue;
      AccessReport Access =
          reportAccess(Code, Step.Target, Proof->second, Faults[Step.Target]);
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

} // namespace vintv
