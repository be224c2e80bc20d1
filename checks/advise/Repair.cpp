#include "advise/Repair.h"

#include "advise/Behaviour.h"
#include "advise/Edits.h"
#include "advise/Places.h"
#include "refute/Plans.h"
#include "refute/Promises.h"
#include "refute/Search.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv {

using namespace refute;

namespace {

struct Repair {
  Proposal Changes;
  Behaviour Does;
  /// Whether the runs that ended well still have the same results.
  bool Preserves = false;
  bool IsAtBlame = false;
  /// The blamed call passes ends that are wrong whatever its callee does.
  bool MendsEnds = false;
  /// Then the container may be what is wrong, whoever is blamed.
  bool MakesRoomToWrite = false;
  /// Empty until it has been tried.
  std::optional<bool> IsVerified;

  bool resizes() const {
    return llvm::is_contained({Use::Size, Use::RawSize}, Changes.front().Feeds);
  }
  /// Whether there is no call to offer the other beside this one.
  bool beats(const Repair &Other) const {
    // To change the callee's convention instead would break its other callers.
    if (MendsEnds != Other.MendsEnds && !resizes() && !Other.resizes())
      return MendsEnds;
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

/// An entry that cannot meet the edit is as it was, even if that is faulty.
Scope scopeAround(Scope Judged, const Proposal &Changes) {
  std::vector<ir::FunctionId> Edited;
  for (const Edit &Change : Changes)
    for (const Rewrite &Each : Change.Rewrites)
      Edited.push_back(Each.Where.Function);
  std::vector<bool> Leads = Judged.Calls.above(Edited);
  std::vector<ir::FunctionId> Starts;
  llvm::erase_if(Judged.Entries, [&](ir::FunctionId Id) {
    auto Client = Judged.Clients.find(Id);
    ir::FunctionId Start = Client == Judged.Clients.end() ? Id : Client->second;
    if (Leads[Start])
      Starts.push_back(Start);
    return !Leads[Start];
  });
  std::vector<bool> IsReached = Judged.Calls.below(Starts);
  std::erase_if(Judged.Functions,
                [&](const auto &Each) { return !IsReached[Each.first]; });
  std::erase_if(Judged.Clients,
                [&](const auto &Each) { return !IsReached[Each.second]; });
  for (size_t Id = 0; Id < IsReached.size(); ++Id) {
    Judged.IsJudged[Id] = Judged.IsJudged[Id] && IsReached[Id];
    Judged.IsExcluded.push_back(!IsReached[Id]);
  }
  return Judged;
}

class Repairer {
public:
  Repairer(ir::Program &Code, const Subject &Studied, const Finding &Reported)
      : Code(Code), Studied(Studied), Reported(Reported), Shown(Reported.Shown),
        Runs(Studied, Shown.Entry) {}

  /// One for each meaning.
  std::vector<Proposal> run() {
    std::vector<Proposal> Chosen = choose(proposeEdits(Runs, Reported));
    return Chosen.empty() ? choose(proposeOtherConvention(Runs, Reported))
                          : Chosen;
  }

private:
  std::vector<Proposal> choose(std::vector<Proposal> Proposed) {
    std::vector<Repair> Plausible = tryOnRuns(std::move(Proposed));
    std::vector<const Repair *> Offered;
    std::vector<Proposal> Chosen;
    for (Repair &Each : Plausible) {
      auto Repeats = [&](const Repair *Earlier) {
        return Earlier->Does.meansTheSameAs(Each.Does);
      };
      auto Beats = [&](Repair &Other) {
        return Other.beats(Each) && isVerified(Other);
      };
      if (llvm::any_of(Offered, Repeats) || llvm::any_of(Plausible, Beats) ||
          !isVerified(Each))
        continue;
      // Of those with one meaning, the first is the closest to the fault.
      Offered.push_back(&*llvm::find_if(Plausible, [&](Repair &Other) {
        return Repeats(&Other) && Other.MendsEnds == Each.MendsEnds &&
               isVerified(Other);
      }));
      Chosen.push_back(Offered.back()->Changes);
    }
    return Chosen;
  }

  bool isVerified(Repair &Tried) {
    constexpr unsigned MostProofs = 6;
    if (!Tried.IsVerified) {
      AppliedEdits Edited(Code, Tried.Changes);
      Tried.IsVerified = ProofsTried < MostProofs &&
                         !failsOnSmallInputs(Runs) && isProved(Tried.Changes);
    }
    return *Tried.IsVerified;
  }

  /// A call from outside is to blame itself. Otherwise it is the function,
  /// since a base case and a step only go wrong together.
  bool isAtBlame(const Edit &Change) const {
    const Blame &Culprit = Reported.Culprit;
    if (Culprit.Why <= Cause::BrokenNeed ||
        Culprit.Why == Cause::HelperArgument)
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
    constexpr int64_t Budget = 800000;
    std::vector<Repair> Plausible;
    for (Proposal &Changes : Proposed) {
      if (Runs.Spent > Budget)
        break;
      // The caller has set the interval on purpose, and a wider one would only
      // hide that the function leaves it.
      if (Shown.Kind == FaultKind::Escape && !Reported.blamesInitialCall() &&
          isInInitialCall(Changes))
        continue;
      {
        AppliedEdits Edited(Code, Changes);
        if (!Runs.run(Shown.Inputs, stepsPerRun()).endsWell())
          continue;
      }
      if (!Original)
        Original = survey(/*MustEndWell=*/false);
      AppliedEdits Edited(Code, Changes);
      std::optional<Behaviour> Does = survey(/*MustEndWell=*/true);

      if (!Does || Does->givesUpAtOnce() || !killsNoCode(*Does) ||
          !skipsNoWork(*Does, Changes))
        continue;
      bool Preserves = preserves(*Does);
      // A split's new convention would also need its cuts changed.
      if (!Preserves && splitsItsInterval() && Changes.size() > 1 &&
          Changes.back().Rewrites.front().New.isComparison())
        continue;
      bool IsAtBlame = isAtBlame(Changes.front());
      Plausible.push_back({std::move(Changes), std::move(*Does), Preserves,
                           IsAtBlame, IsAtBlame && blamesEnds()});
      ir::AccessId Failed = Shown.fault().Access;
      Plausible.back().MakesRoomToWrite = Plausible.back().resizes() &&
                                          Failed != ir::None &&
                                          Code.Accesses[Failed].IsWritten;
    }
    return Plausible;
  }

  /// A repaired run goes on where the failing one stopped.
  int64_t stepsPerRun() const { return (2 * Shown.steps()) + 20000; }

  std::optional<Behaviour> survey(bool MustEndWell) {
    constexpr unsigned PlansPerScale = 24;
    std::vector<std::vector<Plan>> Groups{{Shown.Inputs}};
    if (!Shown.Drawn.empty())
      for (Int Scale : {2, 3, 4, 5}) {
        Groups.emplace_back();
        for (unsigned Number = 0; Number < PlansPerScale; ++Number)
          Groups.back().push_back(planAround(Scale, Number));
      }
    Behaviour Does;
    for (const std::vector<Plan> &Group : Groups) {
      Does.Touched.emplace_back();
      Does.Singled.emplace_back();

      for (const Plan &Each : Group) {
        Outcome Ran = Runs.run(Each, stepsPerRun(), Recording::Survey);
        if (MustEndWell && !Ran.endsWell() && isGenuine(Each, Ran))
          return std::nullopt;
        normalize(Ran.Touched);
        normalize(Ran.Ends);
        llvm::append_range(Does.Touched.back(), Ran.Touched);
        llvm::append_range(Does.Singled.back(), Ran.Singled);
        if (Ran.endsWell() && !Ran.Failure)
          Does.SitesOfGoodRuns.insert(Ran.Sites.begin(), Ran.Sites.end());
        Does.Sites.merge(Ran.Sites);
        Does.ShowsResults |= Ran.HasResult;
        Does.Samples.push_back({Ran.endsWell() && !Ran.Failure
                                    ? std::optional(Ran.Effect)
                                    : std::nullopt,
                                std::move(Ran.Touched), std::move(Ran.Ends)});
      }
      normalize(Does.Touched.back());
      normalize(Does.Singled.back());
    }
    return Does;
  }

  static bool areSmall(llvm::ArrayRef<Draw> Inputs) {
    constexpr Int Small = 8;
    return llvm::all_of(Inputs, [](const Draw &Each) {
      return Each.isData() || magnitude(Each.Chosen) <= Small;
    });
  }

  /// Whether a run that went wrong counts against the code.
  bool isGenuine(const Plan &Inputs, const Outcome &Ran) {
    if (!Ran.Failure && !Ran.Escape)
      return Ran.End == Ending::Exhausted && areSmall(Runs.drawn());
    FaultKind Kind = Ran.Failure ? Ran.Failure->Kind : FaultKind::Escape;
    return !isExcused(Runs, {Inputs, Runs.drawn(), Ran, Kind});
  }

  /// Code that never runs is safe, but not mended.
  bool killsNoCode(const Behaviour &Does) const {
    const Fault &Found = Shown.fault();
    if (Found.Access != ir::None && Original->Sites.contains(Found.Where) &&
        !Does.Sites.contains(Found.Where))
      return false;
    // On one input, a search that is mended may well take another way.
    return Shown.Drawn.empty() ||
           std::ranges::includes(Does.Sites, Original->SitesOfGoodRuns);
  }

  bool preserves(const Behaviour &Does) const {
    return llvm::equal(Original->Samples, Does.Samples,
                       [](const Sample &Before, const Sample &After) {
                         return !Before.Effect || Before.Effect == After.Effect;
                       });
  }

  /// A search probes other elements as soon as its interval changes.
  bool splitsItsInterval() const {
    const IntervalFunction *Root = Studied.Judged.find(Reported.root());
    return Root && llvm::any_of(Root->Intervals, [](const Interval &Each) {
             return Each.Kind == Shape::Split;
           });
  }

  bool isInInitialCall(const Proposal &Changes) const {
    const std::optional<Activation> &Initial = Shown.fault().Initial;
    return Initial && Initial->Call.exists() &&
           llvm::all_of(Changes, [&](const Edit &Each) {
             return Each.Rewrites.front().Where.Function ==
                    Initial->Call.Function;
           });
  }

  bool skipsNoWork(const Behaviour &Does, const Proposal &Changes) const {
    // A lone element may need no work: it is sorted, and its own mirror image.
    auto Keeps = [](const Elements &Before, const Elements &After) {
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

  /// All beneath the faulty interval function must be proved, and nothing else
  /// may get worse.
  bool isProved(const Proposal &Changes) {
    ++ProofsTried;

    Scope Affected = scopeAround(Studied.Judged, Changes);

    std::vector<bool> IsBeneath = Studied.Judged.Calls.below({Reported.root()});
    std::set<ir::AccessId> Required;
    for (auto [Id, Each] : llvm::enumerate(Code.Functions))
      for (const ir::Instruction &Step : Each.Body)
        if (IsBeneath[Id] && Step.Code == ir::Op::Access)
          Required.insert(Step.Target);
    return llvm::all_of(prove(Code, Affected).Accesses, [&](const auto &Now) {
      auto Before = Studied.Proved.Accesses.find(Now.first);
      if (!isSettled(Now.second.worst()) && Required.contains(Now.first))
        return false;
      return Before == Studied.Proved.Accesses.end() ||
             Now.second.worst() <= Before->second.worst();
    });
  }

  ir::Program &Code;
  const Subject &Studied;
  const Finding &Reported;
  const Counterexample &Shown;
  Runner Runs;
  std::optional<Behaviour> Original;
  unsigned ProofsTried = 0;
};

} // namespace

static std::string describe(const Proposal &Changes) {
  auto Shown = [](llvm::StringRef Text) {
    return Text.empty() ? "nothing" : quoted(Text.trim().str());
  };
  std::vector<std::string> Parts;
  for (const Edit &Each : Changes)
    if (std::string Part = Shown(Each.Before) + " to " + Shown(Each.After);
        !llvm::is_contained(Parts, Part))
      Parts.push_back(Part);
  std::string Text = "change " + llvm::join(Parts, " and ");
  if (Parts.size() < Changes.size())
    Text += " in all " + std::to_string(Changes.size()) + " places";
  return Text;
}

/// How many calls lead into the function from outside its own recursion.
static size_t callsInto(const Subject &Studied, ir::FunctionId Callee) {
  size_t Count = 0;
  for (ir::FunctionId Caller : Studied.Judged.Calls.callers(Callee))
    if (!Studied.Judged.Calls.areInOneCycle(Caller, Callee) &&
        Studied.Code.Functions[Caller].Kind != ir::FunctionKind::Client)
      Count += llvm::count_if(Studied.Code.Functions[Caller].Body,
                              [&](const ir::Instruction &Step) {
                                return Step.isCall() &&
                                       llvm::is_contained(
                                           ir::targetsOf(Studied.Code, Step),
                                           Callee);
                              });
  return Count;
}

/// Whether it makes up for a wrong call by a change that the fault gives no
/// reason for: to a variable or a function with other uses, or to a step of the
/// callee.
static bool isRoundabout(const Subject &Studied, const Finding &Reported,
                         const Edit &Change) {
  if (!Reported.blamesInitialCall())
    return false;
  ir::FunctionId Edited = Change.Rewrites.front().Where.Function;
  ir::FunctionId Blamed = Reported.Culprit.Where.Function;
  if (Edited == Blamed)
    return Change.IsShared;
  if (Blamed != ir::None && Studied.Judged.Calls.below({Blamed})[Edited] &&
      callsInto(Studied, Edited) > 1)
    return true;
  return Reported.Culprit.Why == Cause::IntervalOutside &&
         Change.Feeds == Use::End;
}

void addRepairs(ir::Program &Code, const Subject &Studied,
                const Finding &Reported, Diagnostic &Warning) {
  std::vector<Proposal> Verified = Repairer(Code, Studied, Reported).run();
  bool IsPlain =
      Verified.size() == 1 && !isRoundabout(Studied, Reported, Verified[0][0]);
  for (const Proposal &Changes : Verified) {
    Warning.Notes.push_back(
        {locate(Code, Changes.front().Expression),
         (IsPlain ? "verified repair: "
                  : "possible repair, if it is what you mean: ") +
             describe(Changes)});
    if (IsPlain || Changes.size() == 1)
      for (const Edit &Each : Changes)
        (IsPlain ? Warning.Fixes : Warning.Alternatives)
            .push_back({locate(Code, Each.Where), Each.Text});
  }
}

} // namespace vintv
