// Reads the operands of the top frame's instructions, and writes their results.
#pragma once

#include "prove/domain/Heap.h"
#include "prove/transfer/CallStack.h"

namespace vintv::prove {

class Operands {
public:
  Operands(AnalysisContext &Run, const CallStack &Stack)
      : Run(Run), Stack(Stack), Code(Run.Code), Places(Run.Places) {}

  const ir::Type &typeOf(const ir::Operand &Arg) const;
  /// Whether the register is an integer that the slice follows.
  bool matters(ir::Register Reg) const {
    return Run.matters(Stack.top().Id, Reg);
  }
  bool diesHere(const ir::Instruction &Step, const ir::Operand &Arg) const;
  Value valueOf(const State &Path, const ir::Operand &Arg) const;
  /// Gives an unknown integer a symbol, so that later reads agree.
  Linear numberOf(State &Path, const ir::Operand &Arg);
  /// Gives an unknown pointer, or one to another type, an object of the type.
  Value pointerOf(State &Path, const ir::Instruction &Step, size_t Position,
                  ir::TypeId Pointee);
  /// The same, but a pointer in bytes stays one.
  Value addressOf(State &Path, const ir::Instruction &Step, size_t Position,
                  ir::TypeId Pointee);
  LocationId objectOf(State &Path, const ir::Instruction &Step, size_t Position,
                      ir::TypeId Type);
  Value foreignObject(State &Path, const void *Site, const ir::Type &Pointer,
                      ir::TypeId Pointee, Reason Why);
  bool fits(LocationId Where, ir::TypeId Type) const {
    return Places.fits(Where, Type);
  }

  /// Writes the instruction's result, and adds the path to those that go on.
  void finish(State Path, const ir::Instruction &Step, Value Result,
              States &Out);

private:
  void setResult(State &Path, const ir::Instruction &Step, Value Result);

  AnalysisContext &Run;
  const CallStack &Stack;
  const ir::Program &Code;
  Locations &Places;
};

/// What each family of transfer functions works with.
class TransferFamily {
public:
  TransferFamily(AnalysisContext &Run, const CallStack &Stack)
      : Run(Run), Stack(Stack), Code(Run.Code), Places(Run.Places),
        Ops(Run, Stack) {}

protected:
  AnalysisContext &Run;
  const CallStack &Stack;
  const ir::Program &Code;
  Locations &Places;
  Operands Ops;
};

} // namespace vintv::prove
