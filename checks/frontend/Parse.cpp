#include "frontend/Parse.h"

#include "frontend/Clang.h"
#include "frontend/Lower.h"
#include "frontend/SkippedBodies.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/DeclGroup.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Tooling/Tooling.h"

namespace vintv::frontend {
namespace {

/// Hands the finished AST to the front end.
class LoweringConsumer : public ASTConsumer {
public:
  explicit LoweringConsumer(LoweringResult &Result) : Result(Result) {}

  bool shouldSkipFunctionBody(Decl *Function) override {
    return isLibraryCode(*Function);
  }

  /// Clang also brings here each function that it instantiates.
  bool HandleTopLevelDecl(DeclGroupRef Group) override {
    for (const Decl *Each : Group)
      if (const auto *Function = dyn_cast<FunctionDecl>(Each);
          Function && Function->hasSkippedBody() &&
          Function->isTemplateInstantiation())
        Skipped.push_back(Function);
    return true;
  }

  void HandleTranslationUnit(ASTContext &Context) override {
    if (Context.getDiagnostics().hasErrorOccurred())
      return;
    Result.NeedsBodies = mayInstantiateUserCode(Skipped);
    if (!Result.NeedsBodies)
      Result.Code = lowerTranslationUnit(Context);
  }

private:
  LoweringResult &Result;
  std::vector<const FunctionDecl *> Skipped;
};

struct LoweringFactory : tooling::SourceFileCallbacks {
  explicit LoweringFactory(NdebugHiding Hiding) : Hiding(Hiding) {}

  bool handleBeginSource(CompilerInstance &Compiler) override {
    hideNdebug(Compiler.getPreprocessor(), Hiding, Result.DefinesNdebug);
    return true;
  }

  std::unique_ptr<ASTConsumer> newASTConsumer() {
    return std::make_unique<LoweringConsumer>(Result);
  }

  NdebugHiding Hiding;
  LoweringResult Result;
};

} // namespace

bool isLibraryCode(const Decl &Function) {
  return Function.getASTContext().getSourceManager().isInSystemHeader(
      Function.getLocation());
}

LoweringResult parseAndLower(const CompilerInvocation &Settings,
                             IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                             NdebugHiding Hiding, bool NeedsBodies,
                             DiagnosticConsumer &Errors) {
  auto Own = std::make_shared<CompilerInvocation>(Settings);
  Own->getFrontendOpts().SkipFunctionBodies = !NeedsBodies;
  auto Manager = llvm::makeIntrusiveRefCnt<FileManager>(
      Own->getFileSystemOpts(), std::move(Files));
  LoweringFactory Lowering(Hiding);
  Errors.clear();
  if (!tooling::newFrontendActionFactory(&Lowering, &Lowering)
           ->runInvocation(Own, Manager.get(),
                           std::make_shared<PCHContainerOperations>(), &Errors))
    Lowering.Result.Code.reset();
  return std::move(Lowering.Result);
}

void includeSourceOfPrecompiledHeader(CompilerInvocation &Settings,
                                      llvm::vfs::FileSystem &Files) {
  PreprocessorOptions &Options = Settings.getPreprocessorOpts();
  StringRef Header = StringRef(Options.ImplicitPCHInclude).rsplit('.').first;
  if (Header.empty() || !Files.exists(Header))
    return;
  if (!llvm::is_contained(Options.Includes, Header))
    Options.Includes.insert(Options.Includes.begin(), Header.str());
  Options.ImplicitPCHInclude.clear();
}

} // namespace vintv::frontend
