// An exception runs destructors on its way out, in the state that it leaves behind.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <bitset>
#include <list>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "large.h"

// Its destructor needs `*last` to be an index.
#define GUARD struct Guard { int *last; ~Guard() { sum(Four, 0, *last); } };
static const int Four[4] = {};
void may_throw();
void never_throws() noexcept;

namespace from_a_visible_callee {
SUM //: open
GUARD
static void check(int x) { if (x < 0) throw std::runtime_error("negative"); }
void top(int x) { int last = 9; Guard guard{&last}; check(x); last = 3; }
}

namespace from_a_callee_that_does_not_throw {
SUM //: proved
GUARD
static int twice(int x) { return 2 * x; }
void top(int x) { int last = 9; Guard guard{&last}; twice(x); never_throws(); last = 3; }
}

namespace in_a_state_that_is_sound {
SUM //: proved
GUARD
static void check(int x) { if (x < 0) throw 1; }
void top(int x) { int last = 2; Guard guard{&last}; check(x); last = 3; }
}

namespace after_the_callee_has_changed_something {
SUM //: open
GUARD
static void borrow(int &last, int x) { last = 9; if (x < 0) throw 1; last = 3; }
void top(int x) { int last = 3; Guard guard{&last}; borrow(last, x); }
}

namespace from_unseen_code {
SUM //: open
GUARD
void top() { int last = 9; Guard guard{&last}; may_throw(); last = 3; }
}

namespace through_a_pointer {
SUM //: open
GUARD
void top(void (*hook)()) { int last = 9; Guard guard{&last}; hook(); last = 3; }
}

namespace from_at {
SUM //: open
GUARD
void top(const std::vector<int> &v) { int last = 9; Guard guard{&last}; (void)v.at(2); last = 3; }
}

namespace from_a_model {
SUM //: open
GUARD
void top(const std::string &text) { int last = 9; Guard guard{&last}; (void)text.substr(5); last = 3; }
}

namespace from_a_call_with_no_model {
SUM //: open
GUARD
void top(std::bitset<8> &bits, int at) { int last = 9; Guard guard{&last}; bits.set(at); last = 3; }
}

namespace past_an_inner_guard_and_a_handler_of_another_type {
SUM //: open
GUARD
struct Loud { ~Loud() { Sink = 1; } };
void top() {
  int last = 9;
  Guard guard{&last};
  try { Loud loud; may_throw(); } catch (int) {}
  last = 3;
}
}

namespace a_temporary {
SUM //: open
GUARD
void top() { int last = 9; Guard{&last}, may_throw(), last = 3; }
}

namespace a_member_of_an_object_that_is_being_made {
SUM //: open
GUARD
struct Owner {
  int last = 9;
  Guard guard{&last};
  Owner() { may_throw(); last = 3; }
};
void top() { Owner owner; }
}

namespace a_method_that_repairs_its_object_too_late {
SUM //: unproved
class Window {
  int last = 0;
public:
  Window() {}
  void refresh() { last = 9; may_throw(); last = 3; }
  int total() const { return sum(Four, 0, last); }
};
}

namespace from_a_stream {
SUM //: open
GUARD
void top(std::ostream &out) { int last = 9; Guard guard{&last}; out << 1; last = 3; }
}

namespace from_an_element_that_the_library_makes {
SUM //: open
GUARD
void top(std::list<std::string> &all, const std::string &text) { int last = 9; Guard guard{&last}; all.emplace_back(text, 5, 1); last = 3; }
}

namespace from_too_much_room {
SUM //: open
GUARD
void top(std::vector<int> &all, int room) { int last = 9; Guard guard{&last}; all.reserve(room); last = 3; }
}

namespace from_a_constructor_that_a_container_calls {
SUM //: open
GUARD
void top() { int last = 9; Guard guard{&last}; struct Wary { Wary() { may_throw(); } }; std::vector<Wary> all(1); last = 3; }
}

namespace the_exception_itself {
SUM //: unproved
static int last;
struct Failure { ~Failure() { last = 9; } };
int top() { try { throw Failure(); } catch (const Failure &) { last = 3; } return sum(Four, 0, last); }
}
