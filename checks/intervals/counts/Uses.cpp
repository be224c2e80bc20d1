#include "intervals/counts/Uses.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace vintv::intervals::counts {

using ir::None;

const Against *Use::against(uint32_t Counter) const {
  const Against *Found = llvm::find_if(
      Counters, [&](const Against &Each) { return Each.Counter == Counter; });
  return Found == Counters.end() ? nullptr : Found;
}

static llvm::SmallVector<Linear, 1> indexesOf(llvm::ArrayRef<Linear> Offsets,
                                              Int Shift, int64_t Width) {
  llvm::SmallVector<Linear, 1> Indexes;
  for (const Linear &Each : Offsets)
    if (std::optional<Linear> Index = dividedBy(Each + Shift, Width))
      Indexes.push_back(std::move(*Index));
  return Indexes;
}

/// Gives the bound by constants, and adds one for each counter on the way.
static Bound
boundByEach(BoundQuery Query, llvm::ArrayRef<Linear> Indexes, GuardId Guards,
            llvm::SmallVectorImpl<std::pair<uint32_t, Bound>> &Found) {
  llvm::SmallSetVector<uint32_t, 4> Met;
  const auto Noting = [&](AtomId Id) {
    if (const uint32_t Counter = Query.CounterOf(Id); Counter != None)
      Met.insert(Counter);
    return None;
  };
  const Bound Alone =
      boundOf({Query.Facts, Noting, None, Query.Way}, Indexes, Guards);
  for (const uint32_t Counter : Met) {
    Query.Counter = Counter;
    Found.emplace_back(Counter, boundOf(Query, Indexes, Guards));
  }
  return Alone;
}

static bool startsBefore(const FunctionFacts &Facts, const Linear &First) {
  const AtomId Cursor = soleAtomOf(First);
  if (Cursor == None || Facts.Atoms[Cursor].Kind != AtomKind::Loop)
    return First.isConstant();
  const std::vector<GuardedValue> &Values = Facts.Atoms[Cursor].Inputs;
  const Linear &Start = Values.front().Number;
  return Start.isConstant() && Start.Constant + First.Constant < 0 &&
         soleAtomOf(Values.back().Number) == Cursor;
}

Use measure(const FunctionFacts &Facts, ir::FunctionId Owner, const Touch &Made,
            int64_t Width, CounterNames CounterOf) {
  Use Found{Owner, &Made, indexesOf(Made.Ends, -1, Width)};
  llvm::SmallVector<std::pair<uint32_t, Bound>, 2> Highs;
  Found.Alone =
      boundByEach({Facts, CounterOf}, Found.Lasts, Made.Guards, Highs);
  Found.Alone.IsLoose |= Made.IsLoose;
  for (auto &[Counter, High] : Highs) {
    High.IsLoose |= Made.IsLoose;
    const AtomId Sole = soleAtomOf(Found.Lasts[0]);
    Found.Counters.push_back({Counter, High,
                              Found.isOwn() && !Made.IsRange && Sole != None &&
                                  CounterOf(Sole) == Counter});
  }
  const auto Firsts = indexesOf(Made.Starts, 0, Width);
  Found.Lowest =
      boundOf({Facts, CounterOf, None, Direction::Down}, Firsts, Made.Guards)
          .Fixed;
  Found.StartsBefore = Found.Lowest && *Found.Lowest < 0 && Found.isOwn() &&
                       startsBefore(Facts, Firsts[0]);
  return Found;
}

llvm::SmallVector<std::pair<uint32_t, Bound>, 1>
measureStart(const FunctionFacts &Facts, const Touch &Made, int64_t Width,
             CounterNames CounterOf) {
  llvm::SmallVector<std::pair<uint32_t, Bound>, 1> Lows;
  boundByEach({Facts, CounterOf, None, Direction::Down},
              indexesOf(Made.Starts, 0, Width), Made.Guards, Lows);
  return Lows;
}

} // namespace vintv::intervals::counts
