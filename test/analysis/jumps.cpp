// Interval functions with jumps into loops, computed gotos and inline assembly.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"

#define REVERSE(past) \
  static void reverse(Vec &v, int low, int high, bool isOrdered) { \
    if (isOrdered && low < high) goto step; \
    while (low < high) { std::swap(v[low], v[high + past]); step: ++low; --high; } \
  } \
  void run(Vec &v, bool isOrdered) { reverse(v, 0, LAST(v), isOrdered); }

namespace into_a_loop {
REVERSE(0) //: proved; ends proved
}
namespace into_a_loop_too_far {
REVERSE(1) //: violated
}

namespace tested_at_the_bottom {
static int find(const Vec &v, int key, int low, int high) { //: is split half-open; ends proved
  goto test;
  do {
    if (int mid = low + (high - low) / 2; v[mid] < key) low = mid + 1; else high = mid; //: proved
  test:;
  } while (low < high);
  return low;
}
int run(const Vec &v, int key) { return find(v, key, 0, v.size()); }
}

#define UNROLLED(laps) \
  static int add(const Vec &v, int low, int count) { \
    int total = 0, left = laps; \
    switch (count % 2) { case 0: do { total += v[low++]; case 1: total += v[low++]; } while (--left > 0); } \
    return total; \
  } \
  static int sum(const Vec &v, int low, int high) { \
    if (high - low < 8) return low > high ? 0 : add(v, low, high - low + 1); \
    int mid = low + (high - low) / 2; \
    return sum(v, low, mid) + sum(v, mid + 1, high); \
  } \
  int run(const Vec &v) { return sum(v, 0, LAST(v)); }

namespace duffs_device {
UNROLLED((count + 1) / 2) //: proved
}
namespace duffs_device_with_a_lap_too_many {
UNROLLED(count / 2 + 1) //: violated
}

#define THREADED(last) \
  static int find(const Vec &v, int key, int low, int high) { \
    static void *const sides[] = {&&below, &&above}; \
    int mid; \
  probe: \
    if (low > high) return -1; \
    mid = low + (high - low) / 2; \
    goto *sides[v[mid] < key]; \
  below: high = mid - 1; goto probe; \
  above: low = mid + 1; goto probe; \
  } \
  int run(const Vec &v, int key) { return find(v, key, 0, last); }

namespace computed {
THREADED(LAST(v)) //: proved; ends proved
}
namespace computed_too_far {
THREADED(v.size()) //: violated
}

namespace past_a_destructor {
SUM //: proved
struct Undo { int &last; ~Undo() { last -= 7; } };
int run() { int last = 9; { Undo undo{last}; goto done; } done: return sum(Vec(3), 0, last); }
}
namespace back_past_a_destructor {
SUM //: violated
struct Count { int &last; ~Count() { ++last; } };
int run() { int last = 0; again: Count count{last}; if (last < 3) goto again; return sum(Vec(3), 0, last); }
}
namespace within_the_scope_of_a_destructor {
SUM //: proved
struct Spoil { int &last; ~Spoil() { last = 9; } };
int run() { int last = 2; Spoil spoil{last}; goto done; done: return sum(Vec(3), 0, last); }
}

namespace handler_in_a_loop_with_two_entries {
SUM //: unproved
void mayThrow();
int run(bool skips) {
  int last = 0;
  if (skips) goto inside;
  while (true) {
    try { last = 9; mayThrow(); last = 0; } catch (int) { return sum(Vec(3), 0, last); }
  inside:;
  }
}
}

namespace prefetching {
static int find(const Vec &v, int key, int low, int high) { //: ends proved
  while (low < high) {
    int mid = low + (high - low) / 2;
    asm volatile("" : "+r"(key) : "r"(mid));
    if (v[mid] < key) low = mid + 1; else high = mid; //: proved
  }
  return low;
}
int run(const Vec &v, int key) { return find(v, key, 0, v.size()); }
}
namespace trap {
SUM //: conditional
int run() { Vec v; if (v.empty()) asm volatile("int3" :); return sum(v, 0, 0); }
}
