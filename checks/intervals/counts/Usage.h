// What all the touches of one array say of one integer: the evidence of the
// grade Used, and the signs that the array holds more.
#pragma once

#include "intervals/Counts.h"
#include "intervals/counts/Names.h"
#include "intervals/counts/Survey.h"

namespace vintv::intervals::counts {

/// A pointer and an integer, as they are named in a note.
struct NamedPair {
  std::string Pointer;
  std::string Counter;

  std::string element(llvm::StringRef Index) const {
    return "'" + Pointer + "[" + Index.str() + "]'";
  }
};

class Usage {
public:
  Usage(const Survey &All, llvm::ArrayRef<Use> Uses, uint32_t Counter,
        NamedPair Names);

  /// Whether an index is made from the counter alone.
  bool isRelated() const { return Follows; }
  /// A terminator, a sentinel, or more than one element for each that is
  /// counted. No grade but Declared stands against that.
  bool holdsMore() const { return HoldsMore; }
  /// Fence posts, a 1-based array, or a last index. These outweigh only use.
  bool suggestsMore() const;
  bool staysBelow() const { return Below; }
  /// A touch that may come to `p[n]`.
  const Use *overshoot() const { return Overshoot; }
  const Use *append() const { return Append; }
  const Use *assertion() const { return Assertion; }
  /// An index is made from something else.
  bool hasForeignIndex() const { return HasForeign; }
  /// A loop from 0 goes up to something else.
  bool hasForeignSweep() const { return HasForeignSweep; }
  /// An index has no bound in sight, and belongs to no search or sort.
  bool hasLooseIndex() const { return HasLoose; }
  CountName name() const { return Name; }
  const NamedPair &names() const { return Names; }

  /// A count with no evidence yet.
  Count bare() const { return {.Counter = Counter, .FewestElements = Fewest}; }
  /// Nothing if there is no evidence, or a sign against it.
  std::optional<Count> asUsed() const;

private:
  void add(const Use &Each);
  void addOvershoot(const Use &Each, const Against &Found);

  const Survey &All;
  uint32_t Counter;
  NamedPair Names;
  CountName Name;
  const Use *Follows = nullptr;
  const Use *Below = nullptr;
  const Use *Append = nullptr;
  const Use *Assertion = nullptr;
  const Use *Overshoot = nullptr;
  Int Fewest = 0;
  bool HoldsMore = false;
  bool HasForeign = false;
  bool HasForeignSweep = false;
  bool HasLoose = false;
  bool IsWritten = false;
  bool TouchesFirst = false;
  /// Of the indexes that vary.
  bool StartsAtZero = false;
  bool StartsLater = false;
  // Of the touches that may come to `p[n]`.
  bool AreAllNarrowed = true;
  bool HasNeighbour = false;
  bool HasPlainWrite = false;
  bool GoesFurther = false;
  bool IsRepeated = false;
};

/// The integers that some index rests on.
llvm::SmallVector<uint32_t> countersIn(llvm::ArrayRef<Use> Uses);

} // namespace vintv::intervals::counts
