#include "ir/Simplify.h"

#include "ir/Exceptions.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::ir {
namespace {

/// The passes turn instructions into `Nop`, which compact() then takes out.
class Simplifier {
public:
  explicit Simplifier(Function &Owner) : Owner(Owner), Body(Owner.Body) {}

  void dropUnreachable();
  void propagateCopies();
  void dropDeadValues();
  void mergeMoves();
  void compact();
  void dropUnusedRegisters();

private:
  bool isTemporary(Register Reg) const {
    return Reg >= Owner.Parameters.size() && Owner.Registers[Reg].Name.empty();
  }
  std::vector<uint32_t> countUses() const;
  /// By register: the last instruction that may run before it is last read.
  std::vector<uint32_t>
  findLastUses(const std::vector<std::vector<uint32_t>> &Definitions) const;

  Function &Owner;
  std::vector<Instruction> &Body;
};

} // namespace

void Simplifier::dropUnreachable() {
  // What is not modelled may jump anywhere.
  if (!Owner.Unmodelled.empty())
    return;
  std::vector<bool> Reached(Body.size());
  std::vector<uint32_t> Pending = {0};
  while (!Pending.empty()) {
    uint32_t At = Pending.back();
    Pending.pop_back();
    for (; !Reached[At]; ++At) {
      Reached[At] = true;
      const Op Code = Body[At].Code;
      if (Body[At].jumps())
        Pending.push_back(Body[At].destination());
      if (Code == Op::Jump || Code == Op::Return || Code == Op::Halt)
        break;
    }
  }
  for (uint32_t At = 0; At < Body.size(); ++At)
    if (!Reached[At])
      Body[At] = {};
}

std::vector<uint32_t> Simplifier::countUses() const {
  std::vector<uint32_t> Uses(Owner.Registers.size());
  for (const Instruction &Step : Body)
    for (const Operand &Argument : Step.Args)
      if (!Argument.isConstant())
        ++Uses[Argument.Reg];
  return Uses;
}

std::vector<uint32_t> Simplifier::findLastUses(
    const std::vector<std::vector<uint32_t>> &Definitions) const {
  std::vector<uint32_t> LoopEnds(Body.size(), None);
  for (uint32_t At = 0; At < Body.size(); ++At)
    if (Body[At].jumps() && Body[At].destination() <= At)
      LoopEnds[Body[At].destination()] = At;
  std::vector<uint32_t> LastUses(Owner.Registers.size());
  std::vector<uint32_t> Heads;
  for (uint32_t At = 0; At < Body.size(); ++At) {
    while (!Heads.empty() && LoopEnds[Heads.back()] < At)
      Heads.pop_back();
    if (LoopEnds[At] != None)
      Heads.push_back(At);
    for (const Operand &Argument : Body[At].Args) {
      if (Argument.isConstant() || Definitions[Argument.Reg].empty())
        continue;
      // A loop that starts after the definition reads the value on every turn.
      const auto Loop = llvm::upper_bound(Heads, Definitions[Argument.Reg][0]);
      LastUses[Argument.Reg] = std::max(
          LastUses[Argument.Reg], Loop == Heads.end() ? At : LoopEnds[*Loop]);
    }
  }
  return LastUses;
}

void Simplifier::propagateCopies() {
  std::vector<std::vector<uint32_t>> Definitions(Owner.Registers.size());
  for (uint32_t At = 0; At < Body.size(); ++At)
    if (Body[At].Result != None)
      Definitions[Body[At].Result].push_back(At);
  const std::vector<uint32_t> LastUses = findLastUses(Definitions);

  std::vector<std::optional<Operand>> Originals(Owner.Registers.size());
  for (uint32_t At = 0; At < Body.size(); ++At) {
    Instruction &Step = Body[At];
    for (Operand &Argument : Step.Args)
      if (!Argument.isConstant())
        Argument = Originals[Argument.Reg].value_or(Argument);
    if (Step.Code != Op::Move || Step.Site != None ||
        !isTemporary(Step.Result) || Definitions[Step.Result].size() != 1)
      continue;
    const Operand From = Step.Args[0];
    if (!From.isConstant()) {
      const auto Change = llvm::upper_bound(Definitions[From.Reg], At);
      if (Change != Definitions[From.Reg].end() &&
          *Change < LastUses[Step.Result])
        continue;
    }
    Originals[Step.Result] = From;
  }
}

static bool onlyComputes(const Instruction &Step) {
  switch (Step.Code) {
  case Op::Move:
  case Op::Unknown:
  case Op::Maybe:
  case Op::Threw:
  case Op::Catches:
  case Op::InProof:
  case Op::Float:
  case Op::Math:
  case Op::Convert:
  case Op::Null:
  case Op::CodeAddress:
  case Op::GlobalAddress:
  case Op::Allocate:
  case Op::Field:
  case Op::Enclosing:
  case Op::Elements:
  case Op::Offset:
  case Op::Distance:
  case Op::Load:
  case Op::Size:
    return true;
  case Op::Div:
  case Op::Rem:
    // A run must not go on past a division by zero.
    return Step.Args[1].isConstant() && Step.Args[1].Constant != 0;
  default:
    return Step.isArithmetic() || Step.isComparison();
  }
}

void Simplifier::dropDeadValues() {
  std::vector<uint32_t> Uses = countUses();
  for (Instruction &Step : llvm::reverse(Body)) {
    if (Step.Result == None || Uses[Step.Result] != 0 || !onlyComputes(Step))
      continue;
    for (const Operand &Argument : Step.Args)
      if (!Argument.isConstant())
        --Uses[Argument.Reg];
    Step = {};
  }
}

void Simplifier::mergeMoves() {
  const std::vector<uint32_t> Uses = countUses();
  std::vector<bool> IsTarget(Body.size());
  for (const Instruction &Step : Body)
    if (Step.jumps())
      IsTarget[Step.destination()] = true;
  Instruction *Previous = nullptr;
  for (uint32_t At = 0; At < Body.size(); ++At) {
    Instruction &Step = Body[At];
    if (IsTarget[At])
      Previous = nullptr;
    if (Step.Code == Op::Move && Step.Site == None && Previous &&
        Previous->Result != None && Previous->Result == Step.Args[0].Reg &&
        isTemporary(Previous->Result) && Uses[Previous->Result] == 1) {
      Previous->Result = Step.Result;
      Step = {};
    }
    if (Step.Code != Op::Nop)
      Previous = &Step;
  }
}

void Simplifier::compact() {
  std::vector<bool> IsHead(Body.size());
  for (uint32_t At = 0; At < Body.size(); ++At)
    if (Body[At].jumps() && Body[At].destination() <= At)
      IsHead[Body[At].destination()] = true;

  // By instruction: the first one from there on that stays.
  std::vector<uint32_t> Next(Body.size() + 1, None);
  bool NextIsHead = false;
  for (uint32_t At = Body.size(); At-- > 0;) {
    const Instruction &Step = Body[At];
    const bool IsIdle = Step.Code == Op::Nop ||
                        (Step.Code == Op::Jump && Step.destination() > At &&
                         Next[Step.destination()] == Next[At + 1]);
    // Two loops must not come to share their first instruction.
    const bool Stays = !IsIdle || (IsHead[At] && NextIsHead);
    Next[At] = Stays ? At : Next[At + 1];
    NextIsHead = IsHead[At] || (!Stays && NextIsHead);
  }

  std::vector<uint32_t> Renumbered(Body.size());
  std::vector<Instruction> Kept;
  for (uint32_t At = 0; At < Body.size(); ++At) {
    Renumbered[At] = Kept.size();
    if (Next[At] == At)
      Kept.push_back(std::move(Body[At]));
  }
  for (Instruction &Step : Kept)
    if (Step.jumps())
      Step.Target = Renumbered[Step.Target];
  Body = std::move(Kept);
}

void Simplifier::dropUnusedRegisters() {
  std::vector<Register> Renumbered(Owner.Registers.size(), None);
  std::vector<Variable> Kept;
  const auto Keep = [&](Register &Reg) {
    if (Reg == None)
      return;
    if (Renumbered[Reg] == None) {
      Renumbered[Reg] = Kept.size();
      Kept.push_back(std::move(Owner.Registers[Reg]));
    }
    Reg = Renumbered[Reg];
  };
  for (Register Parameter = 0; Parameter < Owner.Parameters.size(); ++Parameter)
    Keep(Parameter);
  for (Instruction &Step : Body) {
    for (Operand &Argument : Step.Args)
      Keep(Argument.Reg);
    Keep(Step.Result);
  }
  Owner.Registers = std::move(Kept);
}

void simplify(Program &Code, Function &Owner, TextInterner Intern) {
  promoteScalars(Code, Owner, Intern);
  Simplifier Passes(Owner);
  Passes.dropUnreachable();
  exceptions::moveMarkToReturn(Code, Owner);
  nestLoops(Owner);
  Passes.propagateCopies();
  Passes.dropDeadValues();
  Passes.mergeMoves();
  Passes.compact();
  Passes.dropUnusedRegisters();
  for (auto [At, Step] : llvm::enumerate(Owner.Body))
    if (Step.Code == Op::Convert && Step.Site != None)
      Code.Edits[std::exchange(Step.Site, None)].Conversion = At;
}

} // namespace vintv::ir
