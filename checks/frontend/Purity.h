// Whether some code is pure, so that lowering may run it more or less often
// than the program does. A model may leave out the calls of a pure comparison,
// and an `[[assume]]` may be evaluated if it is pure.
//
// analysis/Effects.h tells what a function of the linked IR may write. It
// cannot stand in for this: the answer here decides which IR is emitted, so it
// is needed before that IR exists, and it covers code that is never lowered,
// such as an assumption or a default argument that only the library would use.
#pragma once

#include "frontend/Overloads.h"
#include "frontend/TypeTraits.h"

namespace vintv::frontend {

class PurityAnalysis {
public:
  PurityAnalysis(TypeTraits &Traits, const OverloadIndex &Overloads)
      : Traits(Traits), Overloads(Overloads) {}

  /// Whether a call may change more than the function's own variables and, for
  /// a constructor, a destructor or an assignment, its object.
  bool isImpure(const FunctionDecl *Function);
  bool isImpure(const Expr *Source) { return isImpure(Source, nullptr); }
  bool hasImpureDefaults(const FunctionDecl *Function);
  /// Whether the library can work on a value without changing anything else:
  /// the value runs no user code that writes and hides no pointers.
  bool hasPureOperations(QualType Type);

private:
  bool isImpure(const Stmt *Code, const FunctionDecl *Owner);
  bool isImpureCall(const CallExpr *Call, const FunctionDecl *Owner);
  bool isPureLibraryClass(QualType Type);
  bool isPureUserClass(const CXXRecordDecl *Class);

  TypeTraits &Traits;
  const OverloadIndex &Overloads;
};

/// Leaves out those of a template that nothing has used.
SmallVector<const Expr *, 2> defaultArgumentsOf(const FunctionDecl *Function);
/// Whether a method of a library class, though not `const`, changes nothing.
bool isAccessor(const FunctionDecl *Method);

} // namespace vintv::frontend
