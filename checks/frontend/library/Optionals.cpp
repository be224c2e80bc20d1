// `std::optional`: a flag and a value.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

enum : uint8_t { FlagField, ValueField };

/// Gives the optional the value of the arguments, or none.
static Result assign(Lowering &In, const CallParts &Call, QualType Class) {
  const QualType Held = typeArgumentsOf(Class).front();
  const TypeId Type = In.Types.of(Class);
  const Expr *Given = Call.Args.empty() ? nullptr : Call.Args[0];
  const bool IsCopy = Given && In.typeOf(Given) == Type;
  const bool IsEmpty = !Given || classNameOf(Given->getType()) == "nullopt_t";
  if (Call.Args.size() > 1 ||
      (!IsCopy && !IsEmpty && !isConvertible(In, Held, Given->getType())))
    return std::nullopt;
  Operand From;
  if (!IsEmpty)
    From = IsCopy ? In.address(Given, false) : asElement(In, Given, Held);
  const Operand To = Call.Object ? In.Calls.objectOf(Call) : Call.Place;
  if (IsEmpty) {
    In.Out.perform(Op::Zero, Type, {To});
  } else if (IsCopy) {
    transfer(In, Class, To, From, Given->isXValue());
  } else {
    In.Out.storeField(Type, To, FlagField, number(1));
    transfer(In, Held, In.Out.field(Type, To, ValueField), From, false);
  }
  return To;
}

static Result valueOr(Lowering &In, const CallParts &Call, TypeId Type) {
  const TypeId Held = In.typeOf(Call.Whole);
  if (!Call.Whole->getType()->isArithmeticType())
    return std::nullopt;
  Builder &Out = In.Out;
  const Operand Object = In.Calls.objectOf(Call, false);
  const Operand Chosen = asElement(In, Call.Args[0], Call.Whole->getType());
  Out.when(Out.loadField(Type, Object, FlagField), [&] {
    Out.store(Held, Chosen, Out.loadField(Type, Object, ValueField));
  });
  return Out.load(Held, Chosen);
}

Result optionalCall(Lowering &In, const CallParts &Original) {
  CallParts Call = Original;
  // Some of the methods belong to a base, which differs between libraries.
  if (Call.Object &&
      familyOf(Call.Object->IgnoreImpCasts()->getType()) == Family::Optional)
    Call.Object = Call.Object->IgnoreImpCasts();
  const bool Makes = isFreeStandard(Call) && Call.name() == "make_optional" &&
                     Call.Args.size() == 1;
  const QualType Class = Makes ? Call.Whole->getType() : classOf(Call);
  if (Class.isNull() || familyOf(Class) != Family::Optional ||
      !In.Unit.Traits.isPlainCopy(Class) ||
      In.Unit.Traits.runsDestructor(Class))
    return std::nullopt;
  const TypeId Type = In.Types.of(Class);
  const StringRef Name = Call.name();
  if (Makes || isConstruction(Call) || Call.op() == OO_Equal || Name == "reset")
    return assign(In, Call, Class);
  if (Name == "value_or")
    return valueOr(In, Call, Type);
  if (Name == "has_value" || isa<CXXConversionDecl>(Call.Callee))
    return In.Out.loadField(Type, In.Calls.objectOf(Call, false), FlagField);
  if (Name != "value" && Call.op() != OO_Star && Call.op() != OO_Arrow)
    return std::nullopt;
  const Operand Object = In.Calls.objectOf(Call, Call.IsWritten);
  In.Out.require(In.Out.loadField(Type, Object, FlagField));
  return In.Out.field(Type, Object, ValueField);
}

} // namespace vintv::frontend::library
