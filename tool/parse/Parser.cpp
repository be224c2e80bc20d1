#include "parse/Parser.h"

#include "advise/MacroSuppression.h"
#include "frontend/MacroComments.h"
#include "frontend/Parse.h"
#include "parse/HashingFiles.h"
#include "parse/Invocation.h"
#include "support/DisplayOptions.h"
#include "support/Files.h"
#include "support/Heap.h"
#include "support/Paths.h"

#include "clang/Basic/Version.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/PrecompiledPreamble.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Serialization/PCHContainerOperations.h"

using namespace clang;
using vintv::frontend::NdebugHiding;

namespace vintv::tool {

struct LeadingIncludes {
  PrecompiledPreamble Parsed;
  bool DefinesNdebug = false;
  /// Those of the library's functions.
  bool HasBodies = false;
};

namespace {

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
/// \param HasBodies Whether the library's bodies are parsed: at first, and in
/// the end.
frontend::LoweringResult lower(const Invocation &Quick, const Invocation &Made,
                               NdebugHiding Hiding, bool &HasBodies,
                               std::string &Errors,
                               std::vector<ir::MacroPart> &MacroParts) {
  auto ReadComments = [&](ASTContext &Context) {
    MacroParts =
        frontend::findCommentedMacros(Context, advise::namesOfAllChecks());
  };
  auto Parse = [&](const Invocation &Chosen, bool NeedsBodies) {
    prepareHeapForParsing();
    Errors.clear();
    llvm::raw_string_ostream Out(Errors);
    DisplayOptions Display;
    TextDiagnosticPrinter Printer(Out, Display.get());
    return frontend::parseAndLower(*Chosen.Settings, Chosen.Files, Hiding,
                                   NeedsBodies, Printer, ReadComments);
  };
  frontend::LoweringResult Result = Parse(Quick, HasBodies);
  if (!Result.NeedsBodies)
    return Result;
  HasBodies = true;
  return Parse(Made, HasBodies);
}

/// The system's headers are left out, since they differ between the machines
/// that may share the IR.
std::vector<link::InputFile> inputsOf(const HashingFiles &Read,
                                      const CompileJob &Job,
                                      const ir::Program &Code) {
  std::vector<link::InputFile> Inputs;
  for (const auto &[Name, Hash] : Read.use().Hashes) {
    std::string Path = canonicalPath(Name, Job.Directory);
    if (!isOfSystem(Path) || Path == Job.Source ||
        llvm::is_contained(Code.Files, Path))
      Inputs.push_back({std::move(Path), Hash});
  }
  return Inputs;
}

} // namespace

llvm::Expected<ParsedFile> parseFile(const CompileJob &Job,
                                     const OpenBuffers &Buffers,
                                     const Preamble &Leading, FileUse *Used) {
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
  ParsedFile Parsed = {.DroppedFlags = Made->DroppedFlags,
                       .StandIn = Made->StandIn};

  auto Read = llvm::makeIntrusiveRefCnt<HashingFiles>(Made->Files);
  Made->Files = Read;
  Made->Settings->getFrontendOpts().DisableFree = true;

  bool UsesPreamble =
      Leading && Main &&
      Leading->Parsed.CanReuse(*Made->Settings, Main->getMemBufferRef(),
                               boundsOf(*Made, *Main), *Made->Files);
  Invocation Quick = copyOf(*Made);
  if (UsesPreamble)
    Leading->Parsed.AddImplicitPreamble(*Quick.Settings, Quick.Files, Main);

  std::string Errors;
  Parsed.NeedsBodies = UsesPreamble && Leading->HasBodies;
  frontend::LoweringResult Result =
      lower(Quick, *Made, NdebugHiding::Everywhere, Parsed.NeedsBodies, Errors,
            Parsed.MacroParts);
  Parsed.WantsPreamble =
      Result.Code &&
      (!UsesPreamble || Parsed.NeedsBodies != Leading->HasBodies);
  if (Result.DefinesNdebug || (UsesPreamble && Leading->DefinesNdebug))
    for (NdebugHiding Hiding :
         {NdebugHiding::FromAssertHeader, NdebugHiding::Nowhere})
      if (!Result.Code) {
        Result = lower(*Made, *Made, Hiding, Parsed.NeedsBodies, Errors,
                       Parsed.MacroParts);
        Parsed.LacksAssertions = Hiding == NdebugHiding::Nowhere;
      }
  if (Used)
    *Used = Read->use();
  if (!Result.Code) {
    if (StringRef(Errors).contains("file not found"))
      Errors += Job.HeaderAdvice;
    return llvm::createStringError("does not compile:\n" +
                                   StringRef(Errors).rtrim());
  }
  Parsed.Code = std::move(*Result.Code);
  for (std::string &File : Parsed.Code.Files)
    File = canonicalPath(File, Job.Directory);
  Parsed.Unchecked = std::move(Result.Unchecked);
  for (ir::UncheckedTemplate &Each : Parsed.Unchecked)
    Each.File = canonicalPath(Each.File, Job.Directory);
  for (ir::MacroPart &Each : Parsed.MacroParts)
    Each.File = canonicalPath(Each.File, Job.Directory);
  Parsed.Inputs = inputsOf(*Read, Job, Parsed.Code);
  return Parsed;
}

std::string describeParser(const CompileJob &Job) {
  std::optional<Invocation> Made = llvm::expectedToOptional(invocationOf(Job));
  if (!Made)
    return "";
  return getClangFullVersion() + '\0' +
         llvm::join(Made->Settings->getCC1CommandLine(), StringRef("\0", 1));
}

#ifdef VINTV_HAS_LANGUAGE_SERVER
Preamble buildPreamble(const CompileJob &Job, const OpenBuffers &Buffers,
                       bool HasBodies) {
  assert(Buffers.contains(Job.Source));
  std::optional<Invocation> Made = llvm::expectedToOptional(invocationOf(Job));
  if (!Made)
    return nullptr;
  Made->Settings->getFrontendOpts().DisableFree = false;
  Made->Settings->getFrontendOpts().SkipFunctionBodies = !HasBodies;
  llvm::MemoryBuffer *Main = addBuffers(*Made, Job, Buffers);
  DiagnosticConsumer Counter;
  DisplayOptions Display;
  auto Engine = llvm::makeIntrusiveRefCnt<DiagnosticsEngine>(
      llvm::makeIntrusiveRefCnt<DiagnosticIDs>(), Display.get(), &Counter,
      /*ShouldOwnClient=*/false);
  struct : PreambleCallbacks {
    void BeforeExecute(CompilerInstance &Compiler) override {
      frontend::hideNdebug(Compiler.getPreprocessor(), NdebugHiding::Everywhere,
                           DefinesNdebug);
    }
    bool shouldSkipFunctionBody(Decl *Function) override {
      return frontend::isLibraryCode(*Function);
    }
    bool DefinesNdebug = false;
  } Hooks;
  llvm::ErrorOr<PrecompiledPreamble> Built = PrecompiledPreamble::Build(
      *Made->Settings, Main, boundsOf(*Made, *Main), Engine, Made->Files,
      std::make_shared<PCHContainerOperations>(), /*StoreInMemory=*/true,
      /*StoragePath=*/"", Hooks);
  if (!Built || Counter.getNumErrors() != 0)
    return nullptr;
  return std::make_shared<LeadingIncludes>(
      LeadingIncludes{std::move(*Built), Hooks.DefinesNdebug, HasBodies});
}
#endif

} // namespace vintv::tool
