// What the scenarios of check_fixes.py are for, checked on all small inputs.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace purposes {
using V = std::vector<int>;
using Change = void (*)(V &);
using Cut = int (*)(V &);
using Search = int (*)(const V &, int);

// Every vector of up to 6 elements below 4, and every order of 7.
inline bool always(auto holds) {
  for (int size = 0; size <= 6; ++size)
    for (int digits = 0; digits < 1 << 2 * size; ++digits) {
      V v(size);
      for (int i = 0; i < size; ++i)
        v[i] = digits >> 2 * i & 3;
      if (!holds(v))
        return false;
    }
  V v{0, 1, 2, 3, 4, 5, 6};
  do
    if (!holds(v))
      return false;
  while (std::next_permutation(v.begin(), v.end()));
  return true;
}
inline V sorted(V v) { return std::sort(v.begin(), v.end()), v; }
inline bool eachKey(auto holds, bool needsOrder = true) {
  return always([&](V v) {
    for (int key = -1; key <= 7 && (!needsOrder || v == sorted(v)); ++key)
      if (!holds(v, key))
        return false;
    return true;
  });
}
inline int below(const V &v, int key) {
  return std::count_if(v.begin(), v.end(), [&](int x) { return x < key; });
}
inline bool has(const V &v, int key) { return std::count(v.begin(), v.end(), key); }

inline bool sorts(Change run) {
  return always([&](V v) { V want = sorted(v); return run(v), v == want; });
}
inline bool sortsDown(Change run) {
  return always([&](V v) { V want = sorted(v); return run(v), V(v.rbegin(), v.rend()) == want; });
}
inline bool reverses(Change run) {
  return always([&](V v) { V want(v.rbegin(), v.rend()); return run(v), v == want; });
}
inline bool mergesHalves(Change run) {
  return always([&](V v) {
    std::sort(v.begin(), v.begin() + v.size() / 2);
    std::sort(v.begin() + v.size() / 2, v.end());
    V want = sorted(v);
    return run(v), v == want;
  });
}
inline bool merges(V (*run)(const V &, const V &)) {
  return always([&](V v) {
    for (size_t cut = 0; cut <= v.size(); ++cut)
      if (run(sorted(V(v.begin(), v.begin() + cut)), sorted(V(v.begin() + cut, v.end()))) != sorted(v))
        return false;
    return true;
  });
}
inline bool placesPivot(Cut run) {
  return always([&](V v) {
    if (v.empty())
      return true;
    V want = sorted(v);
    int at = run(v);
    return sorted(v) == want && v.at(at) == want[at] &&
           sorted(V(v.begin(), v.begin() + at)) == V(want.begin(), want.begin() + at);
  });
}
inline bool splits(int (*run)(V &, int)) {
  return eachKey([&](V v, int key) {
    V want = sorted(v);
    return run(v, key) == below(want, key) && sorted(v) == want &&
           std::is_partitioned(v.begin(), v.end(), [&](int x) { return x < key; });
  }, false);
}
inline bool finds(Search run) {
  return eachKey([&](V v, int key) { return has(v, key) ? v.at(run(v, key)) == key : run(v, key) == -1; });
}
inline bool findsFirst(Search run) {
  return eachKey([&](V v, int key) { return run(v, key) == (has(v, key) ? below(v, key) : -1); });
}
inline bool findsLast(Search run) {
  return eachKey([&](V v, int key) { return run(v, key) == (has(v, key) ? below(v, key + 1) - 1 : -1); });
}
inline bool scans(Search run) {
  return eachKey([&](V v, int key) { return has(v, key) ? v.at(run(v, key)) == key : run(v, key) == -1; }, false);
}
inline bool contains(bool (*run)(const V &, int)) {
  return eachKey([&](V v, int key) { return run(v, key) == has(v, key); });
}
inline bool lowerBound(Search run) {
  return eachKey([&](V v, int key) { return run(v, key) == below(v, key); });
}
inline bool upperBound(Search run) {
  return eachKey([&](V v, int key) { return run(v, key) == below(v, key + 1); });
}
inline bool largest(int (*run)(const V &)) {
  return always([&](V v) { return v.empty() || run(v) == sorted(v).back(); });
}
inline bool sums(int (*run)(const V &)) {
  return always([&](V v) { return run(v) == std::accumulate(v.begin(), v.end(), 0); });
}
inline bool passes(bool (*run)()) { return run(); }
} // namespace purposes

// In a process of its own, since a wrong repair may crash or never end.
void check(const char *name, auto purpose, auto run) {
  if (fork() == 0) {
    alarm(60);
    _exit(!purpose(run));
  }
  int status = 0;
  wait(&status);
  if (status != 0)
    std::printf("%s: WRONG\n", name);
}
