#include "formats/Snippets.h"

#include "support/Console.h"
#include "support/DisplayOptions.h"
#include "support/Paths.h"

#include "clang/Basic/LangOptions.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/TextDiagnostic.h"

using namespace clang;

namespace vintv::tool {

void printWarning(const Diagnostic &Warning, SourceCache &Sources, bool Color,
                  llvm::raw_ostream &Out) {
  const SourceText &Text = Sources[Warning.Where.File];
  StringRef Shown = Text.bytes().substr(Text.start());
  SourceManagerForFile File(printable(displayPath(Warning.Where.File)), Shown);
  SourceManager &Manager = File.get();
  auto Locate = [&](uint32_t Offset) {
    return Manager.getComposedLoc(
        Manager.getMainFileID(),
        std::min<size_t>(Offset - Text.start(), Shown.size()));
  };
  auto RangeOf = [&](const Location &Where) {
    return CharSourceRange::getCharRange(Locate(Where.Offset),
                                         Locate(Where.Offset + Where.Length));
  };

  std::vector<CharSourceRange> Ranges;
  for (const Location &Highlight : Warning.Highlights)
    if (Highlight.File == Warning.Where.File)
      Ranges.push_back(RangeOf(Highlight));
  std::vector<FixItHint> Hints;
  for (const Fix &Edit : Warning.Fixes)
    if (Edit.Where.File == Warning.Where.File)
      Hints.push_back(
          FixItHint::CreateReplacement(RangeOf(Edit.Where), Edit.Text));

  DisplayOptions Display;
  Display->ShowColors = Color;
  LangOptions Language;
  TextDiagnostic(Out, Language, Display.get())
      .emitDiagnostic(FullSourceLoc(Locate(Warning.Where.Offset), Manager),
                      DiagnosticsEngine::Warning,
                      printable(Warning.Message) + " [" + nameOf(Warning.Kind) +
                          "]",
                      Ranges, Hints);
}

} // namespace vintv::tool
