#include "frontend/Lower.h"

#include "frontend/TranslationUnit.h"

namespace vintv::frontend {

ir::Program lowerTranslationUnit(ASTContext &Context) {
  return lowerTranslationUnit(Context, Guesses());
}

ir::Program lowerTranslationUnit(ASTContext &Context, const Guesses &Guessed) {
  assert(!Context.getDiagnostics().hasUncompilableErrorOccurred());
  TranslationUnit Unit(Context, Guessed);
  for (const Decl *Each : Context.getTranslationUnitDecl()->decls())
    Unit.discover(Each);
  return Unit.finish();
}

} // namespace vintv::frontend
