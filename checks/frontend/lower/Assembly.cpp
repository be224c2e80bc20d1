#include "frontend/lower/Assembly.h"

#include "frontend/lower/Lowering.h"

#include "clang/Basic/TargetInfo.h"

namespace vintv::frontend {

constexpr StringRef Cause = "inline assembly";

static bool clobbersMemory(const GCCAsmStmt *Assembly) {
  for (unsigned Index = 0; Index < Assembly->getNumClobbers(); ++Index)
    if (Assembly->getClobber(Index) == "memory")
      return true;
  // With no list of operands, it has no way to say so.
  return Assembly->isSimple();
}

/// Whether the instructions are given the output's address.
static bool isInMemory(const ASTContext &Context, const GCCAsmStmt *Assembly,
                       unsigned Index) {
  TargetInfo::ConstraintInfo Allowed(Assembly->getOutputConstraint(Index), "");
  return !Context.getTargetInfo().validateOutputConstraint(Allowed) ||
         !Allowed.allowsRegister();
}

void lowerAssembly(Lowering &In, const GCCAsmStmt *Assembly) {
  Builder &Out = In.Out;
  const size_t Depth = In.Scopes.temporaryDepth();
  SmallVector<Operand> Given;
  SmallVector<Operand> Outputs;
  for (unsigned Index = 0; Index < Assembly->getNumOutputs(); ++Index) {
    const Expr *Output = Assembly->getOutputExpr(Index);
    Outputs.push_back(In.address(Output));
    if (isInMemory(In.Context, Assembly, Index))
      Given.push_back(Outputs.back());
    else if (Assembly->isOutputPlusConstraint(Index) &&
             In.Types[In.typeOf(Output)].isScalar())
      Given.push_back(Out.load(In.typeOf(Output), Outputs.back()));
  }
  for (const Expr *Input : Assembly->inputs())
    Given.push_back(Input->isGLValue() || In.Types.isAggregate(Input->getType())
                        ? In.address(Input, /*IsWritten=*/false)
                        : In.value(Input));
  if (clobbersMemory(Assembly)) {
    Out.unseen(Given, Cause);
  } else {
    // An output may be a pointer to the same object.
    for (const Operand Each : Given)
      if (In.Types[Out.typeOf(Each)].isPointer() ||
          Out.typeOf(Each) == ir::CodeType)
        Out.escape(Each);
  }
  for (const auto [Output, Place] : llvm::zip(Assembly->outputs(), Outputs))
    Out.clobber(In.typeOf(Output), Place, Cause);
  In.Scopes.endTemporaries(Depth);
  for (unsigned Index = 0; Index < Assembly->getNumLabels(); ++Index)
    Out.when(Out.unknown(ir::BoolType, Cause),
             [&] { In.Gotos.jump(Assembly->getLabelExpr(Index)->getLabel()); });
  // Instructions that give nothing may be a trap, which no run must pass.
  if (Outputs.empty() && !Assembly->generateAsmString(In.Context).empty())
    Out.when(Out.unknown(ir::BoolType, Cause),
             [&] { Out.halt(ir::HaltKind::Exit); });
}

} // namespace vintv::frontend
