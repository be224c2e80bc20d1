// From Clang's AST to the integer language.
#pragma once

#include "ir/Program.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace vintv {

/// Lowers all that is defined outside system headers. Files are named as the
/// source manager names them.
/// \pre The translation unit was parsed without errors.
ir::Program lowerTranslationUnit(clang::ASTContext &Context);

} // namespace vintv
