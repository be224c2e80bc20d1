#include "project/TidyConfig.h"

#include "advise/OptionNames.h"
#include "advise/OptionValues.h"
#include "project/CommandWords.h"
#include "support/Console.h"
#include "support/Paths.h"
#include "support/Yaml.h"

#include "clang-tidy/ClangTidyOptions.h"
#include "clang-tidy/GlobList.h"
#include "clang/Basic/Version.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SourceMgr.h"

using llvm::StringRef;
namespace tidy = clang::tidy;

namespace vintv::tool {

/// Splits as clang-tidy does, for which a space parts nothing.
static llvm::SmallVector<StringRef> globsOf(StringRef Checks) {
  llvm::SmallVector<StringRef> Globs;
  llvm::SplitString(Checks, Globs, ",\n");
  for (StringRef &Glob : Globs)
    Glob = Glob.trim();
  return Globs;
}

static bool enablesAny(StringRef Checks) {
  const tidy::GlobList Globs(Checks);
  return llvm::any_of(AllChecks,
                      [&](Check Kind) { return Globs.contains(nameOf(Kind)); });
}

/// Finds a mistake that clang-tidy would ignore, leaving the checks off.
static std::string findSlip(const tidy::ClangTidyOptions &Read) {
  const std::string Checks = Read.Checks.value_or("");
  for (StringRef Glob : globsOf(Checks))
    if (!Glob.starts_with("-") && !Glob.starts_with("#") &&
        Glob.contains_insensitive("vintv") && !enablesAny(Glob))
      return "'" + Glob.str() + "' names no check of vintv";
  for (const auto &[Key, Set] : Read.CheckOptions) {
    if (std::string Slip = advise::findMisspelling(Key); !Slip.empty())
      return Slip;
    if (StringRef Valid = advise::findBadValue(Key, Set.Value); !Valid.empty())
      return (Key + " must be " + Valid).str();
  }
  return "";
}

static bool bearsOnVintv(StringRef Text) {
  const StringRef Words[] = {"vintv",   "args",     "inherit",
                             "strict:", "strict\n", "trustcallers"};
  return llvm::any_of(
      Words, [&](StringRef Word) { return Text.contains_insensitive(Word); });
}

static llvm::Expected<tidy::ClangTidyOptions>
parse(llvm::MemoryBufferRef File) {
  if (llvm::Error Wide = refuseUtf16(File.getBuffer()))
    return Wide;
  std::string Problem = findSyntaxError(File.getBuffer());
  if (Problem.empty()) {
    auto Parsed = tidy::parseConfigurationWithDiags(
        File, [&](const llvm::SMDiagnostic &Found) {
          if (Problem.empty())
            Problem = "line " + std::to_string(Found.getLineNo()) + ": " +
                      Found.getMessage().str();
        });
    if (Parsed && (Problem = findSlip(*Parsed)).empty())
      return std::move(*Parsed);
    // It may be meant for another version of clang-tidy.
    if (!Parsed && !bearsOnVintv(File.getBuffer())) {
      printRemark("ignoring " + displayPath(File.getBufferIdentifier()) +
                  ", which says nothing of vintv: " + Problem);
      // clang-tidy goes on to the folder above.
      tidy::ClangTidyOptions Skipped;
      Skipped.InheritParentConfig = true;
      return Skipped;
    }
  }
  return llvm::createStringError("malformed configuration: " + Problem);
}

namespace {

void addOnce(Failure Problem, std::vector<Failure> &Failures) {
  if (!llvm::is_contained(Failures, Problem))
    Failures.push_back(std::move(Problem));
}

/// clang-tidy would only print that a file cannot be read, and go on without
/// it.
class CheckedFiles : public llvm::vfs::ProxyFileSystem {
public:
  explicit CheckedFiles(std::vector<Failure> &Failures)
      : ProxyFileSystem(llvm::vfs::getRealFileSystem()), Failures(Failures) {}

  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const llvm::Twine &Path) override {
    auto Opened = ProxyFileSystem::openFileForRead(Path);
    if (!Opened)
      addOnce({Path.str(), "cannot be read: " + Opened.getError().message()},
              Failures);
    return Opened;
  }

private:
  std::vector<Failure> &Failures;
};

/// Finds the files as clang-tidy does, which would only print a malformed one.
class CheckedProvider : public tidy::FileOptionsProvider {
public:
  explicit CheckedProvider(std::vector<Failure> &Failures)
      : FileOptionsProvider({}, {}, {},
                            llvm::makeIntrusiveRefCnt<CheckedFiles>(Failures)) {
    // A malformed file counts as empty.
    auto Read = [&Failures](llvm::MemoryBufferRef File) {
      llvm::Expected<tidy::ClangTidyOptions> Parsed = parse(File);
      if (Parsed)
        return std::move(*Parsed);
      addOnce({File.getBufferIdentifier().str(),
               llvm::toString(Parsed.takeError())},
              Failures);
      return tidy::ClangTidyOptions();
    };
    ConfigHandlers = {{".clang-tidy", Read}};
  }
};

} // namespace

TidyConfig::TidyConfig()
    : Provider(std::make_unique<CheckedProvider>(Failures)) {}

TidyConfig::~TidyConfig() = default;

bool TidyConfig::enables(Check Kind, StringRef File) {
  std::string Checks = Provider->getOptions(File).Checks.value_or("");
  llvm::SmallVector<StringRef> Globs = globsOf(Checks);
  // A list that was not written for vintv leaves its checks on, less those that
  // it turns off by name.
  if (!enablesAny(Checks) && llvm::none_of(Globs, [](StringRef Glob) {
        return Glob.starts_with("vintv");
      })) {
    llvm::erase_if(Globs, [](StringRef Glob) {
      return Glob.starts_with("-") && Glob.trim("-* \t").empty();
    });
    Checks = "*," + llvm::join(Globs, ",");
  }
  return tidy::GlobList(Checks).contains(nameOf(Kind));
}

bool TidyConfig::isStrict(StringRef File) {
  tidy::ClangTidyOptions::OptionMap Values =
      Provider->getOptions(File).CheckOptions;
  auto Local = Values.find(advise::StrictOption);
  auto Chosen = Values.find(advise::GlobalStrictOption);
  if (Chosen == Values.end() ||
      (Local != Values.end() &&
       Local->second.Priority >= Chosen->second.Priority))
    Chosen = Local;
  if (Chosen == Values.end() || !enables(Check::Unproved, File))
    return false;
  return advise::parseFlag(Chosen->second.Value).value_or(false);
}

Policy TidyConfig::policyFor(StringRef File) {
  return advise::readPolicy(Provider->getOptions(File).CheckOptions);
}

void TidyConfig::addExtraFlags(CompileJob &Job) {
  tidy::ClangTidyOptions Found = Provider->getOptions(Job.Source);
  // The flags may be in a response file, and the compiler behind a launcher.
  if (std::optional<CommandLine> Words =
          llvm::expectedToOptional(compilerWords(Job)))
    Job.Arguments = std::move(*Words);
#if CLANG_VERSION_MAJOR >= 22
  if (Found.RemovedArgs)
    for (const std::string &Flag : *Found.RemovedArgs)
      llvm::erase(Job.Arguments, Flag);
#endif
  if (Found.ExtraArgsBefore && !Job.Arguments.empty())
    Job.Arguments.insert(Job.Arguments.begin() + 1,
                         Found.ExtraArgsBefore->begin(),
                         Found.ExtraArgsBefore->end());
  if (Found.ExtraArgs)
    Job.addFlags(*Found.ExtraArgs);
}

} // namespace vintv::tool
