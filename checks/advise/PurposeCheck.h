// Whether a repaired function that orders or looks up elements does so on all
// small inputs. What it is for is judged from its runs alone.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

enum class PurposeStatus : uint8_t {
  /// The function neither orders nor looks up elements.
  None,
  /// It meets a purpose on every trial, and the runs that met it before have
  /// the same results.
  Met,
  /// It orders or looks up elements, but not in a way that was confirmed.
  Unconfirmed,
  /// It meets a purpose on most trials, and misses it on others.
  Missed,
};

struct PurposeVerdict {
  PurposeStatus Status = PurposeStatus::None;
  /// The purposes that are met, a bit for each.
  uint64_t Met = 0;
  /// The function whose results were compared with the original's, if its
  /// callers need no such comparison of their own.
  ir::FunctionId Compared = ir::None;
};

/// \pre The changes are not applied.
PurposeVerdict checkPurpose(ir::Program &Code, refute::Runner &Runs,
                            const BlamedFault &Reported,
                            const Proposal &Changes, int64_t StepsPerRun);

} // namespace vintv::advise
