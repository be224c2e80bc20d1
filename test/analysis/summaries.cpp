// A call shows its callee's requirement, hands it up, or is open.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <vector>

#define SEARCH                                                                 \
  while (low < high) {                                                         \
    int mid = low + (high - low) / 2;                                          \
    if (a[mid] < key) low = mid + 1; else high = mid;                          \
  }                                                                            \
  return low;
// The calls of a layer are followed in 8^n contexts, which no budget covers.
#define LAYER(name, below)                                                     \
  static int name(const int *a, int n, int key) {                              \
    int sum = 0;                                                               \
    for (int i = 0; i < 3; ++i)                                                \
      sum += below(a, n, key) + below(a, n, sum) + below(a, n, i) +            \
             below(a, n, 3) + below(a, n, 4) + below(a, n, 5) +                \
             below(a, n, 6) + below(a, n, 7);                                  \
    return sum;                                                                \
  }
#define LAYERS                                                                 \
  static int l0(const int *a, int n, int key) { return find(a, 0, n, key); }   \
  LAYER(l1, l0) LAYER(l2, l1) LAYER(l3, l2) LAYER(l4, l3) LAYER(l5, l4) LAYER(l6, l5)
int unseen();

namespace shown_at_the_top {
static int find(const int *a, int low, int high, int key) { SEARCH } //: proved; ends proved
LAYERS
int top(int key) { int a[9] = {}; return l6(a, 9, key); } //: kept
}

namespace handed_to_unseen_callers {
static int find(const int *a, int low, int high, int key) { SEARCH } //: conditional
LAYERS
int top(const int *a, int n, int key) { return l6(a, n, key); } //: kept
}

namespace open_at_the_top {
static int find(const int *a, int low, int high, int key) { SEARCH } //: conditional
LAYERS
int top(int key) { int a[9] = {}; return l6(a, unseen(), key); } //: open call n <= extent(a)
}

namespace broken_at_the_top {
static int find(const int *a, int low, int high, int key) { SEARCH } //: violated
LAYERS
int top(int key) { int a[9] = {}; return l6(a, 10, key); }
}

namespace one_of_two_calls_is_open {
static int find(const int *a, int low, int high, int key) { SEARCH } //: conditional
int good(int key) { int a[9] = {}; return find(a, 0, 9, key); } //: kept
int doubtful(int key) { int a[9] = {}; return find(a, 0, unseen(), key); } //: open call high <= extent(a)
}

namespace a_caller_that_is_not_modelled {
static const int a[9] = {};
static int own(int key) { int low = 0, high = 9; SEARCH } //: proved
static int find(const int *a, int low, int high, int key) { SEARCH } //: conditional
int odd(int key) {
  void *back[5];
  if (__builtin_setjmp(back))
    return own(key);
  return find(a, 0, 9, key); //: open call
}
}

namespace a_result_serves_as_an_end {
static int find(const int *a, int low, int high, int key) { SEARCH } //: proved
LAYERS
static int sum(const int *a, int low, int high) {
  return low >= high ? 0 : a[low] + sum(a, low + 1, high); //: proved
}
int top(int key) {
  int a[9] = {};
  l6(a, 9, key);
  return sum(a, 0, l0(a, 9, key));
}
}

namespace a_call_changes_only_what_it_can {
struct Book { std::vector<int> pages, notes; int reads; };
static int sum(const std::vector<int> &v, int low, int high) {
  return low >= high ? 0 : v[low] + sum(v, low + 1, high); //: proved
}
static int l0(Book *a, int, int key) { a->notes.resize(key & 7); return ++a->reads; }
#define BOOK_LAYER(name, below)                                                \
  static int name(Book *a, int n, int key) {                                   \
    int sum = 0;                                                               \
    for (int i = 0; i < n; ++i)                                                \
      sum += below(a, n, key) + below(a, n, sum) + below(a, i, i) + below(a, n, 3); \
    return sum;                                                                \
  }
#define BOOK_LAYERS                                                            \
  BOOK_LAYER(l1, l0) BOOK_LAYER(l2, l1) BOOK_LAYER(l3, l2) BOOK_LAYER(l4, l3)  \
  BOOK_LAYER(l5, l4) BOOK_LAYER(l6, l5)
BOOK_LAYERS
int top(Book &book) {
  int n = book.pages.size();
  l6(&book, n, 1);
  return sum(book.pages, 0, n);
}
}

namespace and_all_that_it_can {
struct Book { std::vector<int> pages, notes; int reads; };
static int sum(const std::vector<int> &v, int low, int high) {
  return low >= high ? 0 : v[low] + sum(v, low + 1, high); //: open
}
static int l0(Book *a, int, int key) { a->pages.resize(key & 7); return ++a->reads; }
BOOK_LAYERS
int top(Book &book) {
  int n = book.pages.size();
  l6(&book, n, 1);
  return sum(book.pages, 0, n);
}
}

namespace no_contract_asks_for_a_negative_count {
static int find(const int *a, int low, int high, int key) { SEARCH }
static int add(int n) { static int total; return total += n; }
int top() { int a[4] = {}; add(3); return find(a, 0, add(3), 1); } //: open call
}

namespace a_full_array_may_be_added_to {
struct Array { int *cells; int count, room; };
void fill(Array &v, int low, int high) {
  if (low >= high || v.count == v.room) return;
  v.cells[v.count] = low; //: conditional v.count <= v.room
  fill(v, low + 1, high);
}
}

namespace the_contract_is_given_beside_an_escape {
static int walk(int *from, int count, int k) {
  if (count < 1) return 0;
  if (k == 2) --count;
  return from[count - 1] + walk(from, count - 1, k); //: conditional must be called with
}
int top(int n, int k, int j) {
  if (n < 1 || n > 1000) return 0;
  int a[n];
  for (int i = 0; i < n; ++i) a[i] = 0;
  return walk(a + k, j - k, k);
}
}
