#include "formats/Explanation.h"
#include "formats/Formats.h"
#include "formats/Picture.h"
#include "formats/Snippets.h"
#include "support/Console.h"
#include "support/Paths.h"

using Colors = llvm::raw_ostream::Colors;

namespace vintv::tool {

static void printNote(const Note &Remark, SourceCache &Sources,
                      llvm::raw_ostream &Out) {
  Out.changeColor(Colors::SAVEDCOLOR, /*Bold=*/true)
      << placeOf(Remark.Where, Sources) << ": ";
  Out.changeColor(Colors::CYAN, /*Bold=*/true) << "note: ";
  Out.resetColor() << printable(Remark.Message) << '\n';
}

std::string summaryOf(const Results &Found) {
  Totals Accesses;
  for (const FunctionReport &Function : Found.Functions)
    Accesses.add(Function);
  std::string Line = counted(Found.Functions.size(), "function", "functions") +
                     ", " + describe(Accesses);
  for (const auto &[Count, Fate] : {std::pair(Found.TurnedOff, " turned off"),
                                    {Found.Suppressed, " suppressed"},
                                    {Found.Accepted, " in the baseline"}})
    if (Count != 0)
      Line += "; " + counted(Count, "finding", "findings") + Fate;
  for (const auto &[Count, One, Many] :
       {std::tuple(Found.PassedOver.size(), "file", "files"),
        {Found.Unlinked.size(), "ambiguous name", "ambiguous names"},
        {Found.Templates.size(), "template", "templates"}})
    if (Count != 0)
      Line += "; " + counted(Count, One, Many) + " passed over";
  if (Found.Unjudged != 0)
    Line += "; " + counted(Found.Unjudged, "access", "accesses") +
            " not judged without --scope=all";
  if (!Found.Failures.empty())
    Line +=
        "; incomplete: " + counted(Found.Failures.size(), "error", "errors");
  return Line;
}

void printText(const Results &Found, bool Explain, SourceCache &Sources,
               llvm::raw_ostream &Out) {
  bool Color = wantsColor(Out);
  Out.enable_colors(Color);
  if (Explain)
    for (const FunctionReport &Function : Found.Functions)
      printExplanation(Function, Sources, Out);
  for (const ReportedWarning &Warning : Found.Findings) {
    printWarning(Warning, Sources, Color, Out);
    for (const Note &Remark : Warning.Notes)
      printNote(Remark, Sources, Out);
    if (!Warning.ReproducerScript.empty())
      printNote({Warning.Where, "to see it fail, run: sh " +
                                    displayPath(Warning.ReproducerScript)},
                Sources, Out);
    if (Explain && Warning.Run)
      printPicture(Warning, Out);
  }
  // Totals of nothing would read as a clean result.
  if (Found.WasAnalyzed)
    Out << summaryOf(Found) << '\n';
}

} // namespace vintv::tool
