#include "intervals/counts/Usage.h"

#include "intervals/counts/Budgets.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace vintv::intervals::counts {

llvm::SmallVector<uint32_t> countersIn(llvm::ArrayRef<Use> Uses) {
  llvm::SmallSetVector<uint32_t, 8> Found;
  for (const Use &Each : Uses)
    for (const Against &Met : Each.Counters)
      if (!Met.High.IsForeign)
        Found.insert(Met.Counter);
  return llvm::to_vector(Found);
}

/// `while (p[i] != 0) ++i;` ends only at a terminator.
static bool scansForTerminator(const Use &Each, const Bound &High) {
  return Each.Made->IsTestedForZero && High.IsLoose && !High.Counted &&
         !High.IsForeign && Each.Counters.empty();
}

Usage::Usage(const Survey &All, llvm::ArrayRef<Use> Uses, uint32_t Counter,
             NamedPair Given)
    : All(All), Counter(Counter), Names(std::move(Given)),
      Name(rateName(Names.Counter, Names.Pointer)) {
  for (const Use &Each : Uses)
    add(Each);
}

void Usage::add(const Use &Each) {
  const Bound &High = Each.highFor(Counter);
  const Against *Found = Each.against(Counter);
  IsWritten |= Each.Made->IsWritten;
  HoldsMore |= Each.StartsBefore || scansForTerminator(Each, High);
  HasForeign |= High.IsForeign;
  HasLoose |= High.IsLoose && !Each.Made->IsNarrowed;
  const bool IsFirst = Each.Lowest && *Each.Lowest <= 0;
  TouchesFirst |= IsFirst;
  if (High.isFixed()) {
    // `if (k < 65535)` is a limit on `k`, and no length.
    if (!Each.Lowest && *High.Fixed > budget::LargestTestedIndex) {
      HasForeign = true;
      return;
    }
    Fewest = std::max(Fewest, std::min(*High.Fixed + 1, MaxSize));
    return;
  }
  HasForeignSweep |= IsFirst && High.IsForeign;
  StartsAtZero |= IsFirst;
  StartsLater |= Each.Lowest > 0;
  if (!Found)
    return;
  HoldsMore |= Found->IsUncounted || High.Exceeds;
  if (High.IsForeign)
    return;
  // `i < m` where `m < n` is more about `m`.
  if (!Follows &&
      !(High.isCounted() && *High.Counted < -1 && Each.Counters.size() > 1))
    Follows = &Each;
  if (Found->IsAppend && !Append)
    Append = &Each;
  if (Found->IsAsserted && !Assertion)
    Assertion = &Each;
  if (High.isCounted() && *High.Counted == -1 && (!Below || Below->Lowest != 0))
    Below = &Each;
  if (High.Counted >= 0 && !Found->IsUpdated && !Each.Made->IsLoose &&
      !High.IsLoose)
    addOvershoot(Each, *Found);
}

void Usage::addOvershoot(const Use &Each, const Against &Found) {
  const Touch &Made = *Each.Made;
  HoldsMore |= Made.StoresZero || (Found.IsExact && Made.IsTestedForZero);
  AreAllNarrowed &= Made.IsNarrowed && !Found.IsExact;
  HasNeighbour |= Made.HasNeighbour;
  HasPlainWrite |= Made.IsWritten &&
                   (Found.IsExact || (!Made.IsNarrowed && !Made.StoresElement));
  GoesFurther |= *Found.High.Counted > 0;
  IsRepeated |= Overshoot && Overshoot->Owner != Each.Owner &&
                Overshoot->Made->Accessor != Made.Accessor;
  Overshoot = Overshoot ? Overshoot : &Each;
}

bool Usage::suggestsMore() const {
  if (!Overshoot)
    return false;
  // `p[i + 1] - p[i]` for each `i < n`. A sort also looks at neighbours.
  const bool HasFencePosts = HasNeighbour && !(AreAllNarrowed && IsWritten);
  // `for (i = 1; i <= n; ++i)`, and heaps.
  const bool IsOneBased =
      !StartsAtZero && !Append && (StartsLater || !TouchesFirst);
  // `table[i] = ...` up to `n`, or a shift that makes room for one more.
  const bool IsFilled = HasPlainWrite;
  // `for (i = 0; i <= n; ++i) sum += c[i] * ...`, and `a[high]` as a pivot.
  const bool IsLastIndex = !Append && Name != CountName::Plain &&
                           !(Name == CountName::Vague && AreAllNarrowed);
  // One slip is in one function, and is off by one.
  const bool IsMeant = IsRepeated || GoesFurther;
  return HasFencePosts || IsOneBased || IsFilled || IsLastIndex || IsMeant;
}

std::optional<Count> Usage::asUsed() const {
  if (!Follows || HoldsMore || suggestsMore())
    return std::nullopt;
  Count Made = bare();
  const Use *Shown = Append ? Append : Below;
  const std::string Limit = "'" + Names.Counter + "'";
  if (Append) {
    Made.Evidence = "an element is appended at " + Names.element(Names.Counter);
  } else if (Below && (StartsAtZero || Name != CountName::No)) {
    Made.Evidence =
        Below->Made->IsRange
            ? "'" + Names.Pointer + "' is taken to have " + Limit + " elements"
            : "indexes of '" + Names.Pointer + "' stay below " + Limit;
    Made.Evidence += " here";
  } else if (Name != CountName::No && TouchesFirst &&
             (Overshoot || !HasLoose)) {
    Shown = Overshoot ? Overshoot : Follows;
    Made.Evidence = Limit + " is named like a count, and indexes of '" +
                    Names.Pointer + "' start at 0";
  } else {
    return std::nullopt;
  }
  Made.Where = All.placeOf(Shown->Owner, Shown->Made->At);
  return Made;
}

} // namespace vintv::intervals::counts
