// What a contract says of unseen code and of aliases.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <string>
#include <vector>

#define SEARCH(count, isBefore)                                                \
  int low = 0, high = count;                                                   \
  while (low < high) {                                                         \
    int mid = low + (high - low) / 2;                                          \
    if (isBefore) low = mid + 1; else high = mid;                              \
  }                                                                            \
  return low;

namespace comparator_pointer {
struct List { int *items; int count; };
int find(List *list, int key, int (*compare)(int, int)) {
  SEARCH(list->count, compare(list->items[mid], key) < 0) //: conditional compare does not change
}
}

namespace virtual_call {
struct Order { virtual bool less(int, int) const = 0; };
int find(const std::vector<int> &v, int key, const Order &order) {
  SEARCH(v.size(), order.less(v[mid], key)) //: conditional does not change
}
}

namespace out_of_the_comparators_reach {
int find(int key, int (*compare)(int, int)) {
  const int table[4] = {1, 2, 3, 4};
  SEARCH(4, compare(table[mid], key) < 0) //: proved
}
}

namespace a_seen_comparator_that_shrinks {
std::vector<int> V(8);
static int shrink(int, int) { V.clear(); return -1; }
static int find(int key, int (*compare)(int, int)) {
  SEARCH(V.size(), compare(V[mid], key) < 0) //: open
}
int run() { return find(1, shrink); }
}

namespace two_containers {
void drain(std::vector<int> &from, std::vector<int> &to, int low, int high) {
  if (low >= high) return;
  int last = from[low]; //: conditional
  to.clear();
  to.push_back(last);
  drain(from, to, low + 1, high);
}
}

namespace one_container_twice {
static void drain(std::vector<int> &from, std::vector<int> &to, int low, int high) {
  if (low >= high) return;
  int last = from[low]; //: violated
  to.clear();
  to.push_back(last);
  drain(from, to, low + 1, high);
}
void run() { std::vector<int> v(4); drain(v, v, 0, 4); }
}

namespace a_callback_that_is_given_the_address_of_the_count {
int unseen_count();
struct List { int *items; int count; void (*visit)(long *, int *); int *state; };
static int walk(List *list, int low) {
  if (low >= list->count) return 0;
  list->visit(nullptr, list->state); //: open call which can change list->count
  return list->items[list->count - 1] + list->items[low] + walk(list, low + 1); //: open
}
static void raise(long *, int *state) { *state = unseen_count(); }
int run(List *list) { list->visit = raise; list->state = &list->count; return walk(list, 0); }
}
