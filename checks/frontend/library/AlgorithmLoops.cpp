#include "frontend/library/AlgorithmLoops.h"

namespace vintv::frontend::library {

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
    Out.jumpIf(Asked.Holds(Low), Stays);
    Out.move(High, at(High, number(-1)));
    until(Low, High, [&](Label Found) {
      Out.jumpIf(Asked.Holds(High), Found);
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
    Out.jumpIf(Asked.Holds(From), Goes);
  });
}

Operand AlgorithmLoops::unique() {
  return sift([&](Operand From, Operand To, Label Goes) {
    Out.when(isBefore(Args[0], To), [&] {
      Out.jumpIf(Asked.Relates(at(To, number(-1)), From), Goes);
    });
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
      Out.jumpUnless(Asked.Relates(Sinking, Before), Placed);
      exchange(Sinking, Before);
      Out.move(Sinking, Before);
    });
    Out.move(Unsorted, next(Unsorted));
  });
  return End;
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
      Out.jumpUnless(Asked.Relates(Right, Left), IsLeftNext);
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
  return Args[2];
}

Operand AlgorithmLoops::extreme(bool IsLargest) {
  const Operand Best = cursor(Args[0]);
  const Operand Rival = cursor(next(Args[0]));
  until(Rival, Args[1], [&](Label) {
    Out.when(IsLargest ? Asked.Relates(Best, Rival)
                       : Asked.Relates(Rival, Best),
             [&] { Out.move(Best, Rival); });
    Out.move(Rival, next(Rival));
  });
  return Best;
}

Operand AlgorithmLoops::equal() {
  const Operand One = cursor(Args[0]);
  const Operand Other = cursor(Args[2]);
  until(One, Args[1], [&](Label Differs) {
    Out.jumpUnless(Asked.Relates(One, Other), Differs);
    Out.move(One, next(One));
    Out.move(Other, next(Other));
  });
  return negation(isBefore(One, Args[1]));
}

Operand AlgorithmLoops::swapRanges() {
  const Operand Count = Out.distance(Held, Args[1], Args[0]);
  Out.repeat(Count, [&](Operand Index, Label) {
    exchange(at(Args[0], Index), at(Args[2], Index));
  });
  return at(Args[2], Count);
}

Operand AlgorithmLoops::firstWhere(Operand Start,
                                   llvm::function_ref<Operand(Operand)> Test) {
  const Operand Each = cursor(Start);
  until(Each, Args[1], [&](Label Found) {
    Out.jumpIf(Test(Each), Found);
    Out.move(Each, next(Each));
  });
  return Each;
}

Operand AlgorithmLoops::sortedUntil() {
  return firstWhere(Args[0], [&](Operand Each) {
    const Operand Falls = Out.newRegister(ir::BoolType);
    Out.move(Falls, isBefore(Args[0], Each));
    Out.when(Falls, [&] {
      Out.move(Falls, Asked.Relates(Each, at(Each, number(-1))));
    });
    return Falls;
  });
}

Operand AlgorithmLoops::adjacentFind() {
  return firstWhere(Args[0], [&](Operand Each) {
    const Operand Repeats = Out.newRegister(ir::BoolType);
    Out.move(Repeats, isBefore(next(Each), Args[1]));
    Out.when(Repeats,
             [&] { Out.move(Repeats, Asked.Relates(Each, next(Each))); });
    return Repeats;
  });
}

Operand AlgorithmLoops::find() { return firstWhere(Args[0], Asked.Holds); }

Operand AlgorithmLoops::count() {
  const Operand Total = Out.newRegister(ir::LongType);
  Out.move(Total, number(0));
  Out.repeat(Out.distance(Held, Args[1], Args[0]), [&](Operand Index, Label) {
    Out.move(Total, Out.add(Total, Asked.Holds(at(Args[0], Index))));
  });
  return Total;
}

Operand AlgorithmLoops::equalRanges() {
  const ElementRange One = between(Args[0], Args[1]);
  const Operand Order =
      orderOfRanges(Out, Held, One, between(Args[2], Args[3]),
                    [&](Operand Left, Operand Right) {
                      return negation(Asked.Relates(Left, Right));
                    });
  return Out.compareExactly(Op::Equal, Order, number(0));
}

Operand AlgorithmLoops::precedes() {
  const ElementRange One = between(Args[0], Args[1]);
  const Operand Order =
      orderOfRanges(Out, Held, One, between(Args[2], Args[3]),
                    orderByLess(Out, Asked.Relates, Asked.Relates));
  return Out.compareExactly(Op::Less, Order, number(0));
}

Operand
AlgorithmLoops::partitionPoint(llvm::function_ref<Operand(Operand)> IsInFront) {
  const Operand Count = Out.newRegister(ir::LongType);
  Out.move(Count, number(0));
  Out.repeat(Out.distance(Held, Args[1], Args[0]), [&](Operand At,
                                                       Label Leave) {
    Out.when(IsInFront(at(Args[0], At)), [&] {
      Out.when(Out.compareExactly(Op::NotEqual, Count, At), [&] {
        Out.move(Count,
                 Out.unknown(ir::LongType, "a search among unsorted elements"));
        Out.jump(Leave);
      });
      Out.move(Count, Out.add(Count, number(1)));
    });
  });
  return at(Args[0], Count);
}

Operand AlgorithmLoops::upperBound() {
  return partitionPoint(
      [&](Operand Each) { return negation(Asked.Exceeds(Each)); });
}

Operand AlgorithmLoops::binarySearch() {
  const Operand First = lowerBound();
  return isBefore(First, upperBound());
}

} // namespace vintv::frontend::library
