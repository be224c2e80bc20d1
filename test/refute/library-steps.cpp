// A failing run goes through the library's comparisons, and no further than the library promises.
// RUN: not %vintv --format=json %s -- -std=c++17 | %python %S/Inputs/warned.py %s
// RUN: not %vintv --format=json %s -- -std=c++20 | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <arpa/inet.h>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <string>
#include <strings.h>

// Searches a closed interval, by an order of `v[mid]` and `key`.
#define SEARCH(Type, order) \
  static int search(const std::vector<Type> &v, const Type &key, int low, int high) { \
    while (low <= high) { \
      int mid = (low + high) / 2, said = (order); \
      if (said == 0) return mid; \
      if (said < 0) low = mid + 1; else high = mid - 1; \
    } \
    return -1; \
  }
#define BY_BYTES SEARCH(uint64_t, memcmp(&v[mid], &key, sizeof key))
#define BY_NAME SEARCH(std::string, strcasecmp(v[mid].c_str(), key.c_str()))
#define BY_NETWORK_ORDER SEARCH(uint32_t, ntohl(v[mid]) < ntohl(key) ? -1 : v[mid] != key)
#define BY_ROW SEARCH(Vec, v[mid] < key ? -1 : v[mid] != key)

namespace bytes_past_the_end { // warns
BY_BYTES
int run() { return search({1, 2}, 3, 0, 2); }
}
namespace bytes_found_in_time {
BY_BYTES
int run() { return search({1, 2}, 256, 0, 2); }
}
namespace name_past_the_end { // warns
BY_NAME
int run() { return search({"a", "b"}, "C", 0, 2); }
}
namespace name_found_in_time {
BY_NAME
int run() { return search({"A", "B"}, "b", 0, 2); }
}
namespace address_past_the_end { // warns
BY_NETWORK_ORDER
int run() { return search({256, 512}, 1, 0, 2); }
}
namespace address_found_in_time {
BY_NETWORK_ORDER
int run() { return search({1, 2}, 256, 0, 2); }
}
namespace row_past_the_end { // warns
BY_ROW
int run() { return search({{1}, {2}}, {2, 0}, 0, 2); }
}
namespace row_found_in_time {
BY_ROW
int run() { return search({{1}, {2}}, {1, 9}, 0, 2); }
}

#define NAMES \
  static std::vector<std::string> names() { std::vector<std::string> v{"x", "c"}; std::sort(v.begin(), v.end()); return v; }
namespace table_is_made_on_first_use { // warns
BY_NAME NAMES
int run() { static const auto table = names(); return search(table, "y", 0, table.size()); }
}
namespace table_is_not_invented {
BY_NAME NAMES
int run() { static const auto table = names(); return search(table, "x", 0, table.size()); }
}

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
namespace sorted_by_c { // warns
FAILS_IF
int run() { int a[] = {2, 1}, key = 2; qsort(a, 2, sizeof *a, ascending); return failsIf(bsearch(&key, a, 2, sizeof *a, ascending) == a + 1); }
}
namespace answer_is_left_open {
FAILS_IF
int several() { int a[] = {1, 1, 1}, key = 1; return failsIf(bsearch(&key, a, 3, sizeof *a, ascending) == a); }
int unsorted() { int a[] = {3, 1}, key = 2; return failsIf(!bsearch(&key, a, 2, sizeof *a, ascending)); }
int bound() { int a[] = {1, 3}; return failsIf(std::lower_bound(a, a + 2, 2, std::greater<int>()) != a + 1); }
int size() { char a[] = "a"; return failsIf(strncmp(a, "c", 1) == -1); }
int sign() { char a[] = "a"; return failsIf(bcmp(a, "c", 1) < 0); }
int zero() { unsigned none = 0; return failsIf(__builtin_clz(none) == 32); }
}

#define WORDS \
  static unsigned words(const void *bytes, int low, int high) { \
    if (low > high) return 0; \
    uint16_t word; \
    memcpy(&word, (const char *)bytes + low, sizeof word); \
    return word + words(bytes, low + 2, high); \
  }
namespace last_word_is_cut { // warns
WORDS
unsigned run() { char bytes[3] = {}; return words(bytes, 0, 2); }
}
namespace words_are_whole {
WORDS
unsigned run() { char bytes[4] = {}; return words(bytes, 0, 3); }
}
