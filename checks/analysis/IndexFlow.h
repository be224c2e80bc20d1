// Which values lead to an index, or to the size of what is indexed: through
// arithmetic, calls and memory. It ignores the order of the code.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace vintv::analysis {

class IndexFlow {
public:
  /// \param IsJudged By function, whether its accesses count.
  IndexFlow(const ir::Program &Code, const std::vector<bool> &IsJudged);

  /// The values by which the arithmetic bears on indexes. That is its result
  /// or, for a sum that is only tested as `offset + length > size` is, all that
  /// the test may vouch for. Empty if it bears on none.
  llvm::SmallVector<uint32_t, 2> bearingsOf(ir::FunctionId Owner,
                                            const ir::Instruction &Step) const;
  /// Visits the accesses that the values lead to. No call visits what an
  /// earlier one has.
  void spread(llvm::ArrayRef<uint32_t> Values,
              llvm::function_ref<void(ir::AccessId)> Visit);

private:
  struct Node {
    llvm::SmallVector<uint32_t, 2> Sources;
    llvm::SmallVector<uint32_t, 2> Sinks;
    llvm::SmallVector<ir::AccessId, 1> Accesses;
    llvm::SmallVector<uint32_t, 1> ComparedWith;
    bool LeadsToIndex = false;
    /// It is computed from such a value, or from a limit that one is held to.
    bool IsRelated = false;
    bool IsTested = false;
    bool IsSpread = false;
  };

  uint32_t nodeOf(ir::FunctionId Owner, ir::Register Reg) const {
    return Reg == ir::None ? ir::None : FirstNode[Owner] + Reg;
  }
  uint32_t resultOf(ir::FunctionId Owner) const {
    return FirstNode[Owner + 1] - 1;
  }
  /// Marks the nodes, and all that the edges lead to from there.
  void mark(std::vector<uint32_t> Work, bool Node::*Flag,
            llvm::SmallVector<uint32_t, 2> Node::*Edges);
  uint32_t cell(uint32_t Subject, uint32_t Sort);
  uint32_t cellBehind(const ir::Instruction *Address, ir::TypeId Held,
                      bool IsStored = false);
  /// Lets loads and stores through any pointer to that type reach the cell.
  void expose(uint32_t Cell, ir::TypeId Held);
  void connect(uint32_t From, uint32_t To);
  void addFunction(const ir::Program &Code, ir::FunctionId Id, bool IsJudged);

  std::vector<uint32_t> FirstNode;
  std::vector<Node> Nodes;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Cells;
};

} // namespace vintv::analysis
