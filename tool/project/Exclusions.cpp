#include "project/Exclusions.h"

#include "support/Limits.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

namespace vintv::tool {

llvm::Expected<Exclusions> Exclusions::of(llvm::ArrayRef<std::string> Globs) {
  Exclusions Parsed;
  for (llvm::StringRef Glob : Globs) {
    auto Pattern = llvm::GlobPattern::create(
        llvm::sys::path::remove_leading_dotslash(Glob).rtrim('/'),
        limit::GlobAlternatives);
    if (!Pattern)
      return llvm::createStringError("--exclude=" + Glob + ": " +
                                     llvm::toString(Pattern.takeError()));
    Parsed.All.push_back({Glob, std::move(*Pattern)});
  }
  return Parsed;
}

bool Exclusions::covers(llvm::StringRef File) const {
  bool IsCovered = false;
  auto Try = [&](llvm::StringRef Path, bool IsAbsolute) {
    for (const Exclusion &Each : All)
      if (Each.Glob.starts_with("/") == IsAbsolute && Each.Pattern.match(Path))
        IsCovered = Each.HasMatched = true;
  };
  // What lies above the root is not the project's: `*test*` must not match a
  // checkout in /home/tester.
  for (llvm::StringRef Path = File;
       !All.empty() && Path.size() > 1 && Path != projectRoot();
       Path = llvm::sys::path::parent_path(Path)) {
    std::string Inner = projectPath(Path);
    for (llvm::StringRef Tail = Inner; !Tail.empty();
         Tail = Tail.split('/').second)
      Try(Tail, /*IsAbsolute=*/false);
    Try(Path, /*IsAbsolute=*/true);
  }
  return IsCovered;
}

std::vector<llvm::StringRef> Exclusions::unusedGlobs() const {
  std::vector<llvm::StringRef> Unused;
  for (const Exclusion &Each : All)
    if (!Each.HasMatched)
      Unused.push_back(Each.Glob);
  return Unused;
}

} // namespace vintv::tool
