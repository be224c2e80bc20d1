#include "project/Selection.h"

#include "project/Database.h"
#include "project/FolderSearch.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"

using llvm::StringRef;
namespace fs = llvm::sys::fs;

namespace vintv::tool {
namespace {

template <class Item, class Less>
void sortUnique(std::vector<Item> &Items, Less Order) {
  llvm::sort(Items, Order);
  Items.erase(std::unique(Items.begin(), Items.end()), Items.end());
}

constexpr const char *OtherLanguage = "not C or C++";

bool isCode(StringRef Name) { return kindOfFile(Name) != FileKind::Other; }

class JobSelector {
public:
  JobSelector(const Options &Given, const Exclusions &Excluded,
              std::vector<Failure> &Failures)
      : Given(Given), Excluded(Excluded), Failures(Failures) {}

  Selection run() {
    if (!loadDatabase())
      return {};
    for (const std::string &Input : Given.Inputs)
      addInput(canonicalPath(Input));
    if (Given.Inputs.empty())
      addWholeDatabase();
    return std::move(Chosen);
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
      addUnlisted(Path, Chosen.Jobs);
  }

  void addFolder(const std::string &Folder) {
    FolderContents Found = searchFolder(Folder, isCode);
    llvm::StringSet<> Paths, Unwanted;
    for (const FoundFile &File : Found.Files)
      (Excluded.covers(File.Spelling) && !isBeneath(File.Path, Folder)
           ? Unwanted
           : Paths)
          .insert(File.Path);
    std::erase_if(Found.Files, [&](const FoundFile &File) {
      return !Paths.contains(File.Path);
    });
    for (const std::string &Link : Found.LinksUpward)
      Chosen.PassedOver.push_back({Link, "a link to a folder above"});
    bool IsListed = addListed([&](StringRef Source) {
      return isBeneath(Source, Folder) || Paths.contains(Source);
    });
    // The database has named all that the run needs.
    if (!IsListed)
      for (Failure &Problem : Found.Failures)
        if (!Excluded.covers(Problem.File))
          Failures.push_back(std::move(Problem));
    if (!addFound(Found.Files, IsListed) && !IsListed && Unwanted.empty())
      fail(Folder, "this folder holds no C or C++ sources");
  }

  /// What the build leaves out may not compile, so it is only named.
  bool addFound(llvm::ArrayRef<FoundFile> Files, bool IsListed) {
    auto Has = [&](FileKind Kind) {
      return llvm::any_of(Files, [&](const FoundFile &File) {
        return kindOfFile(File.Spelling) == Kind;
      });
    };
    const bool IsAllC = Has(FileKind::C) && !Has(FileKind::Cxx);
    bool HasAdded = false;
    for (const auto &[Path, Spelling, IsHidden] : Files) {
      FileKind Kind = kindOfFile(Spelling);
      if (IsHidden) {
        if (isSource(Kind))
          Chosen.PassedOver.push_back({Path, "hidden by a dot in its path"});
      } else if (Kind == FileKind::Dialect) {
        Chosen.PassedOver.push_back({Path, OtherLanguage});
      } else if (IsListed) {
        Chosen.PassedOver.push_back(
            {Path, "neither listed in the database nor included"});
      } else if (Kind == FileKind::Header && kindOfFile(Path) == Kind) {
        addUnlisted(Path, Chosen.Headers,
                    IsAllC && StringRef(Path).ends_with(".h"));
        Chosen.Headers.back().IsOptional = HasAdded = true;
      } else {
        addUnlisted(Path, Chosen.Jobs);
        HasAdded = true;
      }
    }
    return HasAdded;
  }

  bool addListed(llvm::function_ref<bool(StringRef)> Wanted) {
    if (!Commands)
      return false;
    size_t Before = Chosen.Jobs.size();
    for (const CompileJob &Job : Commands->jobs())
      if (Wanted(Job.Source))
        Chosen.Jobs.push_back(withGivenFlags(Job));
    if (Chosen.Jobs.size() == Before)
      return false;
    for (const CompileJob &Job : Commands->otherJobs()) {
      // CMake precompiles headers by way of an empty file.
      if (!Wanted(Job.Source) || StringRef(Job.Source).contains("/cmake_pch"))
        continue;
      if (kindOfFile(Job.Source, Job.Arguments) != FileKind::Header) {
        Chosen.PassedOver.push_back({Job.Source, OtherLanguage});
        continue;
      }
      Chosen.Headers.push_back(withGivenFlags(Job));
      Chosen.Headers.back().IsOptional = true;
    }
    return true;
  }

  void addUnlisted(const std::string &Source, std::vector<CompileJob> &Jobs,
                   bool PrefersC = false) {
    std::vector<std::string> Flags =
        Given.CompilerFlags.value_or(std::vector<std::string>());
    FileKind Kind = kindOfFile(Source);
    if (!isSource(Kind) && Kind != FileKind::Header &&
        languageIn(Flags).empty()) {
      fail(Source, "not a C or C++ file by its name; if it is one, add "
                   "'-- -x c' or '-- -x c++'");
      return;
    }
    // A database that was only found nearby does not cover an unlisted file.
    if (Commands && (!Given.BuildFolder.empty() || !Commands->listsFiles() ||
                     Kind == FileKind::Header))
      if (std::optional<CompileJob> Guess = Commands->guessJob(Source))
        return Jobs.push_back(withGivenFlags(std::move(*Guess)));
    if (PrefersC)
      Flags.insert(Flags.begin(), "-xc");
    Jobs.push_back(jobWithFlags(Source, canonicalPath("."), Flags));
    Jobs.back().HasDefaultFlags = !Given.CompilerFlags;
  }

  CompileJob withGivenFlags(CompileJob Job) const {
    if (Given.CompilerFlags)
      Job.addFlags(*Given.CompilerFlags);
    return Job;
  }

  bool fail(const std::string &File, StringRef Message) {
    Failures.push_back({File, Message.str()});
    return false;
  }

  const Options &Given;
  const Exclusions &Excluded;
  std::vector<Failure> &Failures;
  std::optional<std::string> DatabasePath;
  std::optional<Database> Commands;
  Selection Chosen;
};

} // namespace

Selection selectJobs(const Options &Given, const Exclusions &Excluded,
                     std::vector<Failure> &Failures) {
  Selection Chosen = JobSelector(Given, Excluded, Failures).run();
  for (std::vector<CompileJob> *Jobs : {&Chosen.Jobs, &Chosen.Headers}) {
    llvm::erase_if(*Jobs, [&](const CompileJob &Job) {
      return Excluded.covers(Job.Source);
    });
    sortUnique(*Jobs, [](const CompileJob &A, const CompileJob &B) {
      return std::tie(A.Source, A.Object, A.Directory, A.Arguments) <
             std::tie(B.Source, B.Object, B.Directory, B.Arguments);
    });
  }
  if (Chosen.Jobs.empty() && Chosen.Headers.empty() && Failures.empty())
    Failures.push_back({"", "--exclude leaves no file to analyze"});
  return Chosen;
}

std::vector<std::string> selectIrFiles(const Options &Given,
                                       std::vector<Failure> &Failures) {
  std::vector<std::string> Files;
  for (const std::string &Input : Given.Inputs) {
    std::string Path = canonicalPath(Input);
    std::vector<std::string> Found = {Path};
    if (fs::is_directory(Path)) {
      FolderContents Beneath = searchFolder(
          Path, [](StringRef Name) { return Name.ends_with(IrExtension); });
      llvm::append_range(Failures, Beneath.Failures);
      Found.clear();
      for (const FoundFile &File : Beneath.Files)
        Found.push_back(File.Path);
    }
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
