// A failing run uses what the real library gives, and ends where it cannot know that.
// RUN: not %vintv --format=json  %s -- -std=c++17 | %python %S/Inputs/warned.py %s
// RUN: not %vintv --format=json  %s -- -std=c++20 | %python %S/Inputs/warned.py %s
#include "Inputs/interval-functions.h"
#include <array>
#include <bitset>
#include <cctype>
#include <cstring>
#include <deque>
#include <map>
#include <stdexcept>
#include <string>

namespace stoi_throws_on_a_letter {
FAILS_IF
int caught() { bool bad = false; try { std::stoi("x"); bad = true; } catch (...) {} return failsIf(bad); }
int empty() { std::stol(""); return failsIf(true); }
int huge() { std::stoi("99999999999"); return failsIf(true); }
int real() { std::stod("-"); return failsIf(true); }
int inBase() { std::stoi("9", nullptr, 8); return failsIf(true); }
}
namespace stoi_gives_its_number { // warns
FAILS_IF
int run() { return failsIf(std::stoi("-12") == -12); }
}
namespace stoi_gives_no_other {
FAILS_IF
int run() { return failsIf(std::stoi("-12") != -12 || std::stod("7") != 7); }
}
namespace other_calls_throw {
FAILS_IF
int entry() { std::map<std::string, int> none; none.at("x"); return failsIf(true); }
int bit() { std::bitset<4> bits; bits.set(4); return failsIf(true); }
int text() { std::string s; s.compare(1, 1, "x"); return failsIf(true); }
}
namespace deque_keeps_other_iterators {
FAILS_IF
int pop() { std::deque<int> d{1, 2, 3}; auto at = d.begin() + 1; d.pop_front(); return failsIf(*at != 2); }
int erase() { std::deque<int> d{1, 2, 3}; auto at = d.end() - 1; d.erase(d.begin()); return failsIf(at - d.begin() != 1); }
int refer() { std::deque<int> d{1, 2, 3}; int &x = d[1]; d.pop_front(); return failsIf(x != 2); }
int push() { std::deque<int> d{1, 2}; int &x = d[0]; d.push_front(0); return failsIf(x != 1); }
}
namespace deque_is_still_followed { // warns
FAILS_IF
int run() { std::deque<int> d{1, 2, 3}; d.pop_front(); return failsIf(d[0] == 2); }
}
namespace order_is_only_a_sign {
FAILS_IF
int less() { char a[] = "a", c[] = "c"; return failsIf(strcmp(a, c) == -1); }
int other() { char a[] = "a", c[] = "c"; return failsIf(strcmp(a, c) != -2); }
int method() { std::string a = "a"; return failsIf(a.compare("c") + 1 == 0); }
int bytes() { char a[] = "a", c[] = "c"; return failsIf(memcmp(c, a, 1) == 1); }
int narrow() { char a[] = "a", c[] = "c"; return failsIf((char)strcmp(c, a) > 0); }
}
namespace sign_is_known { // warns
FAILS_IF
int run() {
  char a[] = "a", c[] = "c";
  long order = strcmp(a, c);
  return failsIf(order && order < 0 && -order >= 1 && order != 5 && !strcmp(a, a));
}
}
namespace strings_are_ordered { // warns
FAILS_IF
int run() { std::string a = "a", c = "c"; return failsIf(a < c && a != c && a.compare(c) <= 0); }
}
namespace class_is_only_not_zero {
FAILS_IF
int one(char c) { return failsIf(isalpha(c) == 1); }
int count() { char c = 'a'; int n = 0; n += isalpha(c); return failsIf(n < 2); }
int sign() { char c = 'a'; return failsIf(isalpha(c) > 0); }
}
namespace class_is_known { // warns
FAILS_IF
int run() { char c = 'a'; bool letter = isalpha(c); return failsIf(letter && islower(c) != 0 && !isdigit(c)); }
}

enum class Suit { Clubs = 3, Hearts = 5, Spades = 70 };
static bool isStray(Suit s) { return s != Suit::Clubs && s != Suit::Hearts && s != Suit::Spades; }
namespace enumeration_holds_its_enumerators {
FAILS_IF
struct Card { int rank; Suit suit; };
int argument(Suit s) { return failsIf(isStray(s)); }
int element(const std::vector<Suit> &v) { return failsIf(!v.empty() && isStray(v[0])); }
int pointer(const Suit *p) { return failsIf(isStray(*p)); }
int row(const std::array<Suit, 2> (&rows)[2]) { return failsIf(isStray(rows[1][1])); }
int field(const std::vector<Card> &v) { return failsIf(!v.empty() && isStray(v[0].suit)); }
int part(std::pair<int, Suit> p) { return failsIf(isStray(p.second)); }
class Hand {
  std::vector<Suit> held;
public:
  Hand() {}
  void add(Suit s) { held.push_back(s); }
  int play() { return failsIf(!held.empty() && isStray(held[0])); }
};
}
namespace every_enumerator_is_tried { // warns
FAILS_IF
int run(const std::vector<Suit> &v) { return failsIf(!v.empty() && v[0] == Suit::Spades); }
}
namespace cast_makes_any_value { // warns
FAILS_IF
int run() { return failsIf(isStray(Suit(4))); }
}

void fatal(const char *why);
void trace(const char *what);
static int errors;
namespace error_path_goes_on {
TOP
static void die() { fatal("empty"); ++errors; }
static void check(bool holds) { if (holds) return; fatal("empty"); }
int counts(const Vec &v) { if (v.empty()) { fatal("empty"); ++errors; } return top(v, 0, LAST(v)); }
int twice(const Vec &v) { if (v.empty()) { fatal("empty"); if (errors) trace("again"); } return top(v, 0, LAST(v)); }
int inElse(const Vec &v) { if (!v.empty()) errors = 0; else { fatal("empty"); errors = 1; } return top(v, 0, LAST(v)); }
int inCase(const Vec &v) { switch (v.size()) { case 0: fatal("empty"); ++errors; break; } return top(v, 0, LAST(v)); }
int wrapped(const Vec &v) { if (v.empty()) die(); return top(v, 0, LAST(v)); }
int early(const Vec &v) { check(!v.empty()); return top(v, 0, LAST(v)); }
}
namespace work_follows_the_call { // warns
SUM
int run(bool wanted) { if (wanted) { trace("start"); return sum(Vec(2), 0, 2); } return 0; }
}
namespace call_on_every_turn { // warns
SUM
int run() { for (int i = 0; i < 2; ++i) trace("turn"); return sum(Vec(2), 0, 2); }
}

#define WALK \
  static int walk(const Vec &v, int low, int high) { \
    return low > high ? 0 : v.at(low) + walk(v, low + 1, high); \
  }
namespace handler_up_the_stack {
WALK
static int all(const Vec &v) { return walk(v, 0, v.size()); }
int run(const Vec &v) { try { return all(v); } catch (const std::out_of_range &) { return -1; } }
}
namespace handler_has_ended { // warns
WALK
int run(const Vec &v) { try { ++errors; } catch (...) {} return walk(v, 0, v.size()); }
}
namespace handler_catches_no_subscript { // warns
SUM
int run(const Vec &v) { try { return sum(v, 0, v.size()); } catch (...) { return -1; } }
}
