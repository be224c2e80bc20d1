// The parts of a finding, as its headline and its notes speak of them.
#pragma once

#include "advise/Blame.h"
#include "advise/Places.h"
#include "advise/Witness.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

class DiagnosticContext {
public:
  DiagnosticContext(const refute::AnalyzedProgram &Analyzed,
                    const BlamedFault &Reported, Diagnostic &Made)
      : Analyzed(Analyzed), Code(Analyzed.Code), Example(Reported.Example),
        Found(Example.fault()), Culprit(Reported.Culprit),
        Inputs(describeInputs(Code, Example)), Made(Made) {}

  const refute::Activation &blamedCall() const {
    return Found.Stack[*Culprit.Depth];
  }
  const ir::Function &callee() const {
    return Code.Functions[blamedCall().Callee];
  }
  const refute::ConcreteInterval &passed() const {
    return blamedCall().Ranges[Culprit.Part];
  }
  const intervals::Interval &declared(const refute::Activation &Call,
                                      size_t Part) const {
    return Analyzed.Judged.find(Call.Callee)->Intervals[Part];
  }
  const intervals::Interval &declared() const {
    return declared(blamedCall(), Culprit.Part);
  }
  const ir::AccessSite &site() const { return Code.Accesses[Found.Access]; }
  /// For an overflow. Its container is the type.
  const ir::AccessSite &checkedSum() const {
    return Code.Accesses[Found.Where.in(Code).access()];
  }

  Location locationOf(refute::Point Where) const {
    // A loop is known by its head, not by the jump back to it.
    if (Where.in(Code).jumps())
      Where.Index = Where.in(Code).destination();
    ir::Span Text = spanOf(Code, Where.in(Code));
    return locate(Code, Text.File == ir::None
                            ? Code.Functions[Where.Function].Where
                            : Text);
  }

  /// The interval of a call that has most to do with the fault.
  std::optional<size_t> partOf(const refute::Activation &Call) const {
    std::optional<size_t> Best;
    for (auto [Part, Now] : llvm::enumerate(Call.Ranges))
      if (Now.isKnown() &&
          (!Best || (Found.Access != ir::None && Now.coverOf(Found.Block))))
        Best = Part;
    return Best;
  }

  /// By the name of its owner, which a pointer into it would not tell.
  std::string container() const {
    return quoted(Found.Owner.empty() ? site().Container : Found.Owner);
  }

  /// In the function's own convention.
  std::string intervalText(const refute::Activation &Call, size_t Part) const {
    const refute::ConcreteInterval &Now = Call.Ranges[Part];
    Int Offset = Now.Covers.empty() ? 0 : Now.Covers.front().Offset;
    std::string Start = "[" + toString(Now.First.Number + Offset) + "..";
    if (declared(Call, Part).Ends == intervals::Convention::Closed)
      return Start + toString(Now.Last.Number + Offset) + "]";
    return Start + toString(Now.Last.Number + Offset + 1) + ")";
  }

  std::string when() const { return Inputs.empty() ? "" : " when " + Inputs; }

  const refute::WrapAround *
  wrapBehind(const refute::ConcreteValue &Number) const {
    return Number.isInteger() && Number.Tag != 0
               ? &Example.Ran.Wraps[Number.Tag - 1]
               : nullptr;
  }

  bool isBelow(const refute::ConcreteInterval &Now) const {
    const refute::CoveredSequence *Over = Now.coverOf(Found.Block);
    return Found.Index.Number < 0 ||
           Found.Position < Now.First.Number + (Over ? Over->Offset : 0);
  }

protected:
  const refute::AnalyzedProgram &Analyzed;
  const ir::Program &Code;
  const refute::Counterexample &Example;
  const refute::Fault &Found;
  const Blame &Culprit;
  const std::string Inputs;
  Diagnostic &Made;
};

/// Says the cause, and underlines the arguments that it names.
void writeHeadline(const DiagnosticContext &Context);
/// \pre The diagnostic has its witness.
void writeNotes(const DiagnosticContext &Context);
/// If only an entry's unusual container fails, says so, and offers the
/// precondition that rules it out.
void offerPrecondition(const DiagnosticContext &Context);

} // namespace vintv::advise
