#include "phases/IrFolder.h"

#include "project/Selection.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace vintv::tool {

static void renameFiles(link::StoredUnit &Stored,
                        llvm::function_ref<std::string(StringRef)> NewName) {
  auto Rename = [&](std::string &Path) {
    if (!Path.empty())
      Path = NewName(Path);
  };
  for (link::Gap &Missing : Stored.Gaps)
    Rename(Missing.File);
  if (!Stored.Lowered)
    return;
  Rename(Stored.Lowered->Source);
  Rename(Stored.Lowered->Object);
  for (link::InputFile &Input : Stored.Lowered->Inputs)
    Rename(Input.Path);
  llvm::for_each(Stored.Lowered->Code.Files, Rename);
  for (ir::MacroPart &Part : Stored.Lowered->MacroParts)
    Rename(Part.File);
}

static llvm::Error writeIrFile(const std::string &Path,
                               link::StoredUnit Stored) {
  renameFiles(Stored, projectPath);
  if (llvm::Error Problem = writeFile(Path, link::toFileContents(Stored)))
    return llvm::createFileError(displayPath(Path), std::move(Problem));
  return llvm::Error::success();
}

static std::string digestOf(const std::string &Text) {
  return llvm::utohexstr(llvm::xxh3_64bits(Text), /*LowerCase=*/true);
}

/// Two sources with one name, or one source in two targets, get two stems.
static std::string stemOf(const CompileJob &Job) {
  return path::filename(Job.Source).str() + "-" +
         digestOf(projectPath(Job.Source) + "\n" + projectPath(Job.Object));
}

static std::string nameOf(const CompileJob &Job) {
  return stemOf(Job) + "-" +
         digestOf(projectPath(Job.Directory) + "\n" +
                  llvm::join(Job.Arguments, "\n")) +
         IrExtension.str();
}

IrFolder::IrFolder(const Options &Given)
    : Folder(canonicalPath(Given.IrFolder)) {
  std::string Call = projectPath(canonicalPath(Given.BuildFolder));
  for (const std::string &Input : Given.Inputs)
    Call += "\n" + projectPath(canonicalPath(Input));
  GapsFile = joinPath(Folder, "gaps-" + digestOf(Call) + IrExtension.str());
}

llvm::Error IrFolder::writeGaps(llvm::ArrayRef<Failure> Failures,
                                llvm::ArrayRef<Omission> PassedOver) const {
  link::StoredUnit Stored;
  for (const auto &[File, Reason] : Failures)
    Stored.Gaps.push_back({File, Reason});
  for (const auto &[File, Reason] : PassedOver)
    Stored.Gaps.push_back({File, Reason, /*IsFailure=*/false});
  if (Stored.Gaps.empty())
    return llvm::errorCodeToError(fs::remove(GapsFile));
  return writeIrFile(GapsFile, std::move(Stored));
}

void IrFolder::removeOtherVariants(llvm::ArrayRef<CompileJob> Jobs) const {
  llvm::StringMap<StringRef> Sources;
  llvm::StringSet<> Current;
  for (const CompileJob &Job : Jobs) {
    Sources[stemOf(Job)] = Job.Source;
    Current.insert(nameOf(Job));
  }
  std::vector<std::string> Replaced;
  std::error_code Problem;
  for (fs::directory_iterator Entry(Folder, Problem), End;
       Entry != End && !Problem; Entry.increment(Problem)) {
    StringRef Name = path::filename(Entry->path());
    if (Current.contains(Name) || !Name.consume_back(IrExtension))
      continue;
    // Earlier versions named the file by its stem alone.
    for (StringRef Stem : {Name, Name.rsplit('-').first})
      if (Sources.contains(Stem) && !fs::remove(Entry->path()))
        Replaced.push_back(displayPath(Sources[Stem]));
  }
  if (!Replaced.empty())
    printRemark("replacing the IR that other flags gave for " +
                *llvm::min_element(Replaced) +
                (Replaced.size() > 1
                     ? " and " + std::to_string(Replaced.size() - 1) + " more"
                     : ""));
}

void IrFolder::remove(const CompileJob &Job) const {
  std::ignore = fs::remove(joinPath(Folder, nameOf(Job)));
}

llvm::Error IrFolder::write(const CompileJob &Job,
                            link::StoredUnit Stored) const {
  return writeIrFile(joinPath(Folder, nameOf(Job)), std::move(Stored));
}

llvm::Expected<link::StoredUnit> readIrFile(const std::string &Path) {
  llvm::Expected<std::string> Contents = readFile(Path);
  if (!Contents)
    return Contents.takeError();
  llvm::Expected<link::StoredUnit> Stored = link::fromFileContents(*Contents);
  if (Stored)
    renameFiles(*Stored, [](StringRef File) {
      return canonicalPath(File, projectRoot());
    });
  return Stored;
}

llvm::Error refuseStale(const link::LoweredUnit &Lowered) {
  for (const auto &[File, Hash] : Lowered.Inputs) {
    // Another checkout may lack the build folder, with its generated headers.
    if (!fs::exists(path::parent_path(File)) && File != Lowered.Source &&
        !llvm::is_contained(Lowered.Code.Files, File))
      continue;
    std::optional<std::string> Text = llvm::expectedToOptional(readFile(File));
    if (!Text || llvm::xxh3_64bits(*Text) != Hash)
      return llvm::createStringError("'" + displayPath(File) +
                                     "' is missing or has changed since this "
                                     "was written; run --emit-ir again");
  }
  return llvm::Error::success();
}

} // namespace vintv::tool
