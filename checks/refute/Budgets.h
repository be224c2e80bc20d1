// The limits of the refuter. A step is one instruction of the interpreter, or a
// like amount of work on memory. No limit counts time, so that every machine
// gives the same answers.
#pragma once

#include "ir/Integer.h"

#include <cstddef>
#include <cstdint>

namespace vintv::refute::budget {

// The search from one entry.

/// Steps for each phase.
struct SearchSteps {
  int64_t Small = 0;
  int64_t Random = 0;
  int64_t Hinted = 0;
  /// For a program that needs many steps whatever its inputs are.
  int64_t LongestRun = 0;
};
/// Where all accesses are proved, only endless recursion is left to find.
constexpr SearchSteps Brief{20'000, 15'000, 30'000, 60'000};
constexpr SearchSteps Thorough{100'000, 150'000, 600'000, 1'500'000};

/// Once there is something to report, each phase gets only this fraction.
constexpr int64_t ShareAfterFailure = 8;
/// One run may take this fraction of its phase, so that several fit.
constexpr int64_t ShareOfSmallRun = 4;
constexpr int64_t ShareOfRandomRun = 16;
constexpr int64_t ShareOfHintedRun = 3;
/// Further faults of one entry mostly have the same causes.
constexpr size_t MostFaults = 12;
/// New plans from one run. Its later inputs wait for these plans' runs.
constexpr unsigned MostVariations = 16;
/// Plans for each hinted size: the regular ones, then each random pattern.
constexpr unsigned PlansPerHintedSize = 12;
/// The sizes of random runs, in turn: mostly small, and a few just past the
/// powers of two at which algorithms change their method.
constexpr Int RandomScales[] = {2, 3, 4, 5, 6, 7, 8, 3, 4, 9, 12, 5, 17, 33};
/// An odd and an even size, at which one input is given a far value.
constexpr Int FarValueScales[] = {3, 8};
/// Beyond every element, yet twice as much still fits in `int`.
constexpr Int FarValue = 1'000'000'000;
/// Each input that is given the far value costs two runs.
constexpr size_t MostFarInputs = 24;
/// Hinted sizes cover shorter arrays, and a longer one takes too long to fill.
constexpr Int ShortestFullArray = 1'000;
constexpr Int LongestFullArray = 1 << 20;
/// Enough to fill an array and pass over it a few times.
constexpr int64_t StepsPerElement = 120;

// The under-constrained search from one function.

/// Where all claims beneath it are settled, and where some are not.
constexpr int64_t SettledExploration = 60'000;
constexpr int64_t OpenExploration = 600'000;
/// A function with no interval of its own gets this fraction.
constexpr int64_t ShareOfCaller = 3;
/// One that only `--scope=all` looks at gets this one, as there are many.
constexpr int64_t ShareOfPlainFunction = 10;
constexpr int64_t StepsPerExploringRun = 20'000;
/// The sizes of the first runs.
constexpr Int ExploredScales[] = {1, 2, 3, 8};
/// Sizes at which a sum of two overflows an `int`, and at which a product does.
constexpr Int HugeScales[] = {3 << 29, 1 << 16};
/// Of one run, the latest inputs of each sort that are varied.
constexpr size_t MostVariedInputs = 16;
/// Of the comparisons of a run, the latest that suggest values for an input.
constexpr size_t MostComparands = 3;
/// Beyond the elements of any small run.
constexpr Int FarKey = 1000;
/// Hints and repairs look at so many functions, so many calls deep.
constexpr size_t MostNearbyFunctions = 64;
constexpr unsigned DeepestNearbyCall = 3;
/// How often triage may turn one fault down, and all faults of one start.
constexpr unsigned MostRejectionsOfFault = 4;
constexpr unsigned MostRejections = 16;
/// Runs with several inputs changed at once, for each that was worth varying.
constexpr size_t MixesPerKeptRun = 24;
/// For one search of the data, with all else fixed.
constexpr int64_t StepsToProbe = 100'000;
/// A fault must recur at these sizes, of which few callers would rule out both.
/// The first is a multiple of 2, 3 and 4, and the second a power of two.
constexpr Int OrdinarySizes[] = {12, 16};
/// What triage gives an input, to see whether a fault rests on it.
constexpr Int OtherValues[] = {0, 1, 2, 3, 4, 8, 15, 64};
constexpr Int LargestProbedValue = 1 << 16;
/// A step or a limit up to this may be one that no caller uses.
constexpr Int TinyValue = 3;
/// Room for any of those to be an index.
constexpr Int RoomySize = 256;
/// With more inputs that matter, a fault is taken to rest on one of them.
constexpr size_t MostProbedInputs = 24;
/// Ends beyond this have wrapped around, or come from nonsense.
constexpr Int LargestOrdinaryEnd = 1 << 24;
/// The first numbers of an operand by which an unseen comparison orders it.
constexpr size_t MostRankedNumbers = 4;
constexpr unsigned DeepestRankedNumber = 5;
constexpr int64_t StepsPerAnswer = 10;
/// From a failed test to the call that stops the program.
constexpr unsigned LongestErrorPath = 60;

// Hints. Each costs runs, so a long list is thinned out.

constexpr size_t MostHintedValues = 32;
constexpr size_t MostHintedSizes = 36;
/// A run over more elements would use up its steps.
constexpr Int LargestHintedSize = 1 << 21;

// Shrinking and triage.

/// Further searches of one start, each with one more faulty call left out.
constexpr size_t MostLeftOutCalls = 8;
/// A failing run that is not the smallest is still worth reporting.
constexpr int64_t ShrinkSteps = 150'000;
/// One input that shrinks may let an earlier one shrink again.
constexpr int ShrinkPasses = 3;
/// Later inputs are mostly elements, which a report leaves out.
constexpr size_t MostShrunkInputs = 48;
/// So many values are tried one by one, since a fault may depend on parity.
constexpr Int ValuesBeforeBisection = 8;
/// A varied run gets twice the steps of the failing one, and these.
constexpr int64_t SpareSteps = 2'000;
/// Keeping the details takes steps too, so a replay gets this many times more.
constexpr int64_t ReplayFactor = 4;
/// How far triage moves an input to see whether a guard stops it. Sums of a few
/// such numbers still fit in `int`.
constexpr Int GuardProbeDistance = 1 << 29;

/// Code that is right for all of these sizes is taken to ask for a power of
/// two,
constexpr Int PowersOfTwo[] = {2, 4, 8, 16};
/// if it fails for one of these. A slip of parity would spare them.
constexpr Int OtherEvenSizes[] = {6, 12};
/// Enough for a run of those sizes that takes quadratic time.
constexpr int64_t StepsAtOtherSize = 30'000;

// One run.

/// Charged for starting, so that a search of empty runs also ends.
constexpr int64_t StepsToStart = 10;
/// For an initializer that only fills its global.
constexpr int64_t StepsPerTable = 500'000;
/// Each frame takes memory, and a real stack holds hardly more.
constexpr size_t DeepestStack = 120'000;
/// Initializers that need other globals nest on the analyzer's own stack.
constexpr unsigned MostNestedInvocations = 32;
/// Types that hold vectors of themselves can nest without limit.
constexpr unsigned DeepestObject = 200;
/// Linked types would make an input without end.
constexpr unsigned DeepestInputPointer = 8;
/// Objects behind more pointers wait until they are used, as there may be many.
constexpr unsigned DeepestEagerObject = 2;
/// Cells up to here are kept in a row, which is quick, and the others in a map.
constexpr int64_t DenseCells = 512;
/// Conditions and intervals on the rows of a table are checked at each call.
constexpr int64_t MostRows = 16;

// Short cuts.

/// A loop or a recursion is looked at after so many laps, and their multiples.
constexpr uint32_t LapsBeforeLeap = 64;
/// One lap guesses how the registers move, and later ones check that.
constexpr unsigned MostLeapAttempts = 4;
/// A leap loses what the laps write, which is not worth it for fewer.
constexpr Int ShortestLeap = 256;

// Runs that never end.

/// A snapshot is costly, so the decisions must first repeat for so many rounds.
constexpr uint32_t RoundsBeforeSnapshot = 8;
/// Each widening makes more values unknown. A true cycle is stable after a few.
constexpr unsigned MostWidenings = 5;
/// After each, the run starts again, and no longer looks at that place.
constexpr size_t MostVainWidenings = 3;
/// Only a recursion this deep is worth a question to the prover.
constexpr size_t DivergentDepth = 200;
/// An interval that is this far from empty, either way, is past any base case.
constexpr Int DivergentWidth = 16;
/// Instructions to run on to the next call, and the steps that each may take.
constexpr int InstructionsToNextCall = 400;
constexpr int64_t StepsPerExtraInstruction = 100;

// What is recorded.

/// Of a container, for a picture, and of a range or a result, for coverage.
constexpr int64_t MostRecordedCells = 64;
/// Coverage passes over so many faults, to see what the code is after.
constexpr unsigned MostPassedFaults = 12;
/// For reading the inputs out after a run. Elements beyond that are omitted.
constexpr int64_t StepsToExpandInputs = 1 << 21;
/// Deeper parts of an input would not be read.
constexpr unsigned DeepestRecordedInput = 6;

/// The sequences of random numbers on which a fault must recur. One that half
/// of all seeds avoid then passes once in 65,536 times.
constexpr uint64_t EngineSeeds = 16;

} // namespace vintv::refute::budget
