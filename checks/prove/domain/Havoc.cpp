// What a write, or code that is not followed, does to everything else.
#include "prove/domain/Assumptions.h"
#include "prove/domain/Heap.h"

namespace vintv::prove {

using ir::None;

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

bool Heap::isClobbered(LocationId Cell, LocationId Written) {
  // The bytes that a cell speaks of may be those of the object that is written.
  LocationId Bytes =
      Places[Places[Cell].isElementBound() ? Places[Cell].Parent : Cell]
          .Canonical;
  bool IsOverWritten =
      Places[Bytes].isElements() && Places.typeOf(Bytes).isByte() &&
      !Places.typeOf(Written).isByte() && mayHoldBytesOf(Bytes, Written);
  if (!overlaps(Cell, Written) && !mayHoldBytesOf(Written, Cell) &&
      !IsOverWritten)
    return false;
  return Places[Places[Cell].Canonical].Top ==
             Places[Places[Written].Canonical].Top ||
         !assumeApart(Run, Cell, Written);
}

void Heap::havocCell(Value &Held, Reason Why) {
  escape(Held);
  Held = Value::unknown(Why);
}

void Heap::havoc(LocationId Object, Reason Why) {
  for (Cell &Each : Path.Cells) {
    if (!Each.Name.isMemory())
      continue;
    if (!Places.hasLastingSize(Each.Name.index()) &&
        (Each.Held.isUnknown() ? overlaps(Each.Name.index(), Object)
                               : isClobbered(Each.Name.index(), Object)))
      havocCell(Each.Held, Why);
  }
  if (!Places.typeOf(Object).isScalar())
    invalidate(Object);
}

void Heap::havocAliases(LocationId Elements, Reason Why) {
  LocationId Top = Places[Places[Elements].Canonical].Top;
  for (Cell &Each : Path.Cells)
    if (LocationId Where = Each.Name.index();
        Each.Name.isMemory() && !Each.Held.isUnknown() &&
        !Places.hasLastingSize(Where) &&
        Places[Places[Where].Canonical].Top != Top &&
        isClobbered(Where, Elements))
      havocCell(Each.Held, Why);
}

void Heap::havocIf(CellTest MayChange, CellTest IsAssumedKept, Reason Why) {
  for (Cell &Each : Path.Cells)
    if (LocationId Where = Each.Name.index();
        Each.Name.isMemory() && !Places.hasLastingSize(Where) &&
        MayChange(Where) && (Each.Held.isUnknown() || !IsAssumedKept(Where)))
      havocCell(Each.Held, Why);
  invalidatePointers([&](LocationId Container) {
    return MayChange(Container) && !IsAssumedKept(Container);
  });
}

void Heap::havocExposed(Reason Why) {
  havocIf([&](LocationId Where) { return isMutableByOthers(Where); },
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

} // namespace vintv::prove
