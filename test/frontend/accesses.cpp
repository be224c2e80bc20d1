// Which expressions are accesses, and of which kind.
// RUN: %vintv --print-ir %s -- -std=c++20 | FileCheck %s --implicit-check-not 'access<'
// RUN: %vintv --print-ir %s -- -std=c++20 -stdlib=libc++ | FileCheck %s --implicit-check-not 'access<'
#include <algorithm>
#include <cstdio>
#include <span>
#include <vector>

// CHECK-LABEL: function kinds(
// CHECK: access<int> {{.*}} checked 'v.at(i)'
// CHECK: access<int> {{.*}} element 'v.back()'
// CHECK: access<int> {{%[0-9]+}}, {{%[0-9]+}}, {{%[0-9]+}} subscript 's[i]'
// CHECK: access<int> {{.*}} subscript written 'v[i]'
// CHECK: access<int> {{.*}} removal {{.*}}'v.pop_back()'
void kinds(std::vector<int> &v, std::span<int> s, int i) {
  v[i] = v.at(i) + v.back() + s[i];
  v.pop_back();
}

// CHECK-LABEL: function untouched(
int *untouched(std::vector<int> &v, int i) {
  for (int &each : v)
    each = 0;
  std::sort(v.begin(), v.end());
  return &v[i];
}

// CHECK-LABEL: function written_by_the_library(
// CHECK: access<int> {{.*}} subscript written 'p[i]'
// CHECK: input<int> number
// CHECK: access<int> p, 0 element written 'p'
// CHECK: access<int> {{.*}} element written 'p + i'
// CHECK: access<int> p, {{.*}} range written 'p, p + i'
// CHECK: access<int> p, {{.*}} search 'p, p + i'
void written_by_the_library(int *p, int i) {
  std::scanf("%d", &p[i]);
  std::iter_swap(p, p + i);
  std::reverse(p, p + i);
  (void)std::is_sorted(p, p + i);
}

// CHECK-LABEL: function keeps_its_sign(
// CHECK-NOT: convert
// CHECK: access<int>
int keeps_its_sign(std::vector<int> &v, int i) {
  return v[static_cast<std::size_t>(i)];
}
