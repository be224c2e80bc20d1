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
  /// Ends the paths on which the condition is false.
  void assume(const Expr *Condition);
};

} // namespace vintv::frontend
