// What a write, or code that is not followed, does to everything else.
#include "prove/symbolic/Assumptions.h"
#include "prove/symbolic/Heap.h"

namespace vintv {

using ir::None;

bool Heap::isSettled(LocationId Where) const {
  const Root &Top = Places.rootOf(Places[Where].Canonical);
  if (Top.Kind != RootKind::Global || Run.Judged.KeepsShape.empty())
    return false;
  const ir::Global &Named = Run.Code.Globals[Top.Number];
  // An element's fields are known in a focus, and are no part of the shape.
  bool IsShape = Places[Where].Canonical == Where || Places.isSequence(Where);
  return (Named.IsConstant || Named.LinkName.empty()) &&
         (IsShape ? Run.Judged.KeepsShape : Run.Judged.IsUntouched)[Top.Number];
}

bool Heap::isExposed(LocationId Where) const {
  LocationId Top = Places[Places[Where].Canonical].Top;
  return Places.isOpen(Top) || Places.rootOf(Top).Kind == RootKind::Global ||
         Path.hasEscaped(Top);
}

void Heap::escape(const Value &Held) {
  if (Held.Kind == Value::Form::Code)
    Run.EscapedCode.insert(Held.Target);
  if (Held.isPointer()) {
    const LocationInfo &Target = Places[Places[Held.Target].Canonical];
    if (Target.Top == Run.ClientsObject &&
        !(Target.IsWeak && Run.Code.Types[Target.Type].isScalar()))
      Run.BrokenSeal = "the class lets a pointer to its fields out";
  }
  if (!Held.isPointer() || isExposed(Held.Target))
    return;
  LocationId Top = Places[Places[Held.Target].Canonical].Top;
  Path.addEscaped(Top);
  escapeContents(Top);
}

void Heap::escapeContents(LocationId Object) {
  for (const Cell &Each : Path.Cells)
    if (Each.Name.isMemory() && Places.isWithin(Each.Name.index(), Object))
      escape(Each.Held);
}

bool Heap::overlaps(LocationId Inner, LocationId Outer) const {
  LocationId Part = Places[Inner].Canonical;
  LocationId Whole = Places[Outer].Canonical;
  if (Places[Part].Top == Places[Whole].Top)
    return Places.isWithin(Part, Whole);
  return (Places.isOpen(Part) || Places.isOpen(Whole)) && isExposed(Part) &&
         isExposed(Whole) && !isSettled(Inner) &&
         Places.mayLieWithin(Part, Whole);
}

bool Heap::isMutableByOthers(LocationId Where) const {
  const LocationInfo &Cell = Places[Where];
  return !Cell.isBlock() && !Cell.IsConstant && isExposed(Where) &&
         !isSettled(Where) &&
         (Places.typeOf(Where).Kind != ir::TypeKind::Array || Cell.IsWeak);
}

bool Heap::mayHoldBytesOf(LocationId Elements, LocationId Cell) const {
  return Places.mayBeBytesOf(Elements, Places[Cell].Canonical) &&
         isMutableByOthers(Cell);
}

bool Heap::isClobbered(LocationId Cell, LocationId Written) {
  if (!overlaps(Cell, Written) && !mayHoldBytesOf(Written, Cell))
    return false;
  return Places[Places[Cell].Canonical].Top ==
             Places[Places[Written].Canonical].Top ||
         !assumeApart(Run, Cell, Written);
}

void Heap::forgetCell(Value &Held, Reason Why) {
  escape(Held);
  Held = Value::unknown(Why);
}

void Heap::forget(LocationId Object, Reason Why, bool KeepsConstants) {
  for (Cell &Each : Path.Cells) {
    if (!Each.Name.isMemory())
      continue;
    const LocationInfo &Where = Places[Each.Name.index()];
    if (!Where.isBlock() && !(KeepsConstants && Where.IsConstant) &&
        (Each.Held.isUnknown() ? overlaps(Each.Name.index(), Object)
                               : isClobbered(Each.Name.index(), Object)))
      forgetCell(Each.Held, Why);
  }
  if (!Places.typeOf(Object).isScalar())
    invalidate(Object);
}

void Heap::havoc(CellTest MayChange, CellTest IsAssumedKept, Reason Why) {
  for (Cell &Each : Path.Cells)
    if (LocationId Where = Each.Name.index();
        Each.Name.isMemory() && !Places[Where].isBlock() && MayChange(Where) &&
        (Each.Held.isUnknown() || !IsAssumedKept(Where)))
      forgetCell(Each.Held, Why);
  invalidatePointers([&](LocationId Container) {
    return MayChange(Container) && !IsAssumedKept(Container);
  });
}

void Heap::forgetExposed(Reason Why) {
  havoc([&](LocationId Where) { return isMutableByOthers(Where); },
        [](LocationId) { return false; }, Why);
  invalidate(None);
}

void Heap::invalidate(LocationId Object) {
  Run.Invalidated.push_back(Object);
  invalidatePointers([&](LocationId Container) {
    return Object == None ? isExposed(Container) && !isSettled(Container)
                          : isClobbered(Container, Object);
  });
}

void Heap::invalidatePointers(CellTest HasChanged) {
  auto MayHaveMoved = [&](LocationId Target) {
    for (LocationId At = Places[Target].Canonical; Places[At].Parent != None;
         At = Places[At].Parent)
      if (LocationId Around = Places[At].Parent;
          Places.typeOf(Around).isGrowable() && HasChanged(Around))
        return true;
    return false;
  };
  for (Cell &Each : Path.Cells) {
    if (!Each.Held.isPointer() || !MayHaveMoved(Each.Held.Target))
      continue;
    if (!Each.Name.isSource())
      escape(Each.Held);
    Each.Held =
        Value::unknown("a pointer into a container that may have changed");
  }
}

} // namespace vintv
