// Writes and calls that do not name what they reach.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <cstdlib>
#include <cstring>

#include "large.h"

static const int Four[4] = {};

namespace bytes_through_void {
SUM //: open
struct S { int n; };
static int use(S *s, void *to, int k) { s->n = 3; memcpy(to, &k, 4); return sum(Four, 0, s->n); }
int run() { S s; return gate() ? use(&s, &s, 9) : 0; }
}

namespace field_of_the_other_sign {
SUM //: open
struct S { unsigned n; };
static int use(int &n, S &s) { n = 3; s = S{9}; return sum(Four, 0, n); }
int run() { S s; return gate() ? use(reinterpret_cast<int &>(s.n), s) : 0; }
}

namespace exit_runs_a_handler {
SUM //: unproved
static int Count;
void add(int k) { if (k < 0 || k > 100) return; Count += k; if (Count > 4) exit(1); }
static void report() { Sink = sum(Four, 0, Count - 1); }
void run() { atexit(report); }
}

namespace exit_runs_a_destructor {
SUM //: unproved
class Cells {
  int *p = new int[4]();
  int n = 4;
public:
  ~Cells() { Sink = sum(p, 0, n - 1); }
  void grow(int k) { if (k < 1) return; n = k; if (k > 50) exit(1); p = new int[k](); }
};
}

namespace writer_with_an_alias {
SUM //: unproved
static int Count;
static void setCount(int k) __asm__("set_count");
static void setCount(int k) { Count = k; }
extern "C" void exported(int) __attribute__((alias("set_count")));
void reset() { setCount(2); Count = 1; }
int all() { return sum(Four, 0, Count - 1); }
}

namespace operand_of_assembly {
SUM //: unproved
static int Count;
void set() { __asm__ volatile("" : "=m"(Count)); }
int all() { return sum(Four, 0, Count - 1); }
}

namespace call_behind_a_computed_goto {
SUM //: open
int good() { return sum(Four, 0, 3); }
int odd(int key) {
  void *next = key ? &&one : &&two;
  goto *next;
one:
  return 0;
two:
  return sum(Four, 0, 9); //: open call
}
}

namespace record_past_the_end {
struct S { int a[8]; };
static int sum(S *s, int low, int high) {
  TEN(TEN(Sink = 1;)) ballast();
  return low > high ? 0 : s->a[low] + sum(s, low + 1, high); //: open
}
int run() { S s[2] = {}; return gate() ? sum(s + 2, 0, 7) : 0; } //: open call element
}
