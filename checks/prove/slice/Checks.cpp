#include "prove/slice/Checks.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;
using ir::Op;

/// For each instruction from which every way leads straight to a `Halt`, the
/// last such `Halt`. None for the others.
static std::vector<uint32_t> inevitableHalts(const ir::Function &Owner) {
  std::vector<uint32_t> Halts(Owner.Body.size() + 1, None);
  for (uint32_t At = Owner.Body.size(); At-- > 0;) {
    const ir::Instruction &Step = Owner.Body[At];
    if (Step.Code == Op::Halt)
      Halts[At] = At;
    else if (Step.Code == Op::Jump)
      Halts[At] = Halts[Step.destination()];
    else if (Step.Code == Op::Branch)
      Halts[At] = std::max(Halts[At + 1], Halts[Step.destination()]);
    else if (Step.Code != Op::Return && Step.Code != Op::Try)
      Halts[At] = Halts[At + 1];
  }
  return Halts;
}

/// A message with the line of its own source is meant for the programmer.
static bool passesOwnLine(llvm::ArrayRef<ir::Instruction> Failure) {
  const ir::Instruction &Call = Failure.back();
  ir::Operand Line = ir::Operand::constant(Call.Where.Line);
  auto IsLine = [&](const ir::Operand &Arg) {
    return Arg.isConstant() && Arg.Constant == Line.Constant;
  };
  return llvm::any_of(Call.Args, IsLine) ||
         llvm::any_of(Failure, [&](const ir::Instruction &Step) {
           return Step.Code == Op::Move && IsLine(Step.Args[0]) &&
                  std::ranges::count(Call.Args, Step.Result,
                                     &ir::Operand::Reg) > 0;
         });
}

/// \param Failure What follows the test, up to its `Halt`.
static bool isAssertion(const ir::Program &Code, const ir::Instruction &Test,
                        llvm::ArrayRef<ir::Instruction> Failure) {
  const ir::Instruction &Halt = Failure.back();
  // As where one macro has both.
  bool IsOneStatement = Halt.Where.File == Test.Where.File &&
                        Halt.Where.Offset == Test.Where.Offset;
  Failure = Failure.drop_back();
  if (Halt.kind<ir::HaltKind>() == ir::HaltKind::Library)
    return false;
  if (Halt.kind<ir::HaltKind>() == ir::HaltKind::Exit &&
      (IsOneStatement || llvm::all_of(Failure, [](const ir::Instruction &Each) {
         return Each.Code == Op::Jump;
       })))
    return true;
  if (Failure.empty() || Failure.back().Code != Op::Call)
    return false;
  // Otherwise it is part of a `throw`.
  bool Stops =
      Code.Functions[Failure.back().function()].Kind == ir::FunctionKind::Free;
  return Stops && passesOwnLine(Failure);
}

llvm::DenseMap<uint32_t, uint32_t>
assertingBranches(const ir::Program &Code, const ir::Function &Owner) {
  std::vector<uint32_t> Halts = inevitableHalts(Owner);
  llvm::DenseMap<uint32_t, uint32_t> Failures;
  for (uint32_t At = 0; At < Owner.Body.size(); ++At) {
    const ir::Instruction &Step = Owner.Body[At];
    if (Step.Code != Op::Branch)
      continue;
    uint32_t Fails = At + 1;
    uint32_t Passes = Step.destination();
    if (Halts[Fails] == None)
      std::swap(Fails, Passes);
    if (Halts[Fails] == None || Halts[Passes] != None)
      continue;
    uint32_t First = Fails;
    while (Owner.Body[First].Code == Op::Jump)
      First = Owner.Body[First].destination();
    if (isAssertion(
            Code, Step,
            llvm::ArrayRef(Owner.Body).slice(First, Halts[Fails] - First + 1)))
      Failures[At] = Fails;
  }
  return Failures;
}

bool bypassesExpect(const ir::Function &Owner, const ir::Instruction &Step) {
  llvm::ArrayRef<ir::Instruction> Body = Owner.Body;
  size_t At = &Step - Body.data();
  if ((Step.Code != Op::InProof && Step.Code != Op::Maybe) ||
      Body[At + 1].Code != Op::Branch || Body[At + 2].Code != Op::Jump ||
      Body[At + 2].destination() <= At)
    return false;
  return std::ranges::count(Body.slice(At, Body[At + 2].destination() - At),
                            Op::Expect, &ir::Instruction::Code) > 0;
}

} // namespace vintv::prove
