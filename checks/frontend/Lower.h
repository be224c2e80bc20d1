// The front end: lowers Clang's AST to the integer language (ir/Program.h).
//
// TranslationUnit finds the definitions outside system headers, and the classes
// in lower/ turn each into instructions. Every variable starts out in memory:
//
//   int last(int *a, int n) { return a[n - 1]; }
//
// first allocates `a` and `n`, stores the arguments there and loads them at
// each use. ir/Simplify.h then makes registers of them, much as LLVM's mem2reg
// does, and leaves a subtraction, an access, a load and a return.
//
// A call of the library is replaced by its model (library/Library.h). What has
// no model becomes an unknown value or an unknown write, and is never skipped.
#pragma once

#include "ir/Program.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace vintv::frontend {

struct Guesses;

/// Lowers all that is defined outside system headers. Files are named as the
/// source manager names them.
/// \pre The translation unit was parsed without errors.
ir::Program lowerTranslationUnit(clang::ASTContext &Context);
ir::Program lowerTranslationUnit(clang::ASTContext &Context,
                                 const Guesses &Guessed);

} // namespace vintv::frontend
