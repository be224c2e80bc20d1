// Whether the fault of an under-constrained run rests on something that the run
// has made up. Data are free: keys, elements, and what is only tested. For all
// else the fault must not care. So each such input is given other values, with
// the data searched afresh, and if some run then comes to the faulty place and
// none fails, a caller may well see to that value.
//
//   while (low < high) { ...  low = mid + table->skip; }
//
// never ends for a `skip` of 0, but does for 1, so it draws no warning.
#pragma once

#include "refute/Runner.h"

namespace vintv::refute {

/// It takes many more runs to tell.
bool restsOnInventedState(Runner &Runs, const FailingRun &Failing);

} // namespace vintv::refute
