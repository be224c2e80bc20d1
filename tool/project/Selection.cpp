#include "project/Selection.h"

#include "project/Database.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace vintv::tool {
namespace {

template <class Item, class Less>
void sortUnique(std::vector<Item> &Items, Less Order) {
  llvm::sort(Items, Order);
  Items.erase(std::unique(Items.begin(), Items.end()), Items.end());
}

/// Hidden folders and CMake's scratch files are passed over.
std::vector<std::string>
filesBeneath(const std::string &Folder,
             llvm::function_ref<bool(StringRef)> Wanted,
             std::vector<Failure> &Failures) {
  std::vector<std::string> Files;
  std::error_code Problem;
  for (fs::recursive_directory_iterator
           Entry(Folder, Problem, /*follow_symlinks=*/false),
       End;
       Entry != End && !Problem; Entry.increment(Problem)) {
    StringRef Name = path::filename(Entry->path());
    if (Name.starts_with(".") || Name == "CMakeFiles")
      Entry.no_push();
    else if (Wanted(Name) && !fs::is_directory(Entry->path()))
      Files.push_back(canonicalPath(Entry->path()));
  }
  if (Problem)
    Failures.push_back({Folder, "cannot be searched: " + Problem.message()});
  return Files;
}

bool isSource(StringRef Path) {
  return kindOfFile(Path) == FileKind::C || kindOfFile(Path) == FileKind::Cxx;
}

class JobSelector {
public:
  JobSelector(const Options &Given, std::vector<Failure> &Failures)
      : Given(Given), Failures(Failures) {}

  std::vector<CompileJob> run() {
    if (!loadDatabase())
      return {};
    for (const std::string &Input : Given.Inputs)
      addInput(canonicalPath(Input));
    if (Given.Inputs.empty())
      addWholeDatabase();
    return std::move(Jobs);
  }

private:
  bool loadDatabase() {
    if (!Given.BuildFolder.empty()) {
      std::string Named = canonicalPath(Given.BuildFolder);
      if (!fs::exists(Named))
        return fail(Named, "no such file or folder");
      DatabasePath =
          fs::is_regular_file(Named) ? Named : Database::findIn(Named);
      if (!DatabasePath)
        return fail(Named, "has no compile_commands.json; CMake writes one "
                           "with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON");
    } else if (!Given.CompilerFlags || Given.Inputs.empty()) {
      DatabasePath = Database::findNear(canonicalPath("."));
    }
    if (!DatabasePath)
      return true;
    llvm::Expected<Database> Loaded = Database::load(*DatabasePath);
    if (!Loaded)
      return fail(*DatabasePath, llvm::toString(Loaded.takeError()));
    Commands = std::move(*Loaded);
    return true;
  }

  void addWholeDatabase() {
    if (!Commands)
      fail("", "no input files, and no compile_commands.json in . or build/; "
               "see vintv --help");
    else if (!Commands->listsFiles())
      addFolder(canonicalPath("."));
    else if (!addListed([](StringRef) { return true; }))
      fail(*DatabasePath, "lists no C or C++ sources");
  }

  void addInput(const std::string &Path) {
    if (!fs::exists(Path))
      fail(Path, "no such file or folder");
    else if (fs::is_directory(Path))
      addFolder(Path);
    else if (!addListed([&](StringRef Source) { return Source == Path; }))
      addUnlisted(Path);
  }

  void addFolder(const std::string &Folder) {
    if (addListed([&](StringRef Source) { return isBeneath(Source, Folder); }))
      return remarkOnUnlisted(Folder);
    std::vector<std::string> Sources = filesBeneath(Folder, isSource, Failures);
    if (Sources.empty())
      fail(Folder, "this folder holds no C or C++ sources");
    for (const std::string &Source : Sources)
      addUnlisted(Source);
  }

  /// What the build leaves out may not compile, so it is only named.
  void remarkOnUnlisted(const std::string &Folder) const {
    // The database has named all that the run needs.
    std::vector<Failure> Ignored;
    std::vector<std::string> Sources = filesBeneath(Folder, isSource, Ignored);
    llvm::StringSet<> Listed;
    for (const CompileJob &Job : Jobs)
      Listed.insert(Job.Source);
    llvm::erase_if(Sources,
                   [&](StringRef Each) { return Listed.contains(Each); });
    if (!Sources.empty())
      printRemark("passing over " +
                  counted(Sources.size(), "source", "sources") +
                  " that the database does not list, such as " +
                  displayPath(*llvm::min_element(Sources)));
  }

  bool addListed(llvm::function_ref<bool(StringRef)> Wanted) {
    size_t Before = Jobs.size();
    if (Commands)
      for (const CompileJob &Job : Commands->jobs())
        if (Wanted(Job.Source))
          addFromDatabase(Job);
    return Jobs.size() > Before;
  }

  void addUnlisted(const std::string &Source) {
    std::vector<std::string> Flags =
        Given.CompilerFlags.value_or(std::vector<std::string>());
    FileKind Kind = kindOfFile(Source);
    if (Kind == FileKind::Other && llvm::none_of(Flags, [](StringRef Flag) {
          return Flag.starts_with("-x");
        })) {
      fail(Source, "not a C or C++ file by its name; if it is one, add "
                   "'-- -x c' or '-- -x c++'");
      return;
    }
    // A database that was only found nearby does not cover an unlisted file.
    if (Commands && (!Given.BuildFolder.empty() || !Commands->listsFiles() ||
                     Kind == FileKind::Header))
      if (std::optional<CompileJob> Guess = Commands->guessJob(Source))
        return addFromDatabase(std::move(*Guess));
    Jobs.push_back(jobWithFlags(Source, canonicalPath("."), Flags));
    Jobs.back().HasDefaultFlags = !Given.CompilerFlags;
  }

  void addFromDatabase(CompileJob Job) {
    if (Given.CompilerFlags)
      Job.addFlags(*Given.CompilerFlags);
    Jobs.push_back(std::move(Job));
  }

  bool fail(const std::string &File, StringRef Message) {
    Failures.push_back({File, Message.str()});
    return false;
  }

  const Options &Given;
  std::vector<Failure> &Failures;
  std::optional<std::string> DatabasePath;
  std::optional<Database> Commands;
  std::vector<CompileJob> Jobs;
};

} // namespace

std::vector<CompileJob> selectJobs(const Options &Given,
                                   const Exclusions &Excluded,
                                   std::vector<Failure> &Failures) {
  std::vector<CompileJob> Jobs = JobSelector(Given, Failures).run();
  llvm::erase_if(
      Jobs, [&](const CompileJob &Job) { return Excluded.covers(Job.Source); });
  if (Jobs.empty() && Failures.empty())
    Failures.push_back({"", "--exclude leaves no file to analyze"});
  sortUnique(Jobs, [](const CompileJob &A, const CompileJob &B) {
    return std::tie(A.Source, A.Object, A.Directory, A.Arguments) <
           std::tie(B.Source, B.Object, B.Directory, B.Arguments);
  });
  return Jobs;
}

std::vector<std::string> selectIrFiles(const Options &Given,
                                       std::vector<Failure> &Failures) {
  std::vector<std::string> Files;
  for (const std::string &Input : Given.Inputs) {
    std::string Path = canonicalPath(Input);
    std::vector<std::string> Found = {Path};
    if (fs::is_directory(Path))
      Found = filesBeneath(
          Path, [](StringRef Name) { return Name.ends_with(IrExtension); },
          Failures);
    if (Found.empty())
      Failures.push_back({Path, "this folder holds nothing from --emit-ir"});
    llvm::append_range(Files, Found);
  }
  if (Given.Inputs.empty())
    Failures.push_back({"", "--link needs the files that --emit-ir wrote"});
  sortUnique(Files, std::less<>());
  return Files;
}

} // namespace vintv::tool
