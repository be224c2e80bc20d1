#include "advise/LoopBounds.h"

#include "advise/Temporaries.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::Op;
using ir::Operand;
using refute::Point;

/// An edit cannot add an instruction, so the subtraction takes the place and
/// the register of a later copy. This finds one that no jump comes before.
static std::optional<uint32_t> spareCopyAfter(const ir::Program &Code,
                                              Point Test) {
  const ir::Function &Inside = Code.Functions[Test.Function];
  for (uint32_t At = Test.Index + 1; At < Inside.Body.size(); ++At) {
    const ir::Instruction &Step = Inside.Body[At];
    if (llvm::any_of(Inside.Body, [&](const ir::Instruction &Each) {
          return Each.jumps() && Each.destination() == At;
        }))
      break;
    if (Step.Code == Op::Move && Step.Result != ir::None &&
        Step.Type == Test.in(Code).Type &&
        definitionOf(Code, {{Test.Function, At + 1}, Operand::of(Step.Result)}))
      return At;
  }
  return std::nullopt;
}

static std::vector<Rewrite> subtractOne(const ir::Program &Code, Point Test,
                                        uint32_t Spare) {
  std::vector<ir::Instruction> Body = Code.Functions[Test.Function].Body;
  ir::Instruction Moved = Body[Spare];
  uint32_t LastUse = Spare;
  bool IsSourceChanged = false;
  for (uint32_t At = Spare + 1; At < Body.size(); ++At) {
    for (Operand &Each : Body[At].Args)
      if (Each.Reg == Moved.Result) {
        if (IsSourceChanged)
          return {};
        Each = Moved.Args[0];
        LastUse = At;
      }
    IsSourceChanged |=
        Body[At].Result != ir::None && Body[At].Result == Moved.Args[0].Reg;
  }
  Moved.Code = Op::Sub;
  Moved.Site = ir::None;
  Moved.Args = {
      std::exchange(Body[Test.Index].Args[1], Operand::of(Moved.Result)),
      Operand::constant(1)};
  Body.erase(Body.begin() + Spare);
  Body.insert(Body.begin() + Test.Index, Moved);
  std::vector<Rewrite> Rewrites;
  for (Point Where = Test; Where.Index <= LastUse; ++Where.Index)
    Rewrites.push_back({Where, Body[Where.Index]});
  return Rewrites;
}

std::vector<Proposal> lowerLoopBounds(const ir::Program &Code,
                                      ir::FunctionId Function) {
  const ir::Function &Inside = Code.Functions[Function];
  std::vector<Proposal> All;
  for (auto [Index, Step] : llvm::enumerate(Inside.Body)) {
    if (Step.Code != Op::Less || Step.Site == ir::None ||
        Step.Args[1].isConstant() || !Code.Types[Step.Type].isInteger())
      continue;
    const ir::EditSite &Site = Code.Edits[Step.Site];
    const std::string &Bound = Inside.Registers[Step.Args[1].Reg].Name;
    Point Test{Function, static_cast<uint32_t>(Index)};
    std::optional<uint32_t> Spare = spareCopyAfter(Code, Test);
    if (Bound.empty() || !Spare ||
        Site.ExpressionText.size() != Site.Expression.Length)
      continue;
    std::string After = Site.ExpressionText + " - 1";
    if (std::vector<Rewrite> Rewrites = subtractOne(Code, Test, *Spare);
        !Rewrites.empty())
      All.push_back({Edit{Site.Expression, After, Site.Expression,
                          Site.ExpressionText, After, std::move(Rewrites)}});
  }
  return All;
}

} // namespace vintv::advise
