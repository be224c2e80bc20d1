#include "shape/FindPairs.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv {

using ir::None;

namespace {

/// How surely two ends belong together.
enum class Link : uint8_t { Absent, Indirect, Guard, Midpoint };

struct Candidate {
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
  bool isCoordinate(const Pair &Lone) const;
  bool isCertain(const Candidate &Each) const;
  bool isTaken(uint32_t End) const;
  Link linkOf(const Pair &Ends) const;
  bool takesDifference(const Pair &Ends) const;
  bool isIndexedBy(uint64_t Bits) const;
  bool isCutAtUnknownPlace(const Pair &Ends) const;
  bool isPlausible(const Candidate &Each) const;
  void addTwoEnded();
  void addMovingStarts();
  void addCounted();
  void addFollower();
  void addLoneIndexes();

  const Survey &Seen;
  const Survey::Repetition &Steps;
  bool WalksStructure;
  uint32_t Count;
  std::vector<FoundPair> Found;
};

} // namespace

static Candidate rate(Pair Ends) {
  Candidate Rated{std::move(Ends)};
  for (const Survey::Move &Step : Rated.Ends.Steps->Moves) {
    Rated.Narrowing += Rated.Ends.narrows(Step) ? 1 : 0;
    Rated.Widening += Rated.Ends.widens(Step) ? 1 : 0;
  }
  return Rated;
}

/// Tells which of two ends is the low one.
static Candidate orient(const Survey &Seen, const Survey::Repetition &Steps,
                        uint32_t One, uint32_t Other) {
  auto Merit = [&](const Candidate &Way) {
    int Reached = 0;
    int Progress = 0;
    for (const Survey::Move &Step : Steps.Moves) {
      Reached += canHappen(Step.Least, Way.Ends.width(3)) ? 1 : 0;
      if (Pair::Shift Moved = Way.Ends.shiftOf(Step); Moved.Low && Moved.High)
        Progress += Step.Least(*Moved.Low - *Moved.High, Way.Ends.width(1)) > 0;
    }
    return std::tuple(Reached > 0, Way.Narrowing - Way.Widening, Progress);
  };
  Candidate Forward = rate(Pair(Seen, Steps, PairForm::TwoEnds, One, Other));
  Candidate Backward = rate(Pair(Seen, Steps, PairForm::TwoEnds, Other, One));
  return Merit(Backward) > Merit(Forward) ? Backward : Forward;
}

bool PairFinder::moves(uint32_t End) const {
  return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    return Step.Next[End] != Steps.Ends[End].Now;
  });
}

/// Whether some move adds a constant of that sign.
bool PairFinder::movesBy(uint32_t End, int Sign) const {
  return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    Linear Change = Step.Next[End].value_or(Linear()) - Steps.Ends[End].Now;
    return Change.isConstant() && Change.Constant * Sign > 0;
  });
}

bool PairFinder::isTestedAlone(uint32_t End) const {
  return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
    return Seen.OriginsOf(Test) == bitOf(End);
  });
}

/// Whether something other than its partner stops the end.
bool PairFinder::hasOwnLimit(uint32_t End, uint32_t Partner) const {
  return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
    return Test.factorOf(Steps.Ends[End].Now.Terms[0].Name) != 0 &&
           (Seen.OriginsOf(Test) & bitOf(Partner)) == 0;
  });
}

/// Whether the index only picks a row, as another index moves too.
bool PairFinder::isCoordinate(const Pair &Lone) const {
  return llvm::count_if(llvm::seq(Count),
                        [&](uint32_t End) { return moves(End); }) > 1 &&
         llvm::none_of(Seen.Touches, [&](const Survey::Touch &Use) {
           return Lone.isPositional(Use) &&
                  !Seen.Containers[Use.Container].HasRows;
         });
}

/// Whether leaving the interval could not be what the author means.
bool PairFinder::isCertain(const Candidate &Each) const {
  const Pair &Ends = Each.Ends;
  // What is tested by itself, and never against the other end, may be a count.
  if (isTestedAlone(Ends.HighEnd) &&
      llvm::none_of(Seen.Tests, [&](const Linear &Test) {
        return (Test - Ends.High + Ends.Low).isConstant() ||
               (Test + Ends.High - Ends.Low).isConstant();
      }))
    return false;
  if (Each.Strength == Link::Midpoint)
    return true;
  bool MovesByOthers = llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    return llvm::any_of(
        std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
          // A constant is where a ring starts over.
          const std::optional<Linear> &Next = Step.Next[End];
          return Next && (Next->isConstant() ||
                          (Seen.OriginsOf(*Next) & ~Ends.origins()) != 0);
        });
  });
  if (static_cast<size_t>(Each.Narrowing) == Steps.Moves.size())
    return true;
  return Each.Strength == Link::Guard && !MovesByOthers && Each.Widening == 0 &&
         (Each.Narrowing > 0 || Steps.Moves.size() > 1);
}

bool PairFinder::isTaken(uint32_t End) const {
  return llvm::any_of(Found, [&](const FoundPair &Each) {
    return Each.Ends.LowEnd == End || Each.Ends.HighEnd == End;
  });
}

Link PairFinder::linkOf(const Pair &Ends) const {
  uint64_t Both = Ends.origins();
  for (const Survey::Move &Step : Steps.Moves) {
    Pair::Shift Moved = Ends.shiftOf(Step);
    for (const auto &[Cut, Kept] :
         {std::pair(Ends.LowEnd, Moved.High), {Ends.HighEnd, Moved.Low}})
      if (const std::optional<Linear> &Next = Step.Next[Cut];
          Next && Kept == Linear() && Seen.OriginsOf(*Next) == Both &&
          Ends.narrows(Step))
        return Link::Midpoint;
  }
  Link Best = Link::Absent;
  for (const Linear &Test : Seen.Tests) {
    if (Seen.OriginsOf(Test) != Both)
      continue;
    int64_t Product = Test.factorOf(Ends.Low.Terms[0].Name) *
                      Test.factorOf(Ends.High.Terms[0].Name);
    if (Product <= 0)
      Best = std::max(Best, Product < 0 ? Link::Guard : Link::Indirect);
  }
  return Best;
}

/// A position is never the difference of two positions, as in Euclid's `gcd`.
bool PairFinder::takesDifference(const Pair &Ends) const {
  Linear Width = Ends.High - Ends.Low;
  return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
    return llvm::any_of(
        std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
          return Step.Next[End] == Width || Step.Next[End] == -Width;
        });
  });
}

bool PairFinder::isIndexedBy(uint64_t Bits) const {
  return llvm::any_of(Seen.Touches, [&](const Survey::Touch &Use) {
    return Use.Container != None && (Seen.OriginsOf(Use.Position) & Bits) != 0;
  });
}

/// As where a tree is built from its traversals, and a map gives the root's
/// place. Limits on values move in the same way, but index nothing.
bool PairFinder::isCutAtUnknownPlace(const Pair &Ends) const {
  auto Keeps = [&](uint32_t Kept, uint32_t Cut) {
    return llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
      return Step.Next[Kept] == Steps.Ends[Kept].Now &&
             (!Step.Next[Cut] || Seen.OriginsOf(*Step.Next[Cut]) == 0);
    });
  };
  return Keeps(Ends.LowEnd, Ends.HighEnd) && Keeps(Ends.HighEnd, Ends.LowEnd) &&
         llvm::any_of(Seen.Touches, [&](const Survey::Touch &Use) {
           return Use.Container != None &&
                  !(Use.Position - Seen.Containers[Use.Container].Base)
                       .isConstant();
         });
}

bool PairFinder::isPlausible(const Candidate &Each) const {
  const Pair &Ends = Each.Ends;
  bool IsIndexed = isIndexedBy(Ends.origins());
  if (Each.Strength == Link::Absent || (!IsIndexed && takesDifference(Ends)))
    return false;
  // What a position moves by is a stride, and no end.
  if (llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
        return Ends.shiftOf(Step).Low == Ends.High;
      }))
    return false;
  if (Each.Strength == Link::Midpoint)
    return true;
  // A coordinate goes both ways.
  for (uint32_t End : {Ends.LowEnd, Ends.HighEnd})
    if (movesBy(End, 1) && movesBy(End, -1) && Steps.Moves.size() > 2)
      return false;
  // An end that runs outward to a limit of its own is an index of its own.
  if ((movesBy(Ends.LowEnd, -1) && hasOwnLimit(Ends.LowEnd, Ends.HighEnd)) ||
      (movesBy(Ends.HighEnd, 1) && hasOwnLimit(Ends.HighEnd, Ends.LowEnd)))
    return false;
  if (Each.Narrowing > 0)
    return Each.Widening == 0 || IsIndexed;
  // What is left narrows in a way that cannot be shown, or is faulty.
  bool IsGuarded = Each.Strength == Link::Guard;
  if (IsGuarded && isCutAtUnknownPlace(Ends))
    return true;
  bool OthersMove = llvm::any_of(llvm::seq(Count), [&](uint32_t End) {
    return End != Ends.LowEnd && End != Ends.HighEnd && moves(End) &&
           isIndexedBy(bitOf(End));
  });
  if (!moves(Ends.LowEnd) && !moves(Ends.HighEnd))
    return !OthersMove && (IsIndexed || (IsGuarded && !WalksStructure));
  return (IsIndexed && (IsGuarded || Each.Widening == 0)) ||
         (IsGuarded &&
          static_cast<size_t>(Each.Widening) == Steps.Moves.size());
}

void PairFinder::addTwoEnded() {
  std::vector<Candidate> Candidates;
  for (uint32_t Other = 0; Other < Count; ++Other)
    for (uint32_t One = 0; One < Other; ++One) {
      const Survey::End &First = Steps.Ends[One];
      const Survey::End &Second = Steps.Ends[Other];
      uint64_t Both = bitOf(One) | bitOf(Other);
      auto Joins = [&](const std::optional<Linear> &Sum) {
        return Sum && Seen.OriginsOf(*Sum) == Both;
      };
      bool Meet = llvm::any_of(Seen.Tests, Joins) ||
                  llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
                    return llvm::any_of(Step.Next, Joins);
                  });
      if (!Meet || First.IsPointer != Second.IsPointer ||
          First.Container != Second.Container)
        continue;
      Candidate Each = orient(Seen, Steps, One, Other);
      Each.Strength = linkOf(Each.Ends);
      if (isPlausible(Each))
        Candidates.push_back(std::move(Each));
    }
  auto Rank = [](const Candidate &Each) {
    return std::tuple(Each.Strength, Each.Narrowing - Each.Widening,
                      ~Each.Ends.HighEnd, Each.Ends.LowEnd);
  };
  std::ranges::sort(Candidates, std::greater(), Rank);
  for (const Candidate &Each : Candidates) {
    const Pair &Ends = Each.Ends;
    // Two indexes may run up to one limit.
    bool SharesLimit = !moves(Ends.HighEnd) && Each.Narrowing > 0 &&
                       Each.Strength == Link::Guard &&
                       Ends.hasPositionalTouch();
    if (isTaken(Ends.LowEnd) || (isTaken(Ends.HighEnd) && !SharesLimit))
      continue;
    bool HasRival = llvm::any_of(Candidates, [&](const Candidate &Rival) {
      return &Rival != &Each && Rival.Strength >= Each.Strength &&
             (Rival.Ends.origins() & Ends.origins()) != 0;
    });
    Found.push_back({Ends, !HasRival && isCertain(Each)});
  }
}

/// A start that moves up as its count goes down.
void PairFinder::addMovingStarts() {
  for (uint32_t Length = 0; Length < Count; ++Length)
    for (uint32_t Start = 0; Start < Count; ++Start) {
      if (Start == Length || isTaken(Start) || isTaken(Length) ||
          Steps.Ends[Length].IsPointer || !moves(Start) ||
          !isTestedAlone(Length))
        continue;
      Pair Ends(Seen, Steps, PairForm::StartAndCount, Start, Length);
      bool AreCompared = llvm::any_of(Seen.Tests, [&](const Linear &Test) {
        Linear Width = Steps.Ends[Length].Now - Ends.Low;
        return (Test - Width).isConstant() || (Test + Width).isConstant();
      });
      bool StartMovesIn =
          llvm::any_of(Steps.Moves, [&](const Survey::Move &Step) {
            return Ends.shiftOf(Step).Low != Linear() && Ends.narrows(Step);
          });
      if (!AreCompared && StartMovesIn && rate(Ends).Widening == 0 &&
          !hasOwnLimit(Start, Length) && Ends.hasPositionalTouch())
        Found.push_back({Ends});
    }
}

void PairFinder::addCounted() {
  auto Shrinks = [](const Candidate &Each) {
    return Each.Narrowing > 0 && Each.Ends.hasPositionalTouch();
  };
  for (uint32_t Length = 0; Length < Count; ++Length) {
    if (Steps.Ends[Length].IsPointer || !moves(Length) ||
        !isTestedAlone(Length) || (movesBy(Length, 1) && movesBy(Length, -1)))
      continue;
    for (uint32_t Start = 0; Start < Count && !isTaken(Length); ++Start) {
      if (Start == Length || isTaken(Start))
        continue;
      Candidate Each =
          rate(Pair(Seen, Steps, PairForm::StartAndCount, Start, Length));
      bool AreAdded = llvm::any_of(Seen.Touches, [&](const Survey::Touch &Use) {
        Linear Index = Each.Ends.indexOf(Use);
        return !Steps.Ends[Start].IsPointer &&
               (Index - Each.Ends.High).isConstant();
      });
      if ((moves(Start) || AreAdded) && Shrinks(Each) &&
          (Each.Widening == 0 || Steps.Ends[Start].IsPointer) &&
          (AreAdded || !movesBy(Start, 1) || !hasOwnLimit(Start, Length)))
        Found.push_back({Each.Ends});
    }
    Candidate Each =
        rate(Pair(Seen, Steps, PairForm::CountAlone, None, Length));
    // With no other limit to run to, a count that only grows is a faulty one.
    bool RunsAway =
        static_cast<size_t>(Each.Widening) == Steps.Moves.size() &&
        llvm::all_of(Seen.Tests,
                     [&](const Linear &Test) {
                       return Seen.OriginsOf(Test) == bitOf(Length) &&
                              magnitude(Test.Constant) <= 2;
                     }) &&
        Each.Ends.hasPositionalTouch();
    if (!isTaken(Length) && (Shrinks(Each) || RunsAway) &&
        !isCoordinate(Each.Ends))
      Found.push_back({Each.Ends, /*IsCertain=*/!RunsAway});
  }
}

/// A pair that no guard tests, because it keeps in step with the others.
void PairFinder::addFollower() {
  for (uint32_t Low = 0; Low + 1 < Count; ++Low) {
    uint32_t High = Low + 1;
    if (isTaken(Low) || isTaken(High) || Steps.Ends[Low].IsPointer ||
        Steps.Ends[High].IsPointer)
      continue;
    uint32_t Idle = moves(Low) ? High : Low;
    bool IsUnused = !moves(Idle) && !isIndexedBy(bitOf(Idle)) &&
                    llvm::none_of(Seen.Tests, [&](const Linear &Test) {
                      return (Seen.OriginsOf(Test) & bitOf(Idle)) != 0;
                    });
    Candidate Each = orient(Seen, Steps, Low, High);
    if (IsUnused && Each.Narrowing > 0 && Each.Widening == 0 &&
        Each.Ends.hasPositionalTouch())
      Found.push_back({Each.Ends});
  }
}

void PairFinder::addLoneIndexes() {
  for (uint32_t End = 0; End < Count; ++End) {
    if (isTaken(End) || Steps.Ends[End].IsPointer || !moves(End) ||
        (movesBy(End, -1) && movesBy(End, 1)))
      continue;
    const Linear &Index = Steps.Ends[End].Now;
    for (const Linear &Test : Seen.Tests) {
      int64_t Factor = Test.factorOf(Index.Terms[0].Name);
      Linear Limit = Index - (Test * Factor);
      if (magnitude(Factor) != 1 || (Seen.OriginsOf(Limit) & bitOf(End)) != 0 ||
          (Limit.isConstant() && Limit.Constant < 2))
        continue;
      Candidate Each =
          rate(Pair(Seen, Steps, PairForm::IndexAlone, End, None, Limit));
      // With no other limit to run to, one that only falls is a faulty one.
      bool RunsAway =
          static_cast<size_t>(Each.Widening) == Steps.Moves.size() &&
          (Seen.OriginsOf(Limit) & Seen.SizeBits) != 0 && !isTestedAlone(End);
      if ((RunsAway || (Each.Narrowing > 0 && !movesBy(End, -1))) &&
          Each.Ends.hasPositionalTouch() && !isCoordinate(Each.Ends)) {
        Found.push_back({Each.Ends, /*IsCertain=*/false});
        break;
      }
    }
  }
}

std::vector<FoundPair> PairFinder::find() {
  addMovingStarts();
  addTwoEnded();
  if (Found.size() > 1)
    addFollower();
  if (Found.empty()) {
    addCounted();
    addLoneIndexes();
  }
  // A count that several indexes share is the length of none of their runs.
  for (FoundPair &Each : Found)
    if (Each.Ends.Form == PairForm::StartAndCount)
      Each.IsCertain &= llvm::count_if(llvm::seq(Count), [&](uint32_t End) {
                          return moves(End) && isIndexedBy(bitOf(End));
                        }) <= 2;
  std::ranges::sort(Found, {}, [](const FoundPair &Each) {
    return std::minmax({Each.Ends.LowEnd, Each.Ends.HighEnd});
  });
  return std::move(Found);
}

std::vector<FoundPair> findRecursivePairs(const Survey &Seen,
                                          bool WalksStructure) {
  if (Seen.Calls.Moves.empty())
    return {};
  return PairFinder(Seen, WalksStructure).find();
}

std::optional<Pair> findLoopPair(const Survey &Seen,
                                 const Survey::Repetition &Loop,
                                 ir::Register One, ir::Register Other) {
  auto First = std::ranges::find(Loop.Ends, One, &Survey::End::Holder);
  auto Second = std::ranges::find(Loop.Ends, Other, &Survey::End::Holder);
  if (First == Loop.Ends.end() || Second == Loop.Ends.end() ||
      First->IsPointer != Second->IsPointer)
    return std::nullopt;
  Candidate Each =
      orient(Seen, Loop, First - Loop.Ends.begin(), Second - Loop.Ends.begin());
  if (Each.Narrowing == 0 || Each.Widening > 0 ||
      !Each.Ends.hasPositionalTouch())
    return std::nullopt;
  return Each.Ends;
}

} // namespace vintv
