#include "phases/Gathering.h"

#include "phases/Lowering.h"
#include "project/Selection.h"
#include "support/Console.h"
#include "support/Limits.h"

namespace vintv::tool {

/// Leaves one reason for each file that was neither read after all nor
/// excluded.
static void settle(std::vector<Omission> &Files, const Exclusions &Excluded,
                   const UnitStore &Units, llvm::ArrayRef<Failure> Failures) {
  llvm::erase_if(Files, [&](const Omission &Each) {
    return Excluded.covers(Each.File) ||
           Units.fileHashes().contains(Each.File) ||
           llvm::any_of(Failures, [&](const Failure &Problem) {
             return Problem.File == Each.File;
           });
  });
  llvm::sort(Files);
  Files.erase(
      llvm::unique(Files, [](const Omission &A,
                             const Omission &B) { return A.File == B.File; }),
      Files.end());
}

/// Gives the headers that are not to be parsed by themselves.
static std::vector<CompileJob> keepLoneHeaders(Selection &Chosen,
                                               const UnitStore &Units) {
  std::vector<CompileJob> Lone, Others;
  for (CompileJob &Job : Chosen.Headers)
    (Units.fileHashes().contains(Job.Source) ? Others : Lone)
        .push_back(std::move(Job));
  if (!Chosen.Jobs.empty() && Lone.size() > limit::LoneHeaders)
    for (CompileJob &Job : std::exchange(Lone, {})) {
      Chosen.PassedOver.push_back(
          {Job.Source, "one of too many headers that no source includes; name "
                       "it to check it"});
      Others.push_back(std::move(Job));
    }
  Chosen.Headers = std::move(Lone);
  return Others;
}

static void parseSelection(const Options &Given, const Exclusions &Excluded,
                           TidyConfig &Config, Drivers &Compilers,
                           UnitStore &Units, Results &Found) {
  Selection Chosen = selectJobs(Given, Excluded, Found.Failures);
  std::vector<Failure> OwnFailures = Found.Failures;
  std::optional<IrFolder> Folder;
  auto Record = [&](llvm::ArrayRef<Failure> Failures,
                    llvm::ArrayRef<Omission> PassedOver) {
    llvm::Error Problem = Folder->writeGaps(Failures, PassedOver);
    if (!Problem)
      return true;
    Found.Failures.push_back({"", llvm::toString(std::move(Problem))});
    return false;
  };
  if (!Given.IrFolder.empty()) {
    Folder.emplace(Given);
    if (!Record(Failure{"", "it was stopped before its end"}, {}))
      return;
  }

  auto Parse = [&](std::vector<CompileJob> &Jobs) {
    for (CompileJob &Job : Jobs) {
      Config.addExtraFlags(Job);
      Compilers.complete(Job);
    }
    if (Folder)
      emitUnits(Jobs, Given.Limits, Given.Earlier, *Folder, Units, Found);
    else
      lowerUnits(Jobs, Given.Limits, Given.Earlier, Units, Found);
  };
  Parse(Chosen.Jobs);
  for (const CompileJob &Job : keepLoneHeaders(Chosen, Units))
    if (Folder)
      Folder->remove(Job);
  Parse(Chosen.Headers);

  settle(Chosen.PassedOver, Excluded, Units, Found.Failures);
  llvm::append_range(Found.PassedOver, Chosen.PassedOver);
  llvm::append_range(OwnFailures, Config.failures());
  if (Folder)
    Record(OwnFailures, Chosen.PassedOver);
}

void gatherUnits(const Options &Given, const Exclusions &Excluded,
                 TidyConfig &Config, Drivers &Compilers, UnitStore &Units,
                 Results &Found) {
  if (Given.Link)
    loadUnits(selectIrFiles(Given, Found.Failures), Excluded, Given.Limits,
              Units, Found);
  else
    parseSelection(Given, Excluded, Config, Compilers, Units, Found);
  settle(Found.PassedOver, Excluded, Units, Found.Failures);
  printPassedOver(Found.PassedOver);
  if (Units.fileHashes().empty() && Found.Failures.empty())
    Found.Failures.push_back({"", Found.PassedOver.empty()
                                      ? "--exclude leaves no file to analyze"
                                      : "every file was passed over"});

  // A glob may be meant for headers only.
  for (const auto &[File, Hash] : Units.fileHashes())
    Excluded.noteMatches(File);
  for (llvm::StringRef Glob : Excluded.unusedGlobs())
    printRemark("--exclude=" + Glob + " matches no file of this run");
}

} // namespace vintv::tool
