// Rules that find a start and a count, or a count or an index alone. Each adds
// to the pairs that were found before, and leaves their ends alone.
#pragma once

#include "intervals/EndUsage.h"
#include "intervals/RatedPair.h"

namespace vintv::intervals {

/// A start that moves up as its count goes down:
///
///   n == 0 ? 0 : *a + tail(a + 1, n - 1)
void addMovingStarts(const EndUsage &Usage, std::vector<FoundPair> &Found);

/// A count that shrinks, with a start that it is added to, or alone:
///
///   n == 0 ? 0 : a[n - 1] + head(a, n - 1)
void addCounted(const EndUsage &Usage, std::vector<FoundPair> &Found);

/// An index that runs up to a limit which is no parameter:
///
///   at == v.size() ? 0 : v[at] + walk(v, at + 1)
void addLoneIndexes(const EndUsage &Usage, std::vector<FoundPair> &Found);

} // namespace vintv::intervals
