// Casts keep the bounds of an allocation, counted in bytes.
// RUN: (%vintv --format=json %s -- -std=gnu17 || true) | %python %S/expect.py %s
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Makes a function an interval function, with `mid` from 0 to `n - 1`.
#define SEARCH(n, less)                                                        \
  int low = 0, high = (n);                                                     \
  while (low < high) {                                                         \
    int mid = low + (high - low) / 2;                                          \
    if (less) low = mid + 1; else high = mid;                                  \
  }

static int words[8];
int halves(int key) {
  SEARCH(16, ((short *)words)[mid] < key) //: proved
  return low;
}
int one_half_too_many(int key) {
  SEARCH(17, ((short *)words)[mid] < key) //: open
  return low;
}
int from_the_middle(int key) {
  SEARCH(24, ((char *)(words + 2))[mid] < key) //: proved
  return ((char *)(words + 2))[-8] //: proved
         + ((char *)(words + 2))[-9] //: open
         + ((char *)(words + 2))[low]; //: open
}
int last_word_is_cut(int key) {
  static char text[10];
  SEARCH(3, ((uint32_t *)text)[mid] < key) //: open
  return low;
}

int through_void(const void *table, int n, int key) { //: needs 4 * n <= extent(table)
  SEARCH(n, ((const int *)table)[mid] < key) //: conditional
  return low;
}
int void_arithmetic(void *table, int n, int key) { //: needs 2 * n <= extent(table)
  SEARCH(n, *(short *)(table + 2 * mid) < key) //: conditional
  return low;
}
static int hidden(void *table, int n, int key) {
  SEARCH(n, ((int *)table)[mid] < key) //: proved
  return low;
}
int round_trip(int key) { return hidden(words, 8, key); }

// A contract for the wider elements would shut out the narrow ones.
int of_either_width(const void *table, int is_wide, int n, int key) {
  SEARCH(n, (is_wide ? ((const int *)table)[mid] : ((const short *)table)[mid]) < key) //: unknown
  return low;
}

struct table { uint32_t count; int16_t keys[]; };
int flexible(const struct table *t, int key) { //: needs t->count <= extent(t->keys)
  SEARCH(t->count, t->keys[mid] < key) //: conditional
  return low;
}
static int made_flexible(const struct table *t, int key) {
  SEARCH(t->count, t->keys[mid] < key) //: proved
  return low;
}
static int made_too_short(const struct table *t, int key) {
  SEARCH(t->count, t->keys[mid] < key) //: unproved
  return low;
}
int make_tables(int n, int key) {
  if (n < 1 || n > 100) return 0;
  struct table *whole = malloc(sizeof *whole + n * sizeof(int16_t));
  whole->count = n;
  int found = made_flexible(whole, key);
  struct table *cut = malloc(sizeof *cut + n * sizeof(int16_t) - 1);
  cut->count = n;
  return found + made_too_short(cut, key);
}

struct old_style { int count; int keys[1]; };
int longer_than_declared(int n, int key) {
  if (n < 1 || n > 100) return 0;
  struct old_style *t = calloc(1, sizeof *t + (n - 1) * sizeof(int));
  SEARCH(n, t->keys[mid] < key) //: proved
  return t->keys[n]; //: open
}
int as_declared(int key) {
  struct old_style t = {1, {key}};
  SEARCH(1, t.keys[mid] < key) //: proved
  return t.keys[1]; //: open
}

struct header { int count, spare; };
struct record { int key, value; };
int behind_a_header(int n, int key) {
  if (n < 0 || n > 100) return 0;
  struct header *h = malloc(sizeof *h + n * sizeof(struct record));
  struct record *records = (struct record *)(h + 1);
  h->count = n;
  for (int i = 0; i < n; ++i)
    records[i].key = i; //: proved
  SEARCH(n, records[mid].key < key) //: proved
  return records[low].value; //: open
}
int header_is_overwritten(int key) {
  char *block = malloc(sizeof(struct header) + 4);
  struct header *h = (struct header *)block;
  h->count = 4;
  block[0] = 100;
  SEARCH(h->count, block[sizeof *h + mid] < key) //: open
  return low;
}
int header_is_missed(int key) {
  char *block = malloc(sizeof(struct header) + 4);
  struct header *h = (struct header *)block;
  h->count = 4;
  block[sizeof *h] = 100;
  SEARCH(h->count, block[sizeof *h + mid] < key) //: proved
  return low;
}
int count_is_written_as_bytes(int key) {
  struct header h = {8, 0};
  ((char *)&h)[0] = 9;
  SEARCH(h.count, words[mid] < key) //: open
  return low;
}

struct arena { char *base; size_t used; };
static void *take(struct arena *a, size_t bytes) {
  a->used += bytes;
  return a->base + a->used - bytes;
}
int from_an_arena(int n, int key) {
  if (n < 0 || n > 100) return 0;
  struct arena a = {malloc(n * (sizeof(int) + sizeof(short))), 0};
  int *wide = take(&a, n * sizeof(int));
  short *narrow = take(&a, n * sizeof(short));
  SEARCH(n, wide[mid] + narrow[mid] < key) //: proved
  return narrow[low]; //: open
}

int after_its_header(const char *text, int n) { //: needs offset(text) >= 1, n <= extent(text)
  SEARCH(n, text[mid] < text[-1]) //: conditional
  return low;
}
struct tag { short count; };
// A contract for the longer header would shut out the shorter one.
int either_header(const char *text, int n) { //: needs offset(text) >= 1, n <= extent(text)
  SEARCH(n, text[mid] < text[-1])
  return text[-1] ? ((const struct header *)text - 1)->count //: unknown
                  : ((const struct tag *)text - 1)->count;
}
static int with_header(const char *text, int n) {
  SEARCH(n, text[mid] < ((const struct header *)(text - sizeof(struct header)))->count) //: proved
  return low;
}
static int without_header(const char *text, int n) {
  SEARCH(n, text[-1] < mid) //: open
  return low;
}
int make_texts(void) {
  char *block = calloc(sizeof(struct header) + 5, 1);
  return with_header(block + sizeof(struct header), 5) + without_header(block, 5);
}

int compared(const uint64_t *keys, int n, uint64_t key) { //: needs n <= extent(keys)
  SEARCH(n, memcmp(&keys[mid], &key, sizeof key) < 0) //: conditional
  return low;
}
int relatives(int key) {
  char text[8] = {0};
  SEARCH(8, memchr(text + mid, key, 8 - mid) != NULL) //: proved
  bzero(text, low); //: proved
  bzero(text, low + 1); //: open
  return low;
}

// Each of these changes a number through another view of its bytes.
#define TEN(x) x x x x x x x x x x
#define LARGE TEN(TEN(TEN(ballast = 1; ballast = 2; ballast = 3;)))
static volatile int ballast;
struct flags { unsigned few : 2, many : 6; };
static char pool[32];
static void write_pool(void) { LARGE pool[0] = 9; }
static void write_header(char *block) { LARGE ((struct header *)block)->count = 9; }

int two_overlays(int key) {
  SEARCH(8, words[mid] < key)
  char *block = malloc(32);
  struct header *h = (struct header *)block;
  h->spare = 1;
  ((struct record *)(block + 4))->key = 9;
  return words[h->spare]; //: open
}
int overlays_apart(int key) {
  SEARCH(8, words[mid] < key)
  char *block = malloc(32);
  struct header *h = (struct header *)block;
  h->spare = 1;
  ((struct record *)(block + 8))->key = 9;
  return words[h->spare]; //: proved
}
int callee_writes_beneath(int key) {
  SEARCH(8, words[mid] < key)
  struct header *h = (struct header *)pool;
  h->count = 1;
  write_pool();
  return words[h->count]; //: open
}
int callee_writes_an_overlay(int key) {
  SEARCH(8, words[mid] < key)
  char block[8] = {0};
  write_header(block);
  return words[block[0]]; //: open
}
int bit_field_is_written(int key) {
  SEARCH(8, words[mid] < key)
  unsigned char *block = calloc(4, 1);
  ((struct flags *)block)->many = 9;
  return words[block[0]]; //: open
}

struct padded { long wide; char narrow; char rest[]; };
int too_few_bytes(int key, size_t n) {
  SEARCH(8, words[mid] < key)
  struct padded *whole = malloc(offsetof(struct padded, rest) + 1), model = {0};
  *whole = model; //: open
  int *spare = &((struct header *)malloc(6))->spare;
  *spare = 1; //: open
  int *wrapped = calloc(1, n * sizeof(int));
  return n < 3 ? 0 : wrapped[2]; //: open
}

// These are right, though their ranges end within an element or past the array.
int ends_within(int key) {
  SEARCH(8, words[mid] < key)
  int *odd = malloc(10);
  memset(odd, 0, 10); //: unknown
  struct record *cut = malloc(offsetof(struct record, value));
  cut->key = key; //: unknown
  char text[4] = "abc";
  return memchr(text, 0, 100) != NULL; //: unknown
}

static size_t checked_sum(size_t one, size_t other) {
  size_t sum;
  if (__builtin_add_overflow(one, other, &sum)) abort();
  return sum;
}
int with_a_checked_size(size_t n, int key) {
  SEARCH(8, words[mid] < key)
  char *text = malloc(checked_sum(n, 1));
  text[n] = 0; //: proved
  return text[n + 1]; //: open
}
