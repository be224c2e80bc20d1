// The algorithms that run no code of the user's: those on numbers, with no
// comparator.
#include "frontend/models/Models.h"

namespace vintv::frontend::models {

using ir::AlgorithmKind;

namespace {

struct Signature {
  StringRef Name;
  AlgorithmKind Kind;
  bool TakesValue;
};

} // namespace

constexpr Signature Known[] = {
    {"sort", AlgorithmKind::Sort, false},
    {"stable_sort", AlgorithmKind::Sort, false},
    {"reverse", AlgorithmKind::Reverse, false},
    {"fill", AlgorithmKind::Fill, true},
    {"iota", AlgorithmKind::Iota, true},
    {"find", AlgorithmKind::Find, true},
    {"lower_bound", AlgorithmKind::LowerBound, true},
    {"upper_bound", AlgorithmKind::UpperBound, true},
    {"min_element", AlgorithmKind::MinElement, false},
    {"max_element", AlgorithmKind::MaxElement, false},
    {"count", AlgorithmKind::Count, true}};

static Result copy(Lowering &In, const CallParts &Call, QualType Element) {
  const QualType Target = Call.Args[2]->getType();
  const TypeId Held = In.Types.of(Element);
  const bool Appends = familyOf(Target) == Family::BackInserter &&
                       Call.IsDiscarded &&
                       isContiguous(familyOf(elementOf(Target)));
  const QualType Written = Appends ? elementOf(Target) : Target;
  if ((!Appends && !isPosition(Target)) ||
      In.Types.of(elementOf(Written)) != Held)
    return std::nullopt;
  const Range From = rangeOf(In, ArrayRef(Call.Args).take_front(2), Element);
  if (Appends) {
    const TypeId Type = In.Types.of(Written);
    const Operand To =
        In.Out.loadField(In.Types.of(Target), In.address(Call.Args[2]), 0);
    In.Out.splice(Type, To, In.Out.size(Type, To), number(0), From.Count,
                  ir::Filling::Range, From.First);
    return done();
  }
  const Operand To = position(In, Call.Args[2]);
  In.Out.algorithm(
      AlgorithmKind::Copy, Held,
      {From.First, In.Out.offset(Held, From.First, From.Count), To});
  return In.Out.offset(Held, To, From.Count);
}

Result algorithmCall(Lowering &In, const CallParts &Call) {
  const ArrayRef<const Expr *> Args = Call.Args;
  if (!isFreeStandard(Call) || Args.size() < 2 ||
      !isPosition(Args[0]->getType()))
    return std::nullopt;
  const QualType Element = elementOf(Args[0]->getType());
  const TypeId Held = In.Types.of(Element);
  if (!Element->isArithmeticType() || !In.Types[Held].isScalar() ||
      !isRange(In, Args.take_front(2), Element))
    return std::nullopt;
  if (isOneOf(Call.name(), {"copy", "copy_n", "move"}) && Args.size() == 3 &&
      (Call.Whole->isPRValue() && !In.Types.isAggregate(Call.Whole->getType())))
    return copy(In, Call, Element);
  const auto *Found = std::ranges::find(Known, Call.name(), &Signature::Name);
  if (Found == std::end(Known) || Args.size() != (Found->TakesValue ? 3U : 2U))
    return std::nullopt;
  // A search compares in the wider type, where a write would convert.
  const bool Searches = Found->Kind > AlgorithmKind::Copy;
  if (Found->TakesValue && (Searches ? In.typeOf(Args[2]) != Held
                                     : !Args[2]->getType()->isArithmeticType()))
    return std::nullopt;
  SmallVector<Operand, 3> Given{position(In, Args[0])};
  Given.push_back(position(In, Args[1]));
  if (Found->TakesValue)
    Given.push_back(asElement(In, Args[2], Element));
  if (Searches)
    return In.Out.query(Found->Kind, Held, In.typeOf(Call.Whole), Given);
  In.Out.algorithm(Found->Kind, Held, Given);
  return done();
}

} // namespace vintv::frontend::models
