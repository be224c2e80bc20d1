// The objects whose lives end with a scope or with a full expression.
//
// A scope is known by its depth: take depth() where it opens, and pass that to
// closeScope(). Temporaries have a stack of their own, used in the same way.
#pragma once

#include "frontend/TypeTable.h"
#include "frontend/TypeTraits.h"
#include "frontend/lower/Builder.h"

namespace vintv::frontend {

class DestructorLowering;

class ScopeStack {
public:
  ScopeStack(TypeTable &Types, TypeTraits &Traits, Builder &Out,
             DestructorLowering &Destructors)
      : Types(Types), Traits(Traits), Out(Out), Destructors(Destructors) {}

  size_t depth() const { return Cleanups.size(); }
  /// Ends the object's life with the innermost scope.
  void addCleanup(Operand Place, QualType Type);
  /// For a path that jumps out of the scopes. They stay open for other paths.
  void runCleanups(size_t Depth, bool Releases = true);
  void closeScope(size_t Depth);
  void unwindForReturn();
  /// Runs the destructors up to the innermost `try`.
  void unwindForThrow();
  [[nodiscard]] llvm::SaveAndRestore<size_t> enterTry() {
    return {TryDepth, depth()};
  }
  bool hasPendingDestructor() const;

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
    QualType Type;
    /// Set for a temporary that is made on some paths only.
    std::optional<Operand> WasMade;
    /// Whether there is more to do than to release it.
    bool RunsCode = false;
  };

  TypeTable &Types;
  TypeTraits &Traits;
  Builder &Out;
  DestructorLowering &Destructors;
  std::vector<Cleanup> Cleanups;
  std::vector<Cleanup> Temporaries;
  /// The cleanups that a `throw` leaves alone.
  size_t TryDepth = 0;
  bool IsConditional = false;
};

} // namespace vintv::frontend
