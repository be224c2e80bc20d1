// Loop invariants.
#include "prove/symbolic/Executor.h"
#include "prove/termination/Ranking.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv {

static void moveAll(States &From, States &To) {
  std::ranges::move(From, std::back_inserter(To));
}

template <class Pending> static void moveAll(Pending &From, Pending &To) {
  for (auto &[At, Paths] : From.Ahead)
    moveAll(Paths, To.Ahead[At]);
  for (auto &[At, Paths] : From.Back)
    moveAll(Paths, To.Back[At]);
  moveAll(From.Returned, To.Returned);
}

/// Whether some number moves by a constant step of more than one.
bool Executor::needsCounter(ir::FunctionId Id, uint32_t First,
                            uint32_t Last) const {
  auto Steps =
      llvm::ArrayRef(Code.Functions[Id].Body).slice(First, Last - First + 1);
  return Run.Mode.IsThorough &&
         llvm::any_of(Steps, [](const Instruction &Each) {
           return llvm::is_contained({ir::Op::Add, ir::Op::Sub, ir::Op::Offset},
                                     Each.Code) &&
                  Each.Args[1].isConstant() &&
                  magnitude(Each.Args[1].Constant) > 1;
         });
}

void Executor::runLoops(States Paths, uint32_t Head, Pending &Work) {
  // Each path costs a fixpoint of its own, once per round of the loops around.
  unsigned Nesting = Frames.back().LoopDepth;
  size_t Most = std::max<size_t>(pathLimit() >> (Nesting + 1), 1);
  merge(Paths, Most);
  if (Run.Mode.IsThorough && Nesting < 2) {
    // With the first lap apart, the invariant may say that the guard has held.
    States Later;
    for (State &Each : Paths) {
      Pending Left;
      States Again = runLap(std::move(Each), Head, Left);
      merge(Again, 2);
      moveAll(Again, Later);
      moveAll(Left, Work);
    }
    Paths = std::move(Later);
    merge(Paths, Most);
  }
  for (State &Each : Paths) {
    if (Run.Mode.IsRough)
      skimLoop(std::move(Each), Head, Work);
    else
      runLoop(std::move(Each), Head, Work);
  }
}

/// One lap, in which the variables may have any values.
void Executor::skimLoop(State Path, uint32_t Head, Pending &Work) {
  for (ir::Register Reg : ir::assignedIn(*Frames.back().Owner, Head,
                                         Frames.back().Flow->loopEnd(Head)))
    if (Value *Held = Path.find(Key::reg(depth(), Reg));
        Held && (Held->isInteger() || Held->isPointer()))
      Held->Number = Run.fresh(Run.rangeOf(ir::OpaqueType), nullptr,
                               Run.Names.originsOf(Held->Number));
  Pending Left;
  runLap(std::move(Path), Head, Left);
  moveAll(Left, Work);
}

/// Gives the paths that come back to the head. Left gets those that leave.
States Executor::runLap(State Path, uint32_t Head, Pending &Left) {
  Left.Ahead[Head].push_back(std::move(Path));
  ++Frames.back().LoopDepth;
  runRegion(Left, Frames.back().Flow->loopEnd(Head), Head);
  --Frames.back().LoopDepth;
  States Again = std::move(Left.Back[Head]);
  Left.Back.erase(Head);
  for (State &Each : Again) {
    tidy(Each, Head);
    Heap(Run, Each).collect();
  }
  if (!Run.Mode.IsRough)
    merge(Again, 2 * pathLimit());
  return Again;
}

/// A recursion ends only if all its loops do. Of another function, only the
/// loops that narrow an interval count, and those within them.
bool Executor::mustTerminate(uint32_t Head) const {
  const IntervalFunction *Found = Run.Judged.find(Frames.back().Id);
  // A library that calls back does so only so often.
  bool IsOfLibrary = Frames.back().Owner->Body[Head].Code == ir::Op::Maybe;
  return Found && !Run.Mode.IsSurvey && Run.Mode.Judges && !IsOfLibrary &&
         llvm::any_of(Found->Intervals, [&](const Interval &Each) {
           return Each.LoopHead == ir::None ||
                  (Each.LoopHead <= Head &&
                   Head <= Frames.back().Flow->loopEnd(Each.LoopHead));
         });
}

void Executor::runLoop(State Path, uint32_t Head, Pending &Work) {
  Heap(Run, Path).collect();
  Key Laps = Key::counter(depth(), Frames.back().LoopDepth + 1);
  if (needsCounter(Frames.back().Id, Head, Frames.back().Flow->loopEnd(Head)))
    Path.set(Laps, Value::integer(0, ir::OpaqueType));
  llvm::SaveAndRestore Repeating(Run.RepetitionStart);
  Run.RepetitionStart = Run.RepetitionStart.value_or(Run.Clock);
  Symbol FirstPrivate = Run.Names.next();
  Invariant AtHead(Run, Path,
                   {.Known = Path.Known,
                    .Trail = Path.Trail,
                    .FirstPrivate = FirstPrivate,
                    .Anchors = anchors(),
                    .OwnerOfBlocks = Frames.back().Context},
                   /*Widens=*/true);
  for (ir::Register Reg : ir::assignedIn(*Frames.back().Owner, Head,
                                         Frames.back().Flow->loopEnd(Head)))
    AtHead.promote(Key::reg(depth(), Reg));

  for (unsigned Round = 1; !isExhausted(); ++Round) {
    size_t Mark = Run.Log.mark();
    size_t FirstHint = Run.Hints.size();
    llvm::SaveAndRestore Pinned(FirstUnpinned, Run.Names.next());
    Pending Left;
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
    AtHead.certifyFirst();
    AtHead.define();
    if (mustTerminate(Head)) {
      std::vector<Transition> Steps;
      for (const State &Each : Again)
        Steps.push_back({.Before = &AtHead.outline(), .After = &Each});
      const Frame &Top = Frames.back();
      if (!terminates(Run, Top.Id, Path, std::move(Steps), FirstPrivate))
        Run.Log.add(event::Termination{
            Top.Id,
            Run.intern(
                "no width is shown to shrink on each lap of the loop at line " +
                std::to_string(Top.Owner->Body[Head].Where.Line) +
                ", down to a floor"),
            Run.Via});
    }
    if (Run.Mode.IsSurvey && depth() == 0)
      Run.Log.add(event::Loop{Head, Path, AtHead.instance(), std::move(Again)});
    for (auto &[At, Paths] : Left.Ahead)
      for (State &Each : Paths)
        Each.erase(Laps);
    moveAll(Left, Work);
    return;
  }
}

} // namespace vintv
