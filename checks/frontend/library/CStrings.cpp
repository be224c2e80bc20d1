// The C library's functions on terminated strings.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::AlgorithmKind;

/// `strchr`: a pointer to a character of the text or its terminator, or null.
static Operand findCharacter(Lowering &In, const CallParts &Call,
                             ElementRange Text) {
  Builder &Out = In.Out;
  const TypeId Character = In.Types.of(In.Context.CharTy);
  const TypeId Pointer = In.Types.pointerTo(Character);
  const Operand Last =
      Out.end(Character, {Text.First, Out.add(Text.Count, number(1))});
  const Operand Found = Out.query(
      AlgorithmKind::Find, Character, Pointer,
      {Text.First, Last, asElement(In, Call.Args[1], In.Context.CharTy)});
  return Out.select(Out.compare(Op::Less, Pointer, Found, Last), Pointer, Found,
                    Out.zeroOf(Pointer));
}

Result cStringCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const QualType Character = In.Context.CharTy;
  if (!isOneOf(Name, {"strlen", "strchr", "strcmp", "strcpy", "strcat"}) ||
      Call.Args.size() != (Name == "strlen" ? 1U : 2U) ||
      !isRange(In, Call.Args[0], Character) ||
      (Name != "strchr" && !isRange(In, Call.Args.back(), Character)))
    return std::nullopt;
  Builder &Out = In.Out;
  const TypeId Held = In.Types.of(Character);
  const ElementRange Left =
      Name == "strcpy" ? ElementRange{In.value(Call.Args[0]), number(0)}
                       : rangeOf(In, Call.Args[0], Character);
  if (Name == "strlen")
    return Left.Count;
  if (Name == "strchr")
    return findCharacter(In, Call, Left);
  ElementRange Right = rangeOf(In, Call.Args[1], Character);
  if (Name == "strcmp")
    return Out.query(
        AlgorithmKind::StringOrder, Held, ir::IntType,
        {Left.First, Out.end(Held, Left), Right.First, Out.end(Held, Right)});
  Right.Count = Out.add(Right.Count, number(1));
  Out.algorithm(AlgorithmKind::Copy, Held,
                {Right.First, Out.end(Held, Right), Out.end(Held, Left)});
  return Left.First;
}

} // namespace vintv::frontend::library
