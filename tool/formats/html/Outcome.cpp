// The top of the page: how the run went.
#include "formats/Formats.h"
#include "formats/html/Markup.h"
#include "formats/html/Parts.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::tool::html {

static std::string headlineOf(const Results &Found) {
  if (!Found.WasAnalyzed)
    return "Nothing could be analyzed";
  std::string Line = Found.Findings.empty() ? "No warnings"
                                            : counted(Found.Findings.size(),
                                                      "warning", "warnings");
  return Found.Failures.empty() ? Line : Line + ", but the run is incomplete";
}

static void printTiles(const Results &Found, llvm::raw_ostream &Out) {
  constexpr std::pair<Verdict, const char *> Meanings[] = {
      {Verdict::Proved, "shown to stay in bounds"},
      {Verdict::Conditional, "proved if a contract is kept"},
      {Verdict::Unknown, "no proof and no failing run"},
      {Verdict::Violated, "fails on a replayed run"}};
  Totals Accesses;
  for (const FunctionReport &Function : Found.Functions)
    Accesses.add(Function);
  Out << "<ul class=\"tiles\">\n";
  for (auto [Answer, Meaning] : Meanings)
    Out << "<li class=\"" << nameOf(Answer)
        << (Accesses[Answer] == 0 ? " none" : "") << "\"><b>"
        << Accesses[Answer] << "</b> " << badge(Answer) << " <small>" << Meaning
        << "</small></li>\n";
  Out << "</ul>\n";
}

/// The compiler's messages have absolute paths, which differ between checkouts.
static std::string withoutRoot(llvm::StringRef Message) {
  llvm::SmallVector<llvm::StringRef> Pieces;
  Message.split(Pieces, projectRoot() + "/");
  std::string Short = Pieces.front().str();
  for (llvm::StringRef Piece : llvm::drop_begin(Pieces)) {
    bool StartsPath = Short.empty() || llvm::isSpace(Short.back());
    Short += (StartsPath ? "" : projectRoot() + "/") + Piece.str();
  }
  return Short;
}

static void printProblems(llvm::ArrayRef<Failure> Problems, const char *Id,
                          const char *Heading, llvm::raw_ostream &Out) {
  if (Problems.empty())
    return;
  Out << "<div class=\"card problems\" id=\"" << Id << "\"><h2>" << Heading
      << "</h2>\n<ul>\n";
  for (const auto &[File, Message] : Problems) {
    Out << "<li>";
    if (!File.empty())
      Out << code(projectPath(File)) << ": ";
    Out << "<samp>" << escaped(withoutRoot(Message)) << "</samp></li>\n";
  }
  Out << "</ul></div>\n";
}

void printOutcome(const Results &Found, llvm::raw_ostream &Out) {
  Out << "<h1>" << headlineOf(Found) << "</h1>\n";
  // Totals of nothing would read as a clean result.
  if (Found.WasAnalyzed) {
    Out << "<p id=\"totals\">" << escaped(summaryOf(Found)) << "</p>\n";
    if (Found.Functions.empty())
      Out << "<p>No function was judged, so nothing is proved.</p>\n";
    else
      printTiles(Found, Out);
  }
  printProblems(Found.Failures, "errors", "Errors", Out);
  printProblems(Found.omissions(), "passed-over", "Passed over", Out);
}

} // namespace vintv::tool::html
