#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::ir {

static bool fallsThrough(const Instruction &Last) {
  return Last.Code != Op::Jump && Last.Code != Op::Return &&
         Last.Code != Op::Halt;
}

Flow::Flow(const Function &Code)
    : BlockOf(Code.Body.size() + 1, None), Dying(Code.Body.size()) {
  assert(Code.isDefined());
  auto Size = static_cast<uint32_t>(Code.Body.size());
  std::vector<uint32_t> Starts{0, Size};
  for (uint32_t At = 0; At < Size; ++At) {
    const Instruction &Each = Code.Body[At];
    if (Each.jumps() || !fallsThrough(Each))
      Starts.push_back(At + 1);
    if (Each.jumps())
      Starts.push_back(Each.destination());
    if (Each.jumps() && Each.destination() <= At)
      LoopEnds[Each.destination()] = At;
  }
  llvm::sort(Starts);
  Starts.erase(llvm::unique(Starts), Starts.end());
  for (auto [Block, Start] : llvm::enumerate(Starts))
    BlockOf[Start] = static_cast<uint32_t>(Block);
  LiveIn.resize(Starts.size());

  auto Update = [&](size_t Block) {
    const Instruction &Last = Code.Body[Starts[Block + 1] - 1];
    llvm::SparseBitVector<> Live;
    if (fallsThrough(Last))
      Live = LiveIn[Block + 1];
    if (Last.jumps())
      Live |= LiveIn[BlockOf[Last.destination()]];
    for (uint32_t At = Starts[Block + 1]; At-- > Starts[Block];) {
      const Instruction &Each = Code.Body[At];
      Dying[At].clear();
      if (Each.Result != None && !Live.test(Each.Result))
        Dying[At].push_back(Each.Result);
      for (const Operand &Arg : Each.Args)
        if (!Arg.isConstant() && !Live.test(Arg.Reg))
          Dying[At].push_back(Arg.Reg);
      if (Each.Result != None)
        Live.reset(Each.Result);
      for (const Operand &Arg : Each.Args)
        if (!Arg.isConstant())
          Live.set(Arg.Reg);
    }
    return LiveIn[Block] |= Live;
  };
  for (bool Grew = true; Grew;) {
    Grew = false;
    for (size_t Block = Starts.size() - 1; Block-- > 0;)
      Grew |= Update(Block);
    Grew &= !LoopEnds.empty();
  }
}

std::vector<const Instruction *> soleDefinitions(const Function &Code) {
  std::vector<const Instruction *> Definitions(Code.Registers.size());
  std::vector<bool> IsAssigned(Code.Registers.size());
  std::fill_n(IsAssigned.begin(), Code.Parameters.size(), true);
  for (const Instruction &Each : Code.Body)
    if (Each.Result != None) {
      Definitions[Each.Result] = IsAssigned[Each.Result] ? nullptr : &Each;
      IsAssigned[Each.Result] = true;
    }
  return Definitions;
}

std::vector<Register> assignedIn(const Function &Code, uint32_t First,
                                 uint32_t Last) {
  std::vector<Register> Assigned;
  for (uint32_t At = First; At <= Last; ++At)
    if (Code.Body[At].Result != None)
      Assigned.push_back(Code.Body[At].Result);
  llvm::sort(Assigned);
  Assigned.erase(llvm::unique(Assigned), Assigned.end());
  return Assigned;
}

void replaceBody(Program &Code, Function &Owner, std::vector<Instruction> Body,
                 llvm::ArrayRef<uint32_t> Moved) {
  for (Instruction &Step : Body) {
    if (Step.jumps())
      Step.Target = Moved[Step.Target];
    if (!Step.isCall() && Step.Site != None &&
        Code.Edits[Step.Site].Conversion != None)
      Code.Edits[Step.Site].Conversion =
          Moved[Code.Edits[Step.Site].Conversion];
  }
  Owner.Body = std::move(Body);
}

} // namespace vintv::ir
