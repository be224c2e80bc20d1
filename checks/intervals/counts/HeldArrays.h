// All that the program does with each array that a field or a global holds.
#pragma once

#include "intervals/counts/Findings.h"
#include "intervals/counts/Survey.h"

namespace vintv::intervals::counts {

struct Allocation {
  ir::Span Where;
  std::optional<Int> Constant;
  /// By sibling, how many more elements there are than it says.
  std::map<uint32_t, Int> Surplus;
};

struct HeldArray {
  /// Against its siblings.
  std::vector<Use> Uses;
  std::vector<Allocation> Allocations;
  /// It is also given an array whose allocation is not in sight.
  bool HasOtherSource = false;
  /// It is a cursor, or is set to point into the middle of its block.
  bool Moves = false;
};

struct HeldArrays {
  explicit HeldArrays(const Survey &All);

  std::map<Slot, HeldArray> Arrays;
  /// For a test of an integer against a sibling, the least difference at which
  /// it turns. That is 0 for `n == room` and for `n + 1 > room`.
  std::map<std::pair<Slot, uint32_t>, Int> Thresholds;
  /// The values at which a test against a constant turns.
  std::set<std::pair<Slot, Int>> ConstantThresholds;
  /// The integers that something is added to.
  std::set<Slot> Growing;
};

} // namespace vintv::intervals::counts
