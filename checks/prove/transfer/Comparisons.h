// Comparisons split the path, so that their result is 0 or 1 on each side.
#pragma once

#include "prove/transfer/Observer.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class ComparisonTransfer : TransferFamily {
public:
  ComparisonTransfer(AnalysisContext &Run, const CallStack &Stack,
                     TransferObserver &Observer)
      : TransferFamily(Run, Stack), Observer(Observer) {}

  void compare(State Path, const ir::Instruction &Step, States &Out);
  /// Splits the path on `Difference Relation 0`.
  void decide(State Path, ir::Op Relation, const Linear &Difference,
              llvm::function_ref<void(State, bool)> Continue);

private:
  void comparePointers(State Path, const ir::Instruction &Step, States &Out);

  TransferObserver &Observer;
};

} // namespace vintv::prove
