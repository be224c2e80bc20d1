// The blocks, loops and live registers of one function.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SparseBitVector.h"

namespace vintv::ir {

class Flow {
public:
  /// \pre The function is defined.
  explicit Flow(const Function &Code);

  bool startsBlock(uint32_t At) const { return BlockOf[At] != None; }
  /// The last instruction of the loop that starts here, or None.
  uint32_t loopEnd(uint32_t At) const {
    auto Found = LoopEnds.find(At);
    return Found == LoopEnds.end() ? None : Found->second;
  }
  /// \pre startsBlock(At)
  bool isLive(uint32_t At, Register Reg) const {
    assert(startsBlock(At));
    return LiveIn[BlockOf[At]].test(Reg);
  }
  /// The registers of an instruction that nothing reads after it.
  llvm::ArrayRef<Register> dyingAt(uint32_t At) const { return Dying[At]; }

private:
  std::vector<uint32_t> BlockOf;
  llvm::DenseMap<uint32_t, uint32_t> LoopEnds;
  std::vector<llvm::SparseBitVector<>> LiveIn;
  std::vector<llvm::SmallVector<Register, 2>> Dying;
};

/// For each register, the one instruction that assigns it, or null.
std::vector<const Instruction *> soleDefinitions(const Function &Code);

/// The registers that the instructions from First to Last assign, sorted.
std::vector<Register> assignedIn(const Function &Code, uint32_t First,
                                 uint32_t Last);

/// Gives a function a longer body, whose jumps and edit sites still name the
/// old instructions.
/// \param Moved For each old instruction, where its code now starts.
void replaceBody(Program &Code, Function &Owner, std::vector<Instruction> Body,
                 llvm::ArrayRef<uint32_t> Moved);

} // namespace vintv::ir
