#include "frontend/stated/Assertions.h"

#include "frontend/lower/Lowering.h"
#include "frontend/stated/DisabledMacros.h"
#include "frontend/stated/PhraseLowering.h"

namespace vintv::frontend {

namespace {

class AssertionFinder {
public:
  AssertionFinder(Lowering &In, const Stmt *Whole)
      : In(In), Context(In.Context), Sources(Context.getSourceManager()),
        Whole(Whole),
        Scope{In.Env.function(), In.Env.function(), Whole->getBeginLoc()} {}

  bool lower();

private:
  std::optional<bool> constantTruth(const Expr *Condition) const;
  const Stmt *deadPartOf(const Stmt *Any) const;
  bool doesNothing(const Stmt *Any) const;
  StringRef macroCall() const;
  bool stateTest(const Expr *Condition, bool Outcome);
  bool stateTestsIn(const Stmt *Dead);
  bool stateBehindFlag();
  void stateDroppedArgument();
  void stateLibraryArgument();
  bool lowerSpelledComparison();
  bool lowerKnownComparison();

  Lowering &In;
  const ASTContext &Context;
  const SourceManager &Sources;
  const Stmt *Whole;
  const NameScope Scope;
};

/// A statement or an expression that chooses between two arms, or runs one in a
/// loop. Either arm may be null.
struct Fork {
  const Expr *Condition = nullptr;
  const Stmt *IfTrue = nullptr;
  const Stmt *IfFalse = nullptr;
  const DeclStmt *Variable = nullptr;
};

} // namespace

/// Without the casts to `void`, the blocks and the loops that macros wrap round
/// a single statement.
static const Stmt *unwrapped(const Stmt *Any) {
  if (const auto *Value = dyn_cast_or_null<Expr>(Any)) {
    Value = stripped(Value);
    if (const auto *Cast = dyn_cast<CastExpr>(Value);
        Cast && Cast->getCastKind() == CK_ToVoid)
      return unwrapped(Cast->getSubExpr());
    if (const auto *Both = dyn_cast<BinaryOperator>(Value);
        Both && Both->isCommaOp() &&
        isa<IntegerLiteral>(Both->getLHS()->IgnoreParenCasts()))
      return unwrapped(Both->getRHS());
    return Value;
  }
  if (const auto *Block = dyn_cast_or_null<CompoundStmt>(Any);
      Block && Block->size() == 1)
    return unwrapped(Block->body_front());
  if (const auto *Once = dyn_cast_or_null<DoStmt>(Any);
      Once && isa<IntegerLiteral, CXXBoolLiteralExpr>(
                  Once->getCond()->IgnoreParenCasts()))
    return unwrapped(Once->getBody());
  return Any;
}

static Fork forkOf(const Stmt *Any) {
  if (const auto *If = dyn_cast_or_null<IfStmt>(Any))
    return {If->getCond(), If->getThen(), If->getElse(),
            If->getConditionVariableDeclStmt()};
  if (const auto *While = dyn_cast_or_null<WhileStmt>(Any))
    return {While->getCond(), While->getBody(), nullptr,
            While->getConditionVariableDeclStmt()};
  if (const auto *Choice = dyn_cast_or_null<ConditionalOperator>(Any))
    return {Choice->getCond(), Choice->getTrueExpr(), Choice->getFalseExpr()};
  if (const auto *Both = dyn_cast_or_null<BinaryOperator>(Any);
      Both && Both->isLogicalOp())
    return Both->getOpcode() == BO_LAnd
               ? Fork{Both->getLHS(), Both->getRHS()}
               : Fork{Both->getLHS(), nullptr, Both->getRHS()};
  return {};
}

/// Whether it throws, or comes to a function or a destructor that never
/// returns.
static bool neverReturns(const Stmt *Any) {
  Any = unwrapped(Any);
  if (!Any || forkOf(Any).Condition ||
      isa<LambdaExpr, SwitchStmt, CXXTryStmt>(Any))
    return false;
  if (const auto *Call = dyn_cast<CallExpr>(Any);
      Call && Call->getDirectCallee() && Call->getDirectCallee()->isNoReturn())
    return true;
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Any);
      Made && Made->getConstructor()->getParent()->isAnyDestructorNoReturn())
    return true;
  return isa<CXXThrowExpr>(Any) || llvm::any_of(Any->children(), neverReturns);
}

/// The call in glog's `CHECK_LT(a, b)`, or null. That macro is
///
///   while (auto *why = less(a, b, "a < b")) Fatal(why).stream()
static const CallExpr *comparingCall(const Fork &Test) {
  if (!Test.Variable || !neverReturns(Test.IfTrue))
    return nullptr;
  const Expr *Value = cast<VarDecl>(Test.Variable->getSingleDecl())->getInit();
  const auto *Call =
      Value ? dyn_cast<CallExpr>(Value->IgnoreUnlessSpelledInSource())
            : nullptr;
  return Call && Call->getNumArgs() == 3 ? Call : nullptr;
}

/// That call, and the comparison that its text spells.
static std::optional<std::pair<const CallExpr *, Phrase>>
spelledComparison(const Fork &Test) {
  const CallExpr *Call = comparingCall(Test);
  if (!Call)
    return std::nullopt;
  const auto *Text =
      dyn_cast<StringLiteral>(Call->getArg(2)->IgnoreParenImpCasts());
  if (!Text || !Text->isOrdinary() || !Text->getBeginLoc().isMacroID())
    return std::nullopt;
  std::optional<Phrase> Condition = parseCondition(Text->getString());
  if (!Condition)
    return std::nullopt;
  // An operator that binds weakly has taken the comparison apart.
  return std::pair(Call, Condition->isComparison() ? *Condition : Phrase());
}

std::optional<bool>
AssertionFinder::constantTruth(const Expr *Condition) const {
  if (!Condition || Condition->isValueDependent())
    return std::nullopt;
  Condition = stripped(Condition)->IgnoreParenCasts();
  if (const auto *Both = dyn_cast<BinaryOperator>(Condition);
      Both && Both->isLogicalOp()) {
    const bool Decides = Both->getOpcode() == BO_LOr;
    return constantTruth(Both->getLHS()) == Decides ? std::optional(Decides)
                                                    : std::nullopt;
  }
  bool Truth = false;
  if (!Condition->getType()->isIntegralOrEnumerationType() ||
      !Condition->EvaluateAsBooleanCondition(Truth, Context))
    return std::nullopt;
  return Truth;
}

/// The arm that a constant turns off, or null.
const Stmt *AssertionFinder::deadPartOf(const Stmt *Any) const {
  const Fork Test = forkOf(Any);
  const std::optional<bool> Truth = constantTruth(Test.Condition);
  if (!Truth)
    return nullptr;
  return *Truth ? Test.IfFalse : Test.IfTrue;
}

bool AssertionFinder::doesNothing(const Stmt *Any) const {
  Any = unwrapped(Any);
  if (!Any || isa<NullStmt>(Any))
    return true;
  if (const auto *Block = dyn_cast<CompoundStmt>(Any))
    return llvm::all_of(Block->body(),
                        [&](const Stmt *Each) { return doesNothing(Each); });
  const Fork Test = forkOf(Any);
  if (const std::optional<bool> Truth = constantTruth(Test.Condition))
    return doesNothing(*Truth ? Test.IfTrue : Test.IfFalse);
  return isa<Expr>(Any) && !cast<Expr>(Any)->HasSideEffects(Context);
}

/// The text of the macro's use that the statement starts with, or nothing.
StringRef AssertionFinder::macroCall() const {
  const SourceLocation Start = Whole->getBeginLoc();
  if (SourceLocation Name; Start.isMacroID())
    return Lexer::isAtStartOfMacroExpansion(Start, Sources,
                                            Context.getLangOpts(), &Name)
               ? Lexer::getSourceText(Sources.getExpansionRange(Start), Sources,
                                      Context.getLangOpts())
               : StringRef();
  const auto *Empty = dyn_cast<NullStmt>(Whole);
  if (!Empty || !Empty->hasLeadingEmptyMacro())
    return {};
  // The AST has only the semicolon of a macro that expands to nothing.
  const auto [File, Offset] = Sources.getDecomposedLoc(Start);
  const StringRef Before =
      Sources.getBufferData(File).take_front(Offset).rtrim();
  if (!Before.ends_with(")"))
    return {};
  size_t At = Before.size();
  for (int Depth = 0; At > 0 && (Depth > 0 || At == Before.size());) {
    --At;
    Depth += static_cast<int>(Before[At] == ')') -
             static_cast<int>(Before[At] == '(');
  }
  const StringRef Name = Before.take_front(At).rtrim();
  const auto First = llvm::find_if_not(llvm::reverse(Name), [](char Each) {
                       return isAsciiIdentifierContinue(Each);
                     }).base();
  return Before.drop_front(First - Before.begin());
}

bool AssertionFinder::stateTest(const Expr *Condition, bool Outcome) {
  if (In.Unit.Purity.isImpure(Condition))
    return false;
  In.Conditions.assume(Condition, Outcome);
  return true;
}

/// States each test whose failure would not return. Whether there was one.
bool AssertionFinder::stateTestsIn(const Stmt *Dead) {
  Dead = unwrapped(Dead);
  if (const auto *Block = dyn_cast_or_null<CompoundStmt>(Dead)) {
    bool HasTest = false;
    // A variable of code that never runs has no value to test.
    for (const Stmt *Each : Block->body()) {
      if (isa<DeclStmt>(Each))
        break;
      HasTest |= stateTestsIn(Each);
    }
    return HasTest;
  }
  const Fork Test = forkOf(Dead);
  if (const auto Spelled = spelledComparison(Test))
    return lowerPrecondition(In, Scope, Spelled->second).empty();
  if (!Test.Condition || Test.Variable || constantTruth(Test.Condition) ||
      neverReturns(Test.IfTrue) == neverReturns(Test.IfFalse))
    return false;
  return stateTest(Test.Condition, !neverReturns(Test.IfTrue));
}

///   if (IsDebug && !(n > 0)) abort();
bool AssertionFinder::stateBehindFlag() {
  const Fork Test = forkOf(Whole);
  const auto *Both = Test.Condition && !Test.Variable
                         ? dyn_cast<BinaryOperator>(
                               stripped(Test.Condition)->IgnoreParenCasts())
                         : nullptr;
  return Both && Both->getOpcode() == BO_LAnd &&
         constantTruth(Both->getLHS()) == false && neverReturns(Test.IfTrue) &&
         stateTest(Both->getRHS(), false);
}

void AssertionFinder::stateDroppedArgument() {
  const StringRef Text = macroCall();
  if (!Text.contains('(') || !doesNothing(Whole))
    return;
  if (const std::optional<Phrase> Test = testOfDisabledMacro(In, Scope, Text))
    lowerPrecondition(In, Scope, *Test);
}

/// A library's function that is given a test, and gives nothing back, may
/// check:
///
///   contracts::require(n > 0, "too few");
void AssertionFinder::stateLibraryArgument() {
  const auto *Call = dyn_cast_or_null<CallExpr>(unwrapped(Whole));
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Callee || !isa<Expr>(Whole) || !isLibraryFunction(Callee) ||
      isStandard(Callee) || Callee->getBuiltinID() != 0 ||
      isa<CXXMethodDecl>(Callee) || !Call->getType()->isVoidType() ||
      Call->getNumArgs() == 0)
    return;
  const Expr *First = Call->getArg(0)->IgnoreParenImpCasts();
  if (isa<BinaryOperator, UnaryOperator, CallExpr, CXXRewrittenBinaryOperator>(
          First) &&
      First->isKnownToHaveBooleanValue())
    stateTest(First, true);
}

/// The user's own operand, without the call that a library's macro puts round
/// it.
static const Expr *writtenOperand(const Expr *Passed,
                                  const SourceManager &Sources) {
  const auto *Wrapper =
      dyn_cast<CallExpr>(Passed->IgnoreUnlessSpelledInSource());
  return Wrapper && Wrapper->getNumArgs() == 1 &&
                 Sources.isInSystemMacro(Wrapper->getBeginLoc())
             ? Wrapper->getArg(0)
             : Passed;
}

/// What a function behind glog's `CHECK_LT` and its kin tests. Nop for any
/// other.
static Op relationCheckedBy(const FunctionDecl *Callee) {
  if (!Callee || !isLibraryFunction(Callee))
    return Op::Nop;
  const std::string Qualified = Callee->getQualifiedNameAsString();
  StringRef Name = Qualified;
  if (!Name.consume_front("google::"))
    return Op::Nop;
  Name.consume_front("logging::internal::");
  return llvm::StringSwitch<Op>(Name)
      .Case("Check_EQImpl", Op::Equal)
      .Case("Check_NEImpl", Op::NotEqual)
      .Case("Check_LTImpl", Op::Less)
      .Case("Check_LEImpl", Op::LessEqual)
      .Case("Check_GTImpl", Op::Greater)
      .Case("Check_GEImpl", Op::GreaterEqual)
      .Default(Op::Nop);
}

/// The type that the usual conversions bring two integers to.
static QualType commonType(const ASTContext &Context, QualType Left,
                           QualType Right) {
  const uint64_t Bits =
      std::max({Context.getTypeSize(Context.IntTy), Context.getTypeSize(Left),
                Context.getTypeSize(Right)});
  const auto Wraps = [&](QualType Each) {
    return Each->isUnsignedIntegerType() && Context.getTypeSize(Each) == Bits;
  };
  return Context.getIntTypeForBitwidth(Bits,
                                       Wraps(Left) || Wraps(Right) ? 0 : 1);
}

/// glog's own comparisons of integers have a model, on which a proof may rest.
bool AssertionFinder::lowerKnownComparison() {
  const Fork Test = forkOf(Whole);
  const CallExpr *Call = comparingCall(Test);
  const Op Relation =
      relationCheckedBy(Call ? Call->getDirectCallee() : nullptr);
  if (Relation == Op::Nop || Test.IfFalse || !isa<Expr>(Test.IfTrue))
    return false;
  const Expr *Left = writtenOperand(Call->getArg(0), Sources);
  const Expr *Right = writtenOperand(Call->getArg(1), Sources);
  if (!Left->getType()->isBuiltinType() || !Left->getType()->isIntegerType() ||
      !Right->getType()->isBuiltinType() || !Right->getType()->isIntegerType())
    return false;
  Builder &Out = In.Out;
  In.Cursor.moveTo(Whole->getBeginLoc());
  const TypeId Type =
      In.Types.of(commonType(Context, Left->getType(), Right->getType()));
  const size_t Depth = In.Scopes.temporaryDepth();
  const Operand One = Out.convert(In.value(Left), In.typeOf(Left), Type);
  const Operand Other = Out.convert(In.value(Right), In.typeOf(Right), Type);
  In.Scopes.endTemporaries(Depth);
  const Label Fails = Out.newLabel();
  const Label Holds = Out.newLabel();
  Out.jumpUnless(Out.compare(Relation, Type, One, Other), Fails);
  Out.jump(Holds);
  Out.bind(Fails);
  // The message may have accesses of its own.
  Out.when(Out.inProof(), [&] {
    const auto *Why = cast<VarDecl>(Test.Variable->getSingleDecl());
    In.Env.bind(Why, Out.allocate(In.Types.of(Why->getType())));
    In.Statements.lower(Test.IfTrue);
  });
  Out.halt(ir::HaltKind::Exit);
  Out.bind(Holds);
  return true;
}

/// A run goes by the spelled comparison, since the way from there to the halt
/// mostly leads through unseen code. A proof trusts only the code.
bool AssertionFinder::lowerSpelledComparison() {
  const Fork Test = forkOf(Whole);
  const auto Spelled = spelledComparison(Test);
  const FunctionDecl *Callee =
      Spelled ? Spelled->first->getDirectCallee() : nullptr;
  if (!Callee || Test.IfFalse || !isa<Expr>(Test.IfTrue) ||
      !Spelled->second.isComparison() ||
      llvm::any_of(Spelled->first->arguments(), [&](const Expr *Each) {
        return In.Unit.Purity.isImpure(writtenOperand(Each, Sources));
      }))
    return false;
  const Enforcement Enforced =
      isLibraryFunction(Callee) ? Enforcement::ByLibrary : Enforcement::ByCode;
  if (!lowerPrecondition(In, Scope, Spelled->second, Enforced).empty() ||
      Enforced == Enforcement::ByCode)
    return false;
  In.Out.when(In.Out.inProof(), [&] {
    const size_t Depth = In.Scopes.depth();
    const Label Holds = In.Out.newLabel();
    In.Statements.lower(Test.Variable);
    In.Conditions.fullCondition(Test.Condition, Holds);
    In.Statements.lower(Test.IfTrue);
    In.Out.bind(Holds);
    In.Scopes.closeScope(Depth);
  });
  return true;
}

bool AssertionFinder::lower() {
  if (lowerKnownComparison() || lowerSpelledComparison())
    return true;
  // The statement within a block or a loop comes here by itself.
  const Stmt *Own = isa<Expr>(Whole) ? unwrapped(Whole) : Whole;
  if (stateTestsIn(deadPartOf(Own)) || stateBehindFlag())
    return false;
  stateDroppedArgument();
  stateLibraryArgument();
  return false;
}

bool lowerAssertion(Lowering &In, const Stmt *Any) {
  if (!In.Env.function() || Any->getBeginLoc().isInvalid())
    return false;
  // The variables of its own header do not exist yet.
  if (const auto *If = dyn_cast<IfStmt>(Any); If && If->getInit())
    return false;
  return AssertionFinder(In, Any).lower();
}

} // namespace vintv::frontend
