#include "phases/Lowering.h"

#include "link/Encoding.h"
#include "parse/Flags.h"
#include "parse/Parser.h"
#include "project/Selection.h"
#include "support/Child.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <set>

namespace vintv::tool {
namespace {

/// What a child sends back.
struct FileResult {
  std::optional<PackedUnit> Packed;
  std::string Problem;
  std::vector<std::string> DroppedFlags;
  bool LacksAssertions = false;
};

using FileTask = llvm::function_ref<llvm::Error(size_t, FileResult &)>;

/// Says everything in the order of the files, whichever child ends first.
void runOnFiles(llvm::StringRef Activity, llvm::ArrayRef<std::string> Files,
                unsigned Processes, FileTask Run, UnitStore &Units,
                std::vector<Failure> &Failures) {
  std::vector<FileResult> FileResults(Files.size());
  {
    Progress Counter(Activity, Files.size());
    auto Work = [&](size_t Index) {
      FileResult Sent;
      Sent.Problem = llvm::toString(Run(Index, Sent));
      return link::encode(Sent);
    };
    auto Done = [&](size_t Index, llvm::Expected<std::string> Bytes) {
      FileResult &Got = FileResults[Index];
      if (!Bytes)
        Got.Problem = "the front end " + llvm::toString(Bytes.takeError());
      else
        Got = link::decode<FileResult>(*Bytes).value_or(
            FileResult{.Problem = "the front end's answer was cut short"});
      if (Got.Packed)
        Got.Problem = llvm::toString(Units.add(std::move(*Got.Packed)));
      Counter.advance();
    };
    runInChildren(Files.size(), Processes, Work, Done);
  }
  Units.sortAndDeduplicate();

  std::set<std::string> Dropped;
  for (const auto &[File, Got] : llvm::zip(Files, FileResults)) {
    Dropped.insert(Got.DroppedFlags.begin(), Got.DroppedFlags.end());
    if (Got.LacksAssertions)
      printRemark(displayPath(File) + " compiles only with NDEBUG, so its "
                                      "assertions do not count");
    // A file that is built twice tends to fail twice in the same way.
    bool IsRepeat = !Failures.empty() && Failures.back().File == File &&
                    Failures.back().Message == Got.Problem;
    if (!Got.Problem.empty() && !IsRepeat)
      Failures.push_back({File, Got.Problem});
  }
  if (!Dropped.empty())
    printRemark("ignoring flags that Clang does not support: " +
                llvm::join(Dropped, " "));
}

llvm::Expected<uint64_t> hashOfFile(const std::string &Path) {
  llvm::Expected<std::string> Text = readFile(Path);
  if (!Text)
    return Text.takeError();
  return llvm::xxh3_64bits(*Text);
}

llvm::Expected<link::LoweredUnit> lower(const CompileJob &Job,
                                        FileResult &Sent) {
  llvm::Expected<ParsedFile> Parsed = parseFile(Job);
  if (!Parsed) {
    std::string Problem = llvm::toString(Parsed.takeError());
    if (Job.HasDefaultFlags &&
        llvm::StringRef(Problem).contains("file not found"))
      Problem += "\nno database lists this file, so it got the default flags; "
                 "give -p DIR, or add -- -I DIR";
    return llvm::createStringError(Problem);
  }
  Sent.DroppedFlags = std::move(Parsed->DroppedFlags);
  Sent.LacksAssertions = Parsed->LacksAssertions;
  link::LoweredUnit Lowered = {.Source = Job.Source,
                               .Object = Job.Object,
                               .IncludingFlags = includingFlags(Job),
                               .Code = std::move(Parsed->Code)};
  // Clang's own buffers, such as <built-in>, are not on disk and hash to 0.
  for (const std::string &File : Lowered.Code.Files)
    Lowered.FileHashes.push_back(
        llvm::expectedToOptional(hashOfFile(File)).value_or(0));
  return Lowered;
}

void renameFiles(link::LoweredUnit &Lowered,
                 llvm::function_ref<std::string(llvm::StringRef)> Rename) {
  Lowered.Source = Rename(Lowered.Source);
  if (!Lowered.Object.empty())
    Lowered.Object = Rename(Lowered.Object);
  for (std::string &File : Lowered.Code.Files)
    File = Rename(File);
}

/// Two sources with one name, or one source in two targets, get two files.
std::string irFileName(const CompileJob &Job) {
  uint64_t Hash = llvm::xxh3_64bits(projectPath(Job.Source) + "\n" +
                                    projectPath(Job.Object));
  return (llvm::sys::path::filename(Job.Source) + "-" +
          llvm::utohexstr(Hash, /*LowerCase=*/true) + IrExtension)
      .str();
}

llvm::Expected<link::LoweredUnit> load(const std::string &Path) {
  llvm::Expected<std::string> Contents = readFile(Path);
  if (!Contents)
    return Contents.takeError();
  llvm::Expected<link::LoweredUnit> Loaded = link::fromFileContents(*Contents);
  if (!Loaded)
    return Loaded;
  renameFiles(*Loaded, [](llvm::StringRef File) {
    return canonicalPath(File, projectRoot());
  });
  for (const auto &[File, Hash] :
       llvm::zip(Loaded->Code.Files, Loaded->FileHashes))
    if (llvm::expectedToOptional(hashOfFile(File)).value_or(0) != Hash)
      return llvm::createStringError(
          "'" + displayPath(File) +
          "' is missing or has changed since this was written; run --emit-ir "
          "again");
  return Loaded;
}

std::vector<std::string> sourcesOf(llvm::ArrayRef<CompileJob> Jobs) {
  std::vector<std::string> Sources;
  for (const CompileJob &Job : Jobs)
    Sources.push_back(Job.Source);
  return Sources;
}

} // namespace

void lowerUnits(llvm::ArrayRef<CompileJob> Jobs, unsigned Processes,
                UnitStore &Units, std::vector<Failure> &Failures) {
  auto Lower = [&](size_t Index, FileResult &Sent) {
    llvm::Expected<link::LoweredUnit> Lowered = lower(Jobs[Index], Sent);
    if (Lowered)
      Sent.Packed = pack(*Lowered);
    return Lowered.takeError();
  };
  runOnFiles("parsing", sourcesOf(Jobs), Processes, Lower, Units, Failures);
}

void emitUnits(llvm::ArrayRef<CompileJob> Jobs, unsigned Processes,
               const std::string &Folder, std::vector<Failure> &Failures) {
  auto Emit = [&](size_t Index, FileResult &Sent) {
    llvm::Expected<link::LoweredUnit> Lowered = lower(Jobs[Index], Sent);
    if (!Lowered)
      return Lowered.takeError();
    renameFiles(*Lowered, projectPath);
    std::string Path = joinPath(Folder, irFileName(Jobs[Index]));
    if (llvm::Error Problem = writeFile(Path, link::toFileContents(*Lowered)))
      return llvm::createFileError(displayPath(Path), std::move(Problem));
    return Lowered.takeError();
  };
  UnitStore Unused;
  runOnFiles("parsing", sourcesOf(Jobs), Processes, Emit, Unused, Failures);
}

void loadUnits(llvm::ArrayRef<std::string> Files, const Exclusions &Excluded,
               unsigned Processes, UnitStore &Units,
               std::vector<Failure> &Failures) {
  auto Load = [&](size_t Index, FileResult &Sent) {
    llvm::Expected<link::LoweredUnit> Loaded = load(Files[Index]);
    if (Loaded && !Excluded.covers(Loaded->Source))
      Sent.Packed = pack(*Loaded);
    return Loaded.takeError();
  };
  runOnFiles("loading", Files, Processes, Load, Units, Failures);
  if (Units.outlines().empty() && Failures.empty())
    Failures.push_back({"", "--exclude leaves no file to analyze"});
}

} // namespace vintv::tool
