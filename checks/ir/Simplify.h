// Turns a body as the front end writes it into one as docs/ir.md describes it.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace vintv::ir {

/// Gives the words their place in Program::Texts.
using TextInterner = llvm::function_ref<uint32_t(const std::string &)>;

/// Runs the passes below, then drops copies, dead code and unused registers.
///
/// A conversion that shares a SignedSize edit with its subtraction becomes that
/// edit's Conversion.
void simplify(Program &Code, Function &Owner, TextInterner Intern);

/// Makes a register of each scalar whose address is only loaded and stored.
void promoteScalars(const Program &Code, Function &Owner, TextInterner Intern);

/// Rearranges a body whose loops overlap, or can be entered in the middle.
void nestLoops(Function &Owner);

} // namespace vintv::ir
