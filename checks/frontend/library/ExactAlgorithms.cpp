// The algorithms that order or sift elements, as loops for a concrete run.
// Where the standard leaves the order open, a sort is stable, and `partition`
// exchanges from both ends, as libstdc++ and libc++ do.
#include "frontend/library/Callback.h"
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

namespace {

/// What an algorithm asks of elements: the user's predicate, or a relation.
struct ElementTest {
  std::optional<Callback> Predicate;
  Op Relation = Op::Nop;
};

class AlgorithmLoops {
public:
  AlgorithmLoops(Lowering &In, const CallParts &Call, Lowered Args,
                 const ElementTest &Put)
      : In(In), Out(In.Out), Call(Call), Args(Args), Asked(Put.Predicate),
        Relation(Put.Relation), Element(elementOf(Call.Args[0]->getType())),
        Held(In.Types.of(Element)) {
    if (Asked && Call.Args.back()->getType()->isRecordType())
      Asked->bind(Args.back());
  }

  Operand partition();
  Operand remove();
  Operand unique();
  Operand rotate();
  Operand sort() { return sortUpTo(Args[1]); }
  Operand sortAround() { return sortUpTo(Args[2]); }
  Operand merge();
  Operand mergeInPlace();
  Operand smallest() { return extreme(/*IsLargest=*/false); }
  Operand largest() { return extreme(/*IsLargest=*/true); }
  Operand isSorted();
  Operand equal();
  Operand swapRanges();

private:
  Operand at(Operand First, Operand Index) {
    return Out.offset(Held, First, Index);
  }
  Operand next(Operand Pointer) { return at(Pointer, number(1)); }
  Operand cursor(Operand Start);
  Operand isBefore(Operand One, Operand Other) {
    return Out.compareExactly(Op::Greater, Out.distance(Held, Other, One),
                              number(0));
  }
  /// Repeats the body, which may jump to the label, while the cursor is short
  /// of the end.
  void until(Operand Cursor, Operand End, llvm::function_ref<void(Label)> Body);
  /// What the user's predicate says, or else the relation between the two.
  Operand ask(ArrayRef<Operand> Elements);
  void exchange(Operand One, Operand Other);
  /// Closes up the elements that stay. Drop is given an element and the place
  /// that it would go to, and jumps to the label to leave it out.
  Operand sift(llvm::function_ref<void(Operand, Operand, Label)> Drop);
  Operand sortUpTo(Operand End);
  Operand mergeInto(Operand To, ArrayRef<Operand> Ends);
  Operand extreme(bool IsLargest);

  Lowering &In;
  Builder &Out;
  const CallParts &Call;
  Lowered Args;
  std::optional<Callback> Asked;
  Op Relation;
  QualType Element;
  TypeId Held;
};

struct LoopSignature {
  StringRef Name;
  Operand (AlgorithmLoops::*Emit)() = nullptr;
  /// The arguments are that many positions, then perhaps a predicate.
  uint8_t Positions = 0;
  /// How many elements the predicate takes. 0 if there is none.
  uint8_t Arity = 0;
  /// What stands in for a predicate that is not given.
  Op Relation = Op::Nop;
};

} // namespace

Operand AlgorithmLoops::cursor(Operand Start) {
  const Operand Moving = Out.newRegister(In.Types.pointerTo(Held));
  Out.move(Moving, Start);
  return Moving;
}

void AlgorithmLoops::until(Operand Cursor, Operand End,
                           llvm::function_ref<void(Label)> Body) {
  const Label Done = Out.newLabel();
  const Label Head = Out.startLoop();
  Out.jumpUnless(isBefore(Cursor, End), Done);
  Body(Done);
  Out.jump(Head);
  Out.bind(Done);
}

Operand AlgorithmLoops::ask(ArrayRef<Operand> Elements) {
  if (!Asked)
    return Out.compare(Relation, Held, Out.load(Held, Elements[0]),
                       Out.load(Held, Elements[1]));
  SmallVector<Object, 2> Given;
  for (const Operand &Each : Elements)
    Given.push_back({Each, Element});
  const Object Answer = Asked->invoke(In, Call.Whole, Given);
  const TypeId Type = In.Types.of(Answer.Type);
  return Out.isTrue(Out.load(Type, Answer.Place), Type);
}

void AlgorithmLoops::exchange(Operand One, Operand Other) {
  const Operand Spare = Out.allocate(Held);
  Out.copy(Held, Spare, One);
  Out.copy(Held, One, Other);
  Out.copy(Held, Other, Spare);
}

Operand AlgorithmLoops::partition() {
  const Operand Low = cursor(Args[0]);
  const Operand High = cursor(Args[1]);
  until(Low, High, [&](Label Done) {
    const Label Stays = Out.newLabel();
    Out.jumpIf(ask(Low), Stays);
    Out.move(High, at(High, number(-1)));
    until(Low, High, [&](Label Found) {
      Out.jumpIf(ask(High), Found);
      Out.move(High, at(High, number(-1)));
    });
    Out.jumpUnless(isBefore(Low, High), Done);
    exchange(Low, High);
    Out.bind(Stays);
    Out.move(Low, next(Low));
  });
  return Low;
}

Operand
AlgorithmLoops::sift(llvm::function_ref<void(Operand, Operand, Label)> Drop) {
  const Operand From = cursor(Args[0]);
  const Operand To = cursor(Args[0]);
  until(From, Args[1], [&](Label) {
    const Label Goes = Out.newLabel();
    Drop(From, To, Goes);
    Out.copy(Held, To, From);
    Out.move(To, next(To));
    Out.bind(Goes);
    Out.move(From, next(From));
  });
  return To;
}

Operand AlgorithmLoops::remove() {
  return sift([&](Operand From, Operand, Label Goes) {
    Out.jumpIf(
        Asked ? ask(From)
              : Out.compare(Op::Equal, Held, Out.load(Held, From), Args[2]),
        Goes);
  });
}

Operand AlgorithmLoops::unique() {
  return sift([&](Operand From, Operand To, Label Goes) {
    Out.when(isBefore(Args[0], To),
             [&] { Out.jumpIf(ask({at(To, number(-1)), From}), Goes); });
  });
}

Operand AlgorithmLoops::rotate() {
  for (auto [From, To] : {std::pair(0, 1), {1, 2}, {0, 2}})
    Out.algorithm(ir::AlgorithmKind::Reverse, Held, {Args[From], Args[To]});
  return at(Args[0], Out.distance(Held, Args[2], Args[1]));
}

Operand AlgorithmLoops::sortUpTo(Operand End) {
  const Operand Unsorted = cursor(Args[0]);
  until(Unsorted, End, [&](Label) {
    const Operand Sinking = cursor(Unsorted);
    until(Args[0], Sinking, [&](Label Placed) {
      const Operand Before = at(Sinking, number(-1));
      Out.jumpUnless(ask({Sinking, Before}), Placed);
      exchange(Sinking, Before);
      Out.move(Sinking, Before);
    });
    Out.move(Unsorted, next(Unsorted));
  });
  return number(0);
}

Operand AlgorithmLoops::mergeInto(Operand To, ArrayRef<Operand> Ends) {
  To = cursor(To);
  const Operand Left = cursor(Ends[0]);
  const Operand Right = cursor(Ends[2]);
  const auto Take = [&](Operand From) {
    Out.copy(Held, To, From);
    Out.move(From, next(From));
    Out.move(To, next(To));
  };
  until(Left, Ends[1], [&](Label) {
    until(Right, Ends[3], [&](Label IsLeftNext) {
      Out.jumpUnless(ask({Right, Left}), IsLeftNext);
      Take(Right);
    });
    Take(Left);
  });
  until(Right, Ends[3], [&](Label) { Take(Right); });
  return To;
}

Operand AlgorithmLoops::merge() { return mergeInto(Args[4], Args); }

Operand AlgorithmLoops::mergeInPlace() {
  const Operand Count = Out.distance(Held, Args[1], Args[0]);
  const Operand Spare = Out.allocateMany(Held, Count);
  Out.algorithm(ir::AlgorithmKind::Copy, Held, {Args[0], Args[1], Spare});
  mergeInto(Args[0], {Spare, at(Spare, Count), Args[1], Args[2]});
  return number(0);
}

Operand AlgorithmLoops::extreme(bool IsLargest) {
  const Operand Best = cursor(Args[0]);
  const Operand Rival = cursor(next(Args[0]));
  until(Rival, Args[1], [&](Label) {
    Out.when(IsLargest ? ask({Best, Rival}) : ask({Rival, Best}),
             [&] { Out.move(Best, Rival); });
    Out.move(Rival, next(Rival));
  });
  return Best;
}

Operand AlgorithmLoops::isSorted() {
  const Operand Later = cursor(next(Args[0]));
  until(Later, Args[1], [&](Label Falls) {
    Out.jumpIf(ask({Later, at(Later, number(-1))}), Falls);
    Out.move(Later, next(Later));
  });
  return Out.compare(Op::Equal, ir::BoolType, isBefore(Later, Args[1]),
                     number(0));
}

Operand AlgorithmLoops::equal() {
  const Operand One = cursor(Args[0]);
  const Operand Other = cursor(Args[2]);
  until(One, Args[1], [&](Label Differs) {
    Out.jumpUnless(ask({One, Other}), Differs);
    Out.move(One, next(One));
    Out.move(Other, next(Other));
  });
  return Out.compare(Op::Equal, ir::BoolType, isBefore(One, Args[1]),
                     number(0));
}

Operand AlgorithmLoops::swapRanges() {
  const Operand Count = Out.distance(Held, Args[1], Args[0]);
  Out.repeat(Count, [&](Operand Index, Label) {
    exchange(at(Args[0], Index), at(Args[2], Index));
  });
  return at(Args[2], Count);
}

constexpr LoopSignature LoopSignatures[] = {
    {"partition", &AlgorithmLoops::partition, 2, 1},
    {"remove_if", &AlgorithmLoops::remove, 2, 1},
    {"unique", &AlgorithmLoops::unique, 2, 2, Op::Equal},
    {"rotate", &AlgorithmLoops::rotate, 3, 0},
    {"sort", &AlgorithmLoops::sort, 2, 2, Op::Less},
    {"stable_sort", &AlgorithmLoops::sort, 2, 2, Op::Less},
    {"nth_element", &AlgorithmLoops::sortAround, 3, 2, Op::Less},
    {"partial_sort", &AlgorithmLoops::sortAround, 3, 2, Op::Less},
    {"merge", &AlgorithmLoops::merge, 5, 2, Op::Less},
    {"inplace_merge", &AlgorithmLoops::mergeInPlace, 3, 2, Op::Less},
    {"min_element", &AlgorithmLoops::smallest, 2, 2, Op::Less},
    {"max_element", &AlgorithmLoops::largest, 2, 2, Op::Less},
    {"is_sorted", &AlgorithmLoops::isSorted, 2, 2, Op::Less},
    {"equal", &AlgorithmLoops::equal, 3, 2, Op::Equal},
    {"swap_ranges", &AlgorithmLoops::swapRanges, 3, 0},
    {"remove", &AlgorithmLoops::remove, 2, 0}};

/// \param Last The argument after the positions, if there is one.
static std::optional<ElementTest>
elementTestOf(Lowering &In, QualType Element, const Expr *Last,
              const LoopSignature &Algorithm) {
  const bool IsNumber = Element->isArithmeticType();
  const auto IsElement = [&](QualType Type) {
    return Type->isVoidType() || In.Types.of(Type) == In.Types.of(Element);
  };
  const auto If = [](bool IsKnown, ElementTest Asked) {
    return IsKnown ? std::optional(Asked) : std::nullopt;
  };
  if (!Last)
    return If(IsNumber || Algorithm.Arity == 0,
              {.Relation = Algorithm.Relation});
  const QualType Type = Last->getType();
  // A value that is itself an element would change on the way.
  const auto *Name = dyn_cast<DeclRefExpr>(Last->IgnoreParenImpCasts());
  if (Algorithm.Arity == 0)
    return If(IsNumber && IsElement(Type) &&
                  (Name ? !Name->getDecl()->getType()->isReferenceType()
                        : Last->IgnoreImplicit()->isPRValue()),
              {});
  if (familyOf(Type) == Family::Other)
    return If(IsNumber && relationOf(Type) != Op::Nop &&
                  comparesAs(Type, Element),
              {.Relation = relationOf(Type)});
  // With effects, it would matter how often the library asks.
  const SmallVector<QualType, 2> Given(Algorithm.Arity, Element);
  const FunctionDecl *Code = soleCodeIn(In, Last, Given);
  const std::optional<Callback> Predicate = Callback::find(In, Last, Given);
  return If(Predicate && Code && !In.Unit.Purity.isImpure(Code) &&
                takesObject(Code) == Type->isRecordType() &&
                Predicate->resultType()->isIntegerType(),
            {Predicate});
}

/// `erase(v, x)` and `erase_if(v, f)`.
static ExactModel exactErasure(Lowering &In, const CallParts &Call) {
  const QualType Class = Call.Args[0]->getType();
  const TypeId Type = In.Types.of(Class);
  if (!In.Types[Type].isGrowable() ||
      !elementOf(Class).isTriviallyCopyableType(In.Context))
    return {};
  const std::optional<ElementTest> Asked =
      elementTestOf(In, elementOf(Class), Call.Args[1],
                    {.Arity = static_cast<uint8_t>(Call.name() == "erase_if")});
  if (!Asked)
    return {};
  return [&In, &Call, Type, Asked](Lowered Given) {
    Builder &Out = In.Out;
    const TypeId Held = In.Types[Type].Element;
    const ElementRange All = Out.contents(Type, Given[0]);
    const Operand Args[] = {All.First, Out.end(Held, All), Given[1]};
    const Operand Kept = Out.distance(
        Held, AlgorithmLoops(In, Call, Args, *Asked).remove(), All.First);
    const Operand Gone = Out.subtract(All.Count, Kept);
    Out.splice(Type, Given[0], Kept, Gone, number(0));
    return Gone;
  };
}

ExactModel exactAlgorithm(Lowering &In, const CallParts &Call) {
  const auto *Found =
      std::ranges::find(LoopSignatures, Call.name(), &LoopSignature::Name);
  const ArrayRef<const Expr *> Args = Call.Args;
  if (isFreeStandard(Call) && isOneOf(Call.name(), {"erase", "erase_if"}))
    return exactErasure(In, Call);
  if (!isFreeStandard(Call) || Call.isInRanges() ||
      Found == std::end(LoopSignatures) || Args.size() < Found->Positions ||
      Args.size() > Found->Positions + 1U || !isPosition(Args[0]->getType()))
    return {};
  const QualType Element = elementOf(Args[0]->getType());
  const TypeId Held = In.Types.of(Element);
  const auto IsAlike = [&](const Expr *Each) {
    return isPosition(Each->getType()) &&
           In.Types.of(elementOf(Each->getType())) == Held;
  };
  // What is moved from would be left in a state of its own.
  const bool LeavesRest =
      Call.name().starts_with("remove") || Call.name() == "unique";
  if (!llvm::all_of(Args.take_front(Found->Positions), IsAlike) ||
      !In.Unit.Traits.isPlainCopy(Element) ||
      (LeavesRest && !Element.isTriviallyCopyableType(In.Context)))
    return {};

  const std::optional<ElementTest> Asked = elementTestOf(
      In, Element, Args.size() > Found->Positions ? Args.back() : nullptr,
      *Found);
  if (!Asked)
    return {};
  return [&In, &Call, Found, Asked](Lowered Given) {
    AlgorithmLoops Loops(In, Call, Given, *Asked);
    return (Loops.*Found->Emit)();
  };
}

} // namespace vintv::frontend::library
