// Each touch of an array, held against the integers that its index rests on.
#pragma once

#include "intervals/counts/Bounds.h"

namespace vintv::intervals::counts {

struct Against {
  uint32_t Counter = ir::None;
  Bound High;
  /// The index is the counter itself, or that and a constant.
  bool IsExact = false;
  // These are for fields and globals.
  /// The function changes the counter, so `High` may be from its old value.
  bool IsUpdated = false;
  /// As in `p[n++] = x`.
  bool IsAppend = false;
  /// A write that the counter does not come to cover, as in `p[n] = 0`.
  bool IsUncounted = false;
  /// As in `assert(i < n); return p[i];`.
  bool IsAsserted = false;
};

struct Use {
  ir::FunctionId Owner = ir::None;
  const Touch *Made = nullptr;
  /// The last index, as each of Touch::Ends has it.
  llvm::SmallVector<Linear, 1> Lasts;
  /// With no counter in mind.
  Bound Alone;
  std::optional<Int> Lowest;
  /// A loop's first lap goes before the array, so that it is meant to.
  bool StartsBefore = false;
  llvm::SmallVector<Against, 1> Counters;

  const Against *against(uint32_t Counter) const;
  /// For a counter that the index does not rest on, that is `Alone`.
  const Bound &highFor(uint32_t Counter) const {
    const Against *Found = against(Counter);
    return Found ? Found->High : Alone;
  }
  bool isOwn() const { return Made->Accessor == Owner; }
};

using CounterNames = llvm::function_ref<uint32_t(AtomId)>;

/// \param Width The bytes of one element.
Use measure(const FunctionFacts &Facts, ir::FunctionId Owner, const Touch &Made,
            int64_t Width, CounterNames CounterOf);

/// The first index of the touch, against each counter that it rests on.
llvm::SmallVector<std::pair<uint32_t, Bound>, 1>
measureStart(const FunctionFacts &Facts, const Touch &Made, int64_t Width,
             CounterNames CounterOf);

} // namespace vintv::intervals::counts
