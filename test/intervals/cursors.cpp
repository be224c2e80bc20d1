// One case for each rule of intervals/rules/Cursors.cpp.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/../analysis/expect.py %s
#include <algorithm>
#include <string>
#include <vector>
using Vec = std::vector<int>;
void use(int);

namespace runsBetweenParameters {
int up(const Vec &v, int low, int high) { //: is VINTV2 closed; ends proved; needs low >= 0, high < v.size()
  int total = 0;
  for (int i = low; i <= high; ++i) total += v[i]; //: conditional; interval null
  return total;
}
int down(const Vec &v, int begin, int end) { //: is VINTV half-open; ends proved
  int total = 0;
  for (int i = end - 1; i >= begin; --i) total += v[i]; //: conditional
  return total;
}
int pointers(const int *first, const int *last) { //: is VINTV2 half-open; ends conditional
  int total = 0;
  for (const int *at = first; at != last; ++at) total += *at; //: conditional
  return total;
}
int testedLast(const Vec &v, int low, int high) { //: is VINTV2 closed
  int total = 0, i = low;
  do total += v[i]; while (++i <= high); //: conditional
  return total;
}
int byReference(const Vec &v, const int &low, const int &high) { //: is VINTV2 half-open
  int total = 0;
  for (int i = low; i < high; ++i) total += v[i]; //: conditional
  return total;
}
struct Range { int low, high; };
int inStruct(const Vec &v, Range r) { //: is VINTV2 half-open
  int total = 0;
  for (int i = r.low; i < r.high; ++i) total += v[i]; //: conditional
  return total;
}
int withoutVector(int low, int high) { //: is VINTV2 closed; ends proved
  int total = 0;
  for (int i = low; i <= high; ++i) total += i;
  return total;
}
int whole(const int *a, int count) { //: is none
  int total = 0;
  for (int i = 0; i < count; ++i) total += a[i];
  return total;
}
void pad(int column, int width) { //: is none
  for (; column < width; ++column) use(' ');
}
}
namespace a_counter_freezes_nothing {
int rises(const Vec &v, int low, int high) { //: needs low >= 1, high < v.size()
  int count = 0;
  for (int i = low; i <= high; ++i) count += v[i - 1] < v[i]; //: conditional; interval null
  return count;
}
static int pairs(const Vec &v, int low, int high) {
  return low > high ? 0 : v[low] * v[low + 1] + pairs(v, low + 1, high); //: interval violated
}
static int each(const Vec &v, int low, int high) {
  int total = 0;
  for (int i = low; i <= high; ++i) total += pairs(v, i, i);
  return total;
}
int run() { return each(Vec(4), 0, 1); }
}
namespace a_counter_leaves_its_neighbours_to_the_caller {
int mixed(const Vec &v, const Vec &order, int low, int high) {
  int total = 0;
  for (int i = low; i <= high; ++i) {
    total += v[i - 1] + v[i + 1]; //: conditional
    total += v[(i * total) & 7];
  }
  return total;
}
}
namespace runsOverCount {
int sum(const Vec &v, int start, int count) { //: is VINTV2 count; ends proved
  int total = 0;
  for (int i = start; i < start + count; ++i) total += v[i]; //: conditional
  return total;
}
}
namespace trims {
std::string back(const std::string &s) { //: is VINTV half-open; ends proved
  size_t from = 0, to = s.size();
  while (from < to && s[to - 1] == ' ') --to; //: proved
  return s.substr(from, to - from);
}
bool isBlank(const std::string &s) { //: is two-ended half-open; ends proved
  size_t from = 0, to = s.size();
  while (from < to && s[from] == ' ') ++from; //: proved
  while (from < to && s[to - 1] == ' ') --to; //: proved
  return from == to;
}
bool contains(const Vec &v, int key) { //: is none
  int at = 0, count = v.size();
  while (at < count && v[at] != key) ++at;
  return at < count;
}
}
namespace addCountedTrims {
int width(const char *s, int count) { //: is two-ended count; ends proved
  while (count > 0 && *s == ' ') ++s, --count; //: conditional
  while (count > 0 && s[count - 1] == ' ') --count; //: conditional
  return count;
}
}
namespace gallops {
size_t doubling(const Vec &v, int key) { //: is other half-open; ends proved
  size_t reach = 1;
  while (reach < v.size() && v[reach] < key) reach *= 2; //: proved
  return reach;
}
int fromHint(const Vec &v, int hint, int key) { //: is other half-open; ends proved
  int offset = 1, most = (int)v.size() - hint;
  while (offset < most && v[hint + offset] < key) offset = 2 * offset + 1; //: conditional
  return offset;
}
int byStride(const Vec &v, int key) { //: is VINTV2 half-open; ends proved
  int at = 0, stride = 1, count = v.size();
  while (at + stride < count && v[at + stride] < key) { at += stride; stride *= 2; } //: proved
  return at;
}
int capacity(int room, int needed) { //: is none
  while (room < needed) { use(room); room *= 2; }
  return room;
}
}
namespace isBracketed {
int start(int);
int runLength(const Vec &v, int low, int high, int key) { //: is two-ended half-open
  int at = start(key);
  while (at > low && v[at - 1] == key) --at;
  int first = at;
  while (at < high && v[at] == key) ++at;
  return at - first;
}
}
namespace a_parameter_may_be_the_counter {
int words(const unsigned char *at, const unsigned char *last) { //: is VINTV2 closed
  int total = 0;
  for (; at <= last; ++at) total += at[0] + at[3]; //: conditional; interval null
  return total;
}
}
