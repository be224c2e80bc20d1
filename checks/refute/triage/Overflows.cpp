// Each rule has a case of the same name in test/refute/overflow.cpp.
#include "refute/triage/Overflows.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

static const ir::Instruction &checkedStep(const ir::Program &Code,
                                          const Fault &Found) {
  return Code.Functions[Found.Where.Function].Body[Found.Where.Index + 1];
}

/// Whether the checked step is a product of two variables, or adds to one.
static bool multipliesTwo(const ir::Program &Code, const Fault &Found) {
  const ir::Instruction &Checked = checkedStep(Code, Found);
  return llvm::any_of(Code.Functions[Found.Where.Function].Body,
                      [&](const ir::Instruction &Step) {
                        return Step.Code == ir::Op::Mul &&
                               llvm::none_of(
                                   Step.Args,
                                   std::mem_fn(&ir::Operand::isConstant)) &&
                               (&Step == &Checked ||
                                std::ranges::count(Checked.Args, Step.Result,
                                                   &ir::Operand::Reg) > 0);
                      });
}

/// Only an index beyond every array makes it overflow, and the contract rules
/// that out. An image or a matrix may be that large all the same.
///
///   return a[start + offset];
static bool contractKeepsItSmall(const AnalyzedProgram &Analyzed,
                                 const Fault &Found) {
  const ir::Program &Code = Analyzed.Code;
  prove::ProofStatus Status =
      Analyzed.Proved.Accesses.at(Found.Where.in(Code).access()).Bounds;
  return Status == prove::ProofStatus::Proved ||
         (Status != prove::ProofStatus::Unknown && !multipliesTwo(Code, Found));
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

/// A number has doubled again and again, from inputs that are all far smaller.
/// That is a run that does not end, or a tree that no array could hold:
///
///   build(tree, 2 * node, low, mid);
static bool growsByItself(const ir::Program &Code, const FailingRun &Failing) {
  const Fault &Found = Failing.fault();
  return Found.Index.From != 0 && !multipliesTwo(Code, Found) &&
         llvm::none_of(Failing.Drawn, [&](const Draw &Each) {
           return (Each.Mark & Found.Index.From) != 0 &&
                  Each.Chosen > 2 * budget::HugeScales[1];
         });
}

bool isOrdinaryOverflow(const Runner &Runs, const FailingRun &Failing) {
  const ir::Program &Code = Runs.Analyzed.Code;
  // The check of a division is for any divisor, and not for that of the run.
  bool IsDivision = llvm::is_contained({ir::Op::Div, ir::Op::Rem},
                                       checkedStep(Code, Failing.fault()).Code);
  return !Failing.Ran.BreaksContract && !IsDivision &&
         !growsByItself(Code, Failing) &&
         !contractKeepsItSmall(Runs.Analyzed, Failing.fault()) &&
         !operandIsNoSize(Failing) && !hugeIndexIsGiven(Code, Failing);
}

} // namespace vintv::refute
