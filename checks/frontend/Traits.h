// What code may run when the library copies, compares or destroys a value.
#pragma once

#include "frontend/library/Library.h"

namespace vintv::frontend {

class Traits {
public:
  /// Records it, if the library may find it by its operands.
  void noteFunction(const FunctionDecl *Function);

  /// The free `swap`, `begin` and their kin for an enumeration, or for a class
  /// and its bases.
  SmallVector<const FunctionDecl *, 2> overloadsOn(QualType Type) const;
  bool hasOverloads() const { return !Overloads.empty(); }
  /// Every free `<<` and `>>`, since a conversion may lead to any of them.
  ArrayRef<const FunctionDecl *> streamingOperators() const {
    return Streaming;
  }
  /// Whether the user has a stream buffer or a facet, which any stream may be
  /// given to run.
  bool streamsRunUserCode(const ASTContext &Context);
  /// Whether copying or destroying a `std::function` may run the user's code.
  bool functionsOwnUserCode(const ASTContext &Context);

  SmallVector<const FunctionDecl *, 2>
  operatorsOn(const CXXRecordDecl *Class) const {
    return Operators.lookup(Class);
  }
  /// The user's operators on the enumerations that the type is made of, which
  /// the library calls in place of the built-in ones.
  SmallVector<const FunctionDecl *, 2>
  operatorsOnEnumerationsIn(QualType Type) const;

  /// Whether the `Copy` instruction does all that copying a value does.
  bool isPlain(QualType Type);
  /// Whether a value made from no arguments is what `Zero` gives.
  bool startsAsZero(QualType Type);
  /// Whether destroying a value may run a destructor that the user wrote.
  bool runsDestructor(QualType Type);
  /// Whether the library can work on a value without changing anything else:
  /// the value runs no user code that writes and hides no pointers.
  bool isPassive(QualType Type);
  /// Whether a call may change more than the function's own variables and, for
  /// a constructor, a destructor or an assignment, its object.
  bool hasEffects(const FunctionDecl *Function);
  bool hasEffects(const Expr *Source) { return hasEffects(Source, nullptr); }
  bool defaultsHaveEffects(const FunctionDecl *Function);

private:
  using Memo = llvm::DenseMap<const Decl *, bool>;
  using ByOperand =
      llvm::DenseMap<const Decl *, SmallVector<const FunctionDecl *, 2>>;

  /// A question that leads back to itself gets the answer `Meanwhile`.
  static bool remember(Memo &Answers, const Decl *Subject, bool Meanwhile,
                       llvm::function_ref<bool()> Compute);
  void noteOperator(const FunctionDecl *Operator);
  bool isPassiveLibraryClass(QualType Type);
  bool isPassiveUserClass(const CXXRecordDecl *Class);
  bool hasEffects(const Stmt *Code, const FunctionDecl *Owner);
  bool callHasEffects(const CallExpr *Call, const FunctionDecl *Owner);

  Memo Plain;
  Memo Destructive;
  Memo Passive;
  Memo Effects;
  ByOperand Operators;
  ByOperand Overloads;
  SmallVector<const FunctionDecl *, 2> Streaming;
  std::optional<bool> HasStreamParts;
  std::optional<bool> HasActiveCallables;
};

/// Whether the library calls a function of that name for a type of the user's.
bool isFoundByOperand(const FunctionDecl *Function);
/// Whether it is a stream, its buffer or an iterator on one, or points to such.
bool isStreamLike(QualType Type);
/// Whether it is a class with an `operator new` or `delete` of its own.
bool allocatesItself(QualType Type);
/// Leaves out those of a template that nothing has used.
SmallVector<const Expr *, 2> defaultArgumentsOf(const FunctionDecl *Function);
/// Whether a value holds a pointer, or something like one, at any depth.
bool holdsPointers(QualType Type);
/// Whether a method of a library class, though not `const`, changes nothing.
bool onlyLooks(const FunctionDecl *Method);

} // namespace vintv::frontend
