#include "frontend/Parse.h"

#include "frontend/Budgets.h"
#include "frontend/Lower.h"
#include "frontend/SkippedBodies.h"
#include "frontend/SourceMap.h"
#include "frontend/templates/Guesses.h"
#include "frontend/templates/Survey.h"

#include "clang/AST/DeclGroup.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Sema/SemaConsumer.h"
#include "clang/Tooling/Tooling.h"

namespace vintv::frontend {
namespace {

std::vector<ir::UncheckedTemplate> uncheckedTemplates(ASTContext &Context) {
  ir::Program Named;
  SourceMap Source(Context, Named);
  std::vector<ir::UncheckedTemplate> Found;
  for (const FunctionDecl *Each : TemplateSurvey(Context).unchecked())
    if (const ir::Span Where = Source.span(Each->getLocation());
        Where.File != ir::None)
      Found.push_back({Each->getNameAsString(), Named.Files[Where.File],
                       Where.Line, Where.Offset});
  return Found;
}

/// One parse of a file.
class Parse : public tooling::SourceFileCallbacks {
public:
  /// \param History Null to leave unused templates alone.
  Parse(NdebugHiding Hiding, GuessHistory *History, AstReader Read)
      : Hiding(Hiding), History(History), Read(Read) {}

  bool handleBeginSource(CompilerInstance &Compiler) override {
    Preprocessor &Macros = Compiler.getPreprocessor();
    hideNdebug(Macros, Hiding, Result.DefinesNdebug);
    if (History && History->Vector == VectorHeader::Added)
      Macros.setPredefines(Macros.getPredefines() + "#include <vector>\n");
    return true;
  }

  std::unique_ptr<ASTConsumer> newASTConsumer() {
    return std::make_unique<Consumer>(*this);
  }

  LoweringResult Result;
  /// There is no code, though the file compiles.
  bool HasFailedGuess = false;

private:
  struct Consumer : SemaConsumer {
    explicit Consumer(Parse &Owner) : Owner(Owner) {}

    void InitializeSema(Sema &Given) override { Actions = &Given; }

    bool shouldSkipFunctionBody(Decl *Function) override {
      return isLibraryCode(*Function);
    }

    /// Clang also brings here each function that it instantiates.
    bool HandleTopLevelDecl(DeclGroupRef Group) override {
      for (Decl *Each : Group)
        if (auto *Function = dyn_cast<FunctionDecl>(Each);
            Function && Function->isTemplateInstantiation())
          Owner.Instances.push_back(Function);
      return true;
    }

    void HandleTranslationUnit(ASTContext &Context) override {
      if (!Context.getDiagnostics().hasErrorOccurred())
        Owner.finish(Context, *Actions);
    }

    Parse &Owner;
    Sema *Actions = nullptr;
  };

  bool needsBodies() const {
    std::vector<const FunctionDecl *> Skipped;
    llvm::copy_if(
        Instances, std::back_inserter(Skipped),
        [](const FunctionDecl *Each) { return Each->hasSkippedBody(); });
    return mayInstantiateUserCode(Skipped);
  }

  void finish(ASTContext &Context, Sema &Actions) {
    if ((Result.NeedsBodies = needsBodies()))
      return;
    const size_t Before = Instances.size();
    const std::optional<Guesses> Guessed =
        History ? guessTemplates(Context, Actions, Instances, *History)
                : Guesses();
    HasFailedGuess = !Guessed;
    Result.NeedsBodies = Guessed && Instances.size() > Before && needsBodies();
    if (HasFailedGuess || Result.NeedsBodies)
      return;
    Result.Code = lowerTranslationUnit(Context, *Guessed);
    Result.Unchecked = uncheckedTemplates(Context);
    Read(Context);
  }

  NdebugHiding Hiding;
  GuessHistory *History;
  AstReader Read;
  std::vector<FunctionDecl *> Instances;
};

} // namespace

bool isLibraryCode(const Decl &Function) {
  return Function.getASTContext().getSourceManager().isInSystemHeader(
      Function.getLocation());
}

LoweringResult
parseAndLower(const CompilerInvocation &Settings,
              const IntrusiveRefCntPtr<llvm::vfs::FileSystem> &Files,
              NdebugHiding Hiding, bool NeedsBodies, DiagnosticConsumer &Errors,
              AstReader Read) {
  GuessHistory History;
  for (unsigned Count = 0;; ++Count) {
    auto Own = std::make_shared<CompilerInvocation>(Settings);
    Own->getFrontendOpts().SkipFunctionBodies = !NeedsBodies;
    auto Manager =
        llvm::makeIntrusiveRefCnt<FileManager>(Own->getFileSystemOpts(), Files);
    const bool Guesses = Count < budget::MostGuessingParses;
    Parse Once(Hiding, Guesses ? &History : nullptr, Read);
    // The first parse has shown that any error is not the user's.
    DiagnosticConsumer Unseen;
    Errors.clear();
    if (!tooling::newFrontendActionFactory(&Once, &Once)
             ->runInvocation(Own, Manager.get(),
                             std::make_shared<PCHContainerOperations>(),
                             Count == 0 ? &Errors : &Unseen))
      Once.Result.Code.reset();
    if (History.Vector == VectorHeader::Wanted) {
      if (Own->getPreprocessorOpts().PrecompiledPreambleBytes.first != 0)
        return {.NeedsBodies = true};
      History.Vector = VectorHeader::Added;
    } else if (Unseen.getNumErrors() != 0 && Guesses &&
               History.Vector == VectorHeader::Added) {
      History.Vector = VectorHeader::Unusable;
    } else if (!Once.HasFailedGuess) {
      return std::move(Once.Result);
    }
  }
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
