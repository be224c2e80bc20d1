#include "advise/GuardOrder.h"

#include "advise/Temporaries.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::Op;
using refute::Point;

namespace {

/// A comparison that is written out, with no effects, and the branch on it.
struct Guard {
  uint32_t Start;
  uint32_t Branch;
  const ir::EditSite *Site;
};

} // namespace

/// The first one that ends after the instruction.
static std::optional<Guard> guardAfter(const ir::Program &Code, Point Where) {
  llvm::ArrayRef<ir::Instruction> Body = Code.Functions[Where.Function].Body;
  do
    ++Where.Index;
  while (Where.Index < Body.size() && !Body[Where.Index].jumps());
  if (Where.Index == Body.size() || Body[Where.Index].Code != Op::Branch)
    return std::nullopt;
  const ir::Instruction &Test = Body[Where.Index - 1];
  std::optional<uint32_t> Start = startOfExpression(Code, Where);
  if (!Start || *Start == Where.Index || !Test.isComparison() ||
      Test.Site == ir::None ||
      llvm::any_of(Body.slice(*Start, Where.Index - *Start),
                   [](const ir::Instruction &Step) {
                     return Step.isCall() || Step.Code == Op::Input;
                   }))
    return std::nullopt;
  const ir::EditSite &Site = Code.Edits[Test.Site];
  // A comparison that C++20 rewrites has a span that ends at its operator.
  if (Site.ExpressionText.size() != Site.Expression.Length ||
      Site.Where.Offset <= Site.Expression.Offset ||
      Site.Where.Offset + Site.Where.Length >=
          Site.Expression.Offset + Site.Expression.Length)
    return std::nullopt;
  return Guard{*Start, Where.Index, &Site};
}

Proposal swapGuards(const ir::Program &Code, Point Access) {
  const ir::Function &Inside = Code.Functions[Access.Function];
  std::optional<Guard> First = guardAfter(Code, Access);
  if (!First || First->Start > Access.Index)
    return {};
  std::optional<Guard> Second =
      guardAfter(Code, {Access.Function, First->Branch});
  if (!Second || Second->Start != First->Branch + 1 ||
      Inside.Body[First->Branch].destination() !=
          Inside.Body[Second->Branch].destination() ||
      // Such as the head of a loop inside an `if`.
      llvm::any_of(Inside.Body, [&](const ir::Instruction &Step) {
        return Step.jumps() && Step.destination() > First->Start &&
               Step.destination() <= Second->Branch;
      }))
    return {};

  Proposal Changes;
  Point To{Access.Function, First->Start};
  for (auto [Old, New] :
       {std::pair(*First, *Second), std::pair(*Second, *First)}) {
    const std::string &Text = New.Site->ExpressionText;
    Changes.push_back({Old.Site->Expression, Text, Old.Site->Expression,
                       Old.Site->ExpressionText, Text});
    for (uint32_t From = New.Start; From <= New.Branch; ++From, ++To.Index)
      Changes.back().Rewrites.push_back({To, Inside.Body[From]});
  }
  return Changes;
}

} // namespace vintv::advise
