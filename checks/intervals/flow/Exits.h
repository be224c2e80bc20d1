// Which way a branch must go for a loop, or a recursion, to go on.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace vintv::intervals {

/// Whether one side of the branch leads straight to a halt.
bool isAssertion(const ir::Function &Owner, uint32_t Branch);

class Exits {
public:
  /// \param Repeats Whether an instruction from First to Last starts another
  /// round.
  Exits(const ir::Function &Owner, uint32_t First, uint32_t Last,
        llvm::function_ref<bool(const ir::Instruction &)> Repeats);

  /// What the branch's condition must be for another round, if only one will
  /// do.
  std::optional<bool> goesOnIf(uint32_t Branch) const;

private:
  bool mayRepeatFrom(uint32_t At) const {
    return At >= First && At - First < MayRepeat.size() &&
           MayRepeat[At - First];
  }

  const ir::Function &Owner;
  uint32_t First;
  std::vector<bool> MayRepeat;
};

} // namespace vintv::intervals
