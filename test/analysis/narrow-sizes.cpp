// Sizes and `npos` have the target's own width.
// RUN: (%vintv --format=json %s -- -std=c++17 --target=i686-linux-gnu || true) | %python %S/expect.py %s
#include <cstdlib>
#include <string>

#include "large.h"

static const int Four[4] = {};

namespace nothing_is_found {
SUM //: violated
int top(const std::string &text) { return sum(Four, 0, text.find(':') == std::string::npos ? 4 : 3); }
}

namespace something_is_found {
SUM //: proved
int top(const std::string &text) {
  std::size_t at = text.find(':');
  return at == std::string::npos || text.size() > 4 ? 0 : sum(Four, 0, at);
}
}

namespace bytes_that_wrap_around {
static void clear(int *a, int low, int high) { if (low < high) { a[low] = 0; clear(a, low + 1, high); } } //: unproved
void top(int n) { clear(static_cast<int *>(malloc(n * sizeof(int))), 0, n); }
}
