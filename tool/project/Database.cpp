#include "project/Database.h"

#include "project/FlagsFile.h"
#include "support/Files.h"
#include "support/Paths.h"
#include "support/Yaml.h"
#include "vintv/Build.h"

#include "clang/Tooling/JSONCompilationDatabase.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/TargetSelect.h"

using llvm::StringRef;
namespace path = llvm::sys::path;
namespace tooling = clang::tooling;

namespace vintv::tool {

/// The value of the last `-o VALUE` or `-oVALUE`, for a flag such as `-o`.
static StringRef valueOf(StringRef Flag, llvm::ArrayRef<std::string> Flags) {
  StringRef Value;
  for (size_t Index = 0; Index < Flags.size(); ++Index)
    if (StringRef Rest = Flags[Index]; Rest.consume_front(Flag))
      Value = Rest.empty() && Index + 1 < Flags.size() ? Flags[++Index] : Rest;
  return Value;
}

static CompileJob jobOf(const tooling::CompileCommand &Command,
                        StringRef DatabaseFolder) {
  std::string Directory = canonicalPath(Command.Directory, DatabaseFolder);
  StringRef Object = Command.Output.empty() ? valueOf("-o", Command.CommandLine)
                                            : StringRef(Command.Output);
  return {.Source = canonicalPath(Command.Filename, Directory),
          .Directory = Directory,
          .Object = Object.empty() ? "" : canonicalPath(Object, Directory),
          .Arguments = Command.CommandLine,
          .IsListed = true};
}

constexpr llvm::StringLiteral FileNames[] = {"compile_commands.json",
                                             "compile_flags.txt"};

std::optional<std::string> Database::findIn(StringRef Folder) {
  for (StringRef Name : FileNames)
    if (std::string Path = joinPath(Folder, Name); llvm::sys::fs::exists(Path))
      return Path;
  return std::nullopt;
}

std::vector<std::string> Database::placesNear(StringRef Folder) {
  std::vector<std::string> Places;
  for (const std::string &Each : {Folder.str(), joinPath(Folder, "build")})
    for (StringRef Name : FileNames)
      Places.push_back(joinPath(Each, Name));
  return Places;
}

std::optional<std::string> Database::findNear(StringRef Folder) {
  for (std::string &Path : placesNear(Folder))
    if (llvm::sys::fs::exists(Path))
      return std::move(Path);
  return std::nullopt;
}

llvm::Expected<Database> Database::load(StringRef Path) {
  llvm::Expected<std::string> Text = readFile(Path);
  if (!Text)
    return Text.takeError();
  if (llvm::Error Problem = refuseUtf16(*Text))
    return Problem;
  Database Loaded;
  Loaded.Folder = path::parent_path(Path);
  if (path::extension(Path) == ".txt") {
    Loaded.CommonFlags = parseFlagsFile(*Text);
    return Loaded;
  }
  std::string Problem =
      StringRef(*Text).trim().empty() ? "it is empty" : findSyntaxError(*Text);
  std::unique_ptr<tooling::CompilationDatabase> Json;
  if (Problem.empty())
    Json = tooling::JSONCompilationDatabase::loadFromBuffer(
        *Text, Problem, tooling::JSONCommandLineSyntax::AutoDetect);
  if (!Json)
    return llvm::createStringError("not a compilation database: " + Problem);
  // A cross compiler's name tells its target, if that target is known.
  llvm::InitializeAllTargetInfos();
  for (const auto &Command : tooling::inferTargetAndDriverMode(std::move(Json))
                                 ->getAllCompileCommands()) {
    CompileJob Job = jobOf(Command, Loaded.Folder);
    bool IsSource = isSource(kindOfFile(Job.Source, Job.Arguments));
    (IsSource ? Loaded.Jobs : Loaded.OtherJobs).push_back(std::move(Job));
  }
  return Loaded;
}

namespace {

/// What Clang infers an unlisted file's flags from: only the C and C++
/// commands, under canonical paths.
class ListedJobs : public tooling::CompilationDatabase {
public:
  explicit ListedJobs(llvm::ArrayRef<CompileJob> Jobs) : Jobs(Jobs) {}

  std::vector<std::string> getAllFiles() const override {
    std::vector<std::string> Files;
    for (const CompileJob &Job : Jobs)
      Files.push_back(Job.Source);
    return Files;
  }

  std::vector<tooling::CompileCommand>
  getCompileCommands(StringRef File) const override {
    for (const CompileJob &Job : Jobs)
      if (Job.Source == File)
        return {{Job.Directory, Job.Source, Job.Arguments, Job.Object}};
    return {};
  }

private:
  llvm::ArrayRef<CompileJob> Jobs;
};

} // namespace

std::optional<CompileJob> Database::guessJob(StringRef Source) const {
  if (CommonFlags)
    return jobWithFlags(Source, Folder, *CommonFlags);
  auto Listed = llvm::find_if(
      Jobs, [&](const CompileJob &Job) { return Job.Source == Source; });
  if (Listed != Jobs.end())
    return *Listed;
  std::vector<tooling::CompileCommand> Guesses =
      tooling::inferMissingCompileCommands(std::make_unique<ListedJobs>(Jobs))
          ->getCompileCommands(Source);
  if (Guesses.empty())
    return std::nullopt;
  return jobOf(Guesses.front(), Folder);
}

CompileJob jobWithFlags(StringRef Source, StringRef Directory,
                        llvm::ArrayRef<std::string> Flags) {
  StringRef Language = languageIn(Flags);
  StringRef Standard = valueOf("-std=", Flags);
  FileKind Kind = kindOfFile(Source);
  bool IsCxx = Kind == FileKind::Header
                   ? Standard.empty() || Standard.contains("++")
                   : Kind != FileKind::C;
  if (!Language.empty())
    IsCxx = Language.contains("++");

  CompileJob Job = {.Source = Source.str(),
                    .Directory = Directory.str(),
                    .Arguments = {joinPath(LlvmBinaries, "clang")}};
  if (isSource(Kind) || Kind == FileKind::Header)
    Job.Arguments.push_back(IsCxx ? "-xc++" : "-xc");
  if (IsCxx)
    Job.Arguments.emplace_back("-std=gnu++20");
  for (StringRef Flag : Flags)
    if (!Flag.starts_with("-std=") || Flag.contains("++") == IsCxx)
      Job.Arguments.push_back(Flag.str());
  Job.Arguments.push_back(Job.Source);
  return Job;
}

} // namespace vintv::tool
