// Invariants of fields and of private globals.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <cstdlib>
#include <cstring>
#include <utility>

#define SEARCH(cells, count)                                                   \
  int low = 0, high = count;                                                   \
  while (low < high) {                                                         \
    int mid = low + (high - low) / 2;                                          \
    if (cells[mid] < key) low = mid + 1; else high = mid;                      \
  }                                                                            \
  return low;
#define GROW(resize)                                                           \
  if (count == room) {                                                         \
    room = room ? 2 * room : 4;                                                \
    cells = static_cast<int *>(resize(cells, room * sizeof(int)));             \
  }
#define FIELDS int *cells = nullptr; int count = 0, room = 0;

namespace grown_with_realloc {
class Array {
  FIELDS
public:
  void push(int x) { GROW(std::realloc) cells[count++] = x; }
  void pop() { if (count > 0) --count; }
  int find(int key) const { SEARCH(cells, count) } //: proved; needs count <= extent(cells)
};
}
namespace grown_too_late {
class Array {
  FIELDS
public:
  void push() { ++count; GROW(std::realloc) }
  int find(int key) const { SEARCH(cells, count) } //: unproved
};
}
namespace room_that_is_not_there {
class Array {
  FIELDS
public:
  void push(int x) { GROW(std::realloc) cells[count++] = x; }
  void reserve(int more) { if (more > room) room = more; }
  int find(int key) const { SEARCH(cells, count) } //: unproved
};
}
namespace copied_moved_and_swapped {
class Array {
  FIELDS
  void grow() {
    int *wider = new int[room = room * 2 + 1];
    for (int i = 0; i < count; ++i) wider[i] = cells[i];
    delete[] cells;
    cells = wider;
  }
public:
  Array() {}
  Array(const Array &other) : cells(new int[other.room]), count(other.count), room(other.room) {}
  Array(Array &&other) { swap(other); }
  ~Array() { delete[] cells; }
  void swap(Array &other) {
    std::swap(cells, other.cells);
    std::swap(count, other.count);
    std::swap(room, other.room);
  }
  void push(int x) { if (count == room) grow(); cells[count++] = x; }
  int find(int key) const { SEARCH(cells, count) } //: proved
};
int look(const Array *any, int key) { return any[3].find(key); }
}
namespace swapped_in_part {
class Array {
  FIELDS
public:
  void swap(Array &other) { std::swap(cells, other.cells); std::swap(room, other.room); }
  void push(int x) { GROW(std::realloc) cells[count++] = x; }
  int find(int key) const { SEARCH(cells, count) } //: unproved
};
}
namespace searched_in_the_middle_of_an_update {
class Array {
  FIELDS
public:
  int find(int key) const { SEARCH(cells, count) } //: unproved
  void push(int x) { GROW(std::realloc) count += 2; find(x); --count; }
};
}
namespace left_broken_by_an_exception {
class Array {
  FIELDS
public:
  void push(int x) { GROW(std::realloc) count += 2; if (x < 0) throw x; --count; }
  int find(int key) const { SEARCH(cells, count) } //: unproved
};
}
namespace count_handed_out {
class Array {
  FIELDS
public:
  void push(int x) { GROW(std::realloc) cells[count++] = x; }
  int &size() { return count; }
  int find(int key) const { SEARCH(cells, count) } //: unproved
};
}
namespace written_in_another_file {
class Array {
  FIELDS
public:
  void push(int x) { GROW(std::realloc) cells[count++] = x; }
  void load();
  int find(int key) const { SEARCH(cells, count) } //: conditional count <= extent(cells)
};
}
namespace grown_by_a_hook {
void *(*resize_hook)(void *, std::size_t);
class Array {
  FIELDS
public:
  void push(int x) { GROW(resize_hook) cells[count++] = x; }
  int find(int key) const { SEARCH(cells, count) } //: conditional resize_hook returns as many bytes
};
}
namespace private_globals {
static int *cells;
static int count, room;
void push(int x) { GROW(std::realloc) cells[count++] = x; }
void clear() { std::free(cells); cells = nullptr; count = room = 0; }
int find(int key) { SEARCH(cells, count) } //: proved
}
namespace private_globals_cleared_in_part {
static int *cells;
static int count, room;
void push(int x) { GROW(std::realloc) cells[count++] = x; }
void clear() { std::free(cells); cells = nullptr; count = 0; }
int find(int key) { SEARCH(cells, count) } //: unproved
}
namespace globals_that_other_files_may_write {
int *cells;
int count, room;
void push(int x) { GROW(std::realloc) cells[count++] = x; }
int find(int key) { SEARCH(cells, count) } //: conditional count <= extent(cells)
}
struct List { int *cells; int count, room; };
static void append(List *list, int x) {
  if (list->count == list->room) {
    list->room = list->room ? 2 * list->room : 4;
    list->cells = static_cast<int *>(std::realloc(list->cells, list->room * sizeof(int)));
  }
  list->cells[list->count++] = x;
}
namespace private_struct {
static List all;
static int find(const List *list, int key) { SEARCH(list->cells, list->count) } //: proved
void add(int x) { append(&all, x); }
int place(int key) { return find(&all, key); }
}
namespace struct_filled_in_a_loop {
static int find(const List *list, int key) { SEARCH(list->cells, list->count) } //: proved
int run(int n, int key) {
  List list = {};
  for (int i = 0; i < n; ++i) append(&list, i);
  return find(&list, key);
}
}
namespace struct_that_anyone_may_fill {
int find(const List *list, int key) { SEARCH(list->cells, list->count) } //: conditional
void add(List *list, int x) { append(list, x); }
}
namespace count_that_runs_ahead {
static int find(const List *list, int key) { SEARCH(list->cells, list->count) } //: open
int run(int n, int key) {
  List list = {};
  for (int i = 0; i < n; ++i) append(&list, i);
  ++list.count;
  return find(&list, key);
}
}
namespace local_array_grown_in_a_loop {
static int find(const int *cells, int count, int key) { SEARCH(cells, count) } //: proved
int run(int n, int key) {
  FIELDS
  for (int i = 0; i < n; ++i) { GROW(std::realloc) cells[count++] = i; }
  return find(cells, count, key);
}
}
