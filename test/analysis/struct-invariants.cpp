// The relations between a C struct's fields last through writers that are too large to follow.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <cstdlib>

#include "large.h"

struct List { int *cells; size_t count, room; };
#define FIND                                                                   \
  static size_t find(const List *list, int key) {                              \
    size_t low = 0, high = list->count;                                        \
    while (low < high) {                                                       \
      size_t mid = low + (high - low) / 2;                                     \
      if (list->cells[mid] < key) low = mid + 1; else high = mid;              \
    }                                                                          \
    return low;                                                                \
  }
#define GROW(asked)                                                            \
  static void grow(List *list) {                                               \
    LARGE                                                                      \
    size_t room = list->room ? list->room * 2 : 8;                             \
    list->cells = (int *)realloc(list->cells, (asked) * sizeof(int));          \
    list->room = room;                                                         \
  }
#define PUSH(full)                                                             \
  static void push(List *list, int key) {                                      \
    LARGE                                                                      \
    if (full) grow(list);                                                      \
    list->cells[list->count++] = key;                                          \
  }
#define FILL                                                                   \
  size_t fill(int n) {                                                         \
    List list = {};                                                            \
    for (int i = 0; i < n && gate(); ++i) push(&list, i);                      \
    return find(&list, 3);                                                     \
  }

namespace kept {
FIND //: proved
GROW(room) PUSH(list->count == list->room) FILL
}

namespace room_is_overstated {
FIND //: open
GROW(room - 1) PUSH(list->count == list->room) FILL
}

namespace grows_too_late {
FIND //: open
GROW(room) PUSH(list->count > list->room) FILL
}
