// What the visible callers pass for a pointer and an integer.
#pragma once

#include "intervals/counts/Findings.h"
#include "intervals/counts/Survey.h"

namespace vintv::intervals::counts {

struct Caller {
  ir::FunctionId Id = ir::None;
  const Call *Site = nullptr;
};

struct Passing {
  /// Some caller passes an array with more elements than the integer says.
  bool IsLonger = false;
  /// If every caller passes the exact length, the weakest grade among them.
  std::optional<CountGrade> Grade;
  /// Some caller's array may have spare room.
  bool HasCapacity = false;
  ir::Span Where;
};

/// By function, the calls from outside its own cycle.
std::vector<std::vector<Caller>> findCallers(const Survey &All);

/// \pre The counts of the callers' own parameters are known.
Passing weighCallers(const Survey &All, const Findings &Known,
                     llvm::ArrayRef<Caller> Callers, uint32_t Pointer,
                     uint32_t Counter);

} // namespace vintv::intervals::counts
