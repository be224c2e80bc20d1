// `memset`, `memcpy` and `memmove`. Each range is listed as an access, in whole
// elements of the type that its pointer had before it became a `void *`.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

namespace {

/// One side of a call.
struct ByteRange {
  const Expr *Written;
  /// Null where the bytes are not those of whole objects of a known size.
  QualType Element;
  Operand First;
};

} // namespace

/// Sets every byte of an integer, or of an array of them.
static void fillWithByte(Lowering &In, Operand Place, QualType Type, Int Byte) {
  constexpr Int EachByte = 0x0101010101010101;
  const TypeId Whole = In.Types.of(Type);
  if (!Type->isArrayType())
    return In.Out.store(Whole, Place,
                        number(In.Types[Whole].wrap(Byte * EachByte)));
  const TypeId Held = In.Types[Whole].Element;
  const Operand Model = In.Out.allocate(Held);
  fillWithByte(In, Model, elementOf(Type), Byte);
  const ElementRange All = In.Out.contents(Whole, Place);
  In.Out.algorithm(AlgorithmKind::Fill, Held,
                   {All.First, In.Out.end(Held, All), Model});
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

static ByteRange lowerSide(Lowering &In, const Expr *Passed,
                           const Expr *Bytes) {
  const Expr *Written = beforeVoid(Passed);
  QualType Element = Written->getType()->getPointeeType();
  if (Element.isNull() || !hasSize(Element) ||
      In.Context.getTypeSize(Element) == 0 ||
      mayRunPastField(In, Written, Bytes))
    Element = {};
  return {Written, Element, In.value(Written)};
}

/// Lists the elements that the bytes reach into, and gives a pointer to them.
static Operand recordBytes(Lowering &In, const ByteRange &Side, Operand Bytes,
                           RangeUse Use) {
  Builder &Out = In.Out;
  if (!Side.Element.isNull()) {
    const int64_t Size =
        In.Context.getTypeSizeInChars(Side.Element).getQuantity();
    const Operand Padded = Out.add(Bytes, number(Size - 1));
    recordRange(In, Side.Written,
                {Side.First,
                 Out.arithmetic(Op::Div, ir::LongType, Padded, number(Size))},
                Use);
    return Side.First;
  }
  const TypeId Byte = In.Types.of(In.Context.CharTy);
  const Operand First = Out.reinterpret(Side.First, Byte);
  // A run cannot follow such a pointer, and would end here.
  Out.when(Out.inProof(), [&] {
    In.Accesses.accessRange({.Whole = Side.Written,
                             .Container = Side.Written,
                             .Kind = ir::AccessKind::Range,
                             .IsWritten = Use == RangeUse::Write},
                            Byte, {First, Bytes});
  });
  return First;
}

/// For bytes that give the elements no values that are followed.
static void overwrite(Lowering &In, const CallParts &Call, const ByteRange &To,
                      const std::optional<ByteRange> &From) {
  const Operand Bytes = In.value(Call.Args[2]);
  // The pointers that it holds may now be anywhere.
  if (From)
    if (const Operand Source = recordBytes(In, *From, Bytes, RangeUse::Read);
        !From->Element.isNull() && holdsPointers(From->Element))
      In.Out.escape(Source);
  const Operand Target = recordBytes(In, To, Bytes, RangeUse::Write);
  const QualType Element = To.Element.isNull() ? In.Context.CharTy : To.Element;
  In.Out.clobber(In.Types.arrayOf(In.Types.of(Element)), Target,
                 "a call to '" + plainName(Call.Callee) + "'");
}

static bool coversWholeValues(Lowering &In, const ByteRange &Side,
                              const Expr *Bytes) {
  return !Side.Element.isNull() && isWholeNumberOf(In, Bytes, Side.Element) &&
         Side.Element.isTriviallyCopyableType(In.Context);
}

static void setBytes(Lowering &In, const CallParts &Call, const ByteRange &To) {
  Builder &Out = In.Out;
  const Operand Byte = In.value(Call.Args[1]);
  if (!coversWholeValues(In, To, Call.Args[2]))
    return overwrite(In, Call, To, std::nullopt);
  const TypeId Held = In.Types.of(To.Element);
  const Operand Count = countIn(In, Call.Args[2], To.Element);
  recordRange(In, To.Written, {To.First, Count}, RangeUse::Write);
  const Int Bits = Byte.isConstant() ? Byte.Constant & UINT8_MAX : -1;
  const QualType Scalar = In.Context.getBaseElementType(To.Element);
  const Operand Model = Out.allocate(Held);
  if (In.Types[Held].isInteger() &&
      In.Context.getTypeSizeInChars(To.Element).isOne())
    Out.store(Held, Model, Out.convert(Byte, ir::IntType, Held));
  else if (Bits == 0)
    Out.perform(Op::Zero, Held, {Model});
  else if (Bits > 0 && In.Types[In.Types.of(Scalar)].isInteger())
    fillWithByte(In, Model, To.Element, Bits);
  else
    return Out.clobber(In.Types.arrayOf(Held), To.First, "a call to 'memset'");
  if (Count.isConstant() && Count.Constant == 1)
    Out.copy(Held, To.First, Model);
  else
    Out.algorithm(AlgorithmKind::Fill, Held,
                  {To.First, Out.offset(Held, To.First, Count), Model});
}

static void copyBytes(Lowering &In, const CallParts &Call,
                      const ByteRange &To) {
  const ByteRange From = lowerSide(In, Call.Args[1], Call.Args[2]);
  if (!coversWholeValues(In, To, Call.Args[2]) || From.Element.isNull() ||
      In.Types.of(From.Element) != In.Types.of(To.Element))
    return overwrite(In, Call, To, From);
  const TypeId Held = In.Types.of(To.Element);
  const Operand Count = countIn(In, Call.Args[2], To.Element);
  recordRange(In, From.Written, {From.First, Count}, RangeUse::Read);
  recordRange(In, To.Written, {To.First, Count}, RangeUse::Write);
  if (Count.isConstant() && Count.Constant == 1)
    In.Out.copy(Held, To.First, From.First);
  else
    In.Out.algorithm(
        AlgorithmKind::Copy, Held,
        {From.First, In.Out.offset(Held, From.First, Count), To.First});
}

Operand bytesCall(Lowering &In, const CallParts &Call) {
  const ByteRange To = lowerSide(In, Call.Args[0], Call.Args[2]);
  if (plainName(Call.Callee) == "memset")
    setBytes(In, Call, To);
  else
    copyBytes(In, Call, To);
  return To.First;
}

} // namespace vintv::frontend::library
