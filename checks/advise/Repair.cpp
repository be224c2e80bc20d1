#include "advise/Repair.h"

#include "advise/Budgets.h"
#include "advise/OverflowRepair.h"
#include "advise/Places.h"
#include "advise/RepairSafety.h"
#include "advise/RepairSearch.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::advise {

using namespace refute;

static std::string describe(const Proposal &Changes) {
  auto Quoted = [](llvm::StringRef Text) {
    return Text.empty() ? "nothing" : quoted(Text.trim().str());
  };
  std::vector<std::string> Parts;
  for (const Edit &Each : Changes)
    if (std::string Part = Quoted(Each.Before) + " to " + Quoted(Each.After);
        !llvm::is_contained(Parts, Part))
      Parts.push_back(Part);
  std::string Text = "change " + llvm::join(Parts, " and ");
  if (Parts.size() < Changes.size())
    Text += " in all " + std::to_string(Changes.size()) + " places";
  return Text;
}

bool RepairAdvisor::isCured(const Counterexample &Example) {
  if (Fixed.empty())
    return false;
  AppliedEdits Edited(Code, Fixed);
  return Runner(Analyzed, Example.From)
      .run(Example.Inputs, stepsOfRepairedRun(Example))
      .endsWell();
}

bool RepairAdvisor::isIndependent(const Proposal &Changes) const {
  const ir::CallGraph &Calls = Analyzed.Judged.Calls;
  return llvm::none_of(llvm::zip_equal(Calls.above(editedFunctions(Fixed)),
                                       Calls.above(editedFunctions(Changes))),
                       [](const auto &Leads) {
                         return std::get<0>(Leads) && std::get<1>(Leads);
                       });
}

bool RepairAdvisor::addRepairs(const BlamedFault &Reported,
                               Diagnostic &Warning) {
  if (Reported.Example.Kind == FaultKind::Overflow) {
    // Its text may overlap that of another fix.
    if (Fixed.empty())
      repairMidpoint(Code, Analyzed, Reported.Culprit.Where, Warning);
    return false;
  }
  if (Reported.Example.Kind == FaultKind::Assertion ||
      isExceptionExpected(Analyzed, Reported.Example.fault()) ||
      isCured(Reported.Example))
    return false;
  FoundRepairs Found = findRepairs(Code, Analyzed, Reported);
  bool IsFix = Found.IsVerified && isIndependent(Found.Proposals.front());
  for (const Proposal &Changes : Found.Proposals) {
    Warning.Notes.push_back(
        {locate(Code, Changes.front().Expression),
         (IsFix ? "verified repair: "
                : "possible repair, if it is what you mean: ") +
             describe(Changes)});
    if (IsFix || Changes.size() == 1)
      for (const Edit &Each : Changes)
        (IsFix ? Warning.Fixes : Warning.Alternatives)
            .push_back({locate(Code, Each.Where), Each.Text});
  }
  if (IsFix)
    llvm::append_range(Fixed, Found.Proposals.front());
  return Found.IsProved && Found.Proposals.size() == 1;
}

} // namespace vintv::advise
