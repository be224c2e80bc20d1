#include "advise/Messages.h"

#include "advise/DiagnosticContext.h"

namespace vintv {

Diagnostic diagnose(const refute::Subject &Studied, const Finding &Reported) {
  constexpr Check Checks[] = {Check::OutOfBounds, Check::IntervalEscape,
                              Check::NoProgress};
  const refute::Point Where = Reported.Culprit.Where;
  Diagnostic Made;
  const DiagnosticContext Told(Studied, Reported, Made);
  Made.Kind = Checks[static_cast<int>(Reported.Shown.fault().Kind)];
  Made.Where = Told.locationOf(Where);
  Made.Function = Studied.Code.Functions[Where.Function].Name;
  Made.Run = witnessOf(Studied.Code, Reported.Shown);
  writeHeadline(Told);
  writeNotes(Told);
  return Made;
}

} // namespace vintv
