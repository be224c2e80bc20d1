#include "parse/Invocation.h"

#include "frontend/Parse.h"
#include "parse/Driver.h"
#include "parse/Flags.h"
#include "support/Files.h"
#include "support/Paths.h"

#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace vintv::tool {
namespace {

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
  if (llvm::Error Problem = runDriver(*Command, Job, Made))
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
