// The values and sizes that objects hold.
#include "prove/domain/Heap.h"
#include "prove/domain/Lifetimes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

constexpr Reason AliasedWrite =
    "a write through a reference that may be an alias";
constexpr Reason UnevenRows = "rows that may differ in length";

Reason Heap::reasonFor(LocationId Where, const Value &Held) const {
  if (Held.Why)
    return Held.Why;
  const LocationInfo &Plain = Places[Places[Where].Canonical];
  if (Reason Why = Places[Plain.Top].Why)
    return Why;
  if (!Plain.IsWeak)
    return "a value that is not followed";
  if (Places.isSequence(Where))
    return UnevenRows;
  return Places.typeOf(Where).isPointer() ? "a pointer that is kept in an array"
                                          : "the value of an element";
}

Value Heap::load(LocationId Scalar, bool WantsNumber) {
  Run.noteRead(Scalar);
  Value Held =
      Places[Scalar].IsWeak ? Value() : Path.get(CellKey::memory(Scalar));
  if (!Held.isUnknown())
    return Held;
  Reason Why = reasonFor(Scalar, Held);
  if (!WantsNumber || Places[Scalar].IsWeak ||
      !Places.typeOf(Scalar).isInteger())
    return Value::unknown(Why);
  ir::TypeId Type = Places[Scalar].Type;
  Held = Value::integer(Run.fresh(Run.rangeOf(Type), Why), Type);
  Path.set(CellKey::memory(Scalar), Held);
  return Held;
}

void Heap::store(LocationId Scalar, Value Held) {
  const LocationInfo &Where = Places[Scalar];
  const Root &Top = Places.rootOf(Scalar);
  const ir::Type &Type = Places.typeOf(Scalar);
  if (Where.IsWeak || Top.Kind == RootKind::Focus || isExposed(Scalar)) {
    escape(Held);
    for (Cell &Each : Path.Cells) {
      LocationId Other = Each.Name.index();
      if (!Each.Name.isMemory() || Places.isSequence(Other) ||
          Each.Held.isUnknown())
        continue;
      bool IsBytes = mayHoldBytesOf(Scalar, Other);
      if (!IsBytes && !Places[Other].IsWeak &&
          (Other == Scalar || Each.Held == Held))
        continue;
      if ((Places[Other].IsWeak && Top.Kind == RootKind::Foreign &&
           isExposed(Other)) ||
          isClobbered(Other, Scalar))
        havocCell(Each.Held, IsBytes
                                 ? "a write through a pointer of another type"
                                 : AliasedWrite);
    }
  }
  if (!Where.IsWeak && Type.isScalar() && Type.Kind != ir::TypeKind::Float)
    Path.set(CellKey::memory(Scalar), std::move(Held));
}

Linear Heap::size(LocationId Sequence) {
  if (!Places[Sequence].isBlock() && Places.typeOf(Sequence).Length >= 0)
    return Places.typeOf(Sequence).Length;
  // A variable has no room for more than its flexible member is declared with.
  if (const LocationInfo &Member = Places[Sequence];
      Member.isField() && Places.typeOf(Sequence).isUnsizedArray()) {
    const Root &Top = Places.rootOf(Member.Canonical);
    int64_t Length =
        Places.typeOf(Member.Parent).Fields[Member.Field].DeclaredLength;
    if (Length > 0 && !Top.IsBlock &&
        (Top.Kind == RootKind::Local || Top.Kind == RootKind::Global))
      return Length;
  }
  Run.noteRead(Sequence);
  Value Held = Path.get(CellKey::memory(Sequence));
  if (Held.isInteger())
    return Held.Number;
  Linear Size = Run.fresh({0, LargestSize}, reasonFor(Sequence, Held));
  if (!Places[Sequence].IsWeak)
    Path.set(CellKey::memory(Sequence), Value::size(Size));
  return Size;
}

/// The size of all rows, where some have the old size and some the new.
Value Heap::eitherOf(const Value &Old, const Value &New) {
  if (Old.isVacuous() || New.isVacuous())
    return Old.isVacuous() ? New : Old;
  if (Old.isInteger() && New.isInteger() &&
      Run.areEqual(Path, Old.Number, New.Number))
    return Old;
  return Value::unknown(UnevenRows);
}

void Heap::resize(LocationId Sequence, const Linear &Size) {
  Value Old = Path.get(CellKey::memory(Sequence));
  for (Cell &Each : Path.Cells) {
    LocationId Other = Each.Name.index();
    if (!Each.Name.isMemory() || Other == Sequence || Each.Held.isUnknown() ||
        Places[Other].Type != Places[Sequence].Type ||
        !isClobbered(Other, Sequence))
      continue;
    Value Joint = eitherOf(Each.Held, Value::size(Size));
    if (Joint.isUnknown() && !Places[Other].IsWeak) {
      // If it is the same sequence, it has changed in the same direction.
      Linear Before = Each.Held.Number;
      Joint = Value::size(Run.fresh({0, LargestSize}, AliasedWrite));
      if (Run.holds(Path, Size - Before) ||
          (Old.isInteger() && Run.holds(Path, Size - Old.Number)))
        (void)Run.assume(Path, Joint.Number - Before);
      else if (Run.holds(Path, Before - Size))
        (void)Run.assume(Path, Joint.Number - Size);
    }
    Each.Held = Joint;
  }
  Value New = Value::size(Size);
  Path.set(CellKey::memory(Sequence),
           Places[Sequence].IsWeak ? eitherOf(Old, New) : New);
}

Heap::Contents Heap::contentsOf(LocationId Model, LocationId As) {
  // The copy has the same sizes, even where they are not known.
  for (LocationId Where : Places.cellsOf(Model))
    if (!Places[Where].IsWeak && Places.typeOf(Where).isGrowable())
      size(Where);
  auto IsCopied = [&](LocationId Where) {
    return Places.isWithin(Where, Model) &&
           !Places.typeOf(Where).isUnsizedArray() &&
           !Places[Where].isElementBound();
  };
  Contents Values;
  for (const Cell &Each : Path.Cells)
    if (Each.Name.isMemory() && IsCopied(Each.Name.index()))
      Values.emplace_back(Places.rebase(Each.Name.index(), Model, As),
                          Each.Held);
  return Values;
}

Heap::Contents Heap::emptyContents(LocationId Object, bool Zeroes) {
  auto HasNoObjects = [&](LocationId Where) {
    while (Where != Object)
      if (Where = Places[Where].Parent; Places.typeOf(Where).isGrowable())
        return true;
    return false;
  };
  Contents Values;
  for (LocationId Where : Places.cellsOf(Object)) {
    const ir::Type &Type = Places.typeOf(Where);
    if (HasNoObjects(Where))
      Values.emplace_back(Where, Value{.Kind = Value::Form::Vacuous});
    else if (Type.isGrowable())
      Values.emplace_back(Where, Value::size(0));
    else if (Zeroes && Type.isInteger())
      Values.emplace_back(Where, Value::integer(0, Places[Where].Type));
    else if (Zeroes && Type.isScalar())
      Values.emplace_back(Where, Value{.Kind = Value::Form::Null});
  }
  return Values;
}

void Heap::assign(LocationId Object, Contents Values) {
  bool IsWeak = Places[Object].IsWeak;
  bool IsFocus = Places.rootOf(Object).Kind == RootKind::Focus;
  for (auto &[Where, Held] : Values) {
    if (IsWeak || IsFocus || isExposed(Object))
      escape(Held);
    if (IsWeak && Places.isSequence(Where))
      Held = eitherOf(Path.get(CellKey::memory(Where)), Held);
  }
  // What is surely overwritten is not lost to anyone. An array keeps its size.
  if (!IsWeak)
    llvm::erase_if(Path.Cells, [&](const Cell &Each) {
      return Each.Name.isMemory() && Each.Name.index() != Object &&
             !Places.hasLastingSize(Each.Name.index()) &&
             Places.isWithin(Each.Name.index(), Object);
    });
  if (Places.isSequence(Object)) {
    havoc(Places.elements(Object), AliasedWrite);
    invalidate(Object);
    if (Places.typeOf(Object).isGrowable()) {
      auto Own = llvm::find_if(
          Values, [&](const auto &Each) { return Each.first == Object; });
      if (Own != Values.end() && Own->second.isInteger())
        resize(Object, Own->second.Number);
      else
        havoc(Object, UnevenRows);
    }
  } else {
    havoc(Object, AliasedWrite);
  }
  for (auto &[Where, Held] : Values)
    if (!Places[Where].IsWeak || Places.isSequence(Where))
      Path.set(CellKey::memory(Where), std::move(Held));
}

void Heap::reset(LocationId Object, bool Zeroes) {
  assign(Object, emptyContents(Object, Zeroes));
}

void Heap::copy(LocationId To, LocationId From) {
  assign(To, contentsOf(From, To));
}

void Heap::addElements(LocationId Sequence, bool WasEmpty,
                       std::optional<LocationId> Model, bool AreZero) {
  LocationId Elements = Places.elements(Sequence);
  if (Places.typeOf(Elements).isInteger())
    return;
  Contents Values;
  if (Model)
    Values = contentsOf(*Model, Elements);
  else if (AreZero)
    Values = emptyContents(Elements, /*Zeroes=*/true);
  if (WasEmpty && !Places[Sequence].IsWeak)
    for (LocationId Where : Places.cellsOf(Elements))
      Path.set(CellKey::memory(Where), {.Kind = Value::Form::Vacuous});
  assign(Elements, std::move(Values));
}

void Heap::drain(LocationId Object, Reason Why) {
  for (Cell &Each : Path.Cells)
    if (LocationId Where = Each.Name.index();
        Each.Name.isMemory() && Places.typeOf(Where).isGrowable() &&
        isClobbered(Where, Object))
      Each.Held = Value::unknown(Why);
  invalidate(Object);
}

std::optional<LocationId> Heap::findFocus(const Value &Pointer) const {
  for (const Cell &Each : Path.Cells)
    if (Each.Name.isSource() && Each.Held == Pointer)
      return Each.Name.index();
  return std::nullopt;
}

LocationId Heap::newFocus(const Value &Pointer, ContextId Context,
                          const void *Site) {
  LocationId Focus = Places.root({.Kind = RootKind::Focus,
                                  .Context = Context,
                                  .Site = Site,
                                  .Type = Places[Pointer.Target].Type,
                                  .Summary = Pointer.Target});
  retireObject(Run, Path, Focus);
  Path.set(CellKey::source(Focus), Pointer);
  return Focus;
}

static bool isInOneSequence(const Locations &Places, LocationId All) {
  return Places[All].isElements() && Places.isInOneObject(All);
}

LocationId Heap::focus(const Value &Pointer, ContextId Context,
                       const void *Site, bool NamesRow) {
  LocationId All = Pointer.Target;
  const ir::Type &Type = Places.typeOf(All);
  if (!isInOneSequence(Places, All) ||
      (!Type.isRecord() && !Type.isGrowable() && !NamesRow))
    return All;
  if (std::optional<LocationId> Found = findFocus(Pointer))
    return *Found;
  if (!NamesRow && Type.isGrowable() &&
      Path.get(CellKey::memory(All)).isInteger())
    return All;

  LocationId Focus = newFocus(Pointer, Context, Site);
  for (auto &[Where, Held] : contentsOf(All, Focus))
    if (Held.isInteger())
      Path.set(CellKey::memory(Where), std::move(Held));
  return Focus;
}

LocationId Heap::focusScalar(const Value &Pointer, ContextId Context,
                             const void *Site) {
  LocationId All = Pointer.Target;
  const ir::Type &Type = Places.typeOf(All);
  if (!isInOneSequence(Places, All) || (!Type.isInteger() && !Type.isPointer()))
    return All;
  if (std::optional<LocationId> Found = findFocus(Pointer))
    return *Found;
  return Site ? newFocus(Pointer, Context, Site) : All;
}

} // namespace vintv::prove
