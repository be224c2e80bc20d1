// --overflow: the sums that warn, and one case for each rule of refute/triage/Overflows.cpp.
// RUN: (%vintv --overflow --scope=all --format=json %s || true) | %python %S/Inputs/warned.py %s
// RUN: (%vintv --overflow --scope=all --format=json %s || true) | %python %S/../analysis/expect.py %s
// RUN: %vintv --scope=all %s

namespace midpoint { // warns
int find(const int *a, int n, int key) {
  int low = 0, high = n - 1;
  while (low <= high) {
    int mid = (low + high) / 2;
    if (a[mid] < key) low = mid + 1; else high = mid - 1; //: unknown 'low + high'
  }
  return low;
}
}

namespace safeMidpoint {
int find(const int *a, int n, int key) {
  int low = 0, high = n - 1;
  while (low <= high) {
    int mid = low + (high - low) / 2;
    if (a[mid] < key) low = mid + 1; else high = mid - 1; //: conditional
  }
  return low;
}
}

namespace smallTable {
static const int Table[100] = {};
int find(int key) {
  int low = 0, high = 99;
  while (low <= high) {
    int mid = (low + high) / 2;
    if (Table[mid] < key) low = mid + 1; else high = mid - 1; //: proved
  }
  return low;
}
}

namespace inAHelper { // warns
int middle(int low, int high) { return (low + high) / 2; }
int at(const int *a, int low, int high) { return low < 0 || low > high ? 0 : a[middle(low, high)]; } //: unknown
}

namespace inAGuard { // warns
int sum(const char *bytes, int size, int offset, int length) {
  if (offset < 0 || length < 0 || offset + length > size) return 0;
  int total = 0;
  for (int i = 0; i < length; ++i) total += bytes[offset + i]; //: unknown
  return total;
}
}

namespace image { // warns
void clear(char *pixels, int width, int height) {
  for (int y = 0; y < height; ++y) pixels[y * width] = 0; //: unproved
}
}

namespace throughAnElement {
int table[8];
int at(int x) {
  int held[1] = {x < 0 ? 0 : x + 1};
  int next = held[0];
  return table[next & 7]; //: unknown
}
}

namespace throughAPointer {
struct Cursor { int at; };
int table[8];
void advance(int *at, int by) { *at = by + 1; }
int read(int by) {
  Cursor cursor;
  advance(&cursor.at, by);
  return table[cursor.at & 7]; //: unproved
}
}

namespace division {
int table[8];
int at(int x, int y) { return y == 0 ? 0 : table[(x / y) & 7]; } //: unproved
}

namespace contractKeepsItSmall {
int at(const int *a, int start, int offset) { return a[start + offset]; }
}

namespace operandIsNoSize {
int next(const int *a, int count, int at) { return at >= 0 && at + 1 < count ? a[at + 1] : 0; }
}

namespace hugeIndexIsGiven {
static int board[64];
int at(int x, int y) { return board[y * 8 + x]; }
}

namespace growsByItself {
int query(const int *tree, int node, int low, int high, int left, int right) {
  if (left <= low && high <= right) return tree[node];
  int mid = low + (high - low) / 2, sum = 0;
  if (left <= mid) sum += query(tree, 2 * node, low, mid, left, right);
  if (right > mid) sum += query(tree, 2 * node + 1, mid + 1, high, left, right);
  return sum;
}
}
