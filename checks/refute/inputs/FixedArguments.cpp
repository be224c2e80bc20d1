#include "refute/inputs/FixedArguments.h"

#include "ir/Flow.h"
#include "refute/inputs/EntryArguments.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace vintv::refute {

using ir::Op;

/// Looks through the temporaries that only copy it.
static ir::Operand originOf(llvm::ArrayRef<const ir::Instruction *> Definitions,
                            ir::Operand Passed) {
  while (!Passed.isConstant() && Definitions[Passed.Reg] &&
         Definitions[Passed.Reg]->Code == Op::Move &&
         (Definitions[Passed.Reg]->Args[0].isConstant() ||
          Definitions[Passed.Reg]->Args[0].Reg < Passed.Reg))
    Passed = Definitions[Passed.Reg]->Args[0];
  return Passed;
}

static ConcreteValue
literalOf(llvm::ArrayRef<const ir::Instruction *> Definitions,
          const ir::Operand &Passed) {
  if (Passed.isConstant())
    return ConcreteValue::integer(Passed.Constant);
  const ir::Instruction *Made = Definitions[Passed.Reg];
  if (Made && Made->Code == Op::Convert && Made->Args[0].isConstant() &&
      Made->Args[0].Constant >= 0 && Made->Args[0].Constant <= INT8_MAX)
    return ConcreteValue::integer(Made->Args[0].Constant);
  if (!Made || Made->Code != Op::Float)
    return {};
  auto Real =
      std::bit_cast<double>(static_cast<uint64_t>(Made->Args[0].Constant));
  return std::abs(Real) < Half && Real == std::trunc(Real)
             ? ConcreteValue::integer(static_cast<Int>(Real))
             : ConcreteValue();
}

std::map<StableId, Int> fixedArguments(const ir::Program &Code,
                                       const intervals::Scope &Judged,
                                       ir::FunctionId Id) {
  const ir::Function &Callee = Code.Functions[Id];
  std::vector<ConcreteValue> Fixed(Callee.Parameters.size(),
                                   ConcreteValue::lazy());
  std::vector<ir::Register> Assigned =
      ir::assignedIn(Callee, 0, Callee.Body.size() - 1);
  for (ir::FunctionId Caller : Judged.Calls.callers(Id)) {
    std::vector<const ir::Instruction *> Definitions =
        ir::soleDefinitions(Code.Functions[Caller]);
    for (const ir::Instruction &Step : Code.Functions[Caller].Body) {
      if (!llvm::is_contained(ir::targetsOf(Code, Step), Id))
        continue;
      for (auto [Reg, Arg] : llvm::enumerate(ir::argumentsFor(Callee, Step))) {
        ir::Operand Origin = originOf(Definitions, Arg);
        if (Caller == Id && Origin.Reg == Reg &&
            !llvm::binary_search(Assigned, Reg))
          continue;
        ConcreteValue Now = literalOf(Definitions, Origin);
        bool Agrees = Fixed[Reg].isLazy() || (Fixed[Reg].Kind == Now.Kind &&
                                              Fixed[Reg].Number == Now.Number);
        Fixed[Reg] = Agrees ? Now : ConcreteValue();
      }
    }
  }
  const intervals::IntervalFunction *Own = Judged.find(Id);
  std::map<StableId, Int> Named;
  for (auto [Reg, Each] : llvm::enumerate(Fixed)) {
    bool IsEnd = Own && llvm::any_of(Own->Intervals, [&](const auto &Ends) {
                   return Ends.LowParameter == Reg || Ends.HighParameter == Reg;
                 });
    // An enumerator is drawn by its rank.
    if (!IsEnd && Each.isInteger() && Callee.Parameters[Reg].Named.empty())
      Named[EntryArguments::nameOf(Reg)] = Each.Number;
  }
  return Named;
}

} // namespace vintv::refute
