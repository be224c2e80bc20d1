// Shows a program in the integer language as text.
#pragma once

#include "ir/Program.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace vintv::ir {

void print(const Program &Code, llvm::raw_ostream &Out);

} // namespace vintv::ir
