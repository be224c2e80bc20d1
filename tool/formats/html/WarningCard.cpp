// One warning, with its code, its notes and its repair.
#include "formats/Rules.h"
#include "formats/html/Markup.h"
#include "formats/html/Parts.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::tool::html {

/// The offsets of the whole lines that a range touches.
static std::pair<size_t, size_t> linesAround(const Location &Where,
                                             const SourceText &Text) {
  const char *Base = Text.bytes().data();
  return {Text.lineAt(Where.Offset).begin() - Base,
          Text.lineAt(Where.Offset + Where.Length).end() - Base};
}

/// Escapes code that may span lines, however they end.
static std::string quoted(llvm::StringRef Code) {
  std::string Lines;
  for (size_t At = 0; At < Code.size(); ++At)
    if (!Code.substr(At).starts_with("\r\n"))
      Lines += Code[At] == '\r' ? '\n' : Code[At];
  return escaped(Lines);
}

static void printExcerpt(const Diagnostic &Warning, const FileIndex &Index,
                         llvm::raw_ostream &Out) {
  if (!Index.canQuote(Warning.Where))
    return;
  const SourceText &Text = Index.textOf(Warning.Where.File);
  auto [Next, End] = linesAround(Warning.Where, Text);
  std::vector<Location> Highlights = Warning.Highlights;
  std::ranges::stable_sort(Highlights, {}, &Location::Offset);
  Out << "<pre class=\"excerpt\"><code>";
  for (const Location &Each : Highlights) {
    if (Each.File != Warning.Where.File || Each.Offset < Next ||
        Each.Offset + Each.Length > End)
      continue;
    Out << quoted(Text.bytes().slice(Next, Each.Offset)) << "<em>"
        << quoted(Text.bytes().substr(Each.Offset, Each.Length)) << "</em>";
    Next = Each.Offset + Each.Length;
  }
  Out << quoted(Text.bytes().slice(Next, End)) << "</code></pre>\n";
}

/// Shows lines before and after. The edits are in order, and share those lines.
static void printChange(llvm::ArrayRef<Fix> Edits, const SourceText &Text,
                        llvm::raw_ostream &Out) {
  size_t Next = linesAround(Edits.front().Where, Text).first;
  std::string Old;
  std::string New;
  for (const Fix &Edit : Edits) {
    std::string Kept = quoted(Text.bytes().slice(Next, Edit.Where.Offset));
    Next = Edit.Where.Offset + Edit.Where.Length;
    Old += Kept + "<del>" +
           quoted(Text.bytes().slice(Edit.Where.Offset, Next)) + "</del>";
    New += Kept + "<ins>" + quoted(Edit.Text) + "</ins>";
  }
  std::string Rest = quoted(
      Text.bytes().slice(Next, linesAround(Edits.back().Where, Text).second));
  Out << "<pre class=\"old\"><code>" << Old << Rest
      << "</code></pre><pre class=\"new\"><code>" << New << Rest
      << "</code></pre>";
}

static void printRepair(const char *Heading, std::vector<Fix> Edits,
                        const FileIndex &Index, llvm::raw_ostream &Out) {
  std::ranges::stable_sort(Edits, {}, [](const Fix &Edit) {
    return std::tie(Edit.Where.File, Edit.Where.Offset);
  });
  Out << "<h4>" << Heading << "</h4>\n";
  for (llvm::ArrayRef Rest = Edits; !Rest.empty();) {
    const Location &Where = Rest.front().Where;
    llvm::ArrayRef OnLine = Rest.take_while([&](const Fix &Edit) {
      return Edit.Where.File == Where.File && Edit.Where.Line == Where.Line;
    });
    Rest = Rest.drop_front(OnLine.size());
    Out << "<div class=\"repair\">" << Index.place(Where);
    if (Index.canQuote(OnLine.back().Where))
      printChange(OnLine, Index.textOf(Where.File), Out);
    else
      for (const Fix &Edit : OnLine)
        Out << "<pre class=\"new\"><code><ins>" << quoted(Edit.Text)
            << "</ins></code></pre>";
    Out << "</div>\n";
  }
}

void printWarningCard(const ReportedWarning &Warning, const FileIndex &Index,
                      llvm::raw_ostream &Out) {
  Rule Meaning = ruleOf(Warning.Kind);
  Out << "<article class=\"card warning "
      << (Meaning.IsFault ? "violated" : "unknown") << "\" id=\""
      << Index.idOf(Warning) << "\">\n<h3>" << escaped(Warning.Message)
      << "</h3>\n<p class=\"origin\">" << Index.place(Warning.Where)
      << " <code title=\"" << escaped(Meaning.Description) << "\">"
      << nameOf(Warning.Kind) << "</code></p>\n";
  printExcerpt(Warning, Index, Out);
  Out << "<ul class=\"notes\">\n";
  for (const Note &Remark : Warning.Notes)
    Out << "<li><span>" << escaped(Remark.Message) << "</span> "
        << Index.place(Remark.Where) << "</li>\n";
  if (!Warning.ReproducerScript.empty())
    Out << "<li><span>to see it fail, run "
        << code("sh " + projectPath(Warning.ReproducerScript))
        << "</span></li>\n";
  Out << "</ul>\n";
  if (Warning.Run)
    printRun(Warning, Index, Out);
  if (!Warning.Fixes.empty())
    printRepair("Verified repair", Warning.Fixes, Index, Out);
  for (const Fix &Edit : Warning.Alternatives)
    printRepair("Possible repair", {Edit}, Index, Out);
  Out << "</article>\n";
}

} // namespace vintv::tool::html
