#include "prove/domain/Merge.h"

#include "prove/domain/Heap.h"
#include "prove/domain/Invariant.h"
#include "prove/domain/Lifetimes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

/// How much a merge would blur. 0 where the cells are the same.
static size_t distance(const State &One, const State &Other) {
  constexpr size_t Unlike = 16;
  size_t Total = 0;
  auto Mine = One.Cells.begin();
  auto Theirs = Other.Cells.begin();
  while (Mine != One.Cells.end() || Theirs != Other.Cells.end()) {
    if (Theirs == Other.Cells.end() ||
        (Mine != One.Cells.end() && Mine->Name < Theirs->Name)) {
      Total += (Mine++)->Held.isUnknown() ? 0 : 1;
    } else if (Mine == One.Cells.end() || Theirs->Name < Mine->Name) {
      Total += (Theirs++)->Held.isUnknown() ? 0 : 1;
    } else {
      if (!(Mine->Held == Theirs->Held))
        Total += Mine->Held.isLike(Theirs->Held) ? 1 : Unlike;
      ++Mine;
      ++Theirs;
    }
  }
  return Total;
}

static const Premise *commonTrail(const Premise *One, const Premise *Other) {
  while (One && Other && One != Other) {
    if (One->Length < Other->Length)
      std::swap(One, Other);
    One = One->Before;
  }
  return One == Other ? One : nullptr;
}

/// Makes Into the union of the two, if that is one conjunction.
static bool uniteExactly(State &Into, const State &Other) {
  size_t Shared = Into.Known.sharedWith(Other.Known);
  llvm::ArrayRef<Linear> Mine = Into.Known.conditions().drop_front(Shared);
  llvm::ArrayRef<Linear> Theirs = Other.Known.conditions().drop_front(Shared);
  bool CoverAll = Mine.empty() || Theirs.empty() ||
                  (Mine.size() == 1 && Theirs.size() == 1 &&
                   Mine[0] == Theirs[0].negated());
  if (!CoverAll || distance(Into, Other) != 0)
    return false;
  Into.Known = Theirs.empty() ? Other.Known : Into.Known.firstOf(Shared);
  Into.Trail = commonTrail(Into.Trail, Other.Trail);
  for (LocationId Top : Other.Escaped)
    Into.addEscaped(Top);
  return true;
}

static State join(AnalysisContext &Run, const State &One, State Other,
                  llvm::ArrayRef<Linear> Anchors, ContextId Context) {
  size_t Shared = One.Known.sharedWith(Other.Known);
  Invariant Both(Run, One,
                 {.Known = One.Known.firstOf(Shared),
                  .Trail = commonTrail(One.Trail, Other.Trail),
                  .FirstPrivate = Run.Names.next(),
                  .Anchors = Anchors,
                  .OwnerOfBlocks = Context},
                 /*Widens=*/false);
  for (const State *Each : {&One, &std::as_const(Other)})
    for (const Linear &Condition : Each->Known.conditions().drop_front(Shared))
      Both.suggest(Condition);
  Both.widen(Other, /*Round=*/1, Run.Hints.size());
  Both.certifyFirst();
  Both.certify(Other);
  Both.define();
  return Both.instance();
}

static void uniteExactly(AnalysisContext &Run, States &Paths) {
  for (size_t Later = 1; Later < Paths.size(); ++Later)
    for (size_t Earlier = Later; Earlier-- > 0;) {
      ++Run.Names.Work;
      if (uniteExactly(Paths[Earlier], Paths[Later])) {
        Paths.erase(Paths.begin() + static_cast<ptrdiff_t>(Later));
        Later = 0;
        break;
      }
    }
}

static size_t costOfMerging(const State &One, const State &Other) {
  size_t Apart = One.Known.conditions().size() +
                 Other.Known.conditions().size() -
                 (2 * One.Known.sharedWith(Other.Known));
  return (2 * distance(One, Other)) + Apart;
}

void mergePaths(AnalysisContext &Run, States &Paths, size_t Limit,
                llvm::ArrayRef<Linear> Anchors, ContextId Context) {
  if (Paths.size() < 2)
    return;
  for (State &Each : Paths)
    collectGarbage(Run.Places, Each);
  uniteExactly(Run, Paths);
  if (Paths.size() <= Limit)
    return;
  // By the later path, then the earlier one. A merge changes only its own.
  std::vector<std::vector<std::optional<size_t>>> Costs;
  for (size_t Later = 0; Later < Paths.size(); ++Later)
    Costs.emplace_back(Later);
  // Going well below the limit spares a merge at each branch that follows.
  while (Paths.size() > (Limit + 1) / 2) {
    std::tuple<size_t, size_t, size_t> Best{SIZE_MAX, 0, 0};
    for (size_t Later = 1; Later < Paths.size(); ++Later)
      for (size_t Earlier = 0; Earlier < Later; ++Earlier) {
        std::optional<size_t> &Cost = Costs[Later][Earlier];
        if (!Cost)
          Cost = costOfMerging(Paths[Earlier], Paths[Later]);
        Best = std::min(Best, {*Cost, Earlier, Later});
        Run.Names.Work += 1 + (Paths[Later].Cells.size() / 8);
      }
    auto [Cost, Earlier, Later] = Best;
    Paths[Earlier] = join(Run, Paths[Earlier], Paths[Later], Anchors, Context);
    Paths.erase(Paths.begin() + static_cast<ptrdiff_t>(Later));
    Costs.erase(Costs.begin() + static_cast<ptrdiff_t>(Later));
    std::ranges::fill(Costs[Earlier], std::nullopt);
    for (auto &Row : llvm::drop_begin(Costs, Earlier + 1)) {
      Row[Earlier].reset();
      if (Later < Row.size())
        Row.erase(Row.begin() + static_cast<ptrdiff_t>(Later));
    }
  }
}

} // namespace vintv::prove
