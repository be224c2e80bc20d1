// A `std::function` copies and destroys what it holds.
// RUN: (%vintv --format=json %s || true) | %python %S/expect.py %s
#include "sum.h"
#include <functional>
#include <memory>

int last;
struct Token { Token() {} Token(const Token &) { ++last; } ~Token() { --last; } };
using Action = std::function<void()>;
Action holding() { return [token = std::make_shared<Token>()] {}; }

namespace overwritten {
SUM //: open
int run() { Action act = holding(); last = 3; act = nullptr; return sum(Vec(3), 0, last); }
}
namespace destroyed {
SUM //: open
int run() { { Action act = holding(); last = 3; } return sum(Vec(3), 0, last); }
}
namespace cleared {
SUM //: open
int run() { std::vector<Action> all(1, holding()); last = 3; all.clear(); return sum(Vec(3), 0, last); }
}
namespace copied {
SUM //: open
int run() { Action act = [token = Token()] {}; last = 2; Action copy = act; return sum(Vec(3), 0, last); }
}
namespace still_called {
SUM //: proved
int run() { std::function<int()> high = [] { return 2; }; return sum(Vec(3), 0, high()); }
}
