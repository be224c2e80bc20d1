#include "prove/domain/Bytes.h"

#include "prove/domain/Lifetimes.h"

namespace vintv::prove {

using ir::None;

std::optional<Linear> ByteView::bytesOf(const Linear &Count,
                                        ir::TypeId Type) const {
  int64_t Size = Run.Code.Types[Type].Size;
  if (Size == 0 || Size > Linear::LargestFactor || !Count.isModest())
    return std::nullopt;
  Linear Bytes = Count * Size;
  return Bytes.isModest() ? std::optional(Bytes) : std::nullopt;
}

int64_t ByteView::widthOf(ir::TypeId Id) const {
  const ir::Type &Type = Run.Code.Types[Id];
  if (Type.Fields.empty() || Type.Fields.back().Offset < 0 ||
      !Run.Code.Types[Type.Fields.back().Type].isUnsizedArray())
    return Type.Size;
  return Type.Fields.back().Offset;
}

std::optional<Value> ByteView::inBytes(const Value &Pointer) const {
  if (!Pointer.isPointer() || isInBytes(Pointer))
    return Pointer.isPointer() ? std::optional(Pointer) : std::nullopt;
  // A focus gives way to all the elements, whose offsets count from elsewhere.
  auto IsOneOfMany = [&](LocationId Id) {
    return Places[Id].isElements() ||
           (Places[Id].Parent == None &&
            Places[Id].Origin.Kind == RootKind::Focus);
  };
  LocationId Object = Pointer.Target;
  std::optional<Linear> Offset = bytesOf(Pointer.Number, Places[Object].Type);
  if (!Offset || (IsOneOfMany(Object) && !Places[Object].isElements()))
    return std::nullopt;
  // From a field, the bytes go on into its neighbours.
  while (Places[Object].isField() && !IsOneOfMany(Places[Object].Parent)) {
    LocationId Record = Places[Object].Parent;
    int64_t Start = Places.typeOf(Record).Fields[Places[Object].Field].Offset;
    if (Start < 0 || !bytesOf(1, Places[Record].Type))
      break;
    Offset->Constant += Start;
    Object = Record;
  }
  return Value::pointer(Places.aspect(Object, Aspect::Bytes), *Offset);
}

std::optional<Value> ByteView::beneath(const Value &Pointer) const {
  LocationId At = Places.withoutBytes(Pointer.Target);
  Value Source = Path.get(CellKey::source(Places[At].Top));
  std::optional<Linear> Offset = isInBytes(Pointer)
                                     ? Pointer.Number
                                     : bytesOf(Pointer.Number, Places[At].Type);
  if (!Offset || !isInBytes(Source) || !Places.isInOneObject(At))
    return std::nullopt;
  for (; Places[At].Parent != None; At = Places[At].Parent) {
    if (!Places[At].isField())
      continue;
    int64_t Start =
        Places.typeOf(Places[At].Parent).Fields[Places[At].Field].Offset;
    if (Start < 0)
      return std::nullopt;
    Offset->Constant += Start;
  }
  return Value::pointer(Source.Target, Source.Number + *Offset);
}

std::optional<LocationId> ByteView::partAt(LocationId Object, Int Offset,
                                           ir::TypeId Type) const {
  if (Offset == 0 && Places.fits(Object, Type))
    return Object;
  for (auto [Index, Part] : llvm::enumerate(Places.typeOf(Object).Fields))
    if (Part.Offset >= 0 && Part.Offset <= Offset &&
        Offset < Part.Offset + Run.Code.Types[Part.Type].Size)
      if (auto Found =
              partAt(Places.field(Object, Index), Offset - Part.Offset, Type))
        return Found;
  return std::nullopt;
}

std::optional<Value> ByteView::castTo(const Value &Pointer,
                                      ir::TypeId Type) const {
  if (Places.fits(Pointer.Target, Type))
    return Pointer;
  std::optional<Value> Bytes = inBytes(Pointer);
  if (!Bytes)
    return std::nullopt;
  LocationId Object = Places.withoutBytes(Bytes->Target);
  Linear Offset = Bytes->Number;
  // Characters may run over the whole object, whatever part they start at.
  if (!Places[Object].isElements() && Offset.isConstant() &&
      !Run.Code.Types[Type].isByte())
    if (std::optional<LocationId> Part = partAt(Object, Offset.Constant, Type))
      return Value::pointer(*Part);
  int64_t Size = Places.typeOf(Object).Size;
  if (!Places[Object].isElements() || !Places.fits(Object, Type) ||
      Offset.divisor() % Size != 0 || Offset.Constant % Size != 0)
    return Bytes;
  return Value::pointer(Object, Run.quotient(Path, Offset, Size));
}

std::optional<std::pair<LocationId, int64_t>>
ByteView::flexibleMemberOf(LocationId Object) const {
  int64_t Offset = 0;
  while (!Places.typeOf(Object).Fields.empty()) {
    const std::vector<ir::Field> &Fields = Places.typeOf(Object).Fields;
    if (Fields.back().Offset < 0)
      return std::nullopt;
    Offset += Fields.back().Offset;
    Object = Places.field(Object, Fields.size() - 1);
  }
  const ir::Type &Last = Places.typeOf(Object);
  if (!Last.isUnsizedArray() || Places[Object].IsWeak ||
      !bytesOf(1, Last.Element))
    return std::nullopt;
  return std::pair(Object, Offset);
}

ByteRoom ByteView::roomOf(const Value &Pointer) {
  assert(isInBytes(Pointer));
  LocationId Object = Places.withoutBytes(Pointer.Target);
  Heap Memory(Run, Path);
  int64_t Size = Places.typeOf(Object).Size;
  Linear All = Size;
  if (Places[Object].isElements())
    All = Memory.size(Places[Object].Parent) * Size;
  else if (auto Member = flexibleMemberOf(Object))
    All = (Memory.size(Member->first) *
           Places.typeOf(Places.elements(Member->first)).Size) +
          Member->second;
  return {Pointer.Number, All - Pointer.Number};
}

LocationId ByteView::overlay(const Value &Pointer, ir::TypeId Type,
                             ContextId Context, const void *Site) {
  assert(isInBytes(Pointer));
  bool CanBeFound = Places.isInOneObject(Pointer.Target);
  for (const Cell &Each : Path.Cells)
    if (CanBeFound && Each.Name.isSource() && Each.Held == Pointer &&
        Places[Each.Name.index()].Type == Type)
      return Each.Name.index();

  LocationId Top = Places.root({.Kind = RootKind::Foreign,
                                .Context = Context,
                                .Site = Site,
                                .Type = Type,
                                .Underlay = Places[Pointer.Target].Canonical});
  Places[Top].Why = "bytes that are seen as another type";
  ByteRoom Room = roomOf(Pointer);
  retireObject(Run, Path, Top);
  if (CanBeFound)
    Path.set(CellKey::source(Top), Pointer);
  // The flexible member has all the bytes that are left.
  if (auto Member = flexibleMemberOf(Top)) {
    int64_t Size = Places.typeOf(Places.elements(Member->first)).Size;
    Linear Left = Room.After - Member->second;
    if (Left.isModest() && Run.holds(Path, Room.Before) &&
        Run.holds(Path, Left))
      Path.set(CellKey::memory(Member->first),
               Value::size(Run.quotient(Path, Left, Size)));
  }
  return Top;
}

} // namespace vintv::prove
