#include "advise/RepairSearch.h"

#include "advise/Behaviour.h"
#include "advise/Budgets.h"
#include "advise/Places.h"
#include "advise/PurposeCheck.h"
#include "advise/RepairProof.h"
#include "advise/RepairSafety.h"
#include "refute/search/Search.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

int64_t stepsOfRepairedRun(const Counterexample &Example) {
  return (2 * Example.steps()) + budget::SpareStepsOfRepairedRun;
}

/// How many calls lead into the function from outside its own recursion.
static size_t callsInto(const AnalyzedProgram &Analyzed,
                        ir::FunctionId Callee) {
  size_t Count = 0;
  for (ir::FunctionId Caller : Analyzed.Judged.Calls.callers(Callee))
    if (!Analyzed.Judged.Calls.areInOneCycle(Caller, Callee) &&
        Analyzed.Code.Functions[Caller].Kind != ir::FunctionKind::Client)
      Count += llvm::count_if(Analyzed.Code.Functions[Caller].Body,
                              [&](const ir::Instruction &Step) {
                                return Step.isCall() &&
                                       llvm::is_contained(
                                           ir::targetsOf(Analyzed.Code, Step),
                                           Callee);
                              });
  return Count;
}

/// Whether it makes up for a wrong call by a change that the fault gives no
/// reason for: to a variable or a function with other uses, or to a step of the
/// callee.
static bool isIndirect(const AnalyzedProgram &Analyzed,
                       const BlamedFault &Reported, const Edit &Change) {
  if (!Reported.blamesInitialCall())
    return false;
  ir::FunctionId Edited = Change.Rewrites.front().Where.Function;
  ir::FunctionId Blamed = Reported.Culprit.Where.Function;
  if (Edited == Blamed)
    return Change.IsShared;
  if (Blamed != ir::None && Analyzed.Judged.Calls.below({Blamed})[Edited] &&
      callsInto(Analyzed, Edited) > 1)
    return true;
  return Reported.Culprit.Why == Cause::IntervalOutside &&
         Change.Feeds == ValueUse::End;
}

namespace {

struct Repair {
  Proposal Changes;
  Behaviour Does;
  /// Whether the runs that ended well still have the same results.
  bool Preserves = false;
  bool IsAtBlame = false;
  /// The blamed call passes ends that are wrong whatever its callee does.
  bool FixesEnds = false;
  /// It enlarges a container that a write overran, which may be right whoever
  /// is blamed.
  bool MakesRoomToWrite = false;
  PurposeVerdict Purpose;
  // Each is empty until it has been tried.
  std::optional<bool> SurvivesSearch;
  std::optional<bool> IsProved;

  bool resizes() const { return Changes.front().resizes(); }
  bool meetsPurpose() const { return Purpose.Status == PurposeStatus::Met; }
  /// Whether this one is so much better that the other is not offered.
  bool beats(const Repair &Other) const {
    // To change the callee's convention instead would break its other callers.
    if (FixesEnds != Other.FixesEnds && !resizes() && !Other.resizes())
      return FixesEnds;
    if (Does.meansTheSameAs(Other.Does))
      return false;
    // Runs that seemed to end well may have skipped work that the other does.
    if (Preserves != Other.Preserves)
      return Preserves &&
             !(Other.IsAtBlame && !IsAtBlame && Other.Does.doesMoreThan(Does));
    // More elements are not more work, but another meaning.
    if (!resizes() && !Other.resizes() &&
        (Does.doesMoreThan(Other.Does) || Other.Does.doesMoreThan(Does)))
      return Does.doesMoreThan(Other.Does);
    return IsAtBlame && !Other.IsAtBlame && !Other.MakesRoomToWrite;
  }
};

class Repairer {
public:
  Repairer(ir::Program &Code, const AnalyzedProgram &Analyzed,
           const BlamedFault &Reported)
      : Code(Code), Analyzed(Analyzed), Reported(Reported),
        Example(Reported.Example), Runs(Analyzed, Example.From),
        TrialRuns(Analyzed, Example.From) {}

  FoundRepairs run() {
    FoundRepairs Found = choose(proposeEdits(Runs, Reported));
    if (!Found.Proposals.empty())
      return Found;
    Found = choose(proposeOtherConvention(Runs, Reported));
    // Callers in other files would still keep the old convention.
    Found.IsVerified =
        Found.IsVerified &&
        Code.Functions[editedFunctions(Found.Proposals.front()).back()]
            .LinkName.empty();
    return Found;
  }

private:
  FoundRepairs choose(std::vector<Proposal> Proposed) {
    std::vector<Repair> Plausible = tryOnRuns(std::move(Proposed));
    std::vector<const Repair *> Offered = chooseByPurpose(Plausible);
    if (Offered.empty()) {
      // Right results on all small inputs are worth a note even with no proof.
      for (Repair &Each : Plausible)
        if (Each.meetsPurpose() && survivesSearch(Each))
          return {.Proposals = {Each.Changes}};
      Offered = chooseByBehaviour(Plausible);
    }
    FoundRepairs Found{.IsProved = true,
                       .IsVerified =
                           Offered.size() == 1 && isHarmless(*Offered.front())};
    for (const Repair *Each : Offered)
      Found.Proposals.push_back(Each->Changes);
    return Found;
  }

  bool isHarmless(const Repair &Chosen) {
    // A neighbour that is read on purpose cannot be told from a slip. And what
    // a made-up world shows says too little of the real callers.
    return Example.Kind != FaultKind::Escape &&
           !Example.From.IsUnderconstrained &&
           (Chosen.meetsPurpose() ||
            (Chosen.Purpose.Status == PurposeStatus::None &&
             runsAllCode(Chosen.Does))) &&
           !isIndirect(Analyzed, Reported, Chosen.Changes.front()) &&
           !changesCallersData(Code, Runs, Reported, Chosen.Changes,
                               stepsPerRun()) &&
           keepsPassingRuns(Code, Analyzed, Reported, Chosen.Changes,
                            Chosen.Purpose.Compared, stepsPerRun());
  }

  /// A sort that no longer comes to its comparison shows no purpose. Runs of
  /// the original cannot tell that, if they all fail before it.
  bool runsAllCode(const Behaviour &Does) const {
    const intervals::Scope &Judged = Analyzed.Judged;
    auto IsRun = [&](const ir::Instruction &Step) {
      if (Step.Code == ir::Op::Access)
        return Does.Sites.contains({Step.Code, Step.access()});
      return Step.Code != ir::Op::Call || !Judged.find(Step.function()) ||
             Does.Sites.contains({Step.Code, Step.Site});
    };
    std::vector<bool> IsBeneath = Judged.Calls.below({Reported.root()});
    for (auto [Id, Each] : llvm::enumerate(Code.Functions))
      if (IsBeneath[Id] && Judged.IsJudged[Id] &&
          !llvm::all_of(Each.Body, IsRun))
        return false;
    return true;
  }

  /// Those that meet the same purposes are as good as each other.
  std::vector<const Repair *> chooseByPurpose(std::vector<Repair> &Plausible) {
    auto Rank = [&](const Repair &Each) {
      return std::tuple(-std::popcount(Each.Purpose.Met),
                        isIndirect(Analyzed, Reported, Each.Changes.front()),
                        Each.resizes(), !Each.FixesEnds);
    };
    std::vector<Repair *> Ranked;
    for (Repair &Each : Plausible)
      if (Each.meetsPurpose())
        Ranked.push_back(&Each);
    llvm::stable_sort(Ranked, [&](const Repair *Left, const Repair *Right) {
      return Rank(*Left) < Rank(*Right);
    });
    std::vector<const Repair *> Offered;
    for (Repair *Each : Ranked) {
      auto Covers = [&](const Repair *Earlier) {
        return (Each->Purpose.Met & ~Earlier->Purpose.Met) == 0;
      };
      if (llvm::none_of(Offered, Covers) && isProved(*Each))
        Offered.push_back(Each);
    }
    return Offered;
  }

  std::vector<const Repair *>
  chooseByBehaviour(std::vector<Repair> &Plausible) {
    std::vector<const Repair *> Offered;
    for (Repair &Each : Plausible) {
      auto Repeats = [&](const Repair *Earlier) {
        return Earlier->Does.meansTheSameAs(Each.Does);
      };
      auto Beats = [&](Repair &Other) {
        return Other.beats(Each) && isProved(Other);
      };
      if (llvm::any_of(Offered, Repeats) || llvm::any_of(Plausible, Beats) ||
          !isProved(Each))
        continue;
      // Of those with one meaning, the first is the closest to the fault.
      Offered.push_back(&*llvm::find_if(Plausible, [&](Repair &Other) {
        return Repeats(&Other) && Other.FixesEnds == Each.FixesEnds &&
               isProved(Other);
      }));
    }
    return Offered;
  }

  bool survivesSearch(Repair &Tried) {
    if (!Tried.SurvivesSearch) {
      AppliedEdits Edited(Code, Tried.Changes);
      Tried.SurvivesSearch = !failsOnSmallInputs(Runs);
    }
    return *Tried.SurvivesSearch;
  }

  bool isProved(Repair &Tried) {
    if (!Tried.IsProved) {
      Tried.IsProved = false;
      if (ProofsTried < budget::MostRepairProofs && survivesSearch(Tried)) {
        ++ProofsTried;
        AppliedEdits Edited(Code, Tried.Changes);
        Tried.IsProved =
            isRepairProved(Analyzed, Reported.root(), Tried.Changes);
      }
    }
    return *Tried.IsProved;
  }

  /// A call from outside is to blame itself. Otherwise it is the function,
  /// since a base case and a step only go wrong together.
  bool isAtBlame(const Edit &Change) const {
    const Blame &Culprit = Reported.Culprit;
    if (blamesEnteringCall(Culprit.Why) || Culprit.Why == Cause::HelperArgument)
      return contains(spanOf(Code, Culprit.Where.in(Code)), Change.Where);
    return llvm::any_of(Change.Rewrites, [&](const Rewrite &Each) {
      return Each.Where.Function == Culprit.Where.Function;
    });
  }

  bool blamesEnds() const {
    return Reported.Culprit.Why == Cause::IntervalOutside &&
           Reported.blamesInitialCall();
  }

  std::vector<Repair> tryOnRuns(std::vector<Proposal> Proposed) {
    std::vector<Repair> Plausible;
    for (Proposal &Changes : Proposed) {
      if (Runs.Spent > budget::RepairSteps)
        break;
      // The caller has set the interval on purpose, and a wider one would only
      // hide that the function leaves it.
      if (Example.Kind == FaultKind::Escape && !Reported.blamesInitialCall() &&
          isInInitialCall(Changes))
        continue;
      {
        AppliedEdits Edited(Code, Changes);
        if (!Runs.run(Example.Inputs, stepsPerRun()).endsWell())
          continue;
      }
      if (!Original)
        Original = sampleBehaviour(Runs, Example, stepsPerRun(),
                                   /*MustEndWell=*/false);
      std::optional<Behaviour> Does = [&] {
        AppliedEdits Edited(Code, Changes);
        return sampleBehaviour(Runs, Example, stepsPerRun(),
                               /*MustEndWell=*/true);
      }();
      if (!Does || Does->givesUpAtOnce() || !keepsCodeAlive(*Does))
        continue;
      PurposeVerdict Purpose{PurposeStatus::Unconfirmed};
      // The repair of an escape is only a note, whatever trials would show.
      if (Example.Kind != FaultKind::Escape &&
          TrialRuns.Spent < budget::TrialSteps)
        Purpose =
            checkPurpose(Code, TrialRuns, Reported, Changes, stepsPerRun());
      // Work that the right results do not need may be skipped.
      bool IsRight = Purpose.Status == PurposeStatus::Met;
      if (Purpose.Status == PurposeStatus::Missed ||
          (!IsRight && !skipsNoWork(*Does, Changes)))
        continue;
      bool Preserves = Does->preserves(*Original);
      // A split's new convention would also need its cuts changed.
      if (!IsRight && !Preserves && splitsItsInterval() && Changes.size() > 1 &&
          Changes.back().Rewrites.front().New.isComparison())
        continue;
      bool IsAtBlame = isAtBlame(Changes.front());
      Plausible.push_back({std::move(Changes), std::move(*Does), Preserves,
                           IsAtBlame, IsAtBlame && blamesEnds()});
      Plausible.back().Purpose = Purpose;
      ir::AccessId Failed = Example.fault().Access;
      Plausible.back().MakesRoomToWrite = Plausible.back().resizes() &&
                                          Failed != ir::None &&
                                          Code.Accesses[Failed].IsWritten;
    }
    return Plausible;
  }

  int64_t stepsPerRun() const { return stepsOfRepairedRun(Example); }

  /// An edit that only keeps code from running is safe, but no repair.
  bool keepsCodeAlive(const Behaviour &Does) const {
    SiteId Failed(ir::Op::Access, Example.fault().Access);
    if (Original->Sites.contains(Failed) && !Does.Sites.contains(Failed))
      return false;
    // On one input, a repaired search may well take another way.
    return Example.Drawn.empty() ||
           std::ranges::includes(Does.Sites, Original->SitesOfGoodRuns);
  }

  /// Then the elements that it touches change with its interval, and cannot be
  /// compared one by one.
  bool splitsItsInterval() const {
    const intervals::IntervalFunction *Root =
        Analyzed.Judged.find(Reported.root());
    return Root &&
           llvm::any_of(Root->Intervals, [](const intervals::Interval &Each) {
             return Each.Kind == intervals::Shape::Split;
           });
  }

  bool isInInitialCall(const Proposal &Changes) const {
    const std::optional<Activation> &Initial = Example.fault().Initial;
    return Initial && Initial->Call.exists() &&
           llvm::all_of(Changes, [&](const Edit &Each) {
             return Each.Rewrites.front().Where.Function ==
                    Initial->Call.Function;
           });
  }

  bool skipsNoWork(const Behaviour &Does, const Proposal &Changes) const {
    // A lone element may need no work: it is sorted, and its own mirror image.
    auto Keeps = [](const ElementSet &Before, const ElementSet &After) {
      return Before.size() <= 1 || includes(After, Before);
    };
    bool KeepsTouching = llvm::equal(Original->Touched, Does.Touched, Keeps);
    if (!splitsItsInterval() && !(blamesEnds() && isInInitialCall(Changes)))
      return KeepsTouching &&
             llvm::equal(Original->Samples, Does.Samples,
                         [](const Sample &Before, const Sample &After) {
                           return !Before.Effect ||
                                  includes(After.Touched, Before.Touched);
                         });
    // It can reach as many as before if it is given the same valid ones.
    if (isInInitialCall(Changes) &&
        llvm::any_of(Original->Samples,
                     [](const Sample &Each) { return !Each.Ends.empty(); }))
      return llvm::equal(Original->Samples, Does.Samples,
                         [](const Sample &Before, const Sample &After) {
                           return Before.Ends.empty() ||
                                  (!After.Ends.empty() &&
                                   After.Ends.front() <= Before.Ends.front() &&
                                   Before.Ends.back() <= After.Ends.back());
                         });
    return KeepsTouching;
  }

  ir::Program &Code;
  const AnalyzedProgram &Analyzed;
  const BlamedFault &Reported;
  const Counterexample &Example;
  Runner Runs;
  /// Trials have a budget of their own.
  Runner TrialRuns;
  std::optional<Behaviour> Original;
  unsigned ProofsTried = 0;
};

} // namespace

FoundRepairs findRepairs(ir::Program &Code, const AnalyzedProgram &Analyzed,
                         const BlamedFault &Reported) {
  assert(&Code == &Analyzed.Code);
  return Repairer(Code, Analyzed, Reported).run();
}

} // namespace vintv::advise
