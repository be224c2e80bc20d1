// The instructions that change memory.
#pragma once

#include "prove/transfer/Observer.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class WriteTransfer : TransferFamily {
public:
  WriteTransfer(AnalysisContext &Run, const CallStack &Stack,
                TransferObserver &Observer)
      : TransferFamily(Run, Stack), Observer(Observer) {}

  void write(State &Path, const ir::Instruction &Step);
  void copy(State &Path, const ir::Instruction &Step);
  void changeSize(State Path, const ir::Instruction &Step, States &Out);
  void algorithm(State Path, const ir::Instruction &Step, States &Out);

private:
  std::optional<Linear> zeroWrittenBy(State &Path, const ir::Instruction &Step,
                                      const Linear &To, const Linear &Count);
  void havocBytes(State &Path, const Value &Pointer, Reason Why);
  void changeElements(State Path, const ir::Instruction &Step, States &Out);
  void search(State Path, const ir::Instruction &Step, States &Out);

  TransferObserver &Observer;
};

} // namespace vintv::prove
