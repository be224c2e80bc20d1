#include "formats/Formats.h"
#include "formats/Rules.h"
#include "support/Json.h"
#include "support/Paths.h"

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
  Out << toText(Entries);
}

} // namespace vintv::tool
