// What the user has asked to be judged, and on what terms.
#pragma once

#include <compare>

namespace vintv {

struct Policy {
  /// Every access gets a verdict, and not only those near an interval.
  bool JudgesAll = false;
  /// So does the signed arithmetic that leads to an index.
  bool JudgesOverflow = false;
  /// An entry's unusual containers give a contract, and no warning.
  bool TrustsCallers = false;

  /// With all that either turns on.
  Policy operator|(const Policy &Other) const {
    return {JudgesAll || Other.JudgesAll,
            JudgesOverflow || Other.JudgesOverflow,
            TrustsCallers || Other.TrustsCallers};
  }
  auto operator<=>(const Policy &) const = default;
};

} // namespace vintv
