#include "prove/slice/Relevance.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;
using ir::Op;

Relevance::Relevance(ProgramInfo &Shared,
                     llvm::ArrayRef<ir::FunctionId> Followed, Goal Wanted,
                     llvm::ArrayRef<ir::Place> Tracked, bool FollowsAllIndexes)
    : Shared(Shared), Code(Shared.Code) {
  for (ir::FunctionId Id : Followed) {
    FirstNode[Id] = static_cast<uint32_t>(Nodes.size());
    Nodes.resize(Nodes.size() + Code.Functions[Id].Registers.size() + 1);
  }
  for (ir::FunctionId Id : Followed) {
    addFunction(Id, Wanted, FollowsAllIndexes);
    addPointerFlow(Id);
    addElementFlow(Id);
    Scanning.add(Code, Code.Functions[Id]);
    const IntervalFunction *Found = Shared.Judged.find(Id);
    if (!Found)
      continue;
    for (const Interval &Each : Found->Intervals) {
      for (uint32_t End : {Each.LowParameter, Each.HighParameter})
        if (End != None)
          Seeds.push_back(FirstNode[Id] + End);
      for (ir::Register End : Each.LoopVariables)
        Seeds.push_back(FirstNode[Id] + End);
      for (const auto &Term : Each.First.plus(Each.Last, 2).Terms)
        seedPlace(Id, Term.first.Where);
      for (const ir::Place &Container : Each.Containers)
        seedPlace(Id, Container);
    }
  }
  for (const ir::Place &Each : Tracked) {
    seedPlace(Followed.front(), Each);
    if (!Each.IsGlobal)
      Seeds.push_back(FirstNode[Followed.front()] + Each.Root);
  }
  propagate();
  seedScans(Followed);
  findWantedRecords();
}

/// A zero stops a text, so only the values of other integers are needed.
void Relevance::seedScans(llvm::ArrayRef<ir::FunctionId> Followed) {
  for (ir::TypeId Each : Scanning.Types)
    if (!elementsMatter(Each))
      OnlyScanned.insert(Each);
  for (ir::FunctionId Id : Followed)
    for (const ir::Instruction &Step : Code.Functions[Id].Body)
      if (Scanning.Reads.contains(&Step) && Scanning.Types.contains(Step.Type))
        Seeds.push_back(FirstNode[Id] + Step.Result);
  propagate();
}

bool Relevance::holdsWanted(ir::TypeId Id) const {
  const ir::Type &Type = Code.Types[Id];
  if (Type.isRecord())
    return Type.Kind == ir::TypeKind::View ||
           Type.Kind == ir::TypeKind::Callable || WantedRecords.contains(Id);
  if (Type.Kind == ir::TypeKind::Array && Type.Length >= 0)
    return holdsWanted(Type.Element);
  return Type.isSequence();
}

bool Relevance::isWanted(ir::TypeId Record, uint32_t Field) const {
  ir::TypeId Held = Code.Types[Record].Fields[Field].Type;
  const ir::Type &Type = Code.Types[Held];
  if (Type.isInteger())
    return fieldMatters(Record, Field);
  if (!NamedFields.contains({Record, Field}))
    return false;
  return Type.isPointer()
             ? fieldMatters(Record, Field) || holdsWanted(Type.Element) ||
                   Type.Kind == ir::TypeKind::Reference
             : Type.Kind == ir::TypeKind::Code || holdsWanted(Held);
}

void Relevance::findWantedRecords() {
  for (bool HasGrown = true; HasGrown;) {
    HasGrown = false;
    for (auto [Record, Field] : NamedFields)
      if (!WantedRecords.contains(Record) &&
          Field < Code.Types[Record].Fields.size() && isWanted(Record, Field))
        HasGrown = WantedRecords.insert(Record).second;
  }
}

/// Pointers flow back from where they are used as positions to the fields that
/// they were loaded from.
void Relevance::addPointerFlow(ir::FunctionId Id) {
  const ir::Function &Owner = Code.Functions[Id];
  uint32_t First = FirstNode[Id];
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto IsPointer = [&](ir::Register Reg) {
    return Reg != None && Code.Types[Owner.Registers[Reg].Type].isPointer();
  };
  auto Source = [&](uint32_t Node, ir::Register From) {
    if (Node != None && IsPointer(From))
      Nodes[Node].Sources.push_back(First + From);
  };
  for (const ir::Instruction &Each : Owner.Body) {
    if (Each.Args.empty())
      continue;
    ir::Register Pointer = Each.Args[0].Reg;
    uint32_t Result = Each.Result == None ? None : First + Each.Result;
    bool IsInMemory = (Each.Code == Op::Load || Each.Code == Op::Store) &&
                      Code.Types[Each.Type].isPointer() && Pointer != None;
    uint32_t Cell =
        IsInMemory ? nodeBehind(Definitions[Pointer], Each.Type) : None;
    bool IsPlain = Each.Code == Op::Access &&
                   Code.Accesses[Each.access()].Kind == ir::AccessKind::Arrow;
    if (Each.Code == Op::Load && Cell != None && Result != None)
      Nodes[Result].Sources.push_back(Cell);
    if (Each.Code == Op::Store)
      Source(Cell, Each.Args[1].Reg);
    else if (Each.Code == Op::Load || Each.Code == Op::Move ||
             Each.Code == Op::Reinterpret || IsPlain)
      Source(Result, Pointer);
    else if (!llvm::is_contained({Op::Field, Op::Unseen, Op::Release, Op::Call,
                                  Op::CallIndirect},
                                 Each.Code) &&
             (!Each.isComparison() ||
              llvm::none_of(Each.Args, [&](const ir::Operand &Arg) {
                return !Arg.isConstant() && Definitions[Arg.Reg] &&
                       Definitions[Arg.Reg]->Code == Op::Null;
              })))
      for (const ir::Operand &Arg : Each.Args)
        if (IsPointer(Arg.Reg))
          Seeds.push_back(First + Arg.Reg);
  }
}

std::vector<uint32_t> Relevance::fixedElementsOf(ir::TypeId Held) const {
  // Further bytes are most often the parts of one number.
  uint32_t Count = Code.Types[Held].isByte() ? 1 : budget::MostFixedElements;
  std::vector<uint32_t> Indexes;
  for (uint32_t Index = 0; Index < Count; ++Index)
    if (nodeMatters(Held, FixedElement + Index))
      Indexes.push_back(Index);
  return Indexes;
}

// With a type, each of these names a node for the values that are stored in
// some elements.
constexpr uint32_t ElementBehindField = 1U << 29;
constexpr uint32_t OtherElement = None - 5;

/// Values flow back from where an element is read to where one is written. They
/// do not flow forward, or all data would matter once an index is stored.
void Relevance::addElementFlow(ir::FunctionId Id) {
  const ir::Function &Owner = Code.Functions[Id];
  uint32_t First = FirstNode[Id];
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto Source = [&](const ir::Instruction *Step) {
    return Step->Args[0].isConstant() ? nullptr
                                      : Definitions[Step->Args[0].Reg];
  };
  auto HolderOf = [&](const ir::Instruction *Step) {
    for (int Left = 6; Step && Step->Code != Op::Field; --Left)
      Step = Left > 0 && llvm::is_contained({Op::Access, Op::Offset,
                                             Op::Elements, Op::Load, Op::Move},
                                            Step->Code)
                 ? Source(Step)
                 : nullptr;
    return Step;
  };
  auto IsIndexed = [&](const ir::Instruction *Step) {
    for (int Left = 4; Step && Left > 0; Step = Source(Step), --Left) {
      if (Step->Code != Op::Access && Step->Code != Op::Move)
        return Step->Code == Op::Offset;
      if (Step->Code == Op::Access && !Step->Args[1].isConstant())
        return true;
    }
    return false;
  };
  for (const ir::Instruction &Each : Owner.Body) {
    if (Each.Code != Op::Load && Each.Code != Op::Store &&
        Each.Code != Op::Splice && Each.Code != Op::Resize &&
        Each.Code != Op::Algorithm)
      continue;
    if (Each.Code != Op::Load && Each.Code != Op::Store) {
      // The library gets the new value in a temporary.
      ir::TypeId Held = Each.Code == Op::Algorithm
                            ? Each.Type
                            : Code.Types[Each.Type].Element;
      if (Code.Types[Held].isInteger()) {
        uint32_t Temporary = nodeBehind(nullptr, Held);
        uint32_t Elements = memoryNode(Held, AnyElement);
        Nodes[Elements].Sources.push_back(Temporary);
      }
      continue;
    }
    const ir::Instruction *Address = Source(&Each);
    ir::Register Moved = Each.Code == Op::Load ? Each.Result : Each.Args[1].Reg;
    if (!Address || Moved == None || !Code.Types[Each.Type].isScalar())
      continue;
    llvm::SmallVector<uint32_t, 2> Cells;
    bool IsElement = llvm::is_contained({Op::Access, Op::Offset, Op::Elements},
                                        Address->Code);
    // The array behind a field is told apart from the others of its type.
    const ir::Instruction *Holder = IsElement ? HolderOf(Address) : nullptr;
    if (Holder)
      Cells.push_back(
          memoryNode(Holder->Type, ElementBehindField + Holder->field()));
    if (IsElement && Each.Code == Op::Load)
      Cells.push_back(memoryNode(Each.Type, AnyElement));
    if (IsElement && !Holder)
      Cells.push_back(memoryNode(Each.Type, OtherElement));
    else if (Address->Code == Op::Field && IsIndexed(Source(Address)))
      Cells.push_back(
          memoryNode(Address->Type, FieldOfElement + Address->field()));
    if (Address->Code == Op::Access && Each.Code == Op::Load &&
        Address->Args[1].isConstant() && Address->Args[1].Constant >= 0 &&
        Address->Args[1].Constant < budget::MostFixedElements)
      Cells.push_back(memoryNode(
          Each.Type,
          FixedElement + static_cast<uint32_t>(Address->Args[1].Constant)));
    for (uint32_t Cell : Cells)
      if (Each.Code == Op::Load)
        Nodes[First + Moved].Sources.push_back(Cell);
      else
        Nodes[Cell].Sources.push_back(First + Moved);
  }
}

void Relevance::seedPlace(ir::FunctionId Owner, const ir::Place &Where) {
  ir::Place Around{Where.IsGlobal, Where.Root};
  const ir::TypeId Held = ir::typeAt(Code, Owner, Where);
  ir::Instruction Global{.Code = Op::GlobalAddress, .Target = Where.Root};
  uint32_t Node = nodeBehind(
      Where.IsGlobal && Where.Steps.empty() ? &Global : nullptr, Held);
  for (const ir::Step &Next : Where.Steps) {
    if (Next.Kind == ir::Step::Way::Field) {
      ir::Instruction Address{.Code = Op::Field,
                              .Type = ir::typeAt(Code, Owner, Around),
                              .Target = Next.Field};
      NamedFields.insert({Address.Type, Address.field()});
      if (!Around.Steps.empty() &&
          Around.Steps.back().Kind == ir::Step::Way::Row)
        Seeds.push_back(memoryNode(Address.Type, FieldOfElement + Next.Field));
      if (ir::TypeId Inner = ir::typeAt(Code, Owner, Around.then(Next));
          Code.Types[Inner].isScalar())
        Seeds.push_back(nodeBehind(&Address, Inner));
    }
    Around = Around.then(Next);
  }
  if (!Where.Steps.empty() && Code.Types[Held].isScalar()) {
    const ir::Step &Last = Where.Steps.back();
    if (Last.Kind != ir::Step::Way::Field)
      Seeds.insert(Seeds.end(), {memoryNode(Held, AnyElement),
                                 memoryNode(Held, OtherElement)});
    if (Last.Kind == ir::Step::Way::Pointee)
      Seeds.push_back(memoryNode(Held, FixedElement + Last.Field));
  }
  if (Code.Types[Held].isInteger() &&
      (Where.Steps.empty() ? Where.IsGlobal
                           : Where.Steps.back().Kind != ir::Step::Way::Field))
    Seeds.push_back(Node);
}

/// What the contract names matters. The result may come from any argument.
void Relevance::addSummarizedCall(uint32_t First, const ir::Instruction &Call,
                                  ir::FunctionId Id) {
  const ir::Function &Callee = Code.Functions[Id];
  auto Arguments =
      llvm::ArrayRef(Call.Args).take_back(Callee.Parameters.size());
  Shared.forEachPlaceInContract(Id, [&](const ir::Place &Where) {
    const ir::Type &Named = Code.Types[ir::typeAt(Code, Id, Where)];
    Scanning.HasText |=
        Named.isPointer() && Code.Types[Named.Element].isCharacter();
    seedPlace(Id, Where);
    if (!Where.IsGlobal && !Arguments[Where.Root].isConstant())
      Seeds.push_back(First + Arguments[Where.Root].Reg);
  });
  if (!Callee.isDefined())
    return;
  for (auto [Reg, Arg] : llvm::enumerate(Arguments)) {
    const ir::Type &Taken = Code.Types[Callee.Registers[Reg].Type];
    if (!Arg.isConstant() && Call.Result != None && Taken.isPointer())
      Nodes[First + Call.Result].Sources.push_back(First + Arg.Reg);
    if (Arg.isConstant() || !Taken.isInteger())
      continue;
    if (Call.Result != None && Code.Types[Call.Type].isInteger())
      Nodes[First + Call.Result].Sources.push_back(First + Arg.Reg);
    // So may a pointer that it gives, and what it stores.
    else if (Shared.weightOf(Id, analysis::Visibility::OwnFile) <=
             budget::HeaviestHelper)
      Seeds.push_back(First + Arg.Reg);
  }
}

uint32_t Relevance::memoryNode(uint32_t Owner, uint32_t Part) {
  auto [Found, IsNew] = MemoryNodes.try_emplace({Owner, Part}, Nodes.size());
  if (IsNew)
    Nodes.emplace_back();
  return Found->second;
}

/// One node for each field, and one for all other integers of a type. None for
/// an element.
uint32_t Relevance::nodeBehind(const ir::Instruction *Address,
                               ir::TypeId Held) {
  if (Address && Address->Code == Op::Access &&
      (!Address->Args[1].isConstant() || Address->Args[1].Constant != 0))
    return None;
  uint32_t Any = memoryNode(Held, None - 2);
  if (Address && Address->Code == Op::GlobalAddress &&
      !Shared.addressUse().isGlobalAddressTaken(Address->global()))
    return memoryNode(Address->global(), None - 3);
  if (!Address || Address->Code != Op::Field)
    return Any;
  size_t Known = MemoryNodes.size();
  uint32_t Field = memoryNode(Address->Type, Address->field());
  if (MemoryNodes.size() > Known && Shared.addressUse().isFieldAddressTaken(
                                        Address->Type, Address->field())) {
    // A reference may be bound to the field.
    Nodes[Any].Sources.push_back(Field);
    Nodes[Field].Sources.push_back(Any);
  }
  return Field;
}

void Relevance::connect(uint32_t From, uint32_t To) {
  if (From == None || To == None)
    return;
  Nodes[From].Sinks.push_back(To);
  Nodes[To].Sources.push_back(From);
}

void Relevance::addCall(uint32_t First, const ir::Instruction &Call) {
  for (ir::FunctionId Id : ir::targetsOf(Code, Call)) {
    const ir::Function &Callee = Code.Functions[Id];
    if (Call.Args.size() < Callee.Parameters.size())
      continue;
    if (!FirstNode.contains(Id)) {
      addSummarizedCall(First, Call, Id);
      continue;
    }
    auto Arguments =
        llvm::ArrayRef(Call.Args).take_back(Callee.Parameters.size());
    for (auto [Index, Arg] : llvm::enumerate(Arguments))
      if (!Arg.isConstant() &&
          Code.Types[Callee.Registers[Index].Type].isInteger())
        connect(First + Arg.Reg, FirstNode[Id] + Index);
      else if (!Arg.isConstant())
        Nodes[FirstNode[Id] + Index].Sources.push_back(First + Arg.Reg);
    if (Call.Result != None)
      connect(FirstNode[Id] + Callee.Registers.size(), First + Call.Result);
  }
}

/// If a branch on the comparison follows, and goes just past a jump back, the
/// rest of that loop.
static llvm::ArrayRef<ir::Instruction>
loopEndedBy(const ir::Function &Owner, const ir::Instruction &Test) {
  size_t At = &Test - Owner.Body.data() + 1;
  if (Owner.Body[At].Code != Op::Branch || Owner.Body[At].destination() <= At)
    return {};
  const ir::Instruction &Last = Owner.Body[Owner.Body[At].destination() - 1];
  if (Last.Code != Op::Jump || Last.destination() >= At)
    return {};
  return {&Test, &Last};
}

/// Whether the loop moves a pointer or an index other than its counter, which
/// then says how far that goes.
static bool movesAnother(const ir::Program &Code,
                         llvm::ArrayRef<ir::Instruction> Loop) {
  auto IsOther = [&](ir::Register Reg) {
    return Reg != None &&
           std::ranges::count(Loop.front().Args, Reg, &ir::Operand::Reg) == 0;
  };
  return llvm::any_of(Loop,
                      [&](const ir::Instruction &Step) {
                        return Step.Code == Op::Access &&
                               Code.Accesses[Step.access()].Kind !=
                                   ir::AccessKind::Arrow;
                      }) &&
         llvm::any_of(llvm::zip(Loop, Loop.drop_front()), [&](auto Pair) {
           auto &[Step, Next] = Pair;
           return (Step.Code == Op::Offset ||
                   (Step.isArithmetic() && Step.Args[1].isConstant())) &&
                  (Step.Result == Step.Args[0].Reg ||
                   (Next.Code == Op::Move && Next.Args[0].Reg == Step.Result &&
                    (Step.Code == Op::Offset ||
                     Next.Result == Step.Args[0].Reg))) &&
                  IsOther(Step.Args[0].Reg);
         });
}

void Relevance::addFunction(ir::FunctionId Id, Goal Wanted,
                            bool FollowsAllIndexes) {
  const ir::Function &Owner = Code.Functions[Id];
  uint32_t First = FirstNode[Id];
  auto NodeOf = [&](ir::Register Reg) {
    bool IsInteger =
        Reg != None && Code.Types[Owner.Registers[Reg].Type].isInteger();
    return IsInteger ? First + Reg : None;
  };
  auto Seed = [&](ir::Register Reg) {
    if (NodeOf(Reg) != None)
      Seeds.push_back(NodeOf(Reg));
  };
  // A counter that no index uses may still decide how often a vector grows.
  bool Grows = llvm::any_of(Owner.Body, [](const ir::Instruction &Each) {
    return Each.Code == Op::Splice;
  });
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto Behind = [&](const ir::Instruction &Each) {
    if (!Code.Types[Each.Type].isInteger() || Each.Args[0].isConstant())
      return None;
    return nodeBehind(Definitions[Each.Args[0].Reg], Each.Type);
  };

  for (const ir::Instruction &Each : Owner.Body) {
    if (Each.Code == Op::Field)
      NamedFields.insert({Each.Type, Each.field()});
    if (Wanted == Goal::Results && !Each.Args.empty() &&
        (Each.Code == Op::Return || Each.Code == Op::Store)) {
      Seed(Each.Args.back().Reg);
      if (Each.Code == Op::Store && Behind(Each) != None)
        Seeds.push_back(Behind(Each));
    }
    if (Each.Code == Op::Access && !FollowsAllIndexes &&
        !Shared.Judged.IsJudged[Id] &&
        Code.Accesses[Each.access()].Kind != ir::AccessKind::Checked &&
        !Shared.isHandedOn(Id, Each.Result))
      continue;
    if (Each.isComparison() || Each.Code == Op::Branch) {
      // The termination of an interval function rests on each loop's counter.
      if (auto Loop = Each.isComparison() && Shared.Judged.IsJudged[Id]
                          ? loopEndedBy(Owner, Each)
                          : llvm::ArrayRef<ir::Instruction>();
          !Loop.empty() && (Shared.Judged.find(Id) || movesAnother(Code, Loop)))
        for (const ir::Operand &Arg : Each.Args)
          if (!Arg.isConstant() && !Definitions[Arg.Reg])
            Seed(Arg.Reg);
      uint32_t Left = NodeOf(Each.Args.front().Reg);
      uint32_t Right = NodeOf(Each.Args.back().Reg);
      for (auto [One, Other] : {std::pair(Left, Right), {Right, Left}})
        if (One != None) {
          Nodes[One].ComparedWith.push_back(Other == None ? One : Other);
          if (Grows && Other == None)
            Seeds.push_back(One);
        }
    } else if (Each.isArithmetic() || Each.Code == Op::Move ||
               Each.Code == Op::Convert) {
      for (const ir::Operand &Arg : Each.Args)
        connect(NodeOf(Arg.Reg), NodeOf(Each.Result));
    } else if (Each.isCall()) {
      addCall(First, Each);
    } else if (Each.Code == Op::Load) {
      connect(Behind(Each), NodeOf(Each.Result));
    } else if (Each.Code == Op::Store) {
      connect(NodeOf(Each.Args[1].Reg), Behind(Each));
    } else if (Each.Code == Op::Return) {
      for (const ir::Operand &Arg : Each.Args)
        connect(NodeOf(Arg.Reg), First + Owner.Registers.size());
    } else if (Each.Code == Op::Size || Each.Code == Op::Distance ||
               Each.Code == Op::Algorithm) {
      Seed(Each.Result);
    } else if (Each.Code != Op::Unseen) {
      for (const ir::Operand &Arg : Each.Args)
        Seed(Arg.Reg);
    }
  }
}

void Relevance::propagate() {
  std::vector<uint32_t> Derived;
  while (!Seeds.empty() || !Derived.empty()) {
    bool IsSeed = !Seeds.empty();
    std::vector<uint32_t> &Work = IsSeed ? Seeds : Derived;
    uint32_t Id = Work.back();
    Work.pop_back();
    Node &Next = Nodes[Id];
    if (IsSeed && !std::exchange(Next.Matters, true))
      llvm::append_range(Seeds, Next.Sources);
    if (std::exchange(Next.IsDerived, true))
      continue;
    llvm::append_range(Derived, Next.Sinks);
    llvm::append_range(Seeds, Next.ComparedWith);
    if (!Next.ComparedWith.empty())
      Seeds.push_back(Id);
  }
}

} // namespace vintv::prove
