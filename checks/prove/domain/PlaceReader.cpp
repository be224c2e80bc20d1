#include "prove/domain/PlaceReader.h"

#include "prove/domain/Bytes.h"
#include "prove/domain/ElementBounds.h"
#include "prove/domain/Sentinels.h"

namespace vintv::prove {

Value PlaceReader::scalarIn(const Found &Holder) {
  Value Held;
  if (const auto *Own = std::get_if<Value>(&Holder))
    Held = *Own;
  else if (const auto *Where = std::get_if<LocationId>(&Holder);
           Where && Run.Places.typeOf(*Where).isScalar())
    Held = Memory.load(*Where, /*WantsNumber=*/true);
  Obstacle = Held.Why ? Held.Why : Obstacle;
  return Held;
}

ir::TypeId PlaceReader::pointeeTypeAt(const ir::Place &Pointer) const {
  return Run.Code.Types[ir::typeAt(Run.Code, Owner, Pointer)].Element;
}

PlaceReader::Found PlaceReader::pointeeOf(Value Pointer, const ir::Step &Next,
                                          ir::TypeId Type) {
  ByteView Bytes(Run, Path);
  bool IsRow = Next.Kind == ir::Step::Way::Row;
  if (!Run.Places.fits(Pointer.Target, Type) && Bytes.isInBytes(Pointer)) {
    if (IsRow || Next.Field != 0 || Run.Code.Types[Type].isScalar())
      return {};
    return Bytes.overlay(Pointer, Type, Context, &Next);
  }
  const ir::Type &Wanted = Run.Code.Types[Type];
  if (Wanted.isScalar() && !Run.Places.holdsValuesOf(Pointer.Target, Type))
    return {};
  if (IsRow)
    return Pointer.Target;
  Pointer.Number.Constant += Next.Field;
  if (!Run.Places[Pointer.Target].isElements() && Next.Field != 0)
    return {};
  return Wanted.isScalar() ? Memory.focusScalar(Pointer, Context, &Next)
                           : Memory.focus(Pointer, Context, &Next);
}

PlaceReader::Found PlaceReader::find(const ir::Place &Where) {
  Locations &Places = Run.Places;
  Found At;
  if (Where.IsGlobal)
    At = Places.global(Where.Root);
  else if (Where.Root < Arguments.size())
    At = Arguments[Where.Root];
  ir::Place Reached{Where.IsGlobal, Where.Root};
  for (const ir::Step &Next : Where.Steps) {
    Reached.Steps.push_back(Next);
    const auto *Object = std::get_if<LocationId>(&At);
    if (Next.Kind == ir::Step::Way::Field) {
      if (!Object || Next.Field >= Places.typeOf(*Object).Fields.size())
        return {};
      At = Places.field(*Object, Next.Field);
    } else if (Next.Kind == ir::Step::Way::Row && Object &&
               Places.isSequence(*Object)) {
      At = Places.elements(*Object);
    } else if (Value Pointer = scalarIn(At); !Pointer.isPointer()) {
      return {};
    } else {
      At = pointeeOf(Pointer, Next, ir::typeAt(Run.Code, Owner, Reached));
    }
  }
  return At;
}

std::optional<LocationId> PlaceReader::objectAt(const ir::Place &Where) {
  Found At = find(Where);
  if (const auto *Object = std::get_if<LocationId>(&At))
    return *Object;
  Value Pointer = scalarIn(At);
  return Pointer.isPointer() ? std::optional(Pointer.Target) : std::nullopt;
}

std::optional<Value> PlaceReader::startOf(const ir::Place &Container) {
  Found At = find(Container);
  if (const auto *Object = std::get_if<LocationId>(&At);
      Object && Run.Places.isSequence(*Object))
    return Value::pointer(Run.Places.elements(*Object));
  Value Pointer = scalarIn(At);
  if (Pointer.isPointer() && Run.Places[Pointer.Target].isElements() &&
      (Run.Places.fits(Pointer.Target, pointeeTypeAt(Container)) ||
       pointeeTypeAt(Container) != ir::OpaqueType))
    return Pointer;
  return std::nullopt;
}

std::optional<Value> PlaceReader::castPointerAt(const ir::Place &Where) {
  Value Pointer = scalarIn(find(Where));
  ByteView Bytes(Run, Path);
  if (!Pointer.isPointer() ||
      Run.Places.fits(Pointer.Target, pointeeTypeAt(Where)) ||
      (!Bytes.isInBytes(Pointer) && pointeeTypeAt(Where) != ir::OpaqueType))
    return std::nullopt;
  return Bytes.inBytes(Pointer);
}

std::optional<Linear> PlaceReader::measureInBytes(const Value &Pointer,
                                                  const ir::Quantity &Part) {
  ByteView Bytes(Run, Path);
  ir::TypeId Pointee = pointeeTypeAt(Part.Where);
  ByteRoom Room = Bytes.roomOf(Pointer);
  LocationId Object = Run.Places.withoutBytes(Pointer.Target);
  if (Part.What == ir::Measure::Before && Pointer.Number.isConstant() &&
      Run.Places[Object].isElements())
    Room.Before = Room.Before.plus(Run.roomBefore(Run.Places[Object].Parent),
                                   Run.Places.typeOf(Object).Size);
  const Linear &Wanted =
      Part.What == ir::Measure::Extent ? Room.After : Room.Before;
  int64_t Size = Run.Code.Types[Pointee].Size;
  // Two positions are a whole number of elements apart only if both are whole.
  bool IsWhole =
      Size > 0 && Wanted.divisor() % Size == 0 && Wanted.Constant % Size == 0;
  if (!Bytes.bytesOf(1, Pointee) || !Wanted.isModest() ||
      (Part.What == ir::Measure::Offset && !IsWhole))
    return std::nullopt;
  return Run.quotient(Path, Wanted, Size);
}

std::optional<Linear> PlaceReader::valueOf(const ir::Quantity &Part) {
  std::optional<Linear> Number = measure(Part);
  if (!Number || !Part.Times)
    return Number;
  std::optional<Linear> Factor = measure({*Part.Times});
  return Factor ? Run.Monomials.multiply(*Number, *Factor) : std::nullopt;
}

std::optional<Linear> PlaceReader::measure(const ir::Quantity &Part) {
  if (Part.isOverElements()) {
    Found At = find(Part.Where);
    const auto *Elements = std::get_if<LocationId>(&At);
    return Elements
               ? ElementBounds(Run, Path).boundOnAll(
                     *Elements, Part.What == ir::Measure::Most ? Aspect::Most
                                                               : Aspect::Least)
               : std::nullopt;
  }
  if (Part.What == ir::Measure::Value) {
    Value Held = scalarIn(find(Part.Where));
    return Held.isInteger() ? std::optional(Held.Number) : std::nullopt;
  }
  if (Part.What == ir::Measure::Length) {
    std::optional<Value> Text = startOf(Part.Where);
    return Text && Run.Places.fits(Text->Target, pointeeTypeAt(Part.Where))
               ? std::optional(Sentinels(Run, Path, Text->Target)
                                   .lengthFrom(Text->Number))
               : std::nullopt;
  }
  if (std::optional<Value> Cast = castPointerAt(Part.Where))
    return measureInBytes(*Cast, Part);
  std::optional<Value> Start = startOf(Part.Where);
  if (!Start) {
    // A single object is an array of one, and null is an array of none.
    Value Pointer = scalarIn(find(Part.Where));
    if (Part.What != ir::Measure::Extent || Pointer.Number != Linear() ||
        (!Pointer.isPointer() && Pointer.Kind != Value::Form::Null) ||
        (Pointer.isPointer() && pointeeTypeAt(Part.Where) == ir::OpaqueType))
      return std::nullopt;
    return Linear(Pointer.isPointer() ? 1 : 0);
  }
  if (Part.What == ir::Measure::Offset)
    return Start->Number;
  if (Part.What == ir::Measure::Before)
    return Start->Number.isConstant()
               ? Start->Number +
                     Run.roomBefore(Run.Places[Start->Target].Parent)
               : Start->Number;
  return Memory.size(Run.Places[Start->Target].Parent) - Start->Number;
}

std::optional<Linear> PlaceReader::valueOf(const ir::Form &Sum) {
  Linear Total(Sum.Constant);
  for (const auto &[Part, Factor] : Sum.Terms) {
    std::optional<Linear> Number = valueOf(Part);
    if (!Number)
      return std::nullopt;
    Total = Total.plus(*Number, Factor);
  }
  return Total;
}

} // namespace vintv::prove
