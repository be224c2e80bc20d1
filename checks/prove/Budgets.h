// The limits of the prover. Steps count the solver's and the executor's work,
// never time, so that every machine gives the same answers.
#pragma once

#include <cstddef>
#include <cstdint>

namespace vintv::budget {

// Steps for one symbolic run.

/// For an entry with every call followed, and for the first run of a judged
/// function with little beneath it. It covers a program of some pages.
constexpr uint64_t WholeProgram = 6'000'000;
/// For a judged function, and for any other with every call followed.
constexpr uint64_t JudgedFunction = 2'000'000;
/// For a caller. If it runs out, a call stays open and no verdict is lost.
constexpr uint64_t Caller = 150'000;
/// For a followed call that leads to nothing judged. Its effects then stand in.
constexpr uint64_t Bystander = 100'000;
constexpr uint64_t Postcondition = 60'000;
/// For a function that must keep the invariant of some fields.
constexpr uint64_t Writer = 300'000;
constexpr uint64_t Initializer = 200'000;

/// Once callers have spent this much on following their calls down to a claim,
/// and have not settled it, further callers go by summaries alone.
constexpr uint64_t PerClaim = 1'000'000;

// What is followed in place. A weight counts instructions, more so in loops.

/// A function that has no more instructions in and beneath it is first proved
/// with every call followed, which is the most precise.
constexpr size_t SmallProgram = 4'000;
/// An accessor or a comparison.
constexpr size_t HeaviestCallee = 100;
/// A partition or a merge.
constexpr size_t HeaviestHelper = 1'000;
/// The ends of an interval do not survive a longer way round.
constexpr unsigned LongestCycle = 4;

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

} // namespace vintv::budget
