// The interface of `qsort`: untyped memory, a count, and the size of an
// element.
#pragma once

#include "intervals/counts/Survey.h"

namespace vintv::intervals::counts {

/// The count of a parameter whose offsets are all made from two integers, one
/// of which multiplies the other, as in `(char *)base + (n / 2) * size`.
std::optional<Count> findStridedCount(const Survey &All, ir::FunctionId Id,
                                      uint32_t Pointer);

} // namespace vintv::intervals::counts
