#include "ir/Fold.h"

namespace vintv::ir {

static std::optional<Int> shift(Op Code, const Type &In, Int Left, Int Right) {
  if (Right < 0 || Right >= In.Bits)
    return std::nullopt;
  return In.wrap(Code == Op::Shl ? Left * (Int(1) << Right) : Left >> Right);
}

std::optional<Int> fold(Op Code, const Type &In, Int Left, Int Right) {
  Int Exact = 0;
  switch (Code) {
  case Op::Add:
    Exact = Left + Right;
    break;
  case Op::Sub:
    Exact = Left - Right;
    break;
  case Op::Mul:
    // Only unsigned factors can overflow, and their low bits stay right.
    if (__builtin_mul_overflow(Left, Right, &Exact))
      Exact &= In.max();
    break;
  case Op::Div:
  case Op::Rem:
    if (Right == 0)
      return std::nullopt;
    Exact = Code == Op::Div ? Left / Right : Left % Right;
    break;
  case Op::And:
    return Left & Right;
  case Op::Or:
    return Left | Right;
  case Op::Xor:
    return Left ^ Right;
  default:
    return shift(Code, In, Left, Right);
  }
  if (In.IsSigned && (Exact < In.min() || Exact > In.max()))
    return std::nullopt;
  return In.wrap(Exact);
}

bool holds(Op Code, Int Left, Int Right) {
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
