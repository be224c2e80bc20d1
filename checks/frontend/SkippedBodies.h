// Whether the library's function bodies could be skipped with nothing lost.
#pragma once

#include "llvm/ADT/ArrayRef.h"

namespace clang {
class FunctionDecl;
} // namespace clang

namespace vintv::frontend {

/// Whether one of these instances of the library's templates, whose bodies were
/// skipped, may have been the only one to instantiate a template of the user's.
bool mayInstantiateUserCode(
    llvm::ArrayRef<const clang::FunctionDecl *> Skipped);

} // namespace vintv::frontend
