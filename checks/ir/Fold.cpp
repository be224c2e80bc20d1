#include "ir/Fold.h"

namespace vintv::ir {

[[maybe_unused]] static bool isArithmetic(Op Code) {
  return Instruction{.Code = Code}.isArithmetic();
}

[[maybe_unused]] static bool isComparison(Op Code) {
  return Instruction{.Code = Code}.isComparison();
}

std::optional<Int> exactResult(Op Code, const Type &In, Int Left, Int Right) {
  assert(isArithmetic(Code) && In.isInteger());
  // A product of two 64-bit numbers may not fit, but its low bits stay right.
  __extension__ using Bits = unsigned __int128;
  switch (Code) {
  case Op::Add:
    return Left + Right;
  case Op::Sub:
    return Left - Right;
  case Op::Mul:
    return static_cast<Int>(static_cast<Bits>(Left) * Right);
  case Op::Div:
  case Op::Rem:
    if (Right == 0)
      return std::nullopt;
    return Code == Op::Div ? Left / Right : Left % Right;
  case Op::Shl:
  case Op::Shr:
    if (Right < 0 || Right >= In.Bits)
      return std::nullopt;
    if (Code == Op::Shr)
      return Left >> Right;
    return In.wrap(static_cast<Int>(static_cast<Bits>(Left) << Right));
  case Op::And:
    return Left & Right;
  case Op::Or:
    return Left | Right;
  default:
    return Left ^ Right;
  }
}

std::optional<Int> fold(Op Code, const Type &In, Int Left, Int Right) {
  std::optional<Int> Exact = exactResult(Code, In, Left, Right);
  if (!Exact || Code == Op::And || Code == Op::Or || Code == Op::Xor)
    return Exact;
  if (In.IsSigned && Code != Op::Shr &&
      (*Exact < In.min() || *Exact > In.max()))
    return std::nullopt;
  return In.wrap(*Exact);
}

bool holds(Op Code, Int Left, Int Right) {
  assert(isComparison(Code));
  switch (Code) {
  case Op::Less:
    return Left < Right;
  case Op::LessEqual:
    return Left <= Right;
  case Op::Greater:
    return Left > Right;
  case Op::GreaterEqual:
    return Left >= Right;
  case Op::Equal:
    return Left == Right;
  default:
    return Left != Right;
  }
}

} // namespace vintv::ir
