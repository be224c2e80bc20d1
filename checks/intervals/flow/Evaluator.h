// What one instruction does to the values of a region's variables.
#pragma once

#include "intervals/flow/Region.h"

namespace vintv::intervals {

class Evaluator {
public:
  Evaluator(const Variables &Names, Region &Made) : Names(Names), Made(Made) {}

  Values valueOf(Variable Which) const;
  Values valueOf(const ir::Operand &Arg) const;
  /// Of a scalar in memory.
  /// \param Pointer Points to it, or to an object around it.
  Values read(const ir::Place &Where, const ir::Operand &Pointer);
  void assign(Variable Which, Values Held);
  /// The first operand less the second.
  Values differenceOf(const ir::Instruction &Step) const;

  /// Also records the uses and the puts. Jumps do nothing.
  void execute(uint32_t At);
  /// For a recursive call, whose results say nothing of its arguments.
  void executeBlindly(uint32_t At);

  /// On the current path.
  Changes State;
  /// The registers that only one instruction assigns need no path.
  Changes Defined;

private:
  Values compute(const ir::Instruction &Step);
  Values scale(const ir::Instruction &Step);
  Values argumentsOf(const ir::Instruction &Step) const;
  Affine opaque(const ir::Instruction &Step, AtomKind Kind);
  void write(const ir::Place &Where, const Values &Held);
  void copy(const ir::Place &To, const ir::Operand &From);
  void call(uint32_t At);

  const Variables &Names;
  Region &Made;
  std::vector<std::tuple<ir::Place, Values, Affine>> Elements;
};

} // namespace vintv::intervals
