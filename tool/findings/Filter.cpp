#include "findings/Filter.h"

#include "advise/MacroSuppression.h"
#include "findings/NoLint.h"
#include "findings/ProofFile.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

#include <set>

namespace vintv::tool {

bool Filter::isWanted(const Diagnostic &Candidate) {
  const std::string &File = Candidate.Where.File;
  return !Excluded.covers(File) &&
         (Candidate.Kind != Check::Unproved || Strict || Config.isStrict(File));
}

/// Made of the code and not the message, whose wording may change. Findings
/// that would be alike are numbered in order.
std::string Filter::fingerprintOf(const Diagnostic &Warning) {
  const Location &Where = Warning.Where;
  std::string Line = Sources[Where.File].lineAt(Where.Offset).str();
  Line.resize(std::min(Line.size(), Line.find("//")));
  llvm::erase_if(Line, llvm::isSpace);
  std::string Key =
      llvm::join_items('\n', nameOf(Warning.Kind), projectPath(Where.File),
                       Warning.Function, Line);
  unsigned Number = Occurrences[Key]++;
  uint64_t Hash = llvm::xxh3_64bits(Key + "\n" + std::to_string(Number));
  return llvm::utohexstr(Hash, /*LowerCase=*/true, /*Width=*/16);
}

void Filter::apply(Report Whole, Results &Found) {
  for (FunctionReport &Function : Whole.Functions)
    if (!Excluded.covers(Function.Where.File))
      Found.Functions.push_back(std::move(Function));
  for (const advise::UnjudgedFunction &Function : Whole.Unjudged)
    if (!Excluded.covers(Function.Where.File))
      Found.Unjudged += Function.Accesses;
  Found.Records = std::move(Whole.Records);
  llvm::erase_if(Found.Records, [&](const ProofRecord &Each) {
    return Excluded.covers(Each.Where.File);
  });
  mergeRecords(Found.Records);
  add(std::move(Whole.Diagnostics), Found);
}

void Filter::add(std::vector<Diagnostic> More, Results &Found) {
  NoLintComments Comments(Sources);
  // A header's function can be analyzed once for each file that uses it.
  std::set<std::tuple<std::string, uint32_t, uint32_t, Check>> Seen;
  for (Diagnostic &Warning : More) {
    const Location &Where = Warning.Where;
    if (!isWanted(Warning) ||
        !Seen.emplace(Where.File, Where.Offset, Where.Length, Warning.Kind)
             .second)
      continue;
    // These two have an option of their own.
    if (Warning.Kind != Check::Unproved && Warning.Kind != Check::ProofLost &&
        !Config.enables(Warning.Kind, Where.File)) {
      ++Found.TurnedOff;
      continue;
    }
    if (advise::isSuppressedInMacro(Warning, MacroParts) ||
        Comments.suppress(Warning, Found.Failures)) {
      ++Found.Suppressed;
      continue;
    }
    std::string Fingerprint = fingerprintOf(Warning);
    Found.Findings.push_back({std::move(Warning), std::move(Fingerprint)});
  }
  std::ranges::stable_sort(Found.Findings, {}, [](const Diagnostic &Each) {
    return std::tie(Each.Where.File, Each.Where.Line, Each.Where.Column);
  });
}

} // namespace vintv::tool
