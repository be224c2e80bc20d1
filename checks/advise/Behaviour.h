// What a program does on a sample of inputs, by which repairs are compared.
#pragma once

#include "refute/Run.h"

#include "llvm/ADT/STLExtras.h"

#include <optional>
#include <set>
#include <vector>

namespace vintv {

/// Sorted, with no repeats.
using Elements = std::vector<std::pair<refute::Key, int64_t>>;

inline void normalize(Elements &All) {
  llvm::sort(All);
  All.erase(std::unique(All.begin(), All.end()), All.end());
}

inline bool includes(const Elements &Outer, const Elements &Inner) {
  return std::includes(Outer.begin(), Outer.end(), Inner.begin(), Inner.end());
}

/// What a program does on one input.
struct Sample {
  /// Empty if it does not end well.
  std::optional<refute::Key> Effect;
  Elements Touched;
  Elements Ends;
};

/// What a program does on a fixed sample of inputs.
struct Behaviour {
  std::vector<Sample> Samples;
  bool ShowsResults = false;
  /// For each group of inputs of like size, all that their runs touch.
  std::vector<Elements> Touched;

  /// Likewise, the elements that were a whole interval.
  std::vector<Elements> Singled;
  /// The accesses and calls that some run makes.
  std::set<refute::Point> Sites;
  std::set<refute::Point> SitesOfGoodRuns;

  static bool areAlike(const Sample &One, const Sample &Other) {
    return One.Effect == Other.Effect;
  }
  bool meansTheSameAs(const Behaviour &Other) const {
    if (!llvm::equal(Samples, Other.Samples, areAlike))
      return false;
    // Code that only prints shows no results, but it shows what it works on.
    return ShowsResults ||
           (Touched == Other.Touched && Singled == Other.Singled);
  }
  /// Whether it is given long intervals, and never gets past one element.
  bool givesUpAtOnce() const {
    auto IsLong = [](const Sample &Each) {
      return Each.Ends.size() == 2 &&
             Each.Ends[1].second - Each.Ends[0].second >= 3;
    };
    auto IsSlight = [](const Elements &Each) { return Each.size() <= 1; };
    return llvm::any_of(Samples, IsLong) && llvm::all_of(Touched, IsSlight) &&
           llvm::all_of(Singled, IsSlight);
  }
  bool doesMoreThan(const Behaviour &Other) const {
    // A lone element may need no work.
    auto AreAlike = [](const Elements &One, const Elements &Another) {
      return One == Another || One.size() + Another.size() == 1;
    };
    if (!llvm::equal(Touched, Other.Touched, AreAlike))
      return llvm::equal(Touched, Other.Touched, includes);
    return Singled != Other.Singled &&
           llvm::equal(Singled, Other.Singled, includes);
  }
};

} // namespace vintv
