#include "refute/triage/CodeRoles.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

bool CodeRoles::leadsToInterval(ir::FunctionId Id) {
  if (LeadsToInterval.empty()) {
    std::vector<ir::FunctionId> All;
    llvm::append_range(All, llvm::make_first_range(Judged.Functions));
    LeadsToInterval = Judged.Calls.above(All);
  }
  return LeadsToInterval[Id];
}

bool CodeRoles::isWork(const ir::Instruction &Step) {
  if (Step.Code == Op::Access)
    return Code.Accesses[Step.access()].Kind != ir::AccessKind::Arrow;
  return Step.isCall() &&
         llvm::any_of(ir::targetsOf(Code, Step),
                      [&](ir::FunctionId Id) { return leadsToInterval(Id); });
}

/// By instruction: whether control gets there without passing `Avoided`.
static std::vector<bool> reachable(llvm::ArrayRef<ir::Instruction> Body,
                                   uint32_t Start, uint32_t Avoided) {
  std::vector<bool> Reached(Body.size());
  for (std::vector<uint32_t> Pending{Start}; !Pending.empty();) {
    uint32_t At = Pending.back();
    Pending.pop_back();
    for (; At < Body.size() && At != Avoided && !Reached[At]; ++At) {
      Reached[At] = true;
      const ir::Instruction &Step = Body[At];
      // A handler is no way round the code that it guards.
      if (Step.jumps() && Step.Code != Op::Try)
        Pending.push_back(Step.destination());
      if (Step.Code == Op::Jump || Step.Code == Op::Return ||
          Step.Code == Op::Halt)
        break;
    }
  }
  return Reached;
}

CodeRoles::Path CodeRoles::pathOf(Point Call) {
  llvm::ArrayRef<ir::Instruction> Body = Code.Functions[Call.Function].Body;
  std::vector<bool> Around = reachable(Body, 0, Call.Index);
  std::vector<bool> After = reachable(Body, Call.Index + 1, ir::None);
  bool IsOptional = false;
  bool Rejoins = false;
  for (auto [At, Step] : llvm::enumerate(Body)) {
    IsOptional |= Around[At] && Step.Code == Op::Return;
    Rejoins |= Around[At] && After[At];
    if (Around[At] || !After[At] || At == Call.Index)
      continue;
    // Only the call leads here. Every turn of a loop is no error.
    if (isWork(Step) || (Step.jumps() && Step.destination() <= Call.Index))
      return Path::Working;
  }
  if (!IsOptional)
    return Path::AsCaller;
  // What follows a base case is no error, though only a test leads to it.
  for (uint32_t At = Call.Index; !Rejoins && At > 0 && !Body[At - 1].jumps() &&
                                 Body[At - 1].Code != Op::Return;
       --At)
    if (isWork(Body[At - 1]))
      return Path::Working;
  return Path::Error;
}

bool CodeRoles::isOnErrorPath(const RunStack &Stack) {
  for (const StackFrame &Each : llvm::reverse(Stack.frames())) {
    if (Code.Functions[Each.Function].Kind == ir::FunctionKind::Client)
      return false;
    auto [Known, IsNew] = Paths.try_emplace(Each.current());
    if (IsNew)
      Known->second = pathOf(Each.current());
    if (Known->second != Path::AsCaller)
      return Known->second == Path::Error;
  }
  return false;
}

bool CodeRoles::isResultUsed(Point Call) {
  auto [Known, IsNew] = IsUsed.try_emplace(Call);
  if (ir::Register Result = Call.in(Code).Result; IsNew && Result != ir::None)
    Known->second = llvm::any_of(
        Code.Functions[Call.Function].Body, [&](const ir::Instruction &Step) {
          return std::ranges::count(Step.Args, Result, &ir::Operand::Reg) > 0;
        });
  return Known->second;
}

bool CodeRoles::onlyChecks(ir::FunctionId Id) {
  return !Judged.find(Id) && llvm::none_of(Code.Functions[Id].Body,
                                           [&](const ir::Instruction &Step) {
                                             return isWork(Step);
                                           });
}

bool CodeRoles::speaksForEntry(const RunStack &Stack) {
  llvm::ArrayRef<StackFrame> Frames = Stack.frames();
  bool HasClient =
      Code.Functions[Frames.front().Function].Kind == ir::FunctionKind::Client;
  return llvm::none_of(
      llvm::reverse(Frames.drop_front(HasClient ? 2 : 1)),
      [&](const StackFrame &Each) { return leadsToInterval(Each.Function); });
}

} // namespace vintv::refute
