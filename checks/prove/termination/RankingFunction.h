// A guess at what shrinks on each step of a loop or a recursion.
#pragma once

#include "prove/domain/State.h"

#include <map>
#include <optional>

namespace vintv::prove {

/// A sum of cells, and of numbers that stay the same.
struct RankingFunction {
  std::map<CellKey, int64_t> Cells;
  Linear Fixed;

  bool operator==(const RankingFunction &) const = default;
  std::optional<Linear> valueIn(const State &Path) const {
    Linear Sum = Fixed;
    for (auto [Name, Factor] : Cells) {
      Value Held = Path.get(Name);
      if (!Held.isInteger() && !Held.isPointer())
        return std::nullopt;
      Sum = Sum.plus(Held.Number, Factor);
    }
    return Sum.isModest() ? std::optional(Sum) : std::nullopt;
  }
};

} // namespace vintv::prove
