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

/// A response file with the flags of every source that the run passes through.
static std::string flagsFor(const ReportedWarning &Warning,
                            const UnitStore &Units) {
  std::vector<Location> Places = {Warning.Where};
  if (Warning.Run) {
    for (const WitnessCall &Call : Warning.Run->Calls)
      Places.push_back(Call.Where);
    Places.push_back(Warning.Run->Fault);
  }
  std::string Text;
  llvm::StringSet<> Seen;
  for (const Location &Place : Places)
    for (const std::string &Flag : Units.includingFlags(Place.File)) {
      if (!Seen.insert(Flag).second)
        continue;
      for (char Letter : Flag) {
        if (llvm::isSpace(Letter) || llvm::StringRef("\\'\"").contains(Letter))
          Text += '\\';
        Text += Letter;
      }
      Text += '\n';
    }
  return Text;
}

void writeReproducers(const std::string &Folder, const UnitStore &Units,
                      Results &Found) {
  if (!createFolder(Folder, Found.Failures))
    return;
  llvm::StringSet<> Taken;
  for (ReportedWarning &Warning : Found.Findings) {
    if (!Warning.Reproduction)
      continue;
    std::string Stem =
        (path::stem(Warning.Where.File) + "-" + llvm::Twine(Warning.Where.Line))
            .str();
    std::string Own = joinPath(Folder, freshName(Stem, "", Taken));
    std::vector<NamedText> Files = Warning.Reproduction->Files;
    std::string Script = "#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit\n";
    if (std::string Flags = flagsFor(Warning, Units); !Flags.empty()) {
      Files.push_back({"flags.txt", std::move(Flags)});
      Script +=
          "CFLAGS=\"@flags.txt $CFLAGS\" CXXFLAGS=\"@flags.txt $CXXFLAGS\"\n";
    }
    Files.push_back({"run.sh", Script + Warning.Reproduction->Command + "\n"});
    for (const auto &[Name, Text] : Files)
      if (!write(joinPath(Own, Name), Text, Found.Failures))
        return;
    Warning.ReproducerScript = joinPath(Own, "run.sh");
  }
}

} // namespace vintv::tool
