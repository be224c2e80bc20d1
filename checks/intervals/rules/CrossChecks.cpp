#include "intervals/rules/CrossChecks.h"

#include "intervals/EndUsage.h"
#include "intervals/FlowIntervals.h"
#include "intervals/RatedPair.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;

namespace {

/// The ends of a pair as variables. One that it lacks is None.
struct EndVariables {
  Variable Low = None;
  Variable High = None;

  bool has(Variable Which) const { return Which == Low || Which == High; }
};

} // namespace

/// A number in an object with a state of its own is no moving end:
///
///   pool.remaining -= sizeof(Node);   build(pool, low, mid);
static bool isPartOfState(const Variables &Names, const Pair &Ends) {
  return llvm::any_of(std::array{Ends.LowEnd, Ends.HighEnd}, [&](uint32_t End) {
    return End != None && EndUsage(*Ends.Seen).moves(End) &&
           !Names.isPassed({Ends.Steps->Ends[End].OnEntry->Where});
  });
}

/// Nor is a field a high end if only callees test it:
///
///   out->push(point);   // which tests `size == room`
static bool isLimitOfCallee(const Recurrences &Flow, const Pair &Rated,
                            const EndVariables &Ends) {
  return Rated.HighEnd != None &&
         Rated.Steps->Ends[Rated.HighEnd].OnEntry->Where.Steps.size() > 1 &&
         llvm::none_of(Flow.Whole.Tests, [&](const Affine &Test) {
           return Ends.High != None && Flow.Whole.follows(Test, Ends.High);
         });
}

/// An end is cut together with another partner:
///
///   if (n <= leaf) return;   ... build(a, cut, leaf); build(a + cut, n - cut,
///   leaf);
static bool hasBetterPartner(llvm::ArrayRef<FlowPair> Shown,
                             const EndVariables &Ends, const Pair &Rated) {
  return llvm::any_of(Shown, [&](const FlowPair &Each) {
    return (Each.motions() & Cut) != 0 && Each.bothMove() &&
           Ends.has(Each.Low) != Ends.has(Each.High) &&
           Rated.Form != PairForm::StartAndCount;
  });
}

/// Beside a pair that is split, a cursor that each call hands on to the next is
/// the place for the output:
///
///   if (used >= room) return;   nodes[used++] = ...;   build(low, mid, used,
///   room);
static bool isOutputCursor(const Recurrences &Flow,
                           llvm::ArrayRef<FlowPair> Shown,
                           const EndVariables &Ends) {
  auto IsOtherSplit = [&](const FlowPair &Each) {
    return (Each.motions() & Cut) != 0 && !Ends.has(Each.Low) &&
           !Ends.has(Each.High);
  };
  return Ends.Low != None && Ends.High != None &&
         !Flow.Whole.moves(Ends.High) && llvm::any_of(Shown, IsOtherSplit);
}

/// A number that picks no element, in a recursion that follows links, is a
/// depth:
///
///   if (depth > most) return;   visit(node->left, depth + 1, most);
static bool countsDepth(const Recurrences &Flow, const Pair &Rated,
                        const EndVariables &Ends) {
  const Region &Whole = Flow.Whole;
  auto FollowsLink = [&](Variable Which) {
    return Which < Flow.Names.Owner.Parameters.size() &&
           Flow.Names.isPointer(Which) && !Ends.has(Which) &&
           llvm::any_of(
               Whole.next(Which),
               [&](const Affine &Next) {
                 return !Next.isConstant() && Next.factorOf(Which) == 0;
               });
  };
  return Ends.Low != None && Ends.High != None &&
         !FlowPair::of(Whole, Ends.Low, Ends.High).bothMove() &&
         !Rated.hasPositionalTouch() &&
         llvm::any_of(Whole.moving(), FollowsLink);
}

/// No call is shown to narrow the pair, so the summary has guessed the order of
/// its ends, and a loop has them the other way round:
///
///   for (k = low; k < high; k += walk(k, high))
static bool isBackward(const Recurrences &Flow, const Pair &Rated,
                       const EndVariables &Ends) {
  return Rated.Form == PairForm::TwoEnds &&
         llvm::any_of(findLoopPairs(Flow), [&](const FlowPair &Each) {
           return Each.isCounter() && Each.From == Ends.High &&
                  Each.To == Ends.Low;
         });
}

/// The ends of a ring are in no order, so they are not those of an interval
/// that a caller could be held to:
///
///   head == tail ? 0 : v[head] + ring(v, (head + 1) % v.size(), tail)
static bool isRing(llvm::ArrayRef<FlowPair> Shown, const EndVariables &Ends) {
  return llvm::any_of(Shown, [&](const FlowPair &Each) {
    return (Each.OfLow & Wrap) != 0 && Ends.has(Each.Low);
  });
}

/// An index that each call takes from elsewhere is a link, however it is
/// checked:
///
///   if (node >= count) return;   visit(children[node], count);
static bool followsLinks(const Recurrences &Flow, const Pair &Rated,
                         const EndVariables &Ends) {
  const Region &Whole = Flow.Whole;
  if (Ends.Low == None || Whole.Moves.empty() || rate(Rated).Narrowing > 0 ||
      (Ends.High != None && Flow.Names.isRegister(Ends.High) &&
       Whole.moves(Ends.High)))
    return false;
  return llvm::none_of(Whole.next(Ends.Low), [&](const Affine &Next) {
    return llvm::all_of(Next.Terms,
                        [&](const Affine::Term &Each) {
                          return Whole.isVariable(Each.Name);
                        }) ||
           Whole.follows(Next, Ends.Low) || Whole.follows(Next, Ends.High);
  });
}

bool isContradicted(const Recurrences &Flow, llvm::ArrayRef<FlowPair> Shown,
                    const Pair &Ends) {
  auto VariableOf = [&](uint32_t End) {
    return End == None
               ? None
               : Flow.Names.find({Ends.Steps->Ends[End].OnEntry->Where});
  };
  EndVariables Named{VariableOf(Ends.LowEnd), VariableOf(Ends.HighEnd)};
  return isPartOfState(Flow.Names, Ends) ||
         isLimitOfCallee(Flow, Ends, Named) ||
         hasBetterPartner(Shown, Named, Ends) ||
         isOutputCursor(Flow, Shown, Named) || isBackward(Flow, Ends, Named) ||
         isRing(Shown, Named) || followsLinks(Flow, Ends, Named) ||
         countsDepth(Flow, Ends, Named);
}

} // namespace vintv::intervals
