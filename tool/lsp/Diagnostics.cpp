// Warnings and their quick fixes.

#include "lsp/Features.h"

#include "support/Console.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

namespace json = llvm::json;
namespace lsp = llvm::lsp;

namespace vintv::tool {

/// The JSON of a URI only points into it, and would dangle.
static json::Value owningCopy(const json::Value &Borrowing) {
  return llvm::cantFail(json::parse(llvm::formatv("{0}", Borrowing).str()));
}

lsp::Range Features::rangeOf(const Location &Where) {
  const SourceText &Text = Shown.Sources[Where.File];
  TextPosition Start = Text.positionOf(Where.Offset);
  TextPosition End = Text.positionOf(Where.Offset + Where.Length);
  return {lsp::Position(Start.Line, Start.Column),
          lsp::Position(End.Line, End.Column)};
}

/// A warning in an included file is shown at its first note in this one.
Location Features::anchorOf(const ReportedWarning &Warning) const {
  if (Warning.Where.File == Shown.File)
    return Warning.Where;
  for (const Note &Remark : Warning.Notes)
    if (Remark.Where.File == Shown.File)
      return Remark.Where;
  return {.File = Shown.File};
}

json::Value Features::diagnosticOf(const ReportedWarning &Warning) {
  lsp::Diagnostic Sent;
  Sent.range = rangeOf(anchorOf(Warning));
  Sent.severity = lsp::DiagnosticSeverity::Warning;
  Sent.source = "vintv";
  Sent.message = printable(Warning.Message);
  std::vector<Note> Notes = Warning.Notes;
  if (Warning.Where.File != Shown.File) {
    Sent.message = "in " +
                   printable(llvm::sys::path::filename(Warning.Where.File)) +
                   ": " + Sent.message;
    Notes.insert(Notes.begin(), {Warning.Where, "the warning is here"});
  }
  Sent.relatedInformation.emplace();
  for (const auto &[Where, Message] : Notes)
    Sent.relatedInformation->emplace_back(
        lsp::Location(UriOf(Where.File), rangeOf(Where)), printable(Message));
  // LLVM's type lacks this member.
  json::Value Encoded = owningCopy(toJSON(Sent));
  Encoded.getAsObject()->try_emplace("code", nameOf(Warning.Kind));
  return Encoded;
}

json::Array Features::diagnostics() {
  json::Array All;
  for (const ReportedWarning &Warning : Shown.Found.Findings)
    All.push_back(diagnosticOf(Warning));
  return All;
}

json::Value Features::actionOf(const ReportedWarning &Warning,
                               const std::string &Title,
                               llvm::ArrayRef<Fix> Edits, bool IsPreferred) {
  lsp::CodeAction Action;
  Action.title = printable(Title);
  Action.kind = lsp::CodeAction::kQuickFix.str();
  Action.isPreferred = IsPreferred;
  Action.edit.emplace();
  for (const Fix &Edit : Edits)
    Action.edit->changes[UriOf(Edit.Where.File).uri().str()].push_back(
        {rangeOf(Edit.Where), Edit.Text});
  json::Value Encoded = toJSON(Action);
  Encoded.getAsObject()->try_emplace("diagnostics",
                                     json::Array{diagnosticOf(Warning)});
  return Encoded;
}

std::string Features::titleOf(const Fix &Edit) {
  const Location &Where = Edit.Where;
  llvm::StringRef Old = Shown.Sources[Where.File]
                            .bytes()
                            .substr(Where.Offset, Where.Length)
                            .trim();
  llvm::StringRef New = llvm::StringRef(Edit.Text).trim();
  if (Old.empty())
    return ("Insert '" + New + "'").str();
  if (New.empty())
    return ("Remove '" + Old + "'").str();
  return ("Change '" + Old + "' to '" + New + "'").str();
}

/// A comment on a line of its own, indented like the line that it is for.
std::optional<Fix> Features::suppressionOf(const ReportedWarning &Warning) {
  const SourceText &Text = Shown.Sources[Warning.Where.File];
  llvm::StringRef Line = Text.lineAt(Warning.Where.Offset);
  uint32_t Start = Line.begin() - Text.bytes().begin();
  // A new line would cut a continued one in two.
  if (Text.bytes().take_front(Start).rtrim("\r\n").ends_with("\\"))
    return std::nullopt;
  llvm::StringRef Indent = Line.take_front(Line.find_first_not_of(" \t"));
  llvm::StringRef LineEnd = Text.bytes().contains("\r\n") ? "\r\n" : "\n";
  return Fix{{.File = Warning.Where.File, .Offset = Start},
             (Indent + "// NOLINT" + "NEXTLINE(" + nameOf(Warning.Kind) + ")" +
              LineEnd)
                 .str()};
}

json::Array Features::codeActions(const lsp::Range &Selection) {
  json::Array Actions;
  for (const ReportedWarning &Warning : Shown.Found.Findings) {
    // Anywhere on the warning's lines will do.
    lsp::Range Marked = rangeOf(anchorOf(Warning));
    if (Marked.end.line < Selection.start.line ||
        Selection.end.line < Marked.start.line)
      continue;
    if (!Warning.Fixes.empty())
      Actions.push_back(actionOf(Warning, titleOf(Warning.Fixes.front()),
                                 Warning.Fixes, /*IsPreferred=*/true));
    for (const Fix &Choice : Warning.Alternatives)
      Actions.push_back(
          actionOf(Warning, titleOf(Choice), Choice, /*IsPreferred=*/false));
    for (const advise::Action &Offer : Warning.Actions)
      Actions.push_back(
          actionOf(Warning, Offer.Title, Offer.Edits, /*IsPreferred=*/false));
    if (std::optional<Fix> Comment = suppressionOf(Warning))
      Actions.push_back(
          actionOf(Warning, std::string("Suppress ") + nameOf(Warning.Kind),
                   *Comment, /*IsPreferred=*/false));
  }
  return Actions;
}

} // namespace vintv::tool
