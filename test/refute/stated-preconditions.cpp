// Stated preconditions narrow the inputs of their own function.
// RUN: not %vintv --format=json  %s -- -std=c++17 -isystem %S/Inputs/system | %python %S/Inputs/warned.py %s
// RUN: not %vintv --format=json  %s -- -std=c++20 -isystem %S/Inputs/system | %python %S/Inputs/warned.py %s
// RUN: not %vintv --format=json %s -- -std=c++20 -I %S/Inputs/system | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <checks.h>
#include <cstdlib>
#include <cstring>

namespace doxygen {
TOP
/// \pre !v.empty()
int plain(const Vec &v) { return top(v, 0, LAST(v)); }
/**
 * Finds the largest.
 * @pre `v.size() > 0`.
 */
int marked(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre 0 <= n &&
///      n < (int)std::size(v)
int twoLines(const Vec &v, int n) { return top(v, 0, LAST(v) - n); }
/// \pre !v.empty()
[[nodiscard]]
int attributed(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre not items.empty()
int declared(const Vec &items);
int declared(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre v.size() >= Fewest
template <int Fewest>
[[nodiscard]]
int generic(const Vec &v) { return top(v, 0, LAST(v)); }
template int generic<1>(const Vec &);
}
namespace prose_follows {
TOP
/// \pre !v.empty(), or else the result is undefined
int comma(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre v.size() > 0. The caller sees to that.
int sentence(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre `!v.empty()` and the elements are sorted
int conjunction(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre v.size() >= 1 (it's never empty)
int aside(const Vec &v) { return top(v, 0, LAST(v)); }
/// \pre v.size() != 0 - there is an element
int dash(const Vec &v) { return top(v, 0, LAST(v)); }
}
namespace prose_weakens { // warns
TOP
/// \pre !v.empty() or the result is unused
int run(const Vec &v) { return top(v, 0, LAST(v)); }
}
namespace prose { // warns
TOP
/// \pre v is not empty
/// \pre non-empty
/// \pre v
/// \precondition !v.empty()
int run(const Vec &v) { return top(v, 0, LAST(v)); }
}
namespace directive {
TOP
constexpr int Fewest = 1;
struct Batch { Vec items; };
static bool isUsable(const Vec &v) { return v.size() > 0; }
// vintv: requires !v.empty()
int above(const Vec &v) { return top(v, 0, LAST(v)); }
int inside(const Vec &v) {
  // vintv: requires v.size() >= Fewest
  return top(v, 0, LAST(v));
}
// vintv: requires b != nullptr && !b->items.empty()
int field(const Batch *b) { return top(b->items, 0, LAST(b->items)); }
// vintv: requires isUsable(v)
int predicate(const Vec &v) { return top(v, 0, LAST(v)); }
// vintv: requires rows.size() == 1 && rows[0].size() == 2 && rows.back().front() > 0
int row(const std::vector<Vec> &rows) { return top(rows[0], 0, 1); }
class Samples {
  Vec v;
public:
  Samples() {}
  void add(int x) { v.push_back(x); }
  bool empty() const { return v.empty(); }
  /// \pre !empty()
  int best() const { return top(v, 0, LAST(v)); }
  // vintv: requires this->v.size() > 1
  int second() const { return top(v, 1, LAST(v)); }
};
}
namespace fault_within_precondition { // warns
SUM
/// \pre !v.empty() && std::is_sorted(v.begin(), v.end())
int run(Vec &v) { return sum(v, 0, v.size()); }
}
namespace precondition_is_too_loose { // warns
SUM
// vintv: requires 0 <= n <= v.size()
int run(const Vec &v, int n) { return sum(v, 0, n); }
}
namespace caller_breaks_precondition { // warns
TOP
/// \pre !v.empty()
static int best(const Vec &v) { return top(v, 0, LAST(v)); }
int run() { return best(Vec()); }
}
namespace ordinary_call_breaks_precondition { // warns
/// \pre high < v.size()
static int sum(const Vec &v, int low, int high) { return low > high ? 0 : v[low] + sum(v, low + 1, high); }
int run(const Vec &v) { return sum(v, 0, v.size()); }
}
namespace callee_rules_out_empty {
TOP
/// \pre !v.empty()
static int best(const Vec &v) { return top(v, 0, LAST(v)); }
int run(const Vec &v) { return best(v); }
}
namespace assumed {
TOP
int attribute(const Vec &v) { [[assume(!v.empty())]]; return top(v, 0, LAST(v)); }
int builtin(const Vec &v) { int n = v.size(); __builtin_assume(n > 0); return top(v, 0, n - 1); }
}
namespace checks {
TOP
int condition(const Vec &v) { ENSURE(!v.empty()) << "no data"; return top(v, 0, LAST(v)); }
int comparison(const Vec &v) { ENSURE_LT(0u, v.size()); return top(v, 0, LAST(v)); }
int expects(const Vec &v) { Expects(!v.empty()); return top(v, 0, LAST(v)); }
int function(const Vec &v) { logging::require(!v.empty(), "no data"); return top(v, 0, LAST(v)); }
}
namespace fault_behind_check { // warns
SUM
int run(const Vec &v, int n) { ENSURE(n >= 0); ENSURE_LT(n, LAST(v) + 2); return sum(v, 0, n); }
}
namespace fault_behind_comparison { // warns
SUM
int run(const Vec &v) { ENSURE_LT(0u, v.size()) << "no data"; return sum(v, 0, v.size()); }
}
namespace checks_turned_off {
TOP
constexpr bool IsDebug = false;
#define DROPPED(condition) ((void)0)
#define EMPTY(condition, why)
#define IDLE(condition) do { (void)sizeof(condition); } while (0)
int loop(const Vec &v) { DENSURE(!v.empty()) << "no data"; return top(v, 0, LAST(v)); }
int comparison(const Vec &v) { int n = v.size(); DENSURE_LT(0, n); return top(v, 0, n - 1); }
int flag(const Vec &v) { if (IsDebug && v.empty()) abort(); return top(v, 0, LAST(v)); }
int nested(const Vec &v) { if (IsDebug) { if (v.empty()) throw 1; } return top(v, 0, LAST(v)); }
int dropped(const Vec &v) { DROPPED(!v.empty() && "no data"); return top(v, 0, LAST(v)); }
int empty(const Vec &v) { EMPTY(v.size() > 0, "no data"); return top(v, 0, LAST(v)); }
int idle(const Vec &v) { IDLE(v.size() != 0); return top(v, 0, LAST(v)); }
static void checkFilled(const Vec &v) { DENSURE(!v.empty()); }
int helper(const Vec &v) { checkFilled(v); return top(v, 0, LAST(v)); }
}
namespace operands_are_dropped {
TOP
#define DCHECK_LT(a, b) ((void)0)
#define DCHECK_NE(a, b)
#define DCHECK_THAT(a, sign, b) do {} while (0)
#ifdef CHECKED
#define AT_LEAST(v, n) \
  do { if ((v).size() < (n)) abort(); } while (0)
#define COMPARE(sign, a, b) ENSURE((a) sign (b))
#define BELOW(a, b) COMPARE(<, a, b)
#else
#define AT_LEAST(v, n) ((void)0)
#define BELOW(a, b) ((void)0)
#endif
int named(const Vec &v) { DCHECK_LT(0, v.size()); return top(v, 0, LAST(v)); }
int empty(const Vec &v) { DCHECK_NE(v.size(), 0); return top(v, 0, LAST(v)); }
int sign(const Vec &v) { DCHECK_THAT(v.size(), >, 0); return top(v, 0, LAST(v)); }
int otherBuild(const Vec &v) { AT_LEAST(v, 1); return top(v, 0, LAST(v)); }
int otherMacros(const Vec &v) { BELOW(0, v.size()); return top(v, 0, LAST(v)); }
}
namespace fault_behind_dropped_operands { // warns
SUM
int run(const Vec &v) { DCHECK_LT(0, v.size()); AT_LEAST(v, 2); return sum(v, 0, v.size()); }
}
namespace dropped_operands_are_no_check { // warns
TOP
#ifdef CHECKED
#define SHOW(v, n) if ((v).size() < (n)) puts("few")
#else
#define SHOW(v, n) ((void)0)
#endif
int run(const Vec &v) { SHOW(v, 1); return top(v, 0, LAST(v)); }
}
namespace trace_is_no_check { // warns
TOP
void dump(const Vec &);
#define TRACE(what) ((void)0)
int run(const Vec &v) { TRACE(dump(v)); TRACE(v.size()); return top(v, 0, LAST(v)); }
}
namespace unknown_name { // warns
// vintv: requires !w.empty()
int run(const Vec &v) { return v.size(); }
}
namespace unknown_member { // warns
// vintv: requires v.count() > 0
int run(const Vec &v) { return v.size(); }
}
namespace no_expression { // warns
// vintv: requires v.size() >
int run(const Vec &v) { return v.size(); }
}
namespace no_condition { // warns
// vintv: requires
int run(const Vec &v) { return v.size(); }
}
namespace too_late { // warns
int run(const Vec &v) {
  int n = v.size();
  // vintv: requires n > 0
  return n;
}
}
namespace well_formed {
#define MOST 9
// vintv: requires std::all_of(v.begin(), v.end(), [](int x) { return x > 0; })
// vintv: requires n < std::numeric_limits<int>::max() && n <= MOST && n < sizeof(long)
// vintv: requires strlen(s) > 1 ? s[0] != '-' : scale > 0.5, n <= extent(s)
int run(const Vec &v, int n, const char *s, double scale) {
  // vintv: requires at >= 0 && at < v.size()
  auto get = [&](int at) { return v[at]; };
  return get(0);
}
}
