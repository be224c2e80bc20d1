// Listed functions that do more than their signatures suggest.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <list>
#include <memory>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "large.h"

static const int Four[4] = {};

namespace strtol_gives_a_pointer_into_its_text {
SUM //: unproved
int top() { char last = 0; char *end; strtol(&last, &end, 10); last = 3; *end = 9; return sum(Four, 0, last); }
}

namespace an_algorithm_stores_a_pointer {
SUM //: unproved
int top() { int last; int *all[1] = {}; std::replace(all, all + 1, (int *)nullptr, &last); last = 3; *all[0] = 9; return sum(Four, 0, last); }
}

namespace a_builtin_stores_a_pointer {
SUM //: unproved
int top() { int last; int *to = nullptr; __sync_lock_test_and_set(&to, &last); last = 3; *to = 9; return sum(Four, 0, last); }
}

namespace bit_cast_gives_an_address_away {
SUM //: unproved
#if __cplusplus >= 202002L
int top() { int last; auto address = std::bit_cast<uintptr_t>(&last); last = 3; *(int *)address = 9; return sum(Four, 0, last); }
#endif
}

namespace traits_assign_to_their_argument {
SUM //: unproved
int top() { char last = 3; std::char_traits<char>::assign(&last, 1, 9); return sum(Four, 0, last); }
}

namespace an_engine_calls_its_seeds {
SUM //: unproved
static int last;
struct Seeds { using result_type = unsigned; template <class It> void generate(It, It) { last = 9; } };
int top() { std::mt19937 engine; Seeds seeds; last = 3; engine.seed(seeds); return sum(Four, 0, last); }
}

#define SIZED \
  struct Sized { int total = 0; Sized() = default; Sized(int last) : total(sum(Four, 0, last)) {} \
                 bool operator<(const Sized &other) const { return total < other.total; } }; \
  int fine() { return Sized(3).total; }

namespace an_allocator_constructs {
SUM //: unproved
SIZED
void top(Sized *place) { std::allocator<Sized> all; std::allocator_traits<std::allocator<Sized>>::construct(all, place, 9); }
}

namespace an_algorithm_converts {
SUM //: unproved
SIZED
void top(Sized *all) { std::fill_n(all, 1, 9); }
}

namespace a_copy_converts {
SUM //: unproved
SIZED
void top(Sized *all) { const int nine[] = {9}; std::copy(nine, nine + 1, all); }
}

namespace a_container_converts {
SUM //: unproved
SIZED
void top() { const int nine[] = {9}; std::vector<Sized> all(nine, nine + 1); }
}

namespace a_set_converts {
SUM //: unproved
SIZED
void top(std::set<Sized> &all) { const int nine[] = {9}; all.insert(nine, nine + 1); }
}

namespace a_variant_converts {
SUM //: unproved
SIZED
void top() { std::variant<Sized, char *> one(9); }
}

namespace an_optional_converts {
SUM //: unproved
SIZED
int top(std::optional<Sized> &one) { return one.value_or(9).total; }
}

namespace a_comparison_converts {
SUM //: unproved
SIZED
void top() { int nines[] = {9, 9}; std::sort(nines, nines + 2, [](const Sized &a, const Sized &b) { return a < b; }); }
}

namespace a_conversion_has_effects {
SUM //: unproved
static int last;
struct Noted { Noted(int value) { last = value; } };
int top() { const int nine[] = {9}; last = 3; std::vector<Noted> all(nine, nine + 1); return sum(Four, 0, last); }
}

namespace a_sort_converts_nothing {
SUM //: proved
SIZED
void top(std::vector<Sized> &all) { std::sort(all.begin(), all.end()); }
}
