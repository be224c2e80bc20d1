// The algorithms that run no code of the user's: they sort, fill, copy and
// search a range of elements.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

static bool isReverse(const Expr *Any) {
  return familyOf(Any->getType()) == Family::ReverseIterator;
}

size_t countRangeArguments(Lowering &In, const CallParts &Call) {
  if (Call.Args.empty())
    return 0;
  const QualType First = Call.Args[0]->getType();
  if (Call.Args.size() > 1) {
    const QualType Last = Call.Args[1]->getType();
    if (((isPosition(First) && isPosition(Last)) ||
         (isReverse(Call.Args[0]) && isReverse(Call.Args[1]))) &&
        In.Types.of(elementOf(First)) == In.Types.of(elementOf(Last)) &&
        !(Call.isInRanges() && First->isArrayType()))
      return 2;
  }
  return Call.isInRanges() &&
                 (isContiguous(familyOf(First)) || First->isConstantArrayType())
             ? 1
             : 0;
}

RangeEnds rangeEndsOf(Lowering &In, ArrayRef<const Expr *> Args) {
  assert(Args.size() == 1 || Args.size() == 2);
  const TypeId Element = In.Types.of(elementOf(Args[0]->getType()));
  if (Args.size() == 1) {
    const ElementRange All =
        In.Out.contents(In.typeOf(Args[0]), In.address(Args[0]));
    return {All.First, In.Out.end(Element, All)};
  }
  if (!isReverse(Args[0]))
    return {position(In, Args[0]), position(In, Args[1])};
  const auto BaseOf = [&](const Expr *Each) {
    return In.Out.loadField(In.typeOf(Each), In.address(Each, false), 0);
  };
  const Operand Last = BaseOf(Args[0]);
  return {BaseOf(Args[1]), Last, /*IsReversed=*/true};
}

namespace {

struct AlgorithmSignature {
  StringRef Name;
  AlgorithmKind Kind;
  bool TakesValue;
};

} // namespace

constexpr AlgorithmSignature Known[] = {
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

/// A search compares in the wider type, where a write would convert.
static bool fitsElement(Lowering &In, const Expr *Value, TypeId Element) {
  const TypeId Given = In.typeOf(Value);
  if (Given == Element || !In.Types[Given].isInteger() ||
      !In.Types[Element].isInteger())
    return Given == Element;
  const std::optional<Operand> Fixed =
      In.Values.constant(Value->IgnoreImplicit());
  return In.Types[Element].min() <=
             (Fixed ? Fixed->Constant : In.Types[Given].min()) &&
         (Fixed ? Fixed->Constant : In.Types[Given].max()) <=
             In.Types[Element].max();
}

/// An algorithm that is one instruction.
static Result apply(Lowering &In, const CallParts &Call,
                    const AlgorithmSignature &Found, size_t Width) {
  const ArrayRef<const Expr *> Args = Call.Args;
  const QualType Element = elementOf(Args[0]->getType());
  const TypeId Held = In.Types.of(Element);
  const bool Searches = !ir::writesElements(Found.Kind);
  const bool Sorts = Found.Kind == AlgorithmKind::Sort;
  const bool OnlyMoves =
      Found.Kind == AlgorithmKind::Reverse || Found.Kind == AlgorithmKind::Fill;
  const bool Descends = Sorts && Args.size() == Width + 1 &&
                        classNameOf(Args.back()->getType()) == "greater" &&
                        familyOf(Args.back()->getType()) != Family::None &&
                        comparesAs(Args.back()->getType(), Element);
  if (Args.size() != Width + (Found.TakesValue || Descends ? 1 : 0) ||
      (OnlyMoves
           ? !In.Unit.Traits.isPlainCopy(Element)
           : !Element->isArithmeticType() || !In.Types[Held].isScalar()) ||
      (isReverse(Args[0]) && !OnlyMoves && !Sorts) ||
      (Found.TakesValue && Searches && !fitsElement(In, Args.back(), Held)) ||
      In.Types.isAggregate(Call.Whole->getType()))
    return std::nullopt;
  const RangeEnds Cells = rangeEndsOf(In, Args.take_front(Width));
  recordRangeBetween(In, Args.take_front(Width), Cells.First, Cells.Last,
                     rangeUseOf(Call));
  SmallVector<Operand, 3> Given{Cells.First, Cells.Last};
  if (Found.TakesValue)
    Given.push_back(asElement(In, Args.back(), Element));
  if (Searches)
    return In.Out.query(Found.Kind, Held, In.typeOf(Call.Whole), Given);
  In.Out.algorithm(Found.Kind, Held, Given);
  if (Sorts && Descends != Cells.IsReversed)
    In.Out.algorithm(AlgorithmKind::Reverse, Held, Given);
  return Cells.Last;
}

static Result copy(Lowering &In, const CallParts &Call) {
  Builder &Out = In.Out;
  const QualType Element = elementOf(Call.Args[0]->getType());
  const QualType Target = Call.Args[2]->getType();
  const TypeId Held = In.Types.of(Element);
  const bool Appends = familyOf(Target) == Family::BackInserter &&
                       isContiguous(familyOf(elementOf(Target)));
  const QualType Written = Appends ? elementOf(Target) : Target;
  if ((!Appends && !isPosition(Target)) ||
      In.Types.of(elementOf(Written)) != Held ||
      !isRange(In, ArrayRef(Call.Args).take_front(2), Element) ||
      !In.Unit.Traits.isPlainCopy(Element) ||
      (Call.name().starts_with("move") && !In.Types[Held].isScalar()))
    return std::nullopt;
  ElementRange From = rangeOf(In, ArrayRef(Call.Args).take_front(2), Element);
  if (Call.name() == "copy_n")
    From.Count = Out.larger(From.Count, number(0));
  recordRange(In, ArrayRef(Call.Args).take_front(2), From, RangeUse::Read);
  if (Appends) {
    const TypeId Type = In.Types.of(Written);
    const Operand To =
        Out.loadField(In.Types.of(Target), In.address(Call.Args[2]), 0);
    Out.splice(Type, To, Out.size(Type, To), number(0), From.Count,
               ir::Filling::Range, From.First);
    Out.storeField(In.Types.of(Target), Call.Place, 0, To);
    return done();
  }
  const bool IsBackward = Call.name().ends_with("backward");
  Operand To = position(In, Call.Args[2]);
  if (IsBackward)
    To = Out.offset(Held, To, Out.subtract(number(0), From.Count));
  recordRange(In, Call.Args[2], {To, From.Count}, RangeUse::Write);
  Out.algorithm(AlgorithmKind::Copy, Held,
                {From.First, Out.end(Held, From), To});
  return IsBackward ? To : Out.offset(Held, To, From.Count);
}

static Result fillSome(Lowering &In, const CallParts &Call) {
  const QualType Element = elementOf(Call.Args[0]->getType());
  if (!In.Unit.Traits.isPlainCopy(Element) ||
      !Call.Args[1]->getType()->isIntegerType())
    return std::nullopt;
  const TypeId Held = In.Types.of(Element);
  const Operand First = position(In, Call.Args[0]);
  const Operand Last = In.Out.offset(
      Held, First, In.Out.larger(In.value(Call.Args[1]), number(0)));
  recordRangeBetween(In, ArrayRef(Call.Args).take_front(2), First, Last,
                     RangeUse::Write);
  In.Out.algorithm(AlgorithmKind::Fill, Held,
                   {First, Last, asElement(In, Call.Args[2], Element)});
  return Last;
}

Result algorithmCall(Lowering &In, const CallParts &Call) {
  if (!isFreeStandard(Call))
    return std::nullopt;
  if (Call.Args.size() == 3 && isPosition(Call.Args[0]->getType()) &&
      !Call.isInRanges()) {
    if (isOneOf(Call.name(),
                {"copy", "copy_n", "move", "copy_backward", "move_backward"}))
      return copy(In, Call);
    if (Call.name() == "fill_n")
      return fillSome(In, Call);
  }
  const auto *Found =
      std::ranges::find(Known, Call.name(), &AlgorithmSignature::Name);
  const size_t Width =
      Found == std::end(Known) ? 0 : countRangeArguments(In, Call);
  return Width == 0 ? std::nullopt : apply(In, Call, *Found, Width);
}

} // namespace vintv::frontend::library
