// Preconditions and the library's answers in C.
// RUN: not %vintv %s -- -std=c17 | FileCheck %s --implicit-check-not=warning:
#include <ctype.h>
#include <string.h>

#define SUM(name) \
  static int name(const int *a, int low, int high) { return low > high ? 0 : a[low] + name(a, low + 1, high); }
#define HALF 4
#define ROOM (2 * HALF) /* elements */

SUM(bounded)
// vintv: requires n >= 0 && n <= ROOM
int keepsToMacro(int n) { int a[ROOM] = {0}; return bounded(a, 0, n - 1); }

SUM(overrun)
// vintv: requires n >= 0 && n <= ROOM
// CHECK: :[[@LINE+1]]:54: warning: {{.*}} [vintv-out-of-bounds]
int oneTooFar(int n) { int a[ROOM] = {0}; return 1 + overrun(a, 0, n); }

SUM(measured)
/** @pre text != NULL && *text != '\0' */
int lastLetter(const char *text) { int a[ROOM] = {0}, n = strlen(text); return n > ROOM ? 0 : measured(a, n - 1, n - 1); }

SUM(masked)
int exactClass(void) { int a[1] = {0}; char c = 'a'; return masked(a, 0, isalpha(c) == 1024); }

enum Side { Left = 1, Right = 2 };
SUM(sided)
int enumerators(const enum Side *sides) { int a[2] = {0}; return sides[0] == Left || sides[0] == Right ? 0 : sided(a, 0, 2); }
