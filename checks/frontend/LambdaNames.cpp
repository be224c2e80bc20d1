#include "frontend/LambdaNames.h"

namespace vintv::frontend {

/// The lambda that a value is made of, behind conversions and wrappers.
static const LambdaExpr *lambdaIn(const Expr *Value) {
  while (true) {
    Value = Value->IgnoreParenCasts()->IgnoreImplicit();
    if (const auto *Made = dyn_cast<CXXConstructExpr>(Value);
        Made && Made->getNumArgs() == 1)
      Value = Made->getArg(0);
    else if (const auto *List = dyn_cast<InitListExpr>(Value);
             List && List->getNumInits() == 1)
      Value = List->getInit(0);
    else if (const auto *Conversion = dyn_cast<CXXMemberCallExpr>(Value);
             Conversion &&
             isa_and_nonnull<CXXConversionDecl>(Conversion->getMethodDecl()))
      Value = Conversion->getImplicitObjectArgument();
    else if (const auto *Call = dyn_cast<CallExpr>(Value);
             Call && Call->getNumArgs() == 1 &&
             !isa<CXXOperatorCallExpr>(Call) && Call->getType()->isRecordType())
      Value = Call->getArg(0);
    else if (isa<ParenExpr, CastExpr>(Value))
      continue;
    else
      return dyn_cast<LambdaExpr>(Value);
  }
}

void LambdaNames::noteHolder(const Expr *Value, const NamedDecl *Holder,
                             SourceLocation Where) {
  if (const LambdaExpr *Lambda = lambdaIn(Value))
    Holders.try_emplace(Lambda->getLambdaClass(), Holder, Where);
}

void LambdaNames::resolve(ir::Program &Code, SourceMap &Source) const {
  for (const auto &[Id, Closure] : Lambdas) {
    ir::Function &Lambda = Code.Functions[Id];
    const auto [Holder, Where] = Holders.lookup(Closure);
    Lambda.Name = Holder ? Holder->getNameAsString() : "lambda";
    Lambda.Where = Source.span(Holder ? Where : Closure->getLocation());
    if (isa_and_nonnull<VarDecl>(Holder) &&
        Holder->getDeclContext()->isFileContext())
      Lambda.QualifiedName = Holder->getQualifiedNameAsString();
    if (const Stmt *Body = Closure->getLambdaCallOperator()->getBody())
      Lambda.Directives = Source.directives(
          {Holder ? Where : Closure->getLocation(), Body->getEndLoc()});
  }
  // A directive belongs to the innermost function around it.
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Owners;
  for (const ir::Function &Each : Code.Functions)
    for (const ir::Directive &Found : Each.Directives) {
      uint32_t &Start = Owners[{Found.Where.File, Found.Where.Offset}];
      Start = std::max(Start, Each.Where.Offset);
    }
  for (ir::Function &Each : Code.Functions)
    std::erase_if(Each.Directives, [&](const ir::Directive &Found) {
      return Owners.lookup({Found.Where.File, Found.Where.Offset}) !=
             Each.Where.Offset;
    });
}

} // namespace vintv::frontend
