// The cases of intervals/rules/Worklists.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <queue>
#include <stack>
#include <utility>
#include <vector>
using Vec = std::vector<int>;
struct Range { int low, high; };
int place(Vec &, int, int);

namespace a_stack_of_records {
int walk(const Vec &v) { //: is split half-open
  std::vector<Range> pending{{0, (int)v.size()}};
  int total = 0;
  while (!pending.empty()) {
    Range r = pending.back();
    pending.pop_back();
    if (r.high - r.low < 2) continue;
    int mid = (r.low + r.high) / 2;
    total += v[mid];
    pending.push_back({mid, r.high});
    pending.push_back({r.low, mid});
  }
  return total;
}
}
namespace a_queue_of_pairs {
void order(Vec &v) { //: is split closed
  std::queue<std::pair<int, int>> pending;
  pending.push({0, (int)v.size() - 1});
  for (; !pending.empty(); pending.pop()) {
    auto [low, high] = pending.front();
    if (low >= high) continue;
    int at = place(v, low, high);
    pending.emplace(low, at - 1);
    pending.emplace(at + 1, high);
  }
}
}
namespace ends_that_are_pushed_in_turn {
void order(Vec &v) { //: is split closed
  std::stack<int> pending;
  pending.push(0);
  pending.push((int)v.size() - 1);
  while (!pending.empty()) {
    int high = pending.top();
    pending.pop();
    int low = pending.top();
    pending.pop();
    int at = place(v, low, high);
    if (at - 1 > low) { pending.push(low); pending.push(at - 1); }
    if (at + 1 < high) { pending.push(at + 1); pending.push(high); }
  }
}
}
namespace a_stack_for_each_end {
int leaves(int count) { //: is split half-open
  int lows[64] = {0}, highs[64] = {count}, top = 1, total = 0;
  while (top > 0 && top < 63) {
    --top;
    int low = lows[top], high = highs[top];
    if (high - low < 2) { ++total; continue; }
    lows[top] = low;
    highs[top++] = (low + high) / 2;
    lows[top] = (low + high) / 2;
    highs[top++] = high;
  }
  return total;
}
}
namespace coordinates {
void fill(std::vector<Vec> &grid) { //: is none
  std::vector<std::pair<int, int>> pending{{0, 0}};
  while (!pending.empty()) {
    auto [row, column] = pending.back();
    pending.pop_back();
    if (row > column || column > 7 || grid[row][column]++) continue;
    pending.push_back({row + 1, column});
    pending.push_back({row, column + 1});
  }
}
}
namespace a_stack_machine {
void run(int *stack, int top) { //: is none
  while (top > 1) {
    int right = stack[--top], left = stack[--top];
    stack[top++] = left < right ? left : left == right ? right : left * right + left;
  }
}
}
