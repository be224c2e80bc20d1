// How far an index may go, measured against one integer that may be a count.
// Guards, loops and midpoints are followed back, so that in
//
//   for (low = 0, high = n; low < high;) { mid = (low + high) / 2; ... }
//
// `mid` goes up to `n - 1`, and down to 0. It is an estimate, and no proof.
#pragma once

#include "intervals/counts/Facts.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace vintv::intervals::counts {

/// The value goes as far as any of these.
struct Bound {
  /// The counter plus so much.
  std::optional<Int> Counted;
  std::optional<Int> Fixed;
  /// Made from the counter or from constants, with no bound in sight: `n / 3`,
  /// or a cursor that an element stops.
  bool IsLoose = false;
  /// Made from something else: another parameter, or an element.
  bool IsForeign = false;
  /// More than the counter: `2 * n`, `n * width` or `start + n`.
  bool Exceeds = false;

  bool isTight() const { return !IsLoose && !IsForeign && !Exceeds; }
  bool isCounted() const { return Counted && isTight(); }
  bool isFixed() const { return Fixed && !Counted && isTight(); }
};

enum class Direction : int8_t { Down = -1, Up = 1 };

struct BoundQuery {
  const FunctionFacts &Facts;
  /// The number of the parameter, field or global whose value the atom is, or
  /// None. It is asked about each atom that the index rests on.
  llvm::function_ref<uint32_t(AtomId)> CounterOf;
  /// None to measure against constants only.
  uint32_t Counter = ir::None;
  Direction Way = Direction::Up;
};

/// \pre Each of the sums bounds the index, where the guards hold.
Bound boundOf(const BoundQuery &Query, llvm::ArrayRef<Linear> Sums,
              GuardId Guards);

} // namespace vintv::intervals::counts
