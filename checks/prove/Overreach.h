// Conditions that would make a proof go through, but that ordinary callers
// could not keep. The verdict is then `unknown`.
#pragma once

#include "prove/Attempt.h"

namespace vintv::prove {

/// Whether it asks one array to be longer than another. That comes from an
/// index whose count has not been found, and arrays of one length would break
/// it.
bool ordersExtents(const InitialState &Begin, const Linear &Condition);

/// A bound on all elements makes sense where they index an array. Added to
/// another index, they are lengths or offsets, which the code must check.
bool misusesElements(const InitialState &Begin, const Linear &Condition,
                     bool IsOptional);

/// The extents of the arrays that are indexed from one place as elements of
/// several sizes. Something else says which is meant, and a contract for the
/// largest would shut out the others.
std::set<Symbol> extentsOfVariants(const Attempt &Failed);

/// The same for a pointer with a header of one of several sizes before it.
std::vector<Linear> goalsOfVariantHeaders(const Attempt &Failed);

/// A text has no room behind its terminator that a caller knows of, is seldom
/// empty, and has a zero among its elements:
///
///   strlen(text) + 1 < extent(text)     strlen(text) <= 0     text[] >= '0'
bool misusesText(const InitialState &Begin, const Linear &Condition);

} // namespace vintv::prove
