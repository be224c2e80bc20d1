#include "advise/Messages.h"

#include "advise/DiagnosticContext.h"
#include "advise/Places.h"

namespace vintv::advise {

static Check checkFor(const refute::Fault &Found) {
  switch (Found.Kind) {
  case refute::FaultKind::OutOfBounds:
    return Found.isSuspicion() ? Check::SuspiciousCount : Check::OutOfBounds;
  case refute::FaultKind::Assertion:
    return Check::OutOfBounds;
  case refute::FaultKind::Escape:
    return Check::IntervalEscape;
  case refute::FaultKind::Overflow:
    return Check::IndexOverflow;
  case refute::FaultKind::NoProgress:
    break;
  }
  return Check::NoProgress;
}

Diagnostic diagnose(const refute::AnalyzedProgram &Analyzed,
                    const BlamedFault &Reported) {
  const refute::Point Where = Reported.Culprit.Where;
  Diagnostic Made;
  const DiagnosticContext Context(Analyzed, Reported, Made);
  Made.Kind = checkFor(Reported.Example.fault());
  Made.Where = Context.locationOf(Where);
  Made.Function = Analyzed.Code.Functions[Where.Function].Name;
  Made.Run = witnessOf(Analyzed.Code, Reported.Example);
  writeHeadline(Context);
  writeNotes(Context);
  if (const ir::Function &Owner = Analyzed.Code.Functions[Where.Function];
      !Owner.GuessedArguments.empty())
    Made.Notes.push_back({locate(Analyzed.Code, Owner.Where),
                          "vintv has instantiated '" + Owner.Name + "' with " +
                              Owner.GuessedArguments});
  offerPrecondition(Context);
  return Made;
}

} // namespace vintv::advise
