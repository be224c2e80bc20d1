// Templates that nothing instantiates are checked with plain arguments.
// RUN: (%vintv --format=json %s -- -std=c++17 -Wall -Werror || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 -stdlib=libc++ || true) | %python %S/expect.py %s
// RUN: not %vintv --format=json %s -- -std=c++20 | %python %S/../refute/Inputs/warned.py %s
#include <algorithm>
#include <functional>
#include <iterator>
#include <vector>

#define SEARCH(isBefore) \
  while (low < high) { auto mid = low + (high - low) / 2; if (isBefore) low = mid + 1; else high = mid; } \
  return low;

namespace element {
template <class T> int find(const std::vector<T> &v, const T &key, int low, int high) { //: with T = int
  SEARCH(v[mid] < key) //: proved
}
template <class T> int place(const std::vector<T> &v, const T &key) { return find(v, key, 0, v.size()); }
}
namespace caller_is_wrong { // warns
template <class T> int find(const std::vector<T> &v, const T &key, int low, int high) {
  SEARCH(v[mid] < key) //: violated
}
template <class T> int place(const std::vector<T> &v, const T &key) { return find(v, key, 0, v.size() + 1); }
}
namespace iterators {
template <class It, class T, class Less>
It find(It low, It high, const T &key, Less less) { //: with It = int *, T = int, Less = std::less<int>
  SEARCH(less(*mid, key)) //: settled
}
}
namespace iterator_with_members {
template <class It> It find(It low, It high, typename It::value_type key) { //: with It = std::vector<int>::iterator
  SEARCH(*mid < key) //: settled
}
}
namespace container_and_default { // warns
template <class Range, class Less = std::less<>>
int find(const Range &all, int key, Less less = {}) { //: with Range = std::vector<int>, Less = std::less<void>
  int low = 0, high = all.size() + 1;
  SEARCH(less(all[mid], key)) //: violated
}
}
namespace three_way_comparison {
template <class T, class Order> int find(const T *a, int low, int high, T key, Order order) { //: with T = int, Order = int (*)(int, int)
  SEARCH(order(a[mid], key) < 0) //: settled
}
}
namespace arguments_are_only_handed_on {
template <class It, class Test> It cut(It low, It high, Test test) { //: with It = int *, Test = int (*)(int)
  SEARCH(test(*mid)) //: settled
}
template <class It, class Test> It front(It first, It last, Test test) { return cut(first, last, test); }
}
namespace library_calls_back {
template <class T> int find(std::vector<T> &v, T key) { //: with T = int
  std::sort(v.begin(), v.end(), [](const auto &a, const auto &b) { return a < b; });
  int low = 0, high = v.size();
  SEARCH(v[mid] < key) //: proved
}
}
namespace members {
template <class T> class Set {
  std::vector<T> keys;
public:
  Set() {}
  void add(const T &key) { keys.push_back(key); }
  int find(const T &key) const;
  template <class It> static It cut(It low, It high, const T &key) { //: with T = int, It = int *
    SEARCH(*mid < key) //: settled
  }
  struct View {
    const T *first;
    int find(int low, int high, T key) const { SEARCH(first[mid] < key) } //: with T = int; conditional
  };
};
template <class T> int Set<T>::find(const T &key) const { //: with T = int
  int low = 0, high = keys.size();
  SEARCH(keys[mid] < key) //: proved
}
}
namespace other_members_fill_it { // warns
template <class T> class Set {
  std::vector<T> keys;
public:
  void add(const T &key) { keys.push_back(key); }
  int find(const T &key) const { int low = 0, high = 2 * keys.size(); SEARCH(keys[mid] < key) } //: violated
};
}
namespace class_has_an_instance {
struct Item { int rank; };
template <class T> struct Table {
  std::vector<T> items;
  int find(int rank) const { int low = 0, high = items.size(); SEARCH(items[mid].rank < rank) } //: with nothing; proved
};
Table<Item> table;
}
namespace only_defaults {
template <class T = double> struct Table {
  std::vector<T> items;
  int find(T key) const { int low = 0, high = items.size(); SEARCH(items[mid] < key) } //: with T = double; proved
};
}
namespace constrained {
template <class T> std::enable_if_t<std::is_floating_point_v<T>, int> find(const T *a, int low, int high) { SEARCH(a[mid] < 0) } //: with T = double
}
namespace template_as_argument {
template <template <class...> class Box> int find(const Box<int> &v) { int low = 0, high = v.size(); SEARCH(v[mid] < 0) } //: with Box = std::vector; proved
}
namespace recursive_lambda { // warns
template <class T> T total(const std::vector<T> &v) {
  auto sum = [&](auto &self, int low, int high) -> T { return low > high ? T() : v[low] + self(self, low + 1, high); }; //: with T = int; violated
  return sum(sum, 0, v.size());
}
}
namespace used {
template <class T> int find(const T *a, int low, int high) { SEARCH(a[mid] < 0) } //: with nothing; proved
int run() { const double two[2] = {}; return find(two, 0, 2); }
}
namespace number_is_guessed {
static const int Four[4] = {};
template <int Count> int find(int key) { int low = 0, high = Count; SEARCH(Four[mid] < key) } //: with Count = 8; unproved
}
namespace index_type_is_guessed {
template <class Index> int find(const std::vector<int> &v, Index low, int key) { //: with Index = int
  if (low > 2 || v.size() < 4) return 0;
  Index high = low + 2;
  SEARCH(v[mid] < key) //: unproved
}
}
namespace caller_does_not_compile {
template <class T> T top(const std::vector<T> &v) { //: with T = int
  int low = 0, high = v.size() - 1;
  while (low < high) v[low] < v[high] ? ++low : --high;
  return v[low]; //: unproved
}
template <class Shelf> auto best(const Shelf &shelf) { return shelf.isBare() ? 0 : top(shelf.books); }
}
namespace caller_takes_another_way {
template <class T> T top(const std::vector<T> &v) { //: with T = int
  int low = 0, high = v.size() - 1;
  while (low < high) v[low] < v[high] ? ++low : --high;
  return v[low]; //: unproved
}
template <class T> T best(const std::vector<T> &v) { if constexpr (sizeof(T) > 4) return v.empty() ? T() : top(v); else return T(); }
}
namespace wrapper_has_the_same_name { // warns
template <class T> T sum(const std::vector<T> &v, int low, int high) { return low > high ? T() : v[low] + sum(v, low + 1, high); } //: violated
template <class T> T sum(const std::vector<T> &v) { return sum(v, 0, v.size()); }
}
namespace nothing_fits {
template <class Node> int find(const Node *a, int low, int high) { SEARCH(a[mid].rank < 0) } //: unlisted
template <class T> int strict(const T *a, int low, int high) { static_assert(sizeof(T) == 3); SEARCH(a[mid] < 0) } //: unlisted
template <class T> int first(const T *a) { return strict(a, 0, 1); }
template <class T> int second(const T *a) { return strict(a, 0, 2); }
template <int Depth> int endless(int low, int high) { return low < high ? endless<Depth + 1>(low + 1, high) : 0; }
}
namespace constructor_is_never_used {
template <class T> class List {
  T *cells;
  int count, room;
public:
  List() : cells(new T[4]), count(0), room(4) {}
  void push(T value) {
    if (count == room) { room *= 2; cells = new T[room]; }
    cells[count++] = value;
  }
  void clear() { count = 0; }
  int rankOfFirst() const { return cells[0].rank; }
  int find(T key) const { int low = 0, high = count; SEARCH(cells[mid] < key) } //: with nothing; proved
};
int run(List<int> &list) { list.push(1); return list.find(1); }
}
