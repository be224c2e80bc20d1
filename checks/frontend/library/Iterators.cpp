// Iterators into sequences, which are pointers. A reverse one holds its base.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

static bool isIterator(QualType Type) {
  return familyOf(Type) == Family::Iterator ||
         familyOf(Type) == Family::ReverseIterator;
}

/// Lets a repair change the operator, unless C++20 has rewritten it as another.
static Operand compareAsWritten(Lowering &In, const CallParts &Call,
                                Op Relation, TypeId Type, Operand Left,
                                Operand Right) {
  const Operand Holds = In.Out.compare(Relation, Type, Left, Right);
  SourceMap &Source = In.Unit.Source;
  const SourceLocation Sign = Call.Whole->getExprLoc();
  if (Source.bytes(Source.span(Sign)) == getOperatorSpelling(Call.op()))
    In.Edits.noteComparison(Holds, Call.Whole, Sign);
  return Holds;
}

namespace {
class IteratorModel {
public:
  /// \param Parts The object, if there is one, and then the arguments.
  IteratorModel(Lowering &In, const CallParts &Call,
                ArrayRef<const Expr *> Parts, QualType Class)
      : In(In), Out(In.Out), Call(Call), Parts(Parts), Type(In.Types.of(Class)),
        Element(In.Types.of(elementOf(Class))),
        IsReverse(familyOf(Class) == Family::ReverseIterator),
        Base(IsReverse ? In.Types[Type].Fields[0].Type : Type) {}

  Result lower();

private:
  Operand slotOf(const Expr *Iterator) {
    const Operand Place = In.address(Iterator);
    return IsReverse ? Out.field(Type, Place, 0) : Place;
  }
  Operand read(const Expr *Iterator) {
    if (familyOf(Iterator->getType()) != Family::ReverseIterator)
      return position(In, Iterator);
    return Out.loadField(In.typeOf(Iterator), In.address(Iterator, false), 0);
  }
  Operand give(Operand Pointer) {
    if (IsReverse)
      Out.storeField(Type, Call.Place, 0, Pointer);
    return Pointer;
  }
  Operand moved(Operand Pointer, Operand Steps, bool IsBackward) {
    return Out.offset(Element, Pointer,
                      IsBackward != IsReverse ? Out.subtract(number(0), Steps)
                                              : Steps);
  }
  Operand distance(Operand To, Operand From) {
    return IsReverse ? Out.distance(Element, From, To)
                     : Out.distance(Element, To, From);
  }
  Operand element();
  Operand step();
  Result named();

  Lowering &In;
  Builder &Out;
  const CallParts &Call;
  ArrayRef<const Expr *> Parts;
  TypeId Type;
  TypeId Element;
  bool IsReverse;
  TypeId Base;
};

} // namespace

Operand IteratorModel::element() {
  const Operand Pointer = read(Parts[0]);
  const Expr *Written = Parts.size() > 1 ? Parts[1] : nullptr;
  Operand Index = Written ? In.Values.index(Written) : number(0);
  if (IsReverse)
    Index = Out.subtract(number(-1), Index);
  return elementResult(
      In, Call, Element,
      In.Accesses.access(
          {Call.Whole, Parts[0], Written, ir::AccessKind::Element,
           Call.IsWritten && !Call.Whole->getType().isConstQualified()},
          Element, Pointer, Index));
}

/// `++`, `--`, `+=`, `-=` and `std::advance`.
Operand IteratorModel::step() {
  const bool IsOne = Call.op() == OO_PlusPlus || Call.op() == OO_MinusMinus;
  const Operand Steps = IsOne ? number(1) : In.Values.index(Parts[1]);
  const Operand Place = In.address(Parts[0]);
  const Operand Slot = IsReverse ? Out.field(Type, Place, 0) : Place;
  const Operand Before = Out.load(Base, Slot);
  Out.store(Base, Slot,
            moved(Before, Steps,
                  Call.op() == OO_MinusMinus || Call.op() == OO_MinusEqual));
  return Call.Whole->isPRValue() && IsOne ? give(Before) : Place;
}

Result IteratorModel::named() {
  const StringRef Name = Call.name();
  if (Name == "base" || Name == "to_address")
    return Call.Whole->isGLValue() ? slotOf(Parts[0]) : read(Parts[0]);
  if (Name == "advance")
    return step();
  if (Name == "next" || Name == "prev") {
    const Operand Pointer = read(Parts[0]);
    return give(moved(Pointer,
                      Parts.size() > 1 ? In.Values.index(Parts[1]) : number(1),
                      Name == "prev"));
  }
  if (Name != "distance")
    return std::nullopt;
  const Operand First = read(Parts[0]);
  return distance(read(Parts[1]), First);
}

Result IteratorModel::lower() {
  if (isConstruction(Call))
    return give(Parts.empty() ? Out.zeroOf(Base) : read(Parts[0]));
  const OverloadedOperatorKind Operator = Call.op();
  if (Operator == OO_None)
    return named();
  if (Operator == OO_Star || Operator == OO_Subscript)
    return element();
  if (Operator == OO_Arrow)
    return Out.offset(Element, read(Parts[0]), number(IsReverse ? -1 : 0));
  if (llvm::is_contained(
          {OO_PlusPlus, OO_MinusMinus, OO_PlusEqual, OO_MinusEqual}, Operator))
    return step();
  if (Parts.size() != 2)
    return std::nullopt;
  if (Operator == OO_Equal) {
    const Operand Pointer = read(Parts[1]);
    const Operand Place = In.address(Parts[0]);
    Out.store(Base, IsReverse ? Out.field(Type, Place, 0) : Place, Pointer);
    return Place;
  }
  if (isIterator(Parts[0]->getType()) != isIterator(Parts[1]->getType())) {
    const bool CountIsFirst = !isIterator(Parts[0]->getType());
    if (!Parts[CountIsFirst ? 0 : 1]->getType()->isIntegerType())
      return std::nullopt;
    const Operand Pointer = read(Parts[CountIsFirst ? 1 : 0]);
    return give(moved(Pointer, In.Values.index(Parts[CountIsFirst ? 0 : 1]),
                      Operator == OO_Minus));
  }
  const std::optional<Op> Relation =
      Operator == OO_Spaceship
          ? std::nullopt
          : operationOf(BinaryOperator::getOverloadedOpcode(Operator));
  if (!Relation)
    return std::nullopt;
  const Operand Left = read(Parts[0]);
  const Operand Right = read(Parts[1]);
  if (Operator == OO_Minus)
    return distance(Left, Right);
  if (IsReverse)
    return Out.compare(*Relation, Base, Right, Left);
  return compareAsWritten(In, Call, *Relation, Base, Left, Right);
}

/// Since C++20, `a < b` on iterators is `(a <=> b) < 0`.
static Result rewrittenOrder(Lowering &In, const CallParts &Call) {
  if (Call.Args.size() != 2 ||
      !llvm::is_contained({OO_Less, OO_LessEqual, OO_Greater, OO_GreaterEqual},
                          Call.op()))
    return std::nullopt;
  for (const bool IsSwapped : {false, true}) {
    const auto *Order = dyn_cast<CXXOperatorCallExpr>(
        Call.Args[IsSwapped ? 1 : 0]->IgnoreUnlessSpelledInSource());
    if (!Order || Order->getOperator() != OO_Spaceship ||
        !isIterator(Order->getArg(0)->getType()) ||
        familyOf(Order->getArg(0)->getType()) !=
            familyOf(Order->getArg(1)->getType()))
      continue;
    const RangeEnds Ends =
        rangeEndsOf(In, {Order->getArg(0), Order->getArg(1)});
    const Op Relation =
        operationOf(BinaryOperator::getOverloadedOpcode(Call.op()))
            .value_or(Op::Less);
    const TypeId Type = In.Out.typeOf(Ends.First);
    if (IsSwapped || Ends.IsReversed)
      return In.Out.compare(Relation, Type, IsSwapped ? Ends.Last : Ends.First,
                            IsSwapped ? Ends.First : Ends.Last);
    return compareAsWritten(In, Call, Relation, Type, Ends.First, Ends.Last);
  }
  return std::nullopt;
}

Result iteratorCall(Lowering &In, const CallParts &Call) {
  // In `std::ranges`, these take bounds as well as counts.
  const bool StepsOnce =
      Call.Args.size() == 1 && isOneOf(Call.name(), {"next", "prev"});
  if (Call.isInRanges() && !StepsOnce &&
      (Call.Args.size() != 2 ||
       (Call.name() == "distance") == Call.Args[1]->getType()->isIntegerType()))
    return std::nullopt;
  if (const Result Order = rewrittenOrder(In, Call))
    return Order;
  SmallVector<const Expr *, 4> Parts = Call.Args;
  QualType Class = classOf(Call);
  if (Call.Object && Call.Object->getType()->isPointerType())
    return std::nullopt;
  if (Call.Object)
    Parts.insert(Parts.begin(), Call.Object);
  if (familyOf(Call) == Family::BackInserter && isConstruction(Call) &&
      In.typeOf(Parts[0]) == In.Types.of(Class)) {
    In.Out.copy(In.Types.of(Class), Call.Place, In.address(Parts[0], false));
    return done();
  }
  if (isFreeStandard(Call) && Call.name() == "back_inserter") {
    In.Out.storeField(In.typeOf(Call.Whole), Call.Place, 0,
                      In.address(Parts[0]));
    return done();
  }
  if (isFreeStandard(Call) && !Parts.empty())
    Class =
        Parts[Call.op() == OO_Plus && Parts[0]->getType()->isIntegerType() ? 1
                                                                           : 0]
            ->getType();
  const bool IsNamedOnPointer = isFreeStandard(Call) && !Parts.empty() &&
                                Call.op() == OO_None &&
                                Class->isObjectPointerType();
  if (Class.isNull() || (!isIterator(Class) && !IsNamedOnPointer) ||
      (isConstruction(Call) && !Parts.empty() &&
       (Parts.size() > 1 || !(isIterator(Parts[0]->getType()) ||
                              Parts[0]->getType()->isPointerType()))))
    return std::nullopt;
  return IteratorModel(In, Call, Parts, Class).lower();
}

} // namespace vintv::frontend::library
