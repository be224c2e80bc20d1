#include "findings/Baseline.h"

#include "findings/LostProofs.h"
#include "findings/ProofFile.h"
#include "project/Languages.h"
#include "support/Console.h"
#include "support/Json.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

namespace vintv::tool {

static constexpr int BaselineVersion = 2;

static llvm::Error damaged(const llvm::Twine &Why) {
  return llvm::createStringError("damaged baseline: " + Why +
                                 "; write it again with --write-baseline");
}

/// Also one that is empty, cut off, in conflict after a merge, or in UTF-16.
static bool isBaseline(const std::string &Text) {
  std::string Plain = Text;
  std::erase_if(Plain,
                [](char Byte) { return Byte == '\0' || llvm::isSpace(Byte); });
  llvm::StringRef Start = withoutByteOrderMark(Plain).ltrim("\xFE\xFF");
  return Text.empty() || Start.starts_with("{\"vintv-baseline\"") ||
         Json::parse(Text, nullptr, /*allow_exceptions=*/false)
             .contains("vintv-baseline");
}

llvm::Expected<Baseline> Baseline::read(llvm::StringRef Path) {
  llvm::Expected<std::string> Text = readFile(Path);
  if (!Text)
    return Text.takeError();
  Json File = Json::parse(*Text, nullptr, /*allow_exceptions=*/false);
  if (!isBaseline(*Text))
    return llvm::createStringError("not a baseline of vintv");
  if (!File.is_object())
    return damaged("it is not a JSON object in UTF-8");
  const Json &Version = File["vintv-baseline"];
  if (!Version.is_number_integer())
    return damaged("it has no version");
  if (Version < 1 || Version > BaselineVersion)
    return llvm::createStringError(
        "this baseline has version " + Version.dump() +
        ", but vintv reads only up to " + llvm::Twine(BaselineVersion));
  if (!File["findings"].is_array())
    return damaged("it has no list of findings");
  Baseline Read;
  for (Json &Entry : File["findings"]) {
    if (!Entry.is_object() || !Entry["fingerprint"].is_string())
      return damaged("a finding has no fingerprint");
    Read.Fingerprints.insert(Entry["fingerprint"].get<std::string>());
  }
  if (Version == 1)
    return Read;
  llvm::Expected<std::vector<ProofRecord>> Proofs = readProofs(File["proofs"]);
  if (!Proofs)
    return damaged(llvm::toString(Proofs.takeError()));
  Read.Proofs = std::move(*Proofs);
  return Read;
}

std::vector<Diagnostic> Baseline::lostProofs(const Results &Found) const {
  if (!Proofs) {
    printRemark(
        "this baseline is from an earlier vintv and records no proofs, so none "
        "are kept; write it again with --write-baseline");
    return {};
  }
  LostProofs Lost = findLostProofs(*Proofs, Found.Records, Found.Findings);
  if (Lost.Incomparable != 0)
    printRemark(
        "the proofs of " + counted(Lost.Incomparable, "function", "functions") +
        " are not kept, since the baseline has them for another --scope, "
        "--overflow or --trust-callers");
  return std::move(Lost.Findings);
}

void Baseline::removeFrom(Results &Found) const {
  Found.Accepted +=
      std::erase_if(Found.Findings, [&](const ReportedWarning &Warning) {
        return Fingerprints.contains(Warning.Fingerprint);
      });
}

bool mayWriteBaseline(const std::string &Path, std::vector<Failure> &Failures) {
  // `--write-baseline *.c` takes the first source for its value.
  bool IsOther =
      kindOfFile(Path) != FileKind::Other || llvm::sys::fs::is_directory(Path);
  if (!IsOther && llvm::sys::fs::is_regular_file(Path)) {
    std::optional<std::string> Text = llvm::expectedToOptional(readFile(Path));
    IsOther = !Text || !isBaseline(*Text);
  }
  if (IsOther)
    Failures.push_back(
        {Path, "not a baseline of vintv, so it is left as it is; name the "
               "baseline as in --write-baseline=vintv-baseline.json"});
  return !IsOther;
}

void writeBaseline(const std::string &Path, Results &Found) {
  if (!mayWriteBaseline(Path, Found.Failures))
    return;
  if (!Found.Failures.empty()) {
    Found.Failures.push_back(
        {Path, "not written, since not everything could be analyzed"});
    return;
  }
  Json Entries = Json::array();
  for (const ReportedWarning &Warning : Found.Findings)
    Entries.push_back({{"fingerprint", Warning.Fingerprint},
                       {"check", nameOf(Warning.Kind)},
                       {"file", projectPath(Warning.Where.File)},
                       {"function", Warning.Function}});
  Json File = {{"vintv-baseline", BaselineVersion},
               {"findings", Entries},
               {"proofs", writeProofs(Found.Records)}};
  if (llvm::Error Problem = writeFile(Path, toText(File))) {
    Found.Failures.push_back({Path, llvm::toString(std::move(Problem))});
    return;
  }
  printRemark("wrote " + counted(Entries.size(), "finding", "findings") +
              " and the proofs of " +
              counted(File["proofs"].size(), "function", "functions") + " to " +
              displayPath(Path));
  Found.Accepted = Found.Findings.size();
  Found.Findings.clear();
}

} // namespace vintv::tool
