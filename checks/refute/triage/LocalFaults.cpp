// Each rule has a case of the same name in test/refute/local-faults.cpp.
#include "refute/triage/LocalFaults.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using prove::ProofStatus;

/// The prover has shown that no caller leads to the fault.
static bool callersAreProved(const prove::Proofs &Proved, const Fault &Found) {
  if (Found.Kind == FaultKind::NoProgress) {
    auto Proof = Proved.Terminations.find(Found.Where.Function);
    return Proof != Proved.Terminations.end() &&
           Proof->second.Status == ProofStatus::Proved;
  }
  if (!Found.hasAccess() || Found.BrokenAssertion.exists())
    return false;
  const prove::AccessProof &Proof = Proved.Accesses.at(Found.Access);
  return (Found.Kind == FaultKind::Escape ? Proof.Interval : Proof.Bounds) ==
         ProofStatus::Proved;
}

/// Every visible call passes one literal, and the run has taken another:
///
///   static int skip(double limit);   ...   skip(1);
static bool argumentIsNeverPassed(const Runner &Runs,
                                  const FailingRun &Failing) {
  return llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
    auto Passed = Runs.Fixed.find(Each.Name);
    return Passed != Runs.Fixed.end() && Passed->second != Each.Chosen &&
           (Each.Mark & Failing.Ran.Deciding) != 0;
  });
}

/// What repeats is no loop or recursion that narrows an interval:
///
///   while (db->flags & Busy) retry(db);
static bool repeatsNoInterval(const AnalyzedProgram &Analyzed,
                              const Fault &Found) {
  const intervals::IntervalFunction *Own =
      Analyzed.Judged.find(Found.Where.Function);
  const ir::Instruction &Step = Found.Where.in(Analyzed.Code);
  if (!Own || Step.isCall())
    return !Own || Own->IsLoop;
  return llvm::none_of(Own->Intervals, [&](const intervals::Interval &Each) {
    return llvm::is_contained(Each.LoopHeads, Step.destination());
  });
}

/// The code asks unseen code again and again, and waits for another answer:
///
///   while (low < high) if (tryToSend(low)) ++low;
static bool waitsForUnseenCode(const AnalyzedProgram &Analyzed,
                               const FailingRun &Failing) {
  const Fault &Found = Failing.fault();
  if ((Failing.Ran.Deciding & FromUnseen) == 0)
    return false;
  const ir::Instruction &Step = Found.Where.in(Analyzed.Code);
  if (!Step.isCall())
    return !Found.Ends.AssignsEnd;
  // A recursion that tries again passes its own ends as they are.
  const ir::Function &Owner = Analyzed.Code.Functions[Found.Where.Function];
  auto IsHandedOn = [&](uint32_t Parameter) {
    if (Parameter >= Step.Args.size())
      return true;
    ir::Register Passed = Step.Args[Parameter].Reg;
    return Passed == Parameter ||
           llvm::any_of(Owner.Body, [&](const ir::Instruction &Each) {
             return Each.Result == Passed && Each.Code == ir::Op::Move &&
                    Each.Args[0].Reg == Parameter;
           });
  };
  return llvm::all_of(Analyzed.Judged.find(Found.Where.Function)->Intervals,
                      [&](const intervals::Interval &Each) {
                        return IsHandedOn(Each.LowParameter) &&
                               IsHandedOn(Each.HighParameter);
                      });
}

/// An end has moved by what unseen code gave, or by an element:
///
///   int cut = partition(a, low, high);       at += records[at].length;
static bool stepIsChosen(const Fault &Found) {
  return (Found.Ends.LastEnds & FromUnseen) != 0 ||
         (Found.Ends.LastEnds & ~Found.Ends.FirstEnds & FromChosenData) != 0;
}

/// Only a match ends the search, and callers may know that there is one:
///
///   while (key < knots[mid] || key >= knots[mid + 1])
static bool onlyDataEndsLoop(const ir::Program &Code,
                             const FailingRun &Failing) {
  const Fault &Found = Failing.fault();
  return (Failing.Ran.Deciding & FromChosenData) != 0 &&
         (Found.Where.in(Code).isCall() ? !Found.Ends.IsGuarded
                                        : !Found.Ends.LapWasGuarded);
}

/// An element that serves as an index is taken to be in range, as is a guess:
///
///   points[indices[i]]
static bool indexIsData(const FailingRun &Failing) {
  // So is what the run has stored at such an index.
  TaintSet Chosen =
      FromState | FromUnseen |
      (Failing.Ran.FollowsLinks && llvm::any_of(Failing.Drawn,
                                                [](const Draw &Each) {
                                                  return Each.Kind ==
                                                         InputRole::Element;
                                                })
           ? FromSequence
           : 0);
  for (const Draw &Each : Failing.Drawn)
    Chosen |=
        Each.IsGuess || (Each.isData() && !Each.IsProgramInput) ? Each.Mark : 0;
  const Fault &Found = Failing.fault();
  return ((Found.Index.From | Found.SizeFrom | Found.Ends.FirstEnds) &
          Chosen) != 0;
}

/// Unseen code that is asked on each lap may be what keeps a position in range:
///
///   while (low <= high && exists(low)) total += a[low++];
static bool unseenCodeMayGuardPosition(const FailingRun &Failing) {
  return (Failing.Ran.Deciding & FromUnseen) != 0 &&
         llvm::any_of(Failing.Drawn, [](const Draw &Each) {
           return Each.IsAnswer && !Each.IsGuess;
         });
}

/// The run has left its interval before, where data should have stopped it:
///
///   while (inorder[at] != root) ++at;
static bool followsEscape(const FailingRun &Failing) {
  return Failing.Ran.Escape &&
         Failing.Ran.Escape->Where != Failing.fault().Where &&
         !Failing.Ran.Escape->Ends.IsGuarded;
}

/// The function's own callers may know that its ends count from 1. If they do
/// not, a run from one of them shows the escape.
///
///   return v[low - 1] + sum(v, low + 1, high);
static bool endsMayCountFromOne(const Runner &Runs, const Fault &Found) {
  return Found.Kind == FaultKind::Escape && !Found.Initial->Call.exists() &&
         !llvm::is_contained(Runs.Analyzed.Judged.Entries, Runs.Entry) &&
         llvm::any_of(Found.Initial->Ranges, [&](const ConcreteInterval &Each) {
           return Each.First.Number > 0 &&
                  Found.Position == Each.First.Number - 1;
         });
}

/// Plain code may have its input checked, or its index chosen, by unseen code:
///
///   if (scanf("%d", &slot) == 1 && isValid(slot)) return slots[slot];
static bool unseenCodeMayValidate(const FailingRun &Failing) {
  return Failing.Ran.AskedUnseenCode &&
         llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
           return Each.IsProgramInput ||
                  (Each.Mark & Failing.fault().Index.From) != 0;
         });
}

/// Plain code that names the element at its count means to:
///
///   return bytes[length] == checksum;
static bool namesElementAtCount(const Fault &Found) {
  return Found.isSuspicion() && (Found.Index.From & Found.SizeFrom) != 0;
}

/// A tolerance is taken not to be negative:
///
///   if (farthest > tolerance) simplify(points, low, cut, tolerance);
static bool toleranceIsNegative(const FailingRun &Failing) {
  return llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
    return Each.IsReal && !Each.isData() && realOf(Each.Chosen) < 0 &&
           (Each.Mark & Failing.Ran.Deciding) != 0;
  });
}

/// A search by a key is given its table in order. Bytes and the fields of
/// records are left out, since their order says nothing.
static bool tableIsUnsorted(const FailingRun &Failing) {
  const ElementUse &Use = Failing.Ran.Elements;
  if (!Use.IsOrderedAgainstKey || Use.IsOrderedAgainstElement || Use.IsWritten)
    return false;
  std::map<StableId, std::multimap<int64_t, double>> Tables;
  for (const Draw &Each : Failing.Drawn)
    if (Each.Kind == InputRole::Element && !Each.IsAnswer &&
        Each.Most > UINT8_MAX)
      Tables[Each.Container].emplace(
          Each.Position,
          Each.IsReal ? realOf(Each.Chosen) : static_cast<double>(Each.Chosen));
  return llvm::any_of(llvm::make_second_range(Tables), [](const auto &Table) {
    return llvm::all_of(Table,
                        [&](const auto &Each) {
                          return Table.count(Each.first) == 1;
                        }) &&
           !llvm::is_sorted(llvm::make_second_range(Table));
  });
}

/// A caller's handler may be waiting for what `at` throws:
///
///   try { return climb(v, 0, v.size() - 1); } catch (...) { return -1; }
static bool callerMayCatch(const Runner &Runs, const Fault &Found) {
  const ir::Program &Code = Runs.Analyzed.Code;
  if (!Found.hasAccess()
          ? Found.Kind != FaultKind::Assertion
          : Code.Accesses[Found.Access].Kind != ir::AccessKind::Checked &&
                !Found.BrokenAssertion.exists())
    return false;
  std::vector<bool> Leads = Runs.Analyzed.Judged.Calls.above({Runs.Entry});
  return llvm::any_of(llvm::zip(Leads, Code.Functions), [](const auto &Each) {
    return std::get<0>(Each) &&
           std::ranges::count(std::get<1>(Each).Body, ir::Op::Try,
                              &ir::Instruction::Code) > 0;
  });
}

const Draw *emptyCountOf(const Runner &Runs, const FailingRun &Failing) {
  const Fault &Found = Failing.fault();
  const intervals::Scope &Judged = Runs.Analyzed.Judged;
  if (Runs.TrustsCallers || Found.Kind != FaultKind::OutOfBounds ||
      !Found.Counted ||
      Found.Counted->Grade > intervals::CountGrade::Allocated ||
      Found.Position >= 0 || !llvm::is_contained(Judged.Entries, Runs.Entry))
    return nullptr;
  for (const Draw &Each : Failing.Drawn)
    if (Each.Kind == InputRole::StateSize && Each.Chosen == 0 &&
        Each.Mark == Found.SizeFrom && Each.Mark == Found.Index.From &&
        Found.Ends.HasOddEnds)
      return &Each;
  return nullptr;
}

bool isBeyondLocalRun(const Runner &Runs, const FailingRun &Failing) {
  const AnalyzedProgram &Analyzed = Runs.Analyzed;
  const Fault &Found = Failing.fault();
  if (callersAreProved(Analyzed.Proved, Found) ||
      argumentIsNeverPassed(Runs, Failing) || toleranceIsNegative(Failing) ||
      tableIsUnsorted(Failing) ||
      (Found.Ends.HasOddEnds && !emptyCountOf(Runs, Failing)))
    return true;
  if (Found.Kind == FaultKind::NoProgress)
    return repeatsNoInterval(Analyzed, Found) || stepIsChosen(Found) ||
           waitsForUnseenCode(Analyzed, Failing) ||
           onlyDataEndsLoop(Analyzed.Code, Failing);
  if (!Analyzed.Judged.IsNearInterval[Found.Where.Function] &&
      (unseenCodeMayValidate(Failing) || namesElementAtCount(Found)))
    return true;
  return indexIsData(Failing) || unseenCodeMayGuardPosition(Failing) ||
         followsEscape(Failing) || endsMayCountFromOne(Runs, Found) ||
         callerMayCatch(Runs, Found);
}

} // namespace vintv::refute
