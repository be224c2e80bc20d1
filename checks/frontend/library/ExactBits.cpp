// Byte orders and counts of bits, for a concrete run.
#include "frontend/library/Exact.h"

#include "clang/Basic/TargetInfo.h"

namespace vintv::frontend::library {

using ir::MathKind;

namespace {

/// An integer of some width, as the low bits of a `size_t`.
struct BitString {
  Builder &Out;
  Operand Value;
  Int Width;

  Operand calculate(Op Code, Operand Left, Operand Right) const {
    return Out.arithmetic(Code, ir::SizeType, Left, Right);
  }
  Operand apply(MathKind Kind, Operand Bits) const {
    return Out.compute(Op::Math, ir::SizeType, ir::SizeType, {Bits},
                       static_cast<uint32_t>(Kind));
  }
  Operand mask() const { return number((Int(1) << Width) - 1); }
  Operand spare() const { return number(64 - Width); }
  BitString flipped() const {
    return {Out, calculate(Op::Xor, Value, mask()), Width};
  }

  Operand same() const { return Value; }
  Operand swapBytes() const {
    return calculate(Op::Shr, apply(MathKind::SwapBytes, Value), spare());
  }
  Operand countOnes() const { return apply(MathKind::CountOnes, Value); }
  Operand parity() const { return calculate(Op::And, countOnes(), number(1)); }
  Operand hasSingleBit() const {
    return Out.compareExactly(Op::Equal, countOnes(), number(1));
  }
  Operand leadingZeros() const {
    return calculate(Op::Sub, apply(MathKind::LeadingZeros, Value), spare());
  }
  Operand trailingZeros() const {
    return apply(
        MathKind::TrailingZeros,
        calculate(Op::Or, Value, number(Int(UINT64_MAX) - mask().Constant)));
  }
  Operand leadingOnes() const { return flipped().leadingZeros(); }
  Operand trailingOnes() const { return flipped().trailingZeros(); }
  Operand firstSet() const {
    return Out.select(Value, ir::SizeType,
                      calculate(Op::Add, trailingZeros(), number(1)),
                      number(0));
  }
  Operand bitWidth() const {
    return calculate(Op::Sub, number(Width), leadingZeros());
  }
  Operand bitFloor() const {
    const Operand Power = Out.newRegister(ir::SizeType);
    Out.move(Power, Value);
    Out.when(Value, [&] {
      Out.move(Power, calculate(Op::Shl, number(1),
                                calculate(Op::Sub, bitWidth(), number(1))));
    });
    return Power;
  }
  Operand bitCeil() const {
    const BitString Below{
        Out, calculate(Op::Sub, Out.larger(Value, number(1)), number(1)),
        Width};
    const Operand Power = calculate(Op::Shl, number(1), Below.bitWidth());
    return definedIf(Out.compareExactly(Op::LessEqual, Power, mask()), Power);
  }
  // Unlike those of <bit>, the compiler's counts are undefined for 0.
  Operand builtinLeadingZeros() const {
    return definedIf(Value, leadingZeros());
  }
  Operand builtinTrailingZeros() const {
    return definedIf(Value, trailingZeros());
  }
  Operand definedIf(Operand Condition, Operand Result) const {
    return Out.select(Condition, ir::SizeType, Result,
                      Out.unknown(ir::SizeType, "an undefined result"));
  }
};

using BitOperation = Operand (BitString::*)() const;

} // namespace

static BitOperation bitOperationOf(StringRef Name, bool IsBigEndian) {
  static constexpr std::pair<StringRef, BitOperation> Operations[] = {
      {"bswap16 bswap32 bswap64 __bswap_16 __bswap_32 __bswap_64 byteswap",
       &BitString::swapBytes},
      {"__uint16_identity __uint32_identity __uint64_identity",
       &BitString::same},
      {"popcount popcountl popcountll", &BitString::countOnes},
      {"parity parityl parityll", &BitString::parity},
      {"clz clzl clzll", &BitString::builtinLeadingZeros},
      {"ctz ctzl ctzll", &BitString::builtinTrailingZeros},
      {"ffs ffsl ffsll", &BitString::firstSet},
      {"countl_zero", &BitString::leadingZeros},
      {"countr_zero", &BitString::trailingZeros},
      {"countl_one", &BitString::leadingOnes},
      {"countr_one", &BitString::trailingOnes},
      {"has_single_bit", &BitString::hasSingleBit},
      {"bit_width", &BitString::bitWidth},
      {"bit_floor", &BitString::bitFloor},
      {"bit_ceil", &BitString::bitCeil}};
  if (isOneOf(Name, {"htonl", "htons", "ntohl", "ntohs"}))
    return IsBigEndian ? &BitString::same : &BitString::swapBytes;
  for (const auto &[Names, Operation] : Operations)
    if (llvm::is_contained(llvm::split(Names, ' '), Name))
      return Operation;
  return nullptr;
}

ExactModel exactBitCall(Lowering &In, const CallParts &Call) {
  if (Call.Args.size() != 1 || Call.Object || !Call.Effects ||
      !In.Types[In.typeOf(Call.Args[0])].isInteger() ||
      !In.Types[In.typeOf(Call.Whole)].isInteger() ||
      In.Types[ir::SizeType].Bits != 64)
    return {};
  // glibc's inline helpers have no linkage, and so no plain name.
  const StringRef Name =
      Call.name().starts_with("__builtin_") || !Call.name().starts_with("__")
          ? plainName(Call.Callee)
          : Call.name();
  const BitOperation Operation =
      bitOperationOf(Name, In.Context.getTargetInfo().isBigEndian());
  if (!Operation)
    return {};
  return [&In, &Call, Operation](Lowered Given) {
    const ir::Type &Taken = In.Types[In.typeOf(Call.Args[0])];
    BitString Bits{In.Out, Given[0], Taken.Bits};
    if (Taken.IsSigned)
      Bits.Value = Bits.calculate(Op::And, Bits.Value, Bits.mask());
    return In.Out.convert((Bits.*Operation)(), ir::SizeType,
                          In.typeOf(Call.Whole));
  };
}

} // namespace vintv::frontend::library
