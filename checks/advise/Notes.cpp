// The notes of a warning: the precondition, the input, the calls and the
// access.
#include "advise/DiagnosticContext.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::advise {

using namespace refute;

namespace {

class NoteWriter : public DiagnosticContext {
public:
  explicit NoteWriter(const DiagnosticContext &Context)
      : DiagnosticContext(Context) {}

  void write() {
    assert(Made.Run && "the witness comes before the notes");
    notePrecondition();
    noteInputs();
    noteCalls();
    noteWrapAround();
    noteAccess();
    noteDirective();
  }

private:
  void note(Location Where, std::string Message) {
    Made.Notes.push_back({std::move(Where), std::move(Message)});
  }

  std::string kindOfCallee() const {
    switch (declared().Kind) {
    case intervals::Shape::Vintv:
    case intervals::Shape::Vintv2:
      return std::string(" is a ") + nameOf(declared().Kind) + " that";
    case intervals::Shape::TwoEnded:
      return " is a two-ended function that";
    case intervals::Shape::Split:
      return " splits its interval, and";
    case intervals::Shape::Other:
      break;
    }
    return "";
  }

  void notePrecondition() {
    if (!blamesEnteringCall(Culprit.Why))
      return;
    const Activation &Call = blamedCall();
    std::string Requirement;
    if (Call.BrokenPrecondition)
      Requirement =
          " needs " +
          ir::describeCondition(
              Code, Call.Callee,
              Analyzed.Preconditions.at(Call.Callee)[*Call.BrokenPrecondition]);
    else if (Culprit.Why == Cause::IntervalTooShort)
      Requirement = " has no base case for " + intervalText(Call, Culprit.Part);
    else if (Culprit.Why == Cause::BrokenPrecondition)
      Requirement = std::string(" looks ") +
                    (isBelow(passed()) ? "below" : "beyond") +
                    " the interval that it is given";
    else
      Requirement = " may use every index of the interval that it is given";
    note(locate(Code, callee().Where),
         quoted(callee().Name) + kindOfCallee() + Requirement);
  }

  void noteInputs() {
    std::string Start = Inputs.empty() ? "" : "when " + Inputs + ", ";
    std::optional<size_t> Part;
    if (Found.Initial)
      Part = partOf(*Found.Initial);
    if (Part) {
      const Activation &Call = *Found.Initial;
      note(Call.Call.exists() ? locationOf(Call.Call)
                              : locate(Code, Code.Functions[Call.Callee].Where),
           Start + "the initial interval is " + intervalText(Call, *Part));
    } else if (!Inputs.empty() && !Made.Run->Calls.empty()) {
      note(Made.Run->Calls.front().Where,
           "this happens in " + quoted(Made.Run->Entry) + when());
    }
  }

  void noteCalls() {
    llvm::ArrayRef<WitnessCall> Calls = Made.Run->Calls;
    // The way to the initial call is plain from the notes before.
    while (Found.Initial && !Calls.empty() && !Calls.front().Interval)
      Calls = Calls.drop_front();
    if (Calls.size() < 2)
      return;
    std::vector<std::string> Links;
    for (const WitnessCall &Each : Calls) {
      if (Each.Skipped != 0)
        Links.push_back("(" + std::to_string(Each.Skipped) + " more)");
      Links.push_back(Each.Text);
    }
    if (Found.Kind == FaultKind::NoProgress)
      Links.emplace_back("...");
    note(Calls.back().Where, "the calls are " + llvm::join(Links, " -> "));
  }

  void noteWrapAround() {
    const WrapAround *Wrap = wrapBehind(Found.Index);
    if (!Wrap && Found.MisleadingWrap &&
        (Culprit.Why == Cause::Access || Culprit.Why == Cause::Repeats))
      Wrap = &*Found.MisleadingWrap;
    if (!Wrap && Culprit.Depth && Culprit.Why != Cause::HelperArgument &&
        Culprit.Why != Cause::FailsAssertion)
      Wrap = wrapBehind(passed().Last.Tag ? passed().Last : passed().First);
    if (Wrap)
      note(locationOf(Wrap->Where),
           toString(Wrap->Exact) + " does not fit in " +
               quoted(Code.Types[Wrap->Where.in(Code).Type].Spelling) +
               " and wraps around to " + toString(Wrap->Result));
  }

  void noteAccess() {
    if (Found.BrokenAssertion.exists())
      note(locationOf(Found.BrokenAssertion),
           Found.hasAccess()
               ? "this assertion fails first, unless it is turned off"
               : "this assertion then fails");
    if (Found.Kind == FaultKind::Overflow)
      note(locationOf(Found.Where), quoted(checkedSum().Text) + " is then " +
                                        toString(Found.Index.Number));
    if (!Found.hasAccess())
      return;
    if (Found.Shrunk.exists())
      note(locationOf(Found.Shrunk),
           quoted(site().Container) + " shrinks here");
    std::string Text =
        site().described() +
        (site().isRange() ? " then takes in index " : " is then at index ") +
        toString(Found.Index.Number);
    if (Found.Kind == FaultKind::OutOfBounds && Found.Size)
      Text += ", and " + container() +
              (*Found.Size == 0 ? " is empty"
                                : " has " + countOf(*Found.Size, "element"));
    note(locationOf(Found.Where), Text);
    if (Found.Kind == FaultKind::OutOfBounds && Found.Counted)
      note(Found.Counted->Where.File == ir::None
               ? locationOf(Found.Where)
               : locate(Code, Found.Counted->Where),
           Found.Counted->Evidence);
  }

  /// Reading a neighbour can be meant, and the way to say so is hard to guess.
  void noteDirective() {
    if (Found.Kind != FaultKind::Escape || Culprit.Why != Cause::Access ||
        site().IsWritten)
      return;
    const Activation &Call = *Found.Initial;
    size_t Part = *partOf(Call);
    const ConcreteInterval &Now = Call.Ranges[Part];
    const intervals::Interval &Ends = declared(Call, Part);
    const CoveredSequence *Over = Now.coverOf(Found.Block);
    Int Index = Found.Position - (Over ? Over->Offset : 0);
    std::string Reach;
    if (Index == Now.First.Number - 1 && Ends.LowParameter != ir::None)
      Reach = Ends.LowName + " - 1";
    else if (Index == Now.Last.Number + 1 &&
             Ends.Ends != intervals::Convention::Count &&
             Ends.HighParameter != ir::None)
      Reach = Ends.HighName +
              (Ends.Ends == intervals::Convention::Closed ? " + 1" : "");
    if (Reach.empty())
      return;
    const ir::Function &Owner = Code.Functions[Call.Callee];
    std::string Directive = "vintv: reach " + Reach;
    note(locate(Code, Owner.Where),
         "if that is meant, say so here with the comment " + quoted(Directive));
    if (std::optional<Fix> Comment = commentOn(Code, Owner, Directive))
      Made.Actions.push_back({"Declare this reach: " + Reach, {*Comment}});
  }
};

} // namespace

void writeNotes(const DiagnosticContext &Context) {
  NoteWriter(Context).write();
}

} // namespace vintv::advise
