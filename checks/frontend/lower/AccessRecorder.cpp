#include "frontend/lower/AccessRecorder.h"

namespace vintv::frontend {

/// The container behind the `->` of an iterator or a smart pointer.
static const Expr *asWritten(const Expr *Container) {
  const auto *Call = dyn_cast<CXXOperatorCallExpr>(Container->IgnoreImpCasts());
  return Call && Call->getOperator() == OO_Arrow ? Call->getArg(0) : Container;
}

/// Whether a macro of the library wrote the access, as `errno` does.
static bool isFromSystemMacro(const Expr *Access, const ASTContext &Context) {
  const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Access);
  return (Subscript || isa<UnaryOperator>(Access)) &&
         Context.getSourceManager().isInSystemMacro(
             Subscript ? Subscript->getRBracketLoc() : Access->getExprLoc());
}

Operand AccessRecorder::access(const AccessParts &Site, TypeId Element,
                               Operand Pointer, Operand Index,
                               std::optional<Operand> Limit) {
  if (Site.Kind == ir::AccessKind::Checked)
    Out.OnThrow();
  if (!IsEnabled || isFromSystemMacro(Site.Whole, Context) ||
      (Site.Whole == AddressTaken && Site.Kind != ir::AccessKind::Checked))
    return Out.offset(Element, Pointer, Index);
  Code.Accesses.push_back({.Where = Source.span(Site.Whole->getSourceRange()),
                           .Text = Source.text(Site.Whole),
                           .Container = Source.text(asWritten(Site.Container)),
                           .Index = Site.Index ? Source.text(Site.Index) : "",
                           .Kind = Site.Kind,
                           .IsWritten = Site.IsWritten,
                           .Statement = StatementOffset});
  SmallVector<Operand, 3> Args{Pointer, Index};
  if (Limit)
    Args.push_back(*Limit);
  Cursor.moveTo(Site.Whole->getBeginLoc());
  return Out.compute(Op::Access, Element, Types.pointerTo(Element), Args,
                     Code.Accesses.size() - 1);
}

void AccessRecorder::accessRange(const AccessParts &Site, TypeId Element,
                                 ElementRange Cells) {
  if (!IsEnabled ||
      Context.getSourceManager().isInSystemMacro(Site.Whole->getExprLoc()))
    return;
  const Expr *Last = Site.Index ? Site.Index : Site.Whole;
  Code.Accesses.push_back(
      {.Where = Source.span({Site.Whole->getBeginLoc(), Last->getEndLoc()}),
       .Text = Source.text(Site.Whole) +
               (Site.Index ? ", " + Source.text(Site.Index) : ""),
       .Container = Source.text(Site.Container),
       .Kind = Site.Kind,
       .IsWritten = Site.IsWritten,
       .Statement = StatementOffset});
  Out.perform(Op::Access, Element, {Cells.First, Cells.Count},
              Code.Accesses.size() - 1);
}

} // namespace vintv::frontend
