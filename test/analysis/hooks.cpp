// The library calls some functions of the user's by their names.
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "sum.h"
#include <algorithm>
#include <iostream>
#include <iterator>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <stack>
#include <string>

#define OF_THREE(last) sum(Vec(3), 0, last)
#define SINK struct Sink { using value_type = int; void push_back(int last) { OF_THREE(last); } };

namespace only_called_in_sight {
SUM //: proved
SINK
void run() { Sink one; one.push_back(2); Sink other = std::move(one); std::swap(one, other); }
}
namespace behind_an_inserter {
SUM //: unproved
SINK
void run(const Vec &v) { Sink one; one.push_back(2); std::copy(v.begin(), v.end(), std::back_inserter(one)); }
}
namespace behind_an_adaptor {
SUM //: unproved
struct Store : Vec { void push_back(int last) { OF_THREE(last); } };
void run() { Store().push_back(2); std::stack<int, Store> all; all.push(7); }
}
namespace behind_a_range {
SUM //: open
int last;
struct Bag { int held[2]; int *begin() { ++last; return held; } int *end() { return held + 2; } };
int run() { Bag bag{}; last = 2; std::ranges::sort(bag); return OF_THREE(last); }
}
namespace written_through_a_range {
SUM //: open
struct Window { int *at; int *begin() const { return at; } int *end() const { return at + 1; } };
int run() { int last = 2; const Window all{&last}; std::ranges::fill(all, 3); return OF_THREE(last); }
}
namespace size_has_no_effects {
SUM //: proved
struct Bag { int n; int size() const { return n; } void push_back(int) { ++n; } };
int last;
int run() { Bag bag{}; last = 2; (void)std::size(bag); return OF_THREE(last); }
}
namespace behind_a_guard {
SUM //: open
int last;
struct Gate { void lock() {} void unlock() { ++last; } } gate;
int run() { { std::lock_guard<Gate> held(gate); last = 2; } return OF_THREE(last); }
}
namespace standard_guard {
SUM //: proved
int last;
std::mutex gate;
int run() { { std::lock_guard<std::mutex> held(gate); last = 2; } return OF_THREE(last); }
}
namespace behind_a_container {
SUM //: unproved
template <class T> struct Pool : std::allocator<T> {
  template <class U> struct rebind { using other = Pool<U>; };
  T *allocate(std::size_t n) { OF_THREE(int(n)); return std::allocator<T>::allocate(n); }
};
void run() { Pool<int>().allocate(2); std::vector<int, Pool<int>> many(9); }
}
namespace own_swap {
SUM //: open
int last;
struct Card { int id; friend void swap(Card &, Card &) { ++last; } };
int run() { Card cards[2] = {}; last = 2; std::reverse(cards, cards + 2); return OF_THREE(last); }
}
namespace own_swap_that_is_safe {
SUM //: open
struct Card { int id; };
void swap(Card &, Card &) {}
int run() { Card cards[] = {{2}, {3}}; std::iter_swap(cards, cards + 1); return OF_THREE(cards[0].id); }
}
namespace own_output {
SUM //: open
int last;
enum Suit { Clubs };
std::ostream &operator<<(std::ostream &out, Suit) { ++last; return out; }
int run() { std::ostream_iterator<Suit> out(std::cout); last = 2; *out = Clubs; return OF_THREE(last); }
}
namespace own_character_traits {
SUM //: open
struct Caseless : std::char_traits<char> { static int compare(const char *, const char *, std::size_t) { return 0; } };
using Word = std::basic_string<char, Caseless>;
int run() { return OF_THREE(Word("a") == Word("A") ? 2 : 3); }
}
namespace inherited_output {
SUM //: open
int last;
struct Shape {};
struct Square : Shape {};
std::ostream &operator<<(std::ostream &out, const Shape &) { ++last; return out; }
int run() { std::ostream_iterator<Square> out(std::cout); last = 2; *out = Square(); return OF_THREE(last); }
}
namespace own_error_code {
enum class Failure { Lost = 1 };
}
template <> struct std::is_error_code_enum<own_error_code::Failure> : std::true_type {};
namespace own_error_code {
SUM //: open
int last;
std::error_code make_error_code(Failure) { ++last; return {}; }
int run() { last = 2; std::error_code code = Failure::Lost; return OF_THREE(last); }
}
namespace member_initializer {
SUM //: unproved
int upTo(int last) { return OF_THREE(last); }
struct Entry { int total = upTo(3); };
void run() { upTo(2); std::list<Entry> all(1); }
}
namespace default_argument_of_a_constructor {
SUM //: open
int last;
struct Entry { Entry(int = ++last) {} };
int run() { last = 2; std::vector<Entry> all(2); return OF_THREE(last); }
}
namespace call_in_a_default_argument {
SUM //: unproved
int upTo(int last) { return OF_THREE(last); }
struct Entry { Entry(int, int = upTo(3)) {} };
void run() { upTo(2); std::list<Entry> all; all.emplace_back(1); }
}
namespace default_argument_of_a_functor {
SUM //: open
int last;
struct Visit { void operator()(int, int = ++last) const {} };
int run() { int all[2] = {}; last = 2; std::for_each(all, all + 2, Visit()); return OF_THREE(last); }
}
namespace own_new {
SUM //: open
int last;
struct Node { static void *operator new(std::size_t size) { --last; return ::operator new(size); } };
int run() { last = 3; auto node = std::make_unique<Node>(); return OF_THREE(last); }
}
namespace own_delete {
SUM //: open
int last;
struct Node { static void operator delete(void *place) { ++last; ::operator delete(place); } };
int run(std::unique_ptr<Node> node) { last = 2; node.reset(); return OF_THREE(last); }
}
namespace own_hash {
int last;
struct Key {};
}
template <> struct std::hash<own_hash::Key> { size_t operator()(own_hash::Key) const { return ++own_hash::last; } };
namespace own_hash {
SUM //: open
int run(const std::optional<Key> &key) { last = 2; std::hash<std::optional<Key>>()(key); return OF_THREE(last); }
}
