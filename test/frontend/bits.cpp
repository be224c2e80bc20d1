// <bit>, as a concrete run computes it.
// RUN: %values -std=c++20
// RUN: %values -std=c++20 -stdlib=libc++
#include "cases.h"
#include <bit>
#include <cstdint>
using namespace std;

RUNS(counted_bits, 422) { uint8_t n = 12; return countl_zero(n) * 100 + countr_zero(n) * 10 + popcount(n); }
RUNS(no_bits, 32) { uint16_t n = 0; return countl_zero(n) + countr_zero(n) + bit_width(n) + bit_floor(n); }
RUNS(ones, 12) { uint8_t n = 0x83; return countl_one(n) * 10 + countr_one(n); }
RUNS(powers, 843) { unsigned n = 5; return bit_ceil(n) * 100 + bit_floor(n) * 10 + bit_width(n) + has_single_bit(n); }
