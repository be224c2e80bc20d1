#include "prove/domain/PlaceReader.h"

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

PlaceReader::Found PlaceReader::find(const ir::Place &Where) {
  Locations &Places = Run.Places;
  Found At;
  if (Where.IsGlobal)
    At = Places.global(Where.Root);
  else if (Where.Root < Arguments.size())
    At = Arguments[Where.Root];
  for (const ir::Step &Next : Where.Steps) {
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
      At = Next.Kind == ir::Step::Way::Row
               ? Pointer.Target
               : Memory.focus(Pointer, Context, &Next);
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
  if (Pointer.isPointer() && Run.Places[Pointer.Target].isElements())
    return Pointer;
  return std::nullopt;
}

std::optional<Linear> PlaceReader::valueOf(const ir::Quantity &Part) {
  if (Part.What == ir::Measure::Value) {
    Value Held = scalarIn(find(Part.Where));
    return Held.isInteger() ? std::optional(Held.Number) : std::nullopt;
  }
  std::optional<Value> Start = startOf(Part.Where);
  if (!Start) {
    // A single object is an array of one, and null is an array of none.
    Value Pointer = scalarIn(find(Part.Where));
    if (Part.What != ir::Measure::Extent || Pointer.Number != Linear() ||
        (!Pointer.isPointer() && Pointer.Kind != Value::Form::Null))
      return std::nullopt;
    return Linear(Pointer.isPointer() ? 1 : 0);
  }
  if (Part.What == ir::Measure::Offset)
    return Start->Number;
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
