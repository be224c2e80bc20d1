// Copies and moves of elements that no other model takes, and the helpers of
// `std::ranges` on iterators, for a concrete run. A `move_iterator` holds its
// pointer.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

static bool isIteratorValue(const Expr *Argument) {
  return isPosition(Argument->getType()) && !Argument->getType()->isArrayType();
}

/// Some of these functions take an iterator by reference.
static Operand iteratorIn(Lowering &In, const CallParts &Call, Lowered Given,
                          size_t Index) {
  return Given.AreAddresses[Index]
             ? In.Out.load(In.typeOf(Call.Args[Index]), Given[Index])
             : Given[Index];
}

/// `copy`, `move` and their backward forms. The pair that `std::ranges` gives
/// is left unknown.
static ExactModel exactTransfer(Lowering &In, const CallParts &Call) {
  if (Call.Args.size() != 3 || !llvm::all_of(Call.Args, isIteratorValue))
    return {};
  const QualType Element = elementOf(Call.Args[0]->getType());
  const TypeId Held = In.Types.of(Element);
  if (Held != In.Types.of(elementOf(Call.Args[2]->getType())) ||
      !In.Unit.Traits.isPlainCopy(Element) ||
      In.Unit.Traits.runsDestructor(Element))
    return {};
  return [&In, &Call, Element, Held](Lowered Given) {
    Builder &Out = In.Out;
    const bool IsBackward = Call.name().ends_with("backward");
    const bool Moves =
        Call.name().starts_with("move") && !Element.isConstQualified();
    const Operand Count = Out.distance(Held, Given[1], Given[0]);
    const Operand Reached = Out.offset(
        Held, Given[2], IsBackward ? Out.subtract(number(0), Count) : Count);
    const Operand To = IsBackward ? Reached : Given[2];
    if (!Moves || Element.isTriviallyCopyableType(In.Context)) {
      Out.algorithm(ir::AlgorithmKind::Copy, Held, {Given[0], Given[1], To});
      return Reached;
    }
    Out.repeat(Count, [&](Operand Done, Label) {
      const Operand At =
          IsBackward ? Out.subtract(Out.subtract(Count, Done), number(1))
                     : Done;
      transfer(In, Element, Out.offset(Held, To, At),
               Out.offset(Held, Given[0], At), /*IsMove=*/true);
    });
    return Reached;
  };
}

/// What a `move_iterator` wraps, if that is a position. Otherwise null.
static QualType positionInMover(QualType Type) {
  return familyOf(Type) == Family::Other &&
                 classNameOf(Type) == "move_iterator" &&
                 isPosition(typeArgumentsOf(Type).front())
             ? typeArgumentsOf(Type).front()
             : QualType();
}

/// A vector is made from, or is assigned, two of those.
static ExactModel exactMovedRange(Lowering &In, const CallParts &Call) {
  const QualType Base = positionInMover(Call.Args[0]->getType());
  if (Base.isNull() || (!isConstruction(Call) && Call.name() != "assign"))
    return {};
  const TypeId Type = In.Types.of(classOf(Call));
  const QualType Element = elementOf(Base);
  if (In.Types[Type].Element != In.Types.of(Element) ||
      !Element.isTriviallyCopyableType(In.Context))
    return {};
  return [&In, &Call, Type, Pointer = In.Types.of(Base)](Lowered Given) {
    Builder &Out = In.Out;
    const Operand Object = Call.Object ? Given.front() : Call.Place;
    const Operand First = Out.load(Pointer, Given[Given.size() - 2]);
    const Operand Count = Out.distance(In.Types[Type].Element,
                                       Out.load(Pointer, Given.back()), First);
    Out.perform(Op::Zero, Type, {Object});
    Out.splice(Type, Object, number(0), number(0), Count, ir::Filling::Range,
               First);
    return Object;
  };
}

ExactModel exactMove(Lowering &In, const CallParts &Call) {
  const ArrayRef<const Expr *> Args = Call.Args;
  const StringRef Name = Call.name();
  if (familyOf(Call) == Family::Vector && Args.size() == 2)
    return exactMovedRange(In, Call);
  if (!isFreeStandard(Call) || Args.empty() ||
      !llvm::all_of(Args, isIteratorValue))
    return {};
  if (isOneOf(Name, {"copy", "copy_backward", "move", "move_backward"}))
    return exactTransfer(In, Call);
  if (Name == "make_move_iterator")
    return [&In, &Call](Lowered Given) {
      In.Out.store(In.typeOf(Call.Args[0]), Call.Place, Given[0]);
      return Call.Place;
    };
  // One refers to the element, and the other goes all the way to its bound.
  if (Call.isInRanges() && ((Name == "iter_move" && Call.Whole->isGLValue()) ||
                            (Name == "next" && Args.size() == 2)))
    return [&In, &Call](Lowered Given) {
      return iteratorIn(In, Call, Given, Given.size() - 1);
    };
  return {};
}

} // namespace vintv::frontend::library
