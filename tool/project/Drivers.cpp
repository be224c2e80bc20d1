#include "project/Drivers.h"

#include "project/DriverAnswer.h"
#include "project/Languages.h"
#include "support/Console.h"
#include "support/Limits.h"
#include "support/Paths.h"
#include "support/Program.h"
#include "vintv/Build.h"

#include "clang/Driver/ToolChain.h"
#include "llvm/Support/Program.h"

using llvm::StringRef;
namespace path = llvm::sys::path;

namespace vintv::tool {

/// As for clangd, only `**` matches a `/`.
static llvm::Regex patternOf(StringRef Glob) {
  std::string Pattern = "^";
  while (!Glob.empty()) {
    StringRef Plain = Glob.take_until([](char Each) { return Each == '*'; });
    Pattern += llvm::Regex::escape(Plain);
    Glob = Glob.drop_front(Plain.size());
    if (Glob.consume_front("**"))
      Pattern += ".*";
    else if (Glob.consume_front("*"))
      Pattern += "[^/]*";
  }
  return {Pattern + "$"};
}

/// Empty if it is not on the PATH.
static std::string locate(StringRef Compiler, const CompileJob &Job) {
  if (path::is_absolute(Compiler))
    return Compiler.str();
  if (Compiler.contains('/'))
    return joinPath(Job.Directory, Compiler);
  if (Compiler.empty())
    return "";
  llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName(Compiler);
  if (!Found)
    return "";
  return path::is_absolute(*Found) ? *Found
                                   : joinPath(canonicalPath("."), *Found);
}

/// Clang finds the headers of such a compiler without asking.
static bool isHostCompiler(StringRef Compiler, StringRef Path) {
  return llvm::is_contained({"cc", "c++", "gcc", "g++", "clang", "clang++"},
                            path::filename(Compiler).rtrim("-.0123456789")) &&
         (Path.empty() || path::parent_path(Path) == "/bin" ||
          path::parent_path(Path) == "/usr/bin" || isBeneath(Path, "/usr/lib"));
}

static bool isCxx(const CommandLine &Words, const CompileJob &Job) {
  if (StringRef Language = languageIn(Words); !Language.empty())
    return Language.contains("++");
  return path::filename(Words.front()).contains("++") ||
         !llvm::is_contained({".c", ".h"}, path::extension(Job.Source));
}

/// The value of `NAME=VALUE` or `NAME VALUE`, past which it moves the index.
static std::optional<StringRef> takeValue(const CommandLine &Words,
                                          size_t &Index,
                                          llvm::ArrayRef<StringRef> Names) {
  for (StringRef Name : Names) {
    StringRef Rest = Words[Index];
    if (!Rest.consume_front(Name))
      continue;
    if (Rest.empty() && Index + 1 < Words.size())
      return Words[++Index];
    if (Rest.consume_front("=") || Name == "-isysroot")
      return Rest;
  }
  return std::nullopt;
}

/// The flags that are passed on as they are. Others, such as `-B`, `-wrapper`
/// and `-fplugin`, would let a database run a program after all.
static bool changesAnswer(StringRef Flag) {
  if (Flag.contains('/'))
    return false;
  if (Flag.starts_with("-m"))
    return !Flag.starts_with("-mllvm") && !Flag.starts_with("-mmlir");
  return Flag.starts_with("-stdlib=") ||
         llvm::is_contained({"-nostdinc", "--no-standard-includes",
                             "-nostdinc++", "-nostdlibinc", "-EB", "-EL"},
                            Flag);
}

Drivers::Drivers(const Options &Given) : Timeout(limit::DriverTime) {
  for (const std::string &Glob : Given.QueryDrivers)
    Allowed.push_back(patternOf(Glob));
  if (Given.Limits.Timeout.count() != 0)
    Timeout = std::min(Timeout, Given.Limits.Timeout);
}

std::optional<std::string> Drivers::allowedPath(StringRef Path) const {
  // Neither has a `..`, which would lead out of an allowed folder. The name
  // itself stays, since a driver may be a link that acts by its name.
  llvm::SmallString<256> Plain = Path;
  path::remove_dots(Plain, /*remove_dot_dot=*/true);
  for (const std::string &Spelling :
       {joinPath(canonicalPath(path::parent_path(Path)), path::filename(Path)),
        std::string(Plain)})
    if (llvm::any_of(Allowed, [&](const llvm::Regex &Pattern) {
          return Pattern.match(Spelling);
        }))
      return Spelling;
  return std::nullopt;
}

void Drivers::remarkOnce(const std::string &Remark) {
  if (Remarks.insert(Remark).second)
    printRemark(Remark);
}

llvm::Expected<std::string> Drivers::run(const CommandLine &Command) {
  if (auto Known = Stuck.find(Command.front()); Known != Stuck.end())
    return llvm::createStringError(Known->second);
  // Clang reads these itself, and those of CPATH are not system folders.
  return llvm::handleExpected(
      outputOf(Command, {"CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH"},
               Timeout),
      [&]() -> llvm::Expected<std::string> {
        return llvm::createStringError(Stuck[Command.front()]);
      },
      [&](std::unique_ptr<llvm::StringError> Problem) -> llvm::Error {
        if (Problem->convertToErrorCode() != std::errc::timed_out)
          return {std::move(Problem)};
        Stuck[Command.front()] = Problem->getMessage();
        return llvm::Error::success();
      });
}

const std::string &Drivers::ownFile(const std::string &Driver, StringRef Name) {
  auto [Known, IsNew] =
      OwnFiles.try_emplace({Driver, "-print-file-name=" + Name.str()});
  if (IsNew) {
    const std::string Said =
        llvm::expectedToOptional(run(Known->first)).value_or("");
    for (StringRef Line : llvm::split(Said, '\n'))
      if (path::is_absolute(Line))
        Known->second = Line.trim();
  }
  return Known->second;
}

/// Specs can name any program for the driver to run, so only its own are safe.
std::string Drivers::findSpecs(const std::string &Driver, StringRef Name,
                               const CompileJob &Job) {
  if (!Name.contains('/'))
    if (const std::string &Own = ownFile(Driver, Name); !Own.empty())
      return Own;
  std::string Path = canonicalPath(Name, Job.Directory);
  if (!llvm::sys::fs::exists(Path)) {
    remarkOnce("asking " + Driver + " without the specs " + Name.str() +
               ", which are missing");
    return "";
  }
  if (std::optional<std::string> Spelling = allowedPath(Path))
    return *Spelling;
  if (canonicalPath(ownFile(Driver, path::filename(Path)), "/") == Path)
    return Path;
  remarkOnce("asking " + Driver + " without the specs " + Path +
             ", which can run programs; add that file to --query-driver to "
             "allow it");
  return "";
}

const Drivers::Answer &Drivers::ask(const CommandLine &Question) {
  auto [Known, IsNew] = Answers.try_emplace(Question);
  Answer &Got = Known->second;
  if (!IsNew)
    return Got;
  const std::string &Driver = Question.front();
  llvm::Expected<std::string> Text = run(Question);
  llvm::Expected<Toolchain> Read =
      Text ? readDriverAnswer(*Text, ownFile(Driver, "include"))
           : Text.takeError();
  if (Read) {
    Got.Said = std::move(*Read);
    return Got;
  }
  Got.Problem =
      "--query-driver: " + Driver + " " + llvm::toString(Read.takeError());
  remarkOnce(Got.Problem + "; going on without its target and headers");
  return Got;
}

void Drivers::complete(CompileJob &Job) {
  // The parser reports a command that cannot be read.
  const CommandLine Words =
      llvm::expectedToOptional(compilerWords(Job)).value_or(CommandLine());
  if (Words.empty() || Words.front() == joinPath(LlvmBinaries, "clang"))
    return;
  const std::string &Compiler = Words.front();
  const std::string Path = locate(Compiler, Job);
  const std::optional<std::string> Driver =
      Path.empty() ? std::nullopt : allowedPath(Path);
  if (!Driver) {
    if (isHostCompiler(Compiler, Path))
      return;
    Job.HeaderAdvice =
        Path.empty()
            ? "--query-driver can ask '" + Compiler +
                  "' where its headers are, once that is on the PATH"
            : "if the header comes with the compiler, let vintv run that to "
              "find it: --query-driver=" +
                  joinPath(canonicalPath(path::parent_path(Path)),
                           path::filename(Path));
    return;
  }

  // Reading the database has added this target, as a flag that GCC refuses.
  const std::string NamedTarget =
      clang::driver::ToolChain::getTargetAndModeFromProgramName(Compiler)
          .TargetPrefix;
  CommandLine Question = {*Driver, "-E", "-dM",
                          "-v",    "-x", isCxx(Words, Job) ? "c++" : "c"};
  auto Add = [&](StringRef Flag, const std::string &Value) {
    if (!Value.empty())
      Question.push_back(Flag.str() + Value);
  };
  for (size_t Index = 1; Index < Words.size(); ++Index) {
    if (auto Root = takeValue(Words, Index, {"--sysroot"}))
      Add("--sysroot=", canonicalPath(*Root, Job.Directory));
    else if (auto Headers = takeValue(Words, Index, {"-isysroot"}))
      Add("-isysroot", canonicalPath(*Headers, Job.Directory));
    else if (auto Gcc = takeValue(Words, Index, {"--gcc-toolchain"}))
      Add("--gcc-toolchain=", canonicalPath(*Gcc, Job.Directory));
    else if (auto Specs = takeValue(Words, Index, {"-specs", "--specs"}))
      Add("-specs=", findSpecs(*Driver, *Specs, Job));
    else if (auto Target = takeValue(Words, Index, {"--target", "-target"}))
      Add("--target=",
          *Target == NamedTarget || Target->contains('/') ? "" : Target->str());
    else if (StringRef(Words[Index]).starts_with("-X"))
      ++Index; // The next word is for another program.
    else if (changesAnswer(Words[Index]))
      Question.push_back(Words[Index]);
  }
  Question.emplace_back("-");
  const Answer &Got = ask(Question);
  Job.Compiler = Got.Said;
  Job.HeaderAdvice = Got.Problem;
}

} // namespace vintv::tool
