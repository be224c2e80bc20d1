#include "intervals/rules/Narrowings.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// Whether an end goes to a weighted mean of the two.
static bool cutsAtMean(const FlowPair &Ends) {
  auto IsMean = [&](const Affine &Next) {
    return Next.factorOf(Ends.Low) > 0 && Next.factorOf(Ends.High) > 0;
  };
  return llvm::any_of(Ends.Where->next(Ends.Low), IsMean) ||
         llvm::any_of(Ends.Where->next(Ends.High), IsMean);
}

/// An end goes to a midpoint, or each end goes to some probe between them:
///
///   while (low < high) { int at = guess(low, high); ... low = at + 1; ...
///   high = at; }
static bool bisects(const Variables &Names, const FlowPair &Ends) {
  if (!isOnly(Ends.motions(), Still | Step | Cut) ||
      (Ends.motions() & Cut) == 0)
    return false;
  if (cutsAtMean(Ends))
    return Ends.bothMove() || !Ends.guards().empty();
  // A callee that is given a struct may leave anything in its fields.
  return Ends.bothMove() && !Ends.guards().empty() &&
         (Ends.gapAtCut() ||
          (Names.isRegister(Ends.Low) && Names.isRegister(Ends.High) &&
           Ends.Where->isUsed(Ends.Low)));
}

/// Both ends step inward until they meet:
///
///   for (; low < high; ++low, --high) exchange(table, low, high);
static bool closesIn(const Variables &Names, const FlowPair &Ends) {
  Motions Allowed = Still | Step | (Names.isPointer(Ends.Low) ? Skip : 0);
  return isOnly(Ends.motions(), Allowed) && Ends.bothMove() &&
         Names.isOwn(Ends.Low) && Names.isOwn(Ends.High) &&
         !Ends.guards().empty();
}

/// The low end starts over at the end of its container, until it meets a high
/// end that is no copy of its start:
///
///   for (at = q->head; at != q->tail; at = (at + 1) % q->size) use(q->a[at]);
static bool goesRound(const Variables &, const FlowPair &Ends) {
  const Region &Where = *Ends.Where;
  Affine Apart =
      Where.Arrival.next(Ends.Low)[0] - Where.Arrival.next(Ends.High)[0];
  return (Ends.OfLow & Wrap) != 0 && isOnly(Ends.OfLow, Wrap | Step | Still) &&
         Ends.OfHigh == Still &&
         !llvm::all_of(Where.next(Ends.Low),
                       std::mem_fn(&Affine::isConstant)) &&
         !Ends.guards().empty() && !Ends.isOrdered() &&
         Where.isAddedToIndex(Ends.Low) && !Apart.isConstant();
}

/// Whether two pointers start in one array.
static bool startTogether(const Recurrences &Flow, const FlowPair &Ends) {
  Affine Low = Ends.Where->Arrival.next(Ends.Low)[0];
  Affine High = Ends.Where->Arrival.next(Ends.High)[0];
  return llvm::any_of(Low.Terms, [&](const Affine::Term &Each) {
    return Flow.Whole.isVariable(Each.Name) &&
           Flow.Names.isPointer(Each.Name) &&
           High.factorOf(Each.Name) == Each.Factor;
  });
}

/// Two positions in one container step toward each other at one pace, and
/// something else says how often:
///
///   for (front = 0, rear = n - 1; front < n / 2; ++front, --rear)
///     swap(a[front], a[rear]);
static bool meetsUntested(const Recurrences &Flow, const FlowPair &Ends) {
  const Region &Loop = *Ends.Where;
  auto Sum = [&](const Region::Move &Lap) {
    return Lap.next(Ends.Low)[0] + Lap.next(Ends.High)[0];
  };
  if (Ends.OfLow != Step || Ends.OfHigh != Step ||
      Sum(Loop.Moves[0]) != Sum({}))
    return false;
  if (Flow.Names.isPointer(Ends.Low))
    return Loop.isUsed(Ends.Low) && Loop.isUsed(Ends.High) &&
           startTogether(Flow, Ends);
  auto IndexesAlone = [](const Region::Use &Each, Variable End,
                         Variable Other) {
    return Each.isAccess() && Each.Position.factorOf(End) > 0 &&
           Each.Position.factorOf(Other) == 0;
  };
  return llvm::any_of(Loop.Uses, [&](const Region::Use &One) {
    return IndexesAlone(One, Ends.Low, Ends.High) &&
           llvm::any_of(Loop.Uses, [&](const Region::Use &Other) {
             return IndexesAlone(Other, Ends.High, Ends.Low) &&
                    One.Container == Other.Container;
           });
  });
}

/// A count shrinks to a fraction, and its start may move up by a part of it, to
/// a place that is looked at:
///
///   while (n > 1) { half = n / 2; if (a[at + half] <= key) at += half;
///                   n -= half; }
static bool halvesCount(const Region &Loop, Variable Start, Variable Count) {
  auto IsFraction = [&](const Affine &Next) {
    return Next.factorOf(Count) > 0 && Next.factorOf(Count) < 1;
  };
  auto MovesUp = [&](const Affine &Next) {
    Affine Change = Loop.unscaled(Next) - Affine::of(Start);
    return Change.factorOf(Start) == 0 && Change.direction() > 0 &&
           Loop.follows(Change, Count);
  };
  return llvm::all_of(Loop.next(Count), IsFraction) &&
         llvm::any_of(Loop.next(Start), MovesUp) &&
         llvm::any_of(Loop.Uses, [&](const Region::Use &Each) {
           return Loop.follows(Each.Position, Start) &&
                  Loop.follows(Each.Position, Count);
         });
}

/// Whether the start moves by some amount that the count loses, so that the far
/// end stays.
static bool keepsFarEnd(const Region &Where, const Region::Move &Taken,
                        Variable Start, Variable Count) {
  Affine End = Affine::of(Start) + Affine::of(Count);
  for (const Affine &NewStart : Taken.next(Start)) {
    Affine Moved = Where.unscaled(NewStart) - Affine::of(Start);
    if (Moved.isConstant() || Moved.direction() < 0)
      continue;
    for (const Affine &NewCount : Taken.next(Count))
      if ((Where.unscaled(NewStart + NewCount) - End).isConstant())
        return true;
  }
  return false;
}

static bool isPosition(const Variables &Names, const Region &Where,
                       Variable Start) {
  return Names.isPointer(Start) || Where.isAddedToIndex(Start);
}

/// One move takes the part after a cut, and one a part before it:
///
///   sort(a, cut); sort(a + cut, n - cut);
static bool splitsCount(const Variables &Names, const Region &Where,
                        Variable Start, Variable Count) {
  auto TakesSuffix = [&](const Region::Move &Each) {
    return keepsFarEnd(Where, Each, Start, Count);
  };
  auto IsPrefix = [&](const Affine &Next) {
    return !Next.isConstant() && Next.factorOf(Count) < 1;
  };
  return isPosition(Names, Where, Start) &&
         llvm::any_of(Where.Moves, TakesSuffix) &&
         llvm::any_of(Where.next(Count), IsPrefix);
}

/// Adds the pairs of a start and a count for which the rule holds.
static void
addCounted(const Variables &Names, const Region &Where,
           llvm::ArrayRef<Variable> Moving,
           llvm::function_ref<bool(Variable Start, Variable Count)> Holds,
           std::vector<FlowPair> &Found) {
  for (Variable Count : Moving)
    for (Variable Start : Moving)
      if (Start != Count && !Names.isPointer(Count) && Names.isOwn(Start) &&
          Names.isOwn(Count) && Holds(Start, Count))
        Found.push_back(FlowPair::counted(Where, Start, Count));
}

/// The named variables that a move changes, and that the next one may read.
static std::vector<Variable> movingEnds(const Variables &Names,
                                        const Region &Where) {
  std::vector<Variable> Moving = Where.moving();
  llvm::erase_if(Moving, [&](Variable Each) {
    return !Names.mayBeEnd(Each) ||
           (Names.isRegister(Each) && Names.definitionOf(Each));
  });
  Moving.resize(std::min(Moving.size(), budget::MostMovingVariables));
  return Moving;
}

std::vector<FlowPair> findNarrowedByLaps(const Recurrences &Flow,
                                         const Region &Loop) {
  const Variables &Names = Flow.Names;
  std::vector<FlowPair> Compared = comparedPairs(Names, Loop);
  std::vector<FlowPair> Found;
  for (auto *Rule : {bisects, closesIn, goesRound})
    for (const FlowPair &Each : Compared)
      if (Rule(Names, Each))
        Found.push_back(Each);
  std::vector<Variable> Moving = movingEnds(Names, Loop);
  addCounted(
      Names, Loop, Moving,
      [&](Variable Start, Variable Count) {
        return halvesCount(Loop, Start, Count) ||
               splitsCount(Names, Loop, Start, Count);
      },
      Found);
  for (Variable Low : Moving)
    for (Variable High : Moving)
      if (mayBeEnds(Names, Low, High))
        if (FlowPair Ends = FlowPair::of(Loop, Low, High);
            meetsUntested(Flow, Ends))
          Found.push_back(Ends);
  return Found;
}

/// One call keeps the low end and one the high end, and they part at one cut,
/// wherever that comes from. Limits on values do so too, but they are neither
/// tested against each other nor give the cut.
///
///   choose(low, high, &cut); build(low, cut); build(cut, high);
static bool partsAtCut(const FlowPair &Ends) {
  const Region &Where = *Ends.Where;
  auto Keeps = [&](Variable Kept, Variable Moved, int Inward) {
    return llvm::any_of(Where.Moves, [&](const Region::Move &Each) {
      return Each.next(Moved) != Values{Affine::of(Moved)} &&
             llvm::any_of(Each.next(Kept), [&](const Affine &Next) {
               return isOnly(motionOf(Where, Next, Kept, Moved, Inward),
                             Still | Step);
             });
    });
  };
  auto ComesFromBoth = [&](const Affine &Next) {
    return Where.follows(Next, Ends.Low) && Where.follows(Next, Ends.High);
  };
  return isOnly(Ends.motions(), Still | Step | Cut) && Ends.gapAtCut() &&
         Keeps(Ends.Low, Ends.High, 1) && Keeps(Ends.High, Ends.Low, -1) &&
         (Ends.isTested() || llvm::any_of(Where.next(Ends.Low), ComesFromBoth));
}

/// A guarded pair that only steps inward, over some container:
///
///   if (low > high) return; print(out, v[low]); walk(out, v, low + 1, high);
static bool stepsOverElements(const FlowPair &Ends) {
  return isOnly(Ends.motions(), Still | Step) && !Ends.guards().empty() &&
         Ends.Where->isIndex(Ends.cursor());
}

/// A pointer steps up as a guarded count steps down, whatever the stride:
///
///   if (n == 0) return;   visit(base);   walk(base + size, n - 1, size);
static bool stepsOverCount(const Variables &Names, const Region &Where,
                           Variable Start, Variable Count) {
  auto Steps = [&](Variable End, int Inward) {
    return llvm::all_of(Where.next(End), [&](const Affine &Next) {
      return (Next - Affine::of(End)).direction() == Inward &&
             Next.factorOf(End) == 1;
    });
  };
  return !Where.isLoop() && Names.isPointer(Start) && Steps(Start, 1) &&
         Steps(Count, -1) && Where.isUsed(Start) &&
         llvm::any_of(Where.Guards, [&](const Region::Guard &Each) {
           return Each.Room.soleAtom() == Count;
         });
}

std::vector<FlowPair> findNarrowedByCalls(const Recurrences &Flow,
                                          const Region &Where) {
  const Variables &Names = Flow.Names;
  std::vector<Variable> Moving = movingEnds(Names, Where);
  llvm::erase_if(Moving, [&](Variable Each) { return !Names.isPassed(Each); });
  std::vector<FlowPair> Found;
  for (Variable Other : Moving)
    for (Variable One : Moving)
      if (One < Other && mayBeEnds(Names, One, Other))
        if (FlowPair Ends = orient(Where, One, Other); partsAtCut(Ends))
          Found.push_back(Ends);
  addCounted(
      Names, Where, Moving,
      [&](Variable Start, Variable Count) {
        return splitsCount(Names, Where, Start, Count);
      },
      Found);
  for (const FlowPair &Ends : comparedPairs(Names, Where))
    if (Names.isPassed(Ends.Low) && Names.isPassed(Ends.High) &&
        (bisects(Names, Ends) || goesRound(Names, Ends) ||
         (!Where.isLoop() && stepsOverElements(Ends))))
      Found.push_back(Ends);
  size_t Surer = Found.size();
  addCounted(
      Names, Where, Moving,
      [&](Variable Start, Variable Count) {
        return stepsOverCount(Names, Where, Start, Count);
      },
      Found);
  for (FlowPair &Each : llvm::drop_begin(Found, Surer))
    Each = FlowPair::counted(Where, Each.Low, Each.High, Step, Still);
  return Found;
}

} // namespace vintv::intervals
