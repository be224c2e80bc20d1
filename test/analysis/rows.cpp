// Nested containers, and containers inside the elements of others.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <string>
using Grid = std::vector<Vec>;

#define DIAGONAL                                                               \
  int diagonal(const Grid &g, int low, int high) {                             \
    return low > high ? 0 : g[low][low] + diagonal(g, low + 1, high);          \
  }

namespace each_row_by_its_own_size {
SUM //: proved
int run(const Grid &g) { int all = 0; for (const Vec &row : g) all += sum(row, 0, LAST(row)); return all; }
}
namespace each_row_by_index {
SUM //: proved
int run(const Grid &g) { int all = 0; for (int i = 0; i <= LAST(g); ++i) all += sum(g[i], 0, LAST(g[i])); return all; }
}
namespace one_row_by_the_size_of_another {
SUM //: violated
int run(const Grid &g) { return g.size() < 2 ? 0 : sum(g[1], 0, LAST(g[0])); }
}
namespace row_shrunk_under_another_index {
SUM //: open
int run(Grid g, unsigned i, unsigned j) {
  if (i >= g.size() || j >= g.size()) return 0;
  int last = LAST(g[i]);
  g[j].clear();
  return sum(g[i], 0, last);
}
}
namespace rows_change_places {
SUM //: unproved
int run(Grid g) {
  if (g.size() < 2) return 0;
  int last = LAST(g[0]);
  g.erase(g.begin());
  return sum(g[0], 0, last);
}
}
namespace field_of_an_element {
struct Case { int expected; Vec input; };
SUM //: proved
int run(const std::vector<Case> &cases) {
  int all = 0;
  for (const Case &each : cases) all += sum(each.input, 0, LAST(each.input));
  return all;
}
}
namespace built_row_by_row {
DIAGONAL //: proved
int run(int n) {
  Grid g;
  for (int i = 0; i < n; ++i) g.push_back(Vec(n));
  return diagonal(g, 0, n - 1);
}
}
namespace built_as_a_triangle {
DIAGONAL //: open
int run(int n) {
  Grid g;
  for (int i = 0; i < n; ++i) g.push_back(Vec(i));
  return diagonal(g, 0, LAST(g));
}
}
namespace one_row_shortened {
DIAGONAL //: open
int run() { Grid g(3, Vec(3)); g[2].pop_back(); return diagonal(g, 0, 2); }
}
namespace new_rows_are_empty {
DIAGONAL //: open
int run() { Grid g(2, Vec(3)); g.resize(3); return diagonal(g, 0, 2); }
}
