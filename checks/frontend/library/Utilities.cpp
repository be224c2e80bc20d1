// The small functions on numbers and objects: `min`, `midpoint`, `swap`,
// `move`.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

static bool isPick(const FunctionDecl *Callee, ArrayRef<const Expr *> Args) {
  if (!Callee || isa<CXXMethodDecl>(Callee) || !isStandard(Callee) ||
      Args.empty())
    return false;
  const QualType Type = Args[0]->getType();
  return (Type->isArithmeticType() || isPosition(Type)) &&
         !Type->isArrayType() &&
         (isOneOf(identifierOf(Callee), {"min", "max"})
              ? Args.size() == 2
              : identifierOf(Callee) == "clamp" && Args.size() == 3);
}

/// Picks one of the choices by comparing their values.
static Operand pick(Lowering &In, StringRef Name, TypeId Type,
                    ArrayRef<Operand> Values, TypeId ChoiceType,
                    ArrayRef<Operand> Choices) {
  const auto IfLess = [&](size_t Left, size_t Right, Operand Yes, Operand No) {
    return In.Out.select(
        In.Out.compare(Op::Less, Type, Values[Left], Values[Right]), ChoiceType,
        Yes, No);
  };
  if (Name == "clamp")
    return IfLess(0, 1, Choices[1], IfLess(2, 0, Choices[2], Choices[0]));
  return Name == "min" ? IfLess(1, 0, Choices[1], Choices[0])
                       : IfLess(0, 1, Choices[1], Choices[0]);
}

bool isPick(const CallExpr *Call) {
  return isPick(Call->getDirectCallee(),
                ArrayRef(Call->getArgs(), Call->getNumArgs()));
}

Result pickedValue(Lowering &In, const CallExpr *Call) {
  if (!isPick(Call) ||
      !In.Unit.Overloads.operatorsOnEnumerationsIn(Call->getType()).empty())
    return std::nullopt;
  // A later argument could change an earlier one, which is passed by reference.
  const bool MayChange = llvm::any_of(Call->arguments(), [&](const Expr *Each) {
    return In.Unit.Purity.isImpure(Each);
  });
  SmallVector<Operand, 3> Values;
  for (const Expr *Each : Call->arguments())
    Values.push_back(MayChange ? In.Values.addressForReading(Each)
                               : In.Values.editable(Each));
  if (MayChange)
    for (Operand &Each : Values)
      Each = In.Out.load(In.typeOf(Call), Each);
  const TypeId Type = In.typeOf(Call);
  return pick(In, identifierOf(Call->getDirectCallee()), Type, Values, Type,
              Values);
}

static Operand pickedAddress(Lowering &In, const CallParts &Call) {
  const TypeId Type = In.typeOf(Call.Whole);
  SmallVector<Operand, 3> Places;
  SmallVector<Operand, 3> Values;
  for (const Expr *Each : Call.Args)
    Places.push_back(In.address(Each, false));
  for (const Operand Place : Places)
    Values.push_back(In.Out.load(Type, Place));
  return pick(In, Call.name(), Type, Values, In.Types.pointerTo(Type), Places);
}

/// `minmax(a, b)`, a pair of references.
static Result pickBoth(Lowering &In, const CallParts &Call) {
  if (!Call.Args[0]->getType()->isArithmeticType())
    return std::nullopt;
  Builder &Out = In.Out;
  const TypeId Type = In.typeOf(Call.Args[0]);
  const Operand Places[] = {In.address(Call.Args[0], false),
                            In.address(Call.Args[1], false)};
  const Operand AreCrossed = Out.compare(
      Op::Less, Type, Out.load(Type, Places[1]), Out.load(Type, Places[0]));
  for (const uint32_t Part : {0, 1})
    Out.storeField(In.typeOf(Call.Whole), Call.Place, Part,
                   Out.select(AreCrossed, In.Types.pointerTo(Type),
                              Places[1 - Part], Places[Part]));
  return done();
}

/// `min({a, b, c})`.
static Result pickFromList(Lowering &In, const CallParts &Call) {
  const auto *Made =
      dyn_cast<CXXStdInitializerListExpr>(stripped(Call.Args[0]));
  const auto *List =
      Made ? dyn_cast<InitListExpr>(Made->getSubExpr()->IgnoreImplicit())
           : nullptr;
  if (!List || List->getNumInits() == 0 ||
      !Call.Whole->getType()->isArithmeticType())
    return std::nullopt;
  const TypeId Type = In.typeOf(Call.Whole);
  Operand Best = In.value(List->getInit(0));
  for (const Expr *Each : List->inits().drop_front()) {
    const Operand Both[] = {Best, In.value(Each)};
    Best = pick(In, Call.name(), Type, Both, Type, Both);
  }
  return Best;
}

/// The two are halved first only where their sum would overflow.
static Operand realMidpoint(Builder &Out, TypeId Type, Operand From,
                            Operand To) {
  const auto Half = [&](Operand Whole) {
    return Out.arithmetic(Op::Div, Type, Whole, Out.floating(Type, 2));
  };
  const Operand Sum = Out.arithmetic(Op::Add, Type, From, To);
  const Operand IsFinite =
      Out.compare(Op::Equal, Type, Out.arithmetic(Op::Sub, Type, Sum, Sum),
                  Out.zeroOf(Type));
  return Out.select(IsFinite, Type, Half(Sum),
                    Out.arithmetic(Op::Add, Type, Half(From), Half(To)));
}

static Result midpoint(Lowering &In, const CallParts &Call) {
  Builder &Out = In.Out;
  const TypeId Type = In.typeOf(Call.Whole);
  if (!In.Types[Type].isScalar())
    return std::nullopt;
  const Operand From = In.value(Call.Args[0]);
  const Operand To = In.value(Call.Args[1]);
  if (In.Types[Type].Kind == ir::TypeKind::Float)
    return knownOnRun(Out, Type, "the result of a call to 'midpoint'",
                      [&] { return realMidpoint(Out, Type, From, To); });
  if (In.Types[Type].isPointer()) {
    const TypeId Element = In.Types[Type].Element;
    return Out.offset(Element, From,
                      Out.arithmetic(Op::Div, ir::LongType,
                                     Out.distance(Element, To, From),
                                     number(2)));
  }
  // It rounds toward the first argument, and never overflows.
  const TypeId Wide = In.Types[Type].Bits < 64 ? ir::LongType : Type;
  const Operand Middle = Out.newRegister(Wide);
  const Label Down = Out.newLabel();
  const Label Done = Out.newLabel();
  const auto Half = [&](Operand High, Operand Low) {
    return Out.arithmetic(Op::Div, Wide,
                          Out.arithmetic(Op::Sub, Wide, High, Low), number(2));
  };
  Out.jumpUnless(Out.compare(Op::LessEqual, Type, From, To), Down);
  Out.move(Middle, Out.arithmetic(Op::Add, Wide, From, Half(To, From)));
  Out.jump(Done);
  Out.bind(Down);
  Out.move(Middle, Out.arithmetic(Op::Sub, Wide, From, Half(From, To)));
  Out.bind(Done);
  return Out.convert(Middle, Wide, Type);
}

static void exchange(Lowering &In, QualType Type, Operand One, Operand Other) {
  const TypeId Id = In.Types.of(Type);
  if (!In.Types.isAggregate(Type)) {
    const Operand First = In.Out.load(Id, One);
    In.Out.store(Id, One, In.Out.load(Id, Other));
    return In.Out.store(Id, Other, First);
  }
  const Operand Held = In.Out.allocate(Id);
  transfer(In, Type, Held, One, false);
  transfer(In, Type, One, Other, false);
  transfer(In, Type, Other, Held, false);
}

static Result swap(Lowering &In, const CallParts &Call) {
  const Expr *First = Call.Object ? Call.Object : Call.Args[0];
  const Expr *Second = Call.Args.back();
  const QualType Type = Second->getType();
  if (Call.name() == "iter_swap") {
    if (!isPosition(Type) || !isPosition(First->getType()) ||
        In.Types.of(elementOf(Type)) !=
            In.Types.of(elementOf(First->getType())))
      return std::nullopt;
    const auto Reach = [&](const Expr *Each) {
      return In.Accesses.access(
          {Each, Each, nullptr, ir::AccessKind::Element, true},
          In.Types.of(elementOf(Type)), position(In, Each), number(0));
    };
    const Operand One = Reach(First);
    exchange(In, elementOf(Type), One, Reach(Second));
  } else if (familyOf(Type) == Family::BitReference &&
             familyOf(First->getType()) == familyOf(Type)) {
    const Operand One = In.value(First);
    exchange(In, elementOf(Type), One, In.value(Second));
  } else if (Second->isLValue() &&
             !(familyOf(Type) == Family::Tuple && holdsPointers(Type)) &&
             In.Types.of(Call.Object ? Call.objectType() : First->getType()) ==
                 In.typeOf(Second)) {
    const Operand One =
        Call.Object ? In.Calls.objectOf(Call) : In.address(First);
    exchange(In, Type, One, In.address(Second));
  } else {
    return std::nullopt;
  }
  return done();
}

/// `cmp_less` and its kin, which compare integers of any types exactly.
static Operand compareValues(Lowering &In, const CallParts &Call) {
  const Op Relation = llvm::StringSwitch<Op>(Call.name())
                          .Case("cmp_less", Op::Less)
                          .Case("cmp_less_equal", Op::LessEqual)
                          .Case("cmp_greater", Op::Greater)
                          .Case("cmp_greater_equal", Op::GreaterEqual)
                          .Case("cmp_equal", Op::Equal)
                          .Default(Op::NotEqual);
  const Operand Left = In.value(Call.Args[0]);
  return In.Out.compareExactly(Relation, Left, In.value(Call.Args[1]));
}

Result utilityCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = Call.name();
  const size_t Count = Call.Args.size();
  if (isStandard(Call.Callee) && isOneOf(Name, {"swap", "iter_swap"}) &&
      Count == (Call.Object ? 1U : 2U))
    return swap(In, Call);
  if (Count == 1 &&
      isOneOf(plainName(Call.Callee),
              {"abs", "labs", "llabs", "fabs", "fabsf"}) &&
      Call.Whole->getType()->isRealType() &&
      In.typeOf(Call.Whole) == In.typeOf(Call.Args[0])) {
    const Operand Zero = In.Out.zeroOf(In.typeOf(Call.Whole));
    const TypeId Type = In.typeOf(Call.Whole);
    const Operand Number = In.value(Call.Args[0]);
    // A negative zero loses its sign too.
    const Op Flips = In.Types[Type].isInteger() ? Op::Less : Op::LessEqual;
    return In.Out.select(In.Out.compare(Flips, Type, Number, Zero), Type,
                         In.Out.arithmetic(Op::Sub, Type, Zero, Number),
                         Number);
  }
  if (!isFreeStandard(Call))
    return std::nullopt;
  if (Count == 1 &&
      isOneOf(Name, {"move", "forward", "as_const", "move_if_noexcept"}))
    return In.address(Call.Args[0], Call.IsWritten);
  if (Count == 1 && isOneOf(Name, {"addressof", "__addressof"}))
    return In.Addresses.addressOnly(Call.Args[0]);
  if (isPick(Call.Callee, Call.Args))
    return pickedAddress(In, Call);
  if (Count == 1 && isOneOf(Name, {"min", "max"}))
    return pickFromList(In, Call);
  if (Count == 2 && Name == "minmax" && !Call.isInRanges())
    return pickBoth(In, Call);
  if (Name.starts_with("cmp_") && Count == 2)
    return compareValues(In, Call);
  if (Name == "to_underlying")
    return In.value(Call.Args[0]);
  if (Name == "midpoint")
    return midpoint(In, Call);
  if (Name == "exchange" && Call.Whole->getType()->isScalarType() &&
      Call.Args[1]->getType()->isScalarType()) {
    const TypeId Type = In.typeOf(Call.Whole);
    const Operand Place = In.address(Call.Args[0]);
    const Operand New =
        In.Out.convert(In.value(Call.Args[1]), In.typeOf(Call.Args[1]), Type);
    const Operand Old = In.Out.load(Type, Place);
    In.Out.store(Type, Place, New);
    return Old;
  }
  return std::nullopt;
}

} // namespace vintv::frontend::library
