// The summary by folder and file.
#include "formats/html/Markup.h"
#include "formats/html/Parts.h"

namespace vintv::tool::html {

static constexpr Verdict AllVerdicts[] = {Verdict::Proved, Verdict::Conditional,
                                          Verdict::Unknown, Verdict::Violated};

static void printCount(size_t Count, llvm::raw_ostream &Out) {
  Out << (Count == 0 ? "<td class=\"none\">" : "<td>") << Count << "</td>";
}

/// The rest of a row, with the sums over some files.
static void printSums(llvm::ArrayRef<ListedFile> Files,
                      llvm::raw_ostream &Out) {
  std::map<Verdict, size_t> Counts;
  size_t Accesses = 0;
  size_t Warnings = 0;
  for (const ListedFile &File : Files) {
    for (const AccessReport *Access : File.Accesses)
      ++Counts[verdictOf(*Access)];
    Accesses += File.Accesses.size();
    Warnings += File.Warnings.size();
  }
  // SVG, because the page's policy allows no style attribute to give widths.
  Out << "<td class=\"share\"><svg aria-hidden=\"true\" "
         "preserveAspectRatio=\"none\" viewBox=\"0 0 "
      << Accesses << " 1\">";
  size_t Before = 0;
  for (auto [Answer, Count] : Counts) {
    Out << "<rect class=\"" << nameOf(Answer) << "\" x=\"" << Before
        << "\" width=\"" << Count << "\" height=\"1\"/>";
    Before += Count;
  }
  Out << "</svg></td>";
  for (Verdict Answer : AllVerdicts)
    printCount(Counts[Answer], Out);
  printCount(Warnings, Out);
  Out << "</tr>\n";
}

void printFileTable(const FileIndex &Index, llvm::raw_ostream &Out) {
  Out << "<div class=\"card scrolls\"><table id=\"files\">\n<thead><tr>"
         "<th>File</th><td class=\"share\"></td>";
  for (Verdict Answer : AllVerdicts)
    Out << "<th>" << badge(Answer) << "</th>";
  Out << "<th>warnings</th></tr></thead>\n";
  for (llvm::ArrayRef Rest = Index.files(); !Rest.empty();) {
    const std::string &Folder = Rest.front().Folder;
    llvm::ArrayRef Files = Rest.take_while(
        [&](const ListedFile &File) { return File.Folder == Folder; });
    Rest = Rest.drop_front(Files.size());
    Out << "<tbody>";
    if (Index.files().size() > 1 || !Folder.empty()) {
      Out << "<tr class=\"folder\"><th scope=\"rowgroup\">"
          << (Folder.empty() ? "./" : escaped(Folder)) << "</th>";
      printSums(Files, Out);
    }
    for (const ListedFile &File : Files) {
      Out << "<tr><th scope=\"row\"><a href=\"#" << File.Id << "\">"
          << escaped(File.Name) << "</a></th>";
      printSums(File, Out);
    }
    Out << "</tbody>\n";
  }
  Out << "</table></div>\n";
}

} // namespace vintv::tool::html
