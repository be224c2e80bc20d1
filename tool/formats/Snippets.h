// Prints a message with its line of source, as Clang does.
#pragma once

#include "support/SourceText.h"

#include "llvm/Support/raw_ostream.h"

namespace vintv::tool {

/// Shows the place, the highlights and the repair that are in its own file.
void printWarning(const Diagnostic &Warning, SourceCache &Sources, bool Color,
                  llvm::raw_ostream &Out);

} // namespace vintv::tool
