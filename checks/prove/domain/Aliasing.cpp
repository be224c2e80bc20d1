#include "prove/domain/Aliasing.h"

namespace vintv::prove {

bool Aliasing::isSettled(LocationId Where) const {
  const Root &Top = Places.rootOf(Places[Where].Canonical);
  if (Top.Kind != RootKind::Global || Run.Judged.KeepsShape.empty())
    return false;
  const ir::Global &Named = Run.Code.Globals[Top.Number];
  // What is known of the elements is no part of the shape.
  bool IsShape =
      !Places[Places[Where].Canonical].IsWeak || Places.isSequence(Where);
  return (Named.IsConstant || Named.LinkName.empty()) &&
         (IsShape ? Run.Judged.KeepsShape : Run.Judged.IsUntouched)[Top.Number];
}

bool Aliasing::isExposed(LocationId Where) const {
  LocationId Top = Places[Places[Where].Canonical].Top;
  return Places.isOpen(Top) || Places.rootOf(Top).Kind == RootKind::Global ||
         Path.hasEscaped(Top);
}

/// An overlay shares its bytes with what it lies over, whatever their types.
/// \pre Both are canonical, and have different roots.
bool Aliasing::overlapsThroughCast(LocationId Part, LocationId Whole) const {
  auto Below = [&](LocationId Id) { return Places.rootOf(Id).Underlay; };
  if (Below(Part) == ir::None && Below(Whole) == ir::None)
    return false;
  LocationId Bottom = Whole;
  for (LocationId Mine = Part; Mine != ir::None; Mine = Below(Mine))
    for (LocationId Theirs = Whole; Theirs != ir::None;
         Theirs = Below(Theirs)) {
      if (Places[Mine].Top == Places[Theirs].Top)
        return Places.isWithin(Mine, Theirs) ||
               (Mine != Part && Places.isWithin(Theirs, Mine));
      Bottom = Theirs;
    }
  // They lie over different objects, which may still be one.
  return Below(Part) != ir::None &&
         (Places.typeOf(Whole).isByte() || Bottom != Whole) &&
         overlaps(Below(Part), Bottom);
}

bool Aliasing::overlaps(LocationId Inner, LocationId Outer) const {
  LocationId Part = Places[Inner].Canonical;
  LocationId Whole = Places[Outer].Canonical;
  if (Places[Part].Top == Places[Whole].Top)
    return Places.isWithin(Part, Whole);
  if (overlapsThroughCast(Part, Whole))
    return true;
  return (Places.isOpen(Part) || Places.isOpen(Whole)) && isExposed(Part) &&
         isExposed(Whole) && !isSettled(Inner) &&
         Places.mayLieWithin(Part, Whole);
}

bool Aliasing::isMutableByOthers(LocationId Where) const {
  const LocationInfo &Cell = Places[Where];
  return !Cell.isBlock() && !Cell.IsConstant && isExposed(Where) &&
         !isSettled(Where) &&
         (Places.typeOf(Where).Kind != ir::TypeKind::Array || Cell.IsWeak);
}

bool Aliasing::mayHoldBytesOf(LocationId Elements, LocationId Cell) const {
  return Places.mayBeBytesOf(Elements, Places[Cell].Canonical) &&
         isMutableByOthers(Cell);
}

} // namespace vintv::prove
