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
    (Glob.starts_with("/") ? Parsed.Absolute : Parsed.Relative)
        .push_back(std::move(*Pattern));
  }
  return Parsed;
}

static bool anyMatches(llvm::ArrayRef<llvm::GlobPattern> Patterns,
                       llvm::StringRef Path) {
  return llvm::any_of(Patterns, [&](const llvm::GlobPattern &Pattern) {
    return Pattern.match(Path);
  });
}

bool Exclusions::covers(llvm::StringRef File) const {
  // What lies above the root is not the project's: `*test*` must not match a
  // checkout in /home/tester.
  for (llvm::StringRef Path = File; Path.size() > 1 && Path != projectRoot();
       Path = llvm::sys::path::parent_path(Path)) {
    std::string Inner = projectPath(Path);
    for (llvm::StringRef Tail = Inner; !Tail.empty();
         Tail = Tail.split('/').second)
      if (anyMatches(Relative, Tail))
        return true;
    if (anyMatches(Absolute, Path))
      return true;
  }
  return false;
}

} // namespace vintv::tool
