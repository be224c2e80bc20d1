#include "advise/Messages.h"

#include "advise/Places.h"
#include "advise/Witness.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv {

using namespace refute;

std::vector<std::string> describeNeeds(const Subject &Studied,
                                       ir::FunctionId Id) {
  std::vector<std::string> Texts;
  for (const Contracts *Source : {&Studied.Needs, &Studied.Proved.Promises}) {
    auto Found = Source->find(Id);
    if (Found == Source->end())
      continue;
    for (const ir::Form &Each : Found->second)
      if (std::string Text = ir::describeCondition(Studied.Code, Id, Each);
          !llvm::is_contained(Texts, Text))
        Texts.push_back(std::move(Text));
  }
  return Texts;
}

namespace {

class Writer {
public:
  Writer(const Subject &Studied, const Finding &Reported)
      : Studied(Studied), Code(Studied.Code), Shown(Reported.Shown),
        Found(Shown.fault()), Culprit(Reported.Culprit),
        Inputs(describeInputs(Code, Shown)) {}

  Diagnostic write() {
    constexpr Check Checks[] = {Check::OutOfBounds, Check::IntervalEscape,
                                Check::NoProgress};
    Made.Kind = Checks[static_cast<int>(Found.Kind)];
    Made.Where = locationOf(Culprit.Where);
    Made.Function = Code.Functions[Culprit.Where.Function].Name;
    Made.Run = witnessOf(Code, Shown);
    Made.Message = headline();
    noteNeed();
    noteInputs();
    noteCalls();
    noteWrapAround();
    noteAccess();
    noteDirective();
    return std::move(Made);
  }

private:
  // The parts of the finding.

  const Activation &blamedCall() const { return Found.Stack[*Culprit.Depth]; }
  const ir::Function &callee() const {
    return Code.Functions[blamedCall().Callee];
  }
  const Range &passed() const { return blamedCall().Ranges[Culprit.Part]; }
  const Interval &declared(const Activation &Call, size_t Part) const {
    return Studied.Judged.find(Call.Callee)->Intervals[Part];
  }
  const Interval &declared() const {
    return declared(blamedCall(), Culprit.Part);
  }
  const ir::AccessSite &site() const { return Code.Accesses[Found.Access]; }

  Location locationOf(Point Where) const {
    // A loop is known by its head, not by the jump back to it.
    if (Where.in(Code).jumps())
      Where.Index = Where.in(Code).Target;
    ir::Span Text = spanOf(Code, Where.in(Code));
    return locate(Code, Text.File == ir::None
                            ? Code.Functions[Where.Function].Where
                            : Text);
  }

  /// The interval of a call that has most to do with the fault.
  std::optional<size_t> partOf(const Activation &Call) const {
    std::optional<size_t> Best;
    for (auto [Part, Now] : llvm::enumerate(Call.Ranges))
      if (Now.isKnown() &&
          (!Best || (Found.Access != ir::None && Now.coverOf(Found.Block))))
        Best = Part;
    return Best;
  }

  /// Also underlines it.
  std::string argumentText(uint32_t Parameter) {
    const ir::Argument *Passed =
        argumentOf(Code, Culprit.Where.in(Code), callee(), Parameter);
    if (!Passed)
      return "";
    if (Passed->Where.File != ir::None)
      Made.Highlights.push_back(locate(Code, Passed->Where));
    return Passed->Text;
  }

  /// As the blamed call names it, if it does.
  std::string containerAtCall() const {
    if (const Cover *Over = passed().coverOf(Found.Block)) {
      const ir::Place &Where = declared().Containers[Over->Container];
      const ir::Argument *Passed =
          Where.IsGlobal || Where.Steps.size() > 1
              ? nullptr
              : argumentOf(Code, Culprit.Where.in(Code), callee(), Where.Root);
      if (Passed && llvm::all_of(Passed->Text, [](char Each) {
            return llvm::isAlnum(Each) || Each == '_';
          }))
        return quoted(Passed->Text);
    }
    return container();
  }

  /// By the name of its owner, which a pointer into it would not tell.
  std::string container() const {
    return quoted(Found.Owner.empty() ? site().Container : Found.Owner);
  }

  // Phrases.

  /// In the function's own convention.
  std::string intervalText(const Activation &Call, size_t Part) const {
    const Range &Now = Call.Ranges[Part];
    Int Offset = Now.Covers.empty() ? 0 : Now.Covers.front().Offset;
    std::string Start = "[" + toString(Now.First.Number + Offset) + "..";
    if (declared(Call, Part).Ends == Convention::Closed)
      return Start + toString(Now.Last.Number + Offset) + "]";
    return Start + toString(Now.Last.Number + Offset + 1) + ")";
  }

  std::string when() const { return Inputs.empty() ? "" : " when " + Inputs; }

  /// Such as `past the end of 'v'`.
  std::string whither(const std::string &Container) const {
    if (Found.Kind == FaultKind::Escape)
      return Container + " outside the initial interval";
    return (Found.Index.Number < 0 ? "before the start of "
                                   : "past the end of ") +
           Container;
  }

  /// Such as `'sum' indexes past the end of 'v'`.
  std::string consequence() const {
    if (Found.Kind == FaultKind::NoProgress)
      return quoted(callee().Name) + " never reaches its base case";
    return quoted(callee().Name) + " indexes " + whither(containerAtCall());
  }

  const WrapAround *wrapBehind(const Value &Number) const {
    return Number.isInteger() && Number.Tag != 0
               ? &Shown.Ran.Wraps[Number.Tag - 1]
               : nullptr;
  }

  std::string wrapsAround(const std::string &Text, const Value &End) const {
    return (Text.empty() ? "an end of the interval" : quoted(Text)) +
           " wraps around to " + toString(wrapBehind(End)->Result);
  }

  // Headlines.

  std::string headline() {
    switch (Culprit.Why) {
    case Cause::IntervalOutside:
      return intervalOutside();
    case Cause::IntervalTooShort:
      return intervalTooShort();
    case Cause::BrokenNeed:
      if (passed().coverOf(Found.Block))
        argumentText(isBelow(passed()) ? declared().LowParameter
                                       : declared().HighParameter);
      return letsIndex();
    case Cause::NotNested:
      return notNested();
    case Cause::MissesBaseCase:
      return "this call goes from " + parentInterval() +
             " to the empty interval " +
             intervalText(blamedCall(), Culprit.Part) +
             ", which no base case stops, so " + consequence();
    case Cause::HelperArgument:
      return helperArgument();
    case Cause::Access:
      return badAccess();
    case Cause::Repeats:
      break;
    }
    return repeats();
  }

  bool isBelow(const Range &Now) const {
    const Cover *Over = Now.coverOf(Found.Block);
    return Found.Index.Number < 0 ||
           Found.Position < Now.First.Number + (Over ? Over->Offset : 0);
  }

  std::string parentInterval() const {
    return intervalText(Found.Stack[*Culprit.ParentDepth], Culprit.Part);
  }

  std::string letsIndex() const {
    return "this call lets " + quoted(callee().Name) + " index " +
           whither(containerAtCall());
  }

  /// Whether the end is the container's size plus a number, and not by chance.
  bool isSizePlus(const Value &End, Int Addend) const {
    return llvm::any_of(passed().Covers, [&](const Cover &Over) {
      return (Found.Access == ir::None || Over.Block == Found.Block) &&
             Over.Size && End.Number == *Over.Size + Addend &&
             (End.From & ~FromAnyElement) == (Over.SizeFrom & ~FromAnyElement);
    });
  }

  std::string intervalOutside() {
    const Range &Now = passed();
    if (Found.FollowsWrappedPointer) {
      std::string End = argumentText(declared().HighParameter);
      return (End.empty() ? "an end" : quoted(End)) +
             " wraps around below the null start of an empty vector, so " +
             consequence();
    }
    bool IsLow = Found.Kind == FaultKind::Escape
                     ? isBelow(Found.Initial->Ranges[*partOf(*Found.Initial)])
                     : Found.Index.Number < 0;
    std::string Text = argumentText(IsLow ? declared().LowParameter
                                          : declared().HighParameter);
    const Value &End = IsLow ? Now.First : Now.Last;
    if (wrapBehind(End))
      return wrapsAround(Text, End) + when() + ", so " + consequence();
    if (Text.empty() || Found.Kind == FaultKind::Escape)
      return letsIndex();
    if (IsLow)
      return quoted(Text) + " makes the interval start at " +
             toString(Now.First.Number) + ", so " + consequence();
    // What ends in `- 1` was meant as a last index, of some other size.
    if (declared().Ends != Convention::Closed || !isSizePlus(End, 0) ||
        Found.Shrunk.exists() ||
        llvm::StringRef(Text).rtrim("1 ").ends_with("-"))
      return letsIndex();
    if (Now.First.Number == 1 && Now.First.From == 0)
      return "this call counts from 1, but " + containerAtCall() +
             " is indexed from 0, so " + quoted(callee().Name) +
             " indexes past its end";
    return "this call passes a half-open interval, but " +
           quoted(callee().Name) + " takes a closed one: " + quoted(Text) +
           " is one past the last index of " + containerAtCall();
  }

  std::string intervalTooShort() {
    const Range &Now = passed();
    std::string Name = quoted(callee().Name);
    argumentText(declared().HighParameter);
    if (declared().Ends == Convention::HalfOpen && isSizePlus(Now.Last, -2))
      return "this call passes a closed interval, but " + Name +
             " takes a half-open one, whose ends cross" + when();
    if (Now.count() < 0)
      return "this call passes ends that have crossed" + when() + ", so " +
             consequence();
    return "this call passes an empty interval" + when() + ", but " + Name +
           " needs at least one element";
  }

  std::string notNested() {
    const Range &Now = passed();
    const Range &Outer = Found.Stack[*Culprit.ParentDepth].Ranges[Culprit.Part];
    bool IsLow = Now.First.Number < Outer.First.Number;
    std::string Text = argumentText(IsLow ? declared().LowParameter
                                          : declared().HighParameter);
    if (const Value &End = IsLow ? Now.First : Now.Last; wrapBehind(End))
      return wrapsAround(Text, End) + ", so " + consequence();
    return "this call leaves its own interval: it goes from " +
           parentInterval() + " to " +
           intervalText(blamedCall(), Culprit.Part) + ", so " + consequence();
  }

  std::string helperArgument() {
    std::string Text = argumentText(Culprit.Part);
    return "this call passes " + (Text.empty() ? "an index" : quoted(Text)) +
           ", which lets " + quoted(callee().Name) + " index " +
           whither(quoted(site().Container));
  }

  /// The innermost call with an interval.
  const Activation *innermost() const {
    for (const Activation &Call : llvm::reverse(Found.Stack))
      if (partOf(Call))
        return &Call;
    return nullptr;
  }

  std::string badAccess() const {
    // A reference is as good a name for the container as any.
    bool IsByName = llvm::StringRef(site().Text).starts_with(site().Container);
    std::string Container = IsByName ? quoted(site().Container) : container();
    std::string Text = site().described();
    if (Found.Shrunk.exists())
      return Container + " has shrunk since the interval was set, so " + Text +
             " is past its end";
    if (Found.Kind == FaultKind::Escape)
      Text += " reaches outside the initial interval";
    else if (Found.Size == 0)
      Text += " needs an element, but " + Container + " is empty";
    else
      Text += (site().isRange() ? " reaches " : " is ") + whither(Container);
    if (const WrapAround *Wrap = wrapBehind(Found.Index))
      return toString(Wrap->Exact) + " wraps around to " +
             toString(Wrap->Result) + ", so " + Text;
    if (Found.MisleadingWrap && Found.MisleadingWrap->Exact < 0)
      return toString(Found.MisleadingWrap->Exact) +
             " wraps around in an unsigned comparison, so " + Text;
    const Activation *Call = innermost();
    if (Call && Call->Ranges[*partOf(*Call)].count() <= 0)
      return "no base case stops the empty interval " +
             intervalText(*Call, *partOf(*Call)) + " in time, so " + Text;
    return Text;
  }

  std::string repeats() {
    const ir::Function &Inside = Code.Functions[Culprit.Where.Function];
    if (!Culprit.Where.in(Code).isCall())
      return "this loop comes back to the same state, so " +
             quoted(Inside.Name) + " never ends";
    if (!Culprit.Depth || !passed().isKnown())
      return "this call comes back to the same state, so " +
             quoted(Inside.Name) + " never reaches its base case";
    std::string Inner = intervalText(blamedCall(), Culprit.Part);
    if (Inner == parentInterval())
      return "this call passes its own interval " + Inner +
             " on unchanged, so " + consequence();
    if (Found.Diverges)
      return "this call moves away from the base case, so " +
             quoted(callee().Name) + " never ends";
    return "this call goes back from " + parentInterval() + " to " + Inner +
           ", so " + consequence();
  }

  // Notes.

  void note(Location Where, std::string Message) {
    Made.Notes.push_back({std::move(Where), std::move(Message)});
  }

  std::string kindOfCallee() const {
    switch (declared().Kind) {
    case Shape::Vintv:
    case Shape::Vintv2:
      return std::string(" is a ") + nameOf(declared().Kind) + " that";
    case Shape::TwoEnded:
      return " is a two-ended function that";
    case Shape::Split:
      return " splits its interval, and";
    case Shape::Other:
      break;
    }
    return "";
  }

  void noteNeed() {
    if (Culprit.Why > Cause::BrokenNeed)
      return;
    const Activation &Call = blamedCall();
    std::string Need;
    if (Call.BrokenNeed)
      Need = " needs " + ir::describeCondition(
                             Code, Call.Callee,
                             Studied.Needs.at(Call.Callee)[*Call.BrokenNeed]);
    else if (Culprit.Why == Cause::IntervalTooShort)
      Need = " has no base case for " + intervalText(Call, Culprit.Part);
    else if (Culprit.Why == Cause::BrokenNeed)
      Need = std::string(" looks ") + (isBelow(passed()) ? "below" : "beyond") +
             " the interval that it is given";
    else
      Need = " may use every index of the interval that it is given";
    note(locate(Code, callee().Where),
         quoted(callee().Name) + kindOfCallee() + Need);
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
    if (!Wrap && Found.MisleadingWrap && Culprit.Why >= Cause::Access)
      Wrap = &*Found.MisleadingWrap;
    if (!Wrap && Culprit.Depth && Culprit.Why != Cause::HelperArgument)
      Wrap = wrapBehind(passed().Last.Tag ? passed().Last : passed().First);
    if (Wrap)
      note(locationOf(Wrap->Where),
           toString(Wrap->Exact) + " does not fit in " +
               quoted(Code.Types[Wrap->Where.in(Code).Type].Spelling) +
               " and wraps around to " + toString(Wrap->Result));
  }

  void noteAccess() {
    if (Found.Kind == FaultKind::NoProgress)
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
  }

  /// Reading a neighbour can be meant, and the way to say so is hard to guess.
  void noteDirective() {
    if (Found.Kind != FaultKind::Escape || Culprit.Why != Cause::Access ||
        site().IsWritten)
      return;
    const Activation &Call = *Found.Initial;
    size_t Part = *partOf(Call);
    const Range &Now = Call.Ranges[Part];
    const Interval &Ends = declared(Call, Part);
    const Cover *Over = Now.coverOf(Found.Block);
    Int Index = Found.Position - (Over ? Over->Offset : 0);
    std::string Reach;
    if (Index == Now.First.Number - 1 && Ends.LowParameter != ir::None)
      Reach = Ends.LowName + " - 1";
    else if (Index == Now.Last.Number + 1 && Ends.Ends != Convention::Count &&
             Ends.HighParameter != ir::None)
      Reach = Ends.HighName + (Ends.Ends == Convention::Closed ? " + 1" : "");
    if (!Reach.empty())
      note(locate(Code, Code.Functions[Call.Callee].Where),
           "if that is meant, say so here with the comment 'vintv: reach " +
               Reach + "'");
  }

  const Subject &Studied;
  const ir::Program &Code;
  const Counterexample &Shown;
  const Fault &Found;
  const Blame &Culprit;
  const std::string Inputs;
  Diagnostic Made;
};

} // namespace

Diagnostic diagnose(const Subject &Studied, const Finding &Reported) {
  return Writer(Studied, Reported).write();
}

} // namespace vintv
