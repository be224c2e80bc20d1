#include "refute/inputs/Answers.h"

#include "ir/Flow.h"
#include "refute/Budgets.h"
#include "refute/interpreter/Arithmetic.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/xxhash.h"

namespace vintv::refute {

using ir::Op;

std::string calleeText(const ir::Program &Code, const ir::Instruction &Call) {
  if (Call.Code == Op::Call)
    return Code.Functions[Call.function()].Name;
  return Call.Site == ir::None || Code.Calls[Call.Site].Callee.empty()
             ? "a callback"
             : Code.Calls[Call.Site].Callee;
}

/// Whether the current call is within a loop or a recursion.
bool Answers::isRepeated() {
  return llvm::any_of(llvm::reverse(State.Stack.frames()),
                      [&](const StackFrame &Each) {
                        return Judged.Calls.isRecursive(Each.Function) ||
                               Loops.innermostAt(Each.current());
                      });
}

void Answers::addNumbers(ConcreteValue Held, unsigned Depth, Numbers &Found) {
  if (Found.size() >= budget::MostRankedNumbers ||
      Depth > budget::DeepestRankedNumber)
    return;
  if (Held.isNumber())
    return Found.push_back(Held);
  if (Held.isOverlay())
    Held = Casts.view(Held, Heap[Held.Block].Element);
  if (Held.isOverlay())
    return addNumbers(Casts.load(Held).value_or(ConcreteValue()), Depth, Found);
  if (std::optional<int64_t> Slot = Heap.slotOf(Held)) {
    ConcreteValue Inner = Heap.get(Held.Block, *Slot);
    Inner.From |=
        Heap[Held.Block].Kind == BlockKind::Sequence && Inner.isNumber()
            ? TaintSet{FromSequence}
            : 0;
    return addNumbers(Inner, Depth + 1, Found);
  }
  if (!Held.isObject() || !Heap[Held.Block].IsSizeKnown)
    return;
  for (int64_t Slot = 0; Slot < std::min<int64_t>(Heap[Held.Block].Size,
                                                  budget::MostRankedNumbers);
       ++Slot)
    if (Found.size() < budget::MostRankedNumbers)
      addNumbers(Heap.get(Held.Block, Slot), Depth + 1, Found);
}

Answers::Numbers Answers::rankOf(const ConcreteValue &Operand) {
  Numbers Found;
  addNumbers(Operand, 0, Found);
  // What is known only by its address is ordered as the run likes.
  if (Found.empty() && Operand.isPointer() && Heap[Operand.Block].IsUnbounded &&
      Heap[Operand.Block].First.isDrawn())
    Found.push_back(Heap.make(
        ir::IntType,
        {.Kind = FillKind::Input,
         .Name = mix(Heap[Operand.Block].First.Name, Operand.Number + MaxSize),
         .IsInElement = true,
         .Position = Heap[Operand.Block].First.Position}));
  return Found;
}

/// Whether the result of the current call is used as more than a truth value,
/// here or in the callers that it is returned to.
static bool isThreeWay(const ir::Program &Code, const RunStack &Stack) {
  for (const StackFrame &Frame : llvm::reverse(Stack.frames())) {
    llvm::SmallVector<ir::Register> Holders{Frame.current().in(Code).Result};
    bool IsReturned = false;
    for (const ir::Instruction &Step : Code.Functions[Frame.Function].Body) {
      if (llvm::none_of(Step.Args, [&](const ir::Operand &Each) {
            return !Each.isConstant() && llvm::is_contained(Holders, Each.Reg);
          }))
        continue;
      bool TestsZero = (Step.Code == Op::Equal || Step.Code == Op::NotEqual) &&
                       Step.Args[1].isConstant() && Step.Args[1].Constant == 0;
      if (Step.Code == Op::Move || Step.Code == Op::Convert)
        Holders.push_back(Step.Result);
      else if (Step.Code == Op::Return)
        IsReturned = true;
      else if (!TestsZero && Step.Code != Op::Branch)
        return true;
    }
    if (!IsReturned)
      break;
  }
  return false;
}

std::optional<ConcreteValue>
Answers::compare(const ir::Instruction &Call,
                 llvm::ArrayRef<Passed> Arguments) {
  if (Call.Result == ir::None || !Code.Types[Call.Type].isInteger())
    return std::nullopt;
  auto AreAlike = [&](const Passed &One, const Passed &Other) {
    const ir::Type &Left = Code.Types[One.Type];
    const ir::Type &Right = Code.Types[Other.Type];
    if (Left.isPointer() && Right.isPointer())
      return One.IsReadOnly == Other.IsReadOnly &&
             (One.IsReadOnly || Left.Element == Right.Element);
    return One.Value.isNumber() && One.Type == Other.Type &&
           ((One.Value.From | Other.Value.From) & FromAnyElement) != 0;
  };
  // A context or an object may come before the two.
  for (size_t Second = Arguments.size(); Second-- > 1;)
    for (size_t First = Second; First-- > 0;) {
      if (!AreAlike(Arguments[First], Arguments[Second]))
        continue;
      Numbers Left = rankOf(Arguments[First].Value);
      Numbers Right = rankOf(Arguments[Second].Value);
      TaintSet From = 0;
      for (const ConcreteValue &Each : llvm::concat<ConcreteValue>(Left, Right))
        From |= Each.From;
      if (Left.empty() || Right.empty() || (From & FromAnyElement) == 0)
        continue;
      int Order = 0;
      for (auto [One, Other] : llvm::zip(Left, Right))
        Order = Order != 0 ? Order : threeWay(One.asDouble(), Other.asDouble());
      Order = Order != 0 ? Order : threeWay(Left.size(), Right.size());
      return ConcreteValue::integer(Order, From | FromElement);
    }
  return std::nullopt;
}

/// Equal for two calls of one function with equal arguments. Nothing if a
/// number among those is not known.
std::optional<StableId>
Answers::nameOf(const ir::Instruction &Call, ir::FunctionId Callee,
                llvm::ArrayRef<Passed> Arguments) const {
  StableId Name = mix(
      AnswerRoot,
      Callee != ir::None ? Callee : llvm::xxh3_64bits(calleeText(Code, Call)));
  for (const Passed &Each : Arguments) {
    if (Each.Value.isUnknown() && Code.Types[Each.Type].isInteger())
      return std::nullopt;
    Name = mix(Name, Each.Value.Number);
    if (Each.Value.refersToBlock())
      Name = mix(Name, Heap[Each.Value.Block].First.Name);
  }
  return Name;
}

ConcreteValue Answers::makeResult(const ir::Instruction &Call,
                                  ir::FunctionId Callee,
                                  llvm::ArrayRef<Passed> Arguments,
                                  Fill First) {
  const ir::Type &Result = Code.Types[Call.Type];
  bool MayAllocate = Result.isPointer() && Result.Element == ir::OpaqueType;
  bool IsGivenMemory = llvm::any_of(Arguments, [&](const Passed &Each) {
    return Code.Types[Each.Type].isPointer() &&
           Each.Value.Kind != ValueKind::Null;
  });
  bool Allocates =
      MayAllocate && (!IsGivenMemory ||
                      (Callee != ir::None &&
                       llvm::any_of(Code.Functions[Callee].Parameters,
                                    std::mem_fn(&ir::Parameter::SizesResult))));
  if (!Allocates)
    return Heap.make(Call.Type, First);
  if (State.Status.IsWidened)
    return {};
  First.Name = mix(First.Name, ++Allocations);
  First.IsInElement = false;
  ConcreteValue Block = Heap.make(Call.Type, First);
  if (Block.isPointer())
    Heap[Block.Block].IsFromAllocator = true;
  return Block;
}

ConcreteValue Answers::answer(const ir::Instruction &Call,
                              ir::FunctionId Callee,
                              llvm::ArrayRef<Passed> Arguments,
                              bool IsRepeated) {
  std::optional<StableId> Name = nameOf(Call, Callee, Arguments);
  llvm::SmallVector<ConcreteValue> Mutable;
  for (const Passed &Each : Arguments)
    if (!Each.IsReadOnly)
      Mutable.push_back(Each.Value);
  // A callback that is only asked something is taken to change nothing else.
  if (IsRepeated && Call.Code == Op::CallIndirect && Call.Result != ir::None)
    Unseen.change(Mutable);
  else
    Unseen.run(Mutable, Globals.modifiable());
  if (!Name)
    return {};

  // Outside a loop, an answer is no data, but part of the world's state.
  Fill First{.Kind = FillKind::State,
             .Name = *Name,
             .IsInElement = IsRepeated,
             .IsAnswer = IsRepeated};
  for (auto [Position, Each] : llvm::enumerate(Mutable)) {
    // A variable whose address is passed has got a value.
    if (!Each.isPointer() || Heap[Each.Block].Kind != BlockKind::Single ||
        Heap[Each.Block].First.isDrawn() || Heap[Each.Block].IsConstant ||
        !Heap.slotOf(Each))
      continue;
    Fill Own = First;
    Own.Name = mix(*Name, Position);
    ConcreteValue Held = Heap.get(Each.Block, 0);
    if (!Held.isObject()) {
      Heap.set(Each.Block, 0, Heap.make(Heap[Each.Block].Element, Own));
    } else if (Block &Fields = Heap[Held.Block];
               Fields.Kind == BlockKind::Record) {
      Fields.First = Own;
      Fields.Near.clear();
      Fields.Far.clear();
    }
  }
  if (Call.Result == ir::None)
    return {};
  if (Heap.Paths && !IsRepeated)
    Heap.Paths->name(*Name, calleeText(Code, Call) + "()");
  return makeResult(Call, Callee, Arguments, First);
}

/// Not a variable that is given a value before it is read, nor a truth value,
/// which stands for a choice of the library's. And no part of a precondition.
static std::set<uint32_t> findGuessable(const ir::Program &Code,
                                        const ir::Function &Owner) {
  std::set<uint32_t> Found;
  if (std::ranges::count(Owner.Body, Op::Expect, &ir::Instruction::Code) > 0)
    return Found;
  ir::Flow Live(Owner);
  for (auto [At, Step] : llvm::enumerate(Owner.Body))
    if (Step.Code == Op::Unknown && Step.Result != ir::None &&
        Code.Types[Step.Type].isInteger() && Code.Types[Step.Type].Bits > 1 &&
        !llvm::is_contained(Live.dyingAt(At), Step.Result))
      Found.insert(At);
  return Found;
}

ConcreteValue Answers::guess(const ir::Instruction &Unknown) {
  Point Here = State.Stack.here();
  auto [Known, IsNew] = Guessable.try_emplace(Here.Function);
  if (IsNew)
    Known->second = findGuessable(Code, Code.Functions[Here.Function]);
  if (!Known->second.contains(Here.Index))
    return {};
  bool IsRepeated = isRepeated();
  StableId Name = mix(mix(AnswerRoot, Here.Function), Here.Index);
  if (Heap.Paths)
    Heap.Paths->name(Name, Code.Texts[Unknown.text()]);
  for (InputObserver *Each : State.Observers.Inputs)
    Each->onGuess();
  return Heap.make(Unknown.Type, {.Kind = FillKind::State,
                                  .Name = Name,
                                  .IsInElement = IsRepeated,
                                  .IsAnswer = IsRepeated,
                                  .IsGuess = true});
}

ConcreteValue Answers::give(const ir::Instruction &Call, ir::FunctionId Callee,
                            llvm::ArrayRef<ConcreteValue> Arguments) {
  const ir::Function &Caller = Code.Functions[State.Stack.top().Function];
  llvm::ArrayRef<ir::Argument> Written;
  if (Call.Site != ir::None)
    Written = Code.Calls[Call.Site].Arguments;
  llvm::SmallVector<Passed> All;
  for (auto [Position, Value, Operand] : llvm::enumerate(
           Arguments, llvm::ArrayRef(Call.Args).take_back(Arguments.size()))) {
    size_t FromEnd = Arguments.size() - Position;
    All.push_back({Value,
                   Operand.isConstant() ? ir::OpaqueType
                                        : Caller.Registers[Operand.Reg].Type,
                   FromEnd <= Written.size() &&
                       Written[Written.size() - FromEnd].IsReadOnly});
  }
  Heap.Fuel -= budget::StepsPerAnswer;
  bool IsRepeated = isRepeated();
  std::optional<ConcreteValue> Order;
  if (IsRepeated || Call.Code == Op::CallIndirect)
    Order = compare(Call, All);
  ConcreteValue Result = Order ? *Order : answer(Call, Callee, All, IsRepeated);
  AnswerKind Kind = Order ? AnswerKind::Order : AnswerKind::Other;
  if (Order &&
      !(Code.Types[Call.Type].IsSigned && isThreeWay(Code, State.Stack))) {
    Kind = AnswerKind::IsLess;
    Result.Number = Result.Number < 0 ? 1 : 0;
  }
  for (InputObserver *Each : State.Observers.Inputs)
    Each->onAnswer(Call, Callee, Result, Kind);
  return Result;
}

} // namespace vintv::refute
