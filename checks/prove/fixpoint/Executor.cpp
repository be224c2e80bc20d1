#include "prove/fixpoint/Executor.h"

#include "prove/domain/Lifetimes.h"
#include "prove/slice/Checks.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::None;
using ir::Op;

Executor::Executor(AnalysisContext &Run, ProgramInfo &Shared, CallStack &Stack,
                   RunClient &Client, uint64_t Steps, ExecutorOptions Options)
    : Run(Run), Shared(Shared), Stack(Stack), Client(Client),
      Budget(Run.Names, Steps), Ops(Run, Stack),
      Instructions(Run, Stack, Client), Limiter(Run, Stack, Budget, Client),
      Common{Run, Stack, Budget, Limiter, Client, Options},
      Loops(Common, std::bind_front(&Executor::runRegion, this)),
      Recursions(Common, std::bind_front(&Executor::runBody, this)),
      Calls(Common, Recursions, std::bind_front(&Executor::runBody, this)) {}

std::optional<States> Executor::run(State Path, FunctionId Id,
                                    const Arguments &Given) {
  assert(Stack.empty());
  States Returned = Calls.enter(std::move(Path), Id, Given, nullptr);
  if (Budget.isExhausted())
    return std::nullopt;
  return Returned;
}

/// Takes the arguments from the registers of the next frame.
States Executor::runBody(State Path, FunctionId Id, ContextId Context) {
  const ir::Function &Owner = Run.Code.Functions[Id];
  auto Given = std::make_shared<Arguments>();
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg)
    Given->push_back(Path.get(CellKey::reg(Stack.size(), Reg)));
  return Client.aroundBody(Path, Id, [&] {
    Stack.push({Id, &Owner, &Shared.flowOf(Id), Context, std::move(Given)});
    Worklist Work;
    Work.Ahead[0].push_back(std::move(Path));
    runRegion(Work, static_cast<uint32_t>(Owner.Body.size() - 1), None);
    Limiter.merge(Work.Returned, Limiter.limit());
    Stack.pop();
    return std::move(Work.Returned);
  });
}

void Executor::runRegion(Worklist &Work, uint32_t Last, uint32_t OwnHead) {
  while (!Work.Ahead.empty() && Work.Ahead.begin()->first <= Last &&
         !Budget.isExhausted()) {
    auto Next = Work.Ahead.extract(Work.Ahead.begin());
    uint32_t At = Next.key();
    States &Paths = Next.mapped();
    if (At > Run.Mode.LastInstruction && Stack.depth() == 0 &&
        Stack.top().Id == Run.Part.root() && Stack.top().LoopDepth == 0 &&
        Recursions.isIdle())
      continue;
    for (State &Each : Paths)
      Limiter.prune(Each, At);
    if (At != OwnHead && Stack.top().Flow->loopEnd(At) != None) {
      Loops.solve(std::move(Paths), At, Work);
    } else {
      Limiter.merge(Paths, Limiter.limit());
      runBlock(std::move(Paths), At, Work);
    }
  }
}

void Executor::runBlock(States Paths, uint32_t At, Worklist &Work) {
  const ir::Function &Owner = *Stack.top().Owner;
  const ir::Flow &Flow = *Stack.top().Flow;
  for (States Next; !Paths.empty() && !Budget.isExhausted(); Next.clear()) {
    const ir::Instruction &Step = Owner.Body[At];
    if (Step.jumps() || Step.Code == Op::Return || Step.Code == Op::Halt) {
      for (State &Each : Paths)
        leaveBlock(std::move(Each), At, Work);
      return;
    }
    if (Step.isCall() || Paths.size() > 2 * Limiter.limit())
      Limiter.merge(Paths, Limiter.limit());
    for (State &Each : Paths) {
      Run.Names.Work += 2 + (Each.Cells.size() / 16);
      // The test of `Threw` follows, and then the code that unwinds.
      if (Owner.Body[At + 1].Code == Op::Threw) {
        assert(Step.isCall() && Owner.Body[At + 2].Code == Op::Branch);
        Calls.unwind(Each, Step, Work.Ahead[At + 3]);
      }
      if (Step.isCall() || Step.Code == Op::Unseen)
        Calls.call(std::move(Each), Step, Next);
      else if (!Run.Mode.ReadsAssertions || !testExpect(Each, Step, Next))
        Instructions.execute(std::move(Each), Step, Next);
    }
    for (State &Each : Next)
      for (ir::Register Reg : Flow.dyingAt(At))
        Each.erase(CellKey::reg(Stack.depth(), Reg));
    std::swap(Paths, Next);
    if (Flow.startsBlock(++At)) {
      std::ranges::move(Paths, std::back_inserter(Work.Ahead[At]));
      return;
    }
  }
}

/// Goes the way of a concrete run through a precondition that stops none.
/// False, with the path untouched, for any other instruction.
bool Executor::testExpect(State &Path, const ir::Instruction &Step,
                          States &Out) {
  if (bypassesExpect(*Stack.top().Owner, Step)) {
    Ops.finish(std::move(Path), Step, Value::integer(0, ir::BoolType), Out);
    return true;
  }
  if (Step.Code != Op::Expect)
    return false;
  Instructions.branch(std::move(Path), Step, [&](State Side, bool Holds) {
    Client.asserted(Side, Step, !Holds);
    if (Holds)
      Out.push_back(std::move(Side));
  });
  return true;
}

void Executor::leaveBlock(State Path, uint32_t At, Worklist &Work) {
  const ir::Instruction &Step = Stack.top().Owner->Body[At];
  switch (Step.Code) {
  case Op::Jump:
    Work.waitingAt(Step.destination(), At).push_back(std::move(Path));
    break;
  case Op::Branch:
    Instructions.branch(std::move(Path), Step, [&](State Side, bool IsTrue) {
      uint32_t Next = IsTrue ? At + 1 : Step.destination();
      const auto &Failures = Shared.assertingBranchesOf(Stack.top().Id);
      if (auto Failure = Failures.find(At); Failure != Failures.end())
        Client.asserted(Side, Step, Failure->second == Next);
      Work.waitingAt(Next, At).push_back(std::move(Side));
    });
    break;
  case Op::Try:
    Work.Ahead[Step.destination()].push_back(atHandler(Path, At));
    Work.Ahead[At + 1].push_back(std::move(Path));
    break;
  case Op::Return: {
    Value Result =
        Step.Args.empty() ? Value() : Ops.valueOf(Path, Step.Args[0]);
    if (Result.isInteger() && Step.Args[0].isConstant())
      Result.Target = ir::OpaqueType;
    llvm::erase_if(Path.Cells, [&](const Cell &Each) {
      return Each.Name.depth() == Stack.depth();
    });
    Path.set(CellKey::result(Stack.depth()), std::move(Result));
    collectGarbage(Run.Places, Path);
    Work.Returned.push_back(std::move(Path));
    break;
  }
  default:
    Client.halted(Path, Step.kind<ir::HaltKind>());
  }
}

State Executor::atHandler(State Path, uint32_t At) {
  constexpr Reason Why = "what the code before an exception changed";
  const ir::Function &Owner = *Stack.top().Owner;
  Heap Memory(Run, Path);
  for (const Cell &Each : Path.Cells)
    if (Each.Held.isPointer())
      Memory.escape(Each.Held);
  Memory.havocExposed(Why);
  for (ir::Register Reg :
       ir::assignedIn(Owner, At, Owner.Body[At].destination() - 1))
    Path.set(CellKey::reg(Stack.depth(), Reg), Value::unknown(Why));
  return Path;
}

} // namespace vintv::prove
