// The search for the pairs that one function recurses on.
#pragma once

#include "intervals/FindPairs.h"

namespace vintv {

/// How surely two ends belong together.
enum class Link : uint8_t { Absent, Indirect, Guard, Midpoint };

struct RatedPair {
  Pair Ends;
  Link Strength = Link::Absent;
  int Narrowing = 0;
  int Widening = 0;
};

class PairFinder {
public:
  PairFinder(const Survey &Seen, bool WalksStructure)
      : Seen(Seen), Steps(Seen.Calls), WalksStructure(WalksStructure),
        Count(static_cast<uint32_t>(Steps.Ends.size())) {}

  std::vector<FoundPair> find();

private:
  uint64_t bitOf(uint32_t End) const {
    return Seen.OriginsOf(Steps.Ends[End].Now);
  }
  bool moves(uint32_t End) const;
  bool movesBy(uint32_t End, int Sign) const;
  bool isTestedAlone(uint32_t End) const;
  bool hasOwnLimit(uint32_t End, uint32_t Partner) const;
  bool isTaken(uint32_t End) const;
  bool isIndexedBy(uint64_t Bits) const;

  // TwoEndedPairs.cpp
  bool isCertain(const RatedPair &Each) const;
  Link linkOf(const Pair &Ends) const;
  bool takesDifference(const Pair &Ends) const;
  bool isCutAtUnknownPlace(const Pair &Ends) const;
  bool isPlausible(const RatedPair &Each) const;
  void addTwoEnded();
  void addFollower();

  // CountedPairs.cpp
  bool isCoordinate(const Pair &Lone) const;
  void addMovingStarts();
  void addCounted();
  void addLoneIndexes();

  const Survey &Seen;
  const Survey::Repetition &Steps;
  bool WalksStructure;
  uint32_t Count;
  std::vector<FoundPair> Found;
};

RatedPair rate(Pair Ends);
/// Tells which of two ends is the low one.
RatedPair orient(const Survey &Seen, const Survey::Repetition &Steps,
                 uint32_t One, uint32_t Other);

} // namespace vintv
