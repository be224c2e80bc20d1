// The source of one file, with its accesses marked.
#include "formats/Explanation.h"
#include "formats/html/Markup.h"
#include "formats/html/Parts.h"
#include "formats/html/Syntax.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::tool::html {
namespace {

/// The browser lays out only the blocks of lines that are in view.
constexpr uint32_t LinesInBlock = 100;

/// The accesses that share a range, as those of one macro do.
struct AccessMark {
  size_t Begin = 0;
  size_t End = 0;
  Verdict Worst = Verdict::Proved;
  /// One for each access, with its text on the first line.
  std::vector<std::string> Paragraphs;
};

/// In the order in which they open, so the outer comes before the inner.
std::vector<AccessMark> marksOf(const ListedFile &File,
                                const FileIndex &Index) {
  std::vector<const AccessReport *> Accesses = File.Accesses;
  std::ranges::stable_sort(Accesses, {}, [](const AccessReport *Access) {
    return std::pair(Access->Where.Offset, -int64_t(Access->Where.Length));
  });
  std::vector<AccessMark> Marks;
  for (const AccessReport *Access : Accesses) {
    if (!Index.canQuote(Access->Where))
      continue;
    size_t Begin = Access->Where.Offset;
    // An access that ends in another file has no length.
    size_t End = Begin + std::max(Access->Where.Length, 1U);
    if (Marks.empty() || Marks.back().Begin != Begin || Marks.back().End != End)
      Marks.push_back({Begin, End});
    AccessMark &Mark = Marks.back();
    Mark.Worst = std::max(Mark.Worst, verdictOf(*Access));
    std::string Paragraph = Access->Text + "\n" + describeVerdicts(*Access);
    for (const std::string &Line : Index.explain(*Access))
      Paragraph += "\n" + Line;
    if (!llvm::is_contained(Mark.Paragraphs, Paragraph))
      Mark.Paragraphs.push_back(std::move(Paragraph));
  }
  return Marks;
}

/// Prints the lines of a file in order, and carries marks from one to the next.
class MarkedCode {
public:
  MarkedCode(const SourceText &Text, std::vector<AccessMark> Marks,
             llvm::raw_ostream &Out)
      : Bytes(Text.bytes()), Kinds(syntaxOf(Text)), Marks(std::move(Marks)),
        Out(Out) {}

  void printLine(size_t At, size_t End) {
    llvm::erase_if(Open, [&](AccessMark *Mark) { return Mark->End <= At; });
    // A mark that goes on does so after the indentation.
    if (!Open.empty())
      At = printCode(At, std::min({End, Open.back()->End, nextBegin(),
                                   Bytes.find_first_not_of(" \t", At)}));
    for (const AccessMark *Mark : Open)
      printStartTag(*Mark, /*IsFirst=*/false, End);
    while (true) {
      for (; !Open.empty() && Open.back()->End <= At; Open.pop_back())
        Out << "</mark>";
      if (At == End)
        break;
      if (nextBegin() <= At)
        openNext(End);
      else
        At = printCode(At, std::min({End, nextBegin(),
                                     Open.empty() ? End : Open.back()->End}));
    }
    for (size_t Left = Open.size(); Left > 0; --Left)
      Out << "</mark>";
  }

private:
  size_t nextBegin() const {
    return Next < Marks.size() ? Marks[Next].Begin : Bytes.size();
  }

  void openNext(size_t LineEnd) {
    AccessMark &Mark = Marks[Next++];
    // Elements must nest, though ranges in macro arguments need not.
    if (!Open.empty())
      Mark.End = std::min(Mark.End, Open.back()->End);
    Open.push_back(&Mark);
    printStartTag(Mark, /*IsFirst=*/true, LineEnd);
  }

  /// The first piece of a mark takes the focus, and the last has the sign.
  void printStartTag(const AccessMark &Mark, bool IsFirst, size_t LineEnd) {
    Out << "<mark class=\"" << nameOf(Mark.Worst)
        << (Mark.End > LineEnd ? " continued" : "") << '"'
        << (IsFirst ? " tabindex=\"0\"" : "") << " title=\""
        << escaped(llvm::join(Mark.Paragraphs, "\n\n")) << "\">";
  }

  /// Returns where it ended.
  size_t printCode(size_t At, size_t End) {
    while (At < End) {
      size_t Begin = At;
      while (At < End && Kinds[At] == Kinds[Begin])
        ++At;
      std::string Safe = escaped(Bytes.slice(Begin, At));
      if (Kinds[Begin] == Syntax::Plain)
        Out << Safe;
      else
        Out << "<span class=\"" << static_cast<char>(Kinds[Begin]) << "\">"
            << Safe << "</span>";
    }
    return At;
  }

  llvm::StringRef Bytes;
  std::vector<Syntax> Kinds;
  std::vector<AccessMark> Marks;
  size_t Next = 0;
  /// Outermost first.
  std::vector<AccessMark *> Open;
  llvm::raw_ostream &Out;
};

} // namespace

void printListing(const ListedFile &File, const FileIndex &Index,
                  llvm::raw_ostream &Out) {
  const SourceText &Text = Index.textOf(File.Path);
  // Both are sorted by line.
  llvm::ArrayRef Functions = File.Functions;
  llvm::ArrayRef Warnings = File.Warnings;
  auto PrintFunctionsUpTo = [&](uint32_t Line) {
    for (; !Functions.empty() && Functions.front()->Where.Line <= Line;
         Functions = Functions.drop_front())
      printFunctionCard(*Functions.front(), Index, Out);
  };
  auto PrintWarningsUpTo = [&](uint32_t Line) {
    for (; !Warnings.empty() && Warnings.front()->Where.Line <= Line;
         Warnings = Warnings.drop_front())
      Out << "<a class=\"flag\" href=\"#" << Index.idOf(*Warnings.front())
          << "\"><b>warning:</b> " << escaped(Warnings.front()->Message)
          << "</a>\n";
  };

  Out << "<article class=\"card listing\" id=\"" << File.Id << "\">\n<h3><span>"
      << escaped(File.Folder) << "</span>" << escaped(File.Name)
      << "</h3>\n<div class=\"block\">\n";
  if (Text.bytes().empty())
    Out << "<p class=\"missing\">The source could not be read.</p>\n";
  MarkedCode Code(Text, marksOf(File, Index), Out);
  size_t Begin = Text.start();
  for (uint32_t Line = 1; Begin < Text.bytes().size(); ++Line) {
    if (Line % LinesInBlock == 0)
      Out << "</div><div class=\"block\">\n";
    PrintFunctionsUpTo(Line);
    Out << "<div class=\"line\" id=\"" << idOfLine(File.Id, Line)
        << "\" data-line=\"" << Line << "\">";
    Code.printLine(Begin, Begin + Text.lineAt(Begin).size());
    Out << "</div>\n";
    PrintWarningsUpTo(Line);
    // Positions count lines from 0, so this is the next one.
    Begin = Text.offsetOf({.Line = Line});
  }
  PrintFunctionsUpTo(UINT32_MAX);
  PrintWarningsUpTo(UINT32_MAX);
  Out << "</div>\n</article>\n";
}

} // namespace vintv::tool::html
