#include "frontend/CallTargets.h"

namespace vintv::frontend {

void CallTargets::noteAddress(ir::FunctionId Function, QualType Signature,
                              const Decl *Holder) {
  if (!Signature.isNull())
    Held[Signature.getAsOpaquePtr()].insert(Function);
  if (Holder)
    Held[Holder->getCanonicalDecl()].insert(Function);
}

void CallTargets::noteCall(uint32_t Site, QualType Signature,
                           const Decl *Holder) {
  Calls.push_back({Site, Signature.getAsOpaquePtr(),
                   Holder ? Holder->getCanonicalDecl() : nullptr});
}

void CallTargets::resolve(ir::Program &Code) const {
  for (const Call &Each : Calls) {
    auto Found = Held.find(Each.Holder);
    if (Found == Held.end())
      Found = Held.find(Each.Signature);
    if (Found != Held.end())
      Code.Calls[Each.Site].Candidates.assign(Found->second.begin(),
                                              Found->second.end());
  }
}

const ValueDecl *holderOf(const Expr *Named) {
  Named = Named->IgnoreParenImpCasts();
  if (const auto *Unary = dyn_cast<UnaryOperator>(Named))
    return Unary->getOpcode() == UO_Deref ? holderOf(Unary->getSubExpr())
                                          : nullptr;
  if (const auto *Name = dyn_cast<DeclRefExpr>(Named))
    return Name->getDecl();
  const auto *Member = dyn_cast<MemberExpr>(Named);
  return Member ? Member->getMemberDecl() : nullptr;
}

QualType signatureOf(QualType Function, const ASTContext &Context) {
  const auto *Prototype = Function->getAs<FunctionProtoType>();
  if (!Prototype)
    return Function.getCanonicalType();
  return Context
      .getFunctionType(Prototype->getReturnType(), Prototype->getParamTypes(),
                       {})
      .getCanonicalType();
}

} // namespace vintv::frontend
