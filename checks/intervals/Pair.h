// A candidate interval, and the questions that a transition summary answers
// about it.
#pragma once

#include "intervals/Scope.h"
#include "intervals/TransitionSummary.h"

namespace vintv::intervals {

enum class PairForm : uint8_t {
  TwoEnds,
  StartAndCount,
  CountAlone,
  /// One index, which runs up to a size or some other fixed limit.
  IndexAlone,
};

class Pair {
public:
  /// \param Low,High Index the ends. One of them may be None.
  Pair(const TransitionSummary &Seen,
       const TransitionSummary::Repetition &Steps, PairForm Form, uint32_t Low,
       uint32_t High, const Linear &Limit = {});

  const TransitionSummary *Seen;
  const TransitionSummary::Repetition *Steps;
  PairForm Form;
  uint32_t LowEnd;
  uint32_t HighEnd;
  /// For a start and a count, High is their sum.
  Linear Low;
  Linear High;

  /// How far a move takes each end up. Empty where that is not known.
  struct Shift {
    std::optional<Linear> Low;
    std::optional<Linear> High;
    bool isNone() const { return Low == Linear() && High == Linear(); }
  };
  Shift shiftOf(const TransitionSummary::Move &Step) const;
  /// Whether the move provably gives a part of a wide interval.
  bool narrows(const TransitionSummary::Move &Step) const;
  /// Whether the move takes an end outward by a constant.
  bool widens(const TransitionSummary::Move &Step) const;
  /// The conditions under which `High - Low` lies between the two.
  llvm::SmallVector<Linear, 3> width(Int Least,
                                     std::optional<Int> Most = {}) const;

  uint64_t origins() const;
  bool isOfPointers() const;
  bool isCounted() const {
    return Form == PairForm::StartAndCount || Form == PairForm::CountAlone;
  }
  /// The touched position, counted like the ends.
  Linear indexOf(const TransitionSummary::Touch &Use) const;
  /// Whether the touch is of a container, at a place that follows the ends.
  bool isPositional(const TransitionSummary::Touch &Use) const;
  bool hasPositionalTouch() const;
};

struct FoundPair {
  Pair Ends;
  /// No rival reading of the code would give other ends.
  bool IsCertain = true;
};

/// Whether one of the pairs has this end.
bool isTaken(llvm::ArrayRef<FoundPair> Found, uint32_t End);

/// Whether the sum is no lower than a small constant, under the conditions.
bool isBounded(const TransitionSummary::Knowledge &Least, const Linear &Sum,
               llvm::ArrayRef<Linear> Conditions);
bool canHappen(const TransitionSummary::Knowledge &Least,
               llvm::ArrayRef<Linear> Conditions);

} // namespace vintv::intervals
