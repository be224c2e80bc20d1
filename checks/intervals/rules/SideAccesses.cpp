#include "intervals/rules/SideAccesses.h"

#include "intervals/rules/Shapes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

static bool isComputed(const TransitionSummary &Seen, const Linear &Index) {
  return !Index.isConstant() && Index.Terms.back().Name >= Seen.FirstComputed;
}

/// The index comes from another parameter, or from an end and a size:
///
///   swap(v[i], v[n - 1 - i])
static bool usesOtherQuantity(const TransitionSummary &Seen, uint64_t Origins,
                              uint64_t EndBits) {
  bool FollowsEnds = (Origins & EndBits) != 0;
  return (Origins & Seen.IntegerBits & ~EndBits) != 0 ||
         (FollowsEnds && (Origins & Seen.SizeBits & ~EndBits) != 0);
}

/// A range may run on to an end of its container, or to a terminator:
///
///   std::count(v.begin(), v.end(), v[low])
static bool rangeRunsOn(const Pair &Ends, const TransitionSummary::Touch &Use,
                        bool FollowsEnds) {
  Linear Index = Ends.indexOf(Use);
  return Use.IsOfRange &&
         !(FollowsEnds &&
           isBounded(Use.Least, Index - Ends.Low, Ends.width(0)) &&
           isBounded(Use.Least, Ends.High - Index, Ends.width(0)));
}

/// Where the low end is a cursor, the function does not know where it started.
/// A loop back from it that stops at 0 means to cover all that came before:
///
///   for (int to = at; to > 0 && v[to - 1] > x; --to)
static bool looksBackToStart(const Pair &Ends,
                             const TransitionSummary::Touch &Use) {
  Linear Index = Ends.indexOf(Use);
  auto TestsIndex = [&](const Linear &Test) {
    return Test.Terms == Index.Terms || Test.Terms == (-Index).Terms;
  };
  return shapeOf(Ends) == Shape::Vintv2 && isComputed(*Ends.Seen, Index) &&
         !isBounded(Use.Least, Index - Ends.Low, Ends.width(0)) &&
         llvm::any_of(Ends.Seen->Tests, TestsIndex) &&
         isBounded(Use.Least, Ends.Low - Index, Ends.width(0));
}

/// The index is an element, or something else that is not modelled:
///
///   v[v[low]]
static bool indexIsData(const TransitionSummary::Touch &Use) {
  return Use.IsOpaque;
}

/// A loop passes over the whole container:
///
///   for (int i = 0; i < v.size(); ++i) total += v[i];
static bool passesOverAll(const Pair &Ends,
                          const TransitionSummary::Touch &Use) {
  Linear Index = Ends.indexOf(Use);
  return isComputed(*Ends.Seen, Index) &&
         !isBounded(Use.Least, Ends.High - Index, Ends.High - Ends.Low);
}

bool isSideAccess(const Pair &Ends, const TransitionSummary::Touch &Use,
                  uint64_t EndBits) {
  Linear Index = Ends.indexOf(Use);
  uint64_t Origins = Ends.Seen->OriginsOf(Index);
  bool FollowsEnds = (Origins & EndBits) != 0;
  if (usesOtherQuantity(*Ends.Seen, Origins, EndBits) ||
      rangeRunsOn(Ends, Use, FollowsEnds) || looksBackToStart(Ends, Use))
    return true;
  return !FollowsEnds && !Index.isConstant() &&
         (indexIsData(Use) || passesOverAll(Ends, Use));
}

} // namespace vintv::intervals
