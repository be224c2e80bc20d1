// A failing run goes on in the handler that a real run would enter.
// RUN: not %vintv --format=json %s -- -std=c++17 | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <new>
#include <stdexcept>
#include <string>

static void refuse() { throw std::invalid_argument("no"); }

namespace fault_in_handler { // warns
SUM
int run(const Vec &v) { try { refuse(); } catch (const std::exception &) { return sum(v, 0, v.size()); } return 0; }
}
namespace fault_in_other_handler {
SUM
int run(const Vec &v) { try { refuse(); } catch (const std::runtime_error &) { return sum(v, 0, v.size()); } catch (...) {} return 0; }
}
namespace fallback_is_too_large { // warns
SUM
int run() { Vec v(2); int high; try { high = std::stoi("all"); } catch (...) { high = v.size(); } return sum(v, 0, high); }
}
namespace fallback_is_last {
SUM
int run() { Vec v(2); int high; try { high = std::stoi("all"); } catch (...) { high = LAST(v); } return sum(v, 0, high); }
}

#define COUNT \
  static void count(const Vec &v, int low, int high, int &tried) { \
    if (low > high) return; \
    tried = low; \
    v.at(low); \
    count(v, low + 1, high, tried); \
  }
namespace index_of_the_failure_is_used { // warns
SUM COUNT
int run() { Vec v(2); int tried = 0; try { count(v, 0, 5, tried); } catch (const std::out_of_range &) {} return sum(v, 0, tried); }
}
namespace index_before_it_is_used {
SUM COUNT
int run() { Vec v(2); int tried = 0; try { count(v, 0, 5, tried); } catch (const std::out_of_range &) {} return sum(v, 0, tried - 1); }
}
namespace handler_is_for_another_type { // warns
COUNT
void run() { int tried; try { count(Vec(2), 0, 2, tried); } catch (const std::bad_alloc &) {} }
}

namespace program_ends_first {
FAILS_IF
static int sealed() noexcept { refuse(); return 0; }
static void endless() noexcept { for (;;) refuse(); }
struct Loud { ~Loud() { refuse(); } };
struct Retries { Retries() try { refuse(); } catch (...) {} };
int returning() { try { sealed(); } catch (...) { return failsIf(true); } return 0; }
int looping() { try { endless(); } catch (...) { return failsIf(true); } return 0; }
int destroying() { try { Loud loud; } catch (...) { return failsIf(true); } return 0; }
int constructing() { Retries made; return failsIf(true); }
}
namespace only_made_parts_are_destroyed {
FAILS_IF
struct Marks { bool &flag; ~Marks() { flag = true; } };
struct Whole { int first; Marks second; Whole(bool &flag) : first((refuse(), 0)), second{flag} {} };
int run() { bool flag = false; try { Whole whole(flag); } catch (...) {} return failsIf(flag); }
}
