// A body as a graph of blocks, which a pass can rewire and put in a new order.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/ArrayRef.h"

#include <array>

namespace vintv::ir {

using BlockId = uint32_t;

struct Block {
  /// A final `Jump` is left out, and a `Branch` or a `Try` has no target.
  std::vector<Instruction> Steps;
  /// Where control goes on to, where a `Branch` or a `Try` leads, and the
  /// handlers of the `Try` that the block is in. Each may be None.
  std::array<BlockId, 3> Successors = {None, None, None};
  /// Where it started in the body.
  uint32_t Position = 0;
  /// Of its last instruction.
  Span Where;
};

struct BlockGraph {
  /// Has only the blocks that can run. The first is empty, and nothing leads
  /// back to it.
  explicit BlockGraph(llvm::ArrayRef<Instruction> Body);

  /// Adds a block that runs the instructions and goes on to `Next`.
  BlockId addBefore(BlockId Next, std::vector<Instruction> Steps = {});
  /// The strongly connected components of the subgraph. Each comes before those
  /// that it leads to, and otherwise in the order of the body.
  std::vector<std::vector<BlockId>>
  components(llvm::ArrayRef<BlockId> Region) const;
  /// \pre The order has each block once.
  std::vector<Instruction> linearize(llvm::ArrayRef<BlockId> Order) const;

  std::vector<Block> Blocks;
};

} // namespace vintv::ir
