// Arithmetic on integers. Division by a constant and wrap-around split a path
// into linear cases, in which they are exact. Other results get a new symbol,
// with a few bounds.
#pragma once

#include "prove/transfer/Comparisons.h"

namespace vintv::prove {

class ArithmeticTransfer : TransferFamily {
public:
  ArithmeticTransfer(AnalysisContext &Run, const CallStack &Stack,
                     ComparisonTransfer &Comparisons)
      : TransferFamily(Run, Stack), Comparisons(Comparisons) {}

  void arithmetic(State Path, const ir::Instruction &Step, States &Out);
  void convert(State Path, const ir::Instruction &Step, States &Out);

private:
  void wrap(State Path, const ir::Instruction &Step, const Linear &Exact,
            States &Out);
  void divide(State Path, const ir::Instruction &Step, const Linear &Dividend,
              int64_t Divisor, States &Out);
  bool byConstant(State &Path, const ir::Instruction &Step, const Linear &Left,
                  Int Right, States &Out);

  // Nonlinear.cpp
  void nonlinear(State Path, const ir::Instruction &Step, const Linear &Left,
                 const Linear &Right, States &Out);
  void multiply(State Path, const ir::Instruction &Step, const Linear &Left,
                const Linear &Right, States &Out);
  bool multiplyOut(State &Path, const ir::Instruction &Step, const Linear &Left,
                   const Linear &Right, States &Out);
  void remainder(State Path, const ir::Instruction &Step, const Linear &Left,
                 const Linear &Right, States &Out);

  Linear resultOf(const ir::Instruction &Step, const Linear &Left,
                  const Linear &Right);

  ComparisonTransfer &Comparisons;
  /// The symbols of the products that could not be multiplied out.
  std::map<std::pair<Linear, Linear>, Symbol> Results;
  /// Those of the other operations, so that equal operands give equal results.
  std::map<std::tuple<ir::Op, ir::TypeId, Linear, Linear>, Symbol> Outcomes;
};

} // namespace vintv::prove
