// What the instrumented copy of a generated program calls, in C and in C++.
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
// Wide enough to keep an int's -1 apart from a size_t's.
typedef __int128 Exact;

void probe_step(void);
int probe_enter(int function, int counts_recursion, int breach);
void probe_leave(int *function);
void probe_lap(int function, long laps);
Exact probe_extent(const void *start, size_t element_size);
void probe_freeze(int interval, Exact low, Exact high, int by_address);
void probe_element(int site, int interval, Exact index, size_t size, int has_terminator);
int *probe_pointer(int site, int interval, const int *base, Exact index);
void probe_allocation(Exact bytes);

struct Input {
  const int *v, *w;
  long v_size, w_size;
  int n, k, j;
  unsigned bits;
};
#ifdef __cplusplus
}
#endif

// A function goes by the number of its first line.
#define ENTER(...)                                                                                \
  long laps = 0;                                                                                  \
  int entered __attribute__((cleanup(probe_leave))) = probe_enter(__VA_ARGS__)
#define LAP probe_lap(entered, ++laps)
#define EXTENT(start) probe_extent(ADDRESS(start), sizeof *(start))
// Unsigned, as pointers compare: one before an empty vector lies far above it.
#define POSITION(end) ((Exact)((uintptr_t)ADDRESS(end) / sizeof *(end)))
#define AT_INDEX(end) (by_address = 0, (Exact)(end))
#define AT_ADDRESS(end) (by_address = 1, POSITION(end))
#define FREEZE(interval, low, high)                                                               \
  do {                                                                                            \
    int by_address;                                                                               \
    Exact frozen_low = low, frozen_high = high;                                                   \
    probe_freeze(interval, frozen_low, frozen_high, by_address);                                  \
  } while (0)
// The analyzer assumes that allocation succeeds, so a run that asks for too much is dropped.
#define calloc(count, size) (probe_allocation((Exact)(size_t)(count) * (size)), calloc(count, size))

#ifdef __cplusplus
#define ADDRESS(end) std::to_address(end)
#define PROBE(site, interval, is_subscript, base, ...)                                            \
  probe(site, interval, is_subscript, base, __VA_ARGS__)

template <class Base>
decltype(auto) probe(int site, int interval, bool is_subscript, Base &&base, Exact index) {
  using Bare = std::remove_cvref_t<Base>;
  if constexpr (requires { base.size(); }) {
    probe_element(site, interval, index, base.size(),
                  is_subscript && std::is_same_v<Bare, std::string>);
    return base[index];
  } else if constexpr (std::is_class_v<Bare>) {
    // An iterator's offset is converted to a signed type.
    return *probe_pointer(site, interval, base.base(), (ptrdiff_t)index);
  } else {
    return *probe_pointer(site, interval, base, index);
  }
}

template <class Container> Container filled(const int *values, long size) {
  // An empty vector starts at null, as a user's would, so that a pointer before it wraps.
  return size == 0 ? Container() : Container(values, values + size);
}
#else
#define ADDRESS(end) (end)
#define PROBE(site, interval, is_subscript, base, ...)                                            \
  (*probe_pointer(site, interval, base, (Exact)(__VA_ARGS__)))
#endif
