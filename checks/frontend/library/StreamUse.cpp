// A stream may be given a buffer to write or a function to run, which any later
// call on any stream may then do. The calls are marked here, and
// link/Keepers.h decides what they mean for the whole program.
#include "frontend/library/KnownLibrary.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

bool isFile(const ASTContext &Context, QualType Type) {
  const QualType File = Context.getFILEType();
  return !File.isNull() && Context.hasSameUnqualifiedType(Type, File);
}

/// Whether it is a stream or leads to one, also as the type of a function.
static bool mentionsStream(const ASTContext &Context, QualType Type) {
  if (const QualType Pointee = Type->getPointeeType(); !Pointee.isNull())
    return mentionsStream(Context, Pointee);
  if (const auto *Signature = Type->getAs<FunctionProtoType>())
    return mentionsStream(Context, Signature->getReturnType()) ||
           llvm::any_of(Signature->param_types(), [&](QualType Each) {
             return mentionsStream(Context, Each);
           });
  return isFile(Context, Type) || isStreamLike(Type);
}

static bool worksOnStream(const FunctionDecl *Callee) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
  return mentionsStream(Callee->getASTContext(), Callee->getType()) ||
         (Method && isStreamLike(typeOfRecord(Method->getParent())));
}

/// Whether whoever keeps such a parameter could change an object or run code.
static bool isWorthKeeping(const ASTContext &Context, QualType Parameter) {
  const QualType Pointee = Parameter->getPointeeType();
  if (Pointee.isNull())
    return holdsPointers(Parameter);
  // A `va_list` ends with its call.
  if (isFile(Context, Pointee) || isStreamLike(Pointee) ||
      Context.hasSameType(Parameter, Context.getAdjustedParameterType(
                                         Context.getBuiltinVaListType())))
    return false;
  return !Pointee.isConstQualified() || holdsPointers(Pointee);
}

/// \param Args Those that are known.
static bool mayGiveToStream(const FunctionDecl *Callee, bool IsBounded,
                            ArrayRef<const Expr *> Args) {
  ASTContext &Context = Callee->getASTContext();
  if (!worksOnStream(Callee) || keepsNoArgument(Callee))
    return false;
  return llvm::any_of(llvm::enumerate(Callee->parameters()), [&](auto Each) {
    const QualType Type = Each.value()->getType();
    const Expr *Given =
        Each.index() < Args.size() ? Args[Each.index()] : nullptr;
    if (Given && (libraryFunctionIn(Given) ||
                  Given->IgnoreParenCasts()->isNullPointerConstant(
                      Context, Expr::NPC_ValueDependentIsNotNull)))
      return false;
    // The gate bounds no call that is given code, but for a manipulator.
    return IsBounded ? Type->isFunctionPointerType() &&
                           !Callee->isOverloadedOperator()
                     : isWorthKeeping(Context, Type);
  });
}

void markStreamUse(Lowering &In, const CallParts &Call) {
  const bool UsesStream =
      worksOnStream(Call.Callee) || (Call.Effects && Call.Effects->UsesStream);
  if (!UsesStream)
    return;
  if (mayGiveToStream(Call.Callee, Call.Effects.has_value(), Call.Args) ||
      In.Unit.Traits.streamsRunUserCode(In.Context))
    In.Out.keep(ir::Keeper::Streams);
  In.Out.useKept(ir::Keeper::Streams);
}

void markIndirectStreamUse(Lowering &In, const FunctionDecl *Callee) {
  if (mayGiveToStream(Callee, effectsOf(Callee).has_value(), {}))
    In.Out.keep(ir::Keeper::Streams);
}

} // namespace vintv::frontend::library
