#include "intervals/counts/Paths.h"

#include "intervals/counts/Budgets.h"
#include "ir/Flow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

using ir::None;
using ir::Op;

Paths::Paths(const ir::Program &Code, const ir::Function &Owner,
             FunctionFacts &Facts, Expressions &Make)
    : Code(Code), Owner(Owner), Facts(Facts), Make(Make),
      Definitions(ir::soleDefinitions(Owner)),
      Slots(Owner.Registers.size(), None) {
  for (ir::Register Reg = 0; Reg < Slots.size(); ++Reg)
    if (!Definitions[Reg]) {
      Slots[Reg] = Variables.size();
      Variables.push_back(Reg);
    }
  Now.Variables.assign(Variables.size(), None);
  for (const auto [At, Step] : llvm::enumerate(Owner.Body))
    if (Step.jumps() && Step.destination() <= At)
      LoopEnds[Step.destination()] = At;
}

bool Paths::isTooLarge() const {
  const size_t Branches = llvm::count_if(
      Owner.Body, [](const ir::Instruction &Step) { return Step.jumps(); });
  return Branches * Variables.size() > budget::MostVariablesTimesBranches;
}

Paths::ValueId Paths::keep(Value Kept) {
  Values.push_back(std::move(Kept));
  return Values.size() - 1;
}

Value Paths::valueOf(const ir::Operand &Arg) {
  if (Arg.isConstant())
    return {.Number = Arg.Constant};
  const ValueId Id =
      Definitions[Arg.Reg] ? Slots[Arg.Reg] : Now.Variables[Slots[Arg.Reg]];
  if (Id != None)
    return Values[Id];
  if (Code.Types[Owner.Registers[Arg.Reg].Type].isPointer())
    return {Make.fresh()};
  return {.Number = Make.unknown()};
}

void Paths::assign(ir::Register Reg, Value Given) {
  (Definitions[Reg] ? Slots[Reg] : Now.Variables[Slots[Reg]]) =
      keep(std::move(Given));
}

Value Paths::load(AtomId Address, bool IsPointer) {
  for (const auto &[Cell, Held] : Now.Cells)
    if (Cell == Address)
      return Values[Held];
  const AtomId Id = Make.shared({.Kind = AtomKind::Loaded, .Of = Address});
  return IsPointer ? Value{Id} : Value{.Number = Linear::of(Id)};
}

void Paths::store(AtomId Address, Value Stored) {
  std::erase_if(Now.Cells,
                [&](const auto &Cell) { return Cell.first == Address; });
  if (Now.Cells.size() >= budget::RememberedCells)
    Now.Cells.erase(Now.Cells.begin());
  Now.Cells.emplace_back(Address, keep(std::move(Stored)));
}

/// A pointer keeps its atom, so that `s->t->p` and `s->t->n` stay siblings. An
/// integer gets a new one, so that `n` is not taken for what it was before.
Paths::ValueId Paths::reloaded(AtomId Address, ValueId Old) {
  if (Values[Old].isPointer())
    return keep({Make.shared({.Kind = AtomKind::Loaded, .Of = Address})});
  return keep({.Number = Linear::of(
                   Make.fresh({.Kind = AtomKind::Loaded, .Of = Address}))});
}

void Paths::invalidate(AtomId Object) {
  for (auto &[Cell, Held] : Now.Cells) {
    AtomId Part = Cell;
    while (Part != Object && Facts.Atoms[Part].Kind == AtomKind::Member)
      Part = Facts.Atoms[Part].Of;
    if (Part == Object)
      Held = reloaded(Cell, Held);
  }
}

int64_t Paths::unitOf(ir::Register Reg) const {
  const ir::TypeId Type = Owner.Registers[Reg].Type;
  return Code.Types[Type].isPointer() ? elementWidthOf(Code, Type) : 1;
}

void Paths::escape(const Value &Pointer) {
  if (Pointer.isPointer() &&
      Facts.Atoms[Pointer.Base].Kind == AtomKind::Parameter)
    Facts.Touches.push_back({.Base = Pointer.Base,
                             .Ends = {Linear()},
                             .At = Position,
                             .IsLoose = true});
}

GuardId Paths::commonGuards(GuardId Left, GuardId Right) const {
  while (Left != Right && Left != None && Right != None) {
    GuardId &Deeper =
        Facts.Guards[Left].Depth > Facts.Guards[Right].Depth ? Left : Right;
    Deeper = Facts.Guards[Deeper].Outer;
  }
  return Left == Right ? Left : None;
}

Paths::ValueId Paths::joinVariable(uint32_t Slot, llvm::ArrayRef<State> All) {
  ValueId First = None;
  bool Differs = false;
  const auto Counts = [&](ValueId Id) {
    return Id != None && Values[Id].Base != NullAtom;
  };
  for (const State &Each : All)
    if (const ValueId Id = Each.Variables[Slot]; !Counts(First))
      First = Id == None ? First : Id;
    else if (Id != First && Counts(Id))
      Differs |= Values[Id] != Values[First];
  if (!Differs)
    return First;

  const AtomId Base = Values[First].Base;
  const int64_t Unit = unitOf(Variables[Slot]);
  Atom Joined{AtomKind::Join};
  bool HasOneBase = true;
  for (const State &Each : All)
    if (const ValueId Id = Each.Variables[Slot]; Counts(Id)) {
      HasOneBase &= Values[Id].Base == Base;
      Joined.Inputs.push_back(
          {Make.divide(Values[Id].Number, Unit), Each.Guards});
    }
  if (HasOneBase)
    return keep(
        {Base, Make.multiply(Linear::of(Make.fresh(std::move(Joined))), Unit)});
  for (const State &Each : All)
    if (Counts(Each.Variables[Slot]))
      escape(Values[Each.Variables[Slot]]);
  return keep({Make.fresh()});
}

void Paths::joinCells(State &Into, const State &Other) {
  for (auto &Cell : Into.Cells)
    if (!llvm::is_contained(Other.Cells, Cell))
      Cell.second = reloaded(Cell.first, Cell.second);
  for (const auto &[Address, Held] : Other.Cells)
    if (Into.Cells.size() < budget::RememberedCells &&
        !llvm::is_contained(llvm::make_first_range(Into.Cells), Address))
      Into.Cells.emplace_back(Address, reloaded(Address, Held));
}

void Paths::join(std::vector<State> All) {
  Now = All.front();
  if (All.size() == 1)
    return;
  for (uint32_t Slot = 0; Slot < Variables.size(); ++Slot)
    Now.Variables[Slot] = joinVariable(Slot, All);
  for (const State &Other : llvm::drop_begin(All)) {
    joinCells(Now, Other);
    Now.Guards = commonGuards(Now.Guards, Other.Guards);
  }
}

void Paths::enterLoop(uint32_t Last) {
  OpenLoop Loop{Position, Last};
  for (const ir::Register Reg : ir::assignedIn(Owner, Position, Last)) {
    if (Definitions[Reg] || Now.Variables[Slots[Reg]] == None)
      continue;
    const Value Before = valueOf(ir::Operand::of(Reg));
    const int64_t Unit = unitOf(Reg);
    const AtomId Id = Make.fresh(
        {.Kind = AtomKind::Loop,
         .Inputs = {{Make.divide(Before.Number, Unit), Now.Guards}}});
    const AtomId Base = Before.Base == NullAtom ? Make.fresh() : Before.Base;
    assign(Reg, {Base, Make.multiply(Linear::of(Id), Unit)});
    Loop.Carried.emplace_back(Reg, Value{Base, Linear::of(Id)});
  }
  Loops.push_back(std::move(Loop));

  // The addresses in the loop are not known yet, so cells go by their names.
  llvm::DenseSet<uint32_t> Stored;
  for (uint32_t At = Position; At <= Last; ++At)
    if (const ir::Instruction &Step = Owner.Body[At]; Step.Code == Op::Store)
      if (const ir::Instruction *Address = Definitions[Step.Args[0].Reg]) {
        if (Address->Code == Op::Field)
          Stored.insert(Address->field());
        else if (Address->Code == Op::GlobalAddress)
          Stored.insert(Address->global());
      }
  for (auto &[Cell, Held] : Now.Cells)
    if (!Facts.isNamed(Cell) || Stored.contains(Facts.Atoms[Cell].Index))
      Held = reloaded(Cell, Held);
}

void Paths::closeLap(const OpenLoop &Loop, GuardId Guards) {
  for (const auto &[Reg, AtHead] : Loop.Carried) {
    const Value Next = valueOf(ir::Operand::of(Reg));
    if (Next.Base != AtHead.Base)
      escape(Next);
    Linear Input = Next.Base == AtHead.Base
                       ? Make.divide(Next.Number, unitOf(Reg))
                       : Make.unknown();
    Facts.Atoms[soleAtomOf(AtHead.Number)].Inputs.push_back(
        {std::move(Input), Guards});
  }
  // What a lap has stored shows after the loop.
  if (const auto Exits = Pending.find(Loop.Last + 1); Exits != Pending.end())
    joinCells(Exits->second.front(), Now);
}

bool Paths::arriveAt(uint32_t At) {
  Position = At;
  while (!Loops.empty() && Loops.back().Last < At)
    Loops.pop_back();
  if (const auto Waiting = Pending.find(At); Waiting != Pending.end()) {
    std::vector<State> All = std::move(Waiting->second);
    Pending.erase(Waiting);
    if (IsLive)
      All.push_back(std::move(Now));
    join(std::move(All));
    IsLive = true;
  }
  if (const auto Loop = LoopEnds.find(At); IsLive && Loop != LoopEnds.end())
    enterLoop(Loop->second);
  return IsLive;
}

void Paths::fork(uint32_t Target, GuardId Guards) {
  if (Target > Position) {
    Pending[Target].emplace_back(Now).Guards = Guards;
    return;
  }
  for (const OpenLoop &Loop : Loops)
    if (Loop.Head == Target)
      closeLap(Loop, Guards);
}

} // namespace vintv::intervals::counts
