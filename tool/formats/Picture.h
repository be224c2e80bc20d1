// Draws a failing run: the cells, each call's interval, the access outside.
#pragma once

#include "support/Report.h"

#include "llvm/Support/raw_ostream.h"

namespace vintv::tool {

void printPicture(const Diagnostic &Warning, llvm::raw_ostream &Out);

} // namespace vintv::tool
