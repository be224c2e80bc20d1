// The facts of all functions. Callees come first, and a caller takes over their
// touches: `find(a, key, 0, count)` touches `a` from 0 to `count`.
#pragma once

#include "intervals/Scope.h"
#include "intervals/counts/Uses.h"

namespace vintv::intervals::counts {

struct Survey {
  Survey(const ir::Program &Code, const Scope &Judged);

  ir::Span placeOf(ir::FunctionId Owner, uint32_t At) const {
    return Code.Functions[Owner].Body[At].Where;
  }

  const ir::Program &Code;
  const Scope &Judged;
  /// By function.
  std::vector<FunctionFacts> Facts;
  /// By function and pointer parameter, against the integer parameters.
  std::vector<std::map<uint32_t, std::vector<Use>>> ParameterUses;
};

/// A flag, a character or an enumerator counts nothing.
bool mayCount(const ir::Program &Code, ir::TypeId Type,
              const ir::Enumerators &Named);

} // namespace vintv::intervals::counts
