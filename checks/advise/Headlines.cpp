// The first line of a warning: its cause, in the user's own names.
#include "advise/DiagnosticContext.h"
#include "advise/Temporaries.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::advise {

using namespace refute;

namespace {

class HeadlineWriter : public DiagnosticContext {
public:
  explicit HeadlineWriter(const DiagnosticContext &Context)
      : DiagnosticContext(Context) {}

  void write() { Made.Message = headline(); }

private:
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
    if (const CoveredSequence *Over = passed().coverOf(Found.Block)) {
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

  /// Such as `past the end of 'v'`.
  std::string outsideOf(const std::string &Container) const {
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
    return quoted(callee().Name) + " indexes " + outsideOf(containerAtCall());
  }

  std::string wrapsAround(const std::string &Text,
                          const ConcreteValue &End) const {
    return (Text.empty() ? "an end of the interval" : quoted(Text)) +
           " wraps around to " + toString(wrapBehind(End)->Result);
  }

  std::string headline() {
    switch (Culprit.Why) {
    case Cause::IntervalOutside:
      return intervalOutside();
    case Cause::IntervalTooShort:
      return intervalTooShort();
    case Cause::BrokenPrecondition:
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
    case Cause::FailsAssertion:
      return "this call fails an assertion of " + quoted(callee().Name) +
             when();
    case Cause::Overflow:
      return quoted(checkedSum().Text) + " overflows " +
             quoted(checkedSum().Container) + when();
    case Cause::Repeats:
      break;
    }
    return repeats();
  }

  std::string parentInterval() const {
    return intervalText(Found.Stack[*Culprit.ParentDepth], Culprit.Part);
  }

  std::string letsIndex() const {
    return "this call lets " + quoted(callee().Name) + " index " +
           outsideOf(containerAtCall());
  }

  /// Whether the end is the container's size plus a number, and not by chance.
  bool isSizePlus(const ConcreteValue &End, Int Addend) const {
    return llvm::any_of(passed().Covers, [&](const CoveredSequence &Over) {
      return (Found.Access == ir::None || Over.Block == Found.Block) &&
             Over.Size && End.Number == *Over.Size + Addend &&
             (End.From & ~FromAnyElement) == (Over.SizeFrom & ~FromAnyElement);
    });
  }

  /// Whether the blamed call passes something less one for the parameter.
  bool subtractsOne(uint32_t Parameter) const {
    const ir::Instruction &Call = Culprit.Where.in(Code);
    llvm::ArrayRef<ir::Operand> Passed = ir::argumentsFor(callee(), Call);
    if (Parameter >= Passed.size())
      return false;
    ShiftedValue End = splitAddend(Code, {Culprit.Where, Passed[Parameter]});
    if (!End.Base.Value.isConstant())
      return End.Addend == -1;
    // Constants are folded, so only the text still shows the subtraction.
    const ir::Argument *Written = argumentOf(Code, Call, callee(), Parameter);
    return Written &&
           llvm::StringRef(Written->Text).rsplit('-').second.trim() == "1";
  }

  std::string intervalOutside() {
    const ConcreteInterval &Now = passed();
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
    const ConcreteValue &End = IsLow ? Now.First : Now.Last;
    if (wrapBehind(End))
      return wrapsAround(Text, End) + when() + ", so " + consequence();
    if (Text.empty() || Found.Kind == FaultKind::Escape)
      return letsIndex();
    if (IsLow)
      return quoted(Text) + " makes the interval start at " +
             toString(Now.First.Number) + ", so " + consequence();
    // What ends in `- 1` was meant as a last index, of some other size.
    if (declared().Ends != intervals::Convention::Closed ||
        !isSizePlus(End, 0) || Found.Shrunk.exists() ||
        subtractsOne(declared().HighParameter))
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
    const ConcreteInterval &Now = passed();
    std::string Name = quoted(callee().Name);
    argumentText(declared().HighParameter);
    if (declared().Ends == intervals::Convention::HalfOpen &&
        isSizePlus(Now.Last, -2))
      return "this call passes a closed interval, but " + Name +
             " takes a half-open one, whose ends cross" + when();
    if (Now.count() < 0)
      return "this call passes ends that have crossed" + when() + ", so " +
             consequence();
    return "this call passes an empty interval" + when() + ", but " + Name +
           " needs at least one element";
  }

  std::string notNested() {
    const ConcreteInterval &Now = passed();
    const ConcreteInterval &Outer =
        Found.Stack[*Culprit.ParentDepth].Ranges[Culprit.Part];
    bool IsLow = Now.First.Number < Outer.First.Number;
    std::string Text = argumentText(IsLow ? declared().LowParameter
                                          : declared().HighParameter);
    if (const ConcreteValue &End = IsLow ? Now.First : Now.Last;
        wrapBehind(End))
      return wrapsAround(Text, End) + ", so " + consequence();
    return "this call leaves its own interval: it goes from " +
           parentInterval() + " to " +
           intervalText(blamedCall(), Culprit.Part) + ", so " + consequence();
  }

  std::string helperArgument() {
    std::string Text = argumentText(Culprit.Part);
    return "this call passes " + (Text.empty() ? "an index" : quoted(Text)) +
           ", which lets " + quoted(callee().Name) + " index " +
           outsideOf(quoted(site().Container));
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
      return Container +
             (Analyzed.Judged.IsNearInterval[Found.Where.Function]
                  ? " has shrunk since the interval was set, so "
                  : " has shrunk, so ") +
             Text + " is past its end";
    if (Found.Kind == FaultKind::Escape)
      Text += " reaches outside the initial interval";
    else if (Found.Size == 0)
      Text += " needs an element, but " + Container + " is empty";
    else
      Text += (site().isRange() ? " reaches " : " is ") + outsideOf(Container);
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
};

} // namespace

void writeHeadline(const DiagnosticContext &Context) {
  HeadlineWriter(Context).write();
}

} // namespace vintv::advise
