// Conditions, as branches. `&&`, `||`, `!` and `?:` become jumps and not
// values, so that each comparison guards its own path.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class ConditionLowering : LoweringPart {
public:
  explicit ConditionLowering(Lowering &In) : LoweringPart(In) {}

  /// Jumps if the condition comes out as given, and otherwise goes on.
  void jumpWhen(const Expr *Condition, bool Outcome, Label To);
  /// The condition of a statement, whose temporaries end on both paths.
  void fullCondition(const Expr *Condition, Label IfFalse);
  /// Branches on a `?:`, and has `Each` lower either side.
  void choose(const AbstractConditionalOperator *Choice,
              llvm::function_ref<void(const Expr *)> Each);
  /// States that the condition comes out as given, where no code enforces it.
  void assume(const Expr *Condition, bool Outcome = true);
  /// Lowers code that the real program does not run, to evaluate a
  /// precondition. A proof skips it, unless it calls the user's functions.
  void onRunOnly(llvm::function_ref<void()> Evaluate);
};

} // namespace vintv::frontend
