// Exact integers, wide enough for every C and C++ type of up to 64 bits.
#pragma once

#include <cassert>
#include <string>

namespace vintv {

__extension__ using Int = __int128;

/// Container sizes are assumed to fit in `int`.
constexpr Int MaxSize = 2147483647;

constexpr Int magnitude(Int Value) { return Value < 0 ? -Value : Value; }

/// \pre Divisor > 0
constexpr Int floorDivide(Int Value, Int Divisor) {
  assert(Divisor > 0);
  if (Divisor == 1)
    return Value;
  return (Value / Divisor) - (Value % Divisor < 0 ? 1 : 0);
}

/// \pre Divisor > 0
constexpr Int ceilDivide(Int Value, Int Divisor) {
  assert(Divisor > 0);
  return -floorDivide(-Value, Divisor);
}

inline std::string toString(Int Value) {
  std::string Digits;
  for (Int Rest = magnitude(Value); Rest != 0 || Digits.empty(); Rest /= 10)
    Digits.insert(Digits.begin(), static_cast<char>('0' + (Rest % 10)));
  return Value < 0 ? "-" + Digits : Digits;
}

} // namespace vintv
