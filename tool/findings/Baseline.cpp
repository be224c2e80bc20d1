#include "findings/Baseline.h"

#include "support/Console.h"
#include "support/Json.h"
#include "support/Paths.h"

namespace vintv::tool {

static constexpr int BaselineVersion = 1;

static llvm::Error damaged(const llvm::Twine &Why) {
  return llvm::createStringError("damaged baseline: " + Why +
                                 "; write it again with --write-baseline");
}

llvm::Expected<Baseline> Baseline::read(llvm::StringRef Path) {
  llvm::Expected<std::string> Text = readFile(Path);
  if (!Text)
    return Text.takeError();
  Json File = Json::parse(*Text, nullptr, /*allow_exceptions=*/false);
  // Writing it again would destroy whatever else it is.
  if (!File.is_discarded() && !File.contains("vintv-baseline"))
    return llvm::createStringError("not a baseline of vintv");
  if (!File.is_object())
    return damaged("it is not a JSON object in UTF-8");
  const Json &Version = File["vintv-baseline"];
  if (!Version.is_number_integer())
    return damaged("it has no version");
  if (Version != BaselineVersion)
    return llvm::createStringError("this baseline has version " +
                                   Version.dump() + ", but vintv reads only " +
                                   llvm::Twine(BaselineVersion));
  if (!File["findings"].is_array())
    return damaged("it has no list of findings");
  Baseline Read;
  for (Json &Entry : File["findings"]) {
    if (!Entry.is_object() || !Entry["fingerprint"].is_string())
      return damaged("a finding has no fingerprint");
    Read.Fingerprints.insert(Entry["fingerprint"].get<std::string>());
  }
  return Read;
}

void Baseline::removeFrom(Results &Found) const {
  Found.Accepted +=
      std::erase_if(Found.Findings, [&](const ReportedWarning &Warning) {
        return Fingerprints.contains(Warning.Fingerprint);
      });
}

void writeBaseline(const std::string &Path, Results &Found) {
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
  Json File = {{"vintv-baseline", BaselineVersion}, {"findings", Entries}};
  if (llvm::Error Problem = writeFile(Path, toText(File))) {
    Found.Failures.push_back({Path, llvm::toString(std::move(Problem))});
    return;
  }
  printRemark("wrote " + counted(Entries.size(), "finding", "findings") +
              " to " + displayPath(Path));
  Found.Accepted = Found.Findings.size();
  Found.Findings.clear();
}

} // namespace vintv::tool
