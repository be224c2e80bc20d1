// The gate for the effects of the library. Its default is that a call may do
// anything: change all that has ever been given away, keep its arguments, run a
// callback from an earlier call, and throw. The tables here say less of what
// they name exactly, so a name that is missing costs a proof and never makes a
// false one.
#pragma once

#include "frontend/library/Library.h"

namespace vintv::frontend {

/// What the library may call of a type of the user's that it is given.
enum class TypeUse : uint8_t {
  /// Constructors, the destructor and operators.
  AsValue,
  /// Also a `swap`.
  AsSwappable,
  /// Any member, and any function that takes it.
  Freely,
};

/// A call that writes only where its signature lets it, keeps no pointer but in
/// its object and its result, and runs no code of the user's but through the
/// types that it is given.
struct BoundedEffects {
  /// It changes none of the elements that it is led to.
  bool OnlyReads = false;
  /// It takes its arguments by reference only to pass them on.
  bool OnlyForwards = false;
  /// It hands its arguments to any constructor of the user's.
  bool Constructs = false;
  /// It is done with its callbacks when it returns, and changes no size.
  bool IsAlgorithm = false;
  /// Other than for lack of memory, or out of the user's code.
  bool MayThrow = false;
  /// It throws for some values of its arguments, so a run must not take it to
  /// return.
  bool MayRefuseInput = false;
  /// It reads or writes a standard stream that it is not given.
  bool UsesStream = false;
  /// The pointers that it is given may come back in another form, or from a
  /// later call.
  bool ExposesArguments = false;
  /// It writes to the text that an earlier call was given.
  bool WritesEarlierText = false;
  TypeUse Arguments = TypeUse::AsValue;
};

/// Empty for a function that may do anything.
/// \param InRanges The algorithm of `std::ranges` that it is the call of, if
/// any.
std::optional<BoundedEffects> effectsOf(const FunctionDecl *Callee,
                                        StringRef InRanges = {});
/// Whether a function whose effects are not bounded still keeps no argument.
bool keepsNoArgument(const FunctionDecl *Callee);
/// The name of the object of `std::ranges` that is called, if any.
StringRef nameInRanges(const Expr *Call);

/// Whether an object of the library's class is known to lead to nothing but
/// what its family and its template arguments say.
bool isSelfContained(QualType Class);
/// Whether code that is given such a value could find code of the user's in it.
bool mayRunUserCode(QualType Type);

} // namespace vintv::frontend
