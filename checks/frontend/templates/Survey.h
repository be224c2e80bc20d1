// The user's templates, and which of them the file instantiates.
#pragma once

#include "frontend/Clang.h"

#include "llvm/ADT/SetVector.h"

namespace vintv::frontend {

class TemplateSurvey {
public:
  explicit TemplateSurvey(ASTContext &Context);

  bool isUsed(const FunctionDecl *Pattern) const {
    return Used.contains(Pattern->getCanonicalDecl());
  }
  void noteInstance(const FunctionDecl *Instance);
  /// The other templates that may call it.
  SmallVector<FunctionDecl *> callersOf(const FunctionDecl *Pattern) const;

  /// Those that are not used, and look like interval functions.
  std::vector<FunctionDecl *> unchecked() const;
  /// The same, and the unused ones that lead to them. Callers come first, since
  /// they know what to give their callees.
  std::vector<FunctionDecl *> worthInstantiating() const;
  /// The instances of class templates that the file has made.
  ArrayRef<CXXRecordDecl *> classInstances() const {
    return Instances.getArrayRef();
  }

private:
  void visit(Decl *Declared);
  void visitFunction(FunctionDecl *Function);
  void addWithCallers(FunctionDecl *Pattern,
                      llvm::SmallPtrSetImpl<const Decl *> &Seen,
                      std::vector<FunctionDecl *> &Order) const;

  /// The definitions of function templates, and of members of class templates.
  llvm::SetVector<FunctionDecl *> Patterns;
  llvm::DenseSet<const Decl *> Used;
  llvm::SetVector<CXXRecordDecl *> Instances;
  /// The calls in those, each with its caller.
  llvm::DenseMap<DeclarationName,
                 std::vector<std::pair<const CallExpr *, FunctionDecl *>>>
      Calls;
};

/// The constructors and public methods that an instance of a class template
/// lacks, if what they do decides what its private arrays can be like.
SmallVector<FunctionDecl *> missingMembersOf(const CXXRecordDecl *Instance);

} // namespace vintv::frontend
