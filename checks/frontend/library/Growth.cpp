// Making a vector, a deque or a string, and all that changes its size.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::Filling;

namespace {

/// New elements.
struct NewElements {
  Operand Count;
  Filling How = Filling::Zero;
  std::optional<Operand> From;
  bool IsReversed = false;
};

class GrowthModel {
public:
  GrowthModel(Lowering &In, const CallParts &Call)
      : In(In), Out(In.Out), Call(Call), Class(classOf(Call)),
        Element(elementOf(Class)), Type(In.Types.of(Class)),
        Held(In.Types.of(Element)), IsText(familyOf(Class) == Family::String) {}

  Result lower();

private:
  using Args = ArrayRef<const Expr *>;

  bool isReversed(Args Given) const;
  bool isSubstring(Args Given) const;
  const InitListExpr *listedRows(Args Given) const;
  bool namesElements(Args Given) const;
  ElementRange source(Args Given, QualType Each);
  NewElements elementsFrom(Args Given);
  NewElements counted(Args Given);
  NewElements emplaced(Args Given);
  NewElements afterConstructors(NewElements New);
  Operand indexOf(Operand Object, const Expr *Position);
  Operand insertAt(Operand Object, Operand Index, const NewElements &New);
  Result replaceAll();
  Result push();
  Result pop();
  Result insert();
  Result erase();

  Lowering &In;
  Builder &Out;
  const CallParts &Call;
  QualType Class;
  QualType Element;
  TypeId Type;
  TypeId Held;
  bool IsText;
};

} // namespace

bool GrowthModel::isReversed(Args Given) const {
  return Given.size() == 2 && llvm::all_of(Given, [&](const Expr *Each) {
           return familyOf(Each->getType()) == Family::ReverseIterator &&
                  In.Types.of(elementOf(Each->getType())) == Held;
         });
}

/// A string, a position in it and perhaps a count.
bool GrowthModel::isSubstring(Args Given) const {
  return IsText && Given.size() > 1 &&
         isContiguous(familyOf(Given[0]->getType())) &&
         isRange(In, Given[0], Element) &&
         llvm::all_of(Given.drop_front(), [](const Expr *Each) {
           return Each->getType()->isIntegerType();
         });
}

/// A count and a value, a range, or (with one argument) a value.
bool GrowthModel::namesElements(Args Given) const {
  if (isRange(In, Given, Element) || isReversed(Given) || isSubstring(Given))
    return true;
  if (Given.size() == 2)
    return Given[0]->getType()->isIntegerType() ||
           (isPosition(Given[0]->getType()) &&
            isPosition(Given[1]->getType()) && Element->isArithmeticType() &&
            elementOf(Given[0]->getType())->isArithmeticType());
  return Given.size() == 1 &&
         (In.typeOf(Given[0]) == Held || Given[0]->getType()->isIntegerType());
}

/// Elements that run code when they are made do not have the source's values.
NewElements GrowthModel::afterConstructors(NewElements New) {
  runElementCode(In, Element,
                 New.From ? ArrayRef(*New.From) : ArrayRef<Operand>());
  if (New.How == Filling::Zero && !In.Unit.Traits.startsAsZero(Element)) {
    const Operand Model = Out.allocate(Held);
    // A constructor with no effects makes the same object every time.
    if (!In.Unit.Purity.hasPureOperations(Element))
      Out.unseen({}, "the constructor of '" + In.Types.spell(Element) + "'");
    else if (In.Unit.Traits.isPlainCopy(Element) &&
             (!holdsPointers(Element) || !Element->isRecordType() ||
              !Element->getAsCXXRecordDecl()
                   ->hasUserProvidedDefaultConstructor()) &&
             In.Initializers.initializeByDefault(Model, Element))
      return {New.Count, Filling::Repeat, Model};
    escapeMembers(In, Element);
    return {New.Count, Filling::Unknown};
  }
  if (!New.From || In.Unit.Traits.isPlainCopy(Element) ||
      familyOf(Element) == Family::SmartPointer)
    return New;
  Out.escape(*New.From);
  return {New.Count, Filling::Unknown};
}

/// A count, and perhaps a value.
NewElements GrowthModel::counted(Args Given) {
  NewElements New{In.Values.index(Given[0])};
  if (Given.size() > 1)
    New = {New.Count, Filling::Repeat, asElement(In, Given[1], Element)};
  Out.requireNotNegative(New.Count);
  return afterConstructors(New);
}

ElementRange GrowthModel::source(Args Given, QualType Each) {
  const ElementRange Cells = rangeOf(In, Given, Each);
  if (Given.size() == 2)
    recordRange(In, Given, Cells, RangeUse::Read);
  Out.requireNotNegative(Cells.Count);
  return Cells;
}

NewElements GrowthModel::elementsFrom(Args Given) {
  if (Given.size() == 1 && In.typeOf(Given[0]) == Held)
    return emplaced(Given);
  if (isRange(In, Given, Element)) {
    const ElementRange Source = source(Given, Element);
    return afterConstructors({Source.Count, Filling::Range, Source.First});
  }
  if (isReversed(Given)) {
    const RangeEnds Ends = rangeEndsOf(In, Given);
    const Operand Count = Out.distance(Held, Ends.Last, Ends.First);
    recordRange(In, Given, {Ends.First, Count}, RangeUse::Read);
    Out.requireNotNegative(Count);
    return afterConstructors(
        {Count, Filling::Range, Ends.First, /*IsReversed=*/true});
  }
  if (isSubstring(Given)) {
    const ElementRange Whole = rangeOf(In, Given[0], Element);
    const Operand Start = In.value(Given[1]);
    Out.require(Out.compare(Op::LessEqual, ir::SizeType, Start, Whole.Count));
    const Operand Rest = Out.subtract(Whole.Count, Start);
    return {Given.size() > 2
                ? smallerOf(In, ir::SizeType, In.value(Given[2]), Rest)
                : Rest,
            Filling::Range, Out.offset(Held, Whole.First, Start)};
  }
  if (Given.size() == 1)
    return emplaced(Given);
  if (Given[0]->getType()->isIntegerType())
    return counted(Given);
  return {source(Given, elementOf(Given[0]->getType())).Count,
          Filling::Unknown};
}

NewElements GrowthModel::emplaced(Args Given) {
  return afterConstructors(
      {number(1), Filling::Repeat, emplace(In, Call.Whole, Element, Given)});
}

Operand GrowthModel::indexOf(Operand Object, const Expr *Position) {
  if (Position->getType()->isIntegerType()) {
    const Operand Index = In.value(Position);
    Out.require(Out.compare(Op::LessEqual, ir::SizeType, Index,
                            Out.size(Type, Object)));
    return Index;
  }
  const Operand Pointer = In.value(Position);
  return Out.distance(Held, Pointer, Out.elements(Type, Object));
}

/// Gives a pointer to the first new element.
Operand GrowthModel::insertAt(Operand Object, Operand Index,
                              const NewElements &New) {
  Out.splice(Type, Object, Index, number(0), New.Count, New.How, New.From);
  const Operand First = Out.offset(Held, Out.elements(Type, Object), Index);
  if (New.IsReversed)
    Out.algorithm(ir::AlgorithmKind::Reverse, Held,
                  {First, Out.offset(Held, First, New.Count)});
  return First;
}

/// Rows in braces are made one by one, so that a proof sees each one's length.
const InitListExpr *GrowthModel::listedRows(Args Given) const {
  const auto *Made =
      Given.size() == 1 && In.Types[Held].isGrowable()
          ? dyn_cast<CXXStdInitializerListExpr>(stripped(Given[0]))
          : nullptr;
  return Made ? dyn_cast<InitListExpr>(Made->getSubExpr()->IgnoreImplicit())
              : nullptr;
}

/// A constructor, `assign` or `=`.
Result GrowthModel::replaceAll() {
  const Args Given = Call.Args;
  const bool IsNew = isConstruction(Call);
  if (Given.size() == 1 && In.typeOf(Given[0]) == Type) {
    const Operand From = In.address(Given[0], false);
    const Operand Object = IsNew ? Call.Place : In.Calls.objectOf(Call);
    const bool IsMove =
        Given[0]->isXValue() && !Given[0]->getType().isConstQualified();
    transfer(In, Class, Object, From, IsMove);
    return Object;
  }
  const bool IsCount =
      IsNew && Given.size() == 1 && Given[0]->getType()->isIntegerType();
  if (!Given.empty() && !namesElements(Given))
    return std::nullopt;
  if (const InitListExpr *Rows = IsNew ? listedRows(Given) : nullptr) {
    Out.perform(Op::Zero, Type, {Call.Place});
    for (const auto [At, Row] : llvm::enumerate(Rows->inits()))
      insertAt(Call.Place, number(At),
               afterConstructors({number(1), Filling::Repeat,
                                  In.Initializers.temporary(Element, Row)}));
    return Call.Place;
  }
  std::optional<NewElements> New;
  if (!Given.empty())
    New = IsCount ? counted(Given) : elementsFrom(Given);
  // The source may lie in the container that is replaced.
  const Operand Made = IsNew ? Call.Place : Out.allocate(Type);
  Out.perform(Op::Zero, Type, {Made});
  if (New)
    insertAt(Made, number(0), *New);
  if (IsNew)
    return Made;
  const Operand Object = In.Calls.objectOf(Call);
  Out.copy(Type, Object, Made);
  return Object;
}

Result GrowthModel::push() {
  const bool IsAppend = Call.name() == "append" || Call.op() == OO_PlusEqual;
  if (IsAppend && !namesElements(Call.Args))
    return std::nullopt;
  const Operand Object = In.Calls.objectOf(Call);
  const NewElements New =
      IsAppend ? elementsFrom(Call.Args) : emplaced(Call.Args);
  const Operand First = insertAt(
      Object,
      Call.name().ends_with("front") ? number(0) : Out.size(Type, Object), New);
  return IsAppend ? Object : First;
}

Result GrowthModel::pop() {
  const Operand Object = In.Calls.objectOf(Call);
  runElementCode(In, Element, {});
  const Operand Index =
      Call.name() == "pop_front" || classNameOf(Class) == "queue"
          ? number(0)
          : Out.subtract(Out.size(Type, Object), number(1));
  if (isAdaptor(Class))
    Out.require(
        Out.compareExactly(Op::Greater, Out.size(Type, Object), number(0)));
  else
    In.Accesses.access(
        {Call.Whole, Call.Object, nullptr, ir::AccessKind::Removal, true}, Held,
        Out.elements(Type, Object), Index);
  Out.splice(Type, Object, Index, number(1), number(0));
  return done();
}

Result GrowthModel::insert() {
  const Args Rest = Args(Call.Args).drop_front();
  if (Call.name() == "insert" && !namesElements(Rest))
    return std::nullopt;
  const Operand Object = In.Calls.objectOf(Call);
  const Operand Index = indexOf(Object, Call.Args[0]);
  const Operand First =
      insertAt(Object, Index,
               Call.name() == "insert" ? elementsFrom(Rest) : emplaced(Rest));
  return Call.Whole->isGLValue() ? Object : First;
}

/// `erase`, or `replace` on a string.
Result GrowthModel::erase() {
  const Args Given = Args(Call.Args).take_front(2);
  const Args Others = Args(Call.Args).drop_front(Given.size());
  if (Call.name() == "replace" && !namesElements(Others))
    return std::nullopt;
  const Operand Object = In.Calls.objectOf(Call);
  const Operand Index = Given.empty() ? number(0) : indexOf(Object, Given[0]);
  Operand Count = number(1);
  if (Given.empty() || Given[0]->getType()->isIntegerType()) {
    const Operand Rest = Out.subtract(Out.size(Type, Object), Index);
    Count = Given.size() > 1
                ? smallerOf(In, ir::SizeType, In.value(Given[1]), Rest)
                : Rest;
  } else if (Given.size() > 1) {
    Count = Out.subtract(indexOf(Object, Given[1]), Index);
    recordRange(In, Given,
                {Out.offset(Held, Out.elements(Type, Object), Index), Count},
                RangeUse::Search);
  }
  runElementCode(In, Element, {});
  const NewElements New =
      Others.empty() ? NewElements{number(0)} : elementsFrom(Others);
  Out.splice(Type, Object, Index, Count, New.Count,
             New.IsReversed ? Filling::Unknown : New.How,
             New.IsReversed ? std::nullopt : New.From);
  return Call.Whole->isGLValue()
             ? Object
             : Out.offset(Held, Out.elements(Type, Object), Index);
}

Result GrowthModel::lower() {
  const StringRef Name = Call.name();
  if (isConstruction(Call) || Name == "assign" || Call.op() == OO_Equal)
    return replaceAll();
  if (isOneOf(Name, {"push_back", "emplace_back", "push_front", "emplace_front",
                     "push"}) ||
      (Name == "emplace" && isAdaptor(Class)) ||
      (IsText && (Name == "append" || Call.op() == OO_PlusEqual)))
    return push();
  if (isOneOf(Name, {"pop_back", "pop_front", "pop"}))
    return pop();
  if (isOneOf(Name, {"insert", "emplace"}))
    return insert();
  if (Name == "erase" || Name == "replace")
    return erase();
  if (!isOneOf(Name, {"clear", "resize", "reserve", "shrink_to_fit"}))
    return std::nullopt;
  const Operand Object = In.Calls.objectOf(Call);
  NewElements New{number(0)};
  if (Name == "resize") {
    New = counted(Call.Args);
  } else {
    for (const Expr *Room : Call.Args)
      Out.requireNotNegative(In.Values.index(Room));
    runElementCode(In, Element, {});
    // The size stays, but the elements may move.
    if (Name != "clear")
      New = {Out.size(Type, Object), Filling::Unknown};
  }
  Out.resize(Type, Object, New.Count, New.How, New.From);
  return done();
}

Result sequenceChange(Lowering &In, const CallParts &Call) {
  const Family Kind = familyOf(Call);
  if (Kind == Family::Vector || Kind == Family::String)
    return GrowthModel(In, Call).lower();
  if (Kind != Family::Array)
    return std::nullopt;
  const QualType Class = classOf(Call);
  const QualType Element = elementOf(Class);
  if (Call.name() == "fill" && In.Unit.Traits.isPlainCopy(Element)) {
    const Operand Value = asElement(In, Call.Args[0], Element);
    const ElementRange All =
        In.Out.contents(In.Types.of(Class), In.Calls.objectOf(Call));
    const TypeId Held = In.Types.of(Element);
    In.Out.algorithm(
        ir::AlgorithmKind::Fill, Held,
        {All.First, In.Out.offset(Held, All.First, All.Count), Value});
    return done();
  }
  if (isConstruction(Call) && Call.Args.empty() &&
      In.Unit.Traits.startsAsZero(Element))
    return done();
  if ((!isConstruction(Call) && Call.op() != OO_Equal) || Call.Args.size() != 1)
    return std::nullopt;
  const Operand From = In.address(Call.Args[0], false);
  const Operand To =
      isConstruction(Call) ? Call.Place : In.Calls.objectOf(Call);
  transfer(In, Class, To, From, Call.Args[0]->isXValue());
  return To;
}

} // namespace vintv::frontend::library
