// The state in which a run finds each global.
#include "refute/Machine.h"

namespace vintv::refute {

Value Machine::global(ir::GlobalId Id) {
  if (auto Found = Globals.find(Id); Found != Globals.end())
    return Found->second;
  const ir::Global &Declared = Code.Globals[Id];
  const Scope &Judged = Studied.Judged;
  bool IsAsInitialized = Declared.IsConstant || Judged.IsUntouched[Id];

  // Earlier calls may well have added nothing to a memo.
  bool IsMemo =
      Code.Types[Declared.Type].IsTable && Judged.IsPrivateToJudged[Id];

  Fill First{.Kind = Source::Zero, .Name = mix(GlobalRoot, Id)};
  if (Declared.Initializer == ir::None ||
      (Result.MetUnseenCode && !IsAsInitialized))
    First.Kind = Source::Unknown;
  else if (!IsAsInitialized && !StartsAfresh && !Judged.KeepsShape[Id] &&
           !IsMemo)
    First.Kind = Source::State;

  Value Pointer = named(Heap.allocate(Declared.Type, First), Declared.Name);
  Globals[Id] = Pointer;
  UsedGlobals.push_back(Id);
  if (First.Kind == Source::Zero)
    initialize(Id);
  Value Held = Heap.get(Pointer.Block, 0);
  if (First.Kind == Source::Zero && !IsAsInitialized && !StartsAfresh) {
    if (IsMemo) {
      Heap[Held.Block].IsSizeAssumed = true;
    } else {
      loosen(Held, First.Name);
      First.Kind = Source::State;
    }
  }
  if (First.Kind == Source::State && Mode == Recording::Detailed)
    Result.Globals.push_back(remember(Held, Declared.Type, Declared.Name));
  Heap[Pointer.Block].IsConstant = Declared.IsConstant;
  if (Held.isObject())
    Heap[Held.Block].IsConstant = Declared.IsConstant;
  return Pointer;
}

void Machine::initialize(ir::GlobalId Id) {
  if (IsOver)
    return;
  size_t Depth = Frames.size();
  size_t Height = Registers.size();
  invoke(Code.Globals[Id].Initializer, {});
  if (Result.End != Ending::Abandoned || MustRestart)
    return;
  // The rest of the program may do without this global.
  IsOver = false;
  Result.End = Ending::Returned;
  Frames.resize(Depth);
  Stack.resize(std::min(Depth, Stack.size()));
  Registers.resize(Height);
  Base = Frames.empty() ? 0 : Frames.back().Base;
  if (Initial && InitialDepth >= Depth) {
    Initial.reset();
    Frozen.clear();
  }
  runUnseen({});
  Heap.refillCells(Globals[Id].Block, Source::Unknown);
}

/// Keeps the sizes of a container, and lets its elements be any.
void Machine::loosen(Value Held, Key Name) {
  if (!Held.isObject())
    return;
  Block &Cells = Heap[Held.Block];
  if (Cells.Kind != BlockKind::Sequence) {
    Heap.forget(Held.Block);
    return;
  }
  if (Code.Types[Cells.Element].isGrowable()) {
    for (int64_t Row = 0; Row < Cells.Size && --Heap.Fuel >= 0; ++Row)
      loosen(Heap.get(Held.Block, Row), mix(Name, Row));
    return;
  }
  Fill Any{.Kind = Source::State, .Name = Name};
  Cells.Near.clear();
  Cells.Far.clear();
  Cells.First = Any;
  if (!Code.Types[Cells.Type].isGrowable())
    Cells.TextLength = Heap[Heap.make(Cells.Type, Any).Block].TextLength;
}

} // namespace vintv::refute
