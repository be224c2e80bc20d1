// A stream may run the user's buffer, and a format the user's formatter.
// RUN: split-file --leading-lines %s %t && cp %S/sum.h %t
// RUN: (%vintv --format=json %t/buffer.cpp || true) | %python %S/expect.py %t/buffer.cpp
// RUN: (%vintv --format=json %t/local.cpp || true) | %python %S/expect.py %t/local.cpp
// RUN: (%vintv --format=json %t/format.cpp -- -std=c++20 -stdlib=libc++ || true) \
// RUN:   | %python %S/expect.py %t/format.cpp

//--- buffer.cpp
#include "sum.h"
#include <algorithm>
#include <iostream>
int last;
struct Counter : std::streambuf { int seen = 0; int overflow(int c) override { ++last; ++seen; return c; } };
namespace global {
SUM //: open
int run() { Counter counter; std::ostream out(&counter); last = 2; out << "hi"; return sum(Vec(3), 0, last); }
}
namespace field {
SUM //: open
int run() { Counter counter; std::cout.rdbuf(&counter); counter.seen = 0; std::cout << "hello"; return sum(Vec(3), 0, counter.seen); }
}
namespace directly {
SUM //: open
int run(std::streambuf &buffer) { last = 2; buffer.sputc('a'); return sum(Vec(3), 0, last); }
}
namespace in_an_operator {
SUM //: open
struct Card { bool operator<(const Card &) const { std::cout << "<"; return false; } };
int run() { Card all[3]; last = 2; std::sort(all, all + 3); return sum(Vec(3), 0, last); }
}
namespace out_of_its_reach {
SUM //: proved
int run() { Vec v(3); int high = 2; std::cout << "hi"; return sum(v, 0, high); }
}
//--- local.cpp
#include "sum.h"
#include <iostream>
int last;
SUM //: open
int main() {
  struct : std::streambuf { int overflow(int c) override { ++last; return c; } } counter;
  std::cout.rdbuf(&counter);
  last = 2;
  std::cout << "hi";
  return sum(Vec(3), 0, last);
}
//--- format.cpp
#include "sum.h"
#include <format>
int last;
struct Card {};
template <> struct std::formatter<Card> : std::formatter<int> {
  template <class Context> auto format(const Card &, Context &out) const { ++last; return out.out(); }
};
SUM //: open
int main() { last = 2; (void)std::format("{}", Card()); return sum(Vec(3), 0, last); }
