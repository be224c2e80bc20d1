#include "advise/Advise.h"

#include "advise/Budgets.h"
#include "advise/Messages.h"
#include "advise/Places.h"
#include "advise/Records.h"
#include "advise/Repair.h"
#include "advise/Reproducer.h"
#include "advise/Verdicts.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace vintv::advise {

static void addUnproved(Report &Made) {
  for (const FunctionReport &Function : Made.Functions) {
    for (const AccessReport &Access : Function.Accesses) {
      bool IsInBounds = Access.Bounds != Verdict::Unknown;
      if (Access.Bounds == Verdict::Violated ||
          (IsInBounds && Access.Interval != Verdict::Unknown))
        continue;
      Made.Diagnostics.push_back(
          {.Kind = Check::Unproved,
           .Where = Access.Where,
           .Function = Function.Name,
           .Message = quoted(Access.Text) + " is not proved to stay " +
                      (IsInBounds ? "in the initial interval" : "in bounds") +
                      (Access.Reason.empty() ? "" : ": " + Access.Reason)});
    }
  }
}

/// A call that already has a warning gets no second one.
static void addOpenCalls(const ir::Program &Code, const prove::Proofs &Proved,
                         Report &Made) {
  std::set<std::tuple<std::string, uint32_t, uint32_t>> Warned;
  for (const Diagnostic &Each : Made.Diagnostics)
    Warned.insert(orderOf(Each.Where));
  for (const auto &[Holder, Calls] : Proved.OpenCalls)
    for (const prove::OpenCall &Each : Calls)
      if (Location Where = locate(Code, Each.Where);
          Warned.insert(orderOf(Where)).second)
        Made.Diagnostics.push_back(
            {.Kind = Check::Unproved,
             .Where = Where,
             .Function = Code.Functions[Each.Caller].Name,
             .Message = Each.Message,
             .Notes = {{locate(Code, Code.Functions[Holder].Where),
                        "the verdicts of " +
                            quoted(Code.Functions[Holder].Name) +
                            " rest on that"}}});
}

/// Also drops what another instantiation of a template has said.
static void sortDiagnostics(std::vector<Diagnostic> &All) {
  auto Order = [](const Diagnostic &Each) {
    return std::tuple_cat(orderOf(Each.Where),
                          std::tie(Each.Kind, Each.Where.Length));
  };
  llvm::stable_sort(All, [&](const Diagnostic &Left, const Diagnostic &Right) {
    return Order(Left) < Order(Right);
  });
  All.erase(std::unique(All.begin(), All.end(),
                        [&](const Diagnostic &Left, const Diagnostic &Right) {
                          return Order(Left) == Order(Right);
                        }),
            All.end());
}

static std::vector<NamedText>
nameCertificates(const ir::Program &Code,
                 llvm::ArrayRef<prove::Certificate> Proofs) {
  std::vector<NamedText> Named;
  std::map<std::string, unsigned> Uses;
  for (const prove::Certificate &Each : Proofs) {
    std::string Name = "proof";
    if (Each.Entry != ir::None) {
      const ir::Function &Entry = Code.Functions[Each.Entry];
      Name = llvm::sys::path::stem(locate(Code, Entry.Where).File).str() + "-" +
             Entry.Name;
    }
    for (char &Letter : Name)
      if (!llvm::isAlnum(Letter) && Letter != '-')
        Letter = '_';
    if (unsigned Count = ++Uses[Name]; Count > 1)
      Name += "." + std::to_string(Count);
    Named.push_back({Name + ".smt2", Each.Text});
  }
  return Named;
}

Report advise(ir::Program &Code, const refute::AnalyzedProgram &Analyzed,
              refute::Refutation Refuted, const AdviceOptions &Options) {
  const intervals::Scope &Judged = Analyzed.Judged;
  const prove::Proofs &Proved = Analyzed.Proved;
  Report Made;
  for (const intervals::BadDirective &Each : Judged.BadDirectives)
    Made.Diagnostics.push_back({.Kind = Check::BadDirective,
                                .Where = locate(Code, Each.Where),
                                .Function = Code.Functions[Each.Owner].Name,
                                .Message = Each.Problem});
  Made.Unjudged = listUnjudged(Code, Judged);
  if (!Judged.isEmpty())
    Made.Functions = reportFunctions(Analyzed, Refuted);
  if (Options.Records)
    Made.Records = recordProofs(Analyzed, Made.Functions);
  if (Judged.isEmpty()) {
    sortDiagnostics(Made.Diagnostics);
    return Made;
  }

  std::vector<BlamedFault> Findings =
      blameAll(Analyzed, std::move(Refuted.Failing));
  RepairAdvisor Repairs(Code, Analyzed);
  std::set<ir::FunctionId> Repaired;
  for (auto [Number, Each] : llvm::enumerate(Findings)) {
    // One edit that proves all beneath the function shows that the cause is
    // one.
    if (Each.Example.Kind != refute::FaultKind::NoProgress &&
        Each.Example.Kind != refute::FaultKind::Overflow &&
        Repaired.contains(Each.root()))
      continue;
    Diagnostic Warning = diagnose(Analyzed, Each);
    if (Number < budget::MostRepairedWarnings &&
        Repairs.addRepairs(Each, Warning) &&
        Each.Example.Kind != refute::FaultKind::NoProgress &&
        !Each.blamesInitialCall())
      Repaired.insert(Each.root());
    if (Options.Reproducers)
      Warning.Reproduction = reproduce(Analyzed, Each.Example);
    Made.Diagnostics.push_back(std::move(Warning));
  }
  if (Options.Strict) {
    addOpenCalls(Code, Proved, Made);
    addUnproved(Made);
  }
  sortDiagnostics(Made.Diagnostics);
  Made.Certificates = nameCertificates(Code, Proved.Certificates);
  return Made;
}

} // namespace vintv::advise
