// Blocks and branches.
#include "prove/symbolic/Executor.h"
#include "prove/symbolic/Merge.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv {

using ir::None;
using ir::Op;

std::vector<Linear> Executor::anchors() const {
  constexpr size_t NearestFrames = 3;
  std::vector<Linear> Anchors;
  for (const Frame &Each :
       llvm::reverse(llvm::ArrayRef(Frames).take_back(NearestFrames)))
    for (const Value &Argument : *Each.Given)
      Anchors.push_back(Argument.Number);
  for (const FrozenRange &Each : Frozen)
    Anchors.insert(Anchors.end(), {Each.First, Each.Last});
  return Anchors;
}

void Executor::merge(States &Paths, size_t Most) {
  if (isExhausted())
    Paths.clear();
  // A rough survey needs only some of the paths.
  if (Run.Mode.IsRough && Paths.size() > 2 * Most)
    Paths.erase(Paths.begin() + static_cast<ptrdiff_t>(Most),
                Paths.end() - static_cast<ptrdiff_t>(Most));
  else if (!Run.Mode.IsRough && Paths.size() > 1)
    mergePaths(Run, Paths, Most,
               Paths.size() > Most ? anchors() : std::vector<Linear>(),
               Frames.back().Context);
}

/// Drops the registers, and now and then the facts, that are of no more use.
void Executor::tidy(State &Path, uint32_t At) {
  llvm::erase_if(Path.Cells, [&](const Cell &Each) {
    return Each.Name.depth() == depth() && !Each.Name.isCounter() &&
           !Frames.back().Flow->isLive(At, Each.Name.index());
  });
  if (!Path.Known.isCrowded())
    return;
  llvm::DenseSet<Symbol> Live;
  auto Keep = [&](const Linear &Sum) {
    for (const Linear::Term &Term : Sum.Terms)
      Live.insert(Term.Name);
  };
  for (const Cell &Each : Path.Cells)
    Keep(Each.Held.Number);
  llvm::for_each(anchors(), Keep);
  Path.Known.project(
      [&](Symbol Name) { return Name < FirstUnpinned || Live.contains(Name); });
}

/// \pre The arguments are in the registers of the next frame.
States Executor::runBody(State Path, ir::FunctionId Id, ContextId Context) {
  const ir::Function &Owner = Code.Functions[Id];
  auto Given = std::make_shared<Arguments>();
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg)
    Given->push_back(Path.get(Key::reg(Frames.size(), Reg)));
  llvm::SaveAndRestore Called(BeforeMethod);
  if (!Frames.empty() &&
      Frames.back().Owner->Kind == ir::FunctionKind::Client &&
      Owner.Kind == ir::FunctionKind::Method)
    BeforeMethod = Path;
  Frames.push_back({Id, &Owner, &Shared.flowOf(Id), Context, std::move(Given)});
  llvm::SaveAndRestore Reached(Run.Via,
                               Id == Run.Part.root() ? nullptr : Run.Via);
  if (Run.Judged.find(Id))
    Run.Log.add(event::Termination{.Function = Id, .Via = Run.Via});
  Pending Work;
  Work.Ahead[0].push_back(std::move(Path));
  runRegion(Work, static_cast<uint32_t>(Owner.Body.size() - 1), None);
  merge(Work.Returned, pathLimit());
  Frames.pop_back();
  return std::move(Work.Returned);
}

void Executor::runRegion(Pending &Work, uint32_t Last, uint32_t OwnHead) {
  while (!Work.Ahead.empty() && Work.Ahead.begin()->first <= Last &&
         !isExhausted()) {
    auto Next = Work.Ahead.extract(Work.Ahead.begin());
    uint32_t At = Next.key();
    States &Paths = Next.mapped();
    if (At > Run.Mode.LastInstruction && depth() == 0 &&
        Frames.back().Id == Run.Part.root() && Frames.back().LoopDepth == 0 &&
        Recursions.empty())
      continue;
    for (State &Each : Paths)
      tidy(Each, At);
    if (At != OwnHead && Frames.back().Flow->loopEnd(At) != None) {
      runLoops(std::move(Paths), At, Work);
    } else {
      merge(Paths, pathLimit());
      runBlock(std::move(Paths), At, Work);
    }
  }
}

void Executor::runBlock(States Paths, uint32_t At, Pending &Work) {
  const ir::Function &Owner = *Frames.back().Owner;
  const ir::Flow &Flow = *Frames.back().Flow;
  for (States Next; !Paths.empty() && !isExhausted(); Next.clear()) {
    const Instruction &Step = Owner.Body[At];
    if (Step.jumps() || Step.Code == Op::Return || Step.Code == Op::Halt) {
      for (State &Each : Paths)
        leaveBlock(std::move(Each), At, Work);
      return;
    }
    if (Step.isCall() || Paths.size() > 2 * pathLimit())
      merge(Paths, pathLimit());
    for (State &Each : Paths) {
      Run.Names.Work += 2 + (Each.Cells.size() / 16);
      execute(std::move(Each), Step, Next);
    }
    for (State &Each : Next)
      for (ir::Register Reg : Flow.dyingAt(At))
        Each.erase(Key::reg(depth(), Reg));
    std::swap(Paths, Next);
    if (Flow.startsBlock(++At)) {
      std::ranges::move(Paths, std::back_inserter(Work.Ahead[At]));
      return;
    }
  }
}

static States &waitingAt(uint32_t Target, uint32_t From,
                         std::map<uint32_t, States> &Ahead,
                         std::map<uint32_t, States> &Back) {
  return (Target <= From ? Back : Ahead)[Target];
}

void Executor::leaveBlock(State Path, uint32_t At, Pending &Work) {
  const Instruction &Step = Frames.back().Owner->Body[At];
  switch (Step.Code) {
  case Op::Jump:
    waitingAt(Step.Target, At, Work.Ahead, Work.Back)
        .push_back(std::move(Path));
    break;
  case Op::Branch:
    branch(std::move(Path), At, Work);
    break;
  case Op::Try:
    Work.Ahead[Step.Target].push_back(atHandler(Path, At));
    Work.Ahead[At + 1].push_back(std::move(Path));
    break;
  case Op::Return: {
    Value Result = Step.Args.empty() ? Value() : valueOf(Path, Step.Args[0]);
    if (Result.isInteger() && Step.Args[0].isConstant())
      Result.Target = ir::OpaqueType;
    llvm::erase_if(Path.Cells, [&](const Cell &Each) {
      return Each.Name.depth() == depth();
    });
    Path.set(Key::result(depth()), std::move(Result));
    Heap(Run, Path).collect();
    Work.Returned.push_back(std::move(Path));
    break;
  }
  default:
    Run.Log.add(event::Stop());
    if (Step.kind<ir::HaltKind>() != ir::HaltKind::Exit)
      noteException(Path);
    // Destructors and `atexit` handlers still run.
    else if (Run.Mode.ChecksInvariant)
      Run.Log.add(event::Exposure{.At = Path, .OnlyIfExposed = true});
  }
}

bool Executor::passCheck(State &Path, const Linear &NotNegative) {
  if (Run.holds(Path, NotNegative))
    return true;
  Run.Log.add(event::Stop());
  noteException(Path);
  return Run.assume(Path, NotNegative);
}

/// The user of a class may catch it, and go on with the object as it is now.
void Executor::noteException(const State &Path) {
  if (Run.Mode.ChecksInvariant)
    Run.Log.add(event::Exposure{.At = Path, .OnlyIfExposed = true});
  if (!BeforeMethod)
    return;
  for (const Cell &Each : BeforeMethod->Cells)
    if (Each.Name.isMemory() && !Each.Held.isUnknown() &&
        Places[Each.Name.index()].Top == Run.ClientsObject &&
        Path.get(Each.Name) != Each.Held)
      Run.BrokenSeal = "a method may throw after it has changed its object";
}

void Executor::branch(State Path, uint32_t At, Pending &Work) {
  const Instruction &Step = Frames.back().Owner->Body[At];
  const ir::Operand &Condition = Step.Args[0];
  auto Go = [&](State Side, bool IsTrue) {
    waitingAt(IsTrue ? At + 1 : Step.Target, At, Work.Ahead, Work.Back)
        .push_back(std::move(Side));
  };
  bool IsUnknown = !valueOf(Path, Condition).isInteger();
  if (!IsUnknown || (!diesHere(Step, Condition) &&
                     matters(Frames.back().Id, Condition.Reg))) {
    Linear Tested = numberOf(Path, Condition);
    decide(std::move(Path), Op::NotEqual, Tested, Go);
    return;
  }
  for (bool IsTrue : {true, false}) {
    State Side = Path;
    // A flag that is tested again must go the same way.
    if (typeOf(Condition).Bits == 1)
      Side.set(Key::reg(depth(), Condition.Reg),
               Value::integer(IsTrue ? 1 : 0, ir::BoolType));
    Go(std::move(Side), IsTrue);
  }
}

State Executor::atHandler(State Path, uint32_t At) {
  constexpr Reason Why = "what the code before an exception changed";
  const ir::Function &Owner = *Frames.back().Owner;
  Heap Memory(Run, Path);
  for (const Cell &Each : Path.Cells)
    if (Each.Held.isPointer())
      Memory.escape(Each.Held);
  Memory.forgetExposed(Why);
  for (ir::Register Reg : ir::assignedIn(Owner, At, Owner.Body[At].Target - 1))
    Path.set(Key::reg(depth(), Reg), Value::unknown(Why));
  return Path;
}

} // namespace vintv
