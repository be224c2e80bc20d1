#include "prove/symbolic/Reading.h"

namespace vintv {

Value Reading::scalarIn(const Found &Holder) {
  if (const auto *Where = std::get_if<LocationId>(&Holder))
    return Run.Places.typeOf(*Where).isScalar()
               ? Memory.load(*Where, /*WantsNumber=*/true)
               : Value();
  return std::holds_alternative<Value>(Holder) ? std::get<Value>(Holder)
                                               : Value();
}

Reading::Found Reading::find(const ir::Place &Where) {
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

std::optional<Value> Reading::startOf(const ir::Place &Container) {
  Found At = find(Container);
  if (const auto *Object = std::get_if<LocationId>(&At);
      Object && Run.Places.isSequence(*Object))
    return Value::pointer(Run.Places.elements(*Object));
  Value Pointer = scalarIn(At);
  if (Pointer.isPointer() && Run.Places[Pointer.Target].isElements())
    return Pointer;
  return std::nullopt;
}

std::optional<Linear> Reading::valueOf(const ir::Quantity &Part) {
  if (Part.What == ir::Measure::Value) {
    Value Held = scalarIn(find(Part.Where));
    return Held.isInteger() ? std::optional(Held.Number) : std::nullopt;
  }
  std::optional<Value> Start = startOf(Part.Where);
  if (!Start)
    return std::nullopt;
  if (Part.What == ir::Measure::Offset)
    return Start->Number;
  return Memory.size(Run.Places[Start->Target].Parent) - Start->Number;
}

std::optional<Linear> Reading::valueOf(const ir::Form &Sum) {
  Linear Total(Sum.Constant);
  for (const auto &[Part, Factor] : Sum.Terms) {
    std::optional<Linear> Number = valueOf(Part);
    if (!Number)
      return std::nullopt;
    Total = Total.plus(*Number, Factor);
  }
  return Total;
}

} // namespace vintv
