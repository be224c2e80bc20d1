// Statements and control flow.
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

Label Lowering::labelOf(const void *Target) {
  const auto [Entry, IsNew] = Labels.try_emplace(Target);
  if (IsNew)
    Entry->second = Out.newLabel();
  return Entry->second;
}

void Lowering::scoped(const Stmt *Any) {
  const size_t Depth = Cleanups.size();
  statement(Any);
  closeScope(Depth);
}

void Lowering::fullExpression(const Expr *Any) {
  const size_t Depth = Temporaries.size();
  discard(Any);
  endTemporaries(Depth);
}

void Lowering::test(const Expr *Condition, Label IfFalse) {
  const size_t Depth = Temporaries.size();
  const Label Fails = Out.newLabel();
  jumpWhen(Condition, false,
           isa<ExprWithCleanups>(Condition) ? Fails : IfFalse);
  if (!isa<ExprWithCleanups>(Condition))
    return;
  const Label Holds = Out.newLabel();
  const std::vector<Cleanup> Made = Temporaries;
  endTemporaries(Depth);
  Out.jump(Holds);
  Out.bind(Fails);
  Temporaries = Made;
  endTemporaries(Depth);
  Out.jump(IfFalse);
  Out.bind(Holds);
}

void Lowering::assume(const Expr *Condition) {
  // It is never evaluated, so its effects must not happen.
  if (Shared.Behaviour.hasEffects(Condition))
    return;
  const llvm::SaveAndRestore Quiet(ListsAccesses, false);
  const Label Holds = Out.newLabel();
  jumpWhen(Condition, true, Holds);
  Out.halt(ir::HaltKind::Exit);
  Out.bind(Holds);
}

void Lowering::ifStatement(const IfStmt *If) {
  if (If->isConsteval())
    return scoped(If->isNegatedConsteval() ? If->getThen() : If->getElse());
  const size_t Depth = Cleanups.size();
  const Label Otherwise = Out.newLabel();
  const Label Done = Out.newLabel();
  statement(If->getInit());
  statement(If->getConditionVariableDeclStmt());
  test(If->getCond(), Otherwise);
  scoped(If->getThen());
  Out.jump(Done);
  Out.bind(Otherwise);
  scoped(If->getElse());
  Out.bind(Done);
  closeScope(Depth);
}

/// \param Each For a loop over a range, declares the variable.
void Lowering::loop(const Stmt *Declaration, const Expr *Condition,
                    const Stmt *Each, const Stmt *Body, const Expr *Step) {
  const size_t Depth = Cleanups.size();
  const uint32_t Offset = StatementOffset;
  const llvm::SaveAndRestore Outer(Break, {Out.newLabel(), Depth});
  const Label Head = Out.startLoop();
  const Label Ends = Out.newLabel();
  statement(Declaration);
  const llvm::SaveAndRestore Inner(Continue, {Out.newLabel(), Cleanups.size()});
  if (Condition)
    test(Condition, Declaration ? Ends : Break.To);
  {
    const llvm::SaveAndRestore Quiet(ListsAccesses, false);
    statement(Each);
  }
  statement(Body);
  closeScope(Continue.Depth);
  Out.bind(Continue.To);
  StatementOffset = Offset;
  if (Step)
    fullExpression(Step);
  runCleanups(Depth);
  Out.jump(Head);
  Out.bind(Ends);
  closeScope(Depth);
  Out.bind(Break.To);
}

void Lowering::doStatement(const DoStmt *Do) {
  const llvm::SaveAndRestore Outer(Break, {Out.newLabel(), Cleanups.size()});
  const llvm::SaveAndRestore Inner(Continue, {Out.newLabel(), Cleanups.size()});
  const Label Head = Out.startLoop();
  scoped(Do->getBody());
  Out.bind(Continue.To);
  test(Do->getCond(), Break.To);
  Out.jump(Head);
  Out.bind(Break.To);
}

void Lowering::switchStatement(const SwitchStmt *Switch) {
  const size_t Depth = Cleanups.size();
  statement(Switch->getInit());
  statement(Switch->getConditionVariableDeclStmt());
  const llvm::SaveAndRestore Outer(Break, {Out.newLabel(), Cleanups.size()});
  const TypeId Type = typeOf(Switch->getCond());
  const size_t Made = Temporaries.size();
  const Operand Chosen = value(Switch->getCond());
  endTemporaries(Made);
  hoistVariables(Switch->getBody());
  const auto Is = [&](Op Relation, const Expr *Case) {
    return Out.compare(Relation, Type, Chosen,
                       Out.convert(value(Case), typeOf(Case), Type));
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
  closeScope(Depth);
}

void Lowering::returnStatement(const ReturnStmt *Return) {
  const Expr *Given = Return->getRetValue();
  const QualType Type = Owner ? Owner->getReturnType() : Context.VoidTy;
  const size_t Depth = Temporaries.size();
  const auto Named = Variables.find(Return->getNRVOCandidate());
  const bool IsInPlace =
      Named != Variables.end() && Named->second.Reg == ResultPlace.Reg;
  SmallVector<Operand, 1> Result;
  if (Given && Type->isVoidType())
    discard(Given);
  else if (Given && Types.isAggregate(Type) && !IsInPlace)
    initialize(ResultPlace, Type, Given);
  else if (Given && !IsInPlace)
    Result.push_back(Type->isReferenceType() ? address(Given)
                                             : editable(Given));
  endTemporaries(Depth);
  // Many returns past many variables would take quadratic space.
  constexpr size_t MostReleases = 32;
  runCleanups(0, Cleanups.size() <= MostReleases);
  Out.At = Return->getBeginLoc();
  Out.perform(Op::Return, Types.of(Type), Result);
}

void Lowering::tryStatement(const CXXTryStmt *Try) {
  Label Next = Out.newLabel();
  const Label Done = Out.newLabel();
  Out.perform(Op::Try, ir::OpaqueType, {}, Next.Number);
  {
    const llvm::SaveAndRestore Caught(TryDepth, Cleanups.size());
    scoped(Try->getTryBlock());
  }
  Out.jump(Done);
  for (unsigned Index = 0; Index < Try->getNumHandlers(); ++Index) {
    const CXXCatchStmt *Handler = Try->getHandler(Index);
    Out.bind(std::exchange(Next, Out.newLabel()));
    Out.jumpUnless(Out.unknown(ir::BoolType, "an exception"), Next);
    if (const VarDecl *Caught = Handler->getExceptionDecl())
      Variables[Caught] = Out.unknownPointer(
          Types.of(Caught->getType().getNonReferenceType()), "an exception");
    scoped(Handler->getHandlerBlock());
    Out.jump(Done);
  }
  Out.bind(Next);
  Out.halt(ir::HaltKind::Exit);
  Out.bind(Done);
}

void Lowering::jumpStatement(const Stmt *Jump) {
  if (const auto *Goto = dyn_cast<GotoStmt>(Jump)) {
    if (llvm::any_of(Cleanups, [&](const Cleanup &Each) {
          return Shared.Behaviour.runsDestructor(Each.Type);
        }))
      Out.markUnmodelled("a goto past a destructor");
    return Out.jump(labelOf(Goto->getLabel()));
  }
  const Exit &Target = isa<BreakStmt>(Jump) ? Break : Continue;
  if (Target.To.Number == ir::None)
    return Out.markUnmodelled("a jump out of a loop's header");
  runCleanups(Target.Depth);
  Out.jump(Target.To);
}

void Lowering::statement(const Stmt *Any) {
  if (!Any || isa<NullStmt>(Any))
    return;
  Out.At = Any->getBeginLoc();
  StatementOffset = Out.At.getRawEncoding();
  if (const auto *Expression = dyn_cast<Expr>(Any)) {
    fullExpression(Expression);
  } else if (const auto *Block = dyn_cast<CompoundStmt>(Any)) {
    const size_t Depth = Cleanups.size();
    for (const Stmt *Each : Block->body())
      statement(Each);
    closeScope(Depth);
  } else if (const auto *Declarations = dyn_cast<DeclStmt>(Any)) {
    for (const Decl *Each : Declarations->decls())
      declare(Each);
  } else if (const auto *If = dyn_cast<IfStmt>(Any)) {
    ifStatement(If);
  } else if (const auto *While = dyn_cast<WhileStmt>(Any)) {
    loop(While->getConditionVariableDeclStmt(), While->getCond(), nullptr,
         While->getBody(), nullptr);
  } else if (const auto *For = dyn_cast<ForStmt>(Any)) {
    const size_t Depth = Cleanups.size();
    statement(For->getInit());
    loop(For->getConditionVariableDeclStmt(), For->getCond(), nullptr,
         For->getBody(), For->getInc());
    closeScope(Depth);
  } else if (const auto *Over = dyn_cast<CXXForRangeStmt>(Any)) {
    const size_t Depth = Cleanups.size();
    for (const Stmt *Each : std::initializer_list<const Stmt *>{
             Over->getInit(), Over->getRangeStmt(), Over->getBeginStmt(),
             Over->getEndStmt()})
      statement(Each);
    loop(nullptr, Over->getCond(), Over->getLoopVarStmt(), Over->getBody(),
         Over->getInc());
    closeScope(Depth);
  } else if (const auto *Do = dyn_cast<DoStmt>(Any)) {
    doStatement(Do);
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(Any)) {
    switchStatement(Switch);
  } else if (const auto *Case = dyn_cast<SwitchCase>(Any)) {
    Out.bind(labelOf(Case));
    statement(Case->getSubStmt());
  } else if (const auto *Labelled = dyn_cast<LabelStmt>(Any)) {
    Out.bind(labelOf(Labelled->getDecl()));
    Out.perform(Op::Nop, ir::OpaqueType);
    statement(Labelled->getSubStmt());
  } else if (isa<BreakStmt, ContinueStmt, GotoStmt>(Any)) {
    jumpStatement(Any);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(Any)) {
    returnStatement(Return);
  } else if (const auto *Try = dyn_cast<CXXTryStmt>(Any)) {
    tryStatement(Try);
  } else if (const auto *Marked = dyn_cast<AttributedStmt>(Any)) {
    for (const Attr *Each : Marked->getAttrs())
      if (const auto *Assumed = dyn_cast<CXXAssumeAttr>(Each))
        assume(Assumed->getAssumption());
    statement(Marked->getSubStmt());
  } else if (const auto *Coroutine = dyn_cast<CoroutineBodyStmt>(Any)) {
    Out.markUnmodelled("a coroutine");
    statement(Coroutine->getBody());
  } else {
    Out.markUnmodelled(isa<AsmStmt>(Any) ? "inline assembly"
                       : isa<IndirectGotoStmt>(Any)
                           ? "a computed goto"
                           : Twine("the statement ") + Any->getStmtClassName());
    const auto *Captured = dyn_cast<CapturedStmt>(Any);
    if (Captured)
      statement(Captured->getCapturedStmt());
    // It may write, or keep a pointer to, any object that it is given.
    for (const Stmt *Part : Any->children())
      if (const auto *Object = dyn_cast_or_null<Expr>(Part);
          Object && Object->isLValue() && Object->isOrdinaryOrBitFieldObject())
        Out.forget(address(Object), typeOf(Object));
      else
        statement(Part);
  }
}

} // namespace vintv::frontend
