#include "refute/inputs/GlobalVariables.h"

#include "refute/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

static bool onlyFillsItsGlobal(const ir::Function &Initializer,
                               ir::GlobalId Id) {
  return llvm::none_of(Initializer.Body, [&](const ir::Instruction &Step) {
    return Step.isCall() || Step.Code == ir::Op::Unseen ||
           Step.Code == ir::Op::Input ||
           (Step.Code == ir::Op::GlobalAddress && Step.global() != Id);
  });
}

void GlobalVariables::reset(bool Afresh) {
  StartsAfresh = Afresh;
  StepsForTables = 0;
  Used.clear();
  Pointers.clear();
  ById.clear();
}

void GlobalVariables::runStaticInitializers() {
  if (!StartsAfresh)
    return;
  for (auto [Id, Each] : llvm::enumerate(Code.Globals))
    if (Each.Initializer != ir::None &&
        !onlyFillsItsGlobal(Code.Functions[Each.Initializer], Id))
      pointerTo(Id);
}

llvm::SmallVector<ConcreteValue> GlobalVariables::modifiable() const {
  llvm::SmallVector<ConcreteValue> Found;
  for (auto [Id, Pointer] : llvm::zip_equal(Used, Pointers))
    if (!Judged.IsUntouched[Id])
      Found.push_back(Pointer);
  return Found;
}

/// A large table must not use up the steps of a run that only searches it.
bool GlobalVariables::initialize(ir::GlobalId Id) {
  ir::FunctionId Initializer = Code.Globals[Id].Initializer;
  if (Heap.Fuel <= 0 || !onlyFillsItsGlobal(Code.Functions[Initializer], Id))
    return Executing.invokeOrSkip(Initializer);
  int64_t Own = std::exchange(Heap.Fuel, budget::StepsPerTable);
  bool HasRun = Executing.invokeOrSkip(Initializer);
  StepsForTables += budget::StepsPerTable - Heap.Fuel;
  if (Heap.Fuel >= 0)
    Heap.Fuel = Own;
  return HasRun;
}

ConcreteValue GlobalVariables::pointerTo(ir::GlobalId Id) {
  if (auto Found = ById.find(Id); Found != ById.end())
    return Found->second;
  const ir::Global &Declared = Code.Globals[Id];
  // A pointer that other files can name is there for them to set.
  bool IsSetElsewhere =
      Heap.isUnderconstrained() && !StartsAfresh && !Declared.IsConstant &&
      !Declared.LinkName.empty() && Code.Types[Declared.Type].isPointer() &&
      Declared.Initializer != ir::None &&
      onlyFillsItsGlobal(Code.Functions[Declared.Initializer], Id);
  bool IsAsInitialized =
      Declared.IsConstant || (Judged.IsUntouched[Id] && !IsSetElsewhere);

  // Earlier calls may well have added nothing to a memo.
  bool IsMemo =
      Code.Types[Declared.Type].IsTable && Judged.IsPrivateToJudged[Id];

  Fill First{.Kind = FillKind::Zero,
             .Name = mix(GlobalRoot, Id),
             .Named = &Declared.Named};
  if (Declared.Initializer == ir::None || (Unseen.hasRun() && !IsAsInitialized))
    First.Kind =
        Heap.isUnderconstrained() ? FillKind::State : FillKind::Unknown;
  else if (!IsAsInitialized && !StartsAfresh &&
           (!Judged.KeepsShape[Id] || IsSetElsewhere) && !IsMemo)
    First.Kind = FillKind::State;

  if (Heap.Paths)
    Heap.Paths->name(First.Name, Declared.Name);
  bool IsCounted = Heap.isUnderconstrained() && First.Kind == FillKind::State;
  bool IsCount =
      IsCounted && llvm::any_of(Judged.Counted.Globals, [&](const auto &Each) {
        return Each.second.Counter == Id;
      });
  ConcreteValue Pointer =
      IsCount ? Heap.box(Heap.makeCount(Declared.Type, First), Declared.Type)
              : Heap.allocate(Declared.Type, First);
  if (IsCounted)
    applyCounts(Id, Pointer);
  for (InputObserver *Each : Observers.Inputs)
    Each->onGlobal(Id, Pointer);
  ById[Id] = Pointer;
  Used.push_back(Id);
  Pointers.push_back(Pointer);
  // If the initializer cannot be run, the rest may do without this global.
  if (First.Kind == FillKind::Zero && !initialize(Id)) {
    Unseen.run({}, modifiable());
    Heap.refillCells(Pointer.Block, FillKind::Unknown);
  }
  ConcreteValue Held = Heap.get(Pointer.Block, 0);
  if (First.Kind == FillKind::Zero && !IsAsInitialized && !StartsAfresh) {
    if (IsMemo) {
      Heap[Held.Block].IsSizeAssumed = true;
    } else {
      havocElements(Held, First.Name);
      First.Kind = FillKind::State;
    }
  }
  if (First.Kind == FillKind::State)
    for (InputObserver *Each : Observers.Inputs)
      Each->onGlobalState(Id, Held);
  Heap[Pointer.Block].IsConstant = Declared.IsConstant;
  if (Held.isObject())
    Heap[Held.Block].IsConstant = Declared.IsConstant;
  return Pointer;
}

void GlobalVariables::applyCounts(ir::GlobalId Id,
                                  const ConcreteValue &Pointer) {
  // The run may have changed the count since, so it is drawn again.
  auto CountOf = [&](const intervals::Count &Evidence) {
    return Heap.makeCount(
        Code.Globals[Evidence.Counter].Type,
        {.Kind = FillKind::State, .Name = mix(GlobalRoot, Evidence.Counter)});
  };
  for (const auto &[Array, Evidence] : Judged.Counted.Globals) {
    if (Evidence.Stride != ir::None || Judged.IsUntouched[Evidence.Counter])
      continue;
    if (Array == Id) {
      Heap.limit(Heap.get(Pointer.Block, 0), Evidence, CountOf(Evidence), {},
                 /*HasSpareRoom=*/true);
    } else if (Evidence.Capacity == Id) {
      ConcreteValue Room = CountOf(Evidence);
      Room.Number =
          std::max(Room.Number + Evidence.Extra, Evidence.FewestElements);
      Heap.set(Pointer.Block, 0, Room);
    }
  }
}

void GlobalVariables::havocElements(ConcreteValue Held, StableId Name) {
  if (!Held.isObject())
    return;
  Block &Cells = Heap[Held.Block];
  if (Cells.Kind != BlockKind::Sequence) {
    Heap.invalidate(Held.Block);
    return;
  }
  if (Code.Types[Cells.Element].isGrowable()) {
    for (int64_t Row = 0; Row < Cells.Size && --Heap.Fuel >= 0; ++Row)
      havocElements(Heap.get(Held.Block, Row), mix(Name, Row));
    return;
  }
  Fill Any{.Kind = FillKind::State, .Name = Name, .Named = Cells.First.Named};
  Cells.Near.clear();
  Cells.Far.clear();
  Cells.First = Any;
  if (!Code.Types[Cells.Type].isGrowable())
    Cells.TextLength = Heap[Heap.make(Cells.Type, Any).Block].TextLength;
}

} // namespace vintv::refute
