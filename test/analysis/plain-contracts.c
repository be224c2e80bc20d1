// Plain code gets only contracts that a caller can keep.
// RUN: (%vintv --scope=all --format=json %s || true) | %python %S/expect.py %s

struct entry { const char *name; int small, large; };
static const struct entry Entries[2] = {{"one", 1, 1}, {"two", 7, 9}};
int slots[8];

int by_small(int which) {
  int at = Entries[which & 1].small;
  return slots[at]; //: proved
}
int by_large(int which) {
  int at = Entries[which & 1].large;
  return slots[at]; //: open
}

struct ring { unsigned head, tail, mask; int *cells; };
int take(struct ring *r) { //: needs r->mask < extent(r->cells)
  return r->head == r->tail ? -1 : r->cells[r->tail++ & r->mask];
}
int by_hash(const int *table, unsigned bits, unsigned hash) {
  return table[hash & ((1u << bits) - 1)]; //: unknown
}

int sum(const char *bytes, int size, int offset, int length) { //: needs size <= extent(bytes)
  if (offset < 0 || length < 0 || offset + length > size) return 0;
  int total = 0;
  for (int i = 0; i < length; ++i) total += bytes[offset + i];
  return total;
}
