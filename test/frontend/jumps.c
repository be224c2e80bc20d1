// Jumps into loops, computed gotos and inline assembly.
// RUN: %values -std=gnu17
#include "cases.h"

RUNS(into_a_loop, 21) { int i = 0, s = 0; goto inside; while (i < 3) { s += 9; inside: ++s; ++i; } return s; }
RUNS(two_entries, 21) { int i = 0, s = 0; if (s == 0) goto inside; while (i < 3) { s += 9; inside: ++s; ++i; } return s; }
RUNS(into_an_inner_loop, 5) { int i = 0, j = 1, s = 0; if (j) goto inside; for (; i < 2; ++i) for (j = 0; j < 3; ++j) { inside: ++s; } return s; }
RUNS(unrolled, 7) { int n = 7, laps = (n + 2) / 3, s = 0; switch (n % 3) { case 0: do { ++s; case 2: ++s; case 1: ++s; } while (--laps > 0); } return s; }
RUNS(overlapping, 6) { int a = 0, b = 0; first: ++a; second: ++b; if (a < 2) goto first; if (b < 4) goto second; return a + b; }
PROVED(backward_without_a_cycle, 12) { int x = 1; goto later; earlier: return x + 2; later: x *= 10; goto earlier; }
static int resume(int *state, int *i) { switch (*state) { case 0: for (*i = 1; *i < 4; ++*i) { *state = 1; return *i; case 1:; } } return 0; }
RUNS(coroutine, 123) { int state = 0, i = 0, s = 0, got; while ((got = resume(&state, &i))) s = s * 10 + got; return s; }
// Every state leads to every other, which is too much to copy.
#define STATE(name, digit) name: s = s * 10 + digit; if (++n == 6) return s; GO((s + n * n) % 7)
#define GO(next) switch (next) { case 0: goto a; case 1: goto b; case 2: goto c; case 3: goto d; case 4: goto e; case 5: goto f; default: goto g; }
RUNS(tangle, 355152) { long long s = 0; int n = 0; GO(n + 2) STATE(a, 1) STATE(b, 2) STATE(c, 3) STATE(d, 4) STATE(e, 5) STATE(f, 6) STATE(g, 7) }

RUNS(computed, 2) { void *to = &&two; goto *to; one: return 1; two: to = &&one; return 2; }
RUNS(threaded, 8) {
  static void *const steps[] = {&&add, &&twice, &&end};
  static const int program[] = {0, 1, 1, 1, 2};
  int at = 0, x = 0;
  goto *steps[program[at++]];
add: x += 1; goto *steps[program[at++]];
twice: x *= 2; goto *steps[program[at++]];
end: return x;
}
SOUND(label_offsets, 2) { int distance = &&two - &&one; goto *(&&one + distance); one: return 1; two: return 2; }

static int shared;
PROVED(not_an_output, 4) { int x = 4, y = 1; shared = 0; __asm__("" : "+r"(y) : "r"(x)); return x + shared; }
PROVED(barrier, 4) { int x = 4; __asm__ volatile("" ::: "memory"); return x; }
SOUND(output, 7) { int x = 4; __asm__("" : "=r"(x) : "0"(7)); return x; }
SOUND(pointer_comes_back, 7) { int x = 4, *p; __asm__("" : "=r"(p) : "0"(&x)); *p = 7; return x; }
SOUND(pointer_goes_through, 7) { int x = 4, *p = &x; __asm__("" : "+r"(p)); *p = 7; return x; }
#ifdef __x86_64__
SOUND(memory_operand, 7) { int x = 4; __asm__("movl $7, %0" : "=m"(x)); return x; }
SOUND(memory_clobber, 7) { int x = 4; __asm__ volatile("movl $7, (%0)" :: "r"(&x) : "memory"); return x; }
SOUND(assembly_jumps, 7) { __asm__ goto("jmp %l0" :::: away); return 4; away: return 7; }
#endif
