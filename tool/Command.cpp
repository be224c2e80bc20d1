#include "Command.h"

#include "findings/Baseline.h"
#include "findings/Evidence.h"
#include "findings/Filter.h"
#include "findings/Fixes.h"
#include "formats/Formats.h"
#include "phases/Analyzing.h"
#include "phases/Gathering.h"
#include "support/Console.h"
#include "support/Limits.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::tool {
namespace {

class Command {
public:
  Command(const Options &Given, Exclusions Excluded, Drivers &Compilers)
      : Given(Given), Excluded(std::move(Excluded)), Compilers(Compilers) {}

  ExitStatus run() {
    // First, so that a damaged baseline fails before the analysis takes time.
    std::optional<Baseline> Accepted = readBaseline();
    bool WritesBaseline =
        !Given.NewBaseline.empty() &&
        mayWriteBaseline(canonicalPath(Given.NewBaseline), Found.Failures);
    if (Found.Failures.empty())
      gatherUnits(Given, Excluded, Config, Compilers, Units, Found);
    bool Reports = Given.IrFolder.empty() && !Given.PrintIr;
    if (Given.PrintIr) {
      printLinkedPrograms(Units, llvm::outs());
    } else if (Reports) {
      analyze(Accepted);
    }
    llvm::append_range(Found.Failures, Config.failures());
    if (Reports) {
      writeEvidence();
      if (WritesBaseline)
        writeBaseline(canonicalPath(Given.NewBaseline), Found);
      printResults(Found, Given, Sources, llvm::outs());
      llvm::outs().flush();
      if (Given.Output == Format::Text && Found.WasAnalyzed &&
          Found.Functions.empty() && !Given.Asked.JudgesAll)
        printRemark("found no function that narrows a (low, high) pair, so no "
                    "access was judged");
    }
    // Last, because the report quotes the sources as they were.
    if (Given.Fix)
      repair(Accepted, Found.Failures, /*Round=*/1);

    for (const Failure &Problem : Found.Failures)
      printFailure(Problem);
    if (!Found.Failures.empty())
      return ExitIncomplete;
    return Found.Findings.empty() ? ExitClean : ExitFindings;
  }

private:
  /// A repair is verified for the code that was analyzed, so the edited code is
  /// analyzed again before the next one is applied.
  void repair(const std::optional<Baseline> &Accepted,
              std::vector<Failure> &All, unsigned Round) {
    size_t Known = Found.Failures.size();
    bool HasEdited = applyFixes(Found, Units);
    if (Round > 1)
      llvm::append_range(All, llvm::drop_begin(Found.Failures, Known));
    if (!HasEdited && !Found.Findings.empty())
      printRemark(
          counted(Found.Findings.size(), "finding was", "findings were") +
          " not repaired");
    // Stored IR is that of the sources as they were.
    if (!HasEdited || Given.Link || Round == limit::MostFixRounds)
      return;
    Command Next(Given, Excluded, Compilers);
    gatherUnits(Given, Next.Excluded, Next.Config, Compilers, Next.Units,
                Next.Found);
    Next.analyze(Accepted);
    for (const Failure &Problem : Next.Found.Failures)
      if (std::ranges::count(All, Problem.File, &Failure::File) == 0)
        All.push_back(Problem);
    Next.repair(Accepted, All, Round + 1);
  }

  std::optional<Baseline> readBaseline() {
    if (Given.Baseline.empty())
      return std::nullopt;
    std::string Path = canonicalPath(Given.Baseline);
    llvm::Expected<Baseline> Read = Baseline::read(Path);
    if (Read)
      return std::move(*Read);
    Found.Failures.push_back({Path, llvm::toString(Read.takeError())});
    return std::nullopt;
  }

  void analyze(const std::optional<Baseline> &Accepted) {
    AnalysisOptions Wanted = {.Strict = Given.Strict,
                              .Certificates = !Given.CertificateFolder.empty(),
                              .Reproducers = !Given.ReproducerFolder.empty(),
                              .Records = Given.KeepsProofs ||
                                         !Given.NewBaseline.empty(),
                              .Asked = Given.Asked};
    FilePolicies Policies;
    for (const std::string &File : Units.codeFiles()) {
      if (Excluded.covers(File))
        continue;
      Wanted.Strict |= Config.isStrict(File);
      Policies[File] = Given.over(Config.policyFor(File));
    }
    ProjectReport Analyzed = analyzeProject(
        Units, Wanted, Policies, Given.Limits, Given.Earlier, Found.Failures);
    Found.Unlinked = std::move(Analyzed.Unlinked);
    listUncheckedTemplates();
    if (Given.PrintTimes)
      printRemark("analysis: " + llvm::Twine(Analyzed.Microseconds) + " us");
    Found.WasAnalyzed = Analyzed.WasAnalyzed;
    Certificates = std::move(Analyzed.Whole.Certificates);
    Filter Selection(Excluded, Config, Given.Strict, Sources,
                     Units.macroParts());
    Selection.apply(std::move(Analyzed.Whole), Found);
    if (Accepted)
      Accepted->removeFrom(Found);
    if (Accepted && Given.KeepsProofs)
      Selection.add(Accepted->lostProofs(Found), Found);
  }

  void listUncheckedTemplates() {
    for (const ir::UncheckedTemplate &Each :
         link::uncheckedTemplates(Units.outlines())) {
      if (Excluded.covers(Each.File))
        continue;
      std::string Reason = "nothing instantiates '" + Each.Name + "' on line " +
                           std::to_string(Each.Line) +
                           ", and no plain arguments fit it";
      printRemark(displayPath(Each.File) + ": " + Reason);
      Found.Templates.push_back({Each.File, std::move(Reason)});
    }
  }

  void writeEvidence() {
    if (!Given.CertificateFolder.empty())
      writeCertificates(Certificates, canonicalPath(Given.CertificateFolder),
                        Found.Failures);
    if (!Given.ReproducerFolder.empty())
      writeReproducers(canonicalPath(Given.ReproducerFolder), Units, Found);
  }

  const Options &Given;
  Exclusions Excluded;
  Drivers &Compilers;
  TidyConfig Config;
  SourceCache Sources;
  UnitStore Units;
  std::vector<NamedText> Certificates;
  Results Found;
};

} // namespace

ExitStatus runCommand(const Options &Given) {
  llvm::Expected<Exclusions> Excluded = Exclusions::of(Given.Excludes);
  Drivers Compilers(Given);
  if (Excluded)
    return Command(Given, std::move(*Excluded), Compilers).run();
  printFailure({"", llvm::toString(Excluded.takeError())});
  return ExitIncomplete;
}

} // namespace vintv::tool
