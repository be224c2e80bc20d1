// Guesses which functions each indirect call may reach.
#pragma once

#include "frontend/Clang.h"
#include "ir/Program.h"

#include "llvm/ADT/SetVector.h"

namespace vintv::frontend {

class CallTargets {
public:
  /// \param Holder The variable, field or virtual method that gets the code,
  /// or null.
  void noteAddress(ir::FunctionId Function, QualType Signature,
                   const Decl *Holder);
  void noteCall(uint32_t Site, QualType Signature, const Decl *Holder);
  /// Fills in the candidates of every call.
  void resolve(ir::Program &Code) const;

private:
  struct Call {
    uint32_t Site;
    const void *Signature;
    const Decl *Holder;
  };

  llvm::DenseMap<const void *, llvm::SmallSetVector<ir::FunctionId, 2>> Held;
  std::vector<Call> Calls;
};

/// The variable or the field that an expression names, or null.
const ValueDecl *holderOf(const Expr *Named);
/// The type of a function, less what does not affect how it is called.
QualType signatureOf(QualType Function, const ASTContext &Context);

} // namespace vintv::frontend
