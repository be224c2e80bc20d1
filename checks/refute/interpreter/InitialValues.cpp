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
  if (First.Kind == FillKind::Zero && (Scalar.isScalar() || Scalar.isByte())) {
    if (Scalar.isInteger() || Scalar.isByte())
      return ConcreteValue::integer(0);
    return Scalar.Kind == TypeKind::Float ? ConcreteValue::real(0)
                                          : ConcreteValue::null();
  }
  // A bit-field has no size, and is never read.
  if (!First.isDrawn() || (Scalar.isInteger() && Scalar.Size == 0))
    return {};
  if (Scalar.isPointer())
    return drawPointer(Scalar, First);
  if (Scalar.Kind == TypeKind::Code && isUnderconstrained())
    return {.Number = ir::None, .Kind = ValueKind::Code};
  if (Scalar.isInteger() || Scalar.Kind == TypeKind::Float)
    return drawNumber(Scalar, First);
  return {};
}

ConcreteValue Memory::drawNumber(const ir::Type &Number, const Fill &First,
                                 bool IsRaw) {
  InputRole Kind = InputRole::Argument;
  if (First.IsInElement)
    Kind = First.Kind == FillKind::State && !isUnderconstrained()
               ? InputRole::StateElement
               : InputRole::Element;
  const ir::Type &Limits =
      Number.isInteger() ? Number : Code.Types[ir::IntType];
  Draw Asked{.Name = First.Name,
             .Kind = Kind,
             .Least = Limits.min(),
             .Most = Limits.max(),
             .Position = First.Position,
             .Container = mix(First.Container, SizeDraw),
             .IsAnswer = First.IsAnswer,
             .IsReal = Number.Kind == TypeKind::Float,
             .IsGuess = First.IsGuess};
  if (IsRaw && !Number.isInteger()) {
    Asked.Least = 0;
    Asked.Most = UINT8_MAX;
  }
  if (First.Named && !First.Named->empty() && Number.isInteger()) {
    Asked.IsEnumerator = true;
    Asked.Least = 0;
    Asked.Most = First.Named->size() - 1;
    ConcreteValue Which = Chosen.draw(Asked);
    Which.Number = (*First.Named)[static_cast<size_t>(Which.Number)];
    return Which;
  }
  Asked.IsCharacter = !IsRaw && isCharacter(Number);
  ConcreteValue Drawn = Chosen.draw(Asked);
  if (!Asked.IsReal)
    return Drawn;
  double Real = realOf(Drawn.Number);
  return ConcreteValue::real(
      Number.Bits == 32 ? static_cast<float>(Real) : Real, Drawn.From);
}

ConcreteValue Memory::drawSize(const Fill &First, Int Most) {
  if (Paths)
    Paths->derive(mix(First.Name, SizeDraw), First.Name, "", ".size()");
  return Chosen.draw(
      {.Name = mix(First.Name, SizeDraw),
       .Kind = First.Kind == FillKind::State ? InputRole::StateSize
                                             : InputRole::Size,
       .Most = Most,
       .Container = First.IsInElement ? mix(First.Container, SizeDraw) : 0,
       .IsAnswer = First.IsAnswer});
}

ConcreteValue Memory::drawLength(const Fill &First) {
  if (Paths)
    Paths->derive(mix(First.Name, SizeDraw), First.Name, "strlen(", ")");
  ConcreteValue Length = drawSize(First);
  Chosen.find(mix(First.Name, SizeDraw)).IsLength = true;
  return Length;
}

ConcreteValue Memory::makeCount(ir::TypeId Type, const Fill &First) {
  if (!Code.Types[Type].isInteger() || Code.Types[Type].Size == 0)
    return {};
  if (Paths)
    Paths->derive(mix(First.Name, SizeDraw), First.Name, "", "");
  return drawSize(First, std::min(Code.Types[Type].max(), MaxSize));
}

static Int lengthOf(const intervals::Count &Evidence, Int Count) {
  return std::max(Count + Evidence.Extra, Evidence.FewestElements);
}

void Memory::limit(const ConcreteValue &Array, const intervals::Count &Evidence,
                   const ConcreteValue &Count, const ConcreteValue &Stride,
                   bool HasSpareRoom) {
  if ((!Array.isPointer() && !Array.isObject()) || !Count.isInteger())
    return;
  Block &Cells = *Blocks[Array.Block];
  if (!Cells.IsUnbounded || Cells.IsShared || Cells.Counted)
    return;
  Int Length = lengthOf(Evidence, Count.Number);
  if (Evidence.Stride != ir::None) {
    int64_t Unit = Code.Types[Cells.Element].Size;
    if (!Stride.isInteger() || Stride.Number < 1 || Stride.Number > MaxSize ||
        Unit != 1)
      return;
    Length *= Stride.Number;
  }
  if (Length < 0 || Length > MaxSize)
    return;
  Cells.Counted = &Evidence;
  Cells.HasSpareRoom = HasSpareRoom;
  Cells.Size = Length;
  Cells.SizeFrom = Count.From;
  // The first element is data like the others, and no text ends early.
  Cells.Near.clear();
  if (Cells.TextLength)
    Cells.TextLength = MaxSize;
}

/// An element may be null. A run that starts anywhere takes that for the
/// exception, but for a link, or else every list would go on for ever.
bool Memory::isDrawnNull(const ir::Type &Pointee, const Fill &First) {
  bool IsUsuallyNull = isUnderconstrained()
                           ? First.IsLink
                           : First.IsInElement && Pointee.isRecord();
  if (!IsUsuallyNull && !(isUnderconstrained() && First.IsInElement))
    return false;
  ConcreteValue Which = Chosen.draw(
      {.Name = mix(First.Name, LinkDraw), .Kind = InputRole::Link, .Most = 1});
  return (Which.Number == 0) == IsUsuallyNull;
}

ConcreteValue Memory::drawPointer(const ir::Type &Pointer, const Fill &First) {
  const ir::Type &Pointee = Code.Types[Pointer.Element];
  if ((Pointee.Kind == TypeKind::Opaque && !isUnderconstrained()) ||
      Nesting > budget::DeepestInputPointer)
    return {};
  if (auto Found = Pointees.find(First.Name); Found != Pointees.end())
    return Found->second;

  ConcreteValue Made = ConcreteValue::null();
  if (UsedPointers && !UsedPointers->contains(First.Name))
    return Made;
  ++Nesting;
  if (Pointer.Kind == TypeKind::Reference) {
    Made = allocate(Pointer.Element, First);
  } else if (!isDrawnNull(Pointee, First)) {
    // What a pointer leads to may keep rules that only its owner knows.
    Fill Behind = First;
    if (Pointee.isRecord() || Pointee.isPointer())
      Behind.Kind = FillKind::State;
    Made = allocateMany(Pointer.Element, ConcreteValue::integer(0), Behind);
    Block &Cells = *Blocks[Made.Block];
    Cells.IsUnbounded = true;
    if (isCharacter(Pointee))
      Cells.TextLength = drawLength(First).Number;
    // The first object is most likely the only one, like that of a reference.
    // Further off, objects wait until they are used, for there may be many.
    if ((!First.IsInElement || isUnderconstrained()) &&
        Nesting <= budget::DeepestEagerObject &&
        (Pointee.isRecord() || Pointee.isGrowable())) {
      if (Paths)
        Paths->markAsPointer(First.Name);
      set(Made.Block, 0, make(Pointer.Element, Behind));
    }
  }
  --Nesting;
  return Pointees[First.Name] = Made;
}

ConcreteValue Memory::makeRecord(ir::TypeId Type, const Fill &First) {
  const ir::Type &Record = Code.Types[Type];
  Fill Whole = First;
  if (Whole.isDrawn() && !isUnderconstrained() &&
      (Record.Kind == TypeKind::Class || Record.Kind == TypeKind::Callable))
    Whole.Kind = FillKind::Unknown;
  BlockId Id = newBlock(BlockKind::Record, Type, Whole);
  Blocks[Id]->Size = Record.Fields.size();
  if (Whole.isDrawn() && Record.Kind == TypeKind::View) {
    ConcreteValue Count = drawSize(Whole);
    ir::TypeId Element = Code.Types[Record.Fields[ir::ViewData].Type].Element;
    set(Id, ir::ViewData, allocateMany(Element, Count, Whole));
    set(Id, ir::ViewCount, Count);
  } else if (!isUnderconstrained()) {
    for (size_t Slot = 0; Slot < Record.Fields.size(); ++Slot)
      set(Id, Slot, makeField(Id, Slot));
  }
  return ConcreteValue::object(Id);
}

ConcreteValue Memory::makeField(BlockId Id, int64_t Slot) {
  const Block &Record = *Blocks[Id];
  const ir::Field &Part = Code.Types[Record.Type].Fields[Slot];
  const ir::Type &Held = Code.Types[Part.Type];
  Fill Own = Record.First;
  Own.Name = mix(Own.Name, Slot);
  Own.Named = &Part.Named;
  Own.IsLink = Held.isPointer() && Held.Element == Record.Type;
  Fuel -= Own.isDrawn() ? 8 : 0;
  if (Fuel < 0)
    return {};
  if (Paths && Own.isDrawn())
    Paths->nameField(Own.Name, Record.First.Name, Part.Name);
  if (Own.isDrawn() && isUnderconstrained())
    return makeCountedField(Id, Slot, Own);
  ConcreteValue Made = make(Part.Type, Own);
  // In an object that the run has made, a flexible member has no more room.
  if (Made.isObject() && Part.DeclaredLength > 0 &&
      (Own.Kind == FillKind::Fresh || Own.Kind == FillKind::Zero)) {
    Blocks[Made.Block]->Size = Part.DeclaredLength;
    Blocks[Made.Block]->IsSizeKnown = true;
  }
  return Made;
}

/// An array, its count and its capacity are made to agree.
ConcreteValue Memory::makeCountedField(BlockId Id, int64_t Slot,
                                       const Fill &First) {
  const Block &Record = *Blocks[Id];
  const ir::Field &Part = Code.Types[Record.Type].Fields[Slot];
  auto Siblings = llvm::make_second_range(
      llvm::make_range(Counts->Fields.lower_bound({Record.Type, 0}),
                       Counts->Fields.upper_bound({Record.Type, ir::None})));
  for (const intervals::Count &Each : Siblings)
    if (Each.Counter == Slot)
      return makeCount(Part.Type, First);
  for (const intervals::Count &Each : Siblings)
    if (Each.Capacity == Slot) {
      ConcreteValue Room = makeField(Id, Each.Counter);
      Room.Number = lengthOf(Each, Room.Number);
      return Room;
    }
  ConcreteValue Made = make(Part.Type, First);
  if (auto Own = Counts->Fields.find({Record.Type, Slot});
      Own != Counts->Fields.end()) {
    const intervals::Count &Evidence = Own->second;
    ConcreteValue Count = makeField(Id, Evidence.Counter);
    limit(Made, Evidence, Count,
          Evidence.Stride == ir::None ? ConcreteValue()
                                      : makeField(Id, Evidence.Stride),
          /*HasSpareRoom=*/true);
  }
  return Made;
}

ConcreteValue Memory::makeSequence(ir::TypeId Type, const Fill &First) {
  const ir::Type &Sequence = Code.Types[Type];
  BlockId Id = newBlock(BlockKind::Sequence, Type, First);
  Block &New = *Blocks[Id];
  New.Element = Sequence.Element;
  if (!Sequence.isGrowable()) {
    New.Size = std::max<int64_t>(Sequence.Length, 0);
    New.IsUnbounded =
        Sequence.Length < 0 && First.isDrawn() && isUnderconstrained();
    New.IsSizeKnown = Sequence.Length >= 0 || New.IsUnbounded;
    if (First.isDrawn() && New.Size > 0 &&
        isCharacter(Code.Types[Sequence.Element]))
      New.TextLength = std::min<Int>(drawLength(First).Number, New.Size - 1);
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
