// What strings and string views do that other sequences do not.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

static bool isStringOrView(QualType Type) {
  return familyOf(Type) == Family::String ||
         familyOf(Type) == Family::StringView;
}

static ElementRange piece(Lowering &In, const Expr *Passed,
                          QualType Character) {
  if (Passed->getType()->isIntegerType())
    return {asElement(In, Passed, Character), number(1)};
  return rangeOf(In, Passed, Character);
}

static Operand orderOf(Builder &Out, TypeId Held, ElementRange Left,
                       ElementRange Right) {
  return Out.query(
      ir::AlgorithmKind::StringOrder, Held, ir::IntType,
      {Left.First, Out.end(Held, Left), Right.First, Out.end(Held, Right)});
}

static Result textOperator(Lowering &In, const CallParts &Call) {
  const ArrayRef<const Expr *> Args = Call.Args;
  const auto *Text = llvm::find_if(
      Args, [](const Expr *Each) { return isStringOrView(Each->getType()); });
  if (Args.size() != 2 || Text == Args.end() ||
      !llvm::is_contained({OO_Plus, OO_EqualEqual, OO_ExclaimEqual, OO_Less,
                           OO_LessEqual, OO_Greater, OO_GreaterEqual,
                           OO_Spaceship},
                          Call.op()))
    return std::nullopt;
  const QualType Character = elementOf((*Text)->getType());
  if (!llvm::all_of(Args, [&](const Expr *Each) {
        return Each->getType()->isIntegerType() || isRange(In, Each, Character);
      }))
    return std::nullopt;
  Builder &Out = In.Out;
  const TypeId Held = In.Types.of(Character);
  const ElementRange Left = piece(In, Args[0], Character);
  const ElementRange Right = piece(In, Args[1], Character);
  if (Call.op() != OO_Plus) {
    // Equal strings have equal sizes, which a proof may need.
    const bool AsksIfEqual =
        Call.op() == OO_EqualEqual || Call.op() == OO_ExclaimEqual;
    const Operand Order = Out.newRegister(ir::IntType);
    Out.move(Order, number(1));
    Out.when(AsksIfEqual
                 ? Out.compareExactly(Op::Equal, Left.Count, Right.Count)
                 : number(1),
             [&] { Out.move(Order, orderOf(Out, Held, Left, Right)); });
    if (Call.op() == OO_Spaceship)
      return Order;
    return Out.compare(
        operationOf(BinaryOperator::getOverloadedOpcode(Call.op()))
            .value_or(Op::Equal),
        ir::IntType, Order, number(0));
  }
  const TypeId Type = In.typeOf(Call.Whole);
  Out.perform(Op::Zero, Type, {Call.Place});
  Out.splice(Type, Call.Place, number(0), number(0), Left.Count,
             ir::Filling::Range, Left.First);
  Out.splice(Type, Call.Place, Left.Count, number(0), Right.Count,
             ir::Filling::Range, Right.First);
  for (const Expr *Each : Args)
    if (const auto *Moved = dyn_cast<CallExpr>(stripped(Each));
        Moved && Moved->isXValue())
      Out.unseen({Left.First, Right.First}, "a string that was moved from");
  return done();
}

static Operand substring(Lowering &In, const CallParts &Call, TypeId Type) {
  Builder &Out = In.Out;
  const Operand Object = In.Calls.objectOf(Call, false);
  const Operand Start = Call.Args.empty() ? number(0) : In.value(Call.Args[0]);
  const Operand Most =
      Call.Args.size() > 1 ? In.value(Call.Args[1]) : number(MaxSize);
  const ElementRange All = Out.contents(Type, Object);
  Out.require(Out.compare(Op::LessEqual, ir::SizeType, Start, All.Count));
  const Operand Rest = Out.arithmetic(Op::Sub, ir::SizeType, All.Count, Start);
  Out.perform(Op::Zero, Type, {Call.Place});
  Out.splice(Type, Call.Place, number(0), number(0),
             smallerOf(In, ir::SizeType, Rest, Most), ir::Filling::Range,
             Out.offset(In.Types[Type].Element, All.First, Start));
  return Call.Place;
}

/// Gives `npos`, or a position in the text.
static Operand search(Lowering &In, const CallParts &Call, TypeId Type) {
  constexpr const char *Origin = "the result of a search in a string";
  Builder &Out = In.Out;
  const Operand Object = In.Calls.objectOf(Call, false);
  const Operand Nowhere = largestSize(In);
  const QualType Character = elementOf(Call.objectType());
  const TypeId Held = In.Types.of(Character);
  const Expr *Sought = Call.Args[0];
  const bool IsForward = Call.name() == "find" || Call.name().contains("first");
  // A whole text is found only where there is room for it.
  ElementRange Needle{{}, number(Call.name().starts_with("find_") ? 1 : 0)};
  if (!Call.name().starts_with("find_") && Call.Args.size() <= 2 &&
      (Sought->getType()->isIntegerType() || isRange(In, Sought, Character)))
    Needle = piece(In, Sought, Character);
  else
    In.discard(Sought);
  Operand Start = number(0);
  for (const auto [At, Each] :
       llvm::enumerate(ArrayRef(Call.Args).drop_front()))
    if (const Operand Given = In.value(Each); At == 0 && IsForward)
      Start = Given;
  const ElementRange All = Out.contents(Type, Object);
  const Operand Found = Out.newRegister(ir::SizeType);
  Out.move(Found, Nowhere);
  if (Call.name() == "find" && Sought->getType()->isIntegerType()) {
    Out.when(Out.compare(Op::Less, ir::SizeType, Start, All.Count), [&] {
      const Operand Index = Out.distance(
          Held,
          Out.query(ir::AlgorithmKind::Find, Held, In.Types.pointerTo(Held),
                    {Out.offset(Held, All.First, Start), Out.end(Held, All),
                     Needle.First}),
          All.First);
      Out.when(Out.compareExactly(Op::Less, Index, All.Count),
               [&] { Out.move(Found, Index); });
    });
    return Found;
  }
  Out.when(Out.unknown(ir::BoolType, Origin), [&] {
    Out.move(Found, Out.unknownBetween(
                        Start, Out.subtract(All.Count, Needle.Count), Origin));
  });
  return Found;
}

Result textCall(Lowering &In, const CallParts &Call) {
  if (isFreeStandard(Call) && Call.name() == "to_string") {
    In.discard(Call.Args[0]);
    In.Out.resize(In.typeOf(Call.Whole), Call.Place,
                  In.Out.unknownBetween(number(1), number(MaxSize),
                                        "the length of a number"),
                  ir::Filling::Unknown);
    return done();
  }
  if (isFreeStandard(Call))
    return textOperator(In, Call);
  if (!Call.Object || !isStringOrView(Call.objectType()))
    return std::nullopt;
  const TypeId Type = In.Types.of(Call.objectType());
  if (Call.name() == "substr")
    return substring(In, Call, Type);
  if (const QualType Character = elementOf(Call.objectType());
      Call.name() == "compare" && Call.Args.size() == 1 &&
      isRange(In, Call.Args, Character)) {
    const Operand Object = In.Calls.objectOf(Call, false);
    const ElementRange Other = rangeOf(In, Call.Args, Character);
    return orderOf(In.Out, In.Types.of(Character),
                   In.Out.contents(Type, Object), Other);
  }
  if ((Call.name().starts_with("find") || Call.name() == "rfind") &&
      !Call.Args.empty())
    return search(In, Call, Type);
  if (!isa<CXXConversionDecl>(Call.Callee) ||
      familyOf(Call.Whole->getType()) != Family::StringView)
    return std::nullopt;
  setView(In, In.typeOf(Call.Whole), Call.Place,
          In.Out.contents(Type, In.Calls.objectOf(Call, false)));
  return done();
}

} // namespace vintv::frontend::library
