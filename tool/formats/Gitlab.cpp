#include "formats/Formats.h"
#include "formats/Rules.h"
#include "support/Json.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace vintv::tool {

void printGitlab(const Results &Found, llvm::raw_ostream &Out) {
  Json Entries = Json::array();
  for (const ReportedWarning &Warning : Found.Findings)
    Entries.push_back(
        {{"description", Warning.Message},
         {"check_name", nameOf(Warning.Kind)},
         {"fingerprint", Warning.Fingerprint},
         {"severity", ruleOf(Warning.Kind).IsFault ? "major" : "minor"},
         {"location",
          {{"path", projectPath(Warning.Where.File)},
           {"lines", {{"begin", Warning.Where.Line}}}}}});
  for (const auto &[File, Reason] : Found.omissions()) {
    uint64_t Hash = llvm::xxh3_64bits(projectPath(File) + "\n" + Reason);
    Entries.push_back(
        {{"description", "passed over: " + Reason},
         {"check_name", "vintv-passed-over"},
         {"fingerprint",
          llvm::utohexstr(Hash, /*LowerCase=*/true, /*Width=*/16)},
         {"severity", "info"},
         {"location",
          {{"path", projectPath(File)}, {"lines", {{"begin", 1}}}}}});
  }
  Out << toText(Entries);
}

} // namespace vintv::tool
