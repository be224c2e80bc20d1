#include "frontend/MacroComments.h"

#include "frontend/SourceMap.h"

#include "clang-tidy/NoLintDirectiveHandler.h"
#include "clang/AST/RecursiveASTVisitor.h"
#include "clang/Tooling/Core/Diagnostic.h"

#include <set>

namespace vintv::frontend {
namespace {

using Form = ir::MacroPart::Form;
/// A bit for each check.
using CheckSet = uint32_t;

/// clang-tidy's handler judges only a diagnostic that is in flight, so each
/// question is sent to it as one.
class CommentReader : public DiagnosticConsumer {
public:
  CommentReader(ASTContext &Context, ArrayRef<StringRef> Checks)
      : Sources(Context.getSourceManager()), Checks(Checks),
        Engine(llvm::makeIntrusiveRefCnt<DiagnosticIDs>(),
#if CLANG_VERSION_MAJOR >= 22
               Context.getDiagnostics().getDiagnosticOptions(),
#else
               &Context.getDiagnostics().getDiagnosticOptions(),
#endif
               this, /*ShouldOwnClient=*/false) {
    Engine.setSourceManager(&Context.getSourceManager());
  }

  /// At every level of expansion but the last, which is the finding's place.
  CheckSet suppressedAt(SourceLocation Where) {
    CheckSet Found = 0;
    for (; Where.isMacroID();
         Where = Sources.getImmediateExpansionRange(Where).getBegin())
      Found |= suppressedInText(Sources.getSpellingLoc(Where));
    return Found;
  }

  void HandleDiagnostic(DiagnosticsEngine::Level,
                        const Diagnostic &Question) override {
    // A block without an end suppresses nothing, which is all that counts here.
    SmallVector<tooling::Diagnostic, 0> Unmatched;
    for (const auto &[Bit, Name] : llvm::enumerate(Checks))
      if (Handler.shouldSuppress(DiagnosticsEngine::Warning, Question, Name,
                                 Unmatched, /*AllowIO=*/true,
                                 /*EnableNoLintBlocks=*/true))
        Answers[Question.getLocation()] |= CheckSet{1} << Bit;
  }

private:
  CheckSet suppressedInText(SourceLocation Where) {
    const auto [File, IsNew] =
        HasComments.try_emplace(Sources.getFileID(Where));
    if (IsNew)
      File->second = Sources.getBufferData(File->first).contains("NOLINT");
    if (!File->second)
      return 0;
    // Unlike a warning, an error is delivered from a system header too.
    if (Answers.try_emplace(Where).second)
      Engine.Report(Where,
                    Engine.getCustomDiagID(DiagnosticsEngine::Error, "vintv"));
    return Answers.lookup(Where);
  }

  const SourceManager &Sources;
  ArrayRef<StringRef> Checks;
  DiagnosticsEngine Engine;
  tidy::NoLintDirectiveHandler Handler;
  llvm::DenseMap<FileID, bool> HasComments;
  llvm::DenseMap<SourceLocation, CheckSet> Answers;
};

/// Lists the user's statements that start in a macro.
class PartFinder : public RecursiveASTVisitor<PartFinder> {
public:
  explicit PartFinder(const SourceManager &Sources) : Sources(Sources) {}

  // NOLINTBEGIN(bugprone-derived-method-shadowing-base-method)
  static bool shouldVisitTemplateInstantiations() { return true; }

  bool TraverseDecl(Decl *Each) {
    return !Each || Sources.isInSystemHeader(Each->getLocation()) ||
           RecursiveASTVisitor::TraverseDecl(Each);
  }

  bool VisitStmt(Stmt *Each) {
    // Asking a chain of operators for its start takes as long as the chain is.
    const auto *Binary = dyn_cast<BinaryOperator>(Each);
    if ((!Binary || Binary->getOperatorLoc().isMacroID()) &&
        Each->getBeginLoc().isMacroID())
      Parts.push_back(Each);
    return true;
  }
  // NOLINTEND(bugprone-derived-method-shadowing-base-method)

  std::vector<const Stmt *> Parts;

private:
  const SourceManager &Sources;
};

Form formOf(const Stmt *Part) {
  if (isa<ForStmt, WhileStmt, DoStmt, CXXForRangeStmt>(Part))
    return Form::Loop;
  if (const auto *Unary = dyn_cast<UnaryOperator>(Part))
    return Unary->getOpcode() == UO_Deref ? Form::Access : Form::Arithmetic;
  if (isa<BinaryOperator>(Part))
    return Form::Arithmetic;
  if (const auto *Member = dyn_cast<MemberExpr>(Part))
    return Member->isArrow() && !Member->isImplicitAccess() ? Form::Access
                                                            : Form::Other;
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Part);
      Operator && Operator->getOperator() != OO_Call)
    return Form::Access;
  if (isa<ArraySubscriptExpr>(Part))
    return Form::Access;
  return isa<CallExpr>(Part) ? Form::Call : Form::Other;
}

std::string nameOf(const Stmt *Part, Form Kind, SourceMap &Source) {
  if (Kind == Form::Access || Kind == Form::Arithmetic)
    return Source.text(cast<Expr>(Part));
  const FunctionDecl *Callee =
      Kind == Form::Call ? cast<CallExpr>(Part)->getDirectCallee() : nullptr;
  return Callee ? identifierOf(Callee).str() : "";
}

} // namespace

std::vector<ir::MacroPart> findCommentedMacros(ASTContext &Context,
                                               ArrayRef<StringRef> Checks) {
  const SourceManager &Sources = Context.getSourceManager();
  PartFinder Finder(Sources);
  Finder.TraverseAST(Context);
  CommentReader Comments(Context, Checks);
  llvm::DenseSet<SourceLocation> Uses;
  for (const Stmt *Part : Finder.Parts)
    if (Comments.suppressedAt(Part->getBeginLoc()) != 0)
      Uses.insert(Sources.getExpansionLoc(Part->getBeginLoc()));

  ir::Program Named;
  SourceMap Source(Context, Named);
  std::set<
      std::tuple<uint32_t, uint32_t, uint32_t, Form, std::string, CheckSet>>
      Seen;
  std::vector<ir::MacroPart> Found;
  for (const Stmt *Part : Finder.Parts) {
    if (!Uses.contains(Sources.getExpansionLoc(Part->getBeginLoc())))
      continue;
    const ir::Span Where = Source.span(Part->getSourceRange());
    const Form Kind = formOf(Part);
    const std::string Name = nameOf(Part, Kind, Source);
    const CheckSet Suppressed = Comments.suppressedAt(Part->getBeginLoc());
    if (Where.File == ir::None ||
        !Seen.emplace(Where.File, Where.Offset, Where.Length, Kind, Name,
                      Suppressed)
             .second)
      continue;
    Found.push_back(
        {Named.Files[Where.File], Where.Offset, Where.Length, Kind, Name});
    for (const auto &[Bit, Check] : llvm::enumerate(Checks))
      if ((Suppressed >> Bit & 1) != 0)
        Found.back().Suppressed.push_back(Check.str());
  }
  return Found;
}

} // namespace vintv::frontend
