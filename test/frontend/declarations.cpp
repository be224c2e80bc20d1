// What the front end says of classes and functions, beside their code.
// RUN: %vintv --print-ir %s -- -std=c++20 | FileCheck %s
#include <functional>
#include <utility>
#include <vector>
using Cells = std::vector<int>;

// CHECK: {{^}}sealed class Sealed
class Sealed {
  Cells cells;
  int count = 0;

public:
  int &operator[](int i) { return cells[i]; }
  const Cells &all() const { return cells; }
};

// CHECK-NEXT: {{^}}class ReturnsField
class ReturnsField {
  Cells cells;

public:
  std::pair<Cells *, int> both() { return {&cells, 0}; }
};

// CHECK-NEXT: {{^}}class LendsField
class LendsField {
  Cells cells;

public:
  void lend(const std::function<void(Cells &)> &to) { to(cells); }
};

// CHECK-NEXT: {{^}}class HasInsider
class HasInsider {
  Cells cells;

public:
  struct Insider {
    static void empty(HasInsider &whole) { whole.cells.clear(); }
  };
};

// CHECK-NEXT: {{^}}class HasFriend
class HasFriend {
  Cells cells;
  friend void empty(HasFriend &);
};

// CHECK-LABEL: function directed(
// CHECK-NEXT: directive: before
// CHECK-NEXT: directive: beside
// CHECK-NOT: directive
// CHECK: call-indirect{{.*}} ?countdown{{$}}

// vintv: before
int directed(int n) { /* vintv: beside */
  std::function<int(int)> other = [](int) { return 0; };
  std::function<int(int)> countdown = [&](int left) {
    // vintv: inside
    return left > 0 ? countdown(left - 1) : 0;
  };
  return countdown(n);
}

// CHECK-LABEL: lambda countdown(
// CHECK-NEXT: directive: inside
