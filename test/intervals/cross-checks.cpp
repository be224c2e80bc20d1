// One case for each rule of intervals/rules/CrossChecks.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <cstddef>
#include <vector>
using Vec = std::vector<int>;
struct Node { Node *left, *right; int key; };

namespace isPartOfState {
struct Pool { int *cells; int left, made, flags; };
void copy(Pool &pool, const Node *node) { //: is none
  if (!node || pool.left == 0) return;
  pool.cells[--pool.left] = node->key;
  copy(pool, node->left);
}
}
namespace isLimitOfCallee {
struct Points { float *items; int size, room; };
void push(Points *out, float x) { if (out->size < out->room) out->items[out->size++] = x; }
void refine(Points *out, float from, float to) { //: is none
  push(out, from);
  if (to - from > 1) refine(out, (from + to) / 2, to);
}
}
namespace hasBetterPartner {
int choose(int count, int least);
void build(const int *a, int count, int least) { //: is split count
  if (count <= least) return;
  int cut = choose(count, least);
  build(a, cut, least);
  build(a + cut, count - cut, least);
}
}
namespace isOutputCursor {
void build(const Vec &v, int low, int high, int *out, int &used, int room) { //: is split half-open
  if (used >= room || high - low < 2) return;
  int mid = (low + high) / 2;
  out[used++] = v[mid];
  build(v, low, mid, out, used, room);
  build(v, mid, high, out, used, room);
}
}
namespace isBackward {
bool isGroup(int);
int walk(int low, int high) { //: is VINTV2 half-open
  int at = low;
  while (at < high) {
    if (isGroup(at)) at += walk(at, high);
    else ++at;
  }
  return at - low;
}
}
namespace isRing {
int ring(const Vec &v, size_t head, size_t tail) { //: is other half-open
  return head == tail ? 0 : v[head] + ring(v, (head + 1) % v.size(), tail); //: interval null
}
}
namespace countsDepth {
int count(const Node *node, int depth, int most) { //: is none
  if (!node || depth > most) return 0;
  return 1 + count(node->left, depth + 1, most) + count(node->right, depth + 1, most);
}
}
namespace followsLinks {
int depth(const Vec &parents, int node, int count) { //: is none
  return node >= count ? 0 : 1 + depth(parents, parents[node], count);
}
}
