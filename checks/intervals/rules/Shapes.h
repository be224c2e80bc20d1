// The shape of a pair, from how its ends move:
//
//   (low, high - 1)                  VINTV
//   (low + 1, high)                  VINTV2
//   (low + 1, high - 1)              two-ended
//   (low, mid) and (mid + 1, high)   split
//   anything else                    other
#pragma once

#include "intervals/Pair.h"

namespace vintv::intervals {

Shape shapeOf(const Pair &Ends);

} // namespace vintv::intervals
