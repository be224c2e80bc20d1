#include "intervals/counts/Expressions.h"

namespace vintv::intervals::counts {

using ir::Op;

Expressions::Expressions(std::vector<Atom> &Atoms) : Atoms(Atoms) {
  assert(Atoms.size() == NullAtom);
  fresh({AtomKind::Null});
}

AtomId Expressions::fresh(Atom Made) {
  Atoms.push_back(std::move(Made));
  return Atoms.size() - 1;
}

AtomId Expressions::shared(Atom Made) {
  const Key Head(Made.Of, Made.Kind, Made.Index, Made.Type);
  AtomId &Id = Made.Inputs.empty()
                   ? Leaves[Head]
                   : Compounds[{Head, Made.Inputs.front().Number,
                                Made.Inputs.back().Number}];
  if (Id == NullAtom)
    Id = fresh(std::move(Made));
  return Id;
}

Linear Expressions::modest(Linear Sum) {
  return Sum.isModest() ? std::move(Sum) : unknown();
}

static bool isSmallConstant(const Linear &Sum) {
  return Sum.isConstant() && magnitude(Sum.Constant) <= Linear::LargestFactor;
}

Linear Expressions::multiply(const Linear &Left, const Linear &Right) {
  if (isSmallConstant(Left))
    return modest(Right * Left.Constant);
  if (isSmallConstant(Right))
    return modest(Left * Right.Constant);
  // The size of an element comes out of `(n * sizeof(T)) * m`.
  int64_t Factor = 1;
  const auto Reduced = [&](const Linear &Sum) {
    const int64_t Divisor = Sum.divisor();
    if (Divisor <= 1 || Sum.Constant % Divisor != 0)
      return Sum;
    Factor *= Divisor;
    return Sum.tightened();
  };
  Linear First = Reduced(Left);
  Linear Second = Reduced(Right);
  if (Second < First)
    std::swap(First, Second);
  const AtomId Id =
      shared({.Kind = AtomKind::Product, .Inputs = {{First}, {Second}}});
  return modest(Linear::of(Id) * Factor);
}

Linear Expressions::divide(const Linear &Left, const Linear &Right) {
  if (!isSmallConstant(Right) || Right.Constant <= 0)
    return Linear::of(fresh({.Kind = AtomKind::Derived, .Inputs = {{Left}}}));
  if (std::optional<Linear> Exact = dividedBy(Left, Right.Constant))
    return *Exact;
  return Linear::of(shared({.Kind = AtomKind::Quotient,
                            .Index = static_cast<uint32_t>(Right.Constant),
                            .Inputs = {{Left}}}));
}

Linear Expressions::arithmetic(Op Code, const Linear &Left,
                               const Linear &Right) {
  const auto UpTo = [&](const Linear &Most) {
    return Linear::of(fresh({.Kind = AtomKind::Remainder, .Inputs = {{Most}}}));
  };
  switch (Code) {
  case Op::Add:
    return modest(Left + Right);
  case Op::Sub:
    return modest(Left - Right);
  case Op::Mul:
    return multiply(Left, Right);
  case Op::Div:
    return divide(Left, Right);
  case Op::Rem:
    return UpTo(Right - 1);
  case Op::And:
    // A mask with all its high bits set only rounds down.
    return UpTo(Right.isConstant() &&
                        (Right.Constant < 0 || Right.Constant > MaxSize)
                    ? Left
                    : Right);
  case Op::Shl:
  case Op::Shr:
    if (Right.isConstant() && 0 <= Right.Constant && Right.Constant < 64)
      return arithmetic(Code == Op::Shl ? Op::Mul : Op::Div, Left,
                        Int(1) << Right.Constant);
    return unknown();
  default:
    return unknown();
  }
}

AtomId Expressions::objectAt(const Value &Pointer) {
  if (!Pointer.isPointer())
    return fresh();
  if (Pointer.Number == Linear())
    return Pointer.Base;
  return shared({.Kind = AtomKind::Element,
                 .Of = Pointer.Base,
                 .Inputs = {{Pointer.Number}}});
}

} // namespace vintv::intervals::counts
