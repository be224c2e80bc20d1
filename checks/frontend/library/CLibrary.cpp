// `free`, `rand`, and the compiler's hints.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

/// `__builtin_add_overflow` and `__builtin_sub_overflow` in one unsigned type,
/// as checked sizes use them.
static Result checkedSum(Lowering &In, const CallParts &Call, bool Adds) {
  const QualType Type = Call.Args[2]->getType()->getPointeeType();
  if (Type.isNull() || !Type->isUnsignedIntegerType() ||
      !In.Types[In.Types.of(Type)].isInteger() ||
      !In.Context.hasSameUnqualifiedType(Call.Args[0]->getType(), Type) ||
      !In.Context.hasSameUnqualifiedType(Call.Args[1]->getType(), Type))
    return std::nullopt;
  const TypeId Held = In.Types.of(Type);
  const Operand Left = In.value(Call.Args[0]);
  const Operand Right = In.value(Call.Args[1]);
  const Operand Place = In.value(Call.Args[2]);
  const Operand Sum =
      In.Out.arithmetic(Adds ? Op::Add : Op::Sub, Held, Left, Right);
  const Operand Wraps =
      In.Out.compare(Op::Less, Held, Adds ? Sum : Left, Right);
  In.Out.store(Held, Place, Sum);
  return Wraps;
}

Result cLibraryCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const size_t Count = Call.Args.size();
  if (Name.starts_with("expect") && Count >= 2 &&
      Call.Callee->getBuiltinID() != 0)
    return In.value(Call.Args[0]);
  if (isOneOf(Name, {"add_overflow", "sub_overflow"}) && Count == 3 &&
      Call.Callee->getBuiltinID() != 0)
    return checkedSum(In, Call, Name == "add_overflow");
  if (Call.Callee->hasAttr<ReturnsTwiceAttr>() ||
      isOneOf(Name, {"longjmp", "_longjmp", "siglongjmp"}))
    In.Out.markUnmodelled("'" + Name + "'");
  if (Call.Callee->isNoReturn()) {
    for (const Expr *Each : Call.Args)
      In.discard(Each);
    if (!Call.Callee->isExternC() &&
        mayThrow(Call.Callee->getType(), In.Context))
      In.Scopes.unwind();
    else
      In.Out.halt(ir::HaltKind::Exit);
    return done();
  }
  // glibc's `error` exits unless its status is 0.
  if (isOneOf(Name, {"error", "error_at_line"}) && Count >= 3 &&
      Call.Args[0]->getType()->isIntegerType()) {
    const Operand Status = In.value(Call.Args[0]);
    for (const Expr *Each : ArrayRef(Call.Args).drop_front())
      In.discard(Each);
    In.Out.when(In.Out.isTrue(Status, In.typeOf(Call.Args[0])),
                [&] { In.Out.halt(ir::HaltKind::Exit); });
    return done();
  }
  if (isOneOf(Name, {"rand", "random"}) && Count == 0)
    return In.Out.input(In.typeOf(Call.Whole), ir::InputKind::Random);
  if (Name == "free" && Count == 1) {
    const Expr *Given = beforeVoid(Call.Args[0]);
    const Operand Block = In.value(Given);
    In.Out.when(In.Out.isTrue(Block, In.typeOf(Given)),
                [&] { In.Out.perform(Op::Release, ir::OpaqueType, {Block}); });
    return done();
  }
  if (isOneOf(Name,
              {"prefetch", "va_start", "va_end", "va_copy", "c23_va_start"}))
    return done();
  return std::nullopt;
}

} // namespace vintv::frontend::library
