// The objects whose lives end with a scope or with a full expression.
//
// A scope is known by its depth: take depth() where it opens, and pass that to
// closeScope(). Temporaries have a stack of their own, used in the same way.
#pragma once

#include "frontend/TypeTable.h"
#include "frontend/TypeTraits.h"
#include "frontend/lower/Builder.h"
#include "frontend/lower/Environment.h"

namespace vintv::frontend {

class DestructorLowering;

class ScopeStack {
public:
  ScopeStack(TypeTable &Types, TypeTraits &Traits, Builder &Out,
             const Environment &Env, DestructorLowering &Destructors)
      : Types(Types), Traits(Traits), Out(Out), Env(Env),
        Destructors(Destructors) {}

  size_t depth() const { return Cleanups.size(); }
  /// Ends the object's life with the innermost scope.
  void addCleanup(Operand Place, QualType Type);
  /// The same for the exception that a handler has caught.
  void addCaughtException();
  /// For a path that jumps out of the scopes. They stay open for other paths.
  void runCleanups(size_t Depth, bool Releases = true);
  void closeScope(size_t Depth);
  void unwindForReturn();
  /// Whether an exception would run a destructor of the user's in this
  /// function, before it comes to a handler.
  bool hasCodeToUnwind() const;
  /// Runs those destructors, and ends the path.
  void unwind();
  [[nodiscard]] llvm::SaveAndRestore<std::optional<size_t>> enterTry() {
    return {TryDepth, depth()};
  }

  size_t temporaryDepth() const { return Temporaries.size(); }
  void addTemporary(Operand Place, QualType Type);
  /// For one of several paths out of a full expression.
  void runTemporaryCleanups(size_t Depth);
  void endTemporaries(size_t Depth);
  /// For a part of an expression that may not be evaluated.
  [[nodiscard]] llvm::SaveAndRestore<bool> enterConditional() {
    return {IsConditional, true};
  }

private:
  struct Cleanup {
    Operand Place;
    /// Null for an exception.
    QualType Type;
    /// Set for a temporary that is made on some paths only.
    std::optional<Operand> WasMade;
    bool RunsUserCode = false;
    /// Whether it is a smart pointer, which takes another object with it.
    bool IsOwner = false;
    /// Where all exceptions go that destroy it first, once there is one.
    std::optional<Label> LandingPad;
  };

  Cleanup cleanupOf(Operand Place, QualType Type) const;
  void run(Cleanup Each, bool Releases = true);
  /// The object that a constructor is making, if its parts have destructors.
  const CXXRecordDecl *classUnderConstruction() const;
  void unwindFrom(size_t Depth);

  TypeTable &Types;
  TypeTraits &Traits;
  Builder &Out;
  const Environment &Env;
  DestructorLowering &Destructors;
  std::vector<Cleanup> Cleanups;
  std::vector<Cleanup> Temporaries;
  /// The cleanups that a `throw` leaves alone. Empty outside every `try`.
  std::optional<size_t> TryDepth;
  /// An exception out of a destructor that another has run ends the program.
  bool IsUnwinding = false;
  bool IsConditional = false;
};

/// Whether a call of a function of this type may throw.
bool mayThrow(QualType Signature, const ASTContext &Context);

} // namespace vintv::frontend
