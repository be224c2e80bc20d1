// Each rule has a case of the same name in test/refute/spurious.cpp.
#include "refute/triage/Spurious.h"

#include "refute/inputs/EntryArguments.h"
#include "refute/triage/InventedState.h"
#include "refute/triage/LocalFaults.h"
#include "refute/triage/Overflows.h"
#include "refute/triage/UncheckedArguments.h"
#include "refute/triage/Unusual.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv::refute {

static bool drewOnly(const FailingRun &Failing,
                     llvm::function_ref<bool(const Draw &)> IsOfKind) {
  return llvm::all_of(Failing.Drawn, [&](const Draw &Each) {
    return !Each.isData() || IsOfKind(Each);
  });
}

/// The access is not judged, or the prover found that the interval claim does
/// not apply to it, or that an entry keeps the claim under a contract:
///
///   int header() { return (*current)[0]; }   // called beneath `sum(v, 1, 3)`
static bool claimDoesNotApply(const prove::Proofs &Proved, const Fault &Found) {
  if (!Found.hasAccess())
    return false;
  auto Proof = Proved.Accesses.find(Found.Access);
  if (Proof == Proved.Accesses.end())
    return true;
  if (Found.Kind == FaultKind::OutOfBounds)
    return false;
  return !Proof->second.Interval ||
         (Proof->second.Interval == prove::ProofStatus::Conditional &&
          !Found.Initial->Call.exists());
}

/// Unseen code that is passed an input which matters may refuse it:
///
///   requirePositive(n); return smallest(v, 0, n - 1);
static bool unseenCodeMayGuard(const RunResult &Ran) {
  return (Ran.PassedToUnseen & Ran.Deciding & ~FromAnyElement) != 0;
}

/// Earlier calls may have stored only valid indexes:
///
///   age[order[low]]   // both are globals
static bool indexIsEarlierState(const Fault &Found, const Suspects &All) {
  return ((Found.Index.From | Found.SizeFrom | All.ends()) & FromState) != 0;
}

/// Elements are free, but not where they are handed on as ends:
///
///   for (Query &each : queries) sum(v, each.low, each.high);
static bool endsAreElements(const FailingRun &Failing, const Suspects &All) {
  return !All.IsIntervalValid && (All.ends() & FromElement) != 0 &&
         drewOnly(Failing, [](const Draw &Each) {
           return Each.Kind == InputRole::Element;
         });
}

/// A table that tells a recursion where to cut is taken to hold proper cuts:
///
///   order(cuts, low, cuts[low][high]);
static bool cutIsAnElement(const FailingRun &Failing) {
  // An interpolation search computes its cut from the elements that it orders.
  return Failing.fault().HasElementForEnd &&
         !Failing.Ran.Elements.IsOrderedAgainstKey &&
         drewOnly(Failing, [](const Draw &Each) {
           return Each.Kind == InputRole::Element ||
                  Each.Kind == InputRole::StateElement;
         });
}

/// A text may be known to hold only the letters that a table is made for:
///
///   ++counts[s[low] - 'a'];
static bool tableIsForAnAlphabet(const FailingRun &Failing,
                                 const Suspects &All) {
  const Fault &Found = Failing.fault();
  return All.IsIntervalValid && (Found.Index.From & FromElement) != 0 &&
         !Found.LeavesInterval &&
         drewOnly(Failing, [](const Draw &Each) { return Each.IsCharacter; });
}

/// Making change goes on with the same coins and a smaller sum. It ends as long
/// as every coin is worth something:
///
///   ways(coins, low, high, sum - coins[low])
static bool needsPositiveElements(Runner &Runs, const FailingRun &Failing) {
  if (!Failing.fault().CarriesElements)
    return false;
  InputPlan Positive = Failing.pinned();
  Positive.HasPositiveData = true;
  return !Runs.run(Positive, Failing.steps()).Failure;
}

/// An engine's seed may be fixed, so a fault must come whatever it gives:
///
///   std::mt19937 engine(42); if (engine() % 2 != 0) sum(v, 0, v.size());
static bool needsLuckyEngine(Runner &Runs, const FailingRun &Failing) {
  if (!Failing.Ran.UsesRandomEngine)
    return false;
  InputPlan Other = Failing.pinned();
  for (Other.EngineSeed = 1; Other.EngineSeed <= budget::EngineSeeds;
       ++Other.EngineSeed)
    if (!Runs.run(Other, Failing.steps()).fault(Failing.Kind))
      return true;
  return false;
}

/// Code that never asks for the size of a global knows it from elsewhere:
///
///   int byConstant() { return largest(0, 9); }   // over a global vector
static bool sizeIsKnownElsewhere(const Fault &Found) {
  return Found.Kind == FaultKind::OutOfBounds && Found.IsSizeAssumed;
}

/// Outside an interval function, what earlier calls left may be what keeps an
/// access inside:
///
///   while (marks[at] != 0) ++at;   // a global with a sentinel
static bool earlierStateSteers(const RunResult &Ran, const Fault &Found) {
  return Found.Kind == FaultKind::OutOfBounds && !Found.Initial &&
         (Ran.Deciding & FromState) != 0;
}

/// Links that the caller has made may be known to have no cycle:
///
///   while (at != end) at = next[at];
static bool linksMayHaveNoCycle(const FailingRun &Failing) {
  return Failing.Kind == FaultKind::NoProgress && Failing.Ran.FollowsLinks &&
         llvm::any_of(Failing.Drawn, [](const Draw &Each) {
           return Each.Kind == InputRole::Element;
         });
}

/// A loop that goes round a ring, or doubles its step, ends only if its numbers
/// agree, and only a caller knows that they do:
///
///   for (at = head; at != tail; at = (at + 1) & mask)
static bool ringMayBeWellFormed(const AnalyzedProgram &Analyzed,
                                const FailingRun &Failing) {
  const intervals::IntervalFunction *Owner =
      Analyzed.Judged.find(Failing.fault().Where.Function);
  return Failing.Kind == FaultKind::NoProgress && Owner && Owner->IsLoop &&
         std::ranges::count(Owner->Intervals, intervals::Shape::Other,
                            &intervals::Interval::Kind) > 0 &&
         llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
           return Each.Kind == InputRole::Argument &&
                  (Failing.Ran.Deciding & Each.Mark) != 0;
         });
}

/// The bytes of a file format, behind a bare pointer, may have to be well
/// formed:
///
///   return data[low - 1];   // after a search that relies on data[0] < key
static bool bytesMayBeWellFormed(const RunResult &Ran, const Fault &Found) {
  return Found.Kind == FaultKind::OutOfBounds && !Found.Initial &&
         !Found.Size && (Ran.Deciding & FromElement) != 0;
}

/// Containers that earlier calls left behind may agree in size, and not be
/// empty:
///
///   largest(0, table.size() - 1)   // a global that `load` fills
static bool sizeIsEarlierState(const FailingRun &Failing, const Draw &Size,
                               const Suspects &All) {
  const Fault &Found = Failing.fault();
  TaintSet Measured = Found.Index.From | Found.Bounding;
  if (Found.Initial)
    for (const ConcreteInterval &Each : Found.Initial->Ranges)
      Measured |= Each.First.From | Each.Last.From;
  TaintSet Unrelated =
      Found.Kind == FaultKind::OutOfBounds ? Found.SizeFrom & ~Measured : 0;
  return ((All.LowerLast | Unrelated | Failing.Ran.BreakingPrecondition) &
          Size.Mark) != 0;
}

/// An entry may turn a caller away by the exception of `at`, once its work is
/// done:
///
///   return v.at(low);   // after a search that may have found nothing
static bool entryRejectsByThrowing(const Runner &Runs,
                                   const FailingRun &Failing) {
  const ir::Program &Code = Runs.Analyzed.Code;
  const Fault &Found = Failing.fault();
  const intervals::Scope &Judged = Runs.Analyzed.Judged;
  ir::FunctionId Owner = Found.Where.Function;
  if (!Judged.Asked.TrustsCallers || Found.Kind != FaultKind::OutOfBounds ||
      Code.Accesses[Found.Access].Kind != ir::AccessKind::Checked ||
      (Failing.Ran.Deciding & FromElement) == 0 ||
      !llvm::is_contained(Judged.Entries, Owner) ||
      Code.Functions[Owner].Kind == ir::FunctionKind::Main ||
      Judged.Calls.isRecursive(Owner))
    return false;
  // It is in no loop, and none follows.
  llvm::ArrayRef<ir::Instruction> Body = Code.Functions[Owner].Body;
  for (uint32_t At = Found.Where.Index; At < Body.size(); ++At)
    if (Body[At].jumps() && Body[At].destination() <= At)
      return false;
  return true;
}

/// The user, or a callee's stated precondition, rules out unusual containers:
///
///   int best(const Vec &v) { return maximum(v); }   // which states !v.empty()
static bool callersAreTrusted(Runner &Runs, const FailingRun &Failing) {
  return (Runs.TrustsCallers || Failing.Ran.BreaksCalleePrecondition) &&
         findUnusualInput(Runs, Failing);
}

/// A loop that cuts its interval must end for every count and every key, so a
/// positive argument is no excuse unless a contract rules it out:
///
///   if (isFilled(probe, filled)) known = probe; else beyond = probe;
static bool searchMustEndFor(const AnalyzedProgram &Analyzed,
                             const FailingRun &Failing, const Draw &Argument) {
  const Fault &Found = Failing.fault();
  const intervals::IntervalFunction *Own =
      Analyzed.Judged.find(Found.Where.Function);
  const ir::Instruction &Back = Found.Where.in(Analyzed.Code);
  return Own && Back.jumps() && !Found.Initial && Argument.Chosen > 0 &&
         Failing.Ran.BreakingPrecondition == 0 &&
         llvm::any_of(Own->Intervals, [&](const intervals::Interval &Each) {
           return Each.Kind == intervals::Shape::Split &&
                  llvm::is_contained(Each.LoopHeads, Back.destination());
         });
}

/// Whether the run ends well once some of its start's arguments have changed.
static bool endsWith(Runner &Runs, const FailingRun &Failing,
                     llvm::function_ref<Int(const Draw &)> ValueFor) {
  InputPlan Changed = Failing.pinned();
  bool Differs = false;
  for (const Draw &Each : Failing.Drawn)
    if (!Each.isData()) {
      Changed.Fixed[Each.Name] = ValueFor(Each);
      Differs |= ValueFor(Each) != Each.Chosen;
    }
  return Differs && Runs.run(Changed, Failing.steps()).endsWell();
}

/// The ends of the interval, if the run starts in a function that has just one.
static const ConcreteInterval *givenInterval(const FailingRun &Failing) {
  const Fault &Found = Failing.fault();
  return Failing.Kind == FaultKind::NoProgress && Found.Initial &&
                 !Found.Initial->Call.exists() &&
                 !Found.Initial->Ranges.empty() &&
                 Found.Initial->Ranges.front().isKnown()
             ? &Found.Initial->Ranges.front()
             : nullptr;
}

/// The nodes of a heap or a Fenwick tree count from 1, so only 0 never ends:
///
///   for (; i <= size; i += i & -i) tree[i] += more;
static bool numbersMayCountFromOne(Runner &Runs, const FailingRun &Failing) {
  if (Failing.Kind != FaultKind::NoProgress ||
      Failing.fault().EnteringCall.exists() ||
      (Failing.Ran.Deciding & FromAnyElement) != 0)
    return false;
  const intervals::IntervalFunction *Own =
      Runs.Analyzed.Judged.find(Runs.Entry);
  if (!Own || Own->Intervals.front().Ends != intervals::Convention::Closed)
    return false;
  auto IsEnd = [&](const Draw &Each) {
    return Each.Name ==
               EntryArguments::nameOf(Own->Intervals.front().LowParameter) ||
           Each.Name ==
               EntryArguments::nameOf(Own->Intervals.front().HighParameter);
  };
  return llvm::any_of(Failing.Drawn,
                      [&](const Draw &Each) {
                        return IsEnd(Each) && Each.Chosen == 0;
                      }) &&
         llvm::all_of(llvm::seq(1, 4), [&](int Shift) {
           return endsWith(Runs, Failing, [&](const Draw &Each) {
             return Each.Chosen + (IsEnd(Each) || Each.isSize() ? Shift : 0);
           });
         });
}

/// Positions that the code holds against its ends are meant to lie between
/// them:
///
///   if (right <= mid) return query(tree, low, mid, left, right);
static bool positionsMayLieWithin(Runner &Runs, const FailingRun &Failing) {
  const ConcreteInterval *Ends = givenInterval(Failing);
  if (!Ends || Ends->count() < 1)
    return false;
  TaintSet Others =
      Failing.Ran.Bounding & ~(Ends->First.From | Ends->Last.From);
  std::map<StableId, Int> Clamped;
  std::vector<StableId> InOrder;
  for (uint32_t At = 0;
       At < Runs.Analyzed.Code.Functions[Runs.Entry].Parameters.size(); ++At)
    for (const Draw &Each : Failing.Drawn)
      if (Each.Name == EntryArguments::nameOf(At) &&
          Each.Kind == InputRole::Argument && (Each.Mark & Others) != 0) {
        Clamped[Each.Name] =
            std::clamp(Each.Chosen, Ends->First.Number, Ends->Last.Number);
        InOrder.push_back(Each.Name);
      }
  // Two of them are a range of their own.
  if (InOrder.size() == 2 && Clamped[InOrder[0]] > Clamped[InOrder[1]])
    std::swap(Clamped[InOrder[0]], Clamped[InOrder[1]]);
  return endsWith(Runs, Failing, [&](const Draw &Each) {
    return Clamped.contains(Each.Name) ? Clamped[Each.Name] : Each.Chosen;
  });
}

bool isPlainlySpurious(const Runner &Runs, const FailingRun &Failing) {
  if (Failing.Kind == FaultKind::Overflow)
    return !isOrdinaryOverflow(Runs, Failing);
  return claimDoesNotApply(Runs.Analyzed.Proved, Failing.fault()) ||
         isBeyondLocalRun(Runs, Failing);
}

bool isSpurious(Runner &Runs, const FailingRun &Failing) {
  if (Failing.Kind == FaultKind::Overflow)
    return isPlainlySpurious(Runs, Failing);
  if (numbersMayCountFromOne(Runs, Failing) ||
      positionsMayLieWithin(Runs, Failing))
    return true;
  if (Runs.IsUnderconstrained)
    return isPlainlySpurious(Runs, Failing) ||
           ringMayBeWellFormed(Runs.Analyzed, Failing) ||
           (!Failing.Ran.MetInterval &&
            bytesMayBeWellFormed(Failing.Ran, Failing.fault())) ||
           needsLuckyEngine(Runs, Failing) ||
           needsPositiveElements(Runs, Failing) ||
           hasUnusualElements(Runs, Failing) ||
           restsOnInventedState(Runs, Failing);
  const Fault &Found = Failing.fault();
  const RunResult &Ran = Failing.Ran;
  if (claimDoesNotApply(Runs.Analyzed.Proved, Found) || unseenCodeMayGuard(Ran))
    return true;
  Suspects All = suspectsOf(Runs.Analyzed, Ran, Found);
  if (indexIsEarlierState(Found, All) || endsAreElements(Failing, All) ||
      cutIsAnElement(Failing) || tableIsForAnAlphabet(Failing, All) ||
      needsPositiveElements(Runs, Failing) || sizeIsKnownElsewhere(Found) ||
      earlierStateSteers(Ran, Found) || linksMayHaveNoCycle(Failing) ||
      ringMayBeWellFormed(Runs.Analyzed, Failing) ||
      bytesMayBeWellFormed(Ran, Found) ||
      entryRejectsByThrowing(Runs, Failing) ||
      callersAreTrusted(Runs, Failing) || needsLuckyEngine(Runs, Failing))
    return true;
  return llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
    if (Each.Kind == InputRole::StateSize)
      return sizeIsEarlierState(Failing, Each, All);
    return Each.Kind == InputRole::Argument &&
           !searchMustEndFor(Runs.Analyzed, Failing, Each) &&
           breaksUnstatedPrecondition(Runs, Failing, Each, All);
  });
}

} // namespace vintv::refute
