// Code that reaches unseen callers is not judged for its visible ones alone,
// and the library applies the user's operators to enumerations.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <algorithm>
#include <memory>
#include <streambuf>

#define OF_THREE(last) sum(Vec(3), 0, last)
struct Job { virtual int go(int) = 0; virtual ~Job() = default; };
void submit(Job *);

namespace kept_at_home {
SUM //: proved
struct Adder : Job { int go(int last) override { return OF_THREE(last); } };
int direct() { Adder one; Job &any = one; return any.go(2); }
}
namespace submitted_elsewhere {
SUM //: unproved
struct Adder : Job { int go(int last) override { return OF_THREE(last); } };
int direct() { return Adder().go(2); }
void setUp() { static Adder one; submit(&one); }
}
namespace made_by_a_factory {
SUM //: unproved
struct Adder : Job { int go(int last) override { return OF_THREE(last); } };
int direct() { return Adder().go(2); }
std::unique_ptr<Job> make() { return std::make_unique<Adder>(); }
}
namespace thrown {
SUM //: unproved
struct Error { virtual int go(int last) { return OF_THREE(last); } };
void direct() { if (Error().go(2) == 0) throw Error(); }
}
namespace called_by_the_library {
SUM //: unproved
struct Sink : std::streambuf { int overflow(int last) override { return OF_THREE(last); } };
int direct() { return Sink().overflow(2); }
}
namespace closure_kept_at_home {
SUM //: proved
auto make() { return [](int last) { return OF_THREE(last); }; }
int direct() { return make()(2); }
}
namespace closure_returned {
SUM //: unproved
auto make() { return [](int last) { return OF_THREE(last); }; }
int direct() { return make()(2); }
auto give() { return std::pair(make(), 1); }
}

namespace built_in_order {
SUM //: proved
enum Rank { Low, High };
int run(const Vec &v) { return sum(v, 0, LAST(v) + std::min(Low, High)); }
}
namespace own_order {
SUM //: open
enum Rank { Low, High };
bool operator<(Rank a, Rank b) { return int(a) > int(b); }
int run(const Vec &v) { return sum(v, 0, LAST(v) + std::min(Low, High)); }
}
namespace own_order_that_is_safe {
SUM //: open
enum Rank { Low, High };
bool operator<(Rank a, Rank b) { return int(a) > int(b); }
int run(const Vec &v) {
  Rank both[] = {Low, High};
  std::sort(both, both + 2);
  return sum(v, 0, LAST(v) + both[1]);
}
}
namespace own_equality_in_a_pair {
SUM //: open
enum Mode { Any, Exact };
bool operator==(Mode, Mode) { return true; }
int run(const Vec &v) { return sum(v, 0, LAST(v) + (std::pair(Any, 0) == std::pair(Exact, 0))); }
}
namespace order_that_converts {
SUM //: open
int run(const Vec &v) {
  int keys[] = {3, -1};
  std::sort(keys, keys + 2, std::greater<unsigned>());
  return sum(v, 0, LAST(v) + 1 + keys[0]);
}
}

namespace closure_returned_by_a_closure {
SUM //: unproved
auto make() { return [] { return [](int last) { return OF_THREE(last); }; }; }
int direct() { return make()()(2); }
auto give() { return make(); }
}
namespace aggregate_with_a_destructor {
SUM //: open
int last;
struct Bump { int by; ~Bump() { last += by; } };
struct Key { int id; bool operator<(const Key &k) const { Bump once{1}; return id < k.id; } };
int run() { Key keys[] = {{2}, {1}}; last = 2; std::sort(keys, keys + 2); return OF_THREE(last); }
}
