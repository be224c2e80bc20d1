#include "refute/interpreter/Interpreter.h"

#include "ir/Fold.h"
#include "refute/Budgets.h"
#include "refute/interpreter/Algorithms.h"
#include "refute/interpreter/Arithmetic.h"
#include "refute/interpreter/Tables.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace vintv::refute {

using ir::Instruction;
using ir::Op;

void Interpreter::reset(Int Leading) {
  assert(Invocations == 0 && "a run is under way");
  LeadingElements = Leading;
  Objects.reset();
  Thrown.reset();
}

ConcreteValue Interpreter::invoke(ir::FunctionId Callee,
                                  llvm::ArrayRef<ConcreteValue> Arguments) {
  RunStatus &Status = State.Status;
  if (Status.IsOver || Invocations == budget::MostNestedInvocations ||
      !Code.Functions[Callee].isDefined())
    return Status.abandon();
  size_t OuterFloor = std::exchange(Floor, State.Stack.depth());
  ++Invocations;
  enter(Callee, Arguments);
  while (!Status.IsOver && State.Stack.depth() > Floor) {
    if (--State.Heap.Fuel < 0) {
      for (ProgressObserver *Each : State.Observers.Progress)
        Each->onExhausted();
      Status.stop(Ending::Exhausted);
      break;
    }
    step();
  }
  --Invocations;
  Floor = OuterFloor;
  return Status.IsOver ? ConcreteValue() : LastReturned;
}

bool Interpreter::invokeOrSkip(ir::FunctionId Callee) {
  RunStatus &Status = State.Status;
  if (Status.IsOver)
    return true;
  size_t Depth = State.Stack.depth();
  invoke(Callee, {});
  if (Status.End != Ending::Abandoned || Status.MustRestart)
    return true;
  Status.IsOver = false;
  Status.End = Ending::Returned;
  State.Stack.popTo(Depth);
  for (CallObserver *Each : State.Observers.Calls)
    Each->onUnwind();
  return false;
}

void Interpreter::step() {
  StackFrame &Top = State.Stack.top();
  const Instruction &Step = Top.Body[Top.Next++];
  if (State.Observers.Stepping)
    State.Observers.Stepping->onStep(Step);
  // These move control, and write no register themselves.
  switch (Step.Code) {
  case Op::Call:
  case Op::CallIndirect:
    return call(Step);
  case Op::Jump:
    return jump(Step.destination());
  case Op::Branch:
    return branch(Step);
  case Op::Return:
    return leave(Step.Args.empty() ? ConcreteValue() : argument(Step, 0));
  case Op::Access:
    if (Code.Accesses[Step.access()].Kind == ir::AccessKind::Checked &&
        Thrown.throwsFor(Step, Floor))
      return;
    break;
  case Op::Halt:
    if (Step.kind<ir::HaltKind>() == ir::HaltKind::Throw &&
        Thrown.unwind(Floor))
      return;
    break;
  default:
    break;
  }
  ConcreteValue Computed = execute(Step);
  if (Step.Result != ir::None && !State.Status.IsOver)
    State.Stack.write(Step.Result, Computed);
}

llvm::SmallVector<ConcreteValue, 8>
Interpreter::arguments(const Instruction &Step) const {
  llvm::SmallVector<ConcreteValue, 8> All;
  for (const ir::Operand &Each : Step.Args)
    All.push_back(State.Stack.read(Each));
  return All;
}

ConcreteValue Interpreter::stepping(const Instruction &Step, size_t Index) {
  // A `void *` moves by bytes, whatever it points to.
  return Step.Type == ir::OpaqueType
             ? Objects.cast(argument(Step, Index), ir::OpaqueType)
             : argument(Step, Index);
}

ConcreteValue Interpreter::execute(const Instruction &Step) {
  switch (Step.Code) {
  case Op::Nop:
  case Op::Try:
    return {};
  case Op::Catches:
    return Thrown.catches(Step);
  case Op::Unknown:
    return Outside.unknown(Step);
  case Op::Move:
    return argument(Step, 0);
  case Op::Maybe:
  case Op::Threw:
  case Op::InProof:
    return ConcreteValue::integer(0);
  case Op::Input:
    return Outside.input(Step.kind<ir::InputKind>(), Step.Type);
  case Op::Float:
    return {.Number = static_cast<uint64_t>(Step.Args[0].Constant),
            .Kind = ValueKind::Float};
  case Op::Mul:
  case Op::Rem:
    if (Step.Code == Op::Mul)
      State.Status.Factors |= argument(Step, 0).From | argument(Step, 1).From;
    else if (argument(Step, 0).Number < 0)
      State.Status.Dividends |= argument(Step, 0).From;
    [[fallthrough]];
  case Op::Add:
  case Op::Sub:
  case Op::Div:
  case Op::Shl:
  case Op::Shr:
  case Op::And:
  case Op::Or:
  case Op::Xor:
    return calculate(Step.Code, Code.Types[Step.Type], argument(Step, 0),
                     argument(Step, 1), State.Status, State.Observers);
  case Op::Less:
  case Op::LessEqual:
  case Op::Greater:
  case Op::GreaterEqual:
  case Op::Equal:
  case Op::NotEqual:
    return compare(Step);
  case Op::Math:
    return applyMath(Step.kind<ir::MathKind>(), argument(Step, 0),
                     argument(Step, Step.Args.size() - 1));
  case Op::Convert:
    return convert(argument(Step, 0), Code.Types[Step.Type], State.Status,
                   State.Observers);
  case Op::Null:
    return ConcreteValue::null();
  case Op::CodeAddress:
    return {.Number = Step.function(), .Kind = ValueKind::Code};
  case Op::GlobalAddress:
    return Outside.global(Step.global());
  case Op::Allocate:
    return Objects.allocate(Step);
  case Op::Release:
    return Objects.release(argument(Step, 0));
  case Op::Field:
    return Objects.field(argument(Step, 0), Step.Type, Step.field());
  case Op::Enclosing:
    return Objects.enclosing(argument(Step, 0), Step.Type);
  case Op::Elements:
    return Objects.elements(argument(Step, 0));
  case Op::Offset:
    return offsetBy(stepping(Step, 0), argument(Step, 1));
  case Op::Distance:
    return Objects.distance(stepping(Step, 0), stepping(Step, 1));
  case Op::Reinterpret:
    if (Step.kind<ir::CastKind>() == ir::CastKind::SameAddress)
      return Objects.cast(argument(Step, 0), Code.Types[Step.Type].Element);
    return Objects.within(argument(Step, 0), Step.Type);
  case Op::Requested:
    return Objects.requested(Step);
  case Op::Access:
    return access(Step);
  case Op::Load:
    if (ConcreteValue Held = Objects.load(argument(Step, 0)); !Held.isObject())
      return Held;
    return {};
  case Op::Store:
    return Objects.store(argument(Step, 0), argument(Step, 1));
  case Op::Zero:
    return Objects.refill(argument(Step, 0), Step.Type, FillKind::Zero);
  case Op::Copy:
    return Objects.store(argument(Step, 0), Objects.load(argument(Step, 1)));
  case Op::Drain:
    State.Heap.drain(Objects.load(argument(Step, 0)));
    return {};
  case Op::Size:
    return Sequences.size(argument(Step, 0));
  case Op::Splice:
    return Sequences.splice(Step);
  case Op::Resize:
    return Sequences.resize(Step);
  case Op::Algorithm:
    return runAlgorithm(State, Objects, Step.kind<ir::AlgorithmKind>(),
                        Code.Types[Step.Type], arguments(Step));
  case Op::Table:
    return lookUpEntry(State, Objects, Step.kind<ir::TableKind>(),
                       arguments(Step));
  case Op::Expect:
    if (ConcreteValue Condition = decide(argument(Step, 0));
        !std::exchange(State.Status.OverrulesBranch, false))
      Outside.expect(Condition);
    return {};
  case Op::Clobber:
    if (Step.Args.size() > 1)
      return Objects.clobber(argument(Step, 0), Step.Type, argument(Step, 1));
    return Objects.refill(argument(Step, 0), Step.Type, FillKind::Unknown);
  case Op::Unseen:
    Outside.runUnseenCode(arguments(Step));
    return {};
  case Op::Keep:
  case Op::UseKept:
    llvm_unreachable("`resolveKeepers` has replaced these");
  case Op::Halt:
    return State.Status.stop(Step.kind<ir::HaltKind>() == ir::HaltKind::Library
                                 ? Ending::Abandoned
                                 : Ending::Stopped);
  case Op::Call:
  case Op::CallIndirect:
  case Op::Jump:
  case Op::Branch:
  case Op::Return:
    break;
  }
  llvm_unreachable("`step` runs the instructions that move control");
}

void Interpreter::call(const Instruction &Step) {
  llvm::SmallVector<ConcreteValue, 8> Operands = arguments(Step);
  llvm::ArrayRef<ConcreteValue> Passed = Operands;
  ir::FunctionId Callee = ir::None;
  if (Step.Code == Op::Call) {
    Callee = Step.function();
  } else {
    const ConcreteValue &Address = Operands[0];
    if (Address.Kind == ValueKind::Null) {
      State.Status.abandon();
      return;
    }
    if (Address.Kind == ValueKind::Code)
      Callee = static_cast<ir::FunctionId>(Address.Number);
    bool DropsObject = Callee != ir::None
                           ? !Code.Functions[Callee].takesObject()
                           : Operands[1].Kind == ValueKind::Null;
    Passed = Passed.drop_front(DropsObject ? 2 : 1);
  }
  if (Callee == ir::None || !Code.Functions[Callee].isDefined()) {
    ConcreteValue Result = Outside.callUnseen(Step, Callee, Passed);
    if (Step.Result != ir::None && !State.Status.IsOver)
      State.Stack.write(Step.Result, Result);
    return;
  }
  if (Outside.skipsCall(Callee, Passed)) {
    if (Step.Result != ir::None)
      State.Stack.write(Step.Result, {});
    return;
  }
  for (CallObserver *Each : State.Observers.Calls)
    Each->onCall(Callee, Operands, Passed);
  if (!State.Status.IsOver)
    enter(Callee, Passed);
}

void Interpreter::enter(ir::FunctionId Callee,
                        llvm::ArrayRef<ConcreteValue> Arguments) {
  const ir::Function &Target = Code.Functions[Callee];
  if (!Target.Unmodelled.empty() ||
      Arguments.size() < Target.Parameters.size()) {
    State.Status.abandon();
    return;
  }
  if (State.Stack.depth() >= budget::DeepestStack)
    State.Heap.Fuel = 0;
  Arguments = Arguments.take_front(Target.Parameters.size());
  Point Site = State.Stack.depth() > Floor ? State.Stack.here() : Point();
  for (CallObserver *Each : State.Observers.Calls) {
    Each->onEnter(Callee, Arguments, Site);
    if (State.Status.IsOver)
      return;
  }
  State.Stack.push(Callee, Target, Arguments);
  State.Heap.Fuel -= 2 + (Target.Registers.size() / 8);
}

void Interpreter::leave(const ConcreteValue &Returned) {
  State.Stack.popTo(State.Stack.depth() - 1);
  bool HasSite = State.Stack.depth() != Floor;
  for (CallObserver *Each : llvm::reverse(State.Observers.Calls))
    Each->onReturn(Returned, HasSite);
  LastReturned = Returned;
  if (!HasSite)
    return;
  if (ir::Register Into = State.Stack.here().in(Code).Result; Into != ir::None)
    State.Stack.write(Into, Returned);
}

ConcreteValue Interpreter::decide(ConcreteValue Condition) {
  if (Condition.isNonZero())
    Condition = ConcreteValue::integer(1, Condition.From);
  if (!Condition.isInteger())
    return {};
  State.Status.Deciding |= Condition.From;
  for (DecisionObserver *Each : State.Observers.Decisions)
    Each->onBranch(Condition);
  return Condition;
}

void Interpreter::branch(const Instruction &Step) {
  ConcreteValue Condition = decide(argument(Step, 0));
  if (Condition.isUnknown())
    State.Status.abandon();
  else if ((Condition.Number == 0) !=
           std::exchange(State.Status.OverrulesBranch, false))
    jump(Step.destination());
}

void Interpreter::jump(uint32_t Destination) {
  if (Destination < State.Stack.top().Next)
    for (ProgressObserver *Each : State.Observers.Progress)
      Each->onBackEdge();
  State.Stack.top().Next = Destination;
}

ConcreteValue Interpreter::compare(const Instruction &Step) {
  ConcreteValue Left = argument(Step, 0);
  ConcreteValue Right = argument(Step, 1);
  if (Left.isNonZero() || Right.isNonZero()) {
    for (DecisionObserver *Each : State.Observers.Decisions)
      Each->onCompare(Step, Left, Right);
    return compareBySign(Step.Code, Left, Right);
  }
  if (Left.isNumber() && Right.isNumber() && (isNaN(Left) || isNaN(Right)))
    return ConcreteValue::integer(Step.Code == Op::NotEqual ? 1 : 0,
                                  Left.From | Right.From);
  bool IsOrdered = Step.Code != Op::Equal && Step.Code != Op::NotEqual;
  std::optional<int> Order =
      Left.isNumber() && Right.isNumber()
          ? compareNumbers(Left, Right)
          : Objects.comparePointers(Left, Right, IsOrdered);
  if (!Order)
    return {};
  for (DecisionObserver *Each : State.Observers.Decisions)
    Each->onCompare(Step, Left, Right);
  return ConcreteValue::integer(ir::holds(Step.Code, *Order, 0),
                                Left.From | Right.From);
}

} // namespace vintv::refute
