// Takes the call of an algorithm apart, for the loops in AlgorithmLoops.h.
#include "frontend/library/AlgorithmLoops.h"
#include "frontend/library/Callback.h"
#include "frontend/library/Exact.h"
#include "frontend/library/Predicates.h"

namespace vintv::frontend::library {

namespace {

/// What follows the positions among the arguments, and what is asked with it.
/// The order matters: from `Match` on, a value comes first.
enum class Question : uint8_t {
  Nothing,
  Predicate,
  /// Of two elements, by a comparison that may be left out.
  Order,
  Equality,
  /// Whether an element equals the value.
  Match,
  /// Of an element and the value, by a comparison that may be left out.
  Below,
  Above,
  BelowAndAbove,
};

/// What happens to the elements.
enum class Motion : uint8_t {
  Stay,
  Swap,
  /// One may be copied or moved over another.
  Overwrite,
  /// The same, and what was moved from stays in sight.
  LeaveRest,
};

struct LoopSignature {
  StringRef Name;
  /// Null for `equal_range`, which gives two positions.
  Operand (AlgorithmLoops::*Emit)() = nullptr;
  uint8_t Positions = 0;
  Question Asks = Question::Nothing;
  Motion Moves = Motion::Stay;
};

/// Gives the tests, once the arguments are lowered.
using TestMaker = std::function<ElementTests(Lowered)>;

} // namespace

using Loops = AlgorithmLoops;

constexpr LoopSignature LoopSignatures[] = {
    {"partition", &Loops::partition, 2, Question::Predicate, Motion::Swap},
    {"remove_if", &Loops::remove, 2, Question::Predicate, Motion::LeaveRest},
    {"remove", &Loops::remove, 2, Question::Match, Motion::LeaveRest},
    {"unique", &Loops::unique, 2, Question::Equality, Motion::LeaveRest},
    {"rotate", &Loops::rotate, 3, Question::Nothing, Motion::Swap},
    {"sort", &Loops::sort, 2, Question::Order, Motion::Swap},
    {"stable_sort", &Loops::sort, 2, Question::Order, Motion::Swap},
    {"nth_element", &Loops::sortAround, 3, Question::Order, Motion::Swap},
    {"partial_sort", &Loops::sortAround, 3, Question::Order, Motion::Swap},
    {"merge", &Loops::merge, 5, Question::Order, Motion::Overwrite},
    {"inplace_merge", &Loops::mergeInPlace, 3, Question::Order, Motion::Swap},
    {"swap_ranges", &Loops::swapRanges, 3, Question::Nothing, Motion::Swap},
    {"min_element", &Loops::smallest, 2, Question::Order},
    {"max_element", &Loops::largest, 2, Question::Order},
    {"is_sorted", &Loops::isSorted, 2, Question::Order},
    {"is_sorted_until", &Loops::sortedUntil, 2, Question::Order},
    {"adjacent_find", &Loops::adjacentFind, 2, Question::Equality},
    {"equal", &Loops::equalRanges, 4, Question::Equality},
    {"equal", &Loops::equal, 3, Question::Equality},
    {"lexicographical_compare", &Loops::precedes, 4, Question::Order},
    {"find", &Loops::find, 2, Question::Match},
    {"find_if", &Loops::find, 2, Question::Predicate},
    {"contains", &Loops::contains, 2, Question::Match},
    {"count", &Loops::count, 2, Question::Match},
    {"count_if", &Loops::count, 2, Question::Predicate},
    {"partition_point", &Loops::lowerBound, 2, Question::Predicate},
    {"lower_bound", &Loops::lowerBound, 2, Question::Below},
    {"upper_bound", &Loops::upperBound, 2, Question::Above},
    {"binary_search", &Loops::binarySearch, 2, Question::BelowAndAbove},
    {"equal_range", nullptr, 2, Question::BelowAndAbove}};

/// A number is passed as its value, so it must not be an element that changes
/// on the way.
static bool cannotBeElement(const Expr *Value) {
  const auto *Name = dyn_cast<DeclRefExpr>(Value->IgnoreParenImpCasts());
  return Name ? !Name->getDecl()->getType()->isReferenceType()
              : Value->IgnoreImplicit()->isPRValue();
}

/// \param Next The first argument after the positions. From there on come the
/// value, the predicate and the projection, as far as they are taken and given.
static TestMaker findTests(Lowering &In, const CallParts &Call, size_t Next,
                           QualType Element, const LoopSignature &Algorithm) {
  const Question Asks = Algorithm.Asks;
  const auto Take = [&](bool IsTaken) -> PassedCode {
    if (!IsTaken || Next >= Call.Args.size())
      return {};
    ++Next;
    return {Call.Args[Next - 1], Next - 1};
  };
  const PassedCode Value = Take(Asks >= Question::Match);
  const PassedCode Test =
      Take(Asks != Question::Nothing && Asks != Question::Match);
  // With two ranges, each would have a projection of its own.
  const Projection Key = findProjection(
      In, Call.Whole, Take(Call.isInRanges() && Algorithm.Positions < 4),
      Element);
  if (Next != Call.Args.size() || !Key.Apply ||
      (Asks >= Question::Match &&
       (!Value.Written ||
        (Algorithm.Moves != Motion::Stay && !cannotBeElement(Value.Written)))))
    return {};

  const QualType Sought = Value.Written ? Value.Written->getType() : Key.Type;
  const auto Find = [&](ArrayRef<QualType> Given) {
    const bool IsEquality =
        Asks == Question::Equality || Asks == Question::Match;
    return findPredicate(In, Call.Whole, Test,
                         IsEquality ? Op::Equal : Op::Less, Given);
  };
  Predicate Forward;
  Predicate Backward;
  if (Asks != Question::Nothing && Asks != Question::Above &&
      !(Forward = Asks == Question::Predicate ? Find({Key.Type})
                                              : Find({Key.Type, Sought})))
    return {};
  if (Asks >= Question::Above && !(Backward = Find({Sought, Key.Type})))
    return {};
  return [=, &In](Lowered Given) {
    SmallVector<Operand, 1> Wanted;
    if (Value.Written)
      Wanted.push_back(Given.address(In, Value.Index, Sought));
    return ElementTests{
        .Relates =
            [=](Operand One, Operand Other) {
              return Forward(Given,
                             {Key.Apply(Given, One), Key.Apply(Given, Other)});
            },
        .Holds =
            [=](Operand Each) {
              SmallVector<Operand, 2> Both{Key.Apply(Given, Each)};
              Both.append(Wanted);
              return Forward(Given, Both);
            },
        .Exceeds =
            [=](Operand Each) {
              return Backward(Given, {Wanted.front(), Key.Apply(Given, Each)});
            }};
  };
}

static bool canMove(Lowering &In, QualType Element, Motion Moves) {
  if (Moves == Motion::LeaveRest)
    return Element.isTriviallyCopyableType(In.Context) &&
           In.Unit.Traits.isPlainCopy(Element);
  return Moves == Motion::Stay || In.Unit.Traits.isPlainCopy(Element) ||
         (Moves == Motion::Swap && familyOf(Element) == Family::SmartPointer);
}

/// `erase(v, x)` and `erase_if(v, f)`.
static ExactModel exactErasure(Lowering &In, const CallParts &Call) {
  const QualType Class = Call.Args[0]->getType();
  const TypeId Type = In.Types.of(Class);
  if (!In.Types[Type].isGrowable() ||
      !elementOf(Class).isTriviallyCopyableType(In.Context))
    return {};
  const TestMaker Tests = findTests(
      In, Call, 1, elementOf(Class),
      {.Asks = Call.name() == "erase" ? Question::Match : Question::Predicate,
       .Moves = Motion::LeaveRest});
  if (!Tests)
    return {};
  return [&In, Type, Tests](Lowered Given) {
    Builder &Out = In.Out;
    const TypeId Held = In.Types[Type].Element;
    const ElementRange All = Out.contents(Type, Given[0]);
    const Operand Ends[] = {All.First, Out.end(Held, All)};
    const Operand Kept = Out.distance(
        Held, Loops(In, Held, Ends, Tests(Given)).remove(), All.First);
    const Operand Gone = Out.subtract(All.Count, Kept);
    Out.splice(Type, Given[0], Kept, Gone, number(0));
    return Gone;
  };
}

/// Whether the argument stands for both of its ends.
static bool isWholeRange(const CallParts &Call, const Expr *Argument) {
  const QualType Type = Argument->getType();
  return Call.isInRanges() &&
         (isContiguous(familyOf(Type)) || Type->isConstantArrayType());
}

/// How many arguments make up so many positions among one type of element, or
/// 0 if none do.
static size_t countPositionArguments(Lowering &In, const CallParts &Call,
                                     size_t Wanted) {
  size_t Count = 0;
  size_t Positions = 0;
  for (; Positions < Wanted && Count < Call.Args.size(); ++Count) {
    const Expr *Each = Call.Args[Count];
    const bool IsRange = isWholeRange(Call, Each);
    if ((!IsRange && !isPosition(Each->getType())) ||
        In.Types.of(elementOf(Each->getType())) !=
            In.Types.of(elementOf(Call.Args[0]->getType())))
      return 0;
    Positions += IsRange ? 2 : 1;
  }
  return Positions == Wanted ? Count : 0;
}

static SmallVector<Operand, 5>
positionsGiven(Lowering &In, const CallParts &Call, ArrayRef<Operand> Given) {
  SmallVector<Operand, 5> Positions;
  for (const auto [Written, Each] : llvm::zip(Call.Args, Given)) {
    if (!isWholeRange(Call, Written)) {
      Positions.push_back(Each);
      continue;
    }
    const TypeId Type = In.typeOf(Written);
    const ElementRange All = In.Out.contents(Type, Each);
    Positions.append({All.First, In.Out.end(In.Types[Type].Element, All)});
  }
  // After a whole range, a third position is one in its middle.
  if (Positions.size() == 3 && Given.size() == 2)
    std::swap(Positions[1], Positions[2]);
  return Positions;
}

static ExactModel exactLoop(Lowering &In, const CallParts &Call,
                            const LoopSignature &Algorithm) {
  const size_t Count = countPositionArguments(In, Call, Algorithm.Positions);
  if (Count == 0 || (!Algorithm.Emit && Call.isInRanges()))
    return {};
  const QualType Element = elementOf(Call.Args[0]->getType());
  const TestMaker Tests = findTests(In, Call, Count, Element, Algorithm);
  if (!Tests || !canMove(In, Element, Algorithm.Moves))
    return {};
  return [&In, &Call, &Algorithm, Count, Element, Tests](Lowered Given) {
    const auto Positions = positionsGiven(In, Call, Given.take_front(Count));
    Loops Emitter(In, In.Types.of(Element), Positions, Tests(Given));
    if (Algorithm.Emit)
      return (Emitter.*Algorithm.Emit)();
    const TypeId Pair = In.typeOf(Call.Whole);
    In.Out.storeField(Pair, Call.Place, 0, Emitter.lowerBound());
    In.Out.storeField(Pair, Call.Place, 1, Emitter.upperBound());
    return Call.Place;
  };
}

/// `qsort` and `bsearch`, on whole elements and with a comparison that is
/// named. `qsort` promises nothing of how often it asks, so that may have
/// effects.
static ExactModel exactCAlgorithm(Lowering &In, const CallParts &Call,
                                  bool Sorts) {
  const size_t Base = Sorts ? 0 : 1;
  if (Call.Args.size() != Base + 4)
    return {};
  const QualType Element =
      beforeVoid(Call.Args[Base])->getType()->getPointeeType();
  const std::optional<Operand> Width = In.Values.constant(Call.Args[Base + 2]);
  const auto Code = codeIn(Call.Args.back());
  if (Element.isNull() || !hasSize(Element) || !Width ||
      Width->Constant != In.Context.getTypeSizeInChars(Element).getQuantity() ||
      !Element.isTriviallyCopyableType(In.Context) || Code.size() != 1 ||
      takesObject(Code[0]) || (!Sorts && In.Unit.Purity.isImpure(Code[0])))
    return {};
  const FunctionDecl *Compare = Code[0]->getDefinition();
  if (!Compare || Compare->getNumParams() != 2 ||
      !Compare->getReturnType()->isSpecificBuiltinType(BuiltinType::Int) ||
      !llvm::all_of(Compare->parameters(), [](const ParmVarDecl *Each) {
        return Each->getType()->isPointerType();
      }))
    return {};
  return [&In, &Call, Sorts, Base, Compare,
          Held = In.Types.of(Element)](Lowered Given) {
    Builder &Out = In.Out;
    const auto Says = [&](Op Relation, Operand One, Operand Other) {
      SmallVector<Operand, 2> Passed;
      // Unlike a conversion, this tells no proof that the type is punned.
      for (const Operand Each : {One, Other})
        Passed.push_back(Out.compute(
            Op::Offset, Held,
            In.Types.of(Compare->getParamDecl(Passed.size())->getType()),
            {Each, number(0)}));
      const Operand Order = In.Calls.callDirectly(
          Compare, Passed,
          {In.Unit.Source.span(Call.Whole->getSourceRange()),
           std::vector<ir::Argument>(Passed.size())});
      return Out.compare(Relation, ir::IntType, Order, number(0));
    };
    const Operand Ends[] = {Given[Base],
                            Out.offset(Held, Given[Base], Given[Base + 1])};
    Loops Emitter(
        In, Held, Ends,
        {.Relates =
             [&](Operand Later, Operand Each) {
               return Says(Op::Greater, Each, Later);
             },
         .Holds =
             [&](Operand Each) { return Says(Op::Greater, Given[0], Each); },
         .Exceeds =
             [&](Operand Each) { return Says(Op::Less, Given[0], Each); }});
    if (Sorts)
      return Emitter.sort();
    const Operand First = Emitter.lowerBound();
    const Operand Matches = Out.distance(Held, Emitter.upperBound(), First);
    const TypeId Result = In.typeOf(Call.Whole);
    const Operand Steps = Out.select(
        Out.compareExactly(Op::Equal, Matches, number(1)), ir::LongType,
        number(0), Out.unknown(ir::LongType, "one of several matches"));
    return Out.select(Matches, Result,
                      Out.compute(Op::Offset, Held, Result, {First, Steps}),
                      Out.zeroOf(Result));
  };
}

ExactModel exactAlgorithm(Lowering &In, const CallParts &Call) {
  if (const StringRef Name = plainName(Call.Callee);
      isOneOf(Name, {"qsort", "bsearch"}))
    return exactCAlgorithm(In, Call, Name == "qsort");
  if (!isFreeStandard(Call))
    return {};
  if (isOneOf(Call.name(), {"erase", "erase_if"}))
    return exactErasure(In, Call);
  for (const LoopSignature &Each : LoopSignatures)
    if (Each.Name == Call.name())
      if (ExactModel Found = exactLoop(In, Call, Each))
        return Found;
  return {};
}

} // namespace vintv::frontend::library
