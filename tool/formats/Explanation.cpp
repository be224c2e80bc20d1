#include "formats/Explanation.h"

#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/Support/FormatVariadic.h"

using Colors = llvm::raw_ostream::Colors;

namespace vintv::tool {

std::string placeOf(const Location &Where, SourceCache &Sources) {
  return llvm::formatv("{0}:{1}:{2}", printable(displayPath(Where.File)),
                       Where.Line, Sources.columnOf(Where));
}

std::string describe(const IntervalReport &Interval) {
  return llvm::formatv("({0}, {1}): {2}, {3}", Interval.Low, Interval.High,
                       Interval.Shape, Interval.Convention);
}

std::string describe(const Totals &Accesses) {
  return llvm::formatv(
      "{0}: {1} proved, {2} conditional, {3} violated, {4} unknown",
      counted(Accesses.all(), "access", "accesses"), Accesses[Verdict::Proved],
      Accesses[Verdict::Conditional], Accesses[Verdict::Violated],
      Accesses[Verdict::Unknown]);
}

std::string describeGuess(const std::string &Arguments) {
  return "instantiated by vintv with " + Arguments;
}

std::string describeTermination(const FunctionReport &Function) {
  assert(Function.Termination);
  std::string Text =
      std::string("termination ") + nameOf(*Function.Termination);
  if (!Function.TerminationReason.empty())
    Text += ": " + Function.TerminationReason;
  return Text;
}

std::string describeVerdicts(const AccessReport &Access) {
  std::string Text = std::string("bounds ") + nameOf(Access.Bounds);
  if (Access.Interval)
    Text += std::string(", interval ") + nameOf(*Access.Interval);
  return Text;
}

std::vector<std::string> groundsOf(const AccessReport &Access) {
  std::vector<std::string> Lines;
  if (!Access.Proof.empty())
    Lines.push_back("proof: " + Access.Proof);
  if (!Access.Reason.empty())
    Lines.push_back("reason: " + Access.Reason);
  return Lines;
}

const char *kindOf(const FunctionReport &Function) {
  if (!Function.Intervals.empty())
    return "interval function";
  return Function.IsPlain ? "function" : "helper";
}

static Colors colorOf(Verdict Answer) {
  constexpr Colors ByVerdict[] = {Colors::GREEN, Colors::CYAN, Colors::YELLOW,
                                  Colors::RED};
  return ByVerdict[static_cast<size_t>(Answer)];
}

void printExplanation(const FunctionReport &Function, SourceCache &Sources,
                      llvm::raw_ostream &Out) {
  Out.changeColor(Colors::SAVEDCOLOR, /*Bold=*/true)
      << placeOf(Function.Where, Sources) << ": " << kindOf(Function) << " '"
      << printable(Function.Name) << "'";
  Out.resetColor() << '\n';
  for (const std::string &Arguments : Function.GuessedArguments)
    Out << "  " << printable(describeGuess(Arguments)) << '\n';
  for (const IntervalReport &Interval : Function.Intervals)
    Out << "  interval " << printable(describe(Interval)) << '\n';
  for (const std::string &Need : Function.Requires)
    Out << "  requires " << printable(Need) << '\n';
  if (Function.Termination)
    Out << "  " << printable(describeTermination(Function)) << '\n';
  for (const Note &Call : Function.InitialCalls)
    Out << "  initial call at " << placeOf(Call.Where, Sources) << ": "
        << printable(Call.Message) << '\n';
  for (const Note &Call : Function.OpenCalls)
    Out << "  open call at " << placeOf(Call.Where, Sources) << ": "
        << printable(Call.Message) << '\n';
  for (const AccessReport &Access : Function.Accesses) {
    Out << "  " << Access.Where.Line << ':' << Sources.columnOf(Access.Where)
        << ' ' << printable(Access.Text) << ": ";
    Out.changeColor(colorOf(verdictOf(Access))) << describeVerdicts(Access);
    Out.resetColor() << '\n';
    for (const std::string &Line : groundsOf(Access))
      Out << "    " << printable(Line) << '\n';
  }
  Out << '\n';
}

} // namespace vintv::tool
