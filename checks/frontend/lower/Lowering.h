// The parts that lower one function, wired together.
//
// Lowering is a recursive descent over the AST, with a class for each kind of
// syntax. Statements hold expressions and expressions hold statements, so these
// classes call each other, and they and the library's models find each other
// here. Each keeps its own state; this class has none.
//
// For `a[i] = f(x);`, Statements passes the expression to Values, and that to
// Operators. Operators asks Values for `f(x)`, which Calls emits, and Addresses
// for `a[i]`, which Accesses lists. Then it emits the store.
#pragma once

#include "frontend/lower/AccessRecorder.h"
#include "frontend/lower/AddressLowering.h"
#include "frontend/lower/CallLowering.h"
#include "frontend/lower/CastLowering.h"
#include "frontend/lower/ConditionLowering.h"
#include "frontend/lower/DeclarationLowering.h"
#include "frontend/lower/DestructorLowering.h"
#include "frontend/lower/EditRecorder.h"
#include "frontend/lower/Environment.h"
#include "frontend/lower/GotoLowering.h"
#include "frontend/lower/InitializerLowering.h"
#include "frontend/lower/OperatorLowering.h"
#include "frontend/lower/ScopeStack.h"
#include "frontend/lower/StatementLowering.h"
#include "frontend/lower/ValueLowering.h"

namespace vintv::frontend {

class Lowering {
public:
  Lowering(TranslationUnit &Unit, ir::FunctionId Id);
  Lowering(const Lowering &) = delete;
  Lowering &operator=(const Lowering &) = delete;

  // Short for what nearly every part and model asks of an operand.
  TypeId typeOf(const Expr *Typed) { return Types.of(Typed->getType()); }
  Operand value(const Expr *Any) { return Values.value(Any); }
  Operand address(const Expr *Any, bool IsWritten = true) {
    return Addresses.address(Any, IsWritten);
  }
  void discard(const Expr *Any) { Values.discard(Any); }

  TranslationUnit &Unit;
  ASTContext &Context;
  TypeTable &Types;

  // These keep records, and call none of the parts below.
  SourceCursor Cursor;
  Builder Out;
  Environment Env;
  AccessRecorder Accesses;
  EditRecorder Edits;

  // The ends of lifetimes.
  DestructorLowering Destructors;
  ScopeStack Scopes;

  // The kinds of syntax.
  StatementLowering Statements;
  GotoLowering Gotos;
  DeclarationLowering Declarations;
  InitializerLowering Initializers;
  ConditionLowering Conditions;
  ValueLowering Values;
  AddressLowering Addresses;
  OperatorLowering Operators;
  CastLowering Casts;
  CallLowering Calls;
};

} // namespace vintv::frontend
