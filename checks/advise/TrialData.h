// The elements on which a repair is tried.
#pragma once

#include "ir/Integer.h"

#include <vector>

namespace vintv::advise {

/// The elements of a first sequence, and of a second.
using TrialData = std::vector<std::vector<Int>>;

/// All orders of a few elements, with and without ties, and samples of more.
/// \param Middle The elements lie on both sides of it.
/// \param IsKey It is looked up, so it takes every place among sorted elements.
/// \param Samples How many random lists there are.
std::vector<TrialData> trialData(size_t Length, Int Middle, bool IsKey,
                                 unsigned Samples);

} // namespace vintv::advise
