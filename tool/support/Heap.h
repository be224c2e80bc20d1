// Tunes the C library's heap, where that is possible. Page faults are otherwise
// a large part of the time for a small file.
#pragma once

namespace vintv::tool {

/// Call before starting a thread, whose own heap would grow a page at a time.
void useOneHeap();

/// Asks for huge pages for the next allocations.
void prepareHeapForParsing();

} // namespace vintv::tool
