// One shape for an operator in a template, where Clang cannot yet tell a
// built-in one from an overloaded one.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

struct Operation {
  OverloadedOperatorKind Kind = OO_None;
  /// For a call, what is called.
  const Expr *Left = nullptr;
  /// Null for a call and a unary operator.
  const Expr *Right = nullptr;

  bool isOneOf(std::initializer_list<OverloadedOperatorKind> Kinds) const {
    return llvm::is_contained(Kinds, Kind);
  }
  bool compares() const { return CXXOperatorCallExpr::isComparisonOp(Kind); }
  bool steps() const {
    return isOneOf({OO_PlusPlus, OO_MinusMinus, OO_PlusEqual, OO_MinusEqual});
  }
  bool assigns() const {
    return steps() || CXXOperatorCallExpr::isAssignmentOp(Kind);
  }
};

/// Has no kind for any other node.
Operation operationIn(const Stmt *Node);

/// Visits the code and all its parts, lambdas included.
void forEachNode(const Stmt *Code,
                 llvm::function_ref<void(const Stmt *)> Visit);

/// The variable or the field that the expression names, or null.
const ValueDecl *variableIn(const Expr *Any);

/// Empty if it calls no function by name.
DeclarationName nameCalledBy(const CallExpr *Call);
/// Whether the call may lead to an instance of the function.
bool mayCall(const CallExpr *Call, const FunctionDecl *Pattern);

} // namespace vintv::frontend
