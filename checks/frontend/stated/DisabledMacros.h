// A macro that does nothing may be an assertion that the build has turned off.
#pragma once

#include "frontend/stated/NameLookup.h"

namespace vintv::frontend {

class Lowering;

/// What the macro would test, if there is a sign of that: in its arguments, in
/// its definition for another build, or in a name in the manner of glog.
/// \param Use As it is written, such as `DCHECK_LT(i, n)`.
std::optional<Phrase> testOfDisabledMacro(Lowering &In, const NameScope &Scope,
                                          StringRef Use);

} // namespace vintv::frontend
