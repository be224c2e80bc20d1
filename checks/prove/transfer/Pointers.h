// Making, moving and following pointers.
#pragma once

#include "prove/transfer/Observer.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class PointerTransfer : TransferFamily {
public:
  PointerTransfer(AnalysisContext &Run, const CallStack &Stack,
                  TransferObserver &Observer)
      : TransferFamily(Run, Stack), Observer(Observer) {}

  /// For the instructions that only compute an address, a distance or a size.
  Value pointerStep(State &Path, const ir::Instruction &Step);
  void access(State Path, const ir::Instruction &Step, States &Out);
  void allocate(State Path, const ir::Instruction &Step, States &Out);
  void takeRequestedBlock(State Path, const ir::Instruction &Step, States &Out);
  void release(State &Path, const ir::Instruction &Step);

private:
  Value offset(State &Path, const ir::Instruction &Step);
  Value distance(State &Path, const ir::Instruction &Step);
  Value cast(State &Path, const ir::Instruction &Step);

  TransferObserver &Observer;
};

} // namespace vintv::prove
