// The results of `<=>`, as the integers -1, 0 and 1, and 2 for "unordered".
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

constexpr Int Unordered = 2;

Result namedOrdering(const Expr *Any) {
  const auto *Name = dyn_cast<DeclRefExpr>(Any);
  if (!Name || familyOf(Any->getType()) != Family::Ordering ||
      !isInLibrary(Name->getDecl()))
    return std::nullopt;
  return number(llvm::StringSwitch<int>(identifierOf(Name->getDecl()))
                    .Case("less", -1)
                    .Case("greater", 1)
                    .Case("unordered", Unordered)
                    .Default(0));
}

Operand threeWay(Lowering &In, const BinaryOperator *Comparison) {
  Builder &Out = In.Out;
  const TypeId Type = In.typeOf(Comparison->getLHS());
  const TypeId Order = In.typeOf(Comparison);
  const Operand Left = In.value(Comparison->getLHS());
  const Operand Right = In.value(Comparison->getRHS());
  const auto If = [&](Op Relation, Int Then, Operand Otherwise) {
    return Out.select(Out.compare(Relation, Type, Left, Right), Order,
                      number(Then), Otherwise);
  };
  const Operand Rest = Comparison->getLHS()->getType()->isFloatingType()
                           ? If(Op::Equal, 0, number(Unordered))
                           : number(0);
  return If(Op::Less, -1, If(Op::Greater, 1, Rest));
}

static bool isPartial(const Expr *Order) {
  return classNameOf(Order->getType()) == "partial_ordering";
}

static Operand isOrdered(Lowering &In, const Expr *Written, Operand Order) {
  return isPartial(Written) ? In.Out.compare(Op::NotEqual, In.typeOf(Written),
                                             Order, number(Unordered))
                            : number(1);
}

/// Of the order of two texts a run knows only the sign, until it is made exact.
static Operand exactOrder(Lowering &In, const Expr *Written) {
  const Operand Order = In.value(Written);
  if (isPartial(Written))
    return Order;
  const TypeId Type = In.typeOf(Written);
  const auto If = [&](Op Relation, Int Then, Operand Otherwise) {
    return In.Out.select(In.Out.compare(Relation, Type, Order, number(0)), Type,
                         number(Then), Otherwise);
  };
  return If(Op::Less, -1, If(Op::Greater, 1, number(0)));
}

Result orderingCall(Lowering &In, const CallParts &Call) {
  SmallVector<const Expr *, 4> Parts = Call.Args;
  if (Call.Object)
    Parts.insert(Parts.begin(), Call.Object);
  const auto IsOrdering = [](const Expr *Each) {
    return familyOf(Each->getType()) == Family::Ordering;
  };
  if (Parts.size() == 1 && IsOrdering(Parts[0]) && IsOrdering(Call.Whole) &&
      (isConstruction(Call) || isa<CXXConversionDecl>(Call.Callee)))
    return isPartial(Call.Whole) ? exactOrder(In, Parts[0])
                                 : In.value(Parts[0]);
  if (Parts.size() != 2 || llvm::none_of(Parts, IsOrdering) ||
      !CXXOperatorCallExpr::isComparisonOp(Call.op()))
    return std::nullopt;
  // The other operand is an ordering or the literal 0.
  Builder &Out = In.Out;
  const bool IsFirst = IsOrdering(Parts[0]);
  const TypeId Type = In.typeOf(Parts[IsFirst ? 0 : 1]);
  const auto ValueOf = [&](const Expr *Part) {
    if (!IsOrdering(Part))
      return number(0);
    return llvm::all_of(Parts, IsOrdering) ? exactOrder(In, Part)
                                           : In.value(Part);
  };
  const Operand Left = ValueOf(Parts[0]);
  const Operand Right = ValueOf(Parts[1]);
  const Operand Order = IsFirst ? Left : Right;
  if (Call.op() == OO_Spaceship)
    return IsFirst
               ? Order
               : Out.select(isOrdered(In, Parts[IsFirst ? 0 : 1], Order), Type,
                            Out.arithmetic(Op::Sub, Type, Left, Order), Order);
  const Op Relation =
      operationOf(BinaryOperator::getOverloadedOpcode(Call.op()))
          .value_or(Op::Equal);
  const Operand Holds = Out.compare(Relation, Type, Left, Right);
  return Relation == Op::Equal || Relation == Op::NotEqual
             ? Holds
             : Out.select(isOrdered(In, Parts[IsFirst ? 0 : 1], Order),
                          ir::BoolType, Holds, number(0));
}

} // namespace vintv::frontend::library
