// Comments that suppress findings from within the definitions of macros.
#pragma once

#include "ir/MacroPart.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace vintv::frontend {

/// All the parts of each use of a macro in which one of the checks is
/// suppressed. The program must hold clang-tidy's library.
std::vector<ir::MacroPart>
findCommentedMacros(clang::ASTContext &Context,
                    llvm::ArrayRef<llvm::StringRef> Checks);

} // namespace vintv::frontend
