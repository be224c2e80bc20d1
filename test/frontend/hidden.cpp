// Code that runs, and lives that end, with no trace in the source.
// RUN: %vintv --print-ir %s -- -std=c++20 > %t
// RUN: FileCheck %s --check-prefix=SORT < %t
// RUN: FileCheck %s --check-prefix=DANGLE < %t
// RUN: FileCheck %s --check-prefix=START < %t
// RUN: FileCheck %s --check-prefix=MADE < %t
#include <algorithm>
#include <vector>

struct Key {
  int rank;
  bool operator<(const Key &other) const { return rank < other.rank; }
};

// SORT-LABEL: function sorts(
// SORT: [[CODE:%[0-9]+]] = code-address<code> @operator<
// SORT-NEXT: reinterpret<{{.*}}> [[CODE]]
void sorts(std::vector<Key> &keys) { std::sort(keys.begin(), keys.end()); }

// DANGLE-LABEL: function dangles(
// DANGLE: [[TEMPORARY:%[0-9]+]] = allocate<std::vector<int>>
// DANGLE: release<std::vector<int>> [[TEMPORARY]]
// DANGLE: '*first'
int dangles() {
  int *first = std::vector<int>(4).data();
  return *first;
}

// START-LABEL: initializer prepares(
// START-NEXT: call @prepares
int limit;
__attribute__((constructor)) static void prepares() { limit = 9; }

// MADE-LABEL: constructor NeverMade(
// MADE: store<int> {{.*}}, 7
class NeverMade {
  int count = 7;
};
