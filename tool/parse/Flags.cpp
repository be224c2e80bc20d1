#include "parse/Flags.h"

#include "project/CommandWords.h"
#include "project/Languages.h"
#include "support/Paths.h"
#include "vintv/Build.h"

#include "clang/Basic/Version.h"
#include "clang/Tooling/ArgumentsAdjusters.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

#include <dlfcn.h>

using llvm::StringRef;
namespace path = llvm::sys::path;
namespace tooling = clang::tooling;

namespace vintv::tool {

/// `-w` does not reach the warnings that Clang makes errors by default. These
/// are the ones for code that GCC 12 accepts.
static constexpr const char *ToleratedErrors[] = {
    "c++11-narrowing",
    "implicit-function-declaration",
    "implicit-int",
    "incompatible-function-pointer-types",
    "incompatible-pointer-types",
    "int-conversion",
    "missing-template-arg-list-after-template-kw",
    "non-pod-varargs",
    "register",
    "reserved-user-defined-literal",
};

/// They belong to the Clang library that is loaded, wherever vintv itself is.
static llvm::Expected<std::string> findBuiltinHeaders() {
  std::vector<std::string> Libraries = {LlvmLibraries};
  if (Dl_info Loaded;
      dladdr(reinterpret_cast<void *>(&clang::getClangFullVersion), &Loaded) !=
      0)
    Libraries.insert(Libraries.begin(),
                     path::parent_path(Loaded.dli_fname).str());
  std::string Folder;
  for (const std::string &Library : Libraries) {
    Folder = joinPath(Library, "clang/" CLANG_VERSION_MAJOR_STRING);
    if (llvm::sys::fs::exists(Folder + "/include/stddef.h"))
      return Folder;
  }
  return llvm::createStringError(
      "Clang's built-in headers are missing from " + Folder +
      "; install libclang-common-" CLANG_VERSION_MAJOR_STRING "-dev");
}

/// Clang finds libc++ from its own real path.
static void resolveClang(std::string &Compiler) {
  if (!path::filename(Compiler).starts_with("clang"))
    return;
  llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName(Compiler);
  std::string Real = canonicalPath(Found ? *Found : Compiler);
  // The real name may lack the `++` that selects the language.
  if (path::filename(Real).starts_with("clang"))
    Compiler = joinPath(path::parent_path(Real), path::filename(Compiler));
}

static CommandLine withoutSideFiles(const CommandLine &Words) {
  CommandLine Kept;
  for (size_t Index = 0; Index < Words.size(); ++Index) {
    StringRef Word = Words[Index];
    if (Word == "-MJ" || Word == "-gen-cdb-fragment-path")
      ++Index;
    else if (!Word.starts_with("-fprofile") &&
             !Word.starts_with("-fsanitize") && !Word.starts_with("-fplugin") &&
             !Word.starts_with("-fmodule-output") &&
             !llvm::is_contained(
                 {"-c", "-S", "-E", "-v", "-###", "--precompile"}, Word))
      Kept.push_back(Word.str());
  }
  for (const tooling::ArgumentsAdjuster &Adjust :
       {tooling::getClangStripOutputAdjuster(),
        tooling::getClangStripDependencyFileAdjuster(),
        tooling::getClangSyntaxOnlyAdjuster(),
        tooling::getStripPluginsAdjuster()})
    Kept = Adjust(Kept, "");
  return Kept;
}

llvm::Expected<CommandLine> parsingCommand(const CompileJob &Job) {
  llvm::Expected<CommandLine> Words = compilerWords(Job);
  if (!Words)
    return Words;
  llvm::Expected<std::string> Headers = findBuiltinHeaders();
  if (!Headers)
    return Headers.takeError();
  if (Job.IsListed)
    dropOtherSources(*Words, Job);
  resolveClang(Words->front());
  if (kindOfFile(Job.Source) == FileKind::Cxx &&
      !clangKnowsExtension(Job.Source))
    Words->insert(Words->begin() + 1, "-xc++");

  // The C library swaps functions for macros when it optimizes.
  CommandLine Added = {"-O0", "-w", "-Wno-error", "-resource-dir=" + *Headers};
  for (const char *Warning : ToleratedErrors)
    Added.push_back(std::string("-Wno-") + Warning);
  CompileJob Adapted = {.Arguments = withoutSideFiles(*Words)};
  Adapted.addFlags(Added);
  // The command's own folders come before the compiler's, except those of its
  // `-idirafter`. Its own conventions win.
  if (Job.Compiler) {
    CommandLine First, Last;
    for (const std::string &Flag : Job.Compiler->Flags)
      (Flag.starts_with("-isystem") ? Last : First).push_back(Flag);
    Adapted.Arguments.insert(Adapted.Arguments.begin() + 1, First.begin(),
                             First.end());
    Adapted.addFlags(Last);
  }
  return std::move(Adapted.Arguments);
}

CommandLine includingFlags(const CompileJob &Job) {
  CommandLine Words =
      llvm::expectedToOptional(compilerWords(Job)).value_or(CommandLine());
  llvm::erase(Words, "-Xclang");
  CommandLine Flags;
  for (size_t Index = 0; Index < Words.size(); ++Index)
    for (StringRef Name :
         {"-D", "-U", "-I", "-iquote", "-isystem", "-include"}) {
      StringRef Value = Words[Index];
      if (!Value.consume_front(Name) || Value == "-pch")
        continue;
      if (Value.empty() && Index + 1 < Words.size())
        Value = Words[++Index];
      std::string Path = canonicalPath(Value, Job.Directory);
      bool IsPath = Name != "-D" && Name != "-U" && llvm::sys::fs::exists(Path);
      if (Value.split('=').first != "NDEBUG")
        Flags.push_back((Name + (IsPath ? Path : Value)).str());
      break;
    }
  return Flags;
}

} // namespace vintv::tool
