// Hovers and inlay hints.

#include "lsp/Features.h"

#include "formats/Explanation.h"
#include "support/Console.h"

#include "llvm/ADT/StringExtras.h"

namespace lsp = llvm::lsp;

namespace vintv::tool {

static std::vector<std::string> linesAbout(const FunctionReport &Function) {
  std::vector<std::string> Lines = {
      (Function.Intervals.empty() ? "helper " : "interval function ") +
      Function.Name};
  for (const std::string &Arguments : Function.GuessedArguments)
    Lines.push_back(describeGuess(Arguments));
  for (const IntervalReport &Interval : Function.Intervals)
    Lines.push_back("interval " + describe(Interval));
  for (const std::string &Need : Function.Requires)
    Lines.push_back("requires " + Need);
  if (Function.Termination)
    Lines.push_back(describeTermination(Function));
  if (!Function.OpenCalls.empty())
    Lines.push_back(
        counted(Function.OpenCalls.size(), "open call", "open calls"));
  Totals Accesses;
  Accesses.add(Function);
  Lines.push_back(describe(Accesses));
  return Lines;
}

static std::vector<std::string> linesAbout(const AccessReport &Access) {
  std::vector<std::string> Lines = groundsOf(Access);
  Lines.insert(Lines.begin(), Access.Text + ": " + describeVerdicts(Access));
  return Lines;
}

std::optional<lsp::Hover> Features::hover(const lsp::Position &Cursor,
                                          bool InMarkdown) {
  uint32_t Offset = Shown.Sources[Shown.File].offsetOf(
      {static_cast<uint32_t>(Cursor.line),
       static_cast<uint32_t>(Cursor.character)});
  // The innermost wins, as in `v[w[i]]`.
  const Location *Best = nullptr;
  std::vector<std::string> Lines;
  auto Consider = [&](const auto &Subject) {
    const Location &Where = Subject.Where;
    if (Where.File == Shown.File && Where.Offset <= Offset &&
        Offset < Where.Offset + std::max(Where.Length, 1U) &&
        (!Best || Where.Length < Best->Length)) {
      Best = &Where;
      Lines = linesAbout(Subject);
    }
  };
  for (const FunctionReport &Function : Shown.Found.Functions) {
    Consider(Function);
    llvm::for_each(Function.Accesses, Consider);
  }
  if (!Best)
    return std::nullopt;

  lsp::Hover Card(rangeOf(*Best));
  Card.contents.kind =
      InMarkdown ? lsp::MarkupKind::Markdown : lsp::MarkupKind::PlainText;
  std::string Text = llvm::join(llvm::map_range(Lines, printable), "\n");
  // In a fence, `*p` and `v[i]` stay as they are written.
  Card.contents.value = InMarkdown ? "```text\n" + Text + "\n```" : Text;
  return Card;
}

static std::string labelOf(const FunctionReport &Function) {
  std::vector<std::string> Parts;
  for (const IntervalReport &Interval : Function.Intervals)
    Parts.push_back(Interval.Shape);
  Totals Accesses;
  Accesses.add(Function);
  if (Accesses.all() != 0)
    Parts.push_back(std::to_string(Accesses[Verdict::Proved]) + " of " +
                    std::to_string(Accesses.all()) + " proved");
  for (Verdict Other : {Verdict::Conditional, Verdict::Violated})
    if (Accesses[Other] != 0)
      Parts.push_back(std::to_string(Accesses[Other]) + " " + nameOf(Other));
  if (Function.Termination)
    Parts.push_back(std::string("termination ") +
                    nameOf(*Function.Termination));
  return llvm::join(Parts, ", ");
}

std::vector<lsp::InlayHint> Features::inlayHints(const lsp::Range &Visible) {
  const SourceText &Text = Shown.Sources[Shown.File];
  std::vector<lsp::InlayHint> Hints;
  for (const FunctionReport &Function : Shown.Found.Functions) {
    if (Function.Intervals.empty() || Function.Where.File != Shown.File)
      continue;
    TextPosition End = Text.positionOf(
        Text.lineAt(Function.Where.Offset).end() - Text.bytes().begin());
    lsp::InlayHint Hint(lsp::InlayHintKind::Type,
                        lsp::Position(End.Line, End.Column));
    Hint.label = labelOf(Function);
    Hint.paddingLeft = true;
    if (Visible.start <= Hint.position && Hint.position <= Visible.end)
      Hints.push_back(std::move(Hint));
  }
  return Hints;
}

} // namespace vintv::tool
