#include "frontend/Lower.h"

#include "frontend/Unit.h"

namespace vintv {

ir::Program lowerTranslationUnit(clang::ASTContext &Context) {
  frontend::Unit Shared(Context);
  for (const clang::Decl *Each : Context.getTranslationUnitDecl()->decls())
    Shared.discover(Each);
  return Shared.finish();
}

} // namespace vintv
