// Pairs and tuples, which are structs.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

static Operand fromParts(Lowering &In, const CallParts &Call, QualType Tuple) {
  const TypeId Type = In.Types.of(Tuple);
  for (const auto [At, Part] : llvm::enumerate(typeArgumentsOf(Tuple))) {
    const Expr *Given = Call.Args[At];
    if (Part->isReferenceType())
      In.Out.storeField(Type, Call.Place, At,
                        familyOf(Given->getType()) == Family::ReferenceWrapper
                            ? In.value(Given)
                            : In.address(Given));
    else
      transfer(In, Part, In.Out.field(Type, Call.Place, At),
               asElement(In, Given, Part), false);
  }
  return Call.Place;
}

static Result fromTuple(Lowering &In, const CallParts &Call, QualType Tuple) {
  const QualType Given = Call.Args[0]->getType();
  const SmallVector<QualType, 4> Parts = typeArgumentsOf(Tuple);
  const SmallVector<QualType, 4> Sources = typeArgumentsOf(Given);
  const bool IsSame = In.Types.of(Given) == In.Types.of(Tuple);
  const bool Refers = llvm::any_of(
      Parts, [](QualType Part) { return Part->isReferenceType(); });
  if (Parts.size() != Sources.size() ||
      (isConstruction(Call) && Refers && !IsSame))
    return std::nullopt;
  const Operand From = In.address(Call.Args[0], false);
  const Operand To =
      isConstruction(Call) ? Call.Place : In.Calls.objectOf(Call);
  if (IsSame && (isConstruction(Call) || !Refers)) {
    transfer(In, Tuple, To, From, Call.Args[0]->isXValue());
    return To;
  }
  for (uint32_t At = 0; At < Parts.size(); ++At)
    if (const QualType Part = Parts[At].getNonReferenceType();
        familyOf(Part) != Family::Other ||
        !Part->getAsCXXRecordDecl()->isEmpty())
      assignConverted(In, partOf(In, Tuple, To, At), Part,
                      partOf(In, Given, From, At),
                      Sources[At].getNonReferenceType());
  if (Call.Args[0]->isXValue())
    In.Out.perform(Op::Drain, In.Types.of(Given), {From});
  return To;
}

/// Assigns straight to the arguments of `tie`, which so stay out of memory.
static Result assignTied(Lowering &In, const CallParts &Call) {
  const auto *Tie = dyn_cast<CallExpr>(Call.Object->IgnoreImplicit());
  const FunctionDecl *Maker = Tie ? Tie->getDirectCallee() : nullptr;
  const QualType Given = Call.Args[0]->getType();
  if (!Maker || !isStandard(Maker) || identifierOf(Maker) != "tie" ||
      !Call.IsDiscarded)
    return std::nullopt;
  const Operand From = In.address(Call.Args[0], false);
  for (const auto [At, Target] : llvm::enumerate(Tie->arguments()))
    if (const ValueDecl *Named = holderOf(Target); !Named || !isStandard(Named))
      assignConverted(In, In.address(Target), Target->getType(),
                      partOf(In, Given, From, At),
                      typeArgumentsOf(Given)[At].getNonReferenceType());
  if (Call.Args[0]->isXValue())
    In.Out.perform(Op::Drain, In.Types.of(Given), {From});
  return done();
}

static bool areTuplesOfIntegers(Lowering &In, ArrayRef<const Expr *> Args) {
  const QualType Tuple = Args[0]->getType();
  return familyOf(Tuple) == Family::Tuple &&
         In.typeOf(Args[0]) == In.typeOf(Args[1]) &&
         llvm::all_of(typeArgumentsOf(Tuple), [](QualType Part) {
           return Part.getNonReferenceType()->isIntegerType();
         });
}

static Operand compareParts(Lowering &In, Op Relation, QualType Tuple,
                            Operand One, Operand Other) {
  Builder &Out = In.Out;
  const Operand Holds = Out.newRegister(ir::BoolType);
  const Label Decided = Out.newLabel();
  Out.move(Holds, Out.compareExactly(Relation, number(0), number(0)));
  for (const auto [At, Part] : llvm::enumerate(typeArgumentsOf(Tuple))) {
    const TypeId Type = In.Types.of(Part.getNonReferenceType());
    const Operand First = Out.load(Type, partOf(In, Tuple, One, At));
    const Operand Second = Out.load(Type, partOf(In, Tuple, Other, At));
    Out.when(Out.compare(Op::NotEqual, Type, First, Second), [&] {
      Out.move(Holds, Out.compare(Relation, Type, First, Second));
      Out.jump(Decided);
    });
  }
  Out.bind(Decided);
  return Holds;
}

/// A comparison, `min` or `max`.
static Result orderTuples(Lowering &In, const CallParts &Call) {
  const bool Picks = isOneOf(Call.name(), {"min", "max"}) && !Call.isInRanges();
  if (!Picks && (!CXXOperatorCallExpr::isComparisonOp(Call.op()) ||
                 Call.op() == OO_Spaceship))
    return std::nullopt;
  const QualType Tuple = Call.Args[0]->getType();
  const Operand One = In.address(Call.Args[0], false);
  const Operand Other = In.address(Call.Args[1], false);
  if (!Picks)
    return compareParts(
        In,
        operationOf(BinaryOperator::getOverloadedOpcode(Call.op()))
            .value_or(Op::Equal),
        Tuple, One, Other);
  return In.Out.select(
      compareParts(In, Call.name() == "min" ? Op::Greater : Op::Less, Tuple,
                   One, Other),
      In.Types.pointerTo(In.Types.of(Tuple)), Other, One);
}

Result tupleCall(Lowering &In, const CallParts &Call) {
  const ArrayRef<const Expr *> Args = Call.Args;
  if (isFreeStandard(Call) && Args.size() == 2 && areTuplesOfIntegers(In, Args))
    if (const Result Ordered = orderTuples(In, Call))
      return Ordered;
  const bool TakesTuple =
      Args.size() == 1 && familyOf(Args[0]->getType()) == Family::Tuple;
  if (isFreeStandard(Call) && Call.name() == "get" && TakesTuple) {
    const TemplateArgument &Index =
        Call.Callee->getTemplateSpecializationArgs()->get(0);
    if (Index.getKind() != TemplateArgument::Integral)
      return std::nullopt;
    return partOf(In, Args[0]->getType(), In.address(Args[0], Call.IsWritten),
                  Index.getAsIntegral().getZExtValue());
  }
  if (isFreeStandard(Call) && isOneOf(Call.name(), {"make_pair", "make_tuple",
                                                    "tie", "forward_as_tuple"}))
    return fromParts(In, Call, Call.Whole->getType());
  if (familyOf(Call) != Family::Tuple ||
      (!isConstruction(Call) && Call.op() != OO_Equal))
    return std::nullopt;
  const QualType Tuple = classOf(Call);
  if (TakesTuple && Call.Object)
    if (const Result Assigned = assignTied(In, Call))
      return Assigned;
  if (TakesTuple)
    return fromTuple(In, Call, Tuple);
  if (Args.empty() && In.Unit.Traits.startsAsZero(Tuple)) {
    In.Out.perform(Op::Zero, In.Types.of(Tuple), {Call.Place});
    return done();
  }
  if (isConstruction(Call) && Args.size() == typeArgumentsOf(Tuple).size())
    return fromParts(In, Call, Tuple);
  return std::nullopt;
}

} // namespace vintv::frontend::library
