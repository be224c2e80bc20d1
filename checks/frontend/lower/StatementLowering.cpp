#include "frontend/lower/StatementLowering.h"

#include "frontend/lower/Assembly.h"
#include "frontend/lower/Exceptions.h"
#include "frontend/lower/Lowering.h"
#include "frontend/stated/Assertions.h"

namespace vintv::frontend {

Label StatementLowering::labelOf(const SwitchCase *Target) {
  const auto [Entry, IsNew] = Labels.try_emplace(Target);
  if (IsNew)
    Entry->second = Out.newLabel();
  return Entry->second;
}

void StatementLowering::scoped(const Stmt *Any) {
  const size_t Depth = In.Scopes.depth();
  lower(Any);
  In.Scopes.closeScope(Depth);
}

void StatementLowering::fullExpression(const Expr *Any) {
  const size_t Depth = In.Scopes.temporaryDepth();
  In.discard(Any);
  In.Scopes.endTemporaries(Depth);
}

void StatementLowering::ifStatement(const IfStmt *If) {
  if (If->isConsteval())
    return scoped(If->isNegatedConsteval() ? If->getThen() : If->getElse());
  const size_t Depth = In.Scopes.depth();
  const Label Otherwise = Out.newLabel();
  const Label Done = Out.newLabel();
  lower(If->getInit());
  lower(If->getConditionVariableDeclStmt());
  In.Conditions.fullCondition(If->getCond(), Otherwise);
  scoped(If->getThen());
  Out.jump(Done);
  Out.bind(Otherwise);
  scoped(If->getElse());
  Out.bind(Done);
  In.Scopes.closeScope(Depth);
}

/// \param Each For a loop over a range, declares the variable.
void StatementLowering::loop(const Stmt *Declaration, const Expr *Condition,
                             const Stmt *Each, const Stmt *Body,
                             const Expr *Step) {
  const size_t Depth = In.Scopes.depth();
  const uint32_t Offset = In.Accesses.statement();
  const llvm::SaveAndRestore Outer(Break, {Out.newLabel(), Depth});
  const Label Head = Out.startLoop();
  const Label Ends = Out.newLabel();
  lower(Declaration);
  const llvm::SaveAndRestore Inner(Continue,
                                   {Out.newLabel(), In.Scopes.depth()});
  if (Condition)
    In.Conditions.fullCondition(Condition, Declaration ? Ends : Break.To);
  {
    const auto Unlisted = In.Accesses.suspend();
    lower(Each);
  }
  lower(Body);
  In.Scopes.closeScope(Continue.Depth);
  Out.bind(Continue.To);
  In.Accesses.setStatement(Offset);
  if (Step)
    fullExpression(Step);
  In.Scopes.runCleanups(Depth);
  Out.jump(Head);
  Out.bind(Ends);
  In.Scopes.closeScope(Depth);
  Out.bind(Break.To);
}

void StatementLowering::doStatement(const DoStmt *Do) {
  const llvm::SaveAndRestore Outer(Break, {Out.newLabel(), In.Scopes.depth()});
  const llvm::SaveAndRestore Inner(Continue,
                                   {Out.newLabel(), In.Scopes.depth()});
  const Label Head = Out.startLoop();
  scoped(Do->getBody());
  Out.bind(Continue.To);
  In.Conditions.fullCondition(Do->getCond(), Break.To);
  Out.jump(Head);
  Out.bind(Break.To);
}

void StatementLowering::switchStatement(const SwitchStmt *Switch) {
  const size_t Depth = In.Scopes.depth();
  lower(Switch->getInit());
  lower(Switch->getConditionVariableDeclStmt());
  const llvm::SaveAndRestore Outer(Break, {Out.newLabel(), In.Scopes.depth()});
  const TypeId Type = typeOf(Switch->getCond());
  const size_t Made = In.Scopes.temporaryDepth();
  const Operand Chosen = In.value(Switch->getCond());
  In.Scopes.endTemporaries(Made);
  In.Declarations.hoistVariables(Switch->getBody());
  const auto Is = [&](Op Relation, const Expr *Case) {
    return Out.compare(Relation, Type, Chosen,
                       Out.convert(In.value(Case), typeOf(Case), Type));
  };
  Label Otherwise = Break.To;
  for (const SwitchCase *Each = Switch->getSwitchCaseList(); Each;
       Each = Each->getNextSwitchCase()) {
    const auto *Case = dyn_cast<CaseStmt>(Each);
    if (!Case)
      Otherwise = labelOf(Each);
    else if (!Case->getRHS())
      Out.jumpUnless(Is(Op::NotEqual, Case->getLHS()), labelOf(Each));
    else
      Out.when(Is(Op::GreaterEqual, Case->getLHS()), [&] {
        Out.jumpUnless(Is(Op::Greater, Case->getRHS()), labelOf(Each));
      });
  }
  Out.jump(Otherwise);
  scoped(Switch->getBody());
  Out.bind(Break.To);
  In.Scopes.closeScope(Depth);
}

void StatementLowering::returnStatement(const ReturnStmt *Return) {
  const Expr *Given = Return->getRetValue();
  const FunctionDecl *Owner = In.Env.function();
  const QualType Type = Owner ? Owner->getReturnType() : Context.VoidTy;
  const size_t Depth = In.Scopes.temporaryDepth();
  const std::optional<Operand> Named =
      In.Env.addressOf(Return->getNRVOCandidate());
  const bool IsInPlace = Named && Named->Reg == In.Env.resultPlace().Reg;
  SmallVector<Operand, 1> Result;
  if (Given && Type->isVoidType())
    In.discard(Given);
  else if (Given && Types.isAggregate(Type) && !IsInPlace)
    In.Initializers.initialize(In.Env.resultPlace(), Type, Given);
  else if (Given && !IsInPlace)
    Result.push_back(Type->isReferenceType() ? In.address(Given)
                                             : In.Values.editable(Given));
  In.Scopes.endTemporaries(Depth);
  In.Scopes.unwindForReturn();
  Cursor.moveTo(Return->getBeginLoc());
  Out.perform(Op::Return, Types.of(Type), Result);
}

void StatementLowering::tryStatement(const CXXTryStmt *Try) {
  Label Next = Out.newLabel();
  const Label Done = Out.newLabel();
  Out.perform(Op::Try, ir::OpaqueType, {}, Next.Number);
  {
    const auto InTry = In.Scopes.enterTry();
    scoped(Try->getTryBlock());
  }
  Out.jump(Done);
  for (unsigned Index = 0; Index < Try->getNumHandlers(); ++Index) {
    const CXXCatchStmt *Handler = Try->getHandler(Index);
    Out.bind(std::exchange(Next, Out.newLabel()));
    Out.jumpUnless(testHandler(In, Handler), Next);
    if (const VarDecl *Caught = Handler->getExceptionDecl())
      In.Env.bind(Caught, Out.unknownPointer(
                              Types.of(Caught->getType().getNonReferenceType()),
                              "an exception"));
    const size_t Depth = In.Scopes.depth();
    // The object may be of a derived class, whose destructor is not named.
    if (const QualType Caught = Handler->getCaughtType();
        Caught.isNull() || Caught.getNonReferenceType()->isRecordType()) {
      if (!Caught.isNull() &&
          Unit.Traits.runsDestructor(Caught.getNonReferenceType()))
        Out.keep(ir::Keeper::Exceptions);
      In.Scopes.addCaughtException();
    }
    lower(Handler->getHandlerBlock());
    In.Scopes.closeScope(Depth);
    Out.jump(Done);
  }
  Out.bind(Next);
  if (Try->getHandler(Try->getNumHandlers() - 1)->getExceptionDecl())
    In.Scopes.unwind();
  else
    Out.halt(ir::HaltKind::Exit);
  Out.bind(Done);
}

void StatementLowering::jumpStatement(const Stmt *Jump) {
  const JumpTarget &Target = isa<BreakStmt>(Jump) ? Break : Continue;
  if (Target.To.Number == ir::None)
    return Out.markUnmodelled("a jump out of a loop's header");
  In.Scopes.runCleanups(Target.Depth);
  Out.jump(Target.To);
}

void StatementLowering::lower(const Stmt *Any) {
  if (!Any || lowerAssertion(In, Any) || isa<NullStmt>(Any))
    return;
  if (const FunctionDecl *Owner = In.Env.function();
      Owner && Any == Owner->getBody())
    markIfExceptionsStop(In, Owner);
  In.Gotos.enter(Any);
  lowerByKind(Any);
  In.Gotos.leave();
}

void StatementLowering::lowerByKind(const Stmt *Any) {
  Cursor.moveTo(Any->getBeginLoc());
  In.Accesses.setStatement(Any->getBeginLoc().getRawEncoding());
  if (const auto *Expression = dyn_cast<Expr>(Any)) {
    fullExpression(Expression);
  } else if (const auto *Block = dyn_cast<CompoundStmt>(Any)) {
    const size_t Depth = In.Scopes.depth();
    for (const Stmt *Each : Block->body())
      lower(Each);
    In.Scopes.closeScope(Depth);
  } else if (const auto *Declarations = dyn_cast<DeclStmt>(Any)) {
    for (const Decl *Each : Declarations->decls())
      In.Declarations.declare(Each);
  } else if (const auto *If = dyn_cast<IfStmt>(Any)) {
    ifStatement(If);
  } else if (const auto *While = dyn_cast<WhileStmt>(Any)) {
    loop(While->getConditionVariableDeclStmt(), While->getCond(), nullptr,
         While->getBody(), nullptr);
  } else if (const auto *For = dyn_cast<ForStmt>(Any)) {
    const size_t Depth = In.Scopes.depth();
    lower(For->getInit());
    loop(For->getConditionVariableDeclStmt(), For->getCond(), nullptr,
         For->getBody(), For->getInc());
    In.Scopes.closeScope(Depth);
  } else if (const auto *Over = dyn_cast<CXXForRangeStmt>(Any)) {
    const size_t Depth = In.Scopes.depth();
    for (const Stmt *Each : std::initializer_list<const Stmt *>{
             Over->getInit(), Over->getRangeStmt(), Over->getBeginStmt(),
             Over->getEndStmt()})
      lower(Each);
    loop(nullptr, Over->getCond(), Over->getLoopVarStmt(), Over->getBody(),
         Over->getInc());
    In.Scopes.closeScope(Depth);
  } else if (const auto *Do = dyn_cast<DoStmt>(Any)) {
    doStatement(Do);
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(Any)) {
    switchStatement(Switch);
  } else if (const auto *Case = dyn_cast<SwitchCase>(Any)) {
    Out.bind(labelOf(Case));
    lower(Case->getSubStmt());
  } else if (const auto *Labelled = dyn_cast<LabelStmt>(Any)) {
    In.Gotos.bind(Labelled->getDecl());
    lower(Labelled->getSubStmt());
  } else if (const auto *Goto = dyn_cast<GotoStmt>(Any)) {
    In.Gotos.jump(Goto->getLabel());
  } else if (const auto *Computed = dyn_cast<IndirectGotoStmt>(Any)) {
    In.Gotos.jumpIndirectly(Computed);
  } else if (const auto *Assembly = dyn_cast<GCCAsmStmt>(Any)) {
    lowerAssembly(In, Assembly);
  } else if (isa<BreakStmt, ContinueStmt>(Any)) {
    jumpStatement(Any);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(Any)) {
    returnStatement(Return);
  } else if (const auto *Try = dyn_cast<CXXTryStmt>(Any)) {
    tryStatement(Try);
  } else if (const auto *Marked = dyn_cast<AttributedStmt>(Any)) {
    for (const Attr *Each : Marked->getAttrs())
      if (const auto *Assumed = dyn_cast<CXXAssumeAttr>(Each))
        In.Conditions.assume(Assumed->getAssumption());
    lower(Marked->getSubStmt());
  } else if (const auto *Coroutine = dyn_cast<CoroutineBodyStmt>(Any)) {
    Out.markUnmodelled("a coroutine");
    lower(Coroutine->getBody());
  } else {
    Out.markUnmodelled(isa<AsmStmt>(Any)
                           ? "inline assembly"
                           : Twine("the statement ") + Any->getStmtClassName());
    const auto *Captured = dyn_cast<CapturedStmt>(Any);
    if (Captured)
      lower(Captured->getCapturedStmt());
    // It may write, or keep a pointer to, any object that it is given.
    for (const Stmt *Part : Any->children())
      if (const auto *Object = dyn_cast_or_null<Expr>(Part);
          Object && Object->isLValue() && Object->isOrdinaryOrBitFieldObject())
        Out.reinterpret(In.address(Object), typeOf(Object));
      else
        lower(Part);
  }
}

void StatementLowering::statementExpression(
    const StmtExpr *Block, llvm::function_ref<void(const Expr *)> Last) {
  const size_t Depth = In.Scopes.depth();
  for (const Stmt *Each : Block->getSubStmt()->body()) {
    if (Each == Block->getSubStmt()->body_back() && isa<Expr>(Each))
      Last(cast<Expr>(Each));
    else
      lower(Each);
  }
  In.Scopes.closeScope(Depth);
}

} // namespace vintv::frontend
