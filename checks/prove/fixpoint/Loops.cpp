#include "prove/fixpoint/Loops.h"

#include "prove/domain/Lifetimes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::Op;

bool needsCounter(const Settings &Mode, llvm::ArrayRef<ir::Instruction> Steps) {
  return Mode.IsThorough &&
         llvm::any_of(Steps, [](const ir::Instruction &Each) {
           return llvm::is_contained({Op::Add, Op::Sub, Op::Offset},
                                     Each.Code) &&
                  Each.Args[1].isConstant() &&
                  magnitude(Each.Args[1].Constant) > 1;
         });
}

void LoopSolver::solve(States Paths, uint32_t Head, Worklist &Work) {
  // Each path costs a fixpoint of its own, once per round of the loops around.
  unsigned Nesting = Stack.top().LoopDepth;
  size_t Most = std::max<size_t>(Limiter.limit() >> (Nesting + 1), 1);
  Limiter.merge(Paths, Most);
  if (Run.Mode.IsThorough && Nesting < 2) {
    // With the first lap apart, the invariant may say that the guard has held.
    States Later;
    for (State &Each : Paths) {
      Worklist Left;
      States Again = runLap(std::move(Each), Head, Left);
      Limiter.merge(Again, 2);
      moveAll(Again, Later);
      Work.takeAll(Left);
    }
    Paths = std::move(Later);
    Limiter.merge(Paths, Most);
  }
  for (State &Each : Paths) {
    if (Run.Mode.IsRough)
      skimLoop(std::move(Each), Head, Work);
    else
      runLoop(std::move(Each), Head, Work);
  }
}

/// One lap, in which the variables may have any values.
void LoopSolver::skimLoop(State Path, uint32_t Head, Worklist &Work) {
  for (ir::Register Reg : ir::assignedIn(*Stack.top().Owner, Head,
                                         Stack.top().Flow->loopEnd(Head)))
    if (Value *Held = Path.find(CellKey::reg(Stack.depth(), Reg));
        Held && (Held->isInteger() || Held->isPointer()))
      Held->Number = Run.fresh(Run.rangeOf(ir::OpaqueType), nullptr,
                               Run.Names.originsOf(Held->Number));
  Worklist Left;
  runLap(std::move(Path), Head, Left);
  Work.takeAll(Left);
}

/// Gives the paths that come back to the head. Left gets those that leave.
States LoopSolver::runLap(State Path, uint32_t Head, Worklist &Left) {
  Left.Ahead[Head].push_back(std::move(Path));
  ++Stack.top().LoopDepth;
  RunRegion(Left, Stack.top().Flow->loopEnd(Head), Head);
  --Stack.top().LoopDepth;
  States Again = std::move(Left.Back[Head]);
  Left.Back.erase(Head);
  for (State &Each : Again) {
    Limiter.prune(Each, Head);
    collectGarbage(Run.Places, Each);
  }
  if (!Run.Mode.IsRough)
    Limiter.merge(Again, 2 * Limiter.limit());
  return Again;
}

void LoopSolver::runLoop(State Path, uint32_t Head, Worklist &Work) {
  collectGarbage(Run.Places, Path);
  CellKey Laps = CellKey::counter(Stack.depth(), Stack.top().LoopDepth + 1);
  uint32_t Length = Stack.top().Flow->loopEnd(Head) - Head + 1;
  if (needsCounter(Run.Mode,
                   llvm::ArrayRef(Stack.top().Owner->Body).slice(Head, Length)))
    Path.set(Laps, Value::integer(0, ir::OpaqueType));
  llvm::SaveAndRestore Repeating(Run.RepetitionStart);
  Run.RepetitionStart = Run.RepetitionStart.value_or(Run.Clock);
  Symbol FirstPrivate = Run.Names.next();
  Invariant AtHead(Run, Path,
                   {.Known = Path.Known,
                    .Trail = Path.Trail,
                    .FirstPrivate = FirstPrivate,
                    .Anchors = Limiter.anchors(),
                    .OwnerOfBlocks = Stack.context()},
                   /*Widens=*/true);
  for (ir::Register Reg : ir::assignedIn(*Stack.top().Owner, Head,
                                         Stack.top().Flow->loopEnd(Head)))
    AtHead.promote(CellKey::reg(Stack.depth(), Reg));
  std::vector<Invariant::Movement> &Seen =
      Movements[{Stack.context(), &Stack.top().Owner->Body[Head]}];
  for (const Invariant::Movement &Each : Seen)
    AtHead.expect(Each);

  for (unsigned Round = 1; !Budget.isExhausted(); ++Round) {
    size_t Mark = Run.Log.mark();
    size_t FirstHint = Run.Hints.size();
    auto Pinned = Limiter.pinSymbols();
    Worklist Left;
    States Again = runLap(AtHead.instance(), Head, Left);
    bool HasChanged = false;
    for (State &Each : Again) {
      if (Value *Count = Each.find(Laps))
        Count->Number.Constant += 1;
      HasChanged |= AtHead.widen(Each, Round, FirstHint);
    }
    if (HasChanged) {
      Run.Log.cutAt(Mark);
      Run.Hints.resize(FirstHint);
      continue;
    }
    if (Run.Mode.IsCoarse)
      Seen = AtHead.movements();
    AtHead.certifyFirst();
    AtHead.define();
    Client.solvedLoop({Head, Path, AtHead, Again, FirstPrivate});
    for (auto &[At, Paths] : Left.Ahead)
      for (State &Each : Paths)
        Each.erase(Laps);
    Work.takeAll(Left);
    return;
  }
}

} // namespace vintv::prove
