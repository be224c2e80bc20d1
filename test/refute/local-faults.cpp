// Runs that start at any function, and fail only on what a caller may rule out: one case for each
// rule of refute/triage/LocalFaults.cpp, and the faults that such runs must still find.
// RUN: (%vintv --scope=all --format=json %s -- -std=c++20 || true) | %python %S/Inputs/warned.py %s
// RUN: (%vintv --scope=all --format=json %s -- -std=c++17 || true) | %python %S/Inputs/warned.py %s
#include <arpa/inet.h>
#include <cassert>
#include <cstdio>
#include <cstring>
#include <unistd.h>
#include <vector>

struct List { int *items; int nr; unsigned flags; };
using Compare = int (*)(int, int);

namespace lowStaysAtMid { // warns
int find(const List *list, int key, Compare compare) {
  int low = 0, high = list->nr;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (compare(list->items[mid], key) < 0) low = mid; else high = mid;
  }
  return low;
}
}

namespace lowPassesMid {
int find(const List *list, int key, Compare compare) {
  int low = 0, high = list->nr;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (compare(list->items[mid], key) < 0) low = mid + 1; else high = mid;
  }
  return low;
}
}

namespace callersAreProved {
static int sum(const int *a, int low, int high) { return low == high ? 0 : a[low] + sum(a, low + 1, high); }
int run() { int a[4] = {}; return sum(a, 0, 4); }
}

namespace argumentIsNeverPassed {
static int skip(const int *a, int low, int high, int step) { return low >= high ? 0 : a[low] + skip(a, low + step, high, step); }
int run(const int *a, int n) { return skip(a, 0, n, 2); }
}

namespace repeatsNoInterval {
void retry(const List *);
int wait(const List *list) {
  while (list->flags & 1) retry(list);
  return list->items[0];
}
}

namespace waitsForUnseenCode {
bool tryToSend(int);
void sendAll(const int *a, int low, int high) {
  while (low < high)
    if (tryToSend(a[low])) ++low;
}
}

namespace stepIsChosen {
int partition(int *a, int low, int high);
void sort(List *list, int low, int high) {
  if (high - low < 2) return;
  int cut = partition(list->items, low, high);
  sort(list, low, cut);
  sort(list, cut, high);
}
}

namespace onlyDataEndsLoop {
int span(const List *knots, int key) {
  int low = 0, high = knots->nr - 1, mid = (low + high) / 2;
  while (key < knots->items[mid] || key >= knots->items[mid + 1]) {
    if (key < knots->items[mid]) high = mid; else low = mid;
    mid = (low + high) / 2;
  }
  return mid;
}
}

namespace indexIsData {
int total(const int *order, int count) {
  static const int weights[4] = {1, 2, 3, 4};
  int sum = 0;
  for (int i = 0; i < count; ++i) sum += weights[order[i]];
  return sum;
}
}

namespace unseenCodeMayGuardPosition {
bool exists(int);
int total() {
  int a[4] = {}, sum = 0;
  for (int at = 0; exists(at); ++at) sum += a[at];
  return sum;
}
}

namespace followsEscape {
static int place(const int *inorder, int low, int high, int root) {
  int at = low;
  while (inorder[at] != root) ++at;
  return at < high ? place(inorder, at + 1, high, inorder[at + 1]) : at;
}
const int *current();
int last();
int run(int root) { return place(current(), 0, last(), root); }
}

namespace endsMayCountFromOne {
static int sum(const int *v, int low, int high) { return low > high ? 0 : v[low - 1] + sum(v, low + 1, high); }
int first(), last();
int run(const int *v) { return sum(v, first(), last()); }
}

namespace unseenCodeMayValidate {
bool isValid(int);
int slots[4];
int read() {
  int slot;
  return scanf("%d", &slot) == 1 && isValid(slot) ? slots[slot] : 0;
}
char host[INET_ADDRSTRLEN];
void readHost() {
  char line[256];
  in_addr parsed;
  if (fgets(line, sizeof line, stdin) && inet_pton(AF_INET, line, &parsed) == 1) strcpy(host, line);
}
int flags[2];
void parse(int argc, char **argv) {
  int option = getopt(argc, argv, "ab");
  if (option != -1 && option != '?') flags[option - 'a'] = 1;
}
}

namespace inputIsNotValidated { // warns
int slots[4];
int read() {
  int slot;
  return scanf("%d", &slot) == 1 && slot >= 0 ? slots[slot] : 0;
}
}

namespace namesElementAtCount {
bool isIntact(const unsigned char *bytes, size_t len) {
  unsigned char sum = 0;
  for (size_t i = 0; i < len; i++) sum ^= bytes[i];
  return bytes[len] == sum;
}
}

namespace toleranceIsNegative {
void simplify(const double *y, int low, int high, double tolerance) {
  int cut = low;
  double farthest = 0;
  for (int i = low + 1; i < high; ++i)
    if (y[i] > farthest) farthest = y[cut = i];
  if (farthest > tolerance) {
    simplify(y, low, cut, tolerance);
    simplify(y, cut, high, tolerance);
  }
}
}

namespace tableIsUnsorted {
int before(const List *list, int key) {
  if (list->nr < 2 || key < list->items[1]) return -1;
  int low = 0, high = list->nr;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (list->items[mid] <= key) low = mid + 1; else high = mid;
  }
  return list->items[low - 1];
}
}

namespace callerMayCatch {
static int climb(const std::vector<int> &v, int low, int high) { return v.at(low) > v.at(low + 1) ? low : climb(v, low + 1, high); }
int run(const std::vector<int> &v) {
  try { return climb(v, 0, (int)v.size() - 1); } catch (...) { return -1; }
}
}

// The rest is for refute/triage/InventedState.cpp.

namespace guardLetsOneTooManyThrough { // warns
int slots[8];
int get(int slot) { return slot < 0 || slot > 8 ? -1 : slots[slot]; }
}

namespace callersKeepItsParameterPositive {
char spinner(int frame) { return "|/-\\"[frame % 4]; }
}

namespace keyLiesInABand {
struct Keys {
  unsigned bits[5];
  bool has(int key) const { key -= 512; assert(key >= 0 && key < 160); return bits[key >> 5] >> (key & 31) & 1; }
} keys;
bool isPressed(int chord) { return (chord & ~0xF000) != 0 && keys.has(chord & ~0xF000); }
}

namespace accessIsUnrelatedToAssertion {
struct State { int layer, ids[2], last, log[6]; } *state;
static void record(int id) { state->log[state->last] = id; }
static void select(int id, int layer) { assert(layer == 0 || layer == 1); record(id); state->ids[layer] = id; }
void apply(int id) { select(id, state->layer); }
}

namespace callersMayFitTable {
static const struct { int from, value; } Bands[] = {{40, 4}, {20, 2}, {10, 1}};
static int band(int x) {
  int at = 0;
  while (Bands[at].from > x) at++;
  return at;
}
int classify(int x) { return x >= 10 ? band(x) : -1; }

static int steps[20];
static int collatz(int n, int depth) {
  steps[depth] = n;
  return n == 1 ? depth : collatz(n % 2 ? 3 * n + 1 : n / 2, depth + 1);
}
int fromSix() { return collatz(6, 0); }
}

namespace eventsAreBalanced {
int replay(const int *events, int count) {
  int stack[16], depth = 0, sum = 0;
  for (int i = 0; i < count; i++)
    if (events[i] > 0) { assert(depth < 16); stack[depth++] = events[i]; }
    else sum += stack[--depth];
  return sum;
}
}

namespace rowOffsetsHoldOneMore {
struct Sparse { int nrows; int *starts; };
int entries(const Sparse *m) { return m->starts[m->nrows] - m->starts[0]; }
int rowOf(const Sparse *m, int entry) {
  int row = 0;
  for (int i = 0; i < m->nrows; i++) if (m->starts[i] <= entry) row = i;
  return row;
}
}

namespace streamIsNoInput {
int first() {
  char word[8], text[] = "abc";
  fscanf(fmemopen(text, 3, "r"), "%s", word);
  return word[0];
}
}
