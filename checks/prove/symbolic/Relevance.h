// Which integers are worth following. The others are unknown to the prover, so
// a wrong answer here can lose a proof but never make one.
#pragma once

#include "shape/Scope.h"

#include "llvm/ADT/DenseMap.h"

namespace vintv {

/// An integer is relevant if it flows into an index or a size, or into a
/// comparison that something relevant flows into.
class Relevance {
public:
  Relevance(const ir::Program &Code, const Scope &Judged,
            const std::vector<bool> &IsInvolved);

  bool matters(ir::FunctionId Owner, ir::Register Reg) const {
    return FirstNode[Owner] == ir::None ||
           Nodes[FirstNode[Owner] + Reg].Matters;
  }
  bool resultMatters(ir::FunctionId Owner) const {
    return matters(Owner, Code.Functions[Owner].Registers.size());
  }
  bool fieldMatters(ir::TypeId Record, uint32_t Field) const {
    auto Found = MemoryNodes.find({Record, Field});
    return Found != MemoryNodes.end() && Nodes[Found->second].Matters;
  }

private:
  struct Node {
    llvm::SmallVector<uint32_t, 2> Sources;
    llvm::SmallVector<uint32_t, 2> Sinks;
    llvm::SmallVector<uint32_t, 1> ComparedWith;
    bool Matters = false;
    bool IsDerived = false;
  };

  uint32_t memoryNode(uint32_t Owner, uint32_t Part);
  uint32_t nodeBehind(const ir::Instruction *Address, ir::TypeId Held);
  void connect(uint32_t From, uint32_t To);
  void addCall(uint32_t First, const ir::Instruction &Call);
  void addFunction(ir::FunctionId Id);
  void propagate();

  const ir::Program &Code;
  /// By function: its registers, then its result.
  std::vector<uint32_t> FirstNode;
  std::vector<Node> Nodes;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> MemoryNodes;
  std::vector<uint32_t> Seeds;
};

} // namespace vintv
