#include "parse/Invocation.h"

#include "frontend/Parse.h"
#include "parse/Flags.h"
#include "support/DisplayOptions.h"
#include "support/Files.h"
#include "support/Paths.h"

#include "clang/Basic/DiagnosticDriver.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/Path.h"
#if CLANG_VERSION_MAJOR >= 22
#include "clang/Driver/CreateInvocationFromArgs.h"
#endif

using namespace clang;

namespace vintv::tool {
namespace {

/// Sorts the driver's errors into flags that it refuses, and the rest.
class DriverErrors : public DiagnosticConsumer {
public:
  explicit DriverErrors(const std::vector<std::string> &Command)
      : Command(Command) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Error) override {
    if (Level < DiagnosticsEngine::Error)
      return;
    if (std::optional<std::string> Flag = refusedFlag(Error)) {
      Refused.push_back(std::move(*Flag));
    } else if (FirstOther.empty() &&
               Error.getID() == diag::err_fe_expected_compiler_job) {
      // Clang's own message holds each of its jobs in full.
      FirstOther = "it must name exactly one source, and a word without a '-' "
                   "counts as one";
    } else if (FirstOther.empty()) {
      SmallString<128> Message;
      Error.FormatDiagnostic(Message);
      FirstOther = Message.str();
    }
  }

  std::vector<std::string> Refused;
  std::string FirstOther;

private:
  static std::string argument(const clang::Diagnostic &Error, unsigned Index) {
    if (Index >= Error.getNumArgs())
      return "";
    if (Error.getArgKind(Index) == DiagnosticsEngine::ak_c_string)
      return Error.getArgCStr(Index);
    if (Error.getArgKind(Index) == DiagnosticsEngine::ak_std_string)
      return Error.getArgStdStr(Index);
    return "";
  }

  std::optional<std::string> refusedFlag(const clang::Diagnostic &Error) const {
    // Such as Intel's -xHost.
    if (std::string Flag = "-x" + argument(Error, 0);
        Error.getID() == diag::err_drv_unknown_language &&
        llvm::is_contained(Command, Flag))
      return Flag;
    if (!llvm::is_contained<unsigned>(
            {diag::err_drv_unknown_argument,
             diag::err_drv_unknown_argument_with_suggestion,
             diag::err_drv_unsupported_opt,
             diag::err_drv_unsupported_opt_with_suggestion,
             diag::err_drv_unsupported_opt_for_target,
             diag::err_drv_unsupported_option_argument,
             diag::err_drv_clang_unsupported, diag::err_drv_invalid_value},
            Error.getID()))
      return std::nullopt;
    // The error names the flag, or the flag and then its value.
    std::string Flag = argument(Error, 0);
    for (const std::string &Guess : {Flag, Flag + argument(Error, 1)})
      if (Guess.starts_with("-") && !Guess.starts_with("-std=") &&
          llvm::is_contained(Command, Guess))
        return Guess;
    return std::nullopt;
  }

  const std::vector<std::string> &Command;
};

llvm::Error runDriver(std::vector<std::string> Command, Invocation &Made) {
  while (true) {
    DriverErrors Errors(Command);
    DisplayOptions Display;
    CreateInvocationOptions Options;
    Options.Diags = llvm::makeIntrusiveRefCnt<DiagnosticsEngine>(
        llvm::makeIntrusiveRefCnt<DiagnosticIDs>(), Display.get(), &Errors,
        /*ShouldOwnClient=*/false);
    Options.VFS = Made.Files;
    std::vector<const char *> Words;
    for (const std::string &Word : Command)
      Words.push_back(Word.c_str());
    Made.Settings = createInvocation(Words, Options);

    if (Errors.Refused.empty()) {
      if (Made.Settings && Errors.FirstOther.empty())
        return llvm::Error::success();
      return llvm::createStringError("its compile command is wrong: " +
                                     Errors.FirstOther);
    }
    for (const std::string &Flag : Errors.Refused)
      llvm::erase(Command, Flag);
    llvm::append_range(Made.DroppedFlags, Errors.Refused);
  }
}

void replacePrecompiledHeader(const CompileJob &Job, Invocation &Made) {
  PreprocessorOptions &Options = Made.Settings->getPreprocessorOpts();
  frontend::includeSourceOfPrecompiledHeader(*Made.Settings, *Made.Files);
  Options.ImplicitPCHInclude.clear();

  // CMake marks its list as a system header, which would make the project's
  // own headers in it silent.
  for (const std::string &Include : Options.Includes) {
    if (!llvm::sys::path::filename(Include).starts_with("cmake_pch"))
      continue;
    std::string Path = canonicalPath(Include, Job.Directory), Kept;
    std::string Text = llvm::expectedToOptional(readFile(Path)).value_or("");
    for (StringRef Line : llvm::split(Text, '\n'))
      Kept +=
          (Line.rtrim().ends_with(" system_header") ? "" : Line.str()) + "\n";
    if (!Text.empty())
      Made.replaceFile(Path, Kept);
  }
}

} // namespace

llvm::MemoryBuffer &Invocation::replaceFile(StringRef Path, StringRef Text) {
  llvm::MemoryBuffer &Buffer = *Replacements.emplace_back(
      llvm::MemoryBuffer::getMemBufferCopy(Text, Path));
  Settings->getPreprocessorOpts().addRemappedFile(Path, &Buffer);
  return Buffer;
}

llvm::Expected<Invocation> invocationOf(const CompileJob &Job) {
  llvm::Expected<std::vector<std::string>> Command = parsingCommand(Job);
  if (!Command)
    return Command.takeError();
  Invocation Made;
  Made.Files = llvm::vfs::createPhysicalFileSystem().release();
  if (std::error_code Problem =
          Made.Files->setCurrentWorkingDirectory(Job.Directory))
    return llvm::createStringError("its compile command runs in '" +
                                   Job.Directory + "': " + Problem.message());
  if (llvm::Error Problem = runDriver(std::move(*Command), Made))
    return Problem;

  CompilerInvocation &Settings = *Made.Settings;
  Settings.getPreprocessorOpts().RetainRemappedFileBuffers = true;
  Settings.getPreprocessorOpts().addMacroUndef("_FORTIFY_SOURCE");
  Settings.getDependencyOutputOpts() = DependencyOutputOptions();
  Settings.getLangOpts().SpellChecking = false;
  Settings.getFrontendOpts().SkipFunctionBodies = true;
  DiagnosticOptions &Diagnostics = Settings.getDiagnosticOpts();
  Diagnostics.DiagnosticSerializationFile.clear();
  Diagnostics.ShowCarets = false; // Or Clang prints a count of errors itself.
  Diagnostics.ErrorLimit = 5;
  replacePrecompiledHeader(Job, Made);
  return Made;
}

} // namespace vintv::tool
