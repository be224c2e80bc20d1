// Bytes, bits and the comparisons of the C library.
// RUN: %values
// RUN: %values -O2
#include "cases.h"
#include <arpa/inet.h>
#include <byteswap.h>
#include <endian.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int sign(int order) { return (order > 0) - (order < 0); }
static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
struct entry { const char *name; int value; };
static int by_name(const struct entry *a, const struct entry *b) { return strcmp(a->name, b->name); }
static int ask(int (*order)(const void *, const void *), const void *a, const void *b) { return sign(order(a, b)); }
static void exchange(void *a, void *b, size_t width) { char spare[32]; memcpy(spare, a, width); memcpy(a, b, width); memcpy(b, spare, width); }

RUNS(bytes_are_unsigned, 1) { char a[] = {1, -1}, b[] = {1, 1}; return sign(memcmp(a, b, 2)); }
RUNS(bytes_go_past_zero, -1) { char a[] = {0, 1}, b[] = {0, 2}; return sign(memcmp(a, b, 2)) + memcmp(a, b, 1); }
RUNS(low_byte_first, -1) { uint32_t a = 256, b[] = {1}; return sign(memcmp(&a, b, sizeof a)); }
RUNS(bytes_differ, 1) { short a[] = {1, 2}, b[] = {1, 3}; return bcmp(a, b, 4) && !bcmp(a, b, 2); }
RUNS(limited, -1) { char a[2] = {'a', 'b'}, b[] = "abc"; return strncmp(a, b, 2) + sign(strncmp(b, "b", 9)); }
RUNS(ends_at_zero, 0) { char a[] = "a\0b", b[] = "a\0c"; return strncmp(a, b, 3); }
RUNS(in_any_case, 1) { char a[] = "aB", b[] = "Ab_"; return strncasecmp(a, b, 2) + sign(strcasecmp(a, "A_")); }
RUNS(collated, -1) { char a[] = "B"; return sign(strcoll(a, "a")); }
RUNS(through_pointer, -1) { int (*order)(const char *, const char *) = strcasecmp; return sign(order("a", "B")); }
RUNS(through_cast, 1) { return ask((int (*)(const void *, const void *))strcmp, "b", "a"); }

RUNS(network_order, 0x04030201) { uint32_t n = 0x01020304; return ntohl(n); }
RUNS(short_order, 0x0201) { uint16_t n = 0x0102; return htons(n); }
RUNS(big_endian, 0x0102) { uint32_t n = 0x02010000; return le32toh(be32toh(n)); }
RUNS(swapped, 1) { uint64_t n = 1; return bswap_64(n) >> 56 == __builtin_bswap32(n << 24); }
RUNS(counted_bits, 2822) { unsigned n = 12; return __builtin_clz(n) * 100 + __builtin_ctzl(n) * 10 + __builtin_popcount(n); }
RUNS(first_bit, 32) { int n = INT32_MIN, none = 0; return __builtin_ffs(n) + __builtin_ffs(none); }

RUNS(sorted, 13) { int a[] = {3, 1, 2}; qsort(a, 3, sizeof *a, ascending); return a[0] * 10 + a[2]; }
RUNS(sorted_by_cast, 2) { struct entry a[] = {{"b", 1}, {"a", 2}}; qsort(a, 2, sizeof *a, (int (*)(const void *, const void *))by_name); return a[0].value; }
static int asked;
static int counting(const void *a, const void *b) { asked = 1; return ascending(a, b); }
RUNS(sorted_with_effects, 11) { int a[] = {2, 1}; asked = 0; qsort(a, 2, sizeof *a, counting); return a[0] * 10 + asked; }
RUNS(searched, 2) { int a[] = {1, 3, 5}, key = 5; return (int *)bsearch(&key, a, 3, sizeof *a, ascending) - a; }
RUNS(missed, 1) { int a[] = {1, 3, 5}, key = 4; return !bsearch(&key, a, 3, sizeof *a, ascending); }

RUNS(read_from_bytes, 0x0302) { unsigned char b[] = {1, 2, 3}; uint16_t n; memcpy(&n, b + 1, sizeof n); return n; }
RUNS(written_to_bytes, 255) { unsigned char b[4]; int n = -2; memcpy(b, &n, sizeof n); return b[3]; }
RUNS(part_of_element, 0x0102) { uint16_t a[] = {0x0101}; char b = 2; memcpy(a, &b, 1); return a[0]; }
RUNS(overlapping, 2) { char a[] = {1, 2, 3}; void *p = a; memmove(a + 1, p, 2); return a[2]; }
RUNS(any_width, 21) { long a[] = {1, 2}; exchange(a, a + 1, sizeof *a); return a[0] * 10 + a[1]; }
SOUND(with_pointers, 'b') { struct entry a[] = {{"a", 1}, {"b", 2}}; exchange(a, a + 1, sizeof *a); return a[0].name[0]; }
