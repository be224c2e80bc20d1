// `memcpy`, `memset`, `memcmp` and their kin. Each range is listed as an
// access, in whole elements of the type that its pointer had before it became a
// `void *`.
#include "frontend/library/Buffers.h"
#include "ir/ByteAlgorithms.h"

#include "clang/Basic/TargetInfo.h"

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

static Operand asCharacters(Lowering &In, const ByteRange &Side) {
  const QualType Pointee = Side.Written->getType()->getPointeeType();
  return In.Casts.retype(Side.First,
                         Pointee.isNull() ? In.Context.VoidTy : Pointee,
                         In.Context.CharTy);
}

/// Lists the elements that the bytes reach into, and gives a pointer to them.
static Operand recordBytes(Lowering &In, const ByteRange &Side, Operand Bytes,
                           RangeUse Use) {
  Builder &Out = In.Out;
  if (!Side.Element.isNull()) {
    const int64_t Size =
        In.Context.getTypeSizeInChars(Side.Element).getQuantity();
    // A block may end within an element, so a run looks only at whole ones.
    const Operand Padded =
        Size == 1 ? Bytes
                  : Out.add(Bytes, Out.select(Out.inProof(), ir::LongType,
                                              number(Size - 1), number(0)));
    recordRange(In, Side.Written,
                {Side.First,
                 Out.arithmetic(Op::Div, ir::LongType, Padded, number(Size))},
                Use);
    return Side.First;
  }
  const TypeId Byte = In.Types.of(In.Context.CharTy);
  const Operand First = asCharacters(In, Side);
  In.Accesses.accessRange({.Whole = Side.Written,
                           .Container = Side.Written,
                           .Kind = Use == RangeUse::Search
                                       ? ir::AccessKind::Search
                                       : ir::AccessKind::Range,
                           .IsWritten = Use == RangeUse::Write},
                          Byte, {First, Bytes});
  return First;
}

void recordBytesAt(Lowering &In, const Expr *Passed, Operand Pointer,
                   Operand Bytes, RangeUse Use) {
  const Expr *Written = beforeVoid(Passed);
  QualType Element = Written->getType()->getPointeeType();
  if (Element.isNull() || !hasSize(Element) ||
      In.Context.getTypeSize(Element) == 0)
    Element = {};
  recordBytes(In, {Written, Element, Pointer}, Bytes, Use);
}

/// For bytes that give the elements no values that a proof follows.
static Operand overwrite(Lowering &In, const CallParts &Call,
                         const ByteRange &To,
                         const std::optional<ByteRange> &From) {
  const Operand Bytes = In.value(Call.Args.back());
  // The pointers that it holds may now be anywhere.
  if (From)
    if (const Operand Source = recordBytes(In, *From, Bytes, RangeUse::Read);
        From->Element.isNull() || holdsPointers(From->Element))
      In.Out.escape(Source);
  const Operand Target = recordBytes(In, To, Bytes, RangeUse::Write);
  const TypeId Held =
      In.Types.of(To.Element.isNull() ? In.Context.CharTy : To.Element);
  const auto Clobber = [&] {
    In.Out.clobber(In.Types.arrayOf(Held), Target,
                   "a call to '" + plainName(Call.Callee) + "'");
  };
  if (!From || In.Context.getTargetInfo().isBigEndian())
    Clobber();
  else
    proofOrRun(In.Out, Clobber, [&] {
      In.Out.algorithm(AlgorithmKind::Copy, Held,
                       {From->First, Bytes, To.First,
                        number(static_cast<Int>(ir::ByteRule::All))});
    });
  return Bytes;
}

static Operand orderOfBytes(Lowering &In, const CallParts &Call,
                            const ByteRange &Left, const ByteRange &Right) {
  Builder &Out = In.Out;
  const StringRef Name = plainName(Call.Callee);
  const std::string Origin = "the result of '" + Name.str() + "'";
  const Operand Bytes = In.value(Call.Args[2]);
  for (const ByteRange &Side : {Left, Right})
    recordBytes(In, Side, Bytes, RangeUse::Search);
  if (In.Context.getTargetInfo().isBigEndian())
    return Out.unknown(ir::IntType, Origin);
  return knownOnRun(Out, ir::IntType, Origin, [&] {
    const Operand Order = Out.query(
        AlgorithmKind::StringOrder, In.Types.of(In.Context.CharTy), ir::IntType,
        {Left.First, Bytes, Right.First,
         number(static_cast<Int>(ir::ByteRule::All))});
    return Name == "memcmp"
               ? Order
               : Out.compute(Op::Math, ir::IntType, ir::IntType, {Order},
                             static_cast<uint32_t>(ir::MathKind::Truth));
  });
}

static bool coversWholeValues(Lowering &In, const ByteRange &Side,
                              const Expr *Bytes) {
  return !Side.Element.isNull() && isWholeNumberOf(In, Bytes, Side.Element) &&
         Side.Element.isTriviallyCopyableType(In.Context);
}

static void setBytes(Lowering &In, const CallParts &Call, const ByteRange &To) {
  Builder &Out = In.Out;
  const Operand Byte =
      Call.Args.size() == 3 ? In.value(Call.Args[1]) : number(0);
  if (!coversWholeValues(In, To, Call.Args.back())) {
    overwrite(In, Call, To, std::nullopt);
    return;
  }
  const TypeId Held = In.Types.of(To.Element);
  const Operand Count = countIn(In, Call.Args.back(), To.Element);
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

static void copyBytes(Lowering &In, const CallParts &Call, const ByteRange &To,
                      const ByteRange &From) {
  if (!coversWholeValues(In, To, Call.Args[2]) || From.Element.isNull() ||
      In.Types.of(From.Element) != In.Types.of(To.Element)) {
    overwrite(In, Call, To, From);
    return;
  }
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

/// `memchr`: a pointer to one of the bytes, or null.
static Operand findByte(Lowering &In, const CallParts &Call,
                        const ByteRange &Side) {
  Builder &Out = In.Out;
  const bool IsByte = !Side.Element.isNull() && Side.Element->isCharType();
  const QualType Character =
      IsByte ? Side.Element.getUnqualifiedType() : In.Context.CharTy;
  const TypeId Held = In.Types.of(Character);
  const Operand Wanted = asElement(In, Call.Args[1], Character);
  const Operand Bytes = In.value(Call.Args[2]);
  // It stops at a match, so the array may be shorter on a run.
  Out.when(Out.inProof(),
           [&] { recordBytes(In, Side, Bytes, RangeUse::Search); });
  const Operand First = IsByte ? Side.First : asCharacters(In, Side);
  const Operand Last = Out.offset(Held, First, Bytes);
  const TypeId Pointer = In.Types.pointerTo(Held);
  const Operand Found =
      Out.query(AlgorithmKind::Find, Held, Pointer, {First, Last, Wanted});
  return Out.select(Out.compare(Op::Less, Pointer, Found, Last), Pointer, Found,
                    Out.zeroOf(Pointer));
}

/// `wmemcpy` and its kin, which count wide characters.
static Result wideCall(Lowering &In, const CallParts &Call, StringRef Name) {
  const bool Compares = Name == "wmemcmp";
  const Operand First = In.value(Call.Args[0]);
  const Operand Second = In.value(Call.Args[1]);
  const Operand Count = In.value(Call.Args[2]);
  if (Name != "wmemset")
    recordRange(In, Call.Args[1], {Second, Count},
                Compares ? RangeUse::Search : RangeUse::Read);
  recordRange(In, Call.Args[0], {First, Count},
              Compares ? RangeUse::Search : RangeUse::Write);
  if (Compares)
    return In.Out.unknown(ir::IntType, "the result of 'wmemcmp'");
  const TypeId Held = In.Types.of(Call.Args[0]->getType()->getPointeeType());
  In.Out.clobber(In.Types.arrayOf(Held), First, "a call to '" + Name + "'");
  return First;
}

Result bytesCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const bool Zeroes = isOneOf(Name, {"bzero", "explicit_bzero"});
  if (Call.Args.size() != (Zeroes ? 2U : 3U) ||
      !Call.Args[0]->getType()->isObjectPointerType())
    return std::nullopt;
  if (isOneOf(Name, {"wmemcpy", "wmemmove", "wmemset", "wmemcmp"}))
    return wideCall(In, Call, Name);
  if (!Zeroes && !isOneOf(Name, {"memset", "memchr", "memcpy", "memmove",
                                 "mempcpy", "bcopy", "memcmp", "bcmp"}))
    return std::nullopt;

  const ByteRange First = lowerSide(In, Call.Args[0], Call.Args.back());
  if (Name == "memchr")
    return findByte(In, Call, First);
  if (Zeroes || Name == "memset") {
    setBytes(In, Call, First);
    return First.First;
  }
  const ByteRange Second = lowerSide(In, Call.Args[1], Call.Args[2]);
  if (Name == "mempcpy") {
    const Operand Bytes = overwrite(In, Call, First, Second);
    return In.Out.offset(In.Types.of(In.Context.CharTy),
                         asCharacters(In, First), Bytes);
  }
  if (isOneOf(Name, {"memcmp", "bcmp"}))
    return orderOfBytes(In, Call, First, Second);
  if (Name == "bcopy")
    copyBytes(In, Call, Second, First);
  else
    copyBytes(In, Call, First, Second);
  return First.First;
}

} // namespace vintv::frontend::library
