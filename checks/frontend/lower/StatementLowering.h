// Statements, and the targets of `break`, `continue` and `case`.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class StatementLowering : LoweringPart {
public:
  explicit StatementLowering(Lowering &In) : LoweringPart(In) {}

  /// Does nothing for null.
  void lower(const Stmt *Any);
  /// GNU's `({ ... })`. Leaves the expression that gives its value to `Last`.
  void statementExpression(const StmtExpr *Block,
                           llvm::function_ref<void(const Expr *)> Last);

private:
  struct JumpTarget {
    Label To;
    /// The depth of the scopes there.
    size_t Depth = 0;
  };

  void lowerByKind(const Stmt *Any);
  void scoped(const Stmt *Any);
  void fullExpression(const Expr *Any);
  void ifStatement(const IfStmt *If);
  void loop(const Stmt *Declaration, const Expr *Condition, const Stmt *Each,
            const Stmt *Body, const Expr *Step);
  void doStatement(const DoStmt *Do);
  void switchStatement(const SwitchStmt *Switch);
  void returnStatement(const ReturnStmt *Return);
  void tryStatement(const CXXTryStmt *Try);
  void jumpStatement(const Stmt *Jump);
  Label labelOf(const SwitchCase *Target);

  JumpTarget Break;
  JumpTarget Continue;
  llvm::DenseMap<const SwitchCase *, Label> Labels;
};

} // namespace vintv::frontend
