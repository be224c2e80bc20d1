// Calls of the user's functions: direct, virtual and through pointers. A call
// of the library is passed on to its model.
#pragma once

#include "frontend/lower/CallParts.h"
#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class CallLowering : LoweringPart {
public:
  explicit CallLowering(Lowering &In) : LoweringPart(In) {}

  /// Gives the result, or its address if it has one.
  /// \param Place Where an aggregate result goes.
  Operand lower(const CallExpr *Call, Operand Place, bool IsWritten = true,
                bool IsDiscarded = false);
  /// The address of the object that a method is called on.
  Operand objectOf(const CallParts &Call, bool IsWritten = true);
  /// The address of a function.
  Operand codeOf(const FunctionDecl *Function);

  // These lower the arguments.
  Operand callUser(const CallParts &Call, std::optional<Operand> Object);
  Operand callIndirectly(const CallParts &Call, Operand Code, Operand Object,
                         QualType Signature, const Decl *Through);

  // These take arguments that are already lowered.
  Operand callDirectly(const FunctionDecl *Callee, ArrayRef<Operand> Args,
                       ir::CallSite Site);
  Operand callCode(ArrayRef<Operand> Args, QualType Signature,
                   const Decl *Through, ir::CallSite Site);
  Operand emitCall(Op Code, QualType Result, ArrayRef<Operand> Args,
                   uint32_t Target, ir::CallSite Site);

private:
  void unwindIfThrown(QualType Signature);
  Operand argument(const Expr *Passed, QualType Parameter);
  Operand callMethod(const CallParts &Call);
  void addArguments(const CallParts &Call, QualType Signature,
                    SmallVectorImpl<Operand> &Args, ir::CallSite &Site);
};

} // namespace vintv::frontend
