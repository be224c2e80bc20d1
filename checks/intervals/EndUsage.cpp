#include "intervals/EndUsage.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

bool EndUsage::moves(uint32_t End) const {
  return llvm::any_of(Steps.Moves, [&](const TransitionSummary::Move &Step) {
    return Step.Next[End] != Steps.Ends[End].Now;
  });
}

bool EndUsage::movesBy(uint32_t End, int Sign) const {
  return llvm::any_of(Steps.Moves, [&](const TransitionSummary::Move &Step) {
    Linear Change = Step.Next[End].value_or(Linear()) - Steps.Ends[End].Now;
    return Change.isConstant() && Change.Constant * Sign > 0;
  });
}

bool EndUsage::isTestedAlone(uint32_t End) const {
  return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
    return Seen.OriginsOf(Test) == bitOf(End);
  });
}

bool EndUsage::hasOwnLimit(uint32_t End, uint32_t Partner) const {
  return llvm::any_of(Seen.Tests, [&](const Linear &Test) {
    return Test.factorOf(Steps.Ends[End].Now.Terms[0].Name) != 0 &&
           (Seen.OriginsOf(Test) & bitOf(Partner)) == 0;
  });
}

bool EndUsage::isIndexedBy(uint64_t Bits) const {
  return llvm::any_of(Seen.Touches, [&](const TransitionSummary::Touch &Use) {
    return Use.Container != ir::None &&
           (Seen.OriginsOf(Use.Position) & Bits) != 0;
  });
}

} // namespace vintv::intervals
