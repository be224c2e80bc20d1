#include "prove/Overreach.h"

#include "prove/Budgets.h"

namespace vintv::prove {

/// \pre The symbol is an input.
static const ir::Quantity &meaningOf(const InitialState &Begin, Symbol Name) {
  return std::ranges::find(Begin.SymbolicInputs, Name, &SymbolicInput::Name)
      ->Meaning.Terms[0]
      .first;
}

bool ordersExtents(const InitialState &Begin, const Linear &Condition) {
  return Condition.Constant < 0 && Condition.Terms.size() == 2 &&
         llvm::all_of(
             Condition.Terms,
             [&](const Linear::Term &Term) {
               return meaningOf(Begin, Term.Name).What == ir::Measure::Extent;
             });
}

bool misusesText(const InitialState &Begin, const Linear &Condition) {
  const ir::Quantity &One = meaningOf(Begin, Condition.Terms.front().Name);
  const ir::Quantity &Other = meaningOf(Begin, Condition.Terms.back().Name);
  if (Condition.Terms.size() == 2)
    return Condition.Constant < -1 && One.Where == Other.Where &&
           Other.What == ir::Measure::Length;
  if (Condition.Terms.size() != 1 || One.Where.Steps.empty() ||
      One.What != ir::Measure::Least)
    return Condition.Terms.size() == 1 && One.What == ir::Measure::Length &&
           Condition.Terms[0].Factor < 0 && Condition.Constant < 1;
  ir::Place Text = One.Where;
  Text.Steps.pop_back();
  return Condition.Constant < 0 &&
         std::ranges::count(Begin.SymbolicInputs,
                            ir::Form::of({Text, ir::Measure::Length}),
                            &SymbolicInput::Meaning) > 0;
}

bool misusesElements(const InitialState &Begin, const Linear &Condition,
                     bool IsOptional) {
  size_t Bounds = 0;
  bool IsScaled = false;
  for (const Linear::Term &Term : Condition.Terms)
    if (const ir::Quantity &Part = meaningOf(Begin, Term.Name);
        Part.isOverElements()) {
      // Only "none is above" and "none is below" can be printed.
      if ((Part.What == ir::Measure::Most) != (Term.Factor < 0) ||
          magnitude(Term.Factor) > budget::LargestElementFactor)
        return true;
      ++Bounds;
      IsScaled |= Part.Times.has_value();
    }
  return Bounds > (IsOptional ? 0 : 1) ||
         (Bounds == 1 && Condition.Terms.size() > (IsScaled ? 3 : 2));
}

std::set<Symbol> extentsOfVariants(const Attempt &Failed) {
  std::map<std::pair<LocationId, Linear>, int64_t> Widths;
  std::set<Symbol> Extents;
  for (const event::Access *Each : Failed.Run.Log.all<event::Access>()) {
    Linear Position = (Each->Start + Each->Index).withoutConstant();
    if (Each->Bytes == 0 || Position.isConstant() ||
        Widths.try_emplace({Each->Sequence, Position.tightened()},
                           Position.divisor())
                .first->second == Position.divisor())
      continue;
    Linear Size = Each->Size + Each->Start;
    for (const Linear::Term &Term : Size.Terms)
      Extents.insert(Term.Name);
  }
  return Extents;
}

std::vector<Linear> goalsOfVariantHeaders(const Attempt &Failed) {
  std::vector<Linear> Goals;
  for (auto [Block, Room] : Failed.Run.RoomsBefore) {
    std::set<Linear> Own;
    for (const event::Access *Each : Failed.Run.Log.all<event::Access>())
      if (Each->Sequence == Block && Each->Bytes > 1 &&
          Each->Start.isConstant() && Each->Start.Constant == -Each->Bytes)
        Own.insert(Each->Start.plus(
            Linear::of(Room),
            Failed.Run.Code.Types[Failed.Run.Places.rootOf(Block).Type].Size));
    if (Own.size() > 1)
      llvm::append_range(Goals, Own);
  }
  return Goals;
}

} // namespace vintv::prove
