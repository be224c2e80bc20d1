#include "intervals/flow/Exits.h"

#include "intervals/Budgets.h"

namespace vintv::intervals {

using ir::Op;

static bool haltsFrom(const ir::Function &Owner, uint32_t At) {
  for (unsigned Steps = 0;
       Steps < budget::LongestWayToHalt && At < Owner.Body.size(); ++Steps) {
    const ir::Instruction &Step = Owner.Body[At];
    if (Step.Code == Op::Halt)
      return true;
    if (Step.Code == Op::Branch || Step.Code == Op::Return)
      break;
    At = Step.Code == Op::Jump ? Step.destination() : At + 1;
  }
  return false;
}

bool isAssertion(const ir::Function &Owner, uint32_t Branch) {
  return haltsFrom(Owner, Branch + 1) ||
         haltsFrom(Owner, Owner.Body[Branch].destination());
}

Exits::Exits(const ir::Function &Owner, uint32_t First, uint32_t Last,
             llvm::function_ref<bool(const ir::Instruction &)> Repeats)
    : Owner(Owner), First(First), MayRepeat(Last - First + 1) {
  // The second pass carries the answer along the jumps back.
  for (int Pass = 0; Pass < 2; ++Pass)
    for (uint32_t At = Last + 1; At-- > First;) {
      const ir::Instruction &Step = Owner.Body[At];
      bool FallsThrough = Step.Code != Op::Jump && Step.Code != Op::Return &&
                          Step.Code != Op::Halt;
      MayRepeat[At - First] =
          Repeats(Step) || (FallsThrough && mayRepeatFrom(At + 1)) ||
          (Step.jumps() && mayRepeatFrom(Step.destination()));
    }
}

std::optional<bool> Exits::goesOnIf(uint32_t Branch) const {
  bool IfTrue = mayRepeatFrom(Branch + 1);
  if (IfTrue == mayRepeatFrom(Owner.Body[Branch].destination()))
    return std::nullopt;
  return IfTrue;
}

} // namespace vintv::intervals
