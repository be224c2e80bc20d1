#include "findings/Evidence.h"

#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace path = llvm::sys::path;

namespace vintv::tool {

/// A name that needs no quoting in a shell, and that was not given out before.
static std::string freshName(llvm::StringRef Stem, llvm::StringRef Extension,
                             llvm::StringSet<> &Taken) {
  std::string Plain = Stem.str();
  for (char &Letter : Plain)
    if (!llvm::isAlnum(Letter) && Letter != '-')
      Letter = '_';
  std::string Name = Plain + Extension.str();
  for (unsigned Number = 2; !Taken.insert(Name).second; ++Number)
    Name = (Plain + "-" + llvm::Twine(Number) + Extension).str();
  return Name;
}

static bool write(const std::string &Path, llvm::StringRef Contents,
                  std::vector<Failure> &Failures) {
  llvm::Error Problem = writeFile(Path, Contents);
  if (!Problem)
    return true;
  Failures.push_back({Path, llvm::toString(std::move(Problem))});
  return false;
}

/// The folder exists afterwards even if nothing goes in it.
static bool createFolder(const std::string &Folder,
                         std::vector<Failure> &Failures) {
  std::error_code Problem = llvm::sys::fs::create_directories(
      Folder, /*IgnoreExisting=*/true, llvm::sys::fs::all_all);
  if (!Problem && !llvm::sys::fs::is_directory(Folder))
    Problem = std::make_error_code(std::errc::not_a_directory);
  if (Problem)
    Failures.push_back({Folder, "cannot be created: " + Problem.message()});
  return !Problem;
}

void writeCertificates(llvm::ArrayRef<NamedText> Certificates,
                       const std::string &Folder,
                       std::vector<Failure> &Failures) {
  if (!createFolder(Folder, Failures))
    return;
  llvm::StringSet<> Taken;
  for (const auto &[Name, Text] : Certificates) {
    std::string File =
        freshName(path::stem(Name), path::extension(Name), Taken);
    if (!write(joinPath(Folder, File), Text, Failures))
      return;
  }
}

void writeReproducers(const std::string &Folder, Results &Found) {
  if (!createFolder(Folder, Found.Failures))
    return;
  llvm::StringSet<> Taken;
  for (Finding &Warning : Found.Findings) {
    if (!Warning.Reproduction)
      continue;
    std::string Stem =
        (path::stem(Warning.Where.File) + "-" + llvm::Twine(Warning.Where.Line))
            .str();
    std::string Own = joinPath(Folder, freshName(Stem, "", Taken));
    std::vector<NamedText> Files = Warning.Reproduction->Files;
    Files.push_back({"run.sh", "#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit\n" +
                                   Warning.Reproduction->Command + "\n"});
    for (const auto &[Name, Text] : Files)
      if (!write(joinPath(Own, Name), Text, Found.Failures))
        return;
    Warning.ReproducerScript = joinPath(Own, "run.sh");
  }
}

} // namespace vintv::tool
