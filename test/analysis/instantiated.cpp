// Only the library instantiates these templates. Each has a run of its own,
// since any one of them makes the command read the library's bodies.
// RUN: split-file --leading-lines %s %t && cp %S/sum.h %t
// RUN: bash -e %t/each.sh %vintv %python %S/expect.py %t

//--- each.sh
for source in "$4"/*.cpp; do
  ("$1" --format=json "$source" -- -std=c++17 || true) | "$2" "$3" "$source"
done
//--- common.h
#include "sum.h"
#include <algorithm>
#include <iostream>
#include <iterator>
#include <memory>
#include <unordered_set>
#define OF_THREE(last) sum(Vec(3), 0, last)
int last;
//--- generic-lambda.cpp
#include "common.h"
SUM //: open
int main() { int all[3] = {}; last = 2; std::sort(all, all + 3, [](auto a, auto b) { ++last; return a < b; }); return OF_THREE(last); }
//--- call-in-a-generic-lambda.cpp
#include "common.h"
SUM //: violated
int main() { int all[] = {7}; OF_THREE(2); std::for_each(all, all + 1, [](auto each) { OF_THREE(each); }); }
//--- harmless-generic-lambda.cpp
#include "common.h"
SUM //: proved
int main() { int all[3] = {}; last = 2; std::sort(all, all + 3, [](auto a, auto b) { return a < b; }); return OF_THREE(last); }
//--- member-of-a-template.cpp
#include "common.h"
SUM //: open
template <class T> struct Box { T held; bool operator<(const Box &) const { ++last; return false; } };
int main() { Box<int> all[3] = {}; last = 2; std::sort(all, all + 3); return OF_THREE(last); }
//--- nested-in-a-template.cpp
#include "common.h"
SUM //: open
template <class T> struct Outer { struct Count { void operator()(T) { ++last; } }; };
int main() { int all[3] = {}; last = 2; std::for_each(all, all + 3, Outer<int>::Count()); return OF_THREE(last); }
//--- template-in-a-field.cpp
#include "common.h"
SUM //: open
template <class T> struct Box { Box() {} Box(const Box &) { ++last; } };
struct Crate { Box<int> box; };
int main() { std::vector<Crate> all(3); last = 2; auto copy = all; return OF_THREE(last); }
//--- template-in-a-base.cpp
#include "common.h"
SUM //: open
template <class T> struct Ordered { friend bool operator<(const T &, const T &) { ++last; return false; } };
struct Card : Ordered<Card> {};
int main() { Card all[3] = {}; last = 2; std::sort(all, all + 3); return OF_THREE(last); }
//--- virtual-method.cpp
#include "common.h"
SUM //: unproved
struct Task { virtual void run() {} virtual ~Task() {} };
template <int Last> struct Summing : Task { void run() override { OF_THREE(Last); } };
int main() { OF_THREE(2); std::unique_ptr<Task> task = std::make_unique<Summing<3>>(); task->run(); }
//--- operator-for-any-type.cpp
#include "common.h"
SUM //: open
  namespace game {
struct Card { int rank; };
template <class T> auto operator<(const T &a, const T &b) -> decltype(a.rank < b.rank) { ++last; return false; }
}
int main() { game::Card all[3] = {}; last = 2; std::sort(all, all + 3); return OF_THREE(last); }
//--- swap.cpp
#include "common.h"
SUM //: open
template <class T> struct Box { T held; };
template <class T> void swap(Box<T> &, Box<T> &) { ++last; }
int main() { Box<int> all[3] = {}; last = 2; std::reverse(all, all + 3); return OF_THREE(last); }
//--- output.cpp
#include "common.h"
SUM //: open
template <class T> struct Box { T held; };
template <class T> std::ostream &operator<<(std::ostream &out, const Box<T> &) { ++last; return out; }
int main() { std::ostream_iterator<Box<int>> out(std::cout); last = 2; *out = Box<int>(); return OF_THREE(last); }
//--- specialization.cpp
#include "common.h"
SUM //: open
struct Card { bool operator==(const Card &) const { return true; } };
template <> struct std::hash<Card> { template <class T> size_t operator()(const T &) const { return ++last; } };
int main() { std::unordered_set<Card> all; last = 2; all.insert(Card()); return OF_THREE(last); }
//--- inherited-constructor.cpp
#include "common.h"
SUM //: unproved
struct Base { Base(int high) { OF_THREE(high); } };
struct Heir : Base { using Base::Base; };
int main() { Base one(2); auto other = std::make_unique<Heir>(3); }
//--- default-argument.cpp
#include "common.h"
SUM //: unproved
template <int Last> int total() { return OF_THREE(Last); }
struct Entry { Entry(int, int = total<3>()) {} };
int main() { OF_THREE(2); auto made = std::make_unique<Entry>(1); }
//--- member-initializer.cpp
#include "common.h"
SUM //: unproved
template <class T> int number = ++last;
struct Entry { int id = number<Entry>; };
int main() { std::vector<Entry> all(1); return OF_THREE(last + 2); }
