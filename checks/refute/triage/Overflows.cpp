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

bool isOrdinaryOverflow(const Runner &Runs, const FailingRun &Failing) {
  return !Failing.Ran.BreaksContract &&
         !contractKeepsItSmall(Runs.Analyzed, Failing.fault()) &&
         !operandIsNoSize(Failing);
}

} // namespace vintv::refute
