#include "prove/symbolic/Relevance.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::None;
using ir::Op;

Relevance::Relevance(const ir::Program &Code, const Scope &Judged,
                     const std::vector<bool> &IsInvolved)
    : Code(Code), FirstNode(Code.Functions.size(), None) {
  for (ir::FunctionId Id = 0; Id < FirstNode.size(); ++Id)
    if (IsInvolved[Id]) {
      FirstNode[Id] = static_cast<uint32_t>(Nodes.size());
      Nodes.resize(Nodes.size() + Code.Functions[Id].Registers.size() + 1);
    }
  for (ir::FunctionId Id = 0; Id < FirstNode.size(); ++Id)
    if (IsInvolved[Id])
      addFunction(Id);
  for (const auto &[Id, Found] : Judged.Functions)
    for (const Interval &Each : Found.Intervals)
      for (uint32_t End : {Each.LowParameter, Each.HighParameter})
        if (End != None && IsInvolved[Id])
          Seeds.push_back(FirstNode[Id] + End);
  propagate();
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
  if (!Address || Address->Code != Op::Field)
    return Any;
  size_t Known = MemoryNodes.size();
  uint32_t Field = memoryNode(Address->Type, Address->Target);
  if (MemoryNodes.size() > Known) {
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
    if (FirstNode[Id] == None || Call.Args.size() < Callee.Parameters.size())
      continue;
    auto Arguments =
        llvm::ArrayRef(Call.Args).take_back(Callee.Parameters.size());
    for (auto [Index, Arg] : llvm::enumerate(Arguments))
      if (!Arg.isConstant() &&
          Code.Types[Callee.Registers[Index].Type].isInteger())
        connect(First + Arg.Reg, FirstNode[Id] + Index);
    if (Call.Result != None)
      connect(FirstNode[Id] + Callee.Registers.size(), First + Call.Result);
  }
}

void Relevance::addFunction(ir::FunctionId Id) {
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
    if (Each.isComparison() || Each.Code == Op::Branch) {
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

} // namespace vintv
