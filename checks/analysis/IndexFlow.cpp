#include "analysis/IndexFlow.h"

#include "ir/CallGraph.h"
#include "ir/Flow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::None;
using ir::Op;

IndexFlow::IndexFlow(const ir::Program &Code, const std::vector<bool> &IsJudged)
    : FirstNode{0} {
  for (const ir::Function &Each : Code.Functions)
    FirstNode.push_back(FirstNode.back() + Each.Registers.size() + 1);
  Nodes.resize(FirstNode.back());
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    addFunction(Code, Id, IsJudged[Id]);
  std::vector<uint32_t> Work;
  for (auto [Id, Each] : llvm::enumerate(Nodes))
    if (!Each.Accesses.empty())
      Work.push_back(Id);
  mark(std::exchange(Work, {}), &Node::LeadsToIndex, &Node::Sources);
  for (auto [Id, Each] : llvm::enumerate(Nodes))
    if (Each.LeadsToIndex) {
      Work.push_back(Id);
      llvm::append_range(Work, Each.ComparedWith);
    }
  mark(std::move(Work), &Node::IsRelated, &Node::Sinks);
}

void IndexFlow::mark(std::vector<uint32_t> Work, bool Node::*Flag,
                     llvm::SmallVector<uint32_t, 2> Node::*Edges) {
  while (!Work.empty()) {
    Node &Next = Nodes[Work.back()];
    Work.pop_back();
    if (!std::exchange(Next.*Flag, true))
      llvm::append_range(Work, Next.*Edges);
  }
}

/// The sorts of cells. That of a field is its number.
enum : uint32_t {
  OfGlobal = None - 2,
  OfElements = None - 3,
  OfSize = None - 4,
  /// What is stored through a pointer that may be to any exposed cell, and what
  /// is loaded through one.
  OfAnyStore = None - 5,
  OfAnyLoad = None - 6,
};

uint32_t IndexFlow::cell(uint32_t Subject, uint32_t Sort) {
  auto [Found, IsNew] = Cells.try_emplace({Subject, Sort}, Nodes.size());
  if (IsNew)
    Nodes.emplace_back();
  return Found->second;
}

void IndexFlow::expose(uint32_t Cell, ir::TypeId Held) {
  connect(cell(Held, OfAnyStore), Cell);
  connect(Cell, cell(Held, OfAnyLoad));
}

/// One for each field and each global, and one for all elements of a type.
uint32_t IndexFlow::cellBehind(const ir::Instruction *Address, ir::TypeId Held,
                               bool IsStored) {
  if (Address && Address->Code == Op::Field)
    return cell(Address->Type, Address->field());
  if (Address && Address->Code == Op::GlobalAddress)
    return cell(Address->global(), OfGlobal);
  if (!Cells.contains({Held, OfElements}))
    expose(cell(Held, OfElements), Held);
  if (Address && Address->Code == Op::Access &&
      (!Address->Args[1].isConstant() || Address->Args[1].Constant != 0))
    return cell(Held, OfElements);
  return cell(Held, IsStored ? OfAnyStore : OfAnyLoad);
}

void IndexFlow::connect(uint32_t From, uint32_t To) {
  if (From == None || To == None)
    return;
  Nodes[From].Sinks.push_back(To);
  Nodes[To].Sources.push_back(From);
}

void IndexFlow::addFunction(const ir::Program &Code, ir::FunctionId Id,
                            bool IsJudged) {
  const ir::Function &Owner = Code.Functions[Id];
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  // Backward, so that a test is known before what feeds it.
  for (const ir::Instruction &Step : llvm::reverse(Owner.Body)) {
    uint32_t Result = nodeOf(Id, Step.Result);
    bool Copies = Step.Code == Op::Move || Step.Code == Op::Convert;
    for (const ir::Operand &Arg : Step.Args) {
      uint32_t From = nodeOf(Id, Arg.Reg);
      if (From == None)
        continue;
      if (Step.isArithmetic() || Copies ||
          llvm::is_contained(
              {Op::Offset, Op::Allocate, Op::Requested, Op::Reinterpret},
              Step.Code))
        connect(From, Result);
      if (const ir::Instruction *Made = Definitions[Arg.Reg];
          Made &&
          (Made->Code == Op::Field || Made->Code == Op::GlobalAddress) &&
          (&Arg != &Step.Args[0] ||
           (Step.Code != Op::Load && Step.Code != Op::Store))) {
        ir::TypeId Held = Code.Types[Owner.Registers[Arg.Reg].Type].Element;
        expose(cellBehind(Made, Held), Held);
      }
      if (Step.Code == Op::Resize && &Arg == &Step.Args[1])
        connect(From, cell(Step.Type, OfSize));
      if (Step.isComparison())
        for (const ir::Operand &Other : Step.Args)
          if (!Other.isConstant())
            Nodes[From].ComparedWith.push_back(nodeOf(Id, Other.Reg));
      if (Step.Code == Op::Return)
        connect(From, resultOf(Id));
      if (Step.Code == Op::Access && IsJudged)
        Nodes[From].Accesses.push_back(Step.access());
      Nodes[From].IsTested |=
          Step.isComparison() || ((Copies || Step.isArithmetic()) &&
                                  Result != None && Nodes[Result].IsTested);
    }
    if (Step.Code == Op::Elements)
      connect(cell(Step.Type, OfSize), Result);
    if ((Step.Code == Op::Load || Step.Code == Op::Store) &&
        (Code.Types[Step.Type].isInteger() ||
         Code.Types[Step.Type].isPointer()) &&
        !Step.Args[0].isConstant()) {
      uint32_t Cell = cellBehind(Definitions[Step.Args[0].Reg], Step.Type,
                                 Step.Code == Op::Store);
      if (Step.Code == Op::Store)
        connect(nodeOf(Id, Step.Args[1].Reg), Cell);
      connect(Cell, Result);
    }
    for (ir::FunctionId Callee : ir::targetsOf(Code, Step)) {
      for (auto [Reg, Arg] :
           llvm::enumerate(ir::argumentsFor(Code.Functions[Callee], Step)))
        connect(nodeOf(Id, Arg.Reg), nodeOf(Callee, Reg));
      connect(resultOf(Callee), Result);
    }
  }
}

llvm::SmallVector<uint32_t, 2>
IndexFlow::bearingsOf(ir::FunctionId Owner, const ir::Instruction &Step) const {
  uint32_t Result = nodeOf(Owner, Step.Result);
  if (Result == None)
    return {};
  if (Nodes[Result].LeadsToIndex)
    return {Result};
  llvm::SmallVector<uint32_t, 2> Vouched;
  if (!Nodes[Result].IsTested || !Nodes[Result].IsRelated)
    return Vouched;
  for (uint32_t Id = FirstNode[Owner]; Id < FirstNode[Owner + 1]; ++Id)
    if (!Nodes[Id].Accesses.empty())
      Vouched.push_back(Id);
  // A helper's test vouches for what its callers have passed.
  llvm::SmallDenseSet<uint32_t> Seen;
  for (std::vector<uint32_t> Work{Result}; !Work.empty();) {
    uint32_t Id = Work.back();
    Work.pop_back();
    if (!Nodes[Id].IsRelated || !Seen.insert(Id).second)
      continue;
    if (Nodes[Id].LeadsToIndex)
      Vouched.push_back(Id);
    else
      llvm::append_range(Work, Nodes[Id].Sources);
  }
  return Vouched;
}

void IndexFlow::spread(llvm::ArrayRef<uint32_t> Values,
                       llvm::function_ref<void(ir::AccessId)> Visit) {
  for (std::vector<uint32_t> Work = Values; !Work.empty();) {
    Node &Next = Nodes[Work.back()];
    Work.pop_back();
    if (std::exchange(Next.IsSpread, true))
      continue;
    llvm::for_each(Next.Accesses, Visit);
    llvm::append_range(Work, Next.Sinks);
  }
}

} // namespace vintv::analysis
