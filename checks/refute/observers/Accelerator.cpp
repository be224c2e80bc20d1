#include "refute/observers/Accelerator.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

void Accelerator::reset() {
  Head = {};
  LeaptDepth = LeaptCalls = 0;
}

void Accelerator::countLap(Point Start) {
  if (std::exchange(Head, Start) != Start) {
    Laps = 0;
    stop();
  } else if (!State.Observers.Stepping && !State.Status.IsWidened) {
    ++Laps;
    if (Laps >= budget::LapsBeforeLeap && llvm::isPowerOf2_32(Laps)) {
      State.Observers.Stepping = this;
      Attempts = 0;
      Before.clear();
      Guessed.clear();
      Written.clear();
    }
  }
  IsAtHead = true;
}

void Accelerator::onEnter(ir::FunctionId Callee, llvm::ArrayRef<ConcreteValue>,
                          Point Site) {
  if (Site.Function != Callee)
    return stop();
  IsRecursion = true;
  countLap({Callee, ir::None});
}

void Accelerator::onBackEdge() {
  IsRecursion = false;
  countLap(
      {State.Stack.here().Function, State.Stack.here().in(Code).destination()});
}

void Accelerator::onReturn(const ConcreteValue &, bool) {
  Head = {};
  stop();
  if (State.Stack.depth() < LeaptDepth)
    State.Status.abandon();
}

void Accelerator::keepWithin(Int Value, Int Change, Int Least, Int Most) {
  if (Value < Least || Value > Most)
    MostLaps = 0;
  else if (Change != 0)
    MostLaps =
        std::min(MostLaps, ((Change > 0 ? Most : Least) - Value) / Change);
}

Accelerator::Slope Accelerator::followArithmetic(const ir::Instruction &Step) {
  ConcreteValue Left = State.Stack.read(Step.Args.front());
  ConcreteValue Right = State.Stack.read(Step.Args.back());
  Slope One = slopeOf(Step.Args.front());
  Slope Other = slopeOf(Step.Args.back());
  if (One == 0 && Other == 0)
    return 0;
  const ir::Type &In = Code.Types[Step.Type];
  if (!One || !Other || !Left.isInteger() || !Right.isInteger() ||
      !In.isInteger())
    return std::nullopt;
  Int Value = Left.Number;
  Int Change = *One;
  if (Step.Code == Op::Add || Step.Code == Op::Sub) {
    int Sign = Step.Code == Op::Add ? 1 : -1;
    Value += Sign * Right.Number;
    Change += Sign * *Other;
  } else if (Step.Code == Op::Mul && (One == 0 || Other == 0) &&
             std::max({magnitude(Value), magnitude(Right.Number),
                       magnitude(*One), magnitude(*Other)}) <= MaxSize) {
    Change = (*One * Right.Number) + (*Other * Value);
    Value *= Right.Number;
  } else if (Step.Code != Op::Convert) {
    return std::nullopt;
  }
  keepWithin(Value, Change, In.min(), In.max());
  return Change;
}

Accelerator::Slope Accelerator::followComparison(const ir::Instruction &Step) {
  ConcreteValue Left = State.Stack.read(Step.Args[0]);
  ConcreteValue Right = State.Stack.read(Step.Args[1]);
  Slope One = slopeOf(Step.Args[0]);
  Slope Other = slopeOf(Step.Args[1]);
  if (One == 0 && Other == 0)
    return 0;
  if (!One || !Other || Left.Kind != Right.Kind || Left.Block != Right.Block)
    return std::nullopt;
  // The answer stays as long as the sign of the difference does.
  Int Difference = Left.Number - Right.Number;
  constexpr Int Far = Int{1} << 80;
  if (Difference == 0)
    keepWithin(0, *One - *Other, 0, 0);
  else
    keepWithin(Difference, *One - *Other, Difference > 0 ? 1 : -Far,
               Difference > 0 ? Far : -1);
  return 0;
}

bool Accelerator::followAccess(const ir::Instruction &Step, Slope &Result) {
  ConcreteValue Pointer = State.Stack.read(Step.Args[0]);
  ConcreteValue Index = State.Stack.read(Step.Args[1]);
  Slope Base = slopeOf(Step.Args[0]);
  Slope Moves = slopeOf(Step.Args[1]);
  if (!Base || !Moves || !Pointer.isPointer() || !Index.isInteger())
    return false;
  Result = *Base + *Moves;
  if (Step.Code == Op::Offset)
    return true;
  const Block &Cells = State.Heap[Pointer.Block];
  if (Code.Accesses[Step.access()].isRange() ||
      (!Cells.hasEnd() && !Cells.IsUnbounded))
    return false;
  keepWithin(Pointer.Number + Index.Number, *Result, 0,
             Cells.hasEnd() ? Cells.Size - 1 : INT64_MAX);
  if (Step.Args.size() == 2)
    return true;
  keepWithin(Index.Number, *Moves, 0,
             State.Stack.read(Step.Args[2]).Number - 1);
  return slopeOf(Step.Args[2]) == 0;
}

Accelerator::Slope Accelerator::followLoad(const ir::Instruction &Step) {
  ConcreteValue Pointer = State.Stack.read(Step.Args[0]);
  Slope Moves = slopeOf(Step.Args[0]);
  if (!Moves || !Pointer.isPointer() ||
      llvm::is_contained(Written, Pointer.Block))
    return std::nullopt;
  const Block &Cells = State.Heap[Pointer.Block];
  auto IsZero = [](const ConcreteValue &Each) {
    return Each.isLazy() || (Each.isNumber() && Each.Number == 0);
  };
  if (*Moves != 0) {
    State.Heap.Fuel -= (Cells.Near.size() + Cells.Far.size()) / 8;
    if (Cells.First.Kind != FillKind::Zero ||
        !llvm::all_of(Cells.Near, IsZero) ||
        !llvm::all_of(llvm::make_second_range(Cells.Far), IsZero))
      return std::nullopt;
  }
  TakenForConstant.push_back(Pointer.Block);
  return 0;
}

bool Accelerator::follow(const ir::Instruction &Step, Slope &Result) {
  auto IsStill = [&](const ir::Operand &Each) { return slopeOf(Each) == 0; };
  if (Step.isArithmetic() || Step.Code == Op::Convert) {
    Result = followArithmetic(Step);
    // A divisor that changes may become 0.
    return (Step.Code != Op::Div && Step.Code != Op::Rem) ||
           IsStill(Step.Args[1]);
  }
  if (Step.isComparison()) {
    Result = followComparison(Step);
    return true;
  }
  switch (Step.Code) {
  case Op::Move:
    Result = slopeOf(Step.Args[0]);
    return true;
  case Op::Access:
    // The arithmetic itself follows, and is kept within its type.
    if (State.Code.Accesses[Step.access()].Kind == ir::AccessKind::Overflow)
      return true;
    [[fallthrough]];
  case Op::Offset:
    return followAccess(Step, Result);
  case Op::Load:
    Result = followLoad(Step);
    return true;
  case Op::Store: {
    ConcreteValue Pointer = State.Stack.read(Step.Args[0]);
    if (!llvm::is_contained(Written, Pointer.Block))
      Written.push_back(Pointer.Block);
    return Pointer.isPointer() && slopeOf(Step.Args[0]).has_value();
  }
  case Op::Call: {
    std::vector<Slope> Passed(Slopes.size());
    for (auto [Into, Each] : llvm::zip(Passed, Step.Args))
      Into = slopeOf(Each);
    Slopes = std::move(Passed);
    return true;
  }
  case Op::Unknown:
    return true;
  case Op::Nop:
  case Op::Jump:
  case Op::Branch:
  case Op::Float:
  case Op::Null:
  case Op::Maybe:
  case Op::InProof:
  case Op::GlobalAddress:
  case Op::Field:
  case Op::Elements:
  case Op::Size:
    Result = 0;
    return llvm::all_of(Step.Args, IsStill);
  default:
    return false;
  }
}

void Accelerator::leap() {
  for (auto [Held, Change] : llvm::zip(State.Stack.registers(), Guessed)) {
    if (Change)
      Held.Number += *Change * MostLaps;
    else
      Held = {};
  }
  for (BlockId Id : Written)
    State.Heap.refillCells(Id, FillKind::Unknown);
  if (IsRecursion) {
    LeaptDepth = State.Stack.depth();
    LeaptCalls += MostLaps;
  }
  Laps = 0;
  stop();
}

void Accelerator::finishLap() {
  llvm::ArrayRef<ConcreteValue> Now = State.Stack.registers();
  bool IsFirst = Guessed.empty();
  bool IsConfirmed = !IsFirst && llvm::none_of(Written, [&](BlockId Id) {
    return llvm::is_contained(TakenForConstant, Id);
  });
  Guessed.resize(Before.size());
  for (auto [Reg, Old] : llvm::enumerate(Before)) {
    Slope Seen;
    if (Old.Kind == Now[Reg].Kind && Old.Block == Now[Reg].Block &&
        Old.Tag == Now[Reg].Tag && !Old.isUnknown() &&
        (Old.isInteger() || Old.isPointer() || Old.Number == Now[Reg].Number))
      Seen = Now[Reg].Number - Old.Number;
    if (IsFirst) {
      Guessed[Reg] = Seen;
    } else if (Guessed[Reg] && (Guessed[Reg] != Seen || Slopes[Reg] != Seen)) {
      Guessed[Reg].reset();
      IsConfirmed = false;
    }
  }
  if (IsConfirmed && MostLaps >= budget::ShortestLeap && MostLaps < MaxSize)
    return leap();
  if (IsConfirmed || ++Attempts > budget::MostLeapAttempts + 1)
    return stop();
  Before = Now;
  Slopes = Guessed;
  TakenForConstant.clear();
  MostLaps = MaxSize;
}

void Accelerator::onStep(const ir::Instruction &Step) {
  if (std::exchange(IsAtHead, false))
    finishLap();
  // The first lap only shows how the registers move.
  if (!State.Observers.Stepping || Guessed.empty())
    return;
  Slope Result;
  if (!follow(Step, Result))
    stop();
  else if (Step.Result != ir::None && !Step.isCall())
    Slopes[Step.Result] = Result;
}

} // namespace vintv::refute
