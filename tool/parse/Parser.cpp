#include "parse/Parser.h"

#include "frontend/Lower.h"
#include "frontend/SkippedBodies.h"
#include "parse/Invocation.h"
#include "support/DisplayOptions.h"
#include "support/Files.h"
#include "support/Heap.h"
#include "support/Paths.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclGroup.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/PrecompiledPreamble.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Serialization/PCHContainerOperations.h"
#include "clang/Tooling/Tooling.h"

using namespace clang;

namespace vintv::tool {
namespace {

/// The library is modelled by its interface, so its bodies are never read.
bool isLibraryCode(const Decl &Function) {
  return Function.getASTContext().getSourceManager().isInSystemHeader(
      Function.getLocation());
}

struct LoweringResult {
  std::optional<ir::Program> Code;
  /// There is no code, because the skipped bodies may use the user's templates.
  bool NeedsBodies = false;
};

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
    Result.NeedsBodies = frontend::mayInstantiateUserCode(Skipped);
    if (!Result.NeedsBodies)
      Result.Code = frontend::lowerTranslationUnit(Context);
  }

private:
  LoweringResult &Result;
  std::vector<const FunctionDecl *> Skipped;
};

struct LoweringFactory : LoweringResult {
  std::unique_ptr<ASTConsumer> newASTConsumer() {
    return std::make_unique<LoweringConsumer>(*this);
  }
};

/// Gives the buffer of the main file, if it is open.
llvm::MemoryBuffer *addBuffers(Invocation &Made, const CompileJob &Job,
                               const OpenBuffers &Buffers) {
  llvm::MemoryBuffer *Main = nullptr;
  for (const auto &[Path, Text] : Buffers) {
    llvm::MemoryBuffer &Added = Made.replaceFile(Path, Text);
    if (Path == Job.Source)
      Main = &Added;
  }
  // A file that was never saved is found only by the name of its buffer.
  if (auto &Inputs = Made.Settings->getFrontendOpts().Inputs;
      Main && !Inputs.empty())
    Inputs.front() = FrontendInputFile(Job.Source, Inputs.front().getKind());
  return Main;
}

/// Assertions are preconditions in a release build too.
void enableAssertions(Invocation &Made) {
  Made.Settings->getPreprocessorOpts().addMacroUndef("NDEBUG");
}

bool definesNdebug(const Invocation &Made) {
  return llvm::any_of(Made.Settings->getPreprocessorOpts().Macros,
                      [](const std::pair<std::string, bool> &Macro) {
                        return !Macro.second &&
                               StringRef(Macro.first).split('=').first ==
                                   "NDEBUG";
                      });
}

PreambleBounds boundsOf(const Invocation &Made,
                        const llvm::MemoryBuffer &Main) {
  return ComputePreambleBounds(Made.Settings->getLangOpts(),
                               Main.getMemBufferRef(), /*MaxLines=*/0);
}

Invocation copyOf(const Invocation &Made) {
  return {std::make_shared<CompilerInvocation>(*Made.Settings), Made.Files};
}

/// Starts with `Quick`, which is `Made` with or without a preamble, and parses
/// again if that skipped too much.
llvm::Expected<ir::Program> lower(const Invocation &Quick,
                                  const Invocation &Made) {
  prepareHeapForParsing();
  std::string Errors;
  llvm::raw_string_ostream Out(Errors);
  DisplayOptions Display;
  TextDiagnosticPrinter Printer(Out, Display.get());
  LoweringFactory Lowering;
  auto Files =
      llvm::makeIntrusiveRefCnt<FileManager>(FileSystemOptions(), Quick.Files);
  auto Settings = copyOf(Quick).Settings;
  Settings->getFrontendOpts().DisableFree = true;
  bool Succeeded = tooling::newFrontendActionFactory(&Lowering)->runInvocation(
      Settings, Files.get(), std::make_shared<PCHContainerOperations>(),
      &Printer);
  if (Succeeded && Lowering.Code)
    return std::move(*Lowering.Code);
  if (Lowering.NeedsBodies) {
    Invocation Whole = copyOf(Made);
    Whole.Settings->getFrontendOpts().SkipFunctionBodies = false;
    return lower(Whole, Whole);
  }
  return llvm::createStringError("does not compile:\n" +
                                 StringRef(Errors).rtrim());
}

} // namespace

llvm::Expected<ParsedFile> parseFile(const CompileJob &Job,
                                     const OpenBuffers &Buffers,
                                     const Preamble &Leading) {
  if (!Buffers.contains(Job.Source)) {
    llvm::Expected<std::string> Text = readFile(Job.Source);
    if (!Text)
      return Text.takeError();
    if (llvm::Error Problem = refuseUtf16(*Text))
      return Problem;
  }
  llvm::Expected<Invocation> Made = invocationOf(Job);
  if (!Made)
    return Made.takeError();
  llvm::MemoryBuffer *Main = addBuffers(*Made, Job, Buffers);
  ParsedFile Parsed = {.DroppedFlags = Made->DroppedFlags};

  Invocation Checked = copyOf(*Made);
  enableAssertions(Checked);
  Parsed.UsedPreamble =
      Leading && Main &&
      Leading->CanReuse(*Checked.Settings, Main->getMemBufferRef(),
                        boundsOf(Checked, *Main), *Checked.Files);
  Invocation Quick = copyOf(Checked);
  if (Parsed.UsedPreamble)
    Leading->AddImplicitPreamble(*Quick.Settings, Quick.Files, Main);

  llvm::Expected<ir::Program> Code = lower(Quick, Checked);
  if (!Code && definesNdebug(*Made)) {
    llvm::consumeError(Code.takeError());
    Code = lower(*Made, *Made);
    Parsed.LacksAssertions = true;
  }
  if (!Code)
    return Code.takeError();
  Parsed.Code = std::move(*Code);
  for (std::string &File : Parsed.Code.Files)
    File = canonicalPath(File, Job.Directory);
  return Parsed;
}

#ifdef VINTV_HAS_LANGUAGE_SERVER
Preamble buildPreamble(const CompileJob &Job, const OpenBuffers &Buffers) {
  assert(Buffers.contains(Job.Source));
  std::optional<Invocation> Made = llvm::expectedToOptional(invocationOf(Job));
  if (!Made)
    return nullptr;
  enableAssertions(*Made);
  Made->Settings->getFrontendOpts().DisableFree = false;
  llvm::MemoryBuffer *Main = addBuffers(*Made, Job, Buffers);
  DiagnosticConsumer Counter;
  DisplayOptions Display;
  auto Engine = llvm::makeIntrusiveRefCnt<DiagnosticsEngine>(
      llvm::makeIntrusiveRefCnt<DiagnosticIDs>(), Display.get(), &Counter,
      /*ShouldOwnClient=*/false);
  class : public PreambleCallbacks {
    bool shouldSkipFunctionBody(Decl *Function) override {
      return isLibraryCode(*Function);
    }
  } Skipper;
  llvm::ErrorOr<PrecompiledPreamble> Built = PrecompiledPreamble::Build(
      *Made->Settings, Main, boundsOf(*Made, *Main), Engine, Made->Files,
      std::make_shared<PCHContainerOperations>(), /*StoreInMemory=*/true,
      /*StoragePath=*/"", Skipper);
  if (!Built || Counter.getNumErrors() != 0)
    return nullptr;
  return std::make_shared<PrecompiledPreamble>(std::move(*Built));
}
#endif

} // namespace vintv::tool
