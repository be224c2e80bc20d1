// The declarations in a function: gives each variable its storage, and binds it
// in the Environment.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class DeclarationLowering : LoweringPart {
public:
  explicit DeclarationLowering(Lowering &In) : LoweringPart(In) {}

  void declare(const Decl *Declared);
  /// Allocates the variables whose declarations a jump may pass over.
  void hoistVariables(const Stmt *Within);
  /// Evaluates the lengths of the variable-length arrays in a type.
  void evaluateLengths(QualType Type);

private:
  void declareVariable(const VarDecl *Variable);
  void declareStatic(const VarDecl *Variable);
  void declareBindings(const DecompositionDecl *Whole);
  Operand lengthOf(const VariableArrayType *Array) const;
  Operand allocateVariableArray(const VariableArrayType *Array, StringRef Name);

  llvm::DenseSet<const Decl *> Hoisted;
};

} // namespace vintv::frontend
