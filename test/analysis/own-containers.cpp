// A project's own container is bounded by its size, at the user's `v[i]`.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <cassert>
#include <cstddef>
#include <cstdlib>

namespace asserted {
template <class T> struct List {
  int Used = 0, Room = 0;
  T *Cells = nullptr;
  T &operator[](int i) { assert(i >= 0 && i < Used); return Cells[i]; } //: unlisted
};
int sum(List<int> &v, int low, int high) { //: needs low >= 0, high < v.Used, v.Used <= extent(v.Cells)
  return low > high ? 0 : v[low] + sum(v, low + 1, high); //: conditional
}
} // namespace asserted

namespace sized {
class List {
  int *Cells = nullptr;
  int Used = 0, Room = 0;
public:
  List() {}
  List(const List &) = delete;
  int size() const { return Used; }
  int capacity() const { return Room; }
  int operator[](int i) const { return Cells[i]; } //: unlisted
  void push(int x) {
    if (Used == Room) {
      Room = 2 * Room + 1;
      Cells = static_cast<int *>(realloc(Cells, Room * sizeof(int)));
    }
    Cells[Used++] = x;
  }
};
static int sum(const List &v, int low, int high) {
  return low > high ? 0 : v[low] + sum(v, low + 1, high); //: proved
}
int total(const List &v) { return sum(v, 0, v.size() - 1); }
static int spare(const List &v, int low, int high) {
  return low > high ? 0 : v[low] + spare(v, low + 1, high); //: unproved v.size()
}
int with_spare(const List &v) { return spare(v, 0, v.capacity() - 1); }
} // namespace sized

namespace within_storage {
struct Small {
  int Cells[8] = {};
  int Used = 0;
  const int &at(int i) const { assert(i < Used); return Cells[i]; }
};
static int sum(const Small &v, int low, int high) {
  return low > high ? 0 : v.at(low) + sum(v, low + 1, high); //: violated
}
int total() { Small v; v.Used = 2; return sum(v, 0, v.Used); }
} // namespace within_storage

namespace untyped_base {
struct Base {
  void *First;
  unsigned Count;
  size_t size() const { return Count; }
};
template <class T> struct Typed : Base {
  const T *begin() const { return static_cast<const T *>(First); }
  const T &operator[](size_t i) const { assert(i < size()); return begin()[i]; } //: unlisted
};
size_t find(const Typed<int> &v, int key) { //: needs 4 * v.size() <= extent(v.First)
  size_t low = 0, high = v.size();
  while (low < high) {
    size_t mid = low + (high - low) / 2;
    if (v[mid] < key) low = mid + 1; else high = mid; //: conditional
  }
  return low;
}
} // namespace untyped_base

namespace fills_spare_room {
struct Buffer {
  int Cells[8];
  int Used = 0;
  int size() const { return Used; }
  int &operator[](int i) { return Cells[i]; }
};
static void fill(Buffer &v, int low, int high) {
  if (low > high) return;
  v[low] = low; //: proved
  fill(v, low + 1, high);
}
int filled() { Buffer v; fill(v, 0, 7); v.Used = 8; return v.size(); }
} // namespace fills_spare_room

namespace clamps {
struct Safe {
  int Cells[4] = {};
  int Used = 4;
  int size() const { return Used; }
  int operator[](int i) const { return i >= 0 && i < 4 ? Cells[i] : 0; } //: proved
};
static int sum(const Safe &v, int low, int high) {
  return low > high ? 0 : v[low] + sum(v, low + 1, high); //: unlisted
}
int total() { return sum(Safe(), 0, 9); }
} // namespace clamps

namespace asserts_something_else {
struct Window {
  int Cells[8] = {};
  int First = 2;
  bool IsStrict = false;
  int after(int i) const { assert(First <= i); return Cells[i]; } //: proved
  int maybe(int i) const { if (IsStrict) assert(i < First); return Cells[i]; } //: proved
};
static int sum(const Window &v, int low, int high) {
  return low > high ? 0 : v.after(low) + v.maybe(low) + sum(v, low + 1, high); //: unlisted
}
int total() { return sum(Window(), 2, 7); }
} // namespace asserts_something_else

namespace uses_spare_room {
struct Buffer {
  int Cells[8];
  int Used = 0;
  int size() const { return Used; }
  int &operator[](int i) { return Cells[i]; }
};
static void put(int &cell) { cell = 1; }
static int sum(const int *first, const int *last) { return first == last ? 0 : *first + sum(first + 1, last); }
static int fill(Buffer &v, int low, int high) {
  if (low > high) {
    v[v.size()] = 0; //: proved
    return v[v.size()] //: unknown
           + sum(&v[0], &v[v.size()]); //: unlisted
  }
  put(v[low]); //: conditional
  return fill(v, low + 1, high);
}
int filled() { Buffer v; return fill(v, 0, 7); }
} // namespace uses_spare_room
