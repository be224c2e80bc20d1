// The user's code, as the library calls it.
#pragma once

#include "frontend/lower/Lowering.h"

namespace vintv::frontend::library {

/// A pointer, and the type of what it points to.
struct Object {
  Operand Place;
  QualType Type;
};

/// The characters of a string, a view, an array or a pointer.
ElementRange textAt(Lowering &In, Object Text);

/// A function to call, or else the code that a value holds.
class Callback {
public:
  /// What a call of the argument with such values would run, if that is known
  /// and the values can be passed. Lowers nothing.
  static std::optional<Callback> find(Lowering &In, const Expr *Argument,
                                      ArrayRef<QualType> Given);
  /// The same for a function that is defined, and is called directly.
  static std::optional<Callback> of(Lowering &In, const FunctionDecl *Function,
                                    ArrayRef<QualType> Given);
  /// The one constructor of the user's class that could take such values.
  static std::optional<Callback> constructorOf(Lowering &In, QualType Class,
                                               ArrayRef<QualType> Given);

  /// Lowers the argument that was found. For a constructor, takes the object.
  void bind(Lowering &In, const Expr *Argument);
  void bind(Operand Made) { Self = Made; }
  /// Gives the result as an object, unless it is void.
  Object invoke(Lowering &In, const Expr *Whole, ArrayRef<Object> Given) const;
  /// Whether the copies that invoke() makes are all that a call would make, and
  /// need no destructor.
  bool passesAsWritten(Lowering &In, ArrayRef<QualType> Given) const;
  QualType resultType() const {
    return Signature->castAs<FunctionType>()->getReturnType();
  }

private:
  Callback(const FunctionDecl *Function, QualType Signature)
      : Function(Function), Signature(Signature) {}
  ArrayRef<QualType> parameters() const {
    return Signature->castAs<FunctionProtoType>()->getParamTypes();
  }
  std::optional<Callback> ifItTakes(Lowering &In,
                                    ArrayRef<QualType> Given) const;

  const FunctionDecl *Function;
  QualType Signature;
  Operand Code;
  std::optional<Operand> Self;
  const Decl *Holder = nullptr;
};

/// `std::invoke` of the user's code.
std::optional<Operand> invocationCall(Lowering &In, const CallParts &Call);

/// The call operators of a user's class, or the function that is named. Of a
/// template, the instances that have bodies.
SmallVector<const FunctionDecl *, 1> codeIn(const Expr *Argument);
/// As codeIn(), but only one that takes exactly such values, if there are more.
const FunctionDecl *soleCodeIn(Lowering &In, const Expr *Argument,
                               ArrayRef<QualType> Given);

} // namespace vintv::frontend::library
