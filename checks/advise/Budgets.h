// The limits on repairs and on the length of messages. Steps are those of the
// refuter's interpreter.
#pragma once

#include "ir/Integer.h"
#include "refute/observers/MemoryDigest.h"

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

// Comparing the runs of a repair with those of the original.

/// More cells than a small input has. Linked data may have no end of blocks.
constexpr refute::MemoryView ComparedMemory{
    .Cells = 64, .UnboundedCells = 12, .Blocks = 256};
/// For one entry: its simplest inputs, and those with the sampled ones.
constexpr int64_t ComparedSmallSteps = 60'000;
constexpr int64_t ComparedSteps = 400'000;
/// An edit that more entries lead to is not compared, and so not applied.
constexpr size_t MostComparedEntries = 16;

// Trials of a function that orders or looks up elements.

/// For one call under one edit. A sort needs about a tenth of it.
constexpr int64_t TrialStepsOfCall = 2'500'000;
/// For all edits of one warning.
constexpr int64_t TrialSteps = 8'000'000;
/// Every size that a base case may miss, and two at which halves have halves.
constexpr Int TrialScales[] = {0, 1, 2, 3, 4, 5, 6, 7, 9};
/// Other plans of a scale differ in their ends, or in a second size.
constexpr size_t TrialPlansPerScale = 3;
/// 105 lists. One more element would make 363, and longer runs.
constexpr size_t LongestExhaustiveTrial = 4;
/// Rotations and runs of equal keys grow with the square of the length.
constexpr size_t LongestRotatedTrial = 6;
/// A longer array is more likely a buffer, of which only the start is used.
constexpr Int LongestWholeTrial = 16;
/// Random lists, shared among the plans. A fixed array gets all of them.
constexpr size_t TrialSamples = 160;
constexpr size_t FewestSamplesPerPlan = 10;
/// A long array gets fewer, since a sort may compare every pair of elements.
constexpr size_t SampledPairs = 8'000;
/// No recursion on so few elements goes deeper, unless it never ends.
constexpr size_t DeepestTrialCall = 150;
/// Fewer elements meet many purposes by chance, and so do this many often.
constexpr size_t FewestElementsOfPurpose = 3;
/// A purpose is evident if it is met this often at one size. Chance stays at or
/// below a half.
constexpr size_t EvidentPercent = 70;
constexpr size_t FewestTrialsOfEvidence = 5;

// Witnesses. A note must fit on a line or two.

/// Of a list in the JSON report. A longer one is given by its size and start.
constexpr size_t MostReportedElements = 128;
/// Elements, fields or calls that a note spells out.
constexpr size_t MostSpelledParts = 8;
/// A longer one is given field by field, as far as those matter.
constexpr size_t LongestSpelledRecord = 60;
/// Of what an unseen function says, call after call.
constexpr size_t MostSpelledAnswers = 3;
/// Characters of standard input or of the random numbers.
constexpr size_t LongestQuotedInput = 40;
/// The calls that are kept of a long chain: how it starts, and how it fails.
constexpr size_t CallsAtStart = 4;
constexpr size_t CallsAtEnd = 3;

} // namespace vintv::advise::budget
