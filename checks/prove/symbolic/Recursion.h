// The bookkeeping of a recursion whose invariants are being found.
#pragma once

#include "prove/symbolic/Executor.h"

namespace vintv {

/// All calls of one function that pass pointers to the same objects.
struct Executor::Variant {
  ir::FunctionId Id;
  std::vector<Value> Pattern;
  Invariant Entry;
  /// Empty until a path has returned.
  std::optional<Invariant> Exit;
  /// The version of the entry that the exit speaks of.
  unsigned EntryVersion = 0;
  /// Until shown otherwise, a call is taken to return and to change nothing.
  bool IsHopeful = false;
};

struct Executor::Recursion {
  ir::FunctionId Id;
  size_t Depth;
  ContextId Context;
  Invariant::Ground Common;
  std::deque<Variant> Variants;
  std::set<LocationId> Invalidated;
  /// The variant whose body is being run.
  uint32_t Running = 0;
  unsigned Round = 1;
  size_t FirstHint = 0;
  bool HasChanged = false;
};

/// A caller's state, split into what a recursive call sees and what it does
/// not.
struct Executor::FrameSplit {
  State Callee;
  std::vector<Cell> Aside;
  llvm::SmallVector<LocationId, 2> Escaped;
  /// The callee's name for a root, and the caller's.
  std::map<LocationId, LocationId> CallerNames;
};

} // namespace vintv
