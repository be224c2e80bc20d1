// Indexes and pointers that are kept in arrays.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <vector>
#include "large.h"

// Makes a function an interval function, with `mid` from 0 to `n - 1`.
#define SEARCH(n, less)                                                        \
  int low = 0, high = (n);                                                     \
  while (low < high) {                                                         \
    int mid = low + (high - low) / 2;                                          \
    if (less) low = mid + 1; else high = mid;                                  \
  }

namespace given {
int by_order(const int *keys, const unsigned *order, int n, int key) { //: needs n <= extent(order), order[] < extent(keys)
  SEARCH(n, keys[order[mid]] < key) //: conditional
  return low;
}
struct Link { int target; };
int by_field(const int *keys, const Link *links, int n, int key) { //: needs n <= extent(links), links[].target >= 0, links[].target < extent(keys)
  SEARCH(n, keys[links[mid].target] < key) //: conditional
  return low;
}
int by_row(int *const *rows, int n, int key) { //: needs n <= extent(rows), extent(rows[]) >= 3
  SEARCH(n, rows[mid][2] < key) //: conditional
  return low;
}
int counted_by_first(const int *record, int key) { //: needs extent(record) >= 1, record[0] < extent(record)
  SEARCH(record[0], record[1 + mid] < key) //: conditional
  return low;
}
} // namespace given

namespace tested {
int checked(const std::vector<int> &keys, const std::vector<unsigned> &order, int key) {
  SEARCH(order.size(), order[mid] < keys.size() && keys[order[mid]] < key) //: proved
  return low;
}
} // namespace tested

namespace filled {
int reversed(int key) {
  int keys[8] = {}, order[8];
  for (int i = 0; i < 8; ++i) order[i] = 7 - i;
  SEARCH(8, keys[order[mid]] < key) //: proved
  return low;
}
int sorted(const std::vector<int> &keys, int key) {
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::reverse(order.begin(), order.end());
  SEARCH(order.size(), keys[order[mid]] < key) //: proved
  return low;
}
int pushed(const std::vector<int> &keys, int key) {
  std::vector<int> order;
  for (int i = 0; i < (int)keys.size(); ++i)
    if (keys[i] > 0) order.push_back(i);
  SEARCH(order.size(), keys[order[mid]] < key) //: proved
  return low;
}
int rows(int n, int width, int key) {
  if (n < 0 || width < 1) return 0;
  int **rows = new int *[n];
  for (int i = 0; i < n; ++i) rows[i] = new int[width]();
  SEARCH(n, rows[mid][width - 1] < key) //: proved
  return low;
}
int few(int key, int which) {
  int one[4] = {}, other[6] = {};
  int *both[2] = {one, other};
  SEARCH(4, both[which & 1][mid] < key) //: proved
  return low;
}
} // namespace filled

namespace one_too_large {
int find(int key) {
  int keys[8] = {}, order[8];
  for (int i = 0; i < 8; ++i) order[i] = 8 - i;
  SEARCH(8, keys[order[mid]] < key) //: open
  return low;
}
} // namespace one_too_large

namespace last_is_not_filled {
int find(int key) {
  int keys[8] = {}, order[8];
  for (int i = 0; i < 7; ++i) order[i] = i;
  SEARCH(8, keys[order[mid]] < key) //: open
  return low;
}
} // namespace last_is_not_filled

namespace changed_through_alias {
int find(int key, int which) {
  int keys[8] = {}, order[8] = {};
  int &some = order[which & 7];
  some = 8;
  SEARCH(8, keys[order[mid]] < key) //: open
  return low;
}
} // namespace changed_through_alias

namespace grown_with_another_value {
int find(int key) {
  std::vector<int> keys(4), order(4, 3);
  order.resize(6, 4);
  SEARCH(6, keys[order[mid]] < key) //: open
  return low;
}
} // namespace grown_with_another_value

namespace one_row_is_short {
int find(int key, int which) {
  int one[4] = {}, other[6] = {};
  int *both[2] = {other, one};
  SEARCH(5, both[which & 1][mid] < key) //: open
  return low;
}
} // namespace one_row_is_short

namespace test_is_outdated {
int find(std::vector<unsigned> &order, unsigned other, int key) {
  int keys[4] = {};
  if (other >= order.size()) return 0;
  SEARCH(order.size(), order[mid] < 4 && (order[other] = 9) && keys[order[mid]] < key) //: open
  return low;
}
} // namespace test_is_outdated

namespace some_are_special {
int links(const int *keys, const int *order, int n, int key) {
  SEARCH(n, order[mid] != -1 && keys[order[mid]] < key) //: unknown
  return low;
}
int rows(int *const *rows, int n, int key) {
  SEARCH(n, rows[mid] && rows[mid][3] < key) //: unknown
  return low;
}
int texts(char *const *texts, int n) {
  SEARCH(n, texts[mid][0] == '-' && texts[mid][1] == '-') //: unknown
  return low;
}
} // namespace some_are_special

namespace changed_by_a_large_callee {
static int order[8];
static void spoil() { LARGE order[0] = 9; }
int find(int key) {
  int keys[4] = {};
  order[0] = 1;
  spoil();
  SEARCH(4, keys[mid] < key)
  return keys[order[0]]; //: open
}
} // namespace changed_by_a_large_callee

namespace field_of_a_missing_element {
struct Pair { int one, other; };
int find(int key) {
  Pair pairs[4] = {};
  SEARCH(4, pairs[mid].one < key)
  int *field = &(pairs + low)->other;
  return *field; //: open
}
} // namespace field_of_a_missing_element
