// The user's free functions and operators, by the types of their operands. The
// library may find them by argument-dependent lookup, and call them unseen.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

class OverloadIndex {
public:
  /// Records it, if the library may find it by its operands.
  void noteFunction(const FunctionDecl *Function);

  /// The free functions that take an enumeration, or a class or one of its
  /// bases.
  SmallVector<const FunctionDecl *, 2> overloadsOn(QualType Type) const;
  /// Those that a system header declares, and the user defines.
  ArrayRef<const FunctionDecl *> definedForLibrary() const {
    return ForLibrary;
  }
  /// Every free `<<` and `>>`, since a conversion may lead to any of them.
  ArrayRef<const FunctionDecl *> streamingOperators() const {
    return Streaming;
  }
  SmallVector<const FunctionDecl *, 2>
  operatorsOn(const CXXRecordDecl *Class) const {
    return Operators.lookup(Class);
  }
  /// The user's operators on the enumerations that the type is made of, which
  /// the library calls in place of the built-in ones.
  SmallVector<const FunctionDecl *, 2>
  operatorsOnEnumerationsIn(QualType Type) const;

private:
  using ByOperand =
      llvm::DenseMap<const Decl *, SmallVector<const FunctionDecl *, 2>>;

  void noteOperator(const FunctionDecl *Operator);

  ByOperand Operators;
  ByOperand Overloads;
  SmallVector<const FunctionDecl *, 2> ForLibrary;
  SmallVector<const FunctionDecl *, 2> Streaming;
};

/// Whether the standard library calls a function of that name for a type of the
/// user's.
bool isFoundByOperand(const FunctionDecl *Function);
/// Whether it is `<<` or `>>`. The library calls those on a type of the user's
/// only where it is asked to read or print one.
bool isStreaming(const FunctionDecl *Operator);

} // namespace vintv::frontend
