// Where a concrete run goes with an exception.
// RUN: %values -std=c++17
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>
using namespace std;

struct Base {};
struct Derived : Base {};
struct Hidden : private Base {};
struct Left : Base {};
struct Both : Left, Derived {};
struct Custom : runtime_error { using runtime_error::runtime_error; Custom() : runtime_error("custom") {} };
struct Appends { int &log; int digit; ~Appends() { log = log * 10 + digit; } };
struct Recovers { int &log; ~Recovers() { try { throw 1; } catch (int) { log = 5; } } };
static void fail() { throw Derived(); }
static void inner(int &log) { Appends a{log, 1}; fail(); log = 9; }
static void outer(int &log) { Appends a{log, 2}; inner(log); log = 9; }
static int checked(int &log, int at) { Appends a{log, 1}; vector<int> v(1); return v.at(at); }

RUNS(by_type, 2) { try { throw 1u; } catch (int) { return 1; } catch (unsigned) { return 2; } catch (...) { return 3; } }
RUNS(by_base, 1) { try { fail(); } catch (const Base &) { return 1; } catch (...) {} return 2; }
RUNS(not_by_private_base, 2) { try { throw Hidden(); } catch (Base &) { return 1; } catch (...) { return 2; } }
RUNS(not_by_ambiguous_base, 2) { try { throw Both(); } catch (Base &) { return 1; } catch (Left &) { return 2; } }
RUNS(of_the_library, 2) { try { throw invalid_argument("no"); } catch (const out_of_range &) { return 1; } catch (const exception &) { return 2; } }
RUNS(derived_from_library, 1) { try { throw Custom(); } catch (const runtime_error &) { return 1; } }
RUNS(text, 1) { try { throw "no"; } catch (const char *) { return 1; } }
SOUND(converted_pointer, 1) { static Derived d; try { throw &d; } catch (Base *) { return 1; } catch (...) { return 2; } }
RUNS(outer_handler, 2) { try { try { fail(); } catch (int) { return 1; } } catch (Derived) { return 2; } return 3; }
RUNS(values_so_far, 1) { int n = 0; try { n = 1; fail(); n = 2; } catch (...) {} return n; }
RUNS(unwound, 123) { int log = 0; try { Appends a{log, 3}; outer(log); } catch (...) {} return log; }
RUNS(caught_while_unwinding, 5) { int log = 0; try { Recovers r{log}; fail(); } catch (int) { log = 0; } catch (Base &) {} return log; }
RUNS(thrown_again, 12) { int n = 0; try { try { fail(); } catch (...) { try { throw 1; } catch (int) { n = 10; } throw; } } catch (int) {} catch (Base &) { n += 2; } return n; }
RUNS(thrown_in_handler, 2) { try { try { fail(); } catch (Base &) { throw 1; } catch (int) { return 1; } } catch (int) { return 2; } return 3; }
RUNS(in_a_loop, 3) { int n = 0; for (int i = 0; i < 3; ++i) try { fail(); } catch (...) { ++n; } return n; }
RUNS(past_the_end, 12) { int log = 0; try { checked(log, 1); } catch (const out_of_range &) { log = log * 10 + 2; } return log; }
RUNS(at_the_terminator, 1) { string s = "a"; try { return s.at(1); } catch (const logic_error &) { return 1; } }
RUNS(past_a_view, 1) { string_view s("abc", 1); try { return s.at(1); } catch (...) { return 1; } }
RUNS(no_number, 1) { string s = "x"; try { return stoi(s); } catch (const out_of_range &) { return 2; } catch (const invalid_argument &) { return 1; } }
SOUND(thrown_value, 4) { try { throw 4; } catch (int n) { return n; } }
