#include "phases/Lowering.h"

#include "link/Encoding.h"
#include "parse/CachedParser.h"
#include "parse/Flags.h"
#include "support/Child.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace vintv::tool {
namespace {

/// What a child sends back.
struct FileResult {
  std::optional<PackedUnit> Packed;
  std::vector<link::InputFile> Inputs;
  std::string Problem;
  /// The problem is that of a header which need not compile by itself.
  bool IsPassedOver = false;
  /// Those that a file of IR records.
  std::vector<link::Gap> Gaps;
  /// The source of a unit that was not loaded, because it is excluded.
  std::string ExcludedSource;
  std::vector<std::string> DroppedFlags;
  /// A remark, if the target is not the compiler's own.
  std::string OtherTarget;
  bool LacksAssertions = false;
};

using FileTask = llvm::function_ref<llvm::Error(size_t, FileResult &)>;

constexpr const char *LoneHeader =
    "included by no source, and does not compile by itself";

/// Says everything in the order of the files, whichever child ends first.
std::vector<FileResult> runOnFiles(llvm::StringRef Activity,
                                   llvm::ArrayRef<std::string> Files,
                                   ChildLimits Limits, FileTask Run,
                                   UnitStore &Units, Results &Found) {
  std::vector<FileResult> FileResults(Files.size());
  {
    Progress Counter(Activity, Files.size());
    auto Work = [&](size_t Index) {
      FileResult Sent;
      Sent.Problem = llvm::toString(Run(Index, Sent));
      return link::encode(Sent);
    };
    auto Done = [&](size_t Index, llvm::Expected<std::string> Bytes) {
      FileResult &Got = FileResults[Index];
      if (!Bytes)
        Got.Problem = "the front end " + llvm::toString(Bytes.takeError());
      else
        Got = link::decode<FileResult>(*Bytes).value_or(
            FileResult{.Problem = "the front end's answer was cut short"});
      if (Got.Packed)
        Got.Problem = llvm::toString(Units.add(*std::exchange(Got.Packed, {})));
      Units.addInputs(std::exchange(Got.Inputs, {}));
      Counter.advance();
    };
    runInChildren(
        Files.size(), Limits, [](size_t) -> size_t { return 1; }, Work, Done);
  }
  Units.sortAndDeduplicate();

  std::set<std::string> Dropped, OtherTargets;
  for (const auto &[File, Got] : llvm::zip(Files, FileResults)) {
    Dropped.insert(Got.DroppedFlags.begin(), Got.DroppedFlags.end());
    if (!Got.OtherTarget.empty() && OtherTargets.insert(Got.OtherTarget).second)
      printRemark(Got.OtherTarget);
    if (Got.LacksAssertions)
      printRemark(
          displayPath(File) +
          " compiles only with NDEBUG, so no proof rests on its assertions");
    // A file that is built twice tends to fail twice in the same way.
    Failure Problem = {File, Got.Problem};
    if (Got.IsPassedOver)
      Found.PassedOver.push_back({File, LoneHeader});
    else if (!Got.Problem.empty() &&
             (Found.Failures.empty() || Found.Failures.back() != Problem))
      Found.Failures.push_back(std::move(Problem));
  }
  if (!Dropped.empty())
    printRemark("ignoring flags that Clang does not support: " +
                llvm::join(Dropped, " "));
  return FileResults;
}

llvm::Expected<link::LoweredUnit>
lower(const CompileJob &Job, const Cache &Earlier, FileResult &Sent) {
  llvm::Expected<ParsedFile> Parsed = parseThrough(Earlier, Job);
  if (!Parsed) {
    Sent.IsPassedOver = Job.IsOptional;
    std::string Problem = llvm::toString(Parsed.takeError());
    if (Job.HasDefaultFlags &&
        llvm::StringRef(Problem).contains("file not found"))
      Problem += "\nno database lists this file, so it got the default flags; "
                 "give -p DIR, or add -- -I DIR";
    return llvm::createStringError(Problem);
  }
  Sent.DroppedFlags = std::move(Parsed->DroppedFlags);
  if (Job.Compiler && !Parsed->StandIn.empty())
    Sent.OtherTarget = "Clang lacks the target " + Job.Compiler->Target +
                       ", so its files are read as for " + Parsed->StandIn +
                       ", where int, long and pointers are as wide";
  Sent.LacksAssertions = Parsed->LacksAssertions;
  Sent.Inputs = Parsed->Inputs;
  return link::LoweredUnit{.Source = Job.Source,
                           .Object = Job.Object,
                           .Inputs = std::move(Parsed->Inputs),
                           .IncludingFlags = includingFlags(Job),
                           .Code = std::move(Parsed->Code),
                           .Unchecked = std::move(Parsed->Unchecked),
                           .MacroParts = std::move(Parsed->MacroParts)};
}

llvm::Error load(const std::string &Path, const Exclusions &Excluded,
                 FileResult &Sent) {
  llvm::Expected<link::StoredUnit> Stored = readIrFile(Path);
  if (!Stored)
    return Stored.takeError();
  Sent.Gaps = std::move(Stored->Gaps);
  if (!Stored->Lowered)
    return llvm::Error::success();
  const link::LoweredUnit &Lowered = *Stored->Lowered;
  if (Excluded.covers(Lowered.Source)) {
    Sent.ExcludedSource = Lowered.Source;
    return llvm::Error::success();
  }
  if (llvm::Error Problem = refuseStale(Lowered))
    return Problem;
  Sent.Inputs = Lowered.Inputs;
  Sent.Packed = pack(Lowered);
  return llvm::Error::success();
}

std::vector<std::string> sourcesOf(llvm::ArrayRef<CompileJob> Jobs) {
  std::vector<std::string> Sources;
  for (const CompileJob &Job : Jobs)
    Sources.push_back(Job.Source);
  return Sources;
}

} // namespace

void lowerUnits(llvm::ArrayRef<CompileJob> Jobs, ChildLimits Limits,
                const Cache &Earlier, UnitStore &Units, Results &Found) {
  auto Lower = [&](size_t Index, FileResult &Sent) {
    llvm::Expected<link::LoweredUnit> Lowered =
        lower(Jobs[Index], Earlier, Sent);
    if (Lowered)
      Sent.Packed = pack(*Lowered);
    return Lowered.takeError();
  };
  runOnFiles("parsing", sourcesOf(Jobs), Limits, Lower, Units, Found);
}

void emitUnits(llvm::ArrayRef<CompileJob> Jobs, ChildLimits Limits,
               const Cache &Earlier, const IrFolder &Folder, UnitStore &Units,
               Results &Found) {
  auto WriteGap = [&](const CompileJob &Job, const std::string &Reason,
                      bool IsFailure) {
    llvm::Error Problem =
        Folder.write(Job, {.Gaps = {{Job.Source, Reason, IsFailure}}});
    if (!Problem)
      return true;
    Found.Failures.push_back({Job.Source, llvm::toString(std::move(Problem))});
    return false;
  };
  // First, so that a call which is killed leaves no old unit and no silence.
  for (const CompileJob &Job : Jobs)
    if (!WriteGap(Job, "was not reached", /*IsFailure=*/true))
      return;
  Folder.removeOtherVariants(Jobs);

  auto Emit = [&](size_t Index, FileResult &Sent) {
    llvm::Expected<link::LoweredUnit> Lowered =
        lower(Jobs[Index], Earlier, Sent);
    if (!Lowered)
      return Lowered.takeError();
    return Folder.write(Jobs[Index], {.Lowered = std::move(*Lowered)});
  };
  std::vector<FileResult> Emitted =
      runOnFiles("parsing", sourcesOf(Jobs), Limits, Emit, Units, Found);
  for (const auto &[Job, Got] : llvm::zip(Jobs, Emitted))
    if (!Got.Problem.empty())
      WriteGap(Job, Got.IsPassedOver ? LoneHeader : Got.Problem,
               !Got.IsPassedOver);
}

void loadUnits(llvm::ArrayRef<std::string> Files, const Exclusions &Excluded,
               ChildLimits Limits, UnitStore &Units, Results &Found) {
  auto Load = [&](size_t Index, FileResult &Sent) {
    return load(Files[Index], Excluded, Sent);
  };
  std::vector<FileResult> Loaded =
      runOnFiles("loading", Files, Limits, Load, Units, Found);
  for (const auto &[Path, Got] : llvm::zip(Files, Loaded)) {
    // The glob has matched only in the child.
    Excluded.noteMatches(Got.ExcludedSource);
    for (const auto &[File, Reason, IsFailure] : Got.Gaps)
      if (!IsFailure)
        Found.PassedOver.push_back({File, Reason});
      else if (!Excluded.covers(File))
        Found.Failures.push_back({File, "--emit-ir failed: " + Reason +
                                            "\nrun it again, or delete " +
                                            displayPath(Path)});
  }
}

} // namespace vintv::tool
