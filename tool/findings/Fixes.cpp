#include "findings/Fixes.h"

#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/xxhash.h"

#include <set>

namespace vintv::tool {

static bool isSame(const Fix &A, const Fix &B) {
  return A.Where.Offset == B.Where.Offset && A.Where.Length == B.Where.Length &&
         A.Text == B.Text;
}

/// Edits that merely touch count too, since their order would be a guess.
static bool clash(const Fix &A, const Fix &B) {
  return !isSame(A, B) && A.Where.Offset <= B.Where.Offset + B.Where.Length &&
         B.Where.Offset <= A.Where.Offset + A.Where.Length;
}

static llvm::Error editFile(const std::string &Path, std::vector<Fix> Edits,
                            const UnitStore &Units) {
  llvm::Expected<std::string> Text = readFile(Path);
  if (!Text)
    return Text.takeError();
  auto Parsed = Units.fileHashes().find(Path);
  if (Parsed == Units.fileHashes().end() ||
      Parsed->second != llvm::xxh3_64bits(*Text))
    return llvm::createStringError(
        "changed while it was analyzed, so it was not repaired");
  llvm::sort(Edits, [](const Fix &A, const Fix &B) {
    return A.Where.Offset > B.Where.Offset;
  });
  for (const Fix &Edit : Edits)
    Text->replace(Edit.Where.Offset, Edit.Where.Length, Edit.Text);
  return writeFile(Path, *Text);
}

bool applyFixes(Results &Found, const UnitStore &Units) {
  std::map<std::string, std::vector<Fix>> Edits;
  auto AnyChosen = [&](const Fix &Edit, auto Relation) {
    return llvm::any_of(Edits[Edit.Where.File], [&](const Fix &Chosen) {
      return Relation(Edit, Chosen);
    });
  };
  for (const ReportedWarning &Warning : Found.Findings) {
    if (Warning.Fixes.empty() ||
        llvm::any_of(Warning.Fixes,
                     [&](const Fix &Edit) { return AnyChosen(Edit, clash); }))
      continue;
    for (const Fix &Edit : Warning.Fixes)
      if (!AnyChosen(Edit, isSame))
        Edits[Edit.Where.File].push_back(Edit);
  }

  bool HasEdited = false;
  std::set<llvm::sys::fs::UniqueID> Linked;
  for (const auto &[Path, InFile] : Edits) {
    if (InFile.empty())
      continue;
    llvm::sys::fs::file_status Status;
    bool HasLinks =
        !llvm::sys::fs::status(Path, Status) && Status.getLinkCount() > 1;
    // It was edited under another of its names.
    if (HasLinks && !Linked.insert(Status.getUniqueID()).second)
      continue;
    if (llvm::Error Problem = editFile(Path, InFile, Units)) {
      Found.Failures.push_back({Path, llvm::toString(std::move(Problem))});
      continue;
    }
    HasEdited = true;
    printRemark("made " + counted(InFile.size(), "edit", "edits") + " in " +
                displayPath(Path) + (HasLinks ? " and its hard links" : ""));
  }
  return HasEdited;
}

} // namespace vintv::tool
