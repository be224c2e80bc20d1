// `memset` and its kin, `free`, `rand`, and the compiler's hints.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

/// Sets every bit of an integer, or of an array of them.
static void fillWithOnes(Lowering &In, Operand Place, QualType Type) {
  const TypeId Whole = In.Types.of(Type);
  if (!Type->isArrayType())
    return In.Out.store(Whole, Place, number(In.Types[Whole].wrap(-1)));
  const TypeId Held = In.Types[Whole].Element;
  const Operand Model = In.Out.allocate(Held);
  fillWithOnes(In, Model, elementOf(Type));
  const ElementRange All = In.Out.contents(Whole, Place);
  In.Out.algorithm(AlgorithmKind::Fill, Held,
                   {All.First, In.Out.end(Held, All), Model});
}

static Result setBytes(Lowering &In, const CallParts &Call, const Expr *To,
                       QualType Element) {
  Builder &Out = In.Out;
  const TypeId Held = In.Types.of(Element);
  const std::optional<Operand> Byte = In.Values.constant(Call.Args[1]);
  const Int Bits = Byte ? Byte->Constant & UINT8_MAX : 1;
  const bool IsByte = In.Types[Held].isInteger() &&
                      In.Context.getTypeSizeInChars(Element).isOne();
  const bool IsOnes =
      Bits == UINT8_MAX &&
      In.Types[In.Types.of(In.Context.getBaseElementType(Element))].isInteger();
  if ((!IsByte && !IsOnes && Bits != 0) ||
      !Element.isTriviallyCopyableType(In.Context))
    return std::nullopt;
  const Operand First = In.value(To);
  const Operand Model = Out.allocate(Held);
  if (IsByte)
    Out.store(Held, Model,
              Out.convert(In.value(Call.Args[1]), ir::IntType, Held));
  else if (IsOnes)
    fillWithOnes(In, Model, Element);
  else
    Out.perform(Op::Zero, Held, {Model});
  const Operand Count = countIn(In, Call.Args[2], Element);
  recordRange(In, To, {First, Count}, RangeUse::Write);
  if (Count.isConstant() && Count.Constant == 1)
    Out.copy(Held, First, Model);
  else
    Out.algorithm(AlgorithmKind::Fill, Held,
                  {First, Out.offset(Held, First, Count), Model});
  return done();
}

/// Whether the bytes start at a field, and may go on into the next.
static bool mayRunPastField(Lowering &In, const Expr *Start,
                            const Expr *Bytes) {
  const auto *Address = dyn_cast<UnaryOperator>(Start->IgnoreParens());
  if (!Address || !isa<MemberExpr>(Address->getSubExpr()->IgnoreParens()) ||
      Address->getOpcode() != UO_AddrOf)
    return false;
  const QualType Field = Address->getSubExpr()->getType();
  const std::optional<Operand> Count = In.Values.constant(Bytes);
  return !Count || !hasSize(Field) ||
         Count->Constant > In.Context.getTypeSizeInChars(Field).getQuantity();
}

static Result bytesCall(Lowering &In, const CallParts &Call, StringRef Name) {
  const Expr *To = beforeVoid(Call.Args[0]);
  const QualType Element = To->getType()->getPointeeType();
  if (mayRunPastField(In, To, Call.Args[2])) {
    const TypeId Byte = In.Types.of(In.Context.CharTy);
    const Operand Bytes = In.Out.reinterpret(In.value(To), Byte);
    if (const Operand From = In.value(Call.Args[1]); Name != "memset")
      In.Out.reinterpret(From, Byte);
    In.discard(Call.Args[2]);
    In.Out.clobber(In.Types.arrayOf(Byte), Bytes, "a call to '" + Name + "'");
    return Bytes;
  }
  if (!Call.IsDiscarded || Element.isNull() || !hasSize(Element) ||
      !isWholeNumberOf(In, Call.Args[2], Element))
    return std::nullopt;
  const TypeId Held = In.Types.of(Element);
  if (Name == "memset")
    return setBytes(In, Call, To, Element);
  const Expr *From = beforeVoid(Call.Args[1]);
  if (!From->getType()->isPointerType() ||
      In.Types.of(From->getType()->getPointeeType()) != Held ||
      !Element.isTriviallyCopyableType(In.Context))
    return std::nullopt;
  const Operand Target = In.value(To);
  const Operand First = In.value(From);
  const Operand Count = countIn(In, Call.Args[2], Element);
  recordRange(In, From, {First, Count}, RangeUse::Read);
  recordRange(In, To, {Target, Count}, RangeUse::Write);
  if (Count.isConstant() && Count.Constant == 1)
    In.Out.copy(Held, Target, First);
  else
    In.Out.algorithm(AlgorithmKind::Copy, Held,
                     {First, In.Out.offset(Held, First, Count), Target});
  return done();
}

Result cLibraryCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const size_t Count = Call.Args.size();
  if (Name.starts_with("expect") && Count >= 2 &&
      Call.Callee->getBuiltinID() != 0)
    return In.value(Call.Args[0]);
  if (Name.contains("setjmp") || Name.contains("longjmp") || Name == "vfork")
    In.Out.markUnmodelled("'" + Name + "'");
  if (Call.Callee->isNoReturn()) {
    for (const Expr *Each : Call.Args)
      In.discard(Each);
    const auto *Type = Call.Callee->getType()->getAs<FunctionProtoType>();
    In.Out.halt(Call.Callee->isExternC() || !Type || Type->isNothrow()
                    ? ir::HaltKind::Exit
                    : ir::HaltKind::Throw);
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
  if (isOneOf(Name, {"memset", "memcpy", "memmove"}) && Count == 3)
    return bytesCall(In, Call, Name);
  if (isOneOf(Name,
              {"prefetch", "va_start", "va_end", "va_copy", "c23_va_start"}))
    return done();
  return std::nullopt;
}

} // namespace vintv::frontend::library
