#include "intervals/flow/Region.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

namespace vintv::intervals {

Values Region::Move::next(Variable Which) const {
  auto Found = Next.find(Which);
  return Found == Next.end() ? Values{Affine::of(Which)} : Found->second;
}

Affine Region::add(AtomInfo Info) {
  Atom Name = FirstComputed + Computed.size();
  if (Info.Kind == AtomKind::Element)
    Info.Origins.set(Name);
  Computed.push_back(std::move(Info));
  return Affine::of(Name);
}

AtomInfo Region::derivedFrom(llvm::ArrayRef<Affine> Parts) const {
  AtomInfo Made;
  for (const Affine &Part : Parts)
    for (const Affine::Term &Each : Part.Terms) {
      if (isVariable(Each.Name)) {
        Made.Origins.set(Each.Name);
        continue;
      }
      Made.Origins |= infoOf(Each.Name).Origins;
    }
  return Made;
}

bool Region::follows(const Affine &Sum, Atom Origin) const {
  return llvm::any_of(Sum.Terms, [&](const Affine::Term &Each) {
    return Each.Name == Origin ||
           (!isVariable(Each.Name) && infoOf(Each.Name).Origins.test(Origin));
  });
}

Affine Region::unscaled(const Affine &Sum) const {
  Affine Plain = Sum;
  for (const auto &[Name, Factor] : Sum.Terms)
    if (!isVariable(Name))
      if (const std::optional<Affine> &Other = infoOf(Name).Unscaled)
        Plain = Plain.without(Name).plus(*Other, Factor);
  return Plain;
}

Values Region::next(Variable Which) const {
  Values All;
  for (const Move &Step : Moves)
    for (const Affine &Each : Step.next(Which))
      if (!llvm::is_contained(All, Each))
        All.push_back(Each);
  return All;
}

bool Region::moves(Variable Which) const {
  return llvm::any_of(Moves, [&](const Move &Step) {
    return Step.next(Which) != Values{Affine::of(Which)};
  });
}

std::vector<Variable> Region::moving() const {
  std::set<Variable> All;
  for (const Move &Step : Moves)
    for (const auto &[Which, Next] : Step.Next)
      if (Next != Values{Affine::of(Which)})
        All.insert(Which);
  return {All.begin(), All.end()};
}

bool Region::isAddedToIndex(Atom Name) const {
  return llvm::any_of(Uses, [&](const Use &Each) {
    return Each.isAccess() && unscaled(Each.Position).factorOf(Name) > 0;
  });
}

bool Region::isIndex(Atom Name) const {
  return llvm::any_of(Uses, [&](const Use &Each) {
    return Each.isAccess() && follows(Each.Position, Name);
  });
}

bool Region::isUsed(Atom Name) const {
  return llvm::any_of(
      Uses, [&](const Use &Each) { return follows(Each.Position, Name); });
}

bool Region::stopsOnData(Variable Cursor) const {
  return llvm::any_of(Guards, [&](const Guard &Each) {
    return Each.IsOpaque &&
           llvm::any_of(llvm::ArrayRef(Uses).take_front(Each.UsesBefore),
                        [&](const Use &Before) {
                          return follows(Before.Position, Cursor);
                        });
  });
}

} // namespace vintv::intervals
