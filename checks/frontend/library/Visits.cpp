// The algorithms that go through a range once, in order. They become loops,
// so that a concrete run calls what the library would call.
#include "frontend/library/Callback.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

namespace {

class VisitModel {
public:
  VisitModel(Lowering &In, const CallParts &Call, size_t Width)
      : In(In), Out(In.Out), Call(Call), Width(Width),
        Rest(ArrayRef(Call.Args).drop_front(Width)),
        Element(elementOf(Call.Args[0]->getType())),
        Held(In.Types.of(Element)) {}

  Result lower();

private:
  void start();
  /// Gives the body each element, and a label that leaves the loop.
  void visit(llvm::function_ref<void(Operand, Object, Label)> Each);
  Result test();
  Result forEach();
  Result accumulate();
  Result generate();
  Result transform();

  Lowering &In;
  Builder &Out;
  const CallParts &Call;
  size_t Width;
  /// The arguments after the range.
  ArrayRef<const Expr *> Rest;
  QualType Element;
  TypeId Held;
  ElementRange Cells;
};

} // namespace

void VisitModel::start() {
  const ArrayRef<const Expr *> Written = ArrayRef(Call.Args).take_front(Width);
  const RangeEnds Ends = rangeEndsOf(In, Written);
  Cells =
      recordRangeBetween(In, Written, Ends.First, Ends.Last, rangeUseOf(Call));
}

void VisitModel::visit(llvm::function_ref<void(Operand, Object, Label)> Each) {
  Out.repeat(Cells.Count, [&](Operand At, Label Leave) {
    Each(At, {Out.offset(Held, Cells.First, At), Element}, Leave);
  });
}

/// `count_if`, `find_if`, `all_of` and their kin.
Result VisitModel::test() {
  std::optional<Callback> Predicate = Callback::find(In, Rest[0], {Element});
  if (!Predicate || !Predicate->resultType()->isIntegerType() ||
      In.Types.isAggregate(Call.Whole->getType()))
    return std::nullopt;
  const StringRef Name = Call.name();
  start();
  Predicate->bind(In, Rest[0]);
  const bool Counts = Name == "count_if";
  const Operand Found = Out.newRegister(ir::LongType);
  Out.move(Found, Counts ? number(0) : Cells.Count);
  visit([&](Operand At, Object Each, Label Leave) {
    const Object Answer = Predicate->invoke(In, Call.Whole, {Each});
    const TypeId Type = In.Types.of(Answer.Type);
    const bool SeeksFalse = Name == "all_of" || Name == "find_if_not";
    Out.when(Out.compare(SeeksFalse ? Op::Equal : Op::NotEqual, Type,
                         Out.load(Type, Answer.Place), number(0)),
             [&] {
               Out.move(Found, Counts ? Out.add(Found, number(1)) : At);
               if (!Counts)
                 Out.jump(Leave);
             });
  });
  if (Counts)
    return Found;
  if (Name.starts_with("find"))
    return Out.offset(Held, Cells.First, Found);
  return Out.compareExactly(Name == "any_of" ? Op::NotEqual : Op::Equal, Found,
                            Cells.Count);
}

Result VisitModel::forEach() {
  std::optional<Callback> Action = Callback::find(In, Rest[0], {Element});
  if (!Action)
    return std::nullopt;
  start();
  Action->bind(In, Rest[0]);
  visit([&](Operand, Object Each, Label) {
    Action->invoke(In, Call.Whole, {Each});
  });
  // The result is the callback, which hardly anyone looks at.
  const TypeId Type = In.typeOf(Call.Whole);
  if (!In.Types.isAggregate(Call.Whole->getType()))
    return Out.unknown(Type, "the result of 'for_each'");
  Out.clobber(Type, Call.Place, "the result of 'for_each'");
  return done();
}

Result VisitModel::accumulate() {
  const QualType Type = Rest[0]->getType();
  std::optional<Callback> Step =
      Rest.size() == 2 ? Callback::find(In, Rest[1], {Type, Element})
                       : std::nullopt;
  const TypeId Sum = In.Types.of(Type);
  // Without a callback, the addition must be in the type of the sum.
  if (!Type->isArithmeticType() || !In.Types[Sum].isScalar() ||
      (Step ? !Step->resultType()->isArithmeticType()
            : Rest.size() != 1 || !Element->isArithmeticType() ||
                  In.Context.isPromotableIntegerType(Type) ||
                  (Sum != Held &&
                   (!In.Types[Held].isInteger() ||
                    (In.Types[Sum].isInteger() &&
                     In.Types[Held].Bits >= In.Types[Sum].Bits)))))
    return std::nullopt;
  start();
  const Operand Total = Out.spill(Sum, In.value(Rest[0]));
  if (Step)
    Step->bind(In, Rest[1]);
  visit([&](Operand, Object Each, Label) {
    if (Step) {
      const Object Next = Step->invoke(In, Call.Whole, {{Total, Type}, Each});
      return assignConverted(In, Total, Type, Next.Place, Next.Type);
    }
    const Operand Term = Out.convert(Out.load(Held, Each.Place), Held, Sum);
    Out.store(Sum, Total,
              Out.arithmetic(Op::Add, Sum, Out.load(Sum, Total), Term));
  });
  return Out.load(Sum, Total);
}

Result VisitModel::generate() {
  std::optional<Callback> Source = Callback::find(In, Rest[0], {});
  if (!Source ||
      !isConvertible(In, Element, Source->resultType().getNonReferenceType()))
    return std::nullopt;
  start();
  Source->bind(In, Rest[0]);
  visit([&](Operand, Object Each, Label) {
    const Object Next = Source->invoke(In, Call.Whole, {});
    assignConverted(In, Each.Place, Element, Next.Place, Next.Type);
  });
  return Out.end(Held, Cells);
}

Result VisitModel::transform() {
  std::optional<Callback> Map = Callback::find(In, Rest[1], {Element});
  if (!Map || !isPosition(Rest[0]->getType()) || Call.isInRanges())
    return std::nullopt;
  const QualType Written = elementOf(Rest[0]->getType());
  if (!isConvertible(In, Written, Map->resultType().getNonReferenceType()))
    return std::nullopt;
  start();
  const Operand To = position(In, Rest[0]);
  Map->bind(In, Rest[1]);
  recordRange(In, Rest[0], {To, Cells.Count}, RangeUse::Write);
  visit([&](Operand At, Object Each, Label) {
    const Object Next = Map->invoke(In, Call.Whole, {Each});
    assignConverted(In, Out.offset(In.Types.of(Written), To, At), Written,
                    Next.Place, Next.Type);
  });
  return Out.offset(In.Types.of(Written), To, Cells.Count);
}

Result VisitModel::lower() {
  const StringRef Name = Call.name();
  if (Name == "accumulate")
    return accumulate();
  if (Name == "transform" && Rest.size() == 2)
    return transform();
  if (Rest.size() != 1)
    return std::nullopt;
  if (Name == "for_each")
    return forEach();
  if (Name == "generate")
    return generate();
  return isOneOf(Name, {"count_if", "find_if", "find_if_not", "all_of",
                        "any_of", "none_of"})
             ? test()
             : std::nullopt;
}

Result visitCall(Lowering &In, const CallParts &Call) {
  const size_t Width = isFreeStandard(Call) ? countRangeArguments(In, Call) : 0;
  if (Width == 0 || Call.Args.size() == Width ||
      familyOf(Call.Args[0]->getType()) == Family::ReverseIterator)
    return std::nullopt;
  return VisitModel(In, Call, Width).lower();
}

} // namespace vintv::frontend::library
