#include "Options.h"

#include "support/Console.h"
#include "support/Limits.h"
#include "support/Paths.h"
#include "vintv/Build.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Threading.h"

namespace cl = llvm::cl;

namespace vintv::tool {
namespace {

constexpr const char *Overview =
    R"(proves or refutes the indexing of C and C++ interval functions

  vintv [options] FILE_OR_FOLDER... [-- COMPILER_FLAGS]
  vintv [options] -p BUILD_DIR [FILE_OR_FOLDER...]
  vintv --lsp

Exit status: 0 nothing found, 1 findings, 2 something could not be analyzed.
The manual starts at README.md, which is installed in share/doc/vintv.)";

cl::OptionCategory Category("vintv options");

cl::list<std::string> Inputs(cl::Positional, cl::desc("[FILE_OR_FOLDER...]"),
                             cl::cat(Category));
cl::opt<std::string>
    BuildFolder("p", cl::value_desc("dir"), cl::cat(Category),
                cl::desc("The folder of compile_commands.json or "
                         "compile_flags.txt (default: . or build)"));
cl::list<std::string>
    Excludes("exclude", cl::value_desc("glob"), cl::cat(Category),
             cl::desc("Neither parse nor report on matching files or folders"));
cl::list<std::string> QueryDrivers(
    "query-driver", cl::CommaSeparated, cl::value_desc("glob,..."),
    cl::cat(Category),
    cl::desc("Run the matching compilers to learn their targets and headers"));
cl::opt<unsigned>
    Jobs("j", cl::Prefix, cl::value_desc("n"), cl::cat(Category),
         cl::desc("Work on n files at once (default: all cores)"));
cl::opt<unsigned> Timeout(
    "timeout", cl::value_desc("seconds"), cl::cat(Category),
    cl::init(limit::FileTime.count()),
    cl::desc("Give up on a file after this long (default: 300; 0: never)"));
cl::opt<Format> Output(
    "format", cl::desc("What to print on standard output"), cl::cat(Category),
    cl::init(Format::Text),
    cl::values(clEnumValN(Format::Text, "text",
                          "Warnings and totals (default)"),
               clEnumValN(Format::Json, "json", "Every verdict and finding"),
               clEnumValN(Format::Sarif, "sarif", "SARIF 2.1.0"),
               clEnumValN(Format::Github, "github", "GitHub workflow commands"),
               clEnumValN(Format::Gitlab, "gitlab", "GitLab Code Quality"),
               clEnumValN(Format::Html, "html", "One page for a browser")));
enum class Scope : uint8_t { Intervals, All };
cl::opt<Scope> Judged(
    "scope", cl::desc("Which accesses to judge"), cl::cat(Category),
    cl::init(Scope::Intervals),
    cl::values(clEnumValN(Scope::Intervals, "intervals",
                          "In interval functions and their helpers (default)"),
               clEnumValN(Scope::All, "all", "Every access")));
cl::opt<bool> Overflow(
    "overflow", cl::cat(Category),
    cl::desc("Also judge signed overflow in the arithmetic of indexes"));
cl::opt<bool> Strict("strict", cl::cat(Category),
                     cl::desc("Also warn of accesses that are unknown"));
cl::opt<bool> TrustCallers(
    "trust-callers", cl::cat(Category),
    cl::desc("An entry's unusual containers give a contract, not a warning"));
cl::opt<bool>
    Explain("explain", cl::cat(Category),
            cl::desc("Show contracts and proofs, and draw each fault"));
cl::opt<bool> Fix("fix", cl::cat(Category),
                  cl::desc("Apply the verified repairs to the sources"));
cl::opt<std::string>
    ReproducerFolder("reproducer", cl::value_desc("dir"), cl::cat(Category),
                     cl::desc("Write programs that show the faults for real"));
cl::opt<std::string> CertificateFolder("certificate", cl::value_desc("dir"),
                                       cl::cat(Category),
                                       cl::desc("Write the proofs as SMT-LIB"));
cl::opt<std::string>
    GivenBaseline("baseline", cl::value_desc("file"), cl::cat(Category),
                  cl::desc("Report only findings that are not in this file"));
cl::opt<std::string>
    NewBaseline("write-baseline", cl::value_desc("file"), cl::cat(Category),
                cl::desc("Accept the present findings, and record them"));
cl::opt<bool> KeepProofs(
    "keep-proofs", cl::cat(Category),
    cl::desc(
        "With --baseline: a lost proof or a stricter contract is a finding"));
cl::opt<std::string> CacheFolder("cache", cl::value_desc("dir"),
                                 cl::cat(Category),
                                 cl::desc("Reuse the work of earlier runs"));
cl::opt<std::string>
    IrFolder("emit-ir", cl::value_desc("dir"), cl::cat(Category),
             cl::desc("Only parse, and write each file's IR for --link"));
cl::opt<bool>
    Link("link", cl::cat(Category),
         cl::desc("Analyze the files or folders that --emit-ir wrote"));
cl::opt<bool> LanguageServer("lsp", cl::cat(Category),
                             cl::desc("Run as a language server"));
cl::opt<bool> PrintIr("print-ir", cl::Hidden, cl::cat(Category),
                      cl::desc("Print the linked IR instead of analyzing it"));
cl::opt<bool> PrintTimes("print-times", cl::Hidden, cl::cat(Category),
                         cl::desc("Print the CPU time of the analysis alone"));

bool isGiven(const cl::Option &Option) {
  return Option.getNumOccurrences() > 0;
}

std::string spellingOf(const cl::Option &Option) {
  return ((Option.ArgStr.size() == 1 ? "-" : "--") + Option.ArgStr).str();
}

/// An option that would be ignored is an error, not a silent surprise.
std::optional<std::string> findConflict(const Options &Given) {
  using List = std::initializer_list<const cl::Option *>;
  for (const auto *Path :
       {&BuildFolder, &ReproducerFolder, &CertificateFolder, &GivenBaseline,
        &NewBaseline, &IrFolder, &CacheFolder})
    if (isGiven(*Path) && Path->empty())
      return spellingOf(*Path) + " needs a path";
  const List Reporting = {
      &Output,        &Explain,     &Fix, &ReproducerFolder, &CertificateFolder,
      &GivenBaseline, &NewBaseline, &Link};
  const List Selecting = {&BuildFolder, std::addressof(Excludes), &IrFolder,
                          &CacheFolder};
  const List OldBaseline = {&GivenBaseline};
  const List Parsing = {&BuildFolder, std::addressof(QueryDrivers)};
  const std::pair<const cl::Option *, List> Exclusive[] = {
      {&IrFolder, Reporting},
      {&LanguageServer, Reporting},
      {&LanguageServer, Selecting},
      {&NewBaseline, OldBaseline},
      {&Link, Parsing}};
  for (const auto &[First, Others] : Exclusive)
    for (const cl::Option *Second : Others)
      if (isGiven(*First) && isGiven(*Second))
        return spellingOf(*First) + " cannot be used with " +
               spellingOf(*Second);
  for (const std::string &Glob : Given.QueryDrivers)
    if (!Glob.starts_with("/") && !Glob.starts_with("**"))
      return "--query-driver: '" + Glob +
             "' matches no absolute path; write it like "
             "/usr/bin/arm-none-eabi-*";
  if (Given.KeepsProofs && Given.Baseline.empty() && Given.NewBaseline.empty())
    return "--keep-proofs needs --baseline=FILE, which --write-baseline=FILE "
           "makes";
  if (Given.Explain && Given.Output != Format::Text)
    return "--explain needs --format=text";
  if (Given.Link && Given.CompilerFlags)
    return "--link takes no compiler flags";
  if (Given.LanguageServer && (Given.CompilerFlags || !Given.Inputs.empty()))
    return "--lsp takes no files and no compiler flags";
  return std::nullopt;
}

/// The mistakes for which LLVM's "did you mean" would mislead.
std::optional<std::string> findSlip(llvm::StringRef Argument) {
  if (Argument.starts_with("--checks") || Argument.starts_with("-checks"))
    return "checks are chosen by 'Checks' in a .clang-tidy file";
  const std::string Quoted = "'" + Argument.str() + "'";
  if (llvm::StringRef Name = Argument;
      Name.consume_front("--format=") &&
      !llvm::is_contained({"text", "json", "sarif", "github", "gitlab", "html"},
                          Name))
    return Quoted +
           ": the formats are text, json, sarif, github, gitlab and html";
  if (llvm::StringRef Name = Argument;
      Name.consume_front("--scope=") && Name != "intervals" && Name != "all")
    return Quoted + ": the scopes are intervals and all";
  const llvm::StringRef Prefixes[] = {
      "-I", "-D",    "-U",     "-W",       "-O",      "-f",
      "-m", "-std=", "--std=", "-isystem", "-include"};
  const bool IsOwn =
      cl::getRegisteredOptions().contains(Argument.ltrim('-').split('=').first);
  if (!IsOwn && llvm::any_of(Prefixes, [&](llvm::StringRef Each) {
        return Argument.starts_with(Each);
      }))
    return Quoted + " looks like a compiler flag; those go after --";
  return std::nullopt;
}

} // namespace

std::optional<Options> parseOptions(int Count, const char *const *Arguments) {
  const char *const *End = Arguments + Count;
  const char *const *Dashes = std::find(Arguments, End, llvm::StringRef("--"));
  cl::HideUnrelatedOptions(Category);
  cl::SetVersionPrinter([](llvm::raw_ostream &Out) {
    Out << "vintv " << Version << " (LLVM " LLVM_VERSION_STRING ")\n";
  });
  for (const char *Each : llvm::ArrayRef(Arguments, Dashes).drop_front())
    if (std::optional<std::string> Slip = findSlip(Each)) {
      printFailure({"", *Slip});
      return std::nullopt;
    }
  if (!cl::ParseCommandLineOptions(Dashes - Arguments, Arguments, Overview,
                                   &llvm::errs()))
    return std::nullopt;

  Options Given = {
      .Inputs = {Inputs.begin(), Inputs.end()},
      .BuildFolder = BuildFolder,
      .Excludes = {Excludes.begin(), Excludes.end()},
      .QueryDrivers = {QueryDrivers.begin(), QueryDrivers.end()},
      .Limits = {.Processes =
                     Jobs != 0
                         ? Jobs
                         : llvm::hardware_concurrency().compute_thread_count(),
                 .Timeout = std::chrono::seconds(Timeout.getValue())},
      .Output = Output,
      .Strict = Strict,
      .Asked = {.JudgesAll = Judged == Scope::All,
                .JudgesOverflow = Overflow,
                .TrustsCallers = TrustCallers},
      .HasScope = isGiven(Judged),
      .Explain = Explain,
      .Fix = Fix,
      .ReproducerFolder = ReproducerFolder,
      .CertificateFolder = CertificateFolder,
      .Baseline = GivenBaseline,
      .NewBaseline = NewBaseline,
      .KeepsProofs = KeepProofs,
      .IrFolder = IrFolder,
      .Link = Link,
      .LanguageServer = LanguageServer,
      .PrintIr = PrintIr,
      .PrintTimes = PrintTimes};
  if (Dashes != End)
    Given.CompilerFlags.emplace(Dashes + 1, End);
  if (std::optional<std::string> Conflict = findConflict(Given)) {
    printFailure({"", *Conflict});
    return std::nullopt;
  }
  if (!CacheFolder.empty()) {
    std::string Folder = canonicalPath(CacheFolder);
    llvm::Expected<Cache> Opened = Cache::open(Folder);
    if (!Opened) {
      printFailure({Folder, llvm::toString(Opened.takeError())});
      return std::nullopt;
    }
    Given.Earlier = std::move(*Opened);
  }
  return Given;
}

} // namespace vintv::tool
