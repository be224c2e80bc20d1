// Preconditions in comments: `vintv: requires` and Doxygen's `\pre`.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

class Lowering;
class TranslationUnit;

/// Where the comments above a declaration end: at its `template`, its first
/// attribute or its type.
SourceLocation startOf(const FunctionDecl *Declared);

/// Those on any declaration of the function.
/// \pre Its parameters are bound.
void lowerPreconditionComments(Lowering &In, const FunctionDecl *Function);

/// Leaves among the directives only those `requires` that have a problem.
/// \pre Each directive is on the function that it belongs to.
void reportBadRequirements(TranslationUnit &Unit);

} // namespace vintv::frontend
