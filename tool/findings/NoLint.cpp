#include "findings/NoLint.h"

#include "clang-tidy/NoLintDirectiveHandler.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Tooling/Core/Diagnostic.h"

using clang::DiagnosticsEngine;

namespace vintv::tool {

/// The handler judges only a diagnostic that is in flight, so each question is
/// sent to it as one.
class NoLintComments::Reader : public clang::DiagnosticConsumer {
public:
  Reader(llvm::StringRef Path, const SourceText &Text)
      : File(Path, Text.bytes()), Text(Text) {
    File.get().getDiagnostics().setClient(this, /*ShouldOwnClient=*/false);
  }

  bool suppress(const advise::Diagnostic &Warning,
                std::vector<Failure> &Failures) {
    clang::SourceManager &Manager = File.get();
    DiagnosticsEngine &Engine = Manager.getDiagnostics();
    CheckName = nameOf(Warning.Kind);
    Engine.Report(
        Manager.getComposedLoc(Manager.getMainFileID(), Warning.Where.Offset),
        Engine.getCustomDiagID(DiagnosticsEngine::Warning, "vintv"));
    for (const clang::tooling::Diagnostic &Error : Errors)
      Failures.push_back(
          {Warning.Where.File,
           "line " +
               std::to_string(Text.positionOf(Error.Message.FileOffset).Line +
                              1) +
               ": " + Error.Message.Message});
    Errors.clear();
    return IsSuppressed;
  }

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Question) override {
    IsSuppressed =
        Handler.shouldSuppress(Level, Question, CheckName, Errors,
                               /*AllowIO=*/true, /*EnableNoLintBlocks=*/true);
  }

private:
  clang::SourceManagerForFile File;
  const SourceText &Text;
  clang::tidy::NoLintDirectiveHandler Handler;
  llvm::SmallVector<clang::tooling::Diagnostic, 0> Errors;
  llvm::StringRef CheckName;
  bool IsSuppressed = false;
};

NoLintComments::NoLintComments(SourceCache &Sources) : Sources(Sources) {}
NoLintComments::~NoLintComments() = default;

bool NoLintComments::suppress(const Diagnostic &Warning,
                              std::vector<Failure> &Failures) {
  const SourceText &Text = Sources[Warning.Where.File];
  if (Warning.Where.Offset > Text.bytes().size() ||
      !Text.bytes().contains("NOLINT"))
    return false;
  std::unique_ptr<Reader> &Known = Readers[Warning.Where.File];
  if (!Known)
    Known = std::make_unique<Reader>(Warning.Where.File, Text);
  return Known->suppress(Warning, Failures);
}

} // namespace vintv::tool
