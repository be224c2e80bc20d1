#include "tidy/HostFile.h"

#include "frontend/Lower.h"
#include "frontend/Parse.h"
#include "frontend/templates/Guesses.h"

#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"

using namespace clang;
using vintv::frontend::NdebugHiding;

namespace vintv::tidy {

/// The second parse says nothing, writes nothing and frees nothing of the
/// host's.
static void silence(CompilerInvocation &Settings) {
  Settings.getDependencyOutputOpts() = DependencyOutputOptions();
  Settings.getPreprocessorOpts().RetainRemappedFileBuffers = true;
  FrontendOptions &Frontend = Settings.getFrontendOpts();
  Frontend.DisableFree = false;
  Frontend.AddPluginActions.clear();
  Frontend.StatsFile.clear();
  DiagnosticOptions &Diagnostics = Settings.getDiagnosticOpts();
  Diagnostics.DiagnosticLogFile.clear();
  Diagnostics.DiagnosticSerializationFile.clear();
  Diagnostics.IgnoreWarnings = true;
  Diagnostics.ShowCarets = false;
  Diagnostics.VerifyDiagnostics = false;
}

static std::optional<ir::Program> lowerOwnParse(CompilerInstance &Host,
                                                frontend::AstReader Read) {
  CompilerInvocation Settings = Host.getInvocation();
  silence(Settings);
  IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files =
      &Host.getVirtualFileSystem();
  frontend::includeSourceOfPrecompiledHeader(Settings, *Files);
  for (NdebugHiding Hiding :
       {NdebugHiding::Everywhere, NdebugHiding::FromAssertHeader,
        NdebugHiding::Nowhere}) {
    DiagnosticConsumer Counter;
    frontend::LoweringResult Result = frontend::parseAndLower(
        Settings, Files, Hiding, /*NeedsBodies=*/false, Counter, Read);
    if (Result.NeedsBodies)
      Result = frontend::parseAndLower(Settings, Files, Hiding,
                                       /*NeedsBodies=*/true, Counter, Read);
    if (Result.Code)
      return std::move(Result.Code);
  }
  return std::nullopt;
}

ir::Program lowerHostFile(ASTContext &Context, Preprocessor &Macros,
                          frontend::AstReader Read) {
  // A check is given no compiler, but clang-tidy's is also its module loader.
  if (Macros.getIdentifierInfo("NDEBUG")->hadMacroDefinition() ||
      frontend::hasUnusedTemplates(Context))
    if (std::optional<ir::Program> Code = lowerOwnParse(
            static_cast<CompilerInstance &>(Macros.getModuleLoader()), Read))
      return std::move(*Code);
  Read(Context);
  return frontend::lowerTranslationUnit(Context);
}

} // namespace vintv::tidy
