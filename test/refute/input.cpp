// What a run may take lines, random numbers and global maps to be.
// RUN: not %vintv %s -- -std=c++20 | FileCheck %s --implicit-check-not=warning:
#include <cstdio>
#include <cstring>
#include <iostream>
#include <map>
#include <random>
#include <string>
#include <vector>

#define MIRRORED                                                               \
  static bool mirrored(const char *s, size_t low, size_t high) {               \
    return low >= high || (s[low] == s[high] && mirrored(s, low + 1, high - 1)); \
  }

namespace plain_line {
MIRRORED
bool run() {
  std::string line;
  // CHECK: :[[@LINE+1]]:42: warning: 'line.size() - 1' wraps around
  return std::getline(std::cin, line) && mirrored(line.c_str(), 0, line.size() - 1);
}
}
namespace line_after_white_space {
MIRRORED
bool run() {
  std::string line;
  return std::getline(std::cin >> std::ws, line) && mirrored(line.c_str(), 0, line.size() - 1);
}
}
namespace line_in_c {
MIRRORED
bool run() {
  char line[80];
  if (!std::fgets(line, sizeof line, stdin))
    return false;
  line[std::strcspn(line, "\n")] = 0;
  // CHECK: :[[@LINE+1]]:10: warning: 'std::strlen(line) - 1' wraps around
  return mirrored(line, 0, std::strlen(line) - 1);
}
}
namespace line_in_c_after_white_space {
MIRRORED
bool run() {
  char line[80];
  int n;
  if (std::scanf("%d ", &n) != 1 || !std::fgets(line, sizeof line, stdin))
    return false;
  line[std::strcspn(line, "\n")] = 0;
  return mirrored(line, 0, std::strlen(line) - 1);
}
}
namespace size_from_a_fixed_seed {
MIRRORED
bool run() {
  std::mt19937 engine(42);
  std::vector<char> text(engine() % 10);
  return mirrored(text.data(), 0, 1);
}
}
namespace table_that_other_code_fills {
MIRRORED
std::map<int, int> known;
void fill() { known[1] = 2; }
bool run() { return mirrored("ab", 0, known.count(1) ? 1 : 7); }
}
namespace memo_that_may_be_empty {
std::map<int, int> memo;
int sum(const std::vector<int> &v, int low, int high) {
  if (low > high)
    return 0;
  if (memo.count(high))
    return memo[high];
  return memo[high] = v[high] + sum(v, low, high - 1);
}
// CHECK: :[[@LINE+1]]:45: warning: this call passes a half-open interval
int run(const std::vector<int> &v) { return sum(v, 0, v.size()); }
}
namespace word_of_limited_width {
MIRRORED
bool fits() {
  char word[4];
  return std::scanf("%3s", word) == 1 && mirrored(word, 0, std::strlen(word));
}
bool overruns() {
  char word[4];
  // CHECK: :[[@LINE+2]]:42: warning:
  // CHECK: note: when the input is "aaa"
  return std::scanf("%3s", word) == 1 && mirrored(word, 0, std::strlen(word) + 1);
}
}
