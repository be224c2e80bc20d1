// The limits on repairs and on the length of messages. Steps are those of the
// refuter's interpreter.
#pragma once

#include "ir/Integer.h"

#include <cstddef>
#include <cstdint>

namespace vintv::advise::budget {

/// A repair may take a proof of the whole program.
constexpr size_t MostRepairedWarnings = 64;

// Repairs, for one warning.

/// For trying edits on runs. Those closest to the fault are tried first.
constexpr int64_t RepairSteps = 800'000;
/// Each may be a proof of the whole program.
constexpr unsigned MostRepairProofs = 6;
/// A repaired run goes on where the failing one stopped, so it gets twice the
/// steps and these.
constexpr int64_t SpareStepsOfRepairedRun = 20'000;
/// The sample by which repairs are compared: small, with odd and even sizes.
constexpr Int SampleScales[] = {2, 3, 4, 5};
/// Enough for each pattern of data to come three times.
constexpr unsigned PlansPerScale = 24;
/// A run on inputs no larger than this that uses up its steps does not end.
constexpr Int LargestQuickInput = 8;
/// With ends this far apart, a function has more than one element to work on.
constexpr Int LongInterval = 3;

// Witnesses. A note must fit on a line or two.

/// Of a list in the JSON report. A longer one is given by its size and start.
constexpr size_t MostReportedElements = 128;
/// Elements, fields or calls that a note spells out.
constexpr size_t MostSpelledParts = 8;
/// Characters of standard input or of the random numbers.
constexpr size_t LongestQuotedInput = 40;
/// The calls that are kept of a long chain: how it starts, and how it fails.
constexpr size_t CallsAtStart = 4;
constexpr size_t CallsAtEnd = 3;

} // namespace vintv::advise::budget
