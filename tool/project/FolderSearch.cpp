#include "project/FolderSearch.h"

#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <set>

namespace fs = llvm::sys::fs;

namespace vintv::tool {

static std::vector<fs::directory_entry>
entriesOf(const FoundFile &Folder, std::vector<Failure> &Failures) {
  std::vector<fs::directory_entry> Entries;
  std::error_code Problem;
  for (fs::directory_iterator Entry(Folder.Path, Problem), End;
       Entry != End && !Problem; Entry.increment(Problem))
    Entries.push_back(*Entry);
  if (Problem && !Folder.IsHidden)
    Failures.push_back(
        {Folder.Path, "cannot be searched: " + Problem.message()});
  llvm::sort(Entries,
             [](const auto &A, const auto &B) { return A.path() < B.path(); });
  return Entries;
}

FolderContents searchFolder(const std::string &Folder,
                            llvm::function_ref<bool(llvm::StringRef)> Wanted) {
  FolderContents Found;
  std::vector<FoundFile> Pending = {{Folder, Folder}};
  std::set<std::pair<std::string, bool>> Entered = {{Folder, false}};
  for (size_t Next = 0; Next < Pending.size(); ++Next) {
    const FoundFile Parent = Pending[Next];
    for (const fs::directory_entry &Entry : entriesOf(Parent, Found.Failures)) {
      llvm::StringRef Name = llvm::sys::path::filename(Entry.path());
      bool IsFolder = Entry.type() == fs::file_type::directory_file ||
                      (Entry.type() != fs::file_type::regular_file &&
                       fs::is_directory(Entry.path()));
      if (IsFolder ? Name == ".git" || Name == "CMakeFiles" : !Wanted(Name))
        continue;
      FoundFile Child = {canonicalPath(Entry.path()),
                         joinPath(Parent.Spelling, Name),
                         Parent.IsHidden || Name.starts_with(".")};
      if (!IsFolder)
        Found.Files.push_back(std::move(Child));
      else if (Child.Path != Folder && isBeneath(Folder, Child.Path))
        Found.LinksUpward.push_back(Child.Spelling);
      else if (Entered.emplace(Child.Path, Child.IsHidden).second)
        Pending.push_back(std::move(Child));
    }
  }
  return Found;
}

} // namespace vintv::tool
