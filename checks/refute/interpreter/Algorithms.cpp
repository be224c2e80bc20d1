#include "refute/interpreter/Algorithms.h"

#include "refute/interpreter/Arithmetic.h"
#include "refute/interpreter/ByteAlgorithms.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::AlgorithmKind;

static bool isLess(const ConcreteValue &Left, const ConcreteValue &Right) {
  return compareNumbers(Left, Right) < 0;
}

/// With a NaN among them, numbers have no order.
static bool areNumbers(llvm::ArrayRef<ConcreteValue> Values) {
  return llvm::all_of(Values, [](const ConcreteValue &Each) {
    return Each.isNumber() && !isNaN(Each);
  });
}

static TaintSet taintOf(llvm::ArrayRef<ConcreteValue> Values) {
  TaintSet All = 0;
  for (const ConcreteValue &Each : Values)
    All |= Each.From;
  return All;
}

/// A position or a count. Nothing if the library leaves the answer open.
static std::optional<int64_t> lookUp(AlgorithmKind Kind,
                                     llvm::ArrayRef<ConcreteValue> Held,
                                     const ConcreteValue &Wanted) {
  auto IsWanted = [&](const ConcreteValue &Each) {
    return !isLess(Each, Wanted) && !isLess(Wanted, Each);
  };
  auto IsBefore = [&](const ConcreteValue &Each) {
    return Kind == AlgorithmKind::LowerBound ? isLess(Each, Wanted)
                                             : !isLess(Wanted, Each);
  };
  switch (Kind) {
  case AlgorithmKind::Find:
    return llvm::find_if(Held, IsWanted) - Held.begin();
  case AlgorithmKind::Count:
    return llvm::count_if(Held, IsWanted);
  case AlgorithmKind::MinElement:
    return llvm::min_element(Held, isLess) - Held.begin();
  case AlgorithmKind::MaxElement:
    return llvm::max_element(Held, isLess) - Held.begin();
  default:
    if (!std::is_partitioned(Held.begin(), Held.end(), IsBefore))
      return std::nullopt;
    return llvm::count_if(Held, IsBefore);
  }
}

static ConcreteValue orderOfTexts(llvm::ArrayRef<ConcreteValue> Left,
                                  llvm::ArrayRef<ConcreteValue> Right) {
  if (!areNumbers(Left) || !areNumbers(Right))
    return {};
  auto Precedes = [](llvm::ArrayRef<ConcreteValue> First,
                     llvm::ArrayRef<ConcreteValue> Next) {
    return std::lexicographical_compare(
        First.begin(), First.end(), Next.begin(), Next.end(),
        [](const ConcreteValue &One, const ConcreteValue &Other) {
          return static_cast<uint32_t>(One.Number) <
                 static_cast<uint32_t>(Other.Number);
        });
  };
  int Sign = threeWay(Precedes(Right, Left), Precedes(Left, Right));
  TaintSet From = taintOf(Left) | taintOf(Right);
  return Sign == 0 ? ConcreteValue::integer(0, From)
                   : ConcreteValue::nonZero(Sign, From);
}

namespace {

class AlgorithmCall {
public:
  AlgorithmCall(MachineState &State, MemoryOperations &Objects,
                llvm::ArrayRef<ConcreteValue> Arguments)
      : Heap(State.Heap), Status(State.Status), Objects(Objects),
        Arguments(Arguments) {}

  ConcreteValue run(AlgorithmKind Kind, const ir::Type &Element);

private:
  /// False if the run is over.
  bool readRange(const ConcreteValue &First, const ConcreteValue &Last,
                 llvm::SmallVectorImpl<ConcreteValue> &Held);
  ConcreteValue stringLength(ConcreteValue Pointer, bool StopsAtEnd);
  ConcreteValue rearrange(AlgorithmKind Kind, const ir::Type &Element,
                          llvm::MutableArrayRef<ConcreteValue> Held);

  Memory &Heap;
  RunStatus &Status;
  MemoryOperations &Objects;
  llvm::ArrayRef<ConcreteValue> Arguments;
};

} // namespace

bool AlgorithmCall::readRange(const ConcreteValue &First,
                              const ConcreteValue &Last,
                              llvm::SmallVectorImpl<ConcreteValue> &Held) {
  ConcreteValue Count = Objects.distance(Last, First);
  Status.Deciding |= Count.From;
  if (!Count.isInteger() || Count.Number < 0)
    Status.abandon();
  for (Int Index = 0; Index < Count.Number && !Status.IsOver; ++Index) {
    Held.push_back(
        Objects.load(offsetBy(First, ConcreteValue::integer(Index))));
    if (--Heap.Fuel < 0)
      Status.stop(Ending::Exhausted);
  }
  return !Status.IsOver;
}

ConcreteValue AlgorithmCall::stringLength(ConcreteValue Pointer,
                                          bool StopsAtEnd) {
  TaintSet From = Pointer.From;
  for (Int Length = 0; --Heap.Fuel >= 0; ++Length, ++Pointer.Number) {
    if (StopsAtEnd && Pointer.isPointer() && Heap[Pointer.Block].hasEnd() &&
        Pointer.Number == Heap[Pointer.Block].Size)
      return ConcreteValue::integer(Length,
                                    From | Heap[Pointer.Block].SizeFrom);
    ConcreteValue Character = Objects.load(Pointer);
    if (!Character.isInteger())
      return {};
    if (Character.Number == 0)
      return ConcreteValue::integer(Length,
                                    From | Heap[Pointer.Block].SizeFrom);
  }
  return {};
}

ConcreteValue
AlgorithmCall::rearrange(AlgorithmKind Kind, const ir::Type &Element,
                         llvm::MutableArrayRef<ConcreteValue> Held) {
  ConcreteValue Target = Arguments[0];
  switch (Kind) {
  case AlgorithmKind::Sort:
    Heap.Fuel -= 2 * Held.size();
    if (areNumbers(Held))
      llvm::stable_sort(Held, isLess);
    else
      std::fill(Held.begin(), Held.end(), ConcreteValue());
    break;
  case AlgorithmKind::Reverse:
    std::reverse(Held.begin(), Held.end());
    break;
  case AlgorithmKind::Fill:
    std::fill(Held.begin(), Held.end(), Objects.load(Arguments[2]));
    break;
  case AlgorithmKind::Iota: {
    ConcreteValue Next = Objects.load(Arguments[2]);
    for (ConcreteValue &Each : Held)
      Each =
          Next.isInteger() && Element.isInteger()
              ? ConcreteValue::integer(Element.wrap(Next.Number++), Next.From)
              : ConcreteValue();
    break;
  }
  default:
    Target = Arguments[2];
  }
  for (ConcreteValue &Each : Held)
    Each = Heap.clone(Each);
  for (auto [Index, Each] : llvm::enumerate(Held))
    Objects.store(offsetBy(Target, ConcreteValue::integer(Index)), Each);
  return {};
}

ConcreteValue AlgorithmCall::run(AlgorithmKind Kind, const ir::Type &Element) {
  ConcreteValue First = Arguments[0];
  if (Kind == AlgorithmKind::StringLength)
    return stringLength(First, /*StopsAtEnd=*/Arguments.size() > 1);
  ConcreteValue Last = Arguments[1];
  llvm::SmallVector<ConcreteValue, 8> Held;
  if (!readRange(First, Last, Held))
    return {};
  if (writesElements(Kind))
    return rearrange(Kind, Element, Held);
  if (Kind == AlgorithmKind::StringOrder) {
    llvm::SmallVector<ConcreteValue, 8> Other;
    if (!readRange(Arguments[2], Arguments[3], Other))
      return {};
    return orderOfTexts(Held, Other);
  }

  ConcreteValue Wanted = Arguments.size() > 2 ? Objects.load(Arguments[2])
                                              : ConcreteValue::integer(0);
  std::optional<int64_t> Found;
  if (areNumbers(Held) && areNumbers(Wanted))
    Found = lookUp(Kind, Held, Wanted);
  ConcreteValue Answer;
  Status.Deciding |= taintOf(Held) | Wanted.From;
  if (Found)
    Answer = ConcreteValue::integer(*Found, Last.From);
  return Kind == AlgorithmKind::Count ? Answer : offsetBy(First, Answer);
}

ConcreteValue runAlgorithm(MachineState &State, MemoryOperations &Objects,
                           AlgorithmKind Kind, const ir::Type &Element,
                           llvm::ArrayRef<ConcreteValue> Arguments) {
  if (Arguments.size() == 4 && Arguments[3].isInteger()) {
    if (Kind == AlgorithmKind::StringOrder)
      return compareBytes(State, Objects, Arguments[0], Arguments[1],
                          Arguments[2],
                          static_cast<ir::ByteRule>(Arguments[3].Number));
    transferBytes(State, Objects, Arguments[0], Arguments[1], Arguments[2]);
    return {};
  }
  return AlgorithmCall(State, Objects, Arguments).run(Kind, Element);
}

} // namespace vintv::refute
