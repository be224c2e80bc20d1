// Lowers the file that clang-tidy has parsed.
#pragma once

#include "frontend/Lower.h"
#include "frontend/Parse.h"

namespace clang {
class Preprocessor;
} // namespace clang

namespace vintv::tidy {

/// Where NDEBUG has turned assertions off, or a template is unused, the file is
/// parsed a second time, since the other checks must see it as it is built.
ir::Program lowerHostFile(clang::ASTContext &Context,
                          clang::Preprocessor &Macros,
                          frontend::AstReader Read);

} // namespace vintv::tidy
