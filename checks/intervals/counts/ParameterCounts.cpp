#include "intervals/counts/ParameterCounts.h"

#include "intervals/counts/Callers.h"
#include "intervals/counts/Strides.h"
#include "intervals/counts/Usage.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

/// A caller that passes its length for a last index is at fault itself, and a
/// count in the callee would take the blame from it.
static bool isLastIndex(const Scope &Judged, ir::FunctionId Id,
                        uint32_t Counter, const Usage &Used) {
  if (Used.name() != CountName::No)
    return false;
  const IntervalFunction *Found = Judged.find(Id);
  return Used.overshoot() ||
         (Found && llvm::any_of(Found->Intervals, [&](const Interval &Each) {
            return Each.HighParameter == Counter &&
                   Each.Ends == Convention::Closed;
          }));
}

static std::optional<Count> asPassed(const Usage &Used, const Passing &Given) {
  // The caller may just have made room for `p[n]`.
  if (!Given.Grade || (Given.HasCapacity && Used.overshoot()) ||
      (Given.Grade == CountGrade::Used && Used.suggestsMore()))
    return std::nullopt;
  Count Made = Used.bare();
  Made.Grade = *Given.Grade;
  Made.Evidence = "every caller passes '" + Used.names().Pointer +
                  "' with its length as '" + Used.names().Counter + "'";
  Made.Where = Given.Where;
  return Made;
}

static std::optional<Count> countOfParameter(const Survey &All, Findings &Known,
                                             llvm::ArrayRef<Caller> Callers,
                                             ir::FunctionId Id,
                                             uint32_t Pointer) {
  const ir::Function &Owner = All.Code.Functions[Id];
  const ir::Variable &Array = Owner.Registers[Pointer];
  const std::vector<Use> &Uses = All.ParameterUses[Id].at(Pointer);
  std::optional<Count> Best;
  bool IsAmbiguous = false;
  for (const uint32_t Counter : countersIn(Uses)) {
    const Usage Used(All, Uses, Counter,
                     {Array.Name, Owner.Registers[Counter].Name});
    const Passing Given = weighCallers(All, Known, Callers, Pointer, Counter);
    if (Used.holdsMore() || Given.IsLonger) {
      Known.LongerParameters.emplace(Id, Pointer, Counter);
      continue;
    }
    // A run would have to invent how `p[k]` agrees with `n`.
    if (Used.hasForeignIndex() || isLastIndex(All.Judged, Id, Counter, Used))
      continue;
    std::optional<Count> Made = asPassed(Used, Given);
    if (!Made && Used.suggestsMore())
      Known.LongerParameters.emplace(Id, Pointer, Counter);
    // Its own use explains a count better than a caller's use does.
    if ((!Made || Made->Grade == CountGrade::Used) &&
        !isText(All.Code, Array.Type) &&
        (Used.name() == CountName::Plain || !Used.hasLooseIndex()))
      if (std::optional<Count> Own = Used.asUsed())
        Made = std::move(Own);
    if (Made && Best && Made->Grade == Best->Grade) {
      IsAmbiguous = true;
    } else if (Made && (!Best || Made->Grade < Best->Grade)) {
      Best = std::move(Made);
      IsAmbiguous = false;
    }
  }
  return IsAmbiguous ? std::nullopt : Best;
}

void inferParameterCounts(const Survey &All, Findings &Known) {
  const std::vector<std::vector<Caller>> Callers = findCallers(All);
  for (const auto &Cycle : llvm::reverse(All.Judged.Calls.components()))
    for (const ir::FunctionId Id : Cycle)
      for (const uint32_t Pointer :
           llvm::make_first_range(All.ParameterUses[Id])) {
        if (Known.Found.Parameters.contains({Id, Pointer}))
          continue;
        std::optional<Count> Made = findStridedCount(All, Id, Pointer);
        if (!Made)
          Made = countOfParameter(All, Known, Callers[Id], Id, Pointer);
        if (Made)
          Known.Found.Parameters[{Id, Pointer}] = std::move(*Made);
      }
}

} // namespace vintv::intervals::counts
