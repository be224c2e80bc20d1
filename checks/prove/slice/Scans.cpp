#include "prove/slice/Scans.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::Op;

/// The test that the loaded value goes to, before control moves.
static const ir::Instruction *testOf(llvm::ArrayRef<ir::Instruction> Rest) {
  llvm::SmallVector<ir::Register, 2> Copies{Rest.front().Result};
  for (const ir::Instruction &Step : Rest.drop_front()) {
    bool Uses = llvm::any_of(Step.Args, [&](const ir::Operand &Arg) {
      return llvm::is_contained(Copies, Arg.Reg);
    });
    if (Uses && (Step.isComparison() || Step.Code == Op::Branch))
      return &Step;
    if (Uses && (Step.Code == Op::Move || Step.Code == Op::Convert))
      Copies.push_back(Step.Result);
    if (Step.jumps())
      break;
  }
  return nullptr;
}

void Scans::add(const ir::Program &Code, const ir::Function &Owner) {
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  llvm::DenseSet<uint32_t> Heads;
  for (auto [At, Step] : llvm::enumerate(Owner.Body))
    if (Step.jumps() && Step.destination() <= At)
      Heads.insert(Step.destination());
  bool IsFirstInLoop = false;
  for (auto [At, Step] : llvm::enumerate(Owner.Body)) {
    IsFirstInLoop = (IsFirstInLoop || Heads.contains(At)) && !Step.jumps();
    HasText |=
        Step.Code == Op::Algorithm &&
        Step.kind<ir::AlgorithmKind>() == ir::AlgorithmKind::StringLength;
    if (Step.Code != Op::Load || Step.Result == ir::None ||
        !Code.Types[Step.Type].isInteger() || Step.Args[0].isConstant() ||
        !Definitions[Step.Args[0].Reg] ||
        Definitions[Step.Args[0].Reg]->Code != Op::Access)
      continue;
    bool IsCharacter = Code.Types[Step.Type].isCharacter();
    const ir::Instruction *Test =
        IsCharacter || IsFirstInLoop
            ? testOf(llvm::ArrayRef(Owner.Body).drop_front(At))
            : nullptr;
    if (!Test)
      continue;
    Reads.insert(&Step);
    HasText |= IsCharacter;
    if (IsCharacter)
      continue;
    Types.insert(Step.Type);
    for (const ir::Operand &Arg : Test->Args) {
      const ir::Instruction *Made =
          Arg.isConstant() ? nullptr : Definitions[Arg.Reg];
      for (int Left = 2; Left > 0 && Made && Made->Code == Op::Move; --Left)
        Made = Made->Args[0].isConstant() ? nullptr
                                          : Definitions[Made->Args[0].Reg];
      if (Made && Made->Code == Op::Load && Made < &Step &&
          llvm::any_of(
              llvm::ArrayRef(Made, &Step),
              [&](const auto &Between) {
                return Heads.contains(&Between - Owner.Body.data() + 1);
              }))
        Pivots.insert(Made);
    }
  }
}

} // namespace vintv::prove
