// Globals and objects: what earlier calls left behind is not for a run to choose.
// RUN: not %vintv %s -- -std=c++20 | grep -v '^ ' | FileCheck %s --implicit-check-not=warning:
#include <algorithm>
#include <vector>

namespace sized_elsewhere {
std::vector<int> table;
int used;
void load(int n) {
  table.assign(n, 0);
  used = n;
}
static int largest(int low, int high) {
  if (low == high)
    return table[low];
  return std::max(table[low], largest(low + 1, high));
}
int byCount() { return largest(0, used - 1); }
int byConstant() { return largest(0, 9); }
int bySize() { return largest(0, (int)table.size() - 1); }
} // namespace sized_elsewhere

namespace measured {
std::vector<int> table;
void add(int x) { table.push_back(x); }
static int sum(int low, int high) { return low > high ? 0 : table[low] + sum(low + 1, high); }
// CHECK: :[[@LINE+1]]:22: warning: {{.*}} [vintv-out-of-bounds]
int total() { return sum(0, table.size()); }
} // namespace measured

namespace indices_set_elsewhere {
int order[8], age[8];
void rank(int place, int person) { order[place & 7] = person & 7; }
static int sum(int low, int high) { return low > high ? 0 : age[order[low]] + sum(low + 1, high); }
int total() { return sum(0, 7); }
} // namespace indices_set_elsewhere

class Shelf {
public:
  explicit Shelf(int slots) : slots(slots), stock(slots) {}
  int total() const { return sum(0, slots - 1); }

private:
  int sum(int low, int high) const { return low > high ? 0 : stock[low] + sum(low + 1, high); }
  int slots;
  std::vector<int> stock;
};

class Tally {
public:
  Tally() {}
  void add(int x) {
    counts.push_back(x);
    ++used;
  }
  void drop() {
    if (!counts.empty())
      counts.pop_back();
  }
  // CHECK: :[[@LINE+1]]:30: warning: {{.*}} [vintv-out-of-bounds]
  int total() const { return sum(0, used - 1); }

private:
  int sum(int low, int high) const { return low > high ? 0 : counts[low] + sum(low + 1, high); }
  std::vector<int> counts;
  int used = 0;
};

struct OpenSorter {
  std::vector<int> data, scratch;
  void prepare() { scratch.resize(data.size()); }
  void copy(int low, int high) {
    if (low > high)
      return;
    scratch[low] = data[low];
    copy(low + 1, high);
  }
  void run() { copy(0, (int)data.size() - 1); }
};

namespace callback_in_the_library {
static int sum(const std::vector<int> &v, int low, int high) {
  return low > high ? 0 : v[low] + sum(v, low + 1, high);
}
int total(const std::vector<int> &v) {
  std::vector<int> copy;
  std::for_each(v.begin(), v.end(), [&](int x) { copy.push_back(x); });
  return sum(copy, 0, (int)v.size() - 1);
}
} // namespace callback_in_the_library

class WithNoConstructor {
  std::vector<int> values;
  int sum(int low, int high) const { return low > high ? 0 : values[low] + sum(low + 1, high); }

public:
  void add(int x) { values.push_back(x); }
  // CHECK: :[[@LINE+1]]:30: warning: {{.*}} [vintv-out-of-bounds]
  int total() const { return sum(0, values.size()); }
};
