// A library call may do anything, unless it is known by its exact name.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <deque>
#include <iterator>
#include <list>
#include <mutex>
#include <pthread.h>
#include <unistd.h>

#include "Inputs/events.h"
#include "large.h"

static const int Four[4] = {};

namespace a_callback_that_was_kept {
SUM //: unproved
static int last;
static void handler() { last = 9; }
int top() { events_on(handler); last = 3; events_run(); return sum(Four, 0, last); }
}

namespace a_pointer_that_was_kept {
SUM //: unproved
int top() { int last; events_watch(&last); last = 3; events_run(); return sum(Four, 0, last); }
}

namespace a_reference_that_an_object_has_kept {
SUM //: unproved
int top() { events::Loop loop; int last; loop.watch(last); last = 3; loop.run(); return sum(Four, 0, last); }
}

namespace a_variable_that_the_library_never_got {
SUM //: proved
int top() { int last = 3; events_run(); events::Loop().run(); return sum(Four, 0, last); }
}

namespace a_signal {
SUM //: unproved
static int last;
static void handler(int) { last = 9; }
int top() { signal(SIGUSR1, handler); last = 3; pthread_kill(pthread_self(), SIGUSR1); return sum(Four, 0, last); }
}

namespace calls_that_are_known {
SUM //: proved
int last;
int top(const char *text) {
  last = 3;
  (void)write(1, text, strnlen(text, 9) + events_hash(2));
  return sum(Four, 0, last);
}
}

namespace functions_that_a_template_finds_by_name {
SUM //: unproved
struct Packet { int last; int flush() { return sum(Four, 0, last); } };
int top() { Packet good{3}, bad{9}; events::send(bad); return good.flush(); }
void encode(Packet &) {}
}

namespace an_inserter_that_was_made_earlier {
SUM //: unproved
int top() {
  std::deque<int> all;
  auto out = std::inserter(all, all.begin());
  all.clear();
  std::fill_n(out, 6, 1);
  return sum(Four, 0, static_cast<int>(all.size()) - 1);
}
}

namespace a_lock_of_the_users {
SUM //: unproved
static int last;
struct Latch { void lock() {} void unlock() { last = 9; } };
int top() { Latch latch; { std::lock_guard<Latch> held(latch); last = 3; } return sum(Four, 0, last); }
}

namespace a_count_of_printed_characters {
SUM //: unproved
int top() { int last = 0; printf("%9s%1$s%2$n", "", &last); return sum(Four, 0, last); }
}

namespace a_percent_sign_before_an_n {
SUM //: proved
int top() { int last = 3; printf("%%n %p", static_cast<void *>(&last)); return sum(Four, 0, last); }
}

namespace types_that_contain_each_other {
SUM //: unproved
static int last;
struct Loud { ~Loud() { last = 9; } };
struct Tree;
struct Forest { std::list<Tree> trees; };
struct Tree { std::list<Forest> forests; Loud loud; };
void first() { Tree tree; }
int top() { { Forest forest; forest.trees.emplace_back(); last = 3; } return sum(Four, 0, last); }
}

namespace a_guard_of_the_library {
SUM //: unproved
int top() { int last = 3; { events::Reset reset{&last}; last = 3; } return sum(Four, 0, last); }
}

namespace a_template_argument {
SUM //: unproved
struct Job { static int go(int last) { return sum(Four, 0, last); } };
int top() { return Job::go(3) + events::start<Job>(); }
}

namespace a_hook_that_the_user_defines {
SUM //: unproved
int top() { events_run(); return events::hook(3); }
}
int events::hook(int last) { return a_hook_that_the_user_defines::sum(Four, 0, last); }

namespace the_nodes_of_a_list {
SUM //: unproved
static int refill(std::list<int> &all, const int &last) {
  if (last > 3) return 0;
  std::fill(all.begin(), all.end(), 9);
  return sum(Four, 0, last);
}
int top() { std::list<int> all(1); return refill(all, all.front()); }
}

namespace an_operator_of_another_library {
SUM //: unproved
int top() {
  int last;
  events::Mark marks[2] = {{&last}, {&last}};
  last = 3;
  std::sort(marks, marks + 2);
  return sum(Four, 0, last);
}
}
