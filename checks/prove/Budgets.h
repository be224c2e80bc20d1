// The limits of the prover. Steps count the solver's and the executor's work,
// never time, so that every machine gives the same answers.
#pragma once

#include "ir/Integer.h"

#include <cstddef>
#include <cstdint>

namespace vintv::prove::budget {

// Steps for one symbolic run.

/// For an entry with every call followed, and for the first run of a judged
/// function with little beneath it. It covers a program of some pages.
constexpr uint64_t WholeProgram = 6'000'000;
/// For a judged function, and for any other with every call followed.
constexpr uint64_t JudgedFunction = 2'000'000;
/// For one that only `--scope=all` judges, as there are a hundred times as
/// many.
constexpr uint64_t PlainFunction = 500'000;
/// For a run that follows all calls through more than a textbook program, where
/// summaries will do nearly as well. Production code has many such callers.
constexpr uint64_t LargeExtra = 300'000;
/// For a coarse run, which is the last resort, by instruction of the function.
constexpr uint64_t CoarsePerInstruction = 500;
/// For a caller. If it runs out, a call stays open and no verdict is lost.
constexpr uint64_t Caller = 150'000;
/// For a followed call that leads to nothing judged. Its effects then stand in.
constexpr uint64_t Bystander = 100'000;
constexpr uint64_t Postcondition = 60'000;
/// For a function that must keep the invariant of some fields.
constexpr uint64_t Writer = 300'000;
constexpr uint64_t Initializer = 200'000;
/// For reading what a function asserts. Most of that comes first.
constexpr uint64_t Assertions = 100'000;

/// Once callers have spent this much on following their calls down to a claim,
/// and have not settled it, further callers go by summaries alone.
constexpr uint64_t PerClaim = 1'000'000;

// What is followed in place. A weight counts instructions, more so in loops.

/// A function that has no more instructions in and beneath it is first proved
/// with every call followed, which is the most precise.
constexpr size_t SmallProgram = 4'000;
/// Up to here, that run gets the whole budget.
constexpr size_t TextbookProgram = 700;
/// The limit for one that leads to no interval, and that takes arguments.
constexpr size_t SmallPlainProgram = 150;
/// An accessor or a comparison.
constexpr size_t HeaviestCallee = 100;
/// A partition or a merge.
constexpr size_t HeaviestHelper = 1'000;
/// The ends of an interval do not survive a longer way round.
constexpr unsigned LongestCycle = 4;
/// A helper that only checks may leave that to others, to this depth.
constexpr unsigned DeepestCheck = 3;

// The size of a summary.

/// A longer contract would not be read.
constexpr size_t MostConditions = 16;
constexpr size_t MostAssumptions = 10;
constexpr size_t MostCases = 4;
/// A postcondition may use those of its callees, to this depth.
constexpr unsigned PostconditionDepth = 4;
/// The postconditions of one function, each for other relations of its fields.
constexpr size_t MostPostconditions = 6;
/// A larger function would use up the budget of a postcondition.
constexpr size_t LargestWithPostcondition = 2'000;

// The invariants of fields. The guesses grow with the square of the fields.

constexpr size_t MostFields = 8;
constexpr size_t MostWriters = 32;

// One symbolic run. Past each of these it goes on with less precision.

/// Paths that go on side by side. Each costs a run of all that follows.
constexpr size_t Paths = 8;
constexpr size_t ThoroughPaths = 16;
constexpr size_t RoughPaths = 2;
/// The executor recurses with the code, on a stack of its own that is finite.
constexpr size_t DeepestStack = 256;
/// Bounds are guessed against the arguments of this many frames.
constexpr size_t AnchoredFrames = 3;
/// Following the calls within a larger cycle would take exponential time.
constexpr uint32_t LargestFollowedCycle = 4;
/// Each pattern of pointers that a recursion passes costs a fixpoint.
constexpr size_t MostVariants = 8;
/// A recursion that links its own objects would hand down ever more of them.
constexpr size_t MostInherited = 12;
/// A place with more steps from its parameter would not be read in a contract.
constexpr size_t LongestPlace = 9;
/// Every cell of the first state is copied with every path.
constexpr size_t MostInputCells = 96;
/// The same holds for the cells of each object.
constexpr size_t MostCellsOfObject = 64;
/// The first elements of a given array that may each be named in a contract.
constexpr uint32_t MostFixedElements = 4;
/// Containers are rarely nested more deeply.
constexpr unsigned DeepestRows = 3;
/// What a loop or a recursion multiplies the weight of its code by.
constexpr size_t UsualRounds = 3;

// The guesses of an invariant or a ranking function. Each costs a query a
// round.

/// A bound that has been weakened this often is dropped, so that widening ends.
constexpr unsigned MostWeakenings = 4;
/// The values that a bound is first weakened to.
constexpr size_t MostThresholds = 4;
/// Differences grow with the square of the variables.
constexpr size_t MostPairedVariables = 10;
/// Terms of three grow with the cube.
constexpr size_t MostTripledVariables = 5;
/// And with the anchors that they may hold.
constexpr size_t MostTripledAnchors = 6;
/// Each is tried against every transition.
constexpr size_t MostRankings = 96;
/// Their differences are guessed.
constexpr size_t MostRankedVariables = 6;

// Products of two variables.

/// A product that is multiplied out may have this many terms.
constexpr size_t MostMonomials = 6;
/// The facts of a path are multiplied by this many symbols.
constexpr size_t MostStrides = 3;
/// Each two of them cost a query.
constexpr size_t MostCofactors = 8;
/// A looser bound on a factor comes from its type.
constexpr Int LargestCofactor = 1 << 12;
/// No product is taken to be larger, since the solver counts in 128 bits.
constexpr Int LargestProduct = Int(1) << 72;

// The search for a contract.

/// Later goals mostly repeat the earlier ones, on other paths.
constexpr size_t MostGoals = 64;
constexpr size_t MostGoalsOfAccess = 8;
/// Each sum of two inputs is tried as a bound.
constexpr size_t MostAbducedInputs = 8;
/// Each difference of two is measured at every call.
constexpr size_t MostContextInputs = 10;
/// A larger constant comes from a type, and not from the code.
constexpr Int LargestConstant = 1 << 24;
/// An element that is scaled by more is a part of a number, and no index.
constexpr int64_t LargestElementFactor = 16;
/// A condition that allows no more than this many elements is no contract.
constexpr Int TrivialCount = 2;
/// An off-by-one, and its kin, miss by no more than this.
constexpr Int NearMiss = 3;
/// A number this large is past the special cases near 0.
constexpr Int OrdinaryValue = 8;
/// Every caller assumes each fact of a postcondition.
constexpr size_t MostFactsOfCase = 24;

// Countermodels, for one function.

/// Steps. They are spent on every function that has a contract.
constexpr uint64_t Countermodels = 60'000;
/// Each costs the search for a failing run some runs.
constexpr size_t MostCountermodels = 6;

// Transition summaries.

/// Steps for one level of a function, and for the rough run after that fails.
constexpr uint64_t Transitions = 400'000;
/// For a call that no end plays a part in: enough for a getter.
constexpr uint64_t Glance = 1'000;
/// More of each would cost time, and hardly tell more.
constexpr size_t MostEnds = 12;
constexpr size_t MostMoves = 64;
constexpr size_t MostTouches = 400;
constexpr size_t MostTouchesOfSite = 6;

// The solver. Past each of these it knows less, and never more.

/// With more facts, those about dead symbols are projected away.
constexpr size_t RoomyFacts = 48;
/// The tableau grows with their square.
constexpr size_t MostFacts = 160;
/// A tableau whose numbers have grown too large keeps the conditions with no
/// larger factor.
constexpr int64_t LargestTameFactor = 64;
/// Branches in search of an integer point, before isl is asked.
constexpr unsigned MostBranches = 16;
/// For one question, by isl's own count.
constexpr unsigned long MostIslOperations = 4000;
constexpr size_t MostIslSymbols = 16;
constexpr int64_t LargestIslFactor = 1 << 12;

} // namespace vintv::prove::budget
