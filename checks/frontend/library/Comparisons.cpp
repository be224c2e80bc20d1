#include "frontend/library/Comparisons.h"

#include "frontend/Budgets.h"
#include "frontend/library/Callback.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

namespace {

/// A part of a record, and how to find it in the record at an address.
struct ComparedPart {
  QualType Type;
  std::function<Operand(Operand)> AddressIn;
};
using ComparedParts = SmallVector<ComparedPart, 4>;

class ComparisonFinder {
public:
  ComparisonFinder(Lowering &In, const Expr *Whole)
      : In(In), Out(In.Out), Whole(Whole),
        HasThreeWay(In.Context.getLangOpts().CPlusPlus20) {}

  Comparison relation(Op Relation, QualType Left, QualType Right);
  Comparison order(QualType Left, QualType Right);

private:
  using Finder = llvm::function_ref<Comparison(QualType, QualType)>;

  QualType commonScalar(QualType Left, QualType Right) const;
  Comparison onScalars(Op Relation, QualType Left, QualType Right);
  Comparison onTexts(QualType Left, QualType Right);
  Comparison onOptionals(Op OnFlags, QualType Left, QualType Right,
                         Finder OnValues);
  Comparison onParts(const ComparedParts &Left, const ComparedParts &Right,
                     Finder Each);
  Comparison onComposites(QualType Left, QualType Right, bool IsEquality);
  ComparedParts partsToCompare(QualType Record);

  SmallVector<const FunctionDecl *, 1>
  operatorsFor(OverloadedOperatorKind Kind, QualType Left, QualType Right);
  Comparison call(const FunctionDecl *Operator, QualType Left, QualType Right);
  Comparison onClasses(Op Relation, QualType Left, QualType Right);
  Comparison orderOfClasses(QualType Left, QualType Right);

  /// Gives 0 exactly for equal objects.
  Comparison difference(QualType Left, QualType Right);
  /// What a container asks of its elements to order itself.
  Comparison orderOfParts(QualType Left, QualType Right);
  Comparison relationFrom(Op Relation, const Comparison &Order);
  bool hasOwnOperators(QualType Type) const;

  Lowering &In;
  Builder &Out;
  const Expr *Whole;
  bool HasThreeWay;
  /// A class may hold a vector of itself.
  unsigned Depth = 0;
};

} // namespace

static Operand signOf(Builder &Out, Operand Left, Operand Right) {
  return Out.arithmetic(Op::Sub, ir::IntType,
                        Out.compareExactly(Op::Greater, Left, Right),
                        Out.compareExactly(Op::Less, Left, Right));
}

static Comparison swapped(Comparison Compare) {
  if (!Compare)
    return {};
  return [Compare = std::move(Compare)](Operand Left, Operand Right) {
    return Compare(Right, Left);
  };
}

static Comparison opposite(Builder &Out, Comparison Compare) {
  if (!Compare)
    return {};
  return [&Out, Compare = std::move(Compare)](Operand Left, Operand Right) {
    return Out.compareExactly(Op::Equal, Compare(Left, Right), number(0));
  };
}

Comparison orderByLess(Builder &Out, Comparison Forward, Comparison Backward) {
  if (!Forward || !Backward)
    return {};
  return [&Out, Forward = std::move(Forward),
          Backward = std::move(Backward)](Operand Left, Operand Right) {
    const Operand Order = Out.newRegister(ir::IntType);
    const Label Decided = Out.newLabel();
    Out.move(Order, number(-1));
    Out.jumpIf(Forward(Left, Right), Decided);
    Out.move(Order, Backward(Right, Left));
    Out.bind(Decided);
    return Order;
  };
}

Operand orderOfRanges(Builder &Out, TypeId Element, ElementRange Left,
                      ElementRange Right, const Comparison &Order) {
  const Operand Answer = Out.newRegister(ir::IntType);
  const Label Decided = Out.newLabel();
  Out.repeat(Left.Count, [&](Operand At, Label Leave) {
    Out.jumpUnless(Out.compareExactly(Op::Less, At, Right.Count), Leave);
    Out.move(Answer, Order(Out.offset(Element, Left.First, At),
                           Out.offset(Element, Right.First, At)));
    Out.jumpIf(Answer, Decided);
  });
  Out.move(Answer, signOf(Out, Left.Count, Right.Count));
  Out.bind(Decided);
  return Answer;
}

/// The type that the built-in operators compare in, or null.
QualType ComparisonFinder::commonScalar(QualType Left, QualType Right) const {
  const ASTContext &Context = In.Context;
  if (!In.Types[In.Types.of(Left)].isScalar() ||
      !In.Types[In.Types.of(Right)].isScalar())
    return {};
  if (!Left->isBuiltinType() || !Right->isBuiltinType())
    return In.Types.of(Left) == In.Types.of(Right) &&
                   (Left->isEnumeralType() || isPosition(Left))
               ? Left
               : QualType();
  if (!Left->isArithmeticType() || !Right->isArithmeticType())
    return {};
  if (Left->isFloatingType() != Right->isFloatingType())
    return Left->isFloatingType() ? Left : Right;
  for (QualType *Side : {&Left, &Right})
    if (Context.isPromotableIntegerType(*Side))
      *Side = Context.getPromotedIntegerType(*Side);
  if (Context.getTypeSize(Left) != Context.getTypeSize(Right))
    return Context.getTypeSize(Left) > Context.getTypeSize(Right) ? Left
                                                                  : Right;
  return Left->isUnsignedIntegerType() ? Left : Right;
}

Comparison ComparisonFinder::onScalars(Op Relation, QualType Left,
                                       QualType Right) {
  const QualType Common = commonScalar(Left, Right);
  if (Common.isNull())
    return {};
  return [&Out = Out, Relation, One = In.Types.of(Left),
          Other = In.Types.of(Right),
          Both = In.Types.of(Common)](Operand First, Operand Second) {
    const Operand Held = Out.convert(Out.load(One, First), One, Both);
    return Out.compare(Relation, Both, Held,
                       Out.convert(Out.load(Other, Second), Other, Both));
  };
}

static bool isTextClass(QualType Type) {
  return familyOf(Type) == Family::String ||
         familyOf(Type) == Family::StringView;
}

Comparison ComparisonFinder::onTexts(QualType Left, QualType Right) {
  const QualType Text = isTextClass(Left) ? Left : Right;
  if (!isConvertible(In, Text, Left) || !isConvertible(In, Text, Right) ||
      !elementOf(Text)->isAnyCharacterType())
    return {};
  return [&In = In, Left, Right,
          Held = In.Types.of(elementOf(Text))](Operand First, Operand Second) {
    Builder &Out = In.Out;
    const ElementRange One = textAt(In, {First, Left});
    const ElementRange Other = textAt(In, {Second, Right});
    return signOf(Out,
                  Out.query(ir::AlgorithmKind::StringOrder, Held, ir::IntType,
                            {One.First, Out.end(Held, One), Other.First,
                             Out.end(Held, Other)}),
                  number(0));
  };
}

/// \param OnFlags Decides where a side has no value: a relation, or `Sub`.
Comparison ComparisonFinder::onOptionals(Op OnFlags, QualType Left,
                                         QualType Right, Finder OnValues) {
  const auto IsOptional = [](QualType Side) {
    return familyOf(Side) == Family::Optional;
  };
  const auto IsNothing = [](QualType Side) {
    return familyOf(Side) == Family::Other && classNameOf(Side) == "nullopt_t";
  };
  const auto ValueType = [&](QualType Side) {
    return IsOptional(Side) ? typeArgumentsOf(Side).front() : Side;
  };
  for (const QualType Side : {Left, Right})
    if (IsOptional(Side) && !In.Types[In.Types.of(Side)].isRecord())
      return {};
  Comparison Values;
  if (!IsNothing(Left) && !IsNothing(Right) &&
      !(Values = OnValues(ValueType(Left), ValueType(Right))))
    return {};
  return [=, &In = In](Operand First, Operand Second) {
    Builder &Out = In.Out;
    const auto Flag = [&](QualType Side, Operand Place) {
      return IsOptional(Side) ? Out.loadField(In.Types.of(Side), Place, 0)
                              : number(IsNothing(Side) ? 0 : 1);
    };
    const auto Value = [&](QualType Side, Operand Place) {
      return IsOptional(Side) ? Out.field(In.Types.of(Side), Place, 1) : Place;
    };
    const Operand One = Flag(Left, First);
    const Operand Other = Flag(Right, Second);
    const Operand Answer =
        Out.newRegister(OnFlags == Op::Sub ? ir::IntType : ir::BoolType);
    Out.move(Answer, OnFlags == Op::Sub
                         ? Out.arithmetic(Op::Sub, ir::IntType, One, Other)
                         : Out.compareExactly(OnFlags, One, Other));
    if (Values)
      Out.when(Out.arithmetic(Op::And, ir::IntType, One, Other), [&] {
        Out.move(Answer, Values(Value(Left, First), Value(Right, Second)));
      });
    return Answer;
  };
}

/// Those of a tuple, or the bases and the fields of a class. A part that a run
/// does not follow has no type.
ComparedParts ComparisonFinder::partsToCompare(QualType Record) {
  ComparedParts Parts;
  if (familyOf(Record) == Family::Tuple) {
    for (const auto [At, Part] : llvm::enumerate(typeArgumentsOf(Record)))
      Parts.push_back({Part.getNonReferenceType(),
                       [&In = In, Record, Position = At](Operand Place) {
                         return partOf(In, Record, Place, Position);
                       }});
    return Parts;
  }
  const CXXRecordDecl *Class = classIn(Record);
  if (!TypeTable::hasLayout(Class))
    return {{}};
  const auto Add = [&](QualType Part, uint32_t Position) {
    Parts.push_back({Part, [&Out = Out, Type = In.Types.of(Record),
                            Position](Operand Place) {
                       return Out.field(Type, Place, Position);
                     }});
  };
  for (const CXXBaseSpecifier &Base : Class->bases())
    Add(Base.getType(), TypeTable::positionOfBase(Class, Base.getType()));
  for (const FieldDecl *Field : Class->fields())
    Add(Field->isBitField() ? QualType() : Field->getType(),
        TypeTable::positionOf(Field));
  return Parts;
}

/// Gives the first answer that is not 0.
Comparison ComparisonFinder::onParts(const ComparedParts &Left,
                                     const ComparedParts &Right, Finder Each) {
  if (Left.size() != Right.size())
    return {};
  SmallVector<Comparison, 4> Orders;
  for (const auto &[One, Other] : llvm::zip(Left, Right))
    if (One.Type.isNull() || Other.Type.isNull() ||
        !Orders.emplace_back(Each(One.Type, Other.Type)))
      return {};
  return [&Out = Out, Left, Right, Orders](Operand First, Operand Second) {
    const Operand Answer = Out.newRegister(ir::IntType);
    const Label Decided = Out.newLabel();
    Out.move(Answer, number(0));
    for (const auto &[One, Other, Order] : llvm::zip(Left, Right, Orders)) {
      const Operand Part = One.AddressIn(First);
      Out.move(Answer, Order(Part, Other.AddressIn(Second)));
      Out.jumpIf(Answer, Decided);
    }
    Out.bind(Decided);
    return Answer;
  };
}

/// Texts, tuples, sequences, and classes whose operator is defaulted. Gives
/// their order, or for an equality any number that is 0 if they are equal.
Comparison ComparisonFinder::onComposites(QualType Left, QualType Right,
                                          bool IsEquality) {
  if (Depth == budget::TypeDepth)
    return {};
  const llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  const auto Each = [&](QualType One, QualType Other) {
    // Only as a part of a class is an array compared by its elements.
    if (One->isConstantArrayType())
      return onComposites(One, Other, IsEquality);
    return IsEquality ? difference(One, Other) : orderOfParts(One, Other);
  };
  const Family Kind = familyOf(Left);
  if (isTextClass(Left) || isTextClass(Right))
    return onTexts(Left, Right);
  if (Kind != familyOf(Right))
    return {};
  if (Kind == Family::Tuple || (Kind == Family::None && Left->isRecordType()))
    return onParts(partsToCompare(Left), partsToCompare(Right), Each);
  const TypeId Type = In.Types.of(Left);
  if (!In.Types[Type].isSequence() || Type != In.Types.of(Right))
    return {};
  const Comparison Elements = Each(elementOf(Left), elementOf(Right));
  if (!Elements)
    return {};
  return [&Out = Out, Type, Held = In.Types[Type].Element,
          Elements](Operand First, Operand Second) {
    const ElementRange One = Out.contents(Type, First);
    return orderOfRanges(Out, Held, One, Out.contents(Type, Second), Elements);
  };
}

/// The user's operators of that kind that take exactly these types.
SmallVector<const FunctionDecl *, 1>
ComparisonFinder::operatorsFor(OverloadedOperatorKind Kind, QualType Left,
                               QualType Right) {
  SmallVector<const FunctionDecl *, 1> Found;
  const auto Add = [&](const FunctionDecl *Each) {
    if (!Each || Each->getOverloadedOperator() != Kind)
      return;
    SmallVector<QualType, 2> Taken;
    if (const auto *Method = dyn_cast<CXXMethodDecl>(Each))
      Taken.push_back(typeOfRecord(Method->getParent()));
    for (const ParmVarDecl *Parameter : Each->parameters())
      Taken.push_back(Parameter->getType().getNonReferenceType());
    Each = Each->getDefinition() ? Each->getDefinition()
                                 : Each->getCanonicalDecl();
    if (Taken.size() == 2 &&
        In.Context.hasSameUnqualifiedType(Taken[0], Left) &&
        In.Context.hasSameUnqualifiedType(Taken[1], Right) &&
        !llvm::is_contained(Found, Each))
      Found.push_back(Each);
  };
  for (const QualType Side : {Left, Right}) {
    const CXXRecordDecl *Class = classIn(Side);
    if (!Class || !Class->hasDefinition() || isInLibrary(Class))
      continue;
    llvm::for_each(In.Unit.Overloads.operatorsOn(Class), Add);
    for (const NamedDecl *Member :
         Class->lookup(In.Context.DeclarationNames.getCXXOperatorName(Kind))) {
      Add(dyn_cast<FunctionDecl>(Member));
      if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Member))
        llvm::for_each(Generic->specializations(), Add);
    }
  }
  return Found;
}

Comparison ComparisonFinder::call(const FunctionDecl *Operator, QualType Left,
                                  QualType Right) {
  const QualType Answer = Operator->getReturnType();
  const bool IsOrder = Operator->getOverloadedOperator() == OO_Spaceship;
  const bool IsMember = takesObject(Operator);
  const QualType Both[] = {Left, Right};
  const std::optional<Callback> Code =
      Callback::of(In, Operator, ArrayRef(Both).drop_front(IsMember ? 1 : 0));
  if (!Code || In.Unit.Purity.isImpure(Operator) ||
      (IsOrder ? familyOf(Answer) != Family::Ordering
               : !Answer->isIntegerType()))
    return {};
  return [=, &In = In, Whole = Whole](Operand First, Operand Second) {
    Callback Bound = *Code;
    const Object Sides[] = {{First, Left}, {Second, Right}};
    if (IsMember)
      Bound.bind(First);
    const TypeId Type = In.Types.of(Answer);
    const Operand Said = In.Out.load(
        Type,
        Bound.invoke(In, Whole, ArrayRef(Sides).drop_front(IsMember ? 1 : 0))
            .Place);
    if (!IsOrder)
      return In.Out.isTrue(Said, Type);
    return classNameOf(Answer) == "partial_ordering"
               ? Said
               : signOf(In.Out, Said, number(0));
  };
}

Comparison ComparisonFinder::orderOfClasses(QualType Left, QualType Right) {
  const auto Found = operatorsFor(OO_Spaceship, Left, Right);
  if (Found.size() != 1)
    return {};
  return Found[0]->isDefaulted() ? onComposites(Left, Right, false)
                                 : call(Found[0], Left, Right);
}

static OverloadedOperatorKind operatorOf(Op Relation) {
  // In the order of ir::Op.
  constexpr OverloadedOperatorKind Kinds[] = {OO_Less,       OO_LessEqual,
                                              OO_Greater,    OO_GreaterEqual,
                                              OO_EqualEqual, OO_ExclaimEqual};
  return Kinds[static_cast<int>(Relation) - static_cast<int>(Op::Less)];
}

Comparison ComparisonFinder::onClasses(Op Relation, QualType Left,
                                       QualType Right) {
  const auto Found = operatorsFor(operatorOf(Relation), Left, Right);
  if (Found.size() > 1)
    return {};
  if (!Found.empty() && !Found[0]->isDefaulted())
    return call(Found[0], Left, Right);
  if (!HasThreeWay)
    return {};
  if (Relation == Op::Equal)
    return Found.empty() ? Comparison()
                         : opposite(Out, onComposites(Left, Right, true));
  if (Relation == Op::NotEqual)
    return opposite(Out, onClasses(Op::Equal, Left, Right));
  return relationFrom(Relation, orderOfClasses(Left, Right));
}

/// Unordered objects are in no relation.
Comparison ComparisonFinder::relationFrom(Op Relation,
                                          const Comparison &Order) {
  if (!Order)
    return {};
  return [&Out = Out, Relation, Order](Operand First, Operand Second) {
    const Operand Said = Order(First, Second);
    const Operand Holds = Out.compareExactly(Relation, Said, number(0));
    if (Relation == Op::Less || Relation == Op::LessEqual)
      return Holds;
    return Out.arithmetic(Op::And, ir::BoolType, Holds,
                          Out.compareExactly(Op::LessEqual, Said, number(1)));
  };
}

static bool isUsersClass(QualType Type) {
  return Type->isRecordType() && familyOf(Type) == Family::None;
}

/// Whether the user has operators for a type that would need none.
bool ComparisonFinder::hasOwnOperators(QualType Type) const {
  const OverloadIndex &Overloads = In.Unit.Overloads;
  if (familyOf(Type) == Family::None)
    return !Overloads.operatorsOnEnumerationsIn(Type).empty();
  return llvm::any_of(
      Overloads.operatorsOn(classIn(Type)), [](const FunctionDecl *Each) {
        return CXXOperatorCallExpr::isComparisonOp(
                   Each->getOverloadedOperator()) &&
               llvm::none_of(Each->parameters(), [](const ParmVarDecl *Side) {
                 return isUsersClass(Side->getType().getNonReferenceType());
               });
      });
}

static bool isAnyOptional(QualType Left, QualType Right) {
  return familyOf(Left) == Family::Optional ||
         familyOf(Right) == Family::Optional;
}

Comparison ComparisonFinder::relation(Op Relation, QualType Left,
                                      QualType Right) {
  if (hasOwnOperators(Left) || hasOwnOperators(Right))
    return {};
  if (isAnyOptional(Left, Right))
    return onOptionals(Relation, Left, Right,
                       [&](QualType One, QualType Other) {
                         return relation(Relation, One, Other);
                       });
  if (isUsersClass(Left) || isUsersClass(Right))
    return onClasses(Relation, Left, Right);
  if (Comparison BuiltIn = onScalars(Relation, Left, Right))
    return BuiltIn;
  if (!Left->isRecordType() && !Right->isRecordType())
    return {};
  if (Relation == Op::Equal)
    return opposite(Out, onComposites(Left, Right, true));
  if (Relation == Op::NotEqual)
    return opposite(Out, relation(Op::Equal, Left, Right));
  if (HasThreeWay || Relation == Op::Less)
    return relationFrom(Relation, onComposites(Left, Right, false));
  // Before C++20, all others are made of `<`.
  if (Relation == Op::GreaterEqual)
    return opposite(Out, relation(Op::Less, Left, Right));
  const Comparison Greater = swapped(relation(Op::Less, Right, Left));
  return Relation == Op::Greater ? Greater : opposite(Out, Greater);
}

Comparison ComparisonFinder::difference(QualType Left, QualType Right) {
  return opposite(Out, relation(Op::Equal, Left, Right));
}

Comparison ComparisonFinder::order(QualType Left, QualType Right) {
  if (hasOwnOperators(Left) || hasOwnOperators(Right))
    return {};
  if (isAnyOptional(Left, Right))
    return onOptionals(Op::Sub, Left, Right, [&](QualType One, QualType Other) {
      return orderOfParts(One, Other);
    });
  if (isUsersClass(Left) || isUsersClass(Right))
    return orderOfClasses(Left, Right);
  const Comparison AtMost = onScalars(Op::LessEqual, Left, Right);
  if (!AtMost)
    return Left->isRecordType() || Right->isRecordType()
               ? onComposites(Left, Right, false)
               : Comparison();
  return [&Out = Out, AtMost,
          AtLeast = onScalars(Op::GreaterEqual, Left, Right),
          IsReal = commonScalar(Left, Right)->isFloatingType()](
             Operand First, Operand Second) {
    const Operand Low = AtMost(First, Second);
    const Operand High = AtLeast(First, Second);
    const Operand Order = Out.arithmetic(Op::Sub, ir::IntType, High, Low);
    return IsReal ? Out.select(Out.arithmetic(Op::Or, ir::IntType, Low, High),
                               ir::IntType, Order, number(2))
                  : Order;
  };
}

Comparison ComparisonFinder::orderOfParts(QualType Left, QualType Right) {
  const bool IsOfUser = isUsersClass(Left) || isUsersClass(Right);
  // The library takes the user's `<=>` only if there is an `==` beside it.
  const bool IsThreeWay =
      HasThreeWay &&
      (!IsOfUser || (!operatorsFor(OO_Spaceship, Left, Right).empty() &&
                     !operatorsFor(OO_EqualEqual, Left, Right).empty()));
  if (IsThreeWay || (!IsOfUser && Left->isRecordType()))
    return order(Left, Right);
  return orderByLess(Out, relation(Op::Less, Left, Right),
                     relation(Op::Less, Right, Left));
}

Comparison findRelation(Lowering &In, const Expr *Whole, Op Relation,
                        QualType Left, QualType Right) {
  return ComparisonFinder(In, Whole).relation(Relation, Left, Right);
}

Comparison findOrder(Lowering &In, const Expr *Whole, QualType Left,
                     QualType Right) {
  return ComparisonFinder(In, Whole).order(Left, Right);
}

Comparison findRelationOf(Lowering &In, const Expr *Whole, QualType Functor,
                          QualType Left, QualType Right) {
  if (familyOf(Functor) != Family::Other || !isStandard(classIn(Functor)) ||
      !comparesAs(Functor, Left) || !comparesAs(Functor, Right))
    return {};
  if (classNameOf(Functor) == "compare_three_way")
    return findOrder(In, Whole, Left, Right);
  const Op Relation = relationOf(Functor);
  if (Relation == Op::Nop)
    return {};
  if (!typeArgumentsOf(Functor).empty() || Relation == Op::Less ||
      Relation == Op::Equal)
    return findRelation(In, Whole, Relation, Left, Right);
  // Those of `std::ranges` are made of `<` and `==`.
  if (Relation == Op::NotEqual || Relation == Op::GreaterEqual)
    return opposite(
        In.Out,
        findRelation(In, Whole, Relation == Op::NotEqual ? Op::Equal : Op::Less,
                     Left, Right));
  const Comparison Greater =
      swapped(findRelation(In, Whole, Op::Less, Right, Left));
  return Relation == Op::Greater ? Greater : opposite(In.Out, Greater);
}

} // namespace vintv::frontend::library
