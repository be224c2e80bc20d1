// An array in an object is there only if the object is, and has been constructed.
// RUN: (%vintv --format=json %s -- -std=c++17 || true) | %python %S/expect.py %s
// RUN: (%vintv --format=json %s -- -std=c++20 || true) | %python %S/expect.py %s
#include <cstdlib>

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

namespace a_type_whose_pointers_are_never_moved {
SUM //: proved
struct Node { int cells[8]; Node *next; };
static int total(Node *node) { LARGE return sum(node->next->cells, 0, 7); }
int top(Node *box) { return total(box); } //: kept
}

namespace the_next_box_of_an_unseen_caller {
SUM //: conditional must be to an element
static int total(Box *box) { LARGE return sum(box->cells, 0, 7); }
int top(Box *box) { return total(box + 1); } //: kept
}

namespace past_the_last_box_through_large_functions {
SUM //: unproved
static int total(Box *box) { LARGE return sum(box->cells, 0, 7); }
static int middle(Box *box) { LARGE return total(box); }
int top() { Box boxes[2] = {}; return gate() ? middle(boxes + 2) : 0; }
}

namespace a_field_of_a_crate_that_is_not_there {
SUM //: unproved
static int total(Box &box) { LARGE return sum(box.cells, 0, 7); }
static int middle(Crate *crate) { LARGE return total(crate->box); }
int top() { Crate crates[2] = {}; return gate() ? middle(crates + 2) : 0; }
}

namespace a_reference_past_the_last_box {
SUM //: unproved
static int total(Box &box) { LARGE return sum(box.cells, 0, 7); }
int top() { Box boxes[2] = {}; int at = 2; return gate() ? total(boxes[at]) : 0; }
}

namespace a_pointer_that_is_kept_in_a_field {
struct Cursor { Box *at; };
SUM //: unproved
static int total(Cursor &cursor) { LARGE return sum(cursor.at->cells, 0, 7); }
int top() { Box boxes[2] = {}; Cursor end{boxes + 2}; return gate() ? total(end) : 0; }
}

namespace a_reference_that_is_kept_in_a_field {
struct Holder { Box &box; };
SUM //: unproved
static int total(Holder &holder) { LARGE return sum(holder.box.cells, 0, 7); }
int top() { Box boxes[2] = {}; int at = 2; Holder none{boxes[at]}; return gate() ? total(none) : 0; }
}

namespace a_reference_that_is_returned {
SUM //: unproved
static Box &end(Box *boxes) { LARGE return boxes[2]; }
int top() { Box boxes[2] = {}; return gate() ? sum(end(boxes).cells, 0, 7) : 0; }
}

namespace the_address_of_a_member {
SUM //: unproved
static int total(Box *box) { return sum(box->cells, 0, 7); }
static int middle(Crate *crate) { return total(&crate->box); }
int top() { Crate crates[2] = {}; return gate() ? middle(crates + 2) : 0; }
}

namespace a_block_that_is_too_small {
SUM //: unproved
struct Small { int cells[8]; };
int top() { auto *small = static_cast<Small *>(malloc(sizeof(Small *))); return sum(small->cells, 0, 7); }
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
