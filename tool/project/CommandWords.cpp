#include "project/CommandWords.h"

#include "project/Languages.h"
#include "support/Paths.h"

#include "clang/Basic/Version.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Support/CommandLine.h"
#if CLANG_VERSION_MAJOR >= 22
#include "clang/Options/Options.h"
#else
#include "clang/Driver/Options.h"
#endif

using llvm::StringRef;
namespace path = llvm::sys::path;
#if CLANG_VERSION_MAJOR >= 22
using clang::getDriverOptTable;
namespace options = clang::options;
#else
using clang::driver::getDriverOptTable;
namespace options = clang::driver::options;
#endif

namespace vintv::tool {

static llvm::Expected<CommandLine> expandResponseFiles(const CompileJob &Job) {
  llvm::BumpPtrAllocator Memory;
  llvm::SmallVector<const char *> Words;
  for (const std::string &Argument : Job.Arguments)
    Words.push_back(Argument.c_str());
  llvm::cl::ExpansionContext Expander(Memory, llvm::cl::TokenizeGNUCommandLine);
  if (llvm::Error Problem =
          Expander.setCurrentDir(Job.Directory).expandResponseFiles(Words))
    return Problem;
  CommandLine Expanded;
  for (StringRef Word : Words) {
    // CMake writes a module map only while it builds.
    if (!Word.starts_with("@"))
      Expanded.push_back(Word.str());
    else if (!Word.ends_with(".modmap"))
      return llvm::createStringError("its response file '" + Word.drop_front() +
                                     "' is missing");
  }
  return Expanded;
}

static void dropLaunchers(CommandLine &Words) {
  auto IsLauncher = [](StringRef Word) {
    return llvm::is_contained(
               {"buildcache", "ccache", "distcc", "env", "icecc", "sccache"},
               path::filename(Word)) ||
           (Word.contains('=') && !Word.starts_with("-"));
  };
  while (Words.size() > 1 && IsLauncher(Words[0]) && !Words[1].starts_with("-"))
    Words.erase(Words.begin());
}

llvm::Expected<CommandLine> compilerWords(const CompileJob &Job) {
  llvm::Expected<CommandLine> Words = expandResponseFiles(Job);
  if (!Words)
    return Words;
  if (Words->empty())
    return llvm::createStringError("its compile command is empty");
  dropLaunchers(*Words);
  return Words;
}

void dropOtherSources(CommandLine &Words, const CompileJob &Job) {
  std::vector<const char *> Flags;
  for (const std::string &Word : llvm::drop_begin(Words))
    Flags.push_back(Word.c_str());
  // Only the table of options tells a source from the value of `-include`.
  unsigned MissingIndex = 0, MissingCount = 0;
  const llvm::opt::InputArgList Parsed = getDriverOptTable().ParseArgs(
      Flags, MissingIndex, MissingCount,
      llvm::opt::Visibility(options::ClangOption));
  std::vector<size_t> Others;
  bool HasOwn = false;
  for (const llvm::opt::Arg *Each :
       Parsed.filtered(options::OPT_INPUT, options::OPT__DASH_DASH)) {
    size_t Index = Each->getIndex() +
                   (Each->getOption().matches(options::OPT_INPUT) ? 1 : 2);
    for (StringRef Input : Each->getValues()) {
      if (!HasOwn && canonicalPath(Input, Job.Directory) == Job.Source)
        HasOwn = true;
      else if (kindOfFile(Input) != FileKind::Other ||
               clangKnowsExtension(Input))
        Others.push_back(Index);
      ++Index;
    }
  }
  if (HasOwn)
    for (size_t Index : llvm::reverse(Others))
      Words.erase(Words.begin() + static_cast<ptrdiff_t>(Index));
}

} // namespace vintv::tool
