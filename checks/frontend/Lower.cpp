#include "frontend/Lower.h"

#include "frontend/TranslationUnit.h"

namespace vintv::frontend {

ir::Program lowerTranslationUnit(ASTContext &Context) {
  assert(!Context.getDiagnostics().hasUncompilableErrorOccurred());
  TranslationUnit Unit(Context);
  for (const Decl *Each : Context.getTranslationUnitDecl()->decls())
    Unit.discover(Each);
  return Unit.finish();
}

} // namespace vintv::frontend
