// Has Clang instantiate a template once the file has ended, and keeps the
// errors from the user.
#pragma once

#include "frontend/templates/PlainArguments.h"

#include "clang/AST/TemplateBase.h"

namespace clang {
class Sema;
} // namespace clang

namespace vintv::frontend {

class Instantiator : DiagnosticConsumer {
public:
  explicit Instantiator(Sema &Actions);
  ~Instantiator() override;
  Instantiator(const Instantiator &) = delete;
  Instantiator &operator=(const Instantiator &) = delete;

  PlainTypes plainTypes();
  /// Null unless it has a definition with these arguments.
  CXXRecordDecl *instantiate(ClassTemplateDecl *Template,
                             ArrayRef<TemplateArgument> Arguments);
  /// Only declares it. Null if the arguments do not fit.
  FunctionDecl *instantiate(FunctionTemplateDecl *Template,
                            ArrayRef<TemplateArgument> Arguments);
  bool complete(CXXRecordDecl *Class);
  /// Whether the body compiles, with all that it leads to.
  bool define(FunctionDecl *Function);
  /// Nothing that calls the instance compiles from now on.
  void reject(const FunctionDecl *Instance);

  /// Whether the AST may hold errors, and so must not be lowered.
  bool hasFailed() const { return !Broken.empty() || NumErrors != 0; }

private:
  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Problem) override;
  TemplateArgumentListInfo listOf(ArrayRef<TemplateArgument> Arguments);
  QualType standardType(StringRef Name, QualType Argument);
  bool leadsToError(const FunctionDecl *Function,
                    llvm::SmallPtrSetImpl<const Decl *> &Seen) const;

  Sema &Actions;
  /// The end of the file.
  SourceLocation Where;
  DiagnosticConsumer *Shown;
  std::unique_ptr<DiagnosticConsumer> Owned;
  /// Clang reports an instance's error only to its first user.
  llvm::DenseSet<const Decl *> Broken;
};

} // namespace vintv::frontend
