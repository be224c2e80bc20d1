// RUN: %values -std=gnu17
#include "cases.h"
#include <assert.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

PROVED(narrowing, 44) { unsigned char c = 200; c += 100; return c; }
PROVED(complement, -6) { int x = 5; return ~x; }
PROVED(mixed_signs, 0) { int i = -1; unsigned u = 1; return i < u; }
PROVED(short_circuit, 1) { int x = 1; if (x || x++) return x; return 9; }
PROVED(elvis, 3) { int x = 2; return ++x ?: 7; }
PROVED(block_value, 6) { return ({ int x = 2; x * 3; }); }
PROVED(generic, 2) { return _Generic(1.0, int: 1, double: 2); }
PROVED(fall_through, 5) { int x = 0; switch (2) { case 1: x += 1; case 2: x += 2; case 3: x += 3; break; default: x = 9; } return x; }
PROVED(case_range, 1) { int x = 4; switch (x) { case 3 ... 5: return 1; } return 0; }
PROVED(declared_in_switch, 4) { int x = 2; switch (x) { int a[2]; case 2: a[1] = 4; int n = 4; return n; } return 0; }
RUNS(array_passed_by_goto, 7) { goto set; int a[2]; set: a[1] = 7; return a[1]; }
RUNS(continue_in_do, 4) { int i = 0, s = 0; do { if (i % 2 == 0) continue; s += i; } while (++i < 5); return s; }
RUNS(goto_out_of_inner_loop, 3) { int n = 0; again: ++n; for (int i = 0; i < 2; ++i) if (n < 3) goto again; return n; }
PROVED(through_pointer, 8) { int x = 1, *p = &x; *p = 8; return x; }
SOUND(through_integer, 8) { int x = 1; *(int *)(size_t)&x = 8; return x; }
SOUND(through_bytes, 8) { int x = 1; *(char *)&x = 8; return x; }
SOUND(through_void, 8) { int x = 1; void *p = &x; *(int *)p = 8; return x; }
SOUND(through_union, 8) { union { int a, b; } u; u.a = 1; u.b = 8; return u.a; }
SOUND(bits_in_union, 3) { union { int a; int b : 3; } u; u.a = 0; u.b = 3; return u.a; }
SOUND(bit_field, 1) { struct { unsigned b : 2; } s; s.b = 5; return s.b; }
SOUND(atomic, 3) { int x = 1; __atomic_fetch_add(&x, 2, 0); return x; }
SOUND(checked_addition, 5) { int x = 0; __builtin_add_overflow(2, 3, &x); return x; }

struct range { int low, high; };
static struct range widen(struct range r) { r.high += 2; return r; }
PROVED(struct_by_value, 53) { struct range r = {.high = 3}; return widen(r).high * 10 + r.high + r.low; }
PROVED(compound_literal, 6) { return widen((struct range){1, 4}).high; }
PROVED(struct_assignment, 2) { struct range a = {1, 2}, b; b = a; a.high = 9; return b.high; }
RUNS(designated_elements, 50) { int a[4] = {[2] = 5}; return a[2] * 10 + a[3]; }
RUNS(swapped_subscript, 6) { int a[] = {5, 6}; return 1 [a]; }

static void set_all(int count, ...) { va_list rest; va_start(rest, count); while (count--) *va_arg(rest, int *) = 6; va_end(rest); }
SOUND(variadic, 6) { int x = 0; set_all(1, &x); return x; }
static int twice(int x) { return 2 * x; }
PROVED(function_pointer, 8) { int (*f)(int) = twice; return (*f)(4); }
static void release(int **held) { **held = 2; }
SOUND(cleanup_attribute, 2) { int x = 1; { int *p __attribute__((cleanup(release))) = &x; } return x; }

PROVED(array_size, 5) { int n = 5; int a[n]; n = 9; return sizeof a / sizeof *a; }
RUNS(variable_rows, 7) { int n = 2, m = 3; int g[n][m]; g[1][2] = 7; g[0][2] = 1; return g[1][2]; }
static int corner(int n, int g[n][n]) { return g[n - 1][n - 1]; }
SOUND(fixed_rows_as_variable, 4) { int g[2][2] = {{1, 2}, {3, 4}}; return corner(2, g); }
RUNS(allocated, 3) { int n = 4, *p = malloc(2 * n * sizeof *p); p[7] = 3; int x = p[7]; free(p); return x; }
RUNS(cleared, 0) { int *p = calloc(sizeof(int), 3); return p[2]; }
SOUND(reallocated, 5) { int *p = malloc(sizeof(int)); *p = 5; p = realloc(p, 2 * sizeof(int)); p[1] = 0; return *p; }
struct packet { int size, data[1]; };
SOUND(trailing_array, 3) { struct packet *p = malloc(sizeof *p + 8); p->data[1] = 3; return p->data[1]; }
struct message { int size, data[]; };
SOUND(flexible_array, 3) { struct message *p = malloc(sizeof *p + 8); p->data[1] = 3; return p->data[1]; }
RUNS(all_ones, -1) { int g[2][3]; memset(g, -1, sizeof g); return g[1][2]; }
RUNS(same_bytes, 'x') { char t[3]; memset(t, 'x', 3); return t[2]; }
PROVED(zeroed_struct, 0) { struct range r = {1, 2}; memset(&r, 0, sizeof r); return r.high; }
SOUND(other_bytes, 0x01010101) { int a[1] = {0}; memset(a, 1, sizeof a); return a[0]; }
RUNS(overlapping_move, 2) { int a[] = {1, 2, 3}; memmove(a + 1, a, 2 * sizeof(int)); return a[2]; }
PROVED(copied_scalar, 4) { int a = 1, b = 4; memcpy(&a, &b, sizeof a); return a; }
PROVED(literal_length, 3) { char t[] = "abc"; return strlen(t); }
RUNS(joined, 5) { char t[8]; strcpy(t, "ab"); strcat(t, "cde"); return strlen(t); }
RUNS(compared, 1) { char t[] = "ab"; return strcmp(t, "b") < 0; }
RUNS(found_character, 2) { const char *t = "abc"; return strchr(t, 'c') - t; }
SOUND(tokens, 1) { char t[] = "a b c"; strtok(t, " "); t[3] = ' '; strtok(0, " "); return t[3] == 0; }
static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
SOUND(sorted, 1) { int a[] = {2, 1}; qsort(a, 2, sizeof *a, ascending); return a[0]; }
SOUND(scanned, 12) { int x = 0; extern int sscanf(const char *, const char *, ...); sscanf("12", "%d", &x); return x; }
PROVED(asserted, 1) { int x = abs(-1); assert(x == 1); return __builtin_expect(x, 0); }
RUNS(floats, 3) { double x = 7; return (int)(x / 2); }
RUNS(character_classes, 'q') { char c = 'Q'; return isalnum(c) && !isspace(c) && !(isdigit)(c) ? tolower(c) : 0; }
SOUND(copied_past_a_field, 4) { struct range a = {1, 2}, b = {3, 4}; memcpy(&a.low, &b.low, sizeof a); return a.high; }
