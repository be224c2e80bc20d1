#include "refute/observers/CallProbe.h"

#include "refute/observers/IntervalTracker.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv::refute {

static bool isNumber(const ir::Type &Any) {
  return Any.isInteger() || Any.Kind == ir::TypeKind::Float;
}

static Int wholeNumber(const ConcreteValue &Held) {
  if (Held.isInteger())
    return Held.Number;
  return Held.isFloat() && std::abs(Held.asDouble()) < INT32_MAX
             ? static_cast<Int>(Held.asDouble())
             : ProbedSequence::NoValue;
}

/// A record that leads to more is more likely a container than an element.
static bool canSetElements(const ir::Program &Code, const Block &Cells) {
  const ir::Type &Element = Code.Types[Cells.Element];
  auto HoldsNumber = [&](const ir::Field &Each) {
    return isNumber(Code.Types[Each.Type]);
  };
  if (!Element.isRecord())
    return isNumber(Element);
  return llvm::any_of(Element.Fields, HoldsNumber) &&
         (!Cells.IsUnbounded || llvm::all_of(Element.Fields, HoldsNumber));
}

void CallProbe::attach(MachineState &Run, const IntervalTracker &Tracker) {
  State = &Run;
  Intervals = &Tracker;
  Seen = {};
  Blocks.clear();
  Globals.clear();
  Run.Observers.add(*this);
}

void CallProbe::setElement(BlockId Id, int64_t Slot, ir::TypeId Type,
                           Int Number) {
  const ir::Type &Element = State->Code.Types[Type];
  Memory &Heap = State->Heap;
  if (Element.isInteger()) {
    Heap.set(
        Id, Slot,
        ConcreteValue::integer(std::clamp(Number, Element.min(), Element.max()),
                               FromSequence));
  } else if (isNumber(Element)) {
    Heap.set(Id, Slot,
             ConcreteValue::real(static_cast<double>(Number), FromSequence));
  } else if (Element.isRecord()) {
    // Any field may be the one that is compared.
    if (ConcreteValue Record = Heap.get(Id, Slot); Record.isObject())
      for (auto [Position, Each] : llvm::enumerate(Element.Fields))
        setElement(Record.Block, Position, Each.Type, Number);
  }
}

std::vector<Int> CallProbe::read(BlockId Id) {
  Memory &Heap = State->Heap;
  std::vector<Int> Numbers(
      std::min(cellsInView(State->Code, Heap[Id], View),
               Heap[Id].IsUnbounded ? View.UnboundedCells : View.Cells));
  for (auto [Slot, Number] : llvm::enumerate(Numbers)) {
    ConcreteValue Held = Heap.get(Id, Slot);
    if (Held.isObject()) {
      BlockId Record = Held.Block;
      for (int64_t Field = 0; Field < Heap[Record].Size && !Held.isNumber();
           ++Field)
        Held = Heap.get(Record, Field);
    }
    Number = wholeNumber(Held);
  }
  return Numbers;
}

std::optional<size_t> CallProbe::fill(BlockId Id) {
  if (auto Known = llvm::find(Blocks, Id); Known != Blocks.end())
    return Known - Blocks.begin();
  const Block &Cells = State->Heap[Id];
  if (Cells.Kind != BlockKind::Sequence || !canSetElements(State->Code, Cells))
    return std::nullopt;
  llvm::SaveAndRestore<int64_t> Free(State->Heap.Fuel, INT32_MAX);
  const ir::Type &Element = State->Code.Types[Cells.Element];
  const std::vector<Int> &Chosen = Elements[Blocks.size() % Elements.size()];
  std::vector<Int> Old = read(Id);
  for (size_t Slot = 0; Slot < Old.size(); ++Slot) {
    // A text keeps its terminator.
    if (Element.isInteger() && Element.Bits == 8 && Old[Slot] == 0 &&
        !Cells.First.isDrawn())
      break;
    setElement(Id, Slot, Cells.Element,
               Chosen[std::min(Slot, Chosen.size() - 1)]);
  }
  Blocks.push_back(Id);
  Seen.Sequences.push_back({.Before = read(Id),
                            .IsWhole = Cells.IsUnbounded
                                           ? Cells.TextLength.has_value()
                                           : Cells.Size <= View.Cells});
  return Blocks.size() - 1;
}

void CallProbe::fillReachable(llvm::ArrayRef<ConcreteValue> Roots) {
  Memory &Heap = State->Heap;
  llvm::SmallSetVector<BlockId, 8> Reached;
  // Depth first, so that the sequences come in the order of the parameters.
  llvm::SmallVector<ConcreteValue, 8> Work(Roots.rbegin(), Roots.rend());
  while (!Work.empty() && Reached.size() < View.Blocks) {
    ConcreteValue Next = Work.pop_back_val();
    if (!Next.refersToBlock() || !Reached.insert(Next.Block) ||
        fill(Next.Block))
      continue;
    const Block &Cells = Heap[Next.Block];
    if (Cells.Kind != BlockKind::Sequence || Cells.IsUnbounded)
      for (int64_t Slot = cellsInView(State->Code, Cells, View); Slot-- > 0;)
        Work.push_back(Heap.get(Next.Block, Slot));
  }
}

void CallProbe::onEnter(ir::FunctionId Entered,
                        llvm::ArrayRef<ConcreteValue> Arguments, Point From) {
  if (Seen.WasMade && State->Stack.depth() > Depth + DeepestCall)
    State->Status.stop(Ending::Exhausted);
  if (Seen.WasMade || Entered != Callee || From != Site)
    return;
  Seen.WasMade = true;
  Depth = State->Stack.depth();
  Shared = sharedArguments(State->Code.Functions[Callee], Arguments);
  for (ConcreteValue Each : Arguments) {
    if (Each.isPointer() && State->Heap[Each.Block].Kind == BlockKind::Single)
      Each = State->Heap.get(Each.Block, 0);
    if (Each.isNumber() || Each.isPointer())
      Seen.Numbers.push_back(Each.isPointer() ? Each.Number
                                              : wholeNumber(Each));
  }
  fillReachable(Arguments);
  if (Intervals->isAtInitialCall())
    for (const ConcreteInterval &Now : Intervals->initialCall()->Ranges)
      for (const CoveredSequence &Over : Now.Covers)
        if (std::optional<size_t> Place = fill(Over.Block);
            Place && Now.isKnown())
          Seen.Sequences[*Place].Interval = {Over.Offset + Now.First.Number,
                                             Over.Offset + Now.Last.Number};
  FirstOwnBlock = State->Heap.count();
}

/// A global is only made when it is first used.
bool CallProbe::outlivesCall(BlockId Id) const {
  while (State->Heap[Id].Owner != ir::None)
    Id = State->Heap[Id].Owner;
  return Id < FirstOwnBlock ||
         llvm::any_of(
             Globals,
             [&](const ConcreteValue &Each) { return Each.Block == Id; });
}

void CallProbe::onAccess(AccessEvent &Access) {
  BlockId Id = Access.Pointer.Block;
  if (!Seen.WasMade || Access.isOutside() || !outlivesCall(Id))
    return;
  bool IsFirst = !Seen.First && !Seen.OtherElement;
  std::optional<size_t> Place = fill(Id);
  if (!Place) {
    if (IsFirst && State->Code.Accesses[Access.Step.access()].Kind !=
                       ir::AccessKind::Arrow)
      Seen.OtherElement = State->Heap[Id].Element;
    return;
  }
  if (IsFirst)
    Seen.First = Place;
  ProbedSequence &Used = Seen.Sequences[*Place];
  Used.IsWritten |= State->Code.Accesses[Access.Step.access()].IsWritten;
  Int At = Access.position();
  auto [Lowest, Highest] = Used.Touched.value_or(Positions(At, At));
  Used.Touched = {std::min(Lowest, At), std::max(Highest, At)};
}

void CallProbe::onCompare(const ir::Instruction &Step,
                          const ConcreteValue &Left,
                          const ConcreteValue &Right) {
  if (!Seen.WasMade || !Left.isNumber() || !Right.isNumber())
    return;
  bool IsLeftElement = (Left.From & FromSequence) != 0;
  bool IsRightElement = (Right.From & FromSequence) != 0;
  if (IsLeftElement && IsRightElement) {
    if (Step.Code != ir::Op::Equal && Step.Code != ir::Op::NotEqual)
      ++Seen.Orderings;
  } else if (IsLeftElement != IsRightElement && !Seen.Key) {
    Seen.Key = wholeNumber(IsLeftElement ? Right : Left);
    Seen.IsKeyLiteral = Step.Args[IsLeftElement ? 1 : 0].isConstant();
  }
}

void CallProbe::onReturn(const ConcreteValue &Returned, bool) {
  if (!Seen.WasMade || State->Stack.depth() != Depth)
    return;
  Seen.HasReturned = true;
  if (Returned.isNumber())
    Seen.Returned = wholeNumber(Returned);
  else if (Returned.isPointer() || Returned.Kind == ValueKind::Null)
    Seen.Returned = Returned.isPointer() ? Returned.Number : -1;
  for (auto [Id, Each] : llvm::zip_equal(Blocks, Seen.Sequences)) {
    Each.After = read(Id);
    Each.IsWritten |= Each.After != Each.Before;
  }
  Shared.push_back(Returned);
  llvm::append_range(Shared, Globals);
  Seen.Digest = digestMemory(*State, Shared, View);
  State->Status.stop(Ending::Stopped);
}

} // namespace vintv::refute
