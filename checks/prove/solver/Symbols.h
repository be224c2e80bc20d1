// The unknowns of one proof attempt, and the work that it has cost.
#pragma once

#include "ir/Linear.h"

#include <algorithm>
#include <vector>

namespace vintv::prove {

/// A noun phrase for something that is not modelled, or null.
using Reason = const char *;

struct Range {
  Int Lower = 0;
  Int Upper = 0;
};

struct SymbolInfo {
  Range Values;
  Reason Why = nullptr;
  /// A bit for each quantity on entry that this one is computed from.
  uint64_t Origins = 0;
};

class Symbols {
public:
  Symbol make(const SymbolInfo &Info) {
    Table.push_back(Info);
    return next() - 1;
  }
  Symbol next() const { return static_cast<Symbol>(Table.size()); }
  SymbolInfo &operator[](Symbol Name) { return Table[Name]; }
  const SymbolInfo &operator[](Symbol Name) const { return Table[Name]; }

  /// What the ranges of the symbols alone allow.
  Range rangeOf(const Linear &Sum) const {
    Range Total{Sum.Constant, Sum.Constant};
    for (auto [Name, Factor] : Sum.Terms) {
      Int First = Table[Name].Values.Lower * Factor;
      Int Second = Table[Name].Values.Upper * Factor;
      Total.Lower += std::min(First, Second);
      Total.Upper += std::max(First, Second);
    }
    return Total;
  }

  Reason reasonOf(const Linear &Sum) const {
    for (const Linear::Term &Each : Sum.Terms)
      if (Table[Each.Name].Why)
        return Table[Each.Name].Why;
    return nullptr;
  }

  uint64_t originsOf(const Linear &Sum) const {
    uint64_t Origins = 0;
    for (const Linear::Term &Each : Sum.Terms)
      Origins |= Table[Each.Name].Origins;
    return Origins;
  }

  /// Steps taken so far. Budgets count these, so that answers repeat.
  uint64_t Work = 0;

private:
  std::vector<SymbolInfo> Table;
};

} // namespace vintv::prove
