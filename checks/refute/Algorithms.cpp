// The library's algorithms, on real element values.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::AlgorithmKind;

static bool isLess(const Value &Left, const Value &Right) {
  if (Left.isInteger() && Right.isInteger())
    return Left.Number < Right.Number;
  return Left.asDouble() < Right.asDouble();
}

static bool areNumbers(llvm::ArrayRef<Value> Values) {
  return llvm::all_of(Values,
                      [](const Value &Each) { return Each.isNumber(); });
}

static Taint taintOf(llvm::ArrayRef<Value> Values) {
  Taint All = 0;
  for (const Value &Each : Values)
    All |= Each.From;
  return All;
}

/// A position or a count. Nothing if the library leaves the answer open.
static std::optional<int64_t>
lookUp(AlgorithmKind Kind, llvm::ArrayRef<Value> Held, const Value &Wanted) {
  auto IsWanted = [&](const Value &Each) {
    return !isLess(Each, Wanted) && !isLess(Wanted, Each);
  };
  auto IsBefore = [&](const Value &Each) {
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

static Value orderOfTexts(llvm::ArrayRef<Value> Left,
                          llvm::ArrayRef<Value> Right) {
  if (!areNumbers(Left) || !areNumbers(Right))
    return {};
  auto Precedes = [](llvm::ArrayRef<Value> First, llvm::ArrayRef<Value> Next) {
    return std::lexicographical_compare(
        First.begin(), First.end(), Next.begin(), Next.end(),
        [](const Value &One, const Value &Other) {
          return static_cast<uint32_t>(One.Number) <
                 static_cast<uint32_t>(Other.Number);
        });
  };
  return Value::integer(static_cast<int>(Precedes(Right, Left)) -
                            static_cast<int>(Precedes(Left, Right)),
                        taintOf(Left) | taintOf(Right));
}

bool Machine::readRange(const Value &First, const Value &Last,
                        llvm::SmallVectorImpl<Value> &Held) {
  Value Count = distance(Last, First);
  Result.Deciding |= Count.From;
  if (!Count.isInteger() || Count.Number < 0)
    abandon();
  for (Int Index = 0; Index < Count.Number && !IsOver; ++Index) {
    Held.push_back(load(offset(First, Value::integer(Index))));
    if (--Heap.Fuel < 0)
      stop(Ending::Exhausted);
  }
  return !IsOver;
}

Value Machine::stringLength(Value Pointer) {
  Taint From = Pointer.From;
  for (Int Length = 0; --Heap.Fuel >= 0; ++Length, ++Pointer.Number) {
    Value Character = load(Pointer);
    if (!Character.isInteger())
      return {};
    if (Character.Number == 0)
      return Value::integer(Length, From | Heap[Pointer.Block].SizeFrom);
  }
  return {};
}

Value Machine::rearrange(const Instruction &Step,
                         llvm::MutableArrayRef<Value> Held) {
  Value Target = argument(Step, 0);
  switch (Step.kind<AlgorithmKind>()) {
  case AlgorithmKind::Sort:
    Heap.Fuel -= 2 * Held.size();
    if (areNumbers(Held))
      llvm::stable_sort(Held, isLess);
    else
      std::fill(Held.begin(), Held.end(), Value());
    break;
  case AlgorithmKind::Reverse:
    std::reverse(Held.begin(), Held.end());
    break;
  case AlgorithmKind::Fill:
    std::fill(Held.begin(), Held.end(), load(argument(Step, 2)));
    break;
  case AlgorithmKind::Iota: {
    Value Next = load(argument(Step, 2));
    const ir::Type &Element = Code.Types[Step.Type];
    for (Value &Each : Held)
      Each = Next.isInteger() && Element.isInteger()
                 ? Value::integer(Element.wrap(Next.Number++), Next.From)
                 : Value();
    break;
  }
  default:
    Target = argument(Step, 2);
  }
  for (Value &Each : Held)
    Each = Heap.clone(Each);
  for (auto [Index, Each] : llvm::enumerate(Held))
    store(offset(Target, Value::integer(Index)), Each);
  return {};
}

Value Machine::runAlgorithm(const Instruction &Step) {
  auto Kind = Step.kind<AlgorithmKind>();
  Value First = argument(Step, 0);
  if (Kind == AlgorithmKind::StringLength)
    return stringLength(First);
  Value Last = argument(Step, 1);
  llvm::SmallVector<Value, 8> Held;
  if (!readRange(First, Last, Held))
    return {};
  if (Kind <= AlgorithmKind::Copy)
    return rearrange(Step, Held);
  if (Kind == AlgorithmKind::StringOrder) {
    llvm::SmallVector<Value, 8> Other;
    if (!readRange(argument(Step, 2), argument(Step, 3), Other))
      return {};
    return orderOfTexts(Held, Other);
  }

  Value Wanted =
      Step.Args.size() > 2 ? load(argument(Step, 2)) : Value::integer(0);
  std::optional<int64_t> Found;
  if (areNumbers(Held) && Wanted.isNumber())
    Found = lookUp(Kind, Held, Wanted);
  Value Answer;
  Result.Deciding |= taintOf(Held) | Wanted.From;
  if (Found)
    Answer = Value::integer(*Found, Last.From);
  return Kind == AlgorithmKind::Count ? Answer : offset(First, Answer);
}

} // namespace vintv::refute
