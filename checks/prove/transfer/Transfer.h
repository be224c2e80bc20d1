// The transfer functions: what one instruction does to one abstract state. With
// `low` and `high` holding the symbols l and h, and nothing known of them,
//
//   mid = (low + high) / 2
//
// gives two states, since division rounds toward zero. In one, `mid` is a new
// symbol m with `0 <= l + h - 2m <= 1`; in the other, `l + h` is negative.
// Calls and jumps are left to the fixpoint.
#pragma once

#include "prove/transfer/Arithmetic.h"
#include "prove/transfer/Elements.h"
#include "prove/transfer/Pointers.h"
#include "prove/transfer/Writes.h"

namespace vintv::prove {

class Transfer : TransferFamily {
public:
  Transfer(AnalysisContext &Run, const CallStack &Stack,
           TransferObserver &Observer)
      : TransferFamily(Run, Stack), Comparisons(Run, Stack, Observer),
        Arithmetic(Run, Stack, Comparisons), Pointers(Run, Stack, Observer),
        Elements(Run, Stack), Writes(Run, Stack, Observer) {}

  /// Adds the states after an instruction of the top frame.
  /// \pre It is no call, and does not end a block.
  void execute(State Path, const ir::Instruction &Step, States &Out);
  /// Splits the path on the condition of a branch.
  void branch(State Path, const ir::Instruction &Step,
              llvm::function_ref<void(State, bool)> Continue);

private:
  ComparisonTransfer Comparisons;
  ArithmeticTransfer Arithmetic;
  PointerTransfer Pointers;
  ElementTransfer Elements;
  WriteTransfer Writes;
};

} // namespace vintv::prove
