// The comparison objects, and random numbers between two ends.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

Op relationOf(QualType Comparison) {
  return llvm::StringSwitch<Op>(classNameOf(Comparison))
      .Case("less", Op::Less)
      .Case("less_equal", Op::LessEqual)
      .Case("greater", Op::Greater)
      .Case("greater_equal", Op::GreaterEqual)
      .Case("equal_to", Op::Equal)
      .Case("not_equal_to", Op::NotEqual)
      .Default(Op::Nop);
}

/// `std::less<int>()(a, b)` and its kin.
static Result compareByObject(Lowering &In, const CallParts &Call) {
  const Op Relation = relationOf(Call.objectType());
  if (Relation == Op::Nop || Call.Args.size() != 2 ||
      !Call.Args[0]->getType()->isArithmeticType() ||
      In.typeOf(Call.Args[0]) != In.typeOf(Call.Args[1]))
    return std::nullopt;
  In.discard(Call.Object);
  const TypeId Type = In.typeOf(Call.Args[0]);
  const Operand Left = In.Values.addressForReading(Call.Args[0]);
  const Operand Right = In.value(Call.Args[1]);
  return In.Out.compare(Relation, Type, In.Out.load(Type, Left), Right);
}

static Result distributionCall(Lowering &In, const CallParts &Call) {
  Builder &Out = In.Out;
  const TypeId Type = In.Types.of(classOf(Call));
  if (isConstruction(Call) && Call.Args.size() == 2) {
    Out.storeField(Type, Call.Place, 0, In.value(Call.Args[0]));
    Out.storeField(Type, Call.Place, 1, In.value(Call.Args[1]));
    return done();
  }
  if (Call.op() != OO_Call || Call.Args.size() != 1 ||
      familyOf(Call.Args[0]->getType()) == Family::None)
    return std::nullopt;
  const Operand Ends = In.Calls.objectOf(Call, false);
  In.discard(Call.Args[0]);
  const Operand Least = Out.loadField(Type, Ends, 0);
  const Operand Most = Out.loadField(Type, Ends, 1);
  const Operand Drawn = Out.newRegister(In.typeOf(Call.Whole));
  Out.move(Drawn, Out.unknown(In.typeOf(Call.Whole), "a random number"));
  // With its ends crossed, it may give anything.
  Out.when(Out.compareExactly(Op::LessEqual, Least, Most), [&] {
    const Label Chosen = Out.newLabel();
    Out.jumpIf(Out.inProof(), Chosen);
    const Operand Above = Out.arithmetic(
        Op::Rem, ir::LongType, Out.input(ir::IntType, ir::InputKind::Chance),
        Out.add(Out.subtract(Most, Least), number(1)));
    Out.move(Drawn, Out.add(Least, Above));
    Out.bind(Chosen);
    Out.require(Out.compareExactly(Op::LessEqual, Least, Drawn));
    Out.require(Out.compareExactly(Op::LessEqual, Drawn, Most));
  });
  return Drawn;
}

/// Fisher and Yates. Where each draw is 0, the elements stay as they are.
static Operand shuffle(Lowering &In, TypeId Element, Operand First,
                       Operand Last) {
  Builder &Out = In.Out;
  Out.repeat(Out.distance(Element, Last, First), [&](Operand At, Label) {
    const Operand Back = Out.arithmetic(
        Op::Rem, ir::LongType, Out.input(ir::IntType, ir::InputKind::Chance),
        Out.add(At, number(1)));
    const Operand One = Out.offset(Element, First, At);
    const Operand Other = Out.offset(Element, First, Out.subtract(At, Back));
    const Operand Spare = Out.allocate(Element);
    Out.copy(Element, Spare, One);
    Out.copy(Element, One, Other);
    Out.copy(Element, Other, Spare);
  });
  return number(0);
}

/// An engine's result may have a type that is wider than its values.
static QualType valueTypeOf(const CallParts &Call, ASTContext &Context) {
  const auto *Engine = dyn_cast<ClassTemplateSpecializationDecl>(
      Call.objectType()->getAsCXXRecordDecl());
  if (!Engine)
    return Call.Whole->getType();
  return Context.getIntTypeForBitwidth(
      Engine->getTemplateArgs()[1].getAsIntegral().getZExtValue(),
      /*Signed=*/0);
}

ExactModel exactRandomCall(Lowering &In, const CallParts &Call) {
  if (isFreeStandard(Call) && !Call.isInRanges() && Call.name() == "shuffle" &&
      familyOf(Call.Args.back()->getType()) == Family::Other &&
      isPosition(Call.Args[0]->getType()) &&
      In.Unit.Traits.isPlainCopy(elementOf(Call.Args[0]->getType())))
    return [&In, &Call](Lowered Args) {
      return shuffle(In, In.Types.of(elementOf(Call.Args[0]->getType())),
                     Args[0], Args[1]);
    };
  if (Call.op() != OO_Call || !Call.Args.empty() ||
      familyOf(Call) != Family::Other || !isStandard(Call.Callee) ||
      !isOneOf(classNameOf(Call.objectType()),
               {"mersenne_twister_engine", "random_device"}))
    return {};
  const QualType Type = valueTypeOf(Call, In.Context);
  if (Type.isNull())
    return {};
  return [&In, Type](Lowered) {
    return In.Out.input(In.Types.of(Type), ir::InputKind::Chance);
  };
}

Result numberCall(Lowering &In, const CallParts &Call) {
  if (familyOf(Call) == Family::Distribution)
    return distributionCall(In, Call);
  if (Call.op() == OO_Call && Call.Object && isStandard(Call.Callee))
    return compareByObject(In, Call);
  return realCall(In, Call);
}

} // namespace vintv::frontend::library
