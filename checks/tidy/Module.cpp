// The clang-tidy module. Each check reports its share of one analysis.

#include "Analyze.h"
#include "advise/MacroSuppression.h"
#include "advise/OptionNames.h"
#include "advise/OptionValues.h"
#include "frontend/MacroComments.h"
#include "frontend/StackSize.h"
#include "tidy/HostFile.h"

#include "clang-tidy/ClangTidyCheck.h"
#include "clang-tidy/ClangTidyModule.h"
#include "clang/Basic/Version.h"
#include "llvm/Support/thread.h"
#if CLANG_VERSION_MAJOR < 22
#include "clang-tidy/ClangTidyModuleRegistry.h"
#endif

using namespace clang;

namespace vintv::tidy {
namespace {

using advise::Check;
using advise::Diagnostic;
using advise::Fix;
using advise::Location;
using advise::Note;
using advise::Report;

/// What the checks have in common while they run on one file.
struct SharedAnalysis {
  AnalysisOptions Options;
  std::optional<Report> Found;
};

thread_local SharedAnalysis Current;

Report analyzeOnLargeStack(ASTContext &Context, Preprocessor &Macros,
                           AnalysisOptions Options) {
  Report Found;
  std::vector<ir::MacroPart> MacroParts;
  auto ReadComments = [&](ASTContext &Lowered) {
    MacroParts =
        frontend::findCommentedMacros(Lowered, advise::namesOfAllChecks());
  };
  llvm::thread(std::optional<unsigned>(frontend::AnalysisStackSize), [&] {
    Found = analyze(lowerHostFile(Context, Macros, ReadComments), Options);
  }).join();
  // clang-tidy is told only where a macro is used, so it reads no definition.
  llvm::erase_if(Found.Diagnostics, [&](const Diagnostic &Finding) {
    return advise::isSuppressedInMacro(Finding, MacroParts);
  });
  return Found;
}

SourceLocation locate(const Location &Where, SourceManager &Sources) {
  OptionalFileEntryRef File =
      Sources.getFileManager().getOptionalFileRef(Where.File);
  if (!File)
    return {};
  // With NDEBUG, clang-tidy may not have read the file.
  SourceLocation Start = Sources.getLocForStartOfFile(
      Sources.getOrCreateFileID(*File, SrcMgr::C_User));
  return Start.isValid() ? Start.getLocWithOffset(Where.Offset) : Start;
}

CharSourceRange rangeOf(const Location &Where, SourceManager &Sources) {
  SourceLocation Begin = locate(Where, Sources);
  return CharSourceRange::getCharRange(Begin,
                                       Begin.getLocWithOffset(Where.Length));
}

class IntervalCheck : public clang::tidy::ClangTidyCheck {
public:
  IntervalCheck(StringRef Name, clang::tidy::ClangTidyContext *Context,
                Check Kind)
      : ClangTidyCheck(Name, Context), Kind(Kind),
        Strict(Kind == Check::Unproved && readStrict()),
        Asked(readPolicy(*Context)) {
    for (const auto &Option : Context->getOptions().CheckOptions)
      if (std::string Slip = advise::findMisspelling(Option.getKey());
          !Slip.empty())
        configurationDiag("%0") << Slip;
  }

  /// GCC and Clang mangle the typed accessors of options differently, so a
  /// plugin that used them would only run if built by clang-tidy's compiler.
  bool readFlag(StringRef Name, StringRef Text) const {
    std::optional<bool> Flag = advise::parseFlag(Text);
    if (!Flag)
      configurationDiag("'%0' must be true or false, not '%1'") << Name << Text;
    return Flag.value_or(false);
  }

  bool readStrict() const {
    return readFlag("Strict",
                    Options.getLocalOrGlobal("Strict").value_or("false"));
  }

  /// These options belong to no single check, so `Options` cannot reach them.
  Policy readPolicy(const clang::tidy::ClangTidyContext &Context) const {
    const auto &Values = Context.getOptions().CheckOptions;
    for (StringRef Key : advise::PolicyOptions) {
      // This is how --verify-config learns of it.
      if (llvm::StringSet<> *Known = Context.getOptionsCollector())
        Known->insert(Key);
      auto Set = Values.find(Key);
      if (Set == Values.end())
        continue;
      StringRef Text = Set->getValue().Value;
      if (StringRef Valid = advise::findBadValue(Key, Text); !Valid.empty())
        configurationDiag("'%0' must be %1, not '%2'") << Key << Valid << Text;
    }
    return advise::readPolicy(Values);
  }

  void storeOptions(clang::tidy::ClangTidyOptions::OptionMap &Stored) override {
    Stored[advise::ScopeOption] = Asked.JudgesAll ? "all" : "intervals";
    Stored[advise::OverflowOption] = Asked.JudgesOverflow ? "true" : "false";
    Stored[advise::TrustCallersOption] = Asked.TrustsCallers ? "true" : "false";
    if (Kind == Check::Unproved)
      Options.store(Stored, "Strict", StringRef(Strict ? "true" : "false"));
  }

  void registerPPCallbacks(const SourceManager &, Preprocessor *Host,
                           Preprocessor *) override {
    Macros = Host;
  }

  void registerMatchers(ast_matchers::MatchFinder *Finder) override {
    Finder->addMatcher(ast_matchers::translationUnitDecl(), this);
  }

  void onStartOfTranslationUnit() override {
    Current.Options.Strict |= Strict;
    Current.Options.Asked = Asked;
  }
  void onEndOfTranslationUnit() override { Current = {}; }

  void check(const ast_matchers::MatchFinder::MatchResult &Match) override {
    // clang-tidy reports the errors, and fails.
    if (Match.Context->getDiagnostics().hasUncompilableErrorOccurred())
      return;
    if (!Current.Found)
      Current.Found =
          analyzeOnLargeStack(*Match.Context, *Macros, Current.Options);
    for (const Diagnostic &Finding : Current.Found->Diagnostics)
      if (Finding.Kind == Kind)
        report(Finding, *Match.SourceManager);
  }

private:
  void report(const Diagnostic &Finding, SourceManager &Sources) {
    {
      // The warning is sent when this goes out of scope, before its notes.
      DiagnosticBuilder Warning = diag(locate(Finding.Where, Sources), "%0");
      Warning << Finding.Message;
      for (const Location &Highlight : Finding.Highlights)
        Warning << rangeOf(Highlight, Sources);
      for (const Fix &Edit : Finding.Fixes)
        Warning << FixItHint::CreateReplacement(rangeOf(Edit.Where, Sources),
                                                Edit.Text);
    }
    for (const Note &Remark : Finding.Notes)
      diag(locate(Remark.Where, Sources), "%0", DiagnosticIDs::Note)
          << Remark.Message;
  }

  Check Kind;
  bool Strict;
  Policy Asked;
  Preprocessor *Macros = nullptr;
};

class Module : public clang::tidy::ClangTidyModule {
public:
  void
  addCheckFactories(clang::tidy::ClangTidyCheckFactories &Factories) override {
    for (Check Kind : advise::AllChecks)
      if (Kind != Check::ProofLost)
        Factories.registerCheckFactory(
            nameOf(Kind),
            [Kind](StringRef Name, clang::tidy::ClangTidyContext *Context) {
              return std::make_unique<IntervalCheck>(Name, Context, Kind);
            });
  }
};

const clang::tidy::ClangTidyModuleRegistry::Add<Module>
    Registration("vintv-module", "Proves or refutes interval indexing.");

} // namespace
} // namespace vintv::tidy
