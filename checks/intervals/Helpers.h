// The helpers of an interval function: the functions beneath it that reach its
// containers, or get a value that comes from its ends. In
//
//   while (low < high) {
//     int mid = (low + high) / 2;
//     trace("probe");
//     if (key_at(table, mid) < key) low = mid + 1; else high = mid;
//   }
//
// `key_at` is one and `trace` is not. No proof rests on this choice.
#pragma once

#include "intervals/Scope.h"

namespace vintv::intervals {

/// By function: whether it is an interval function or a helper of one.
std::vector<bool> findJudgedFunctions(const ir::Program &Code,
                                      const Scope &Judged);

} // namespace vintv::intervals
