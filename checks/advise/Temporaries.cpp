#include "advise/Temporaries.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::Op;
using refute::Point;

std::optional<Point> definitionOf(const ir::Program &Code,
                                  const OperandUse &Use) {
  const ir::Function &Inside = Code.Functions[Use.Where.Function];
  if (Use.Value.isConstant() || !Inside.Registers[Use.Value.Reg].Name.empty())
    return std::nullopt;
  auto Defines = [&](const ir::Instruction &Step) {
    return Step.Result == Use.Value.Reg;
  };
  // Each arm of `?:` assigns its result.
  if (llvm::count_if(Inside.Body, Defines) != 1)
    return std::nullopt;
  uint32_t Index = llvm::find_if(Inside.Body, Defines) - Inside.Body.begin();
  if (Index >= Use.Where.Index)
    return std::nullopt;
  return Point{Use.Where.Function, Index};
}

ShiftedValue splitAddend(const ir::Program &Code, OperandUse Use) {
  Int Addend = 0;
  while (std::optional<Point> Made = definitionOf(Code, Use)) {
    const ir::Instruction &Step = Made->in(Code);
    if (llvm::is_contained({Op::Add, Op::Sub, Op::Offset}, Step.Code) &&
        Step.Args[1].isConstant())
      Addend += Step.Args[1].Constant * (Step.Code == Op::Sub ? -1 : 1);
    else if (Step.Code != Op::Move && Step.Code != Op::Convert)
      break;
    Use = operandAt(Code, *Made, 0);
  }
  if (Use.Value.isConstant())
    Addend += std::exchange(Use.Value.Constant, 0);
  return {Use, Addend};
}

bool isSameExpression(const ir::Program &Code, const OperandUse &Left,
                      const OperandUse &Right) {
  std::optional<Point> One = definitionOf(Code, Left);
  std::optional<Point> Other = definitionOf(Code, Right);
  if (!One || !Other)
    return Left.Value.Reg == Right.Value.Reg &&
           Left.Value.Constant == Right.Value.Constant;
  const ir::Instruction &First = One->in(Code);
  const ir::Instruction &Second = Other->in(Code);
  // Each access has a site of its own.
  if (First.Code != Second.Code || First.Args.size() != Second.Args.size() ||
      (First.Code != Op::Access && First.Target != Second.Target))
    return false;
  for (size_t Position = 0; Position < First.Args.size(); ++Position)
    if (!isSameExpression(Code, operandAt(Code, *One, Position),
                          operandAt(Code, *Other, Position)))
      return false;
  return true;
}

/// The instruction, and those that compute its operands.
static std::set<Point> partsOf(const ir::Program &Code, Point Where) {
  std::set<Point> Parts{Where};
  std::vector<Point> Work{Where};
  while (!Work.empty()) {
    Point Next = Work.back();
    Work.pop_back();
    for (const ir::Operand &Each : Next.in(Code).Args)
      if (std::optional<Point> Made = definitionOf(Code, {Next, Each});
          Made && Parts.insert(*Made).second)
        Work.push_back(*Made);
  }
  return Parts;
}

std::set<ir::Register> variablesOf(const ir::Program &Code, Point Where) {
  std::set<ir::Register> Read;
  for (Point Part : partsOf(Code, Where))
    for (const ir::Operand &Each : Part.in(Code).Args)
      if (!Each.isConstant() &&
          !Code.Functions[Where.Function].Registers[Each.Reg].Name.empty())
        Read.insert(Each.Reg);
  return Read;
}

std::optional<uint32_t> startOfExpression(const ir::Program &Code,
                                          Point Where) {
  std::set<Point> Parts = partsOf(Code, Where);
  uint32_t Start = Parts.begin()->Index;
  if (Start + Parts.size() != Where.Index + 1)
    return std::nullopt;
  llvm::ArrayRef<ir::Instruction> Body = Code.Functions[Where.Function].Body;
  auto LeadsToStart = [&](const ir::Instruction &Step) {
    return Step.jumps() && Step.destination() == Start;
  };
  if (Start == 0 || llvm::any_of(Body, LeadsToStart))
    return Start;
  // What comes just before may be an effect of the expression, as in `v[--j]`.
  const ir::Instruction &Before = Body[Start - 1];
  if (Before.Code == Op::Store ||
      variablesOf(Code, Where).contains(Before.Result))
    return std::nullopt;
  return Start;
}

} // namespace vintv::advise
