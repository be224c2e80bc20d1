#include "support/Heap.h"

#include "support/Limits.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace vintv::tool {

void useOneHeap() {
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);
#endif
}

void prepareHeapForParsing() {
#ifdef __GLIBC__
  constexpr size_t HugePage = 2 << 20;
  // Grow the heap itself in one step, and keep the room after it is freed.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  if (void *Room = std::aligned_alloc(HugePage, limit::ParserHeap)) {
    madvise(Room, limit::ParserHeap, MADV_HUGEPAGE);
    std::free(Room);
  }
#endif
}

} // namespace vintv::tool
