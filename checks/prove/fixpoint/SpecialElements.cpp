#include "prove/fixpoint/SpecialElements.h"

namespace vintv::prove {

bool hasSpecialElements(const AnalysisContext &Run, LocationId Part) {
  const LocationInfo &Where = Run.Places[Part];
  for (ir::FunctionId Id : Run.Part.functions()) {
    const ir::Function &Owner = Run.Code.Functions[Id];
    std::vector<const ir::Instruction *> Definitions =
        ir::soleDefinitions(Owner);
    auto MadeBy = [&](ir::Operand Arg) {
      const ir::Instruction *Step =
          Arg.isConstant() ? nullptr : Definitions[Arg.Reg];
      for (int Left = 3; Left > 0 && Step && Step->Code == ir::Op::Move &&
                         !Step->Args[0].isConstant();
           --Left)
        Step = Definitions[Step->Args[0].Reg];
      return Step;
    };
    auto IsFixed = [&](const ir::Operand &Arg) {
      const ir::Instruction *Step = MadeBy(Arg);
      return Arg.isConstant() ||
             (Step &&
              (Step->Code == ir::Op::Null ||
               (Step->Code == ir::Op::Move && Step->Args[0].isConstant())));
    };
    auto IsElement = [&](const ir::Operand &Arg) {
      const ir::Instruction *Load = MadeBy(Arg);
      const ir::Instruction *Address =
          Load && Load->Code == ir::Op::Load && Load->Type == Where.Type
              ? MadeBy(Load->Args[0])
              : nullptr;
      if (!Address || !Where.isField())
        return Address && Address->Code == ir::Op::Access;
      return Address->Code == ir::Op::Field &&
             Address->field() == Where.Field &&
             Address->Type == Run.Places[Where.Parent].Type;
    };
    for (const ir::Instruction &Step : Owner.Body)
      if (Step.isComparison() && llvm::any_of(Step.Args, IsFixed) &&
          llvm::any_of(Step.Args, IsElement))
        return true;
  }
  return false;
}

} // namespace vintv::prove
