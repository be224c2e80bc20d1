// The calls that compare or project single objects, for a concrete run: the
// operators of containers, `std::less`, `std::identity`, `min` and `max`.
#include "frontend/library/Comparisons.h"
#include "frontend/library/Predicates.h"

namespace vintv::frontend::library {

/// Compares the last two arguments.
static ExactModel comparisonOfLast(Lowering &In, const CallParts &Call,
                                   Comparison Compare) {
  if (!Compare)
    return {};
  return [&In, &Call, Compare = std::move(Compare)](Lowered Given) {
    const ArrayRef<const Expr *> Sides = ArrayRef(Call.Args).take_back(2);
    const Operand Left =
        Given.address(In, Given.size() - 2, Sides[0]->getType());
    return Compare(Left,
                   Given.address(In, Given.size() - 1, Sides[1]->getType()));
  };
}

static ExactModel exactOperator(Lowering &In, const CallParts &Call) {
  const QualType Left = Call.Args[0]->getType();
  const QualType Right = Call.Args[1]->getType();
  const std::optional<Op> Relation =
      operationOf(BinaryOperator::getOverloadedOpcode(Call.op()));
  return comparisonOfLast(
      In, Call,
      Relation ? findRelation(In, Call.Whole, *Relation, Left, Right)
               : findOrder(In, Call.Whole, Left, Right));
}

/// A call of an object of the library, or of a pointer to a member.
static ExactModel exactInvocation(Lowering &In, const CallParts &Call,
                                  const Expr *Functor,
                                  ArrayRef<const Expr *> Args) {
  if (Args.size() == 2)
    return comparisonOfLast(In, Call,
                            findRelationOf(In, Call.Whole, Functor->getType(),
                                           Args[0]->getType(),
                                           Args[1]->getType()));
  if (Args.size() != 1 ||
      (Call.Whole->isPRValue() && In.Types.isAggregate(Call.Whole->getType())))
    return {};
  const QualType Type = Args[0]->getType();
  const Projection Key = findProjection(In, Call.Whole, {Functor, 0}, Type);
  if (!Key.Apply)
    return {};
  return [&In, &Call, Type, Key](Lowered Given) {
    const Operand Place = Key.Apply(Given, Given.address(In, 1, Type));
    return Call.Whole->isGLValue() ? Place
                                   : In.Out.load(In.typeOf(Call.Whole), Place);
  };
}

/// `min` and `max` of two objects. A number comes as its value, which leaves
/// nothing to refer to.
static ExactModel exactPick(Lowering &In, const CallParts &Call) {
  const ArrayRef<const Expr *> Args = Call.Args;
  const QualType Type = Call.Whole->getType();
  if (!Call.Whole->isGLValue() || !In.Types.isAggregate(Type) ||
      Args.size() < 2)
    return {};
  const auto ArgumentAt = [&](size_t Index) {
    return PassedCode{Index < Args.size() ? Args[Index] : nullptr, Index};
  };
  const Projection Key = findProjection(In, Call.Whole, ArgumentAt(3), Type);
  const Predicate Less = Key.Apply
                             ? findPredicate(In, Call.Whole, ArgumentAt(2),
                                             Op::Less, {Key.Type, Key.Type})
                             : Predicate();
  if (!Less)
    return {};
  return [&In, &Call, Key, Less](Lowered Given) {
    const size_t Lower = Call.name() == "min" ? 1 : 0;
    return In.Out.select(Less(Given, {Key.Apply(Given, Given[Lower]),
                                      Key.Apply(Given, Given[1 - Lower])}),
                         In.Types.pointerTo(In.typeOf(Call.Whole)), Given[1],
                         Given[0]);
  };
}

ExactModel exactComparison(Lowering &In, const CallParts &Call) {
  const ArrayRef<const Expr *> Args = Call.Args;
  if (!isStandard(Call.Callee))
    return {};
  if (Call.op() == OO_Call && Call.Object)
    return exactInvocation(In, Call, Call.Object, Args);
  if (!isFreeStandard(Call) || Args.empty())
    return {};
  if (Call.name() == "invoke")
    return exactInvocation(In, Call, Args.front(), Args.drop_front());
  if (isOneOf(Call.name(), {"min", "max"}))
    return exactPick(In, Call);
  if (CXXOperatorCallExpr::isComparisonOp(Call.op()) && Args.size() == 2)
    return exactOperator(In, Call);
  return {};
}

} // namespace vintv::frontend::library
