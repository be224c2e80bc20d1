// Each rule has a case of the same name in test/refute/overflow.cpp.
#include "refute/triage/Overflows.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// Only an index beyond every array makes it overflow, and the contract rules
/// that out. An image or a matrix may be that large all the same.
///
///   return a[start + offset];
static bool contractKeepsItSmall(const AnalyzedProgram &Analyzed,
                                 const Fault &Found) {
  const ir::Program &Code = Analyzed.Code;
  prove::ProofStatus Status =
      Analyzed.Proved.Accesses.at(Found.Where.in(Code).access()).Bounds;
  const ir::Instruction &Checked =
      Code.Functions[Found.Where.Function].Body[Found.Where.Index + 1];
  bool MultipliesTwo = Checked.Code == ir::Op::Mul &&
                       llvm::none_of(Checked.Args, [](const ir::Operand &Arg) {
                         return Arg.isConstant();
                       });
  return Status == prove::ProofStatus::Proved ||
         (Status != prove::ProofStatus::Unknown && !MultipliesTwo);
}

/// An operand is an element, is negative, or is larger than any size:
///
///   return low + 1 < count ? a[low] : 0;
static bool operandIsNoSize(const FailingRun &Failing) {
  TaintSet From = Failing.fault().Index.From;
  return (From & FromChosenData) != 0 ||
         llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
           return (Each.Mark & From) != 0 &&
                  (Each.IsGuess || Each.Chosen < 0 ||
                   Each.Chosen > budget::HugeScales[0]);
         });
}

/// A huge number goes straight into an index, and is neither an end nor a size.
/// No valid call passes that, whatever the width of the arithmetic:
///
///   return board[y * 8 + x];
static bool hugeIndexIsGiven(const ir::Program &Code,
                             const FailingRun &Failing) {
  const Fault &Found = Failing.fault();
  llvm::ArrayRef<ir::Instruction> Rest =
      llvm::ArrayRef(Code.Functions[Found.Where.Function].Body)
          .drop_front(Found.Where.Index + 1);
  llvm::SmallVector<ir::Register> Derived{Rest.front().Result};
  for (const ir::Instruction &Step :
       Rest.drop_front().take_until(std::mem_fn(&ir::Instruction::jumps)))
    if (llvm::any_of(Step.Args, [&](const ir::Operand &Arg) {
          return !Arg.isConstant() && llvm::is_contained(Derived, Arg.Reg);
        })) {
      if (Step.isComparison())
        return false;
      if (Step.isArithmetic() || Step.Code == ir::Op::Move ||
          Step.Code == ir::Op::Convert)
        Derived.push_back(Step.Result);
    }
  TaintSet Positions = Found.Ends.FirstEnds | Failing.Ran.Bounding;
  return llvm::any_of(Failing.Drawn, [&](const Draw &Each) {
    return (Each.Mark & Found.Index.From & ~Positions) != 0 && !Each.isSize() &&
           !Each.IsProgramInput && Each.Chosen > budget::HugeScales[1];
  });
}

bool isOrdinaryOverflow(const Runner &Runs, const FailingRun &Failing) {
  return !Failing.Ran.BreaksContract &&
         !contractKeepsItSmall(Runs.Analyzed, Failing.fault()) &&
         !operandIsNoSize(Failing) &&
         !hugeIndexIsGiven(Runs.Analyzed.Code, Failing);
}

} // namespace vintv::refute
