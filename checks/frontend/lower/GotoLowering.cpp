#include "frontend/lower/GotoLowering.h"

#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

void GotoLowering::survey(const Stmt *Any,
                          SmallVectorImpl<const Stmt *> &Around) {
  if (!Any)
    return;
  Around.push_back(Any);
  if (const auto *Labelled = dyn_cast<LabelStmt>(Any))
    Destinations[Labelled->getDecl()] = {Out.newLabel(),
                                         {Around.begin(), Around.end()}};
  if (const auto *Address = dyn_cast<AddrLabelExpr>(Any))
    AddressTaken.insert(Address->getLabel());
  // A lambda's labels are its own.
  const auto *Lambda = dyn_cast<LambdaExpr>(Any);
  for (const Stmt *Child : Any->children())
    if (!Lambda || Child != Lambda->getBody())
      survey(Child, Around);
  Around.pop_back();
}

void GotoLowering::survey(const Stmt *Body) {
  SmallVector<const Stmt *> Around;
  survey(Body, Around);
}

void GotoLowering::enter(const Stmt *Any) {
  Open.emplace_back(Any, In.Scopes.depth());
}

void GotoLowering::bind(const LabelDecl *Target) {
  if (const auto Found = Destinations.find(Target);
      Found != Destinations.end()) {
    Out.bind(Found->second.Start);
    Found->second.Depth = In.Scopes.depth();
  }
  Out.perform(Op::Nop, ir::OpaqueType);
}

void GotoLowering::jump(const LabelDecl *Target) {
  const auto Found = Destinations.find(Target);
  if (Found == Destinations.end())
    return Out.markUnmodelled("a goto outside a function's body");
  const Destination &To = Found->second;
  // No jump passes over the start of a life that has a cleanup.
  const auto Left = llvm::find_if(
      Open, [&](const auto &Each) { return !To.Around.contains(Each.first); });
  assert(Left != Open.end() && "the jump itself holds no label");
  In.Scopes.runCleanups(std::min(Left->second, To.Depth));
  Out.jump(To.Start);
}

/// Clang lets no computed goto leave a scope that has code to run.
void GotoLowering::jumpIndirectly(const IndirectGotoStmt *Goto) {
  if (const LabelDecl *Only = Goto->getConstantTarget())
    return jump(Only);
  const TypeId Type = typeOf(Goto->getTarget());
  const Operand Address = In.value(Goto->getTarget());
  const bool IsFirst = !Dispatch;
  if (IsFirst)
    Dispatch = {Out.newLabel(), Out.newRegister(Type)};
  const auto [Tests, Wanted] = *Dispatch;
  Out.move(Wanted, Address);
  if (!IsFirst)
    return Out.jump(Tests);
  Out.bind(Tests);
  // A proof goes to every label, and so needs to know nothing of addresses.
  for (const LabelDecl *Each : AddressTaken) {
    const Label Start = Destinations[Each].Start;
    Out.jumpIf(Out.maybe(), Start);
    Out.when(Out.compare(Op::Equal, ir::BoolType, Out.inProof(), number(0)),
             [&] {
               Out.jumpIf(Out.compare(Op::Equal, Type, Wanted,
                                      Out.addressOf(Unit.labelObject(Each))),
                          Start);
             });
  }
  Out.halt(ir::HaltKind::Exit);
}

} // namespace vintv::frontend
