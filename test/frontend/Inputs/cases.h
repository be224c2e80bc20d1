// Each case is a function, and the value that it returns. values.py holds that
// value against a real run, and then has vintv judge an access that is in
// bounds only for that value.
//
//   PROVED  the prover knows the value, and so does a concrete run
//   KNOWN   the prover knows it
//   RUNS    a concrete run knows it
//   SOUND   neither need know it, but neither may believe another
#pragma once

#ifdef NATIVE
#include <stdio.h>
#include <stdlib.h>
#define CASE(name, expected)                                                   \
  static long long name(void);                                                 \
  __attribute__((constructor)) static void check_##name(void) {                \
    long long actual = name();                                                 \
    if (actual != (expected)) {                                                \
      fprintf(stderr, #name " really gives %lld\n", actual);                   \
      exit(1);                                                                 \
    }                                                                          \
  }                                                                            \
  static long long name(void)
int main(void) { return 0; }
#else
#define CASE(name, expected)                                                   \
  static long long name(void);                                                 \
  static int judge_##name(const int *cells, int low, int high) {               \
    int probe[1] = {0};                                                        \
    if (low > high)                                                            \
      return 0;                                                                \
    int cell = cells[high];                                                    \
    long long actual = name();                                                 \
    return cell + probe[actual - (expected) - SKEW] +                          \
           judge_##name(cells, low, high - 1);                                 \
  }                                                                            \
  int enter_##name(void) {                                                     \
    int cells[1] = {0};                                                        \
    return judge_##name(cells, 0, 0);                                          \
  }                                                                            \
  static long long name(void)
#endif

#define PROVED CASE
#define KNOWN CASE
#define RUNS CASE
#define SOUND CASE
