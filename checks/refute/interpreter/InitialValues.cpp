// The values that new objects start with, those of an entry among them.
#include "refute/interpreter/Memory.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::TypeKind;

/// Keeps these draws apart from those of the elements.
enum : uint64_t { SizeDraw = 1ULL << 40, LinkDraw };

static bool isCharacter(const ir::Type &Number) {
  return Number.isInteger() && Number.Bits == 8 && Number.Spelling == "char";
}

ConcreteValue Memory::make(ir::TypeId Type, const Fill &First) {
  if (First.Kind == FillKind::Repeat)
    return clone(First.Model);
  if (Code.Types[Type].isRecord())
    return makeRecord(Type, First);
  if (Code.Types[Type].isSequence())
    return makeSequence(Type, First);
  if (Code.Types[Type].IsTable && First.Kind != FillKind::Input)
    return makeTable(Type, First);
  return makeScalar(Type, First);
}

ConcreteValue Memory::makeTable(ir::TypeId Type, const Fill &First) {
  BlockId Id = newBlock(BlockKind::Sequence, Type, {.Kind = FillKind::Unknown});
  Block &New = *Blocks[Id];
  New.Element = Code.Types[Type].Element;
  New.Size = 0;
  New.IsSizeKnown = First.Kind != FillKind::Unknown && !First.isDrawn();
  return ConcreteValue::object(Id);
}

ConcreteValue Memory::makeScalar(ir::TypeId Type, const Fill &First) {
  const ir::Type &Scalar = Code.Types[Type];
  if (First.Kind == FillKind::Zero && Scalar.isScalar()) {
    if (Scalar.isInteger())
      return ConcreteValue::integer(0);
    return Scalar.Kind == TypeKind::Float ? ConcreteValue::real(0)
                                          : ConcreteValue::null();
  }
  // A bit-field has no size, and is never read.
  if (!First.isDrawn() || (Scalar.isInteger() && Scalar.Size == 0))
    return {};
  if (Scalar.isPointer())
    return drawPointer(Scalar, First);
  if (Scalar.isInteger() || Scalar.Kind == TypeKind::Float)
    return drawNumber(Scalar, First);
  return {};
}

ConcreteValue Memory::drawNumber(const ir::Type &Number, const Fill &First) {
  InputRole Kind = InputRole::Argument;
  if (First.IsInElement)
    Kind = First.Kind == FillKind::State ? InputRole::StateElement
                                         : InputRole::Element;
  const ir::Type &Limits =
      Number.isInteger() ? Number : Code.Types[ir::IntType];
  Draw Asked{.Name = First.Name,
             .Kind = Kind,
             .Least = Limits.min(),
             .Most = Limits.max(),
             .Position = First.Position,
             .Container = mix(First.Container, SizeDraw)};
  if (First.Named && !First.Named->empty() && Number.isInteger()) {
    Asked.IsEnumerator = true;
    Asked.Least = 0;
    Asked.Most = First.Named->size() - 1;
    ConcreteValue Which = Chosen.draw(Asked);
    Which.Number = (*First.Named)[static_cast<size_t>(Which.Number)];
    return Which;
  }
  Asked.IsCharacter = isCharacter(Number);
  ConcreteValue Drawn = Chosen.draw(Asked);
  return Number.isInteger() ? Drawn
                            : ConcreteValue::real(Drawn.asDouble(), Drawn.From);
}

ConcreteValue Memory::drawSize(const Fill &First) {
  return Chosen.draw(
      {.Name = mix(First.Name, SizeDraw),
       .Kind = First.Kind == FillKind::State ? InputRole::StateSize
                                             : InputRole::Size,
       .Most = MaxSize,
       .Container = First.IsInElement ? mix(First.Container, SizeDraw) : 0});
}

ConcreteValue Memory::drawPointer(const ir::Type &Pointer, const Fill &First) {
  const ir::Type &Pointee = Code.Types[Pointer.Element];
  if (Pointee.Kind == TypeKind::Opaque || Nesting > budget::DeepestInputPointer)
    return {};
  if (auto Found = Pointees.find(First.Name); Found != Pointees.end())
    return Found->second;

  ConcreteValue Made = ConcreteValue::null();
  ++Nesting;
  if (Pointer.Kind == TypeKind::Reference) {
    Made = allocate(Pointer.Element, First);
  } else if (!First.IsInElement || !Pointee.isRecord() ||
             Chosen.draw({.Name = mix(First.Name, LinkDraw),
                          .Kind = InputRole::Choice,
                          .Most = 1})
                     .Number != 0) {
    // What a pointer leads to may keep rules that only its owner knows.
    Fill Behind = First;
    if (Pointee.isRecord() || Pointee.isPointer())
      Behind.Kind = FillKind::State;
    Made = allocateMany(Pointer.Element, ConcreteValue::integer(0), Behind);
    Block &Cells = *Blocks[Made.Block];
    Cells.IsUnbounded = true;
    if (isCharacter(Pointee))
      Cells.TextLength = drawSize(First).Number;
    // The first object is most likely the only one, like that of a reference.
    // Further off, objects wait until they are used, for there may be many.
    if (!First.IsInElement && Nesting <= budget::DeepestEagerObject &&
        (Pointee.isRecord() || Pointee.isGrowable()))
      set(Made.Block, 0, make(Pointer.Element, Behind));
  }
  --Nesting;
  return Pointees[First.Name] = Made;
}

ConcreteValue Memory::makeRecord(ir::TypeId Type, const Fill &First) {
  const ir::Type &Record = Code.Types[Type];
  Fill Whole = First;
  if (Whole.isDrawn() &&
      (Record.Kind == TypeKind::Class || Record.Kind == TypeKind::Callable))
    Whole.Kind = FillKind::Unknown;
  BlockId Id = newBlock(BlockKind::Record, Type, Whole);
  Blocks[Id]->Size = Record.Fields.size();
  if (Whole.isDrawn() && Record.Kind == TypeKind::View) {
    ConcreteValue Count = drawSize(Whole);
    ir::TypeId Element = Code.Types[Record.Fields[ir::ViewData].Type].Element;
    set(Id, ir::ViewData, allocateMany(Element, Count, Whole));
    set(Id, ir::ViewCount, Count);
    return ConcreteValue::object(Id);
  }
  for (auto [Slot, Part] : llvm::enumerate(Record.Fields)) {
    Fill Own = Whole;
    Own.Name = mix(Whole.Name, Slot);
    Own.Named = &Part.Named;
    Fuel -= Whole.isDrawn() ? 8 : 0;
    ConcreteValue Held = Fuel < 0 ? ConcreteValue() : make(Part.Type, Own);
    set(Id, Slot, Held);
    // In an object that the run has made, a flexible member has no more room.
    if (Held.isObject() && Part.DeclaredLength > 0 &&
        (Whole.Kind == FillKind::Fresh || Whole.Kind == FillKind::Zero)) {
      Blocks[Held.Block]->Size = Part.DeclaredLength;
      Blocks[Held.Block]->IsSizeKnown = true;
    }
  }
  return ConcreteValue::object(Id);
}

ConcreteValue Memory::makeSequence(ir::TypeId Type, const Fill &First) {
  const ir::Type &Sequence = Code.Types[Type];
  BlockId Id = newBlock(BlockKind::Sequence, Type, First);
  Block &New = *Blocks[Id];
  New.Element = Sequence.Element;
  if (!Sequence.isGrowable()) {
    New.Size = std::max<int64_t>(Sequence.Length, 0);
    New.IsSizeKnown = Sequence.Length >= 0;
    if (First.isDrawn() && New.Size > 0 &&
        isCharacter(Code.Types[Sequence.Element]))
      New.TextLength = std::min<Int>(drawSize(First).Number, New.Size - 1);
  } else if (First.isDrawn()) {
    ConcreteValue Size = drawSize(First);
    New.Size = Size.Number;
    New.SizeFrom = Size.From;
    New.IsSizeAssumed = First.Kind == FillKind::State;
  } else {
    New.Size = 0;
    New.IsSizeKnown = First.Kind != FillKind::Unknown;
  }
  return ConcreteValue::object(Id);
}

} // namespace vintv::refute
