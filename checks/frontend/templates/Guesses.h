// Instantiates the templates that the file leaves unused, so that a header-only
// library is checked too.
//
//   template <class It, class T> It find(It first, It last, const T &key);
//
// is instantiated with `It = int *, T = int`, if it looks like an interval
// function and compiles that way. An attempt that fails leaves errors in the
// AST. The file is then parsed again, and only what compiled is repeated.
#pragma once

#include "frontend/Clang.h"

namespace clang {
class Sema;
} // namespace clang

namespace vintv::frontend {

struct Guess {
  /// As in `T = int`. Empty where they are all the user's own.
  std::string Arguments;
  /// A fault may come from the guess, or from a caller that is missing.
  bool IsDoubtful = false;
};

struct Guesses {
  /// Of the instance, or of the one that a lambda is in. Null for other code.
  const Guess *find(const FunctionDecl *Function) const;

  llvm::DenseMap<const Decl *, Guess> Instances;
  /// Members that do not compile for their class's arguments.
  llvm::DenseSet<const Decl *> Uncallable;
};

/// A guess may need `<vector>` in a file that does not include it. The order is
/// that in which these come about.
enum class VectorHeader : uint8_t { NotNeeded, Wanted, Added, Unusable };

/// What one parse of a file has learnt for the next.
struct GuessHistory {
  /// By template: how many choices of arguments have failed.
  llvm::StringMap<unsigned> Failures;
  VectorHeader Vector = VectorHeader::NotNeeded;
};

/// Whether guessTemplates() would find anything to do.
bool hasUnusedTemplates(ASTContext &Context);

/// Nothing if the file must be parsed again.
/// \param Defined Grows by each instance that Clang defines.
std::optional<Guesses>
guessTemplates(ASTContext &Context, Sema &Actions,
               const std::vector<FunctionDecl *> &Defined,
               GuessHistory &History);

} // namespace vintv::frontend
