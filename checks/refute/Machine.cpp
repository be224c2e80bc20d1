#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

Machine::Machine(const Subject &Studied, ir::FunctionId Entry,
                 const Hints &Suggested)
    : Studied(Studied), Code(Studied.Code), Entry(Entry), Choices(Suggested),
      Heap(Code, Choices),
      SharesWith(Code.Functions[Entry].Parameters.size(), ir::None) {}

Outcome Machine::run(const Plan &Chosen, int64_t Steps, Recording How) {
  Mode = How;
  Watches = true;
  int64_t Spent = 0;
  do {
    reset(Chosen, Steps);
    runEntry();
    Spent += Steps - std::max<int64_t>(Heap.Fuel, 0);
    // A suspicion that came to nothing must not hide what lies further on.
    if (IsWidened && Result.End != Ending::Failed) {
      Watches = false;
      MustRestart = true;
    }
  } while (MustRestart);
  Result.Steps = Spent;

  if (Mode == Recording::Detailed) {
    constexpr int64_t StepsToSpell = 1 << 21;
    Heap.Fuel = StepsToSpell;
    for (Request &Each : Result.Requests)
      for (Given &Part : Each.Arguments)
        spellOut(Part, 0);
    for (Given &Part : Result.Globals)
      spellOut(Part, 0);
  }
  return std::move(Result);
}

void Machine::reset(const Plan &Chosen, int64_t Steps) {
  Choices.follow(Chosen);
  Heap.clear();
  Heap.Fuel = Steps - 10;
  Result = {};
  IsOver = MustRestart = IsWidened = false;
  Stream = {};
  Frames.clear();
  Registers.clear();
  Base = Floor = 0;
  EntryArguments.clear();
  UsedGlobals.clear();
  Globals.clear();
  Escaped.clear();
  DrawsByPlace.clear();
  Initial.reset();
  Frozen.clear();
  PassedFaults = 0;
  WrappedBlock = ir::None;
  Suspicion.reset();
  Stack.clear();
  Shrinkers.clear();
  Names.clear();
  StartsAfresh = Chosen.StartsAfresh ||
                 Code.Functions[Entry].Kind == ir::FunctionKind::Main;
  Reaches.clear();
  Constructed.clear();
  Originals.clear();
}

Value Machine::stop(Ending How) {
  if (!IsOver)
    Result.End = How;
  IsOver = true;
  return {};
}

Value Machine::invoke(ir::FunctionId Callee, llvm::ArrayRef<Value> Arguments) {
  constexpr unsigned MostInvocations = 32;
  if (IsOver || Invocations == MostInvocations ||
      !Code.Functions[Callee].isDefined())
    return abandon();
  size_t OuterFloor = std::exchange(Floor, Frames.size());
  ++Invocations;
  enter(Callee, Arguments);
  while (!IsOver && Frames.size() > Floor) {
    if (--Heap.Fuel < 0) {
      checkDivergence();
      stop(Ending::Exhausted);
      break;
    }
    Frame &Top = Frames.back();
    const Instruction &Step = Code.Functions[Top.Function].Body[Top.Next++];
    if (Step.isCall()) {
      call(Step);
      continue;
    }
    Value Computed = execute(Step);
    if (Step.Result != ir::None && !IsOver)
      Registers[Base + Step.Result] = Computed;
  }
  --Invocations;
  Floor = OuterFloor;
  return IsOver ? Value() : LastReturned;
}

Value Machine::execute(const Instruction &Step) {
  auto Nth = [&](size_t Index) { return argument(Step, Index); };
  switch (Step.Code) {
  case Op::Nop:
  case Op::Try:
  case Op::Unknown:
  case Op::Call:
  case Op::CallIndirect:
    return {};
  case Op::Move:
    return Nth(0);
  case Op::Maybe:
  case Op::InProof:
    return Value::integer(0);
  case Op::Input:
    return input(Step);
  case Op::Float:
    return {.Number = static_cast<uint64_t>(Step.Args[0].Constant),
            .Kind = ValueKind::Float};
  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::Div:
  case Op::Rem:
  case Op::Shl:
  case Op::Shr:
  case Op::And:
  case Op::Or:
  case Op::Xor:
    return calculate(Step);
  case Op::Less:
  case Op::LessEqual:
  case Op::Greater:
  case Op::GreaterEqual:
  case Op::Equal:
  case Op::NotEqual:
    return compare(Step);
  case Op::Math:
    return applyMath(Step);
  case Op::Convert:
    return convert(Step);
  case Op::Null:
    return Value::null();
  case Op::CodeAddress:
    return {.Number = Step.Target, .Kind = ValueKind::Code};
  case Op::GlobalAddress:
    return global(Step.Target);
  case Op::Allocate:
    return allocate(Step);
  case Op::Release:
    return release(Nth(0));
  case Op::Field:
    return field(Step);
  case Op::Enclosing:
    return enclosing(Step);
  case Op::Elements:
    return elements(Nth(0));
  case Op::Offset:
    return offset(Nth(0), Nth(1));
  case Op::Distance:
    return distance(Nth(0), Nth(1));
  case Op::Reinterpret:
  case Op::Requested:
    if (Value Pointer = Nth(0); !Pointer.isPointer())
      return Pointer;
    return {.Block = Nth(0).Block, .Kind = ValueKind::Blurred};
  case Op::Access:
    return access(Step);
  case Op::Load:
    if (Value Held = load(Nth(0)); !Held.isObject())
      return Held;
    return {};
  case Op::Store:
    return store(Nth(0), Nth(1));
  case Op::Zero:
    return refill(Step, Source::Zero);
  case Op::Copy:
    return store(Nth(0), load(Nth(1)));
  case Op::Drain:
    Heap.drain(load(Nth(0)));
    return {};
  case Op::Size:
    return size(Nth(0));
  case Op::Splice:
    return splice(Step);
  case Op::Resize:
    return resize(Step);
  case Op::Algorithm:
    return runAlgorithm(Step);
  case Op::Table:
    return lookUpEntry(Step);
  case Op::Clobber:
    return refill(Step, Source::Unknown);
  case Op::Unseen:
    runUnseen(llvm::to_vector<4>(llvm::map_range(
        Step.Args, [&](const ir::Operand &Each) { return read(Each); })));
    return {};
  case Op::Jump:
    jump(Step.Target);
    return {};
  case Op::Branch:
    branch(Step);
    return {};
  case Op::Return:
    leave(Step.Args.empty() ? Value() : Nth(0));
    return {};
  case Op::Halt:
    return stop(Step.kind<ir::HaltKind>() == ir::HaltKind::Library
                    ? Ending::Abandoned
                    : Ending::Stopped);
  }
  return abandon();
}

void Machine::call(const Instruction &Step) {
  llvm::SmallVector<Value, 8> Arguments;
  for (const ir::Operand &Each : Step.Args)
    Arguments.push_back(read(Each));
  llvm::MutableArrayRef<Value> Passed = Arguments;
  ir::FunctionId Callee = Step.Target;
  if (Step.Code == Op::CallIndirect) {
    Value Address = Arguments[0];
    if (Address.Kind == ValueKind::Null) {
      abandon();
      return;
    }
    Callee = Address.Kind == ValueKind::Code
                 ? static_cast<ir::FunctionId>(Address.Number)
                 : ir::None;
    bool DropsObject =
        Callee != ir::None && !Code.Functions[Callee].takesObject();
    Passed = Passed.drop_front(DropsObject ? 2 : 1);
  }
  if (Callee == ir::None || !Code.Functions[Callee].isDefined()) {
    if (standsLikeAGuard()) {
      abandon();
      return;
    }
    runUnseen(Passed);
    if (Step.Result != ir::None)
      Registers[Base + Step.Result] = {};
    return;
  }

  Frame &Caller = Frames.back();
  if (Code.Functions[Caller.Function].Kind == ir::FunctionKind::Client)
    recordRequest(Callee, Passed);
  Rhythm Calls = Caller.Calls;
  if (Watches && Studied.Judged.IsJudged[Caller.Function] &&
      Calls.repeats(mix(Caller.Decisions + Caller.Next, Callee))) {
    // The code and the object of an indirect call are part of the state.
    probeForRepetition(Arguments, /*IsLoop=*/false);
    if (IsOver)
      return;
  }
  enter(Callee, Passed);
  if (!IsOver)
    Frames.back().Calls = Calls;
}

void Machine::enter(ir::FunctionId Callee, llvm::ArrayRef<Value> Arguments) {
  const ir::Function &Target = Code.Functions[Callee];
  if (!Target.Unmodelled.empty() ||
      Arguments.size() < Target.Parameters.size()) {
    abandon();
    return;
  }
  Arguments = Arguments.take_front(Target.Parameters.size());
  bool IsInitial = false;
  if (!Initial && Studied.Judged.IsJudged[Callee])
    if (const IntervalFunction *Found = Studied.Judged.find(Callee)) {
      Result.MetInterval = true;
      IsInitial = llvm::any_of(
          Found->Intervals, [](const Interval &Each) { return !Each.IsLocal; });
    }
  if (IsInitial || Mode != Recording::Plain) {
    Activation Call = activate(Callee, Arguments);
    if (IsOver)
      return;
    if (Mode == Recording::Survey)
      surveyCall(Call, IsInitial);
    if (IsInitial)
      freeze(Call);
    if (Mode == Recording::Detailed)
      Stack.push_back(std::move(Call));
  }

  Frame New{.Function = Callee, .Base = Registers.size(), .Serial = ++Serials};
  if (!Frames.empty())
    New.EnteringCall =
        Studied.Judged.Calls.areInOneCycle(Frames.back().Function, Callee)
            ? Frames.back().EnteringCall
            : here();
  Frames.push_back(New);
  Base = New.Base;
  Registers.insert(Registers.end(), Arguments.begin(), Arguments.end());
  Registers.resize(Base + Target.Registers.size());
  Heap.Fuel -= 2 + (Target.Registers.size() / 8);
}

void Machine::leave(Value Returned) {
  Key Decisions = Frames.back().Decisions;
  Registers.resize(Base);
  Frames.pop_back();
  if (Mode == Recording::Detailed)
    Stack.pop_back();
  if (Initial && Frames.size() == InitialDepth) {
    surveyEffect(Returned);
    Initial.reset();
    Frozen.clear();
  }
  LastReturned = Returned;
  Base = Frames.empty() ? 0 : Frames.back().Base;
  if (Frames.size() == Floor)
    return;
  Frames.back().Decisions += 31 * Decisions;
  if (ir::Register Into = here().in(Code).Result; Into != ir::None)
    Registers[Base + Into] = Returned;
}

void Machine::branch(const Instruction &Step) {
  Value Condition = argument(Step, 0);
  if (!Condition.isInteger()) {
    abandon();
    return;
  }
  noteDecision(Condition);
  if (!Initial)
    Result.Guarded |= Condition.From;
  if (Condition.Number == 0)
    jump(Step.Target);
}

void Machine::jump(uint32_t Target) {
  Frame &Top = Frames.back();
  if (Target < Top.Next && Watches && Studied.Judged.IsJudged[Top.Function] &&
      Top.Rounds.repeats(mix(std::exchange(Top.Decisions, 0), Top.Next)))
    probeForRepetition(llvm::MutableArrayRef(Registers).drop_front(Base),
                       /*IsLoop=*/true);
  Frames.back().Next = Target;
}

/// As in `if (v.empty()) fail("no data");`, where the call is all that a test
/// leads to. Such a function may well not return, though it does not say so.
bool Machine::standsLikeAGuard() const {
  for (const Frame &Each : llvm::reverse(Frames)) {
    const std::vector<Instruction> &Body = Code.Functions[Each.Function].Body;
    uint32_t After = Each.Next;
    while (Body[After].Code == Op::Release)
      ++After;
    bool EndsBranch =
        llvm::any_of(llvm::ArrayRef(Body).take_front(Each.Next),
                     [&](const Instruction &Step) {
                       return Step.jumps() && (Step.Target == After ||
                                               (Step.Target == After + 1 &&
                                                Body[After].Code == Op::Jump &&
                                                Body[After].Target > After));
                     });
    if (EndsBranch || Body[After].Code != Op::Return)
      return EndsBranch;
  }
  return false;
}

void Machine::runUnseen(llvm::ArrayRef<Value> Arguments) {
  std::vector<Value> Roots = std::exchange(Escaped, {});
  llvm::append_range(Roots, Arguments);
  for (ir::GlobalId Id : UsedGlobals)
    if (!Studied.Judged.IsUntouched[Id])
      Roots.push_back(Globals[Id]);
  llvm::DenseSet<std::pair<BlockId, uint32_t>> Done;
  for (const Value &Root : Roots)
    if (!Root.isPointer() || Done.insert({Root.Block, Root.Tag}).second)
      Result.Shown |= Heap.havoc(Root, Escaped);
  Result.MetUnseenCode = true;
}

} // namespace vintv::refute
