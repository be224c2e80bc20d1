// Which functions beneath an interval function are judged.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <vector>
using V = std::vector<int>;

static const char *Names[3] = {"a", "b", "c"};
static int Level, Tally[64], *Shared;
static void log(int level) { Tally[*Names[level]] = 1; } //: no helper; unlisted
static void count(int width) { ++Tally[width & 63]; } //: helper
static int first(const V &v) { return v[0]; } //: helper
static int deeper(const V &v, int i) { return v[i]; } //: helper
static int at(const V &v, int i) { return deeper(v, i); }

static int sum(const V &v, int low, int high) {
  log(Level);
  if (low >= high) return 0;
  count(high - low);
  return first(v) + at(v, low) + sum(v, low + 1, high);
}
int all(const V &v) { return sum(v, 0, v.size()); }

static int peek() { return Shared[0]; } //: helper
int find(int low, int high, int key) {
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (Shared[mid] + peek() < key) low = mid + 1; else high = mid;
  }
  return low;
}
void share(int *cells) { Shared = cells; }

namespace ends_in_globals {
static struct { const int *cells; int at; } Cursor;
static int Position;
static int next() { return Cursor.cells[Cursor.at + 1]; } //: helper
static int side() { int two[2] = {}; return two[Position]; } //: helper
int walk(const int *a, int low, int high) {
  if (low > high) return 0;
  Cursor.cells = a;
  Cursor.at = Position = low;
  return a[low] + next() + side() + walk(a, low + 1, high);
}
}
