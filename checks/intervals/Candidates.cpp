#include "intervals/Candidates.h"

#include "intervals/Budgets.h"
#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

#include <map>
#include <set>

namespace vintv::intervals {

using ir::Op;

/// Adds the variables that an operand is a sum of.
static void
addVariables(const ir::Function &Owner,
             const std::vector<const ir::Instruction *> &Definitions,
             const ir::Operand &Arg, unsigned Depth,
             std::set<ir::Register> &Variables) {
  if (Arg.isConstant())
    return;
  const ir::Instruction *Made = Definitions[Arg.Reg];
  if (!Made && !Owner.Registers[Arg.Reg].Name.empty())
    Variables.insert(Arg.Reg);
  if (Made && Depth > 0 &&
      llvm::is_contained(
          {Op::Move, Op::Convert, Op::Add, Op::Sub, Op::Offset, Op::Distance},
          Made->Code))
    for (const ir::Operand &Part : Made->Args)
      addVariables(Owner, Definitions, Part, Depth - 1, Variables);
}

static bool isHalved(llvm::ArrayRef<ir::Instruction> Loop, ir::Register Count) {
  return llvm::any_of(Loop, [&](const ir::Instruction &Step) {
    return (Step.Code == Op::Div || Step.Code == Op::Shr) &&
           Step.Args[0].Reg == Count && Step.Args[1].isConstant() &&
           Step.Args[1].Constant == (Step.Code == Op::Div ? 2 : 1);
  });
}

std::vector<LoopCandidate> loopCandidates(const ir::Program &Code,
                                          const ir::Function &Owner) {
  std::map<uint32_t, uint32_t> Loops;
  for (auto [At, Each] : llvm::enumerate(Owner.Body))
    if (Each.jumps() && Each.destination() <= At)
      Loops[Each.destination()] = At;
  if (Loops.empty())
    return {};
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  std::set<LoopCandidate> Found;
  for (auto [Head, Last] : Loops) {
    std::vector<ir::Register> Assigned = ir::assignedIn(Owner, Head, Last);
    for (uint32_t At = Head; At <= Last; ++At) {
      const ir::Instruction &Test = Owner.Body[At];
      if (!Test.isComparison() ||
          Code.Types[Test.Type].Kind == ir::TypeKind::Float)
        continue;
      std::set<ir::Register> Compared;
      for (const ir::Operand &Arg : Test.Args)
        addVariables(Owner, Definitions, Arg, budget::ComparisonDepth,
                     Compared);
      if (Compared.size() == 1 &&
          llvm::binary_search(Assigned, *Compared.begin()) &&
          isHalved(llvm::ArrayRef(Owner.Body).slice(Head, Last - Head),
                   *Compared.begin()))
        for (ir::Register Start : Assigned)
          if (!Compared.contains(Start) && !Definitions[Start] &&
              !Owner.Registers[Start].Name.empty())
            Found.insert({Head, true, Start, *Compared.begin()});
      if (Compared.size() != 2)
        continue;
      auto Moving = llvm::count_if(Compared, [&](ir::Register Reg) {
        return llvm::binary_search(Assigned, Reg);
      });
      bool AreParameters = *Compared.rbegin() < Owner.Parameters.size();
      if (Moving >= (AreParameters ? 1 : 2))
        Found.insert({Head, false, *Compared.begin(), *Compared.rbegin()});
    }
  }
  return {Found.begin(), Found.end()};
}

static bool holdsNumber(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Type = Code.Types[Id];
  return (Type.isInteger() && Type.Bits > 1) ||
         llvm::any_of(Type.Fields, [&](const ir::Field &Part) {
           return holdsNumber(Code, Part.Type);
         });
}

bool mayTakeInterval(const ir::Program &Code, const ir::Function &Owner) {
  std::set<ir::TypeId> Pointed;
  for (auto [Reg, Each] : llvm::enumerate(Owner.Parameters)) {
    ir::TypeId Id = Owner.Registers[Reg].Type;
    const ir::Type &Type = Code.Types[Id];
    if (Each.Role == ir::ParameterRole::Object ||
        Each.Role == ir::ParameterRole::Result)
      continue;
    bool IsReference = Type.Kind == ir::TypeKind::Reference ||
                       Each.Role == ir::ParameterRole::Copy;
    if (holdsNumber(Code, IsReference ? Type.Element : Id) ||
        (Type.isPointer() && !IsReference &&
         !Pointed.insert(Type.Element).second))
      return true;
  }
  return false;
}

} // namespace vintv::intervals
