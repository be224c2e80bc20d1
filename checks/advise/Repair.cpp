#include "advise/Repair.h"

#include "advise/Edits.h"
#include "advise/Places.h"
#include "refute/Plans.h"
#include "refute/Promises.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv {

using namespace refute;

namespace {

using Elements = std::set<std::pair<Key, int64_t>>;

/// What a program does on a fixed sample of inputs.
struct Behaviour {
  /// For each group of inputs of like size.
  std::vector<Elements> Touched;
  std::vector<Elements> Ends;
  /// For each input on which it ends well.
  std::vector<std::optional<Key>> Effects;

  bool meansTheSameAs(const Behaviour &Other) const {
    return Effects == Other.Effects && Touched == Other.Touched;
  }
};

struct Repair {
  Proposal Changes;
  Behaviour Does;
};

class Repairer {
public:
  Repairer(ir::Program &Code, const Subject &Studied, const Finding &Reported)
      : Code(Code), Studied(Studied), Reported(Reported), Shown(Reported.Shown),
        Runs(Studied, Shown.Entry) {}

  /// One for each meaning.
  std::vector<Repair> run() {
    std::vector<Repair> Plausible = tryOnRuns();
    // Mending the faulty runs should leave the others as they were.
    auto Preserves = [&](const Repair &Each) { return preserves(Each.Does); };
    auto Rest =
        std::stable_partition(Plausible.begin(), Plausible.end(), Preserves);
    std::vector<Repair> Verified;
    constexpr unsigned MostProofs = 5;
    unsigned Proofs = 0;
    for (auto Each = Plausible.begin(); Each != Plausible.end(); ++Each) {
      if ((Each == Rest && !Verified.empty()) || Proofs == MostProofs)
        break;
      if (llvm::any_of(Verified, [&](const Repair &Earlier) {
            return Earlier.Does.meansTheSameAs(Each->Does);
          }))
        continue;
      AppliedEdits Edited(Code, Each->Changes);
      if (failsOnSmallInputs(Runs))
        continue;
      ++Proofs;
      if (isProved())
        Verified.push_back(std::move(*Each));
    }
    return Verified;
  }

private:
  std::vector<Repair> tryOnRuns() {
    constexpr int64_t Budget = 800000;
    std::vector<Repair> Plausible;
    for (Proposal &Changes : proposeEdits(Runs, Reported)) {
      if (Runs.Spent > Budget)
        break;
      {
        AppliedEdits Edited(Code, Changes);
        if (!Runs.run(Shown.Inputs, stepsPerRun()).endsWell())
          continue;
      }
      if (!Original)
        Original = survey(/*MustEndWell=*/false);
      AppliedEdits Edited(Code, Changes);
      std::optional<Behaviour> Does = survey(/*MustEndWell=*/true);
      if (Does && skipsNoWork(*Does, Changes))
        Plausible.push_back({std::move(Changes), std::move(*Does)});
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
      Does.Ends.emplace_back();
      for (const Plan &Each : Group) {
        Outcome Ran = Runs.run(Each, stepsPerRun(), Recording::Survey);
        if (MustEndWell && !Ran.endsWell() && isGenuine(Each, Ran))
          return std::nullopt;
        Does.Touched.back().insert(Ran.Touched.begin(), Ran.Touched.end());
        Does.Ends.back().insert(Ran.Ends.begin(), Ran.Ends.end());
        Does.Effects.push_back(Ran.endsWell() && !Ran.Failure
                                   ? std::optional(Ran.Effect)
                                   : std::nullopt);
      }
    }
    return Does;
  }

  /// Whether a run that went wrong counts against the code.
  bool isGenuine(const Plan &Inputs, const Outcome &Ran) {
    if (!Ran.Failure && !Ran.Escape)
      return Ran.End == Ending::Exhausted;
    FaultKind Kind = Ran.Failure ? Ran.Failure->Kind : FaultKind::Escape;
    return !isExcused(Runs, {Inputs, Runs.drawn(), Ran, Kind});
  }

  bool preserves(const Behaviour &Does) const {
    return llvm::all_of(
        llvm::zip(Original->Effects, Does.Effects), [](auto Pair) {
          return !std::get<0>(Pair) || std::get<0>(Pair) == std::get<1>(Pair);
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
    auto Includes = [](auto Pair) {
      auto &[Before, After] = Pair;
      return std::includes(After.begin(), After.end(), Before.begin(),
                           Before.end());
    };
    // A lone element may need no work: it is sorted, and its own mirror image.
    auto KeepsTouching = [&](auto Pair) {
      return std::get<0>(Pair).size() <= 1 || Includes(Pair);
    };
    if (llvm::all_of(llvm::zip(Original->Touched, Does.Touched), KeepsTouching))
      return true;
    // A search probes other elements when its interval changes. It can reach
    // as many as before if it is given the same valid ones.
    return isInInitialCall(Changes) &&
           llvm::any_of(Original->Ends,
                        [](const Elements &Each) { return !Each.empty(); }) &&
           llvm::all_of(llvm::zip(Original->Ends, Does.Ends), Includes);
  }

  /// All beneath the faulty interval function must be proved, and nothing else
  /// may get worse.
  bool isProved() const {
    const Fault &Found = Shown.fault();
    std::vector<bool> IsBeneath = Studied.Judged.Calls.below(
        {Found.Initial ? Found.Initial->Callee : Found.Where.Function});
    std::set<ir::AccessId> Required;
    for (auto [Id, Each] : llvm::enumerate(Code.Functions))
      for (const ir::Instruction &Step : Each.Body)
        if (IsBeneath[Id] && Step.Code == ir::Op::Access)
          Required.insert(Step.Target);
    auto Worst = [](const AccessProof &Proof) {
      return std::max(Proof.Bounds, Proof.Interval.value_or(Standing::Proved));
    };
    return llvm::all_of(prove(Code, Studied.Judged).Accesses,
                        [&](const auto &Now) {
                          auto Before = Studied.Proved.Accesses.find(Now.first);
                          if (Worst(Now.second) == Standing::Open &&
                              Required.contains(Now.first))
                            return false;
                          return Before == Studied.Proved.Accesses.end() ||
                                 Worst(Now.second) <= Worst(Before->second);
                        });
  }

  ir::Program &Code;
  const Subject &Studied;
  const Finding &Reported;
  const Counterexample &Shown;
  Runner Runs;
  std::optional<Behaviour> Original;
};

} // namespace

static std::string describe(const Proposal &Changes) {
  std::vector<std::string> Parts;
  for (const Edit &Each : Changes)
    if (std::string Part = quoted(Each.Before) + " to " + quoted(Each.After);
        !llvm::is_contained(Parts, Part))
      Parts.push_back(Part);
  std::string Text = "change " + llvm::join(Parts, " and ");
  if (Parts.size() < Changes.size())
    Text += " in all " + std::to_string(Changes.size()) + " places";
  return Text;
}

void addRepairs(ir::Program &Code, const Subject &Studied,
                const Finding &Reported, Diagnostic &Warning) {
  std::vector<Repair> Verified = Repairer(Code, Studied, Reported).run();
  bool IsPlain = Verified.size() == 1;
  for (const auto &[Changes, Does] : Verified) {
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
