#include "advise/Midpoints.h"

#include "advise/Temporaries.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::Op;
using ir::Operand;
using refute::Point;

static bool halves(const ir::Instruction &Step) {
  return (Step.Code == Op::Div || Step.Code == Op::Shr) &&
         Step.Args[1].isConstant() &&
         Step.Args[1].Constant == (Step.Code == Op::Div ? 2 : 1);
}

/// The instructions that apply each operation in turn to a first value. They
/// take the places of the old ones, so there are none if those are too few.
static std::vector<Rewrite>
compute(const ir::Program &Code, uint32_t Start, Point Last, Operand First,
        llvm::ArrayRef<std::pair<Op, Operand>> Operations) {
  std::vector<Rewrite> Rewrites;
  if (Start + Operations.size() > Last.Index + 1)
    return Rewrites;
  for (Point Where{Last.Function, Start}; Where <= Last; ++Where.Index) {
    ir::Instruction New = Where.in(Code);
    New.Code = Op::Move;
    New.Args = {First};
    if (!Operations.empty()) {
      New.Code = Operations.front().first;
      New.Args.push_back(Operations.front().second);
      Operations = Operations.drop_front();
    }
    First = Operand::of(New.Result);
    Rewrites.push_back({Where, std::move(New)});
  }
  return Rewrites;
}

std::vector<EditVariant> midpointsAt(const ir::Program &Code, Point Where) {
  const ir::Function &Inside = Code.Functions[Where.Function];
  const ir::Instruction &Last = Where.in(Code);
  if (Last.Code != Op::Move || Last.Result == ir::None ||
      Code.Edits[Last.Site].Kind == ir::EditKind::Step)
    return {};
  std::optional<uint32_t> Start = startOfExpression(Code, Where);
  std::set<ir::Register> Ends = variablesOf(Code, Where);
  if (!Start || Ends.size() != 2)
    return {};
  auto Formula =
      llvm::ArrayRef(Inside.Body).slice(*Start, Where.Index - *Start);
  if (llvm::count_if(Formula, halves) != 1 ||
      !llvm::all_of(Formula,
                    [&](const ir::Instruction &Step) {
                      return Step.isArithmetic() && Step.Type == Last.Type;
                    }) ||
      !llvm::all_of(Ends, [&](ir::Register Each) {
        return Inside.Registers[Each].Type == Last.Type;
      }))
    return {};

  std::vector<EditVariant> All;
  auto Add = [&](const std::string &Text, ir::Register First,
                 llvm::ArrayRef<std::pair<Op, Operand>> Operations) {
    std::vector<Rewrite> Rewrites =
        compute(Code, *Start, Where, Operand::of(First), Operations);
    bool Fits = !Rewrites.empty();
    if (Fits && Text != Code.Edits[Last.Site].Text)
      All.push_back({Text, std::move(Rewrites)});
    return Fits;
  };
  const Operand One = Operand::constant(1);
  const Operand Two = Operand::constant(2);
  // The lower end is nearly always declared first.
  ir::Register High = *Ends.rbegin();
  const Operand Low = Operand::of(*Ends.begin());
  const std::string &LowName = Inside.Registers[Low.Reg].Name;
  const std::string &HighName = Inside.Registers[High].Name;
  std::string Width = LowName + " + (" + HighName + " - " + LowName;
  Add(Width + ") / 2", High, {{Op::Sub, Low}, {Op::Div, Two}, {Op::Add, Low}});
  if (!Add(Width + " + 1) / 2", High,
           {{Op::Sub, Low}, {Op::Add, One}, {Op::Div, Two}, {Op::Add, Low}}))
    Add("(" + LowName + " + " + HighName + " + 1) / 2", High,
        {{Op::Add, Low}, {Op::Add, One}, {Op::Div, Two}});
  return All;
}

} // namespace vintv::advise
