#include "refute/Promises.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

namespace {

/// The inputs that may be to blame for a fault, by what is wrong with them.
struct Suspects {
  /// They make an end or an index too large.
  Taint Large = 0;
  /// They make an end or an index negative.
  Taint Negative = 0;
  /// They make the initial interval too short, from below or from above.
  Taint RaiseFirst = 0;
  Taint LowerLast = 0;
  /// They are no ends, but positions or steps that were compared with some.
  Taint Other = 0;

  /// They were compared with the ends of an interval that is too short.
  Taint Positions = 0;
  /// They break a promise that a proof relies on, and play a part in the fault.
  Taint Unpromised = 0;

  bool IsIntervalValid = true;

  Taint ends() const { return Large | Negative | RaiseFirst | LowerLast; }
};

} // namespace

static Suspects suspectsOf(const Subject &Studied, const Outcome &Ran,
                           const Fault &Found) {
  Suspects All;
  Taint Ends = 0;
  bool IsValid = true;
  if (Found.Initial) {
    const auto &Intervals =
        Studied.Judged.find(Found.Initial->Callee)->Intervals;
    for (auto [Declared, Now] :
         llvm::zip_equal(Intervals, Found.Initial->Ranges)) {
      if (!Now.isKnown())
        continue;
      Ends |= Now.First.From | Now.Last.From;
      if (Now.count() < std::max<Int>(Declared.FewestElements, 1)) {
        All.RaiseFirst |= Now.First.From;
        All.LowerLast |= Now.Last.From;
        // A position that is promised to lie in the interval rules out an empty
        // one.
        All.Positions |= Ran.Bounding & ~(Now.First.From | Now.Last.From);
        IsValid &= Intervals.size() > 1;
      }
      for (const Cover &Over : Now.Covers) {
        if (Now.startsBefore(Over))
          All.Negative |= Now.First.From;
        if (Now.endsAfter(Over))
          All.Large |= Now.Last.From & ~Over.SizeFrom;
        IsValid &= !Now.startsBefore(Over) && !Now.endsAfter(Over);
      }
      // An end that wrapped around was too small before it was too large.
      if (Now.Last.Number > MaxSize) {
        All.LowerLast |= Now.Last.From;
        IsValid = false;
      }
    }
  }
  All.Unpromised = Ran.Unpromised &
                   (Ends | Found.Index.From | Found.SizeFrom | Found.Bounding);
  All.IsIntervalValid = IsValid;
  if (!IsValid)
    return All;

  if (Found.Kind == FaultKind::OutOfBounds && !Found.LeavesInterval) {
    Taint Steering = Found.Index.From | Found.Bounding | Ends;
    if (Found.Index.Number < 0)
      All.Negative |= Steering;
    else
      All.Large |= Steering & ~Found.SizeFrom;
    if (Found.Size == 0 || Found.Index.Number > MaxSize)
      All.LowerLast |= Found.SizeFrom | Found.Index.From;
    return All;
  }
  // The interval is as it should be, so its own ends excuse nothing, unless
  // they had to agree with those of another.
  bool IsEntry = Found.Initial && !Found.Initial->Call.exists();
  All.Other = Found.Index.From | Found.Bounding;
  if (IsEntry || Found.Kind == FaultKind::NoProgress)
    All.Other |= Ran.Bounding;
  if (Found.Initial && Found.Initial->Ranges.size() > 1)
    All.Other |= Ends;
  else
    All.Other &= ~Ends;
  return All;
}

static Outcome runWith(Runner &Runs, const Trial &Failing, const Draw &Changed,
                       Int Chosen) {
  Plan Varied = Failing.pinned();
  Varied.Fixed[Changed.Name] = Chosen;
  return Runs.run(Varied, Failing.steps());
}

/// Whether nothing stops the input from going much further one way, where it
/// is still under the same suspicion.
static bool isUncheckedTowards(Runner &Runs, const Trial &Failing,
                               const Draw &Input, int Direction,
                               Taint Suspects::*Suspicion, bool IsTheUsualWay) {
  constexpr Int Far = 1 << 29;
  Int Pushed =
      std::clamp(Input.Chosen + (Direction * Far), Input.Least, Input.Most);
  if (Pushed == Input.Chosen || Pushed == 0)
    return IsTheUsualWay && (Failing.Ran.Guarded & Input.Mark) == 0;
  Outcome Ran = runWith(Runs, Failing, Input, Pushed);
  if (Ran.endsWell())
    return false;
  const Fault *Found =
      Ran.Failure ? &*Ran.Failure : Ran.fault(FaultKind::Escape);
  if (!Found)
    return IsTheUsualWay;
  auto Same = llvm::find_if(
      Runs.drawn(), [&](const Draw &Each) { return Each.Name == Input.Name; });
  return Same != Runs.drawn().end() &&
         (suspectsOf(Runs.Studied, Ran, *Found).*Suspicion & Same->Mark) != 0;
}

static bool hasHarmlessValue(Runner &Runs, const Trial &Failing,
                             const Draw &Input) {
  std::set<Int> Tried{0, 1, 2, Input.Chosen - 1, Input.Chosen + 1};
  if (const std::optional<Activation> &Initial = Failing.fault().Initial)
    for (const Range &Each : Initial->Ranges)
      if (Each.isKnown())
        Tried.insert({Each.First.Number, Each.Last.Number, Each.count(),
                      (Each.First.Number + Each.Last.Number) / 2,
                      Input.Chosen + Each.count()});
  return llvm::any_of(Tried, [&](Int Each) {
    if (Each < Input.Least || Each > Input.Most || Each == Input.Chosen)
      return false;
    Outcome Ran = runWith(Runs, Failing, Input, Each);
    return Ran.endsWell() || Ran.End == Ending::Inadmissible;
  });
}

static bool isPromise(Runner &Runs, const Trial &Failing, const Draw &Input,
                      const Suspects &All) {
  bool IsTested = (Failing.Ran.Guarded & Input.Mark) != 0;
  auto IsUnchecked = [&](Taint Suspects::*Suspicion, int UsualWay) {
    if ((All.*Suspicion & Input.Mark) == 0)
      return false;
    return !IsTested ||
           isUncheckedTowards(Runs, Failing, Input, UsualWay, Suspicion,
                              true) ||
           isUncheckedTowards(Runs, Failing, Input, -UsualWay, Suspicion,
                              false);
  };
  if (IsUnchecked(&Suspects::Large, 1) ||
      IsUnchecked(&Suspects::Negative, -1) ||
      IsUnchecked(&Suspects::RaiseFirst, 1) ||
      IsUnchecked(&Suspects::LowerLast, -1) ||
      (!IsTested && (Failing.Ran.Unpromised & Input.Mark) != 0) ||
      IsUnchecked(&Suspects::Unpromised, 1) ||
      IsUnchecked(&Suspects::Positions, 1))
    return true;
  return IsUnchecked(&Suspects::Other, 1) &&
         hasHarmlessValue(Runs, Failing, Input);
}

/// Whether the prover has found that the claim applies, and has not found what
/// an interval function that is an entry needs to keep it.
static bool isClaimed(const Proofs &Proved, const Fault &Found) {
  if (Found.Kind == FaultKind::NoProgress)
    return true;
  auto Proof = Proved.Accesses.find(Found.Access);
  if (Proof == Proved.Accesses.end())
    return false;
  if (Found.Kind == FaultKind::OutOfBounds)
    return true;
  return Proof->second.Interval &&
         (Proof->second.Interval != ProofStatus::Conditional ||
          Found.Initial->Call.exists());
}

/// Elements are free, but not where they are handed on as ends like an entry's
/// integers, or where they are the letters that a table is made for.
static bool restsOnElements(const Trial &Failing, const Suspects &All) {
  const Fault &Found = Failing.fault();
  auto Data = llvm::make_filter_range(
      Failing.Drawn, [](const Draw &Each) { return Each.isData(); });
  if (!All.IsIntervalValid)
    return (All.ends() & FromElement) != 0 &&
           llvm::all_of(Data, [](const Draw &Each) {
             return Each.Kind == Role::Element;
           });
  return (Found.Index.From & FromElement) != 0 && !Found.LeavesInterval &&
         llvm::all_of(Data, [](const Draw &Each) { return Each.IsCharacter; });
}

/// As in making change, which goes on with the same coins and a smaller sum. It
/// ends as long as every coin is worth something.
static bool needsPositiveElements(Runner &Runs, const Trial &Failing) {
  if (!Failing.fault().CarriesElements)
    return false;
  Plan Positive = Failing.pinned();
  Positive.HasPositiveData = true;
  return !Runs.run(Positive, Failing.steps()).Failure;
}

/// Containers that earlier calls left behind may agree in size, and not be
/// empty.
static bool restsOnSize(const Trial &Failing, const Draw &Size,
                        const Suspects &All) {
  const Fault &Found = Failing.fault();
  Taint Measured = Found.Index.From | Found.Bounding;
  if (Found.Initial)
    for (const Range &Each : Found.Initial->Ranges)
      Measured |= Each.First.From | Each.Last.From;
  Taint Unrelated =
      Found.Kind == FaultKind::OutOfBounds ? Found.SizeFrom & ~Measured : 0;
  return ((All.LowerLast | Unrelated | Failing.Ran.Unpromised) & Size.Mark) !=
         0;
}

bool isExcused(Runner &Runs, const Trial &Failing) {
  const Fault &Found = Failing.fault();
  const Outcome &Ran = Failing.Ran;
  if (!isClaimed(Runs.Studied.Proved, Found))
    return true;
  // Unseen code that was shown what matters may be a guard.
  if ((Ran.Shown & Ran.Deciding & ~FromAnyElement) != 0)
    return true;

  Suspects All = suspectsOf(Runs.Studied, Ran, Found);
  if ((Found.Index.From | Found.SizeFrom | All.ends()) & FromState ||
      restsOnElements(Failing, All) || needsPositiveElements(Runs, Failing))
    return true;
  if (Found.Kind == FaultKind::OutOfBounds &&
      (Found.IsSizeAssumed || (!Found.Initial && (Ran.Deciding & FromState))))
    return true;
  // Links that the caller has made may be known to have no cycle.
  if (Found.Kind == FaultKind::NoProgress && Ran.FollowsLinks &&
      llvm::any_of(Failing.Drawn,
                   [](const Draw &Each) { return Each.Kind == Role::Element; }))
    return true;
  // The bytes of a file format may have to be well formed.
  if (Found.Kind == FaultKind::OutOfBounds && !Found.Initial && !Found.Size &&
      (Ran.Deciding & FromElement) != 0)
    return true;
  return llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
    if (Each.Kind == Role::StateSize)
      return restsOnSize(Failing, Each, All);
    return Each.Kind == Role::Argument && isPromise(Runs, Failing, Each, All);
  });
}

} // namespace vintv::refute
