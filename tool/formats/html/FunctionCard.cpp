// A function's contract, termination and calls, shown above its code.
#include "formats/Explanation.h"
#include "formats/html/Markup.h"
#include "formats/html/Parts.h"
#include "support/Console.h"

namespace vintv::tool::html {

static void printCalls(const char *Term, llvm::ArrayRef<Note> Calls,
                       const FileIndex &Index, llvm::raw_ostream &Out) {
  if (!Calls.empty())
    Out << "<dt>" << Term << "</dt>";
  for (const Note &Call : Calls)
    Out << "<dd>" << escaped(Call.Message) << ' ' << Index.place(Call.Where)
        << "</dd>";
}

/// Paper has no pointer, and a lost source no marks, so these are spelt out.
static void printAccesses(const FunctionReport &Function,
                          const FileIndex &Index, llvm::raw_ostream &Out) {
  std::vector<const AccessReport *> Listed;
  bool LacksSource = false;
  for (const AccessReport &Access : Function.Accesses) {
    bool IsMarked = Index.canQuote(Access.Where);
    LacksSource |= !IsMarked;
    if (!IsMarked || verdictOf(Access) != Verdict::Proved)
      Listed.push_back(&Access);
  }
  if (Listed.empty())
    return;
  Out << (LacksSource ? "<details open>" : "<details>") << "<summary>"
      << counted(Listed.size(), "access", "accesses")
      << (LacksSource ? "" : " not proved") << "</summary><ul>\n";
  for (const AccessReport *Access : Listed) {
    Out << "<li>" << badge(verdictOf(*Access)) << ' ' << code(Access->Text)
        << ' ' << Index.place(Access->Where) << "<br>"
        << describeVerdicts(*Access);
    for (const std::string &Line : Index.explain(*Access))
      Out << "<br>" << escaped(Line);
    Out << "</li>\n";
  }
  Out << "</ul></details>";
}

void printFunctionCard(const FunctionReport &Function, const FileIndex &Index,
                       llvm::raw_ostream &Out) {
  Out << "<div class=\"function\"><h4>" << kindOf(Function) << ' '
      << code(Function.Name) << "</h4><dl>";
  for (const std::string &Arguments : Function.GuessedArguments)
    Out << "<dt>template</dt><dd>" << escaped(describeGuess(Arguments))
        << "</dd>";
  for (const IntervalReport &Interval : Function.Intervals)
    Out << "<dt>interval</dt><dd>" << escaped(describe(Interval)) << "</dd>";
  if (!Function.Requires.empty())
    Out << "<dt>requires</dt>";
  for (const std::string &Need : Function.Requires)
    Out << "<dd>" << code(Need) << "</dd>";
  if (Function.Termination)
    Out << "<dt>termination</dt><dd>" << badge(*Function.Termination) << ' '
        << escaped(Function.TerminationReason) << "</dd>";
  printCalls("initial calls", Function.InitialCalls, Index, Out);
  printCalls("open calls", Function.OpenCalls, Index, Out);
  Out << "</dl>";
  printAccesses(Function, Index, Out);
  Out << "</div>\n";
}

} // namespace vintv::tool::html
