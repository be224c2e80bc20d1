// The limits of the search for counts. Past each, a count may be missed.
#pragma once

#include <cstddef>

namespace vintv::intervals::budget {

/// Each branch copies the values of a function's variables.
constexpr size_t MostVariablesTimesBranches = 20'000'000;
/// The values in memory that are remembered at one time.
constexpr size_t RememberedCells = 64;
/// How deep an expression may be that stands for a call, as in `a * b`.
constexpr unsigned ReturnedDepth = 6;
/// The tests, from the innermost outward, that may bound an index.
constexpr unsigned NearestGuards = 12;
/// `k < j`, `j <= i` and `i < n` are as many tests as bound one index.
constexpr unsigned ChainedGuards = 3;
/// The expressions that are looked at for one bound.
constexpr unsigned BoundSteps = 300;
/// A larger constant in the test of an index is a limit, and no length.
constexpr int LargestTestedIndex = 64;
/// The different ways in which a function touches one of its parameters.
constexpr size_t MostSummarizedTouches = 24;
/// The stores to the counters of one object that a touch is held against.
constexpr size_t MostUpdates = 32;
/// The fields and globals that one value is followed into.
constexpr size_t MostHolders = 4;

} // namespace vintv::intervals::budget
