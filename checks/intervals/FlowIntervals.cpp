#include "intervals/FlowIntervals.h"

#include "intervals/rules/Cursors.h"
#include "intervals/rules/Narrowings.h"
#include "intervals/rules/Reach.h"
#include "intervals/rules/Worklists.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;

static bool shareEnd(const FlowPair &One, const FlowPair &Other) {
  auto IsEndOfOther = [&](Variable End) {
    return End == Other.namedLow() || End == Other.namedHigh();
  };
  return IsEndOfOther(One.namedLow()) || IsEndOfOther(One.namedHigh());
}

/// Leaves out each pair that has an end of a surer one.
static std::vector<FlowPair> disjoint(llvm::ArrayRef<FlowPair> All) {
  std::vector<FlowPair> Chosen;
  for (const FlowPair &Each : All)
    if (llvm::none_of(Chosen, [&](const FlowPair &Surer) {
          return shareEnd(Each, Surer);
        }))
      Chosen.push_back(Each);
  return Chosen;
}

std::vector<FlowPair> findCallPairs(const Recurrences &Flow) {
  std::vector<FlowPair> All = findNarrowedByCalls(Flow, Flow.Whole);
  for (const Region &Loop : Flow.RecursiveLoops)
    llvm::append_range(All, findNarrowedByCalls(Flow, Loop));
  return disjoint(All);
}

/// Whether one loop is the other, or lies within it.
static bool isWithin(const Region &Inner, const Region &Outer) {
  return Outer.Head <= Inner.Head && Inner.Last <= Outer.Last;
}

std::vector<FlowPair> findLoopPairs(const Recurrences &Flow) {
  std::vector<FlowPair> All;
  for (const Region &Loop : llvm::make_second_range(Flow.Loops)) {
    if (std::optional<FlowPair> Ends = findWorklistPair(Flow.Names, Loop))
      All.push_back(*Ends);
    llvm::append_range(All, findNarrowedByLaps(Flow, Loop));
  }
  size_t Narrowed = All.size();
  // Within a loop that narrows a pair, a cursor only does a part of its work.
  for (const FlowPair &Each : findCursorPairs(Flow))
    if (llvm::none_of(llvm::ArrayRef(All).take_front(Narrowed),
                      [&](const FlowPair &Outer) {
                        return isWithin(*Each.Where, *Outer.Where);
                      }))
      All.push_back(Each);
  std::vector<FlowPair> Chosen = disjoint(All);
  std::ranges::stable_sort(Chosen, {}, [](const FlowPair &Each) {
    return std::pair(Each.Where->Head, Each.namedLow());
  });
  return Chosen;
}

Shape shapeOf(const FlowPair &Ends) {
  if ((Ends.motions() & (Scale | Wrap | Stray)) != 0)
    return Shape::Other;
  if (Ends.bothMove())
    return (Ends.motions() & Cut) != 0 ? Shape::Split : Shape::TwoEnded;
  return Ends.OfLow == Still ? Shape::Vintv : Shape::Vintv2;
}

/// Whether a loop takes part in narrowing the pair.
static bool helpsToNarrow(const Region &Loop, const FlowPair &Ends) {
  auto IsCarried = [&](Variable End) {
    return Loop.moves(End) &&
           llvm::any_of(Loop.next(End), [&](const Affine &Next) {
             return Next != Affine::of(End) && Loop.follows(Next, End);
           });
  };
  if (isWithin(*Ends.Where, Loop) &&
      (IsCarried(Ends.Low) || IsCarried(Ends.High) ||
       (Ends.isCounter() && Ends.bothMove())))
    return true;
  if (!Ends.IsCounted && !Ends.isCounter() &&
      (FlowPair::of(Loop, Ends.Low, Ends.High).motions() & Stray) != 0 &&
      FlowPair{&Loop, Ends.Low, Ends.High}.guards().empty())
    return false;
  auto IsEnd = [&](const Affine::Term &Each) {
    return Each.Name == Ends.From || Each.Name == Ends.To ||
           ((Each.Name == Ends.Low || Each.Name == Ends.High) &&
            Loop.moves(Each.Name));
  };
  return llvm::any_of(Loop.Guards, [&](const Region::Guard &Each) {
    return llvm::any_of(Each.Room.Terms, IsEnd);
  });
}

std::vector<uint32_t> loopsOf(const Recurrences &Flow, const FlowPair &Ends) {
  std::vector<uint32_t> Heads;
  for (const auto &[Head, Loop] : Flow.Loops)
    if (Head == Ends.Where->Head || helpsToNarrow(Loop, Ends))
      Heads.push_back(Head);
  return Heads;
}

/// The containers, as a caller sees them, whose index is the counter.
static std::vector<ir::Place> containersOf(const Variables &Names,
                                           const FlowPair &Ends) {
  if (Names.isPointer(Ends.From))
    return {Names.quantityOf(Ends.From).Where};
  std::vector<ir::Place> Found;
  for (const Region::Use &Each : Ends.Where->Uses) {
    const ir::Place &Where = Each.Container;
    Affine Rest = Each.Position - Affine::of(Ends.cursor());
    if (Variable Base = Names.find({Where}); Base != None)
      Rest = Rest.without(Base);
    if (Each.isAccess() && Rest.isConstant() &&
        (Where.IsGlobal || Where.Root < Names.Owner.Parameters.size()) &&
        !llvm::is_contained(Found, Where))
      Found.push_back(Where);
  }
  return Found;
}

static void setCounterEnds(const Variables &Names, const FlowPair &Ends,
                           Interval &Made) {
  auto FormOf = [&](Variable End) {
    return ir::Form::of(
        {Names.quantityOf(End).Where,
         Names.isPointer(End) ? ir::Measure::Offset : ir::Measure::Value});
  };
  Made.LowParameter = Names.quantityOf(Ends.From).Where.Root;
  Made.HighParameter = Names.quantityOf(Ends.To).Where.Root;
  Made.First = FormOf(Ends.From);
  Made.Last =
      FormOf(Ends.To).plus(Int(Made.Ends == Convention::Closed ? 0 : -1));
  if (Ends.IsCounted)
    Made.Last = Made.Last.plus(Made.First);
  if (Names.isPointer(Ends.From))
    Made.Last = Made.Last.plus(std::exchange(Made.First, {}), -1);
  Made.Containers = containersOf(Names, Ends);
}

Interval describeFlowPair(const Recurrences &Flow, const FlowPair &Ends) {
  const Variables &Names = Flow.Names;
  Interval Made{.LowName = Names.nameOf(Ends.namedLow()),
                .HighName = Names.nameOf(Ends.namedHigh()),
                .Kind = shapeOf(Ends),
                .Ends = conventionOf(Ends),
                .IsLocal = !Ends.isCounter(),
                .IsCounter = Ends.isCounter()};
  if (Ends.Where->isLoop())
    Made.LoopHeads = loopsOf(Flow, Ends);
  for (Variable End : {Ends.Low, Ends.High})
    llvm::append_range(Made.LoopVariables, Names.holdersOf(End));
  if (Ends.isCounter())
    setCounterEnds(Names, Ends, Made);
  return Made;
}

} // namespace vintv::intervals
