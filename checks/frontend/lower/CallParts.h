// One shape for all the ways in which C++ spells a call.
#pragma once

#include "frontend/library/KnownLibrary.h"
#include "frontend/lower/Builder.h"

namespace vintv::frontend {

/// A call or a construction, with the object apart from the arguments.
struct CallParts {
  const Expr *Whole = nullptr;
  const FunctionDecl *Callee = nullptr;
  /// A pointer to the object, if the call goes through `->`.
  const Expr *Object = nullptr;
  SmallVector<const Expr *, 4> Args;
  /// Where an aggregate result goes.
  Operand Place;
  /// Whether a reference that the call gives may be written through.
  bool IsWritten = true;
  bool IsDiscarded = false;

  /// The algorithms of `std::ranges` are objects, and go by their names.
  StringRef InRanges;
  /// What the gate says of a function of the library.
  std::optional<BoundedEffects> Effects;

  bool isInRanges() const { return !InRanges.empty(); }
  StringRef name() const {
    return isInRanges() ? InRanges : identifierOf(Callee);
  }
  OverloadedOperatorKind op() const {
    return isInRanges() ? OO_None : Callee->getOverloadedOperator();
  }
  QualType objectType() const {
    const QualType Type = Object->getType();
    return Type->isPointerType() ? Type->getPointeeType() : Type;
  }
};

} // namespace vintv::frontend
