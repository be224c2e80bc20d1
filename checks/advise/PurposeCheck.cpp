#include "advise/PurposeCheck.h"

#include "advise/Budgets.h"
#include "advise/Trials.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using namespace refute;

static bool isConceivable(PurposeKind Kind, const ElementUse &Use) {
  switch (Kind) {
  case PurposeKind::Sort:
    return Use.Moves;
  // A sort that is broken may still cope with input that is nearly sorted.
  case PurposeKind::Merge:
    return Use.Moves && Use.Orders && Use.IsOnePass;
  case PurposeKind::Arrange:
  case PurposeKind::Select:
    return Use.Moves && Use.Orders;
  case PurposeKind::Split:
    return Use.Moves && Use.HasKey && !Use.Orders;
  case PurposeKind::Reverse:
    return Use.Moves && !Use.Orders;
  case PurposeKind::LookUp:
  case PurposeKind::LookUpAny:
    return !Use.Moves && !Use.Overwrites && Use.HasKey;
  case PurposeKind::Pick:
    break;
  }
  return !Use.Moves && !Use.Overwrites && Use.Orders;
}

/// Whether it orders or looks up elements, whatever its results are.
static bool needsPurpose(const ElementUse &Use) {
  return Use.ComparesOthers || Use.LooksUp ||
         (Use.Moves && (Use.Orders || Use.HasKey)) ||
         (Use.Overwrites && Use.Orders);
}

static bool areDistinct(std::vector<Int> Elements) {
  llvm::sort(Elements);
  return std::ranges::adjacent_find(Elements) == Elements.end();
}

static bool isMostly(size_t Part, size_t Whole) {
  return 100 * Part >= budget::EvidentPercent * Whole;
}

namespace {

/// A trial whose window is known.
struct JudgedTrial {
  const Trial *Made;
  CallResult Result;
};

class PurposeJudge {
public:
  /// \pre The changes are applied.
  PurposeJudge(Runner &Runs, const Counterexample &Example,
               const Activation &Call, int64_t StepsPerRun)
      : Tried(Runs, Example, Call, StepsPerRun) {
    for (const Trial &Each : Tried.All)
      if (std::optional<CallResult> Result = Tried.resultOf(Each))
        Judged.push_back({&Each, std::move(*Result)});
  }

  /// \pre They no longer are.
  PurposeVerdict verdict() {
    if (!Tried.IsComplete)
      return {PurposeStatus::Unconfirmed};
    uint64_t Met = 0;
    bool IsMissed = false;
    bool MissesSort = false;
    for (auto [Number, Each] : llvm::enumerate(allPurposes())) {
      // That it meets some weaker order does not excuse a sort.
      if (!isConceivable(Each.Kind, Tried.Use) ||
          (MissesSort && Each.Kind != PurposeKind::Sort &&
           Each.Kind != PurposeKind::Select))
        continue;
      if (isAlwaysMet(Each)) {
        Met |= uint64_t{1} << Number;
      } else if (Met == 0 && isEvident(Each)) {
        IsMissed = true;
        MissesSort |= Each.Kind == PurposeKind::Sort;
      }
    }
    if (Met != 0)
      return {keepsResults(Met) ? PurposeStatus::Met
                                : PurposeStatus::Unconfirmed,
              Met};
    if (IsMissed)
      return {PurposeStatus::Missed};
    return {needsPurpose(Tried.Use) ? PurposeStatus::Unconfirmed
                                    : PurposeStatus::None};
  }

  bool isOnWhole() const { return Tried.IsOnWhole; }

private:
  bool isAlwaysMet(const Purpose &Wanted) const {
    bool IsShown = false;
    for (const auto &[Made, Result] : Judged) {
      if (!isInDomain(Wanted.Inputs, Result))
        continue;
      if (Made->IsStuck || (Made->Seen.HasReturned && !Wanted.IsMet(Result)))
        return false;
      IsShown |= Made->Seen.HasReturned &&
                 Result.Before.size() >= budget::FewestElementsOfPurpose &&
                 // A rank that is out of range shows nothing.
                 !Wanted.IsMet({.Before = Result.Before,
                                .Key = Result.Key,
                                .Rank = Result.Rank});
    }
    return IsShown;
  }

  /// Whether, at some size, it is met far more often than by chance.
  bool isEvident(const Purpose &Wanted) const {
    // By plan, the trials that meet it and all of them.
    std::map<size_t, std::pair<size_t, size_t>> Tally;
    for (const auto &[Made, Result] : Judged) {
      if (!Made->Seen.HasReturned || !isInDomain(Wanted.Inputs, Result) ||
          Result.Before.size() <= budget::FewestElementsOfPurpose ||
          !areDistinct(Result.Before))
        continue;
      auto &[Meeting, Count] = Tally[Made->Plan];
      ++Count;
      if (Wanted.IsMet(Result) ||
          (Wanted.IsAttempted && Wanted.IsAttempted(Result)))
        ++Meeting;
    }
    return llvm::any_of(llvm::make_second_range(Tally), [](const auto &Each) {
      return Each.second >= budget::FewestTrialsOfEvidence &&
             isMostly(Each.first, Each.second);
    });
  }

  /// A run of the original has passed if its input suits the purpose, and it
  /// returned the right result.
  bool keepsResults(uint64_t Met) {
    const Purpose &Wanted = allPurposes()[std::countr_zero(Met)];
    // Each purpose that is met may be meant for other inputs.
    auto Passes = [&](const CallResult &Result) {
      return llvm::any_of(llvm::enumerate(allPurposes()), [&](auto Each) {
        return (Met >> Each.index() & 1) != 0 &&
               isInDomain(Each.value().Inputs, Result) &&
               (Each.value().Inputs == Wanted.Inputs ? Wanted : Each.value())
                   .IsMet(Result);
      });
    };
    std::vector<CallResult> Old;
    bool ChoosesOtherEqual = false;
    for (const auto &[Made, Result] : Judged) {
      Trial Before = Tried.repeat(*Made);
      std::optional<CallResult> Then = Tried.resultOf(Before);
      if (Before.IsRefused && !Made->IsRefused)
        return false;
      if (!Then || !Before.Seen.HasReturned)
        continue;
      if (Before.Seen.Key && Made->Seen.Key && Then->Key != Result.Key)
        return false;
      if (Passes(*Then) && Before.Seen.Digest != Made->Seen.Digest) {
        if (!allowsAnyEqual(Met) || !Made->Seen.HasReturned ||
            Then->Returned == Result.Returned ||
            llvm::count(Result.Before, Result.Key) < 2)
          return false;
        ChoosesOtherEqual = true;
      }
      Old.push_back(std::move(*Then));
    }
    return !(ChoosesOtherEqual && prefersOneEqual(Old)) &&
           !showsOtherPurpose(std::move(Old), Wanted);
  }

  static bool allowsAnyEqual(uint64_t Met) {
    return llvm::any_of(llvm::enumerate(allPurposes()), [&](auto Each) {
      return (Met >> Each.index() & 1) != 0 &&
             Each.value().Kind == PurposeKind::LookUpAny;
    });
  }

  /// Callers may rely on a search that always found the first, or the last.
  static bool prefersOneEqual(llvm::ArrayRef<CallResult> Old) {
    auto Always = [&](bool (*Finds)(const CallResult &)) {
      return llvm::all_of(Old, [&](const CallResult &Each) {
        return !isInDomain(Domain::Ascending, Each) ||
               llvm::count(Each.Before, Each.Key) < 2 || Finds(Each);
      });
    };
    return Always(findsFirst) || Always(findsLast);
  }

  /// Whether the runs that missed the purpose evidently met another, as where
  /// an edit turns a lower bound into an upper one.
  bool showsOtherPurpose(std::vector<CallResult> Old,
                         const Purpose &Wanted) const {
    llvm::erase_if(Old, [&](const CallResult &Each) {
      return !isInDomain(Wanted.Inputs, Each) || Wanted.IsMet(Each);
    });
    auto IsShown = [&](const Purpose &Other) {
      // Weak purposes are often met by chance.
      bool IsWeak = Other.Kind == PurposeKind::Arrange ||
                    Other.Kind == PurposeKind::Select;
      return Other.Inputs == Wanted.Inputs &&
             isConceivable(Other.Kind, Tried.Use) &&
             (!IsWeak || Other.Kind == Wanted.Kind) &&
             isMostly(llvm::count_if(Old, Other.IsMet), Old.size());
    };
    return !Old.empty() && llvm::any_of(allPurposes(), IsShown);
  }

  Trials Tried;
  std::vector<JudgedTrial> Judged;
};

} // namespace

/// The call of the faulty function: the initial call, or else the last.
static size_t innerDepth(const Fault &Found) {
  return Found.Initial ? Found.InitialDepth : Found.Stack.size() - 1;
}

/// The outermost call that did not make the elements itself.
static size_t outerDepth(const ir::Program &Code, const Fault &Found) {
  BlockId Oldest = Found.Access != ir::None ? Found.Block : 0;
  if (Found.Initial)
    for (const ConcreteInterval &Each : Found.Initial->Ranges)
      for (const CoveredSequence &Over : Each.Covers)
        Oldest = Oldest == 0 ? Over.Block : std::min(Oldest, Over.Block);
  size_t Depth = 0;
  for (; Depth < innerDepth(Found); ++Depth) {
    const Activation &Call = Found.Stack[Depth];
    ir::FunctionKind Kind = Code.Functions[Call.Callee].Kind;
    if (Oldest < Call.FirstOwnBlock && Kind != ir::FunctionKind::Main &&
        Kind != ir::FunctionKind::Client)
      break;
  }
  return Depth;
}

PurposeVerdict checkPurpose(ir::Program &Code, Runner &Runs,
                            const BlamedFault &Reported,
                            const Proposal &Changes, int64_t StepsPerRun) {
  const Fault &Found = Reported.Example.fault();
  auto Judge = [&](size_t Depth) {
    AppliedEdits Edited(Code, Changes);
    return PurposeJudge(Runs, Reported.Example, Found.Stack[Depth],
                        StepsPerRun);
  };
  size_t Depth = outerDepth(Code, Found);
  PurposeVerdict Outer = Judge(Depth).verdict();
  if (Outer.Status == PurposeStatus::Met)
    Outer.Compared = Found.Stack[Depth].Callee;
  if (Outer.Met != 0 || Outer.Status == PurposeStatus::Missed ||
      Depth == innerDepth(Found))
    return Outer;

  // The outer function may go on to do more, as one that takes a median does.
  PurposeJudge Beneath = Judge(innerDepth(Found));
  PurposeVerdict Inner = Beneath.verdict();
  // If the inner call has only a part, the outer one may be choosing it wrong.
  if (Inner.Status == PurposeStatus::None ||
      (Inner.Status == PurposeStatus::Met && !Beneath.isOnWhole() &&
       isEditedOutside(Runs.Analyzed, Changes, Reported.root())))
    return Outer;
  return Inner;
}

} // namespace vintv::advise
