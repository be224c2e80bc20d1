// Proofs take signed arithmetic to be exact. With `--overflow` that is shown
// too, for the arithmetic that leads to an index. Each such instruction gets a
// check before it, which the later stages treat as they do an access:
//
//   %1 = add<long> low, high
//   %2 = null
//   access<int> %2, %1 overflow 'low + high'
//   %3 = add<int> low, high
#pragma once

#include "analysis/IndexFlow.h"
#include "prove/Prove.h"

namespace vintv::prove {

class OverflowChecks {
public:
  /// Adds the checks. A function that gets one is judged from then on.
  OverflowChecks(ir::Program &Code, Scope &Judged);

  /// Makes no access better proved than the arithmetic that it rests on.
  void weaken(const ir::Program &Code, Proofs &Proved);

private:
  void addTo(ir::Program &Code, Scope &Judged, ir::FunctionId Id);

  analysis::IndexFlow Flow;
  /// By check, as in IndexFlow::bearingsOf.
  std::map<ir::AccessId, llvm::SmallVector<uint32_t, 2>> Bearings;
};

} // namespace vintv::prove
