// Whether a comment in a macro's definition is meant for a finding.
#pragma once

#include "advise/Report.h"
#include "ir/MacroPart.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace vintv::advise {

std::vector<llvm::StringRef> namesOfAllChecks();

/// If several parts of the macro could be the finding's, it must be suppressed
/// in each, so that a comment on one access hides no fault of another.
bool isSuppressedInMacro(const Diagnostic &Finding,
                         llvm::ArrayRef<ir::MacroPart> Parts);

} // namespace vintv::advise
