// The base of the classes that lower one kind of syntax.
#pragma once

#include "frontend/TranslationUnit.h"
#include "frontend/lower/Builder.h"
#include "frontend/lower/SourceCursor.h"
#include "frontend/lower/Syntax.h"

namespace vintv::frontend {

class Lowering;

/// Gives short names to what every part writes to. The other parts are reached
/// through `In`, and only by their public methods.
class LoweringPart {
protected:
  explicit LoweringPart(Lowering &In);

  TypeId typeOf(const Expr *Typed) { return Types.of(Typed->getType()); }

  Lowering &In;
  TranslationUnit &Unit;
  ASTContext &Context;
  TypeTable &Types;
  SourceCursor &Cursor;
  Builder &Out;
};

} // namespace vintv::frontend
