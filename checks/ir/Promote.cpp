#include "ir/Simplify.h"

namespace vintv::ir {

/// By register: the allocation that it points to, if that can be promoted.
static std::vector<uint32_t> findSlots(const Program &Code,
                                       const Function &Owner) {
  std::vector<uint32_t> Slots(Owner.Registers.size(), None);
  for (uint32_t At = 0; At < Owner.Body.size(); ++At) {
    const Instruction &Step = Owner.Body[At];
    const Type &Held = Code.Types[Step.Type];
    if (Step.Code == Op::Allocate && Step.Args.empty() &&
        (Held.isScalar() || Held.Kind == TypeKind::Opaque))
      Slots[Step.Result] = At;
  }
  for (const Instruction &Step : Owner.Body) {
    const bool WorksOnValue = Step.Code == Op::Load || Step.Code == Op::Store ||
                              Step.Code == Op::Clobber;
    for (const Operand &Argument : Step.Args) {
      if (Argument.isConstant() || Slots[Argument.Reg] == None)
        continue;
      const bool Stays = Step.Code == Op::Release ||
                         (WorksOnValue && &Argument == Step.Args.begin() &&
                          Step.Type == Owner.Body[Slots[Argument.Reg]].Type);
      if (!Stays)
        Slots[Argument.Reg] = None;
    }
  }
  return Slots;
}

/// Rewrites the allocation, and gives the register that replaces it.
static Register promote(const Program &Code, Function &Owner, uint32_t At,
                        TextInterner Intern) {
  Instruction &Allocation = Owner.Body[At];
  const Instruction &Next = Owner.Body[At + 1];
  const Register Slot = Allocation.Result;
  const std::string Name = Code.Texts[Allocation.text()];
  Owner.Registers[Slot] = {Name, Allocation.Type};
  if (Next.Code != Op::Store || Next.Args[0].Reg != Slot) {
    Allocation.Code = Op::Unknown;
    Allocation.Target =
        Intern(Name.empty() ? "an uninitialized value"
                            : "the uninitialized '" + Name + "'");
    return Slot;
  }
  Allocation = {};
  // Only a parameter's own variable is filled straight from its register.
  const Register First = Next.Args[1].Reg;
  const bool IsParameter = First < Owner.Parameters.size() && !Name.empty() &&
                           Owner.Registers[First].Name == Name;
  return IsParameter ? First : Slot;
}

void promoteScalars(const Program &Code, Function &Owner, TextInterner Intern) {
  std::vector<Register> Homes = findSlots(Code, Owner);
  for (Register &Home : Homes)
    if (Home != None)
      Home = promote(Code, Owner, Home, Intern);

  for (Instruction &Step : Owner.Body) {
    if (Step.Args.empty() || Step.Args[0].isConstant() ||
        Homes[Step.Args[0].Reg] == None)
      continue;
    const Register Home = Homes[Step.Args[0].Reg];
    if (Step.Code == Op::Load) {
      Step.Code = Op::Move;
      Step.Args[0].Reg = Home;
    } else if (Step.Code == Op::Release ||
               (Step.Code == Op::Store && Step.Args[1].Reg == Home)) {
      Step = {};
    } else {
      Step.Code = Step.Code == Op::Store ? Op::Move : Op::Unknown;
      Step.Result = Home;
      Step.Args.erase(Step.Args.begin());
    }
  }
}

} // namespace vintv::ir
