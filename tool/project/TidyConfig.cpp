#include "project/TidyConfig.h"

#include "advise/OptionValues.h"

#include "clang-tidy/ClangTidyOptions.h"
#include "clang-tidy/GlobList.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SourceMgr.h"

using llvm::StringRef;
namespace tidy = clang::tidy;

namespace vintv::tool {

/// Finds a mistake that clang-tidy would ignore, leaving the checks off.
static std::string findSlip(const tidy::ClangTidyOptions &Read) {
  const std::string Checks = Read.Checks.value_or("");
  llvm::SmallVector<StringRef> Globs;
  llvm::SplitString(Checks, Globs, ", \t\r\n");
  for (StringRef Glob : Globs)
    if (Glob.starts_with("vintv") && llvm::none_of(AllChecks, [&](Check Kind) {
          return tidy::GlobList(Glob).contains(nameOf(Kind));
        }))
      return "'" + Glob.str() + "' names no check of vintv";
  auto Strict = Read.CheckOptions.find("vintv-unproved.Strict");
  if (Strict != Read.CheckOptions.end() &&
      !advise::parseFlag(Strict->second.Value))
    return "vintv-unproved.Strict must be true or false";
  return "";
}

/// A malformed file counts as empty. One that is not about vintv may be meant
/// for a newer clang-tidy, and is no failure.
static tidy::ClangTidyOptions parse(llvm::MemoryBufferRef File,
                                    std::vector<Failure> &Failures) {
  std::string Problem;
  auto Parsed = tidy::parseConfigurationWithDiags(
      File, [&](const llvm::SMDiagnostic &Found) {
        if (Problem.empty())
          Problem = "line " + std::to_string(Found.getLineNo()) + ": " +
                    Found.getMessage().str();
      });
  if (Parsed && (Problem = findSlip(*Parsed)).empty())
    return std::move(*Parsed);
  StringRef Path = File.getBufferIdentifier();
  if (File.getBuffer().contains("vintv") &&
      llvm::none_of(Failures,
                    [&](const Failure &Known) { return Known.File == Path; }))
    Failures.push_back({Path.str(), "malformed configuration: " + Problem});
  return {};
}

namespace {

/// Finds the files as clang-tidy does, which would only print a malformed one.
class CheckedProvider : public tidy::FileOptionsProvider {
public:
  explicit CheckedProvider(std::vector<Failure> &Failures)
      : FileOptionsProvider({}, {}, {}) {
    ConfigHandlers = {{".clang-tidy", [&Failures](llvm::MemoryBufferRef File) {
                         return parse(File, Failures);
                       }}};
  }
};

} // namespace

TidyConfig::TidyConfig()
    : Provider(std::make_unique<CheckedProvider>(Failures)) {}

TidyConfig::~TidyConfig() = default;

bool TidyConfig::enables(Check Kind, StringRef File) {
  std::string Checks = Provider->getOptions(File).Checks.value_or("");
  llvm::SmallVector<StringRef> Globs;
  llvm::SplitString(Checks, Globs, ", \t\r\n");
  // A list that only turns some of vintv's checks off leaves the others on.
  if (llvm::none_of(Globs,
                    [](StringRef Glob) { return Glob.starts_with("vintv"); })) {
    llvm::erase_if(Globs,
                   [](StringRef Glob) { return !Glob.starts_with("-vintv"); });
    Checks = "*," + llvm::join(Globs, ",");
  }
  return tidy::GlobList(Checks).contains(nameOf(Kind));
}

bool TidyConfig::isStrict(StringRef File) {
  tidy::ClangTidyOptions::OptionMap Values =
      Provider->getOptions(File).CheckOptions;
  auto Local = Values.find("vintv-unproved.Strict");
  auto Chosen = Values.find("Strict");
  if (Chosen == Values.end() ||
      (Local != Values.end() &&
       Local->second.Priority >= Chosen->second.Priority))
    Chosen = Local;
  if (Chosen == Values.end() || !enables(Check::Unproved, File))
    return false;
  return advise::parseFlag(Chosen->second.Value).value_or(false);
}

void TidyConfig::addExtraFlags(CompileJob &Job) {
  tidy::ClangTidyOptions Found = Provider->getOptions(Job.Source);
  if (Found.ExtraArgsBefore && !Job.Arguments.empty())
    Job.Arguments.insert(Job.Arguments.begin() + 1,
                         Found.ExtraArgsBefore->begin(),
                         Found.ExtraArgsBefore->end());
  if (Found.ExtraArgs)
    Job.addFlags(*Found.ExtraArgs);
}

} // namespace vintv::tool
