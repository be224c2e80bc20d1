// What the names in one function stand for.
#pragma once

#include "frontend/Clang.h"
#include "frontend/lower/Builder.h"

namespace vintv::frontend {

class Environment {
public:
  /// Null in the initializer of a global, and in an implicit constructor.
  const FunctionDecl *function() const { return Function; }
  void setFunction(const FunctionDecl *Lowered) { Function = Lowered; }

  /// For a reference, the address is that of what it is bound to.
  void bind(const ValueDecl *Variable, Operand Place) {
    Variables[Variable] = Place;
  }
  std::optional<Operand> addressOf(const ValueDecl *Variable) const {
    const auto Found = Variables.find(Variable);
    return Found == Variables.end() ? std::nullopt
                                    : std::optional(Found->second);
  }

  /// Gives the field that captures `this`, or null.
  const FieldDecl *bindCaptures(const CXXRecordDecl *Closure) {
    FieldDecl *CapturedThis = nullptr;
    Closure->getCaptureFields(Captures, CapturedThis);
    return CapturedThis;
  }
  /// The field of the closure that holds the variable, or null.
  const FieldDecl *captureOf(const ValueDecl *Variable) const {
    return Captures.lookup(Variable);
  }

  /// For what is evaluated once and used later: an opaque expression, or the
  /// length of an array.
  void setValue(const Expr *Once, Operand Value) { Evaluated[Once] = Value; }
  std::optional<Operand> valueOf(const Expr *Once) const {
    const auto Found = Evaluated.find(Once);
    return Found == Evaluated.end() ? std::nullopt
                                    : std::optional(Found->second);
  }

  std::optional<Operand> thisPointer() const { return This; }
  void setThis(std::optional<Operand> Object) { This = Object; }
  [[nodiscard]] llvm::SaveAndRestore<std::optional<Operand>>
  withThis(std::optional<Operand> Object) {
    return {This, Object};
  }

  /// Where an aggregate result goes.
  Operand resultPlace() const { return ResultPlace; }
  void setResultPlace(Operand Place) { ResultPlace = Place; }

  /// The variable, field or parameter that the value being lowered goes to, or
  /// null. It names an allocation, and suggests the targets of indirect calls.
  const Decl *holder() const { return Holder; }
  StringRef holderName() const {
    return Holder ? identifierOf(cast<NamedDecl>(Holder)) : StringRef();
  }
  void setHolder(const Decl *Target) { Holder = Target; }
  [[nodiscard]] llvm::SaveAndRestore<const Decl *>
  assigningTo(const Decl *Target) {
    return {Holder, Target};
  }

private:
  const FunctionDecl *Function = nullptr;
  llvm::DenseMap<const ValueDecl *, Operand> Variables;
  llvm::DenseMap<const ValueDecl *, FieldDecl *> Captures;
  llvm::DenseMap<const Expr *, Operand> Evaluated;
  std::optional<Operand> This;
  Operand ResultPlace;
  const Decl *Holder = nullptr;
};

} // namespace vintv::frontend
