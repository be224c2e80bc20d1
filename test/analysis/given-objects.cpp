// An array in an object is there only if the object is, and has been constructed.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include "large.h"

struct Box { int cells[8]; };
struct Crate { int count; Box box; };

namespace past_the_last_box {
SUM //: open
static int total(Box *box) { return sum(box->cells, 0, 7); } //: open call handed on
int top() { Box boxes[2] = {}; return gate() ? total(boxes + 2) : 0; }
}

namespace the_last_box {
SUM //: proved
static int total(Box *box) { return sum(box->cells, 0, 7); }
int top() { Box boxes[2] = {}; return total(boxes + 1); } //: kept
}

namespace a_box_of_an_unseen_caller {
SUM //: proved
static int total(Box *box) { LARGE return sum(box->cells, 0, 7); }
int top(Box *box) { return total(box); } //: kept
}

namespace the_next_box_of_an_unseen_caller {
SUM //: conditional extent(box) >= 2
static int total(Box *box) { LARGE return sum(box->cells, 0, 7); }
int top(Box *box) { return total(box + 1); } //: kept
}

namespace past_the_last_box_through_large_functions {
SUM //: open
static int total(Box *box) { LARGE return sum(box->cells, 0, 7); }
static int middle(Box *box) { LARGE return total(box); }
int top() { Box boxes[2] = {}; return gate() ? middle(boxes + 2) : 0; } //: open call an element behind box
}

namespace a_field_of_a_crate_that_is_not_there {
SUM //: open
static int total(Box &box) { LARGE return sum(box.cells, 0, 7); }
static int middle(Crate *crate) { LARGE return total(crate->box); }
int top() { Crate crates[2] = {}; return gate() ? middle(crates + 2) : 0; }
}

namespace a_reference_past_the_last_box {
SUM //: open
static int total(Box &box) { LARGE return sum(box.cells, 0, 7); }
int top() { Box boxes[2] = {}; int at = 2; return gate() ? total(boxes[at]) : 0; }
}

namespace a_pointer_that_is_kept_in_a_field {
struct Cursor { Box *at; };
SUM //: open
static int total(Cursor &cursor) { LARGE return sum(cursor.at->cells, 0, 7); }
int top() { Box boxes[2] = {}; Cursor end{boxes + 2}; return gate() ? total(end) : 0; } //: open call
}

namespace a_reference_that_is_kept_in_a_field {
struct Holder { Box &box; };
SUM //: open
static int total(Holder &holder) { LARGE return sum(holder.box.cells, 0, 7); }
int top() { Box boxes[2] = {}; int at = 2; Holder none{boxes[at]}; return gate() ? total(none) : 0; }
}

namespace used_before_its_constructor {
SUM //: open
class Table {
  int *cells;
public:
  Table() : cells(new int[4]()) {}
  int total() { return sum(cells, 0, 3); }
};
extern Table table;
static int read() { return gate() ? table.total() : 0; }
int early = read();
Table table;
}
