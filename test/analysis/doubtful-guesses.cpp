// A guessed instance warns only where the fault cannot come from the guess.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
// RUN: not %vintv --format=json %s -- -std=c++20 | %python %S/../refute/Inputs/warned.py %s
// RUN: not %vintv --format=json %s -- -std=c++20 -stdlib=libc++ | %python %S/../refute/Inputs/warned.py %s
#include <type_traits>
#include <vector>

#define INWARD(last) for (int l = 0, h = (last); l < h; ++l, --h)
#define LAST(v) (int)v.size() - 1

namespace meant_for_an_array {
template <class A> A reversed(const A &in) { A out{}; INWARD(LAST(in)) { out[l] = in[h]; out[h] = in[l]; } return out; } //: unproved
}
namespace meant_for_a_map {
template <class M> int kinds(const std::vector<int> &v) { M seen; INWARD(LAST(v)) { seen[v[l]]++; seen[v[h]]++; } return seen.size(); }
}
namespace meant_for_a_predicate_that_is_not_strict {
template <class T, class Test> void sort(std::vector<T> &v, int low, int high, Test atLeast) {
  if (low >= high) return;
  T pivot = v[(low + high) / 2];
  int i = low, j = high;
  while (i <= j) {
    while (!atLeast(v[i], pivot)) i++;
    while (!atLeast(pivot, v[j])) j--;
    if (i <= j) std::swap(v[i++], v[j--]);
  }
  sort(v, low, j, atLeast);
  sort(v, i, high, atLeast);
}
}
namespace meant_for_a_pack_with_something_in_it {
template <class... X> int last(X... x) { std::vector<int> v{x...}; INWARD(LAST(v)) std::swap(v[l], v[h]); return v[0]; }
}
namespace meant_for_a_real {
template <class Real> int find(const std::vector<Real> &v, Real key) {
  int low = 0, high = LAST(v);
  while (high - low > 1) { int mid = low + int(Real(0.5) * (high - low)); if (v[mid] < key) low = mid; else high = mid; }
  return low;
}
}
namespace literal_is_converted_silently {
template <class Real> int find(const std::vector<Real> &v, Real key) {
  const Real half = 0.5;
  int low = 0, high = LAST(v);
  while (high - low > 1) { int mid = low + half * (high - low); if (v[mid] < key) low = mid; else high = mid; }
  return low;
}
}
namespace meant_for_eight_bytes {
template <class T> void flip(T &) { char b[sizeof(T)] = {}; INWARD(7) std::swap(b[l], b[h]); }
}
namespace meant_for_a_class {
template <class T, class Tag> int sum(const std::vector<T> &v, Tag) {
  int s = 0, n = v.size();
  if constexpr (std::is_class_v<Tag>) --n;
  INWARD(n) s += v[l] + v[h];
  return s;
}
}
namespace size_is_a_trait {
template <class T> struct Lanes { static const int n = 0; };
template <> struct Lanes<float> { static const int n = 4; };
template <class T> int sum() { std::vector<int> v(Lanes<T>::n); int s = 0; INWARD(3) s += v[l] + v[h]; return s; }
}
namespace meant_for_small_elements {
template <class T> int direct(const std::vector<T> &v) { int c[4] = {}; INWARD(LAST(v)) { c[v[l]]++; c[v[h]]++; } return c[0]; }
template <class T> int copied(const std::vector<T> &v) { int c[4] = {}; INWARD(LAST(v)) { int k = v[l] + v[h]; c[k]++; } return c[0]; }
}
namespace swaps_and_copies { // warns
template <class T> void flip(std::vector<T> &v) { INWARD(v.size()) { T kept = std::move(v[l]); v[l] = v[h]; std::swap(v[h], kept); } }
}
namespace container_is_known { // warns
template <class T> void flip(const std::vector<T> &v) { std::vector<T> out; INWARD(LAST(v)) out[l] = v[h]; }
}
namespace predicate_only_steers { // warns
template <class T, class Less> int find(const std::vector<T> &v, const T &key, Less less) {
  int low = 0, high = v.size() + 1;
  while (low < high) { int mid = low + (high - low) / 2; if (less(v[mid], key)) low = mid + 1; else high = mid; }
  return low;
}
}
