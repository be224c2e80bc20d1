#include "formats/html/FileIndex.h"

#include "formats/Explanation.h"
#include "formats/html/Markup.h"
#include "support/Paths.h"

#include "llvm/Support/Path.h"

namespace vintv::tool::html {

static auto keyOf(const Location &Where) {
  return std::tuple(Where.File, Where.Offset, Where.Length);
}

FileIndex::FileIndex(const Results &Found, SourceCache &Sources)
    : Found(Found), Sources(Sources) {
  std::map<std::string, ListedFile> ByPath;
  for (const FunctionReport &Function : Found.Functions) {
    ByPath[Function.Where.File].Functions.push_back(&Function);
    for (const AccessReport &Access : Function.Accesses)
      ByPath[Access.Where.File].Accesses.push_back(&Access);
  }
  for (const ReportedWarning &Warning : Found.Findings) {
    ByPath[Warning.Where.File].Warnings.push_back(&Warning);
    if (Warning.Run)
      WarningsByFault[keyOf(Warning.Run->Fault)].push_back(&Warning);
  }

  for (auto &[Path, File] : ByPath) {
    std::string Shown = projectPath(Path);
    File.Path = Path;
    File.Name = llvm::sys::path::filename(Shown);
    File.Folder = Shown.substr(0, Shown.size() - File.Name.size());
    Files.push_back(std::move(File));
  }
  std::ranges::sort(Files, {}, [](const ListedFile &File) {
    return std::tie(File.Folder, File.Name);
  });
  for (ListedFile &File : Files) {
    File.Id = "f" + std::to_string(IdsByPath.size() + 1);
    IdsByPath[File.Path] = File.Id;
  }
}

bool FileIndex::canQuote(const Location &Where) const {
  size_t Size = textOf(Where.File).bytes().size();
  return Where.Line != 0 && Where.Offset < Size &&
         Where.Length <= Size - Where.Offset;
}

std::vector<std::string> FileIndex::explain(const AccessReport &Access) const {
  std::vector<std::string> Lines = groundsOf(Access);
  auto Faults = WarningsByFault.find(keyOf(Access.Where));
  // The accesses of one macro share a place, and not all of them fail.
  if (Faults != WarningsByFault.end() && verdictOf(Access) == Verdict::Violated)
    for (const ReportedWarning *Warning : Faults->second)
      Lines.push_back("warning at " + projectPath(Warning->Where.File) + ":" +
                      std::to_string(Warning->Where.Line) + ": " +
                      Warning->Message);
  return Lines;
}

std::string FileIndex::place(const Location &Where) const {
  return "<span class=\"place\">" +
         link(Where, escaped(projectPath(Where.File)) + ":" +
                         std::to_string(Where.Line) + ":" +
                         std::to_string(Sources.columnOf(Where))) +
         "</span>";
}

std::string FileIndex::link(const Location &Where,
                            const std::string &Markup) const {
  auto Listed = IdsByPath.find(Where.File);
  if (Listed == IdsByPath.end() || !canQuote(Where))
    return Markup;
  return "<a href=\"#" + idOfLine(Listed->second, Where.Line) + "\">" + Markup +
         "</a>";
}

std::string FileIndex::idOf(const ReportedWarning &Warning) const {
  return "w" + std::to_string(&Warning - Found.Findings.data() + 1);
}

std::string idOfLine(const std::string &FileId, uint32_t Line) {
  return FileId + "-" + std::to_string(Line);
}

} // namespace vintv::tool::html
