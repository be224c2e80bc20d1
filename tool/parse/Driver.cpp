#include "parse/Driver.h"

#include "support/DisplayOptions.h"

#include "clang/Basic/DiagnosticDriver.h"
#include "clang/Basic/DiagnosticFrontend.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Frontend/Utils.h"
#if CLANG_VERSION_MAJOR >= 22
#include "clang/Driver/CreateInvocationFromArgs.h"
#endif

using namespace clang;

namespace vintv::tool {
namespace {

/// Finds a flag that has its value in the next word, such as `-specs FILE`.
CommandLine::const_iterator findPair(const CommandLine &Command,
                                     StringRef Both) {
  return std::ranges::adjacent_find(
      Command, [&](StringRef Flag, StringRef Value) {
        return Flag.starts_with("-") && !Value.empty() &&
               Both.split(' ') == std::pair(Flag, Value);
      });
}

/// Sorts the driver's errors into flags that it refuses, and the rest.
class DriverErrors : public DiagnosticConsumer {
public:
  explicit DriverErrors(const std::vector<std::string> &Command)
      : Command(Command) {}

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Error) override {
    if (Level < DiagnosticsEngine::Error)
      return;
    if (std::optional<std::string> Flag = refusedFlag(Error)) {
      Refused.push_back(std::move(*Flag));
    } else if (FirstOther.empty() &&
               Error.getID() == diag::err_fe_expected_compiler_job) {
      // Clang's own message holds each of its jobs in full.
      FirstOther = "it must name exactly one source, and a word without a '-' "
                   "counts as one";
    } else if (FirstOther.empty()) {
      SmallString<128> Message;
      Error.FormatDiagnostic(Message);
      FirstOther = Message.str();
    }
  }

  std::vector<std::string> Refused;
  std::string FirstOther;

private:
  static std::string argument(const clang::Diagnostic &Error, unsigned Index) {
    if (Index >= Error.getNumArgs())
      return "";
    if (Error.getArgKind(Index) == DiagnosticsEngine::ak_c_string)
      return Error.getArgCStr(Index);
    if (Error.getArgKind(Index) == DiagnosticsEngine::ak_std_string)
      return Error.getArgStdStr(Index);
    return "";
  }

  std::optional<std::string> refusedFlag(const clang::Diagnostic &Error) const {
    // Such as Intel's -xHost.
    if (std::string Flag = "-x" + argument(Error, 0);
        Error.getID() == diag::err_drv_unknown_language &&
        llvm::is_contained(Command, Flag))
      return Flag;
    if (!llvm::is_contained<unsigned>(
            {diag::err_drv_unknown_argument,
             diag::err_drv_unknown_argument_with_suggestion,
             diag::err_drv_unsupported_opt,
             diag::err_drv_unsupported_opt_with_suggestion,
             diag::err_drv_unsupported_opt_for_target,
             diag::err_drv_unsupported_option_argument,
             diag::err_drv_clang_unsupported, diag::err_drv_invalid_value},
            Error.getID()))
      return std::nullopt;
    // The error names the flag, or the flag and then its value.
    std::string Flag = argument(Error, 0);
    for (const std::string &Guess : {Flag, Flag + argument(Error, 1)})
      if (Guess.starts_with("-") && !Guess.starts_with("-std=") &&
          llvm::is_contained(Command, Guess))
        return Guess;
    if (findPair(Command, Flag) != Command.end())
      return Flag;
    return std::nullopt;
  }

  const std::vector<std::string> &Command;
};

/// What Clang makes of one command.
struct Attempt {
  std::shared_ptr<CompilerInvocation> Settings;
  TypeWidths Widths;
  std::vector<std::string> Refused;
  /// The first error that names no flag.
  std::string Problem;
};

Attempt attempt(const CommandLine &Command, const Invocation &Made) {
  DriverErrors Errors(Command);
  DisplayOptions Display;
  CreateInvocationOptions Options;
  Options.Diags = llvm::makeIntrusiveRefCnt<DiagnosticsEngine>(
      llvm::makeIntrusiveRefCnt<DiagnosticIDs>(), Display.get(), &Errors,
      /*ShouldOwnClient=*/false);
  Options.VFS = Made.Files;
  std::vector<const char *> Words;
  for (const std::string &Word : Command)
    Words.push_back(Word.c_str());
  Attempt Tried = {.Settings = createInvocation(Words, Options)};

  // Only the target knows its processors and conventions.
  if (Tried.Settings && Errors.Refused.empty() && Errors.FirstOther.empty()) {
    auto Wanted =
        std::make_shared<TargetOptions>(Tried.Settings->getTargetOpts());
#if CLANG_VERSION_MAJOR >= 22
    const IntrusiveRefCntPtr<TargetInfo> Target =
        TargetInfo::CreateTargetInfo(*Options.Diags, *Wanted);
#else
    const IntrusiveRefCntPtr<TargetInfo> Target =
        TargetInfo::CreateTargetInfo(*Options.Diags, Wanted);
#endif
    if (Target)
      Tried.Widths = {.Int = Target->getIntWidth() / 8,
                      .Long = Target->getLongWidth() / 8,
                      .Pointer = static_cast<unsigned>(
                          Target->getPointerWidth(LangAS::Default) / 8),
                      .IsBigEndian = Target->isBigEndian()};
  }
  Tried.Refused = std::move(Errors.Refused);
  Tried.Problem = std::move(Errors.FirstOther);
  if (!Tried.Settings && Tried.Problem.empty())
    Tried.Problem = "Clang makes nothing of it";
  return Tried;
}

/// Clang has hundreds of errors for a value, and many do not name the flag. So
/// the flag is the one without which the error goes away.
std::optional<std::string> findRefusedValue(const CommandLine &Command,
                                            StringRef Problem,
                                            const Invocation &Made) {
  std::vector<std::string> Suspects;
  for (StringRef Flag : llvm::reverse(llvm::drop_begin(Command)))
    if (Flag.starts_with("-m") || Flag.starts_with("-f") ||
        Flag.starts_with("-g") || Flag.starts_with("-Wa,"))
      Suspects.push_back(Flag.str());
  // An error may take two flags, as `-m32 -mcmodel=large` does. The one that it
  // quotes goes first, and one without a value last.
  std::ranges::stable_sort(Suspects, {}, [&](StringRef Flag) {
    const StringRef Value = Flag.split('=').second;
    return std::pair(Value.empty(),
                     !Problem.contains(Value.empty() ? Flag : Value));
  });
  for (const std::string &Flag : Suspects) {
    // These choose the widths, and a proof for other widths is worthless.
    if (llvm::is_contained({"-m16", "-m32", "-mx32", "-m64"}, Flag))
      continue;
    CommandLine Without = Command;
    llvm::erase(Without, Flag);
    if (attempt(Without, Made).Problem != Problem)
      return Flag;
  }
  return std::nullopt;
}

void drop(const std::string &Flag, CommandLine &Command) {
  // An extension that Clang lacks must not cost the width of the registers.
  const std::string Base = Flag.substr(0, StringRef("-march=rv32").size());
  if (Flag != Base + "gc" && (Base == "-march=rv32" || Base == "-march=rv64"))
    std::ranges::replace(Command, Flag, Base + "gc");
  if (auto Pair = findPair(Command, Flag); Pair != Command.end())
    Command.erase(Pair, Pair + 2);
  llvm::erase(Command, Flag);
}

Attempt dropUntilAccepted(CommandLine Command, Invocation &Made) {
  Made.DroppedFlags.clear();
  while (true) {
    Attempt Tried = attempt(Command, Made);
    if (Tried.Refused.empty() && !Tried.Problem.empty())
      if (auto Flag = findRefusedValue(Command, Tried.Problem, Made))
        Tried.Refused.push_back(std::move(*Flag));
    if (Tried.Refused.empty())
      return Tried;
    for (const std::string &Flag : Tried.Refused)
      drop(Flag, Command);
    llvm::append_range(Made.DroppedFlags, Tried.Refused);
  }
}

/// Between them they have the usual widths, in both orders of bytes.
constexpr const char *StandIns[] = {
    "i386-unknown-elf",   "powerpc-unknown-elf",   "msp430-unknown-elf",
    "x86_64-unknown-elf", "powerpc64-unknown-elf", "x86_64-w64-mingw32"};

llvm::Expected<Attempt> fitTarget(const CommandLine &Command,
                                  const Toolchain &Compiler, Invocation &Made) {
  auto Try = [&](const std::string &Target) {
    CompileJob Aimed = {.Arguments = Command};
    Aimed.addFlags({"--target=" + Target});
    return dropUntilAccepted(std::move(Aimed.Arguments), Made);
  };
  auto Fits = [&](const Attempt &Tried) {
    return Tried.Problem.empty() && Tried.Widths == Compiler.Widths;
  };
  Attempt Own = Try(Compiler.Target);
  if (Compiler.Widths.Int == 0 || Fits(Own))
    return Own;
  // A compiler's default need not be what its name says.
  const llvm::Triple Named(llvm::Triple::normalize(Compiler.Target));
  for (const llvm::Triple &Variant :
       {Named.get32BitArchVariant(), Named.get64BitArchVariant(),
        Named.getBigEndianArchVariant(), Named.getLittleEndianArchVariant()})
    if (Attempt Tried = Try(Variant.str()); Fits(Tried))
      return Tried;
  bool IsSound = false;
  for (const char *Target : StandIns) {
    Attempt Tried = Try(Target);
    if (Fits(Tried)) {
      Made.StandIn = Target;
      return Tried;
    }
    if (Tried.Problem.empty())
      IsSound = true;
    else
      Own = std::move(Tried);
  }
  // What fails for every target is a fault of the command.
  if (!IsSound)
    return Own;
  return llvm::createStringError(
      "Clang has no target with the widths of " + Compiler.Target + ": " +
      Twine(Compiler.Widths.Int) + " bytes for int, " +
      Twine(Compiler.Widths.Long) + " for long and " +
      Twine(Compiler.Widths.Pointer) + " for a pointer");
}

} // namespace

llvm::Error runDriver(const CommandLine &Command, const CompileJob &Job,
                      Invocation &Made) {
  llvm::Expected<Attempt> Tried = Job.Compiler
                                      ? fitTarget(Command, *Job.Compiler, Made)
                                      : dropUntilAccepted(Command, Made);
  if (!Tried)
    return Tried.takeError();
  if (!Tried->Problem.empty())
    return llvm::createStringError("its compile command is wrong: " +
                                   Tried->Problem);
  Made.Settings = std::move(Tried->Settings);
  return llvm::Error::success();
}

} // namespace vintv::tool
