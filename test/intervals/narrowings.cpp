// One case for each rule of intervals/rules/Narrowings.cpp, and for the ways in which an end may be held.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <cstdio>
#include <cstring>
#include <utility>
#include <vector>
using Vec = std::vector<int>;
struct Table;
bool before(const Table *, int at);
void exchange(Table *, int, int);

namespace bisects {
int byCallback(int count, bool (*isPast)(int)) { //: is split half-open; ends proved
  int low = 0, high = count;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (isPast(mid)) high = mid; else low = mid + 1;
  }
  return low;
}
int byAddress(const char *rows, int count, size_t stride, const char *key) { //: is split closed; ends proved
  int low = 0, high = count - 1;
  while (low <= high) {
    int mid = (low + high) >> 1;
    int order = std::memcmp(rows + mid * stride, key, stride);
    if (order == 0) return mid;
    if (order < 0) low = mid + 1; else high = mid - 1;
  }
  return -1;
}
int guess(int, int);
int atSomeProbe(const Table *t, int count) { //: is split half-open; ends unknown
  int low = 0, high = count;
  while (low < high) {
    int at = guess(low, high);
    if (before(t, at)) low = at + 1; else high = at;
  }
  return low;
}
int withProbeOfLastLap(const Table *t, int count) { //: is split half-open; ends proved
  int low = 0, high = count, at = 0;
  if (count <= 0) return 0;
  do {
    if (before(t, at)) low = at + 1; else high = at;
    at = low + (high - low) / 2;
  } while (low < high);
  return low;
}
int byThirds(const Vec &v) { //: is split closed; ends proved
  int low = 0, high = (int)v.size() - 1;
  while (high - low > 2) {
    int left = low + (high - low) / 3, right = high - (high - low) / 3;
    if (v[left] < v[right]) low = left + 1; else high = right - 1; //: proved
  }
  return low;
}
int euclid(int a, int b) { //: is none
  while (a != b && a > 0 && b > 0)
    if (a > b) a %= b; else b %= a;
  return a + b;
}
struct Reader { int at, size; };
void skip(Reader *);
void readAll(Reader *r) { //: is none
  while (r->at < r->size) skip(r);
}
}
namespace closesIn {
void flip(Table *t, int low, int high) { //: is two-ended closed; ends proved
  for (; low < high; ++low, --high) exchange(t, low, high);
}
int atOffsets(Vec &v, int start, int count) { //: is two-ended closed; ends proved
  int next = 0, last = count - 1;
  while (next <= last)
    if (v[start + next] > 0) std::swap(v[start + next], v[start + last--]); else ++next; //: settled
  return next;
}
int growing(Vec &queue) { //: is none
  int size = 1;
  for (int at = 0; at < size; ++at)
    if (queue[at] > 0 && size < 8) queue[size++] = queue[at] - 1;
  return size;
}
}
namespace goesRound {
struct Ring { int slots[16]; unsigned head, tail; };
int byRemainder(const Ring &q) { //: is other half-open
  int total = 0;
  for (unsigned at = q.head; at != q.tail; at = (at + 1) % 16) total += q.slots[at]; //: conditional
  return total;
}
int byTest(const Vec &v, int head, int tail) { //: is other half-open
  int total = 0;
  while (head != tail) {
    total += v[head]; //: conditional
    if (++head == (int)v.size()) head = 0;
  }
  return total;
}
int recursively(const Vec &v, size_t head, size_t tail) { //: is other half-open
  return head == tail ? 0 : v[head] + recursively(v, (head + 1) % v.size(), tail); //: conditional
}
}
namespace meetsUntested {
void flip(Vec &v) { //: is two-ended closed; ends proved
  int count = v.size();
  for (int front = 0, rear = count - 1; front < count / 2; ++front, --rear) std::swap(v[front], v[rear]); //: proved
}
void flipBytes(char *s, int count) { //: is two-ended closed
  char *front = s, *rear = s + count - 1;
  for (int left = count / 2; left > 0; --left) std::swap(*front++, *rear--);
}
void copyBackward(const Vec &from, Vec &to, int count) { //: is none
  for (int i = 0, j = count - 1; i < count; ++i, --j) to[j] = from[i];
}
}
namespace halvesCount {
int withoutBranches(const Table *t, int count) { //: is split count; ends proved
  int start = 0;
  while (count > 1) {
    int half = count / 2;
    start = before(t, start + half) ? start + half : start;
    count -= half;
  }
  return start;
}
const char *withStride(const char *base, size_t count, size_t size, int (*order)(const char *)) { //: is split count; ends proved
  for (size_t left = count; left != 0; left >>= 1) {
    const char *probe = base + (left >> 1) * size;
    if (order(probe) > 0) { base = probe + size; --left; }
  }
  return base;
}
int factorsOfTwo(int n) { //: is none
  int total = 0;
  for (; n > 0; n /= 2) total += n / 2;
  return total;
}
}
namespace splitsCount {
void merge(void *, size_t, size_t, size_t);
void order(void *base, size_t count, size_t size) { //: is split count; ends proved
  if (count < 2) return;
  size_t half = count / 2;
  order(base, half, size);
  order((char *)base + half * size, count - half, size);
  merge(base, half, count, size);
}
int place(int *, int);
int *select(int *a, int count, int rank) { //: is split count
  while (count > 1) {
    int cut = place(a, count);
    if (rank < cut) { count = cut; } else { a += cut; count -= cut; rank -= cut; }
  }
  return a;
}
struct Match { int from, to; };
bool match(const char *, int, int, Match *);
void mark(char *changed, int start, int count) { //: is split count
  Match found;
  if (!match(changed, start, count, &found)) {
    for (int i = 0; i < count; ++i) changed[start + i] = 1;
    return;
  }
  mark(changed, start, found.from - start);
  mark(changed, found.to, start + count - found.to);
}
int send(const char *, int);
void sendAll(const char *bytes, int count) { //: is none
  while (count > 0) {
    int sent = send(bytes, count);
    bytes += sent;
    count -= sent;
  }
}
}
namespace partsAtCut {
struct Builder { int made, room, depth, flags; };
bool choose(Builder &, int, int, int &offset);
void outParameter(Builder &b, int low, int high) { //: is split half-open
  int offset;
  if (!choose(b, low, high, offset)) return;
  outParameter(b, low, low + offset);
  outParameter(b, low + offset, high);
}
struct Cut { int x, y; };
Cut cross(int, int, int, int);
void inStruct(int lowX, int highX, int lowY, int highY) { //: is split half-open, split half-open
  if (lowX == highX || lowY == highY) return;
  Cut at = cross(lowX, highX, lowY, highY);
  inStruct(lowX, at.x, lowY, at.y);
  inStruct(at.x, highX, at.y, highY);
}
int place(Table *, int, int);
void lastCallIsLoop(Table *t, int low, int high) { //: is split closed
  while (low < high) {
    int at = place(t, low, high);
    if (at - low < high - at) { lastCallIsLoop(t, low, at - 1); low = at + 1; }
    else { lastCallIsLoop(t, at + 1, high); high = at - 1; }
  }
}
}
namespace stepsOverCount {
void each(void *base, size_t count, size_t size, void (*visit)(void *)) { //: is VINTV2 count; ends proved
  if (count == 0) return;
  visit(base);
  each((char *)base + size, count - 1, size, visit);
}
}
namespace unrelated_parameters {
void print(FILE *out, FILE *log, const Vec &v, int low, int high) { //: is VINTV2 closed; ends proved
  if (low > high) return;
  std::fprintf(v[low] < 0 ? log : out, "%d", v[low]); //: settled; interval settled
  print(out, log, v, low + 1, high);
}
}
namespace ends_in_memory {
struct Range { int low, high; };
int inLocalStruct(const Vec &v, int key) { //: is split half-open; ends proved
  Range r{0, (int)v.size()};
  while (r.low < r.high) {
    int mid = (r.low + r.high) / 2;
    if (v[mid] < key) r.low = mid + 1; else r.high = mid; //: proved
  }
  return r.low;
}
int byReference(const Vec &v, const int &low, const int &high) { //: is VINTV2 closed; ends proved
  return low > high ? 0 : v[low] + byReference(v, low + 1, high); //: settled
}
int inPassedStruct(const Vec &v, const Range &r) { //: is split half-open; ends proved
  if (r.high - r.low < 2) return r.high > r.low ? v[r.low] : 0; //: settled
  int mid = (r.low + r.high) / 2;
  return inPassedStruct(v, {r.low, mid}) + inPassedStruct(v, {mid, r.high});
}
}
namespace several_loops {
int inTurn(int count, bool isFast) { //: is split half-open; ends violated
  int low = 0, high = count;
  if (isFast)
    while (low < high) { int mid = (low + high) / 2; if (mid < 3) low = mid + 1; else high = mid; }
  else
    while (low < high) { int mid = (low + high) / 2; if (mid < 3) low = mid; else high = mid; }
  return low;
}
struct Node { Node *child; const Table *keys; int count; };
int inRecursion(const Node *node) { //: is split half-open
  int low = 0, high = node->count;
  while (low < high) {
    int mid = (low + high) / 2;
    if (before(node->keys, mid)) low = mid + 1; else high = mid;
  }
  return node->child ? inRecursion(node->child + low) : low;
}
}
namespace two_intervals {
bool opposite(const Vec &a, int lowA, int highA, const Vec &b, int lowB, int highB) { //: is VINTV2 closed, VINTV closed
  if (lowA > highA || lowB > highB) return true;
  return a[lowA] == b[highB] && opposite(a, lowA + 1, highA, b, lowB, highB - 1); //: settled
}
bool oneUntested(const Vec &a, int lowA, int highA, const Vec &b, int lowB, int highB) { //: is VINTV2 closed, VINTV closed
  if (lowA > highA) return true;
  return a[lowA] == b[highB] && oneUntested(a, lowA + 1, highA, b, lowB, highB - 1); //: settled
}
bool inLoop(const Vec &a, int lowA, int highA, const Vec &b, int lowB, int highB) { //: is VINTV2 closed, VINTV closed
  for (int i = lowA, j = highB; i <= highA && j >= lowB; ++i, --j)
    if (a[i] != b[j]) return false; //: settled
  return true;
}
}
namespace searchMustEndFor {
static bool isFilled(int slot, int filled) { return slot < filled; }
int firstFree(int room, int filled) { //: ends violated
  int known = 0, beyond = room;
  while (known < beyond) {
    int probe = known + (beyond - known) / 2;
    if (isFilled(probe, filled)) known = probe; else beyond = probe;
  }
  return beyond;
}
}
