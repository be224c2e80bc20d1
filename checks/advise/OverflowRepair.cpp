#include "advise/OverflowRepair.h"

#include "advise/Places.h"
#include "advise/RepairProof.h"

#include "llvm/Support/SaveAndRestore.h"

namespace vintv::advise {

using ir::Op;

/// Turns the check into one that `Larger - Smaller` is not negative, and proves
/// that under no new contract.
static bool isOrdered(ir::Program &Code,
                      const refute::AnalyzedProgram &Analyzed,
                      refute::Point Check, ir::Operand Smaller,
                      ir::Operand Larger) {
  std::vector<ir::Instruction> &Body = Code.Functions[Check.Function].Body;
  ir::Instruction &Exact = Body[Check.Index - 2];
  const llvm::SaveAndRestore Subtracting(Exact.Code, Op::Sub);
  const llvm::SaveAndRestore Ends(Exact.Args, {Larger, Smaller});
  const llvm::SaveAndRestore<ir::TypeId> Unsigned(Body[Check.Index].Type,
                                                  ir::SizeType);
  prove::Proofs Again = proveAround(Analyzed, {Check.Function});
  prove::ProofStatus Status =
      Again.Accesses.at(Body[Check.Index].access()).Bounds;
  auto Before = Analyzed.Proved.Contracts.find(Check.Function);
  return Status == prove::ProofStatus::Proved ||
         (Status == prove::ProofStatus::Conditional &&
          Before != Analyzed.Proved.Contracts.end() &&
          Again.Contracts[Check.Function].Conditions ==
              Before->second.Conditions);
}

void repairMidpoint(ir::Program &Code, const refute::AnalyzedProgram &Analyzed,
                    refute::Point Check, Diagnostic &Warning) {
  const ir::Function &Owner = Code.Functions[Check.Function];
  llvm::ArrayRef<ir::Instruction> Rest =
      llvm::ArrayRef(Owner.Body).drop_front(Check.Index + 1);
  if (Rest.size() < 3)
    return;
  const ir::Instruction &Sum = Rest[0];
  const ir::Instruction &Half = Rest[1];
  const ir::Instruction &Whole = Rest[2];
  auto NameOf = [&](const ir::Operand &End) {
    return End.isConstant() ? "" : Owner.Registers[End.Reg].Name;
  };
  bool Halves = (Half.Code == Op::Div || Half.Code == Op::Shr) &&
                Half.Args[0].Reg == Sum.Result && Half.Args[1].isConstant() &&
                Half.Args[1].Constant == (Half.Code == Op::Div ? 2 : 1);
  if (Sum.Code != Op::Add || NameOf(Sum.Args[0]).empty() ||
      NameOf(Sum.Args[1]).empty() || !Halves || Whole.Code != Op::Move ||
      Whole.Site == ir::None || Whole.Args[0].Reg != Half.Result)
    return;
  const ir::EditSite &Site = Code.Edits[Whole.Site];
  // A macro, a cast or a side effect in the text would be lost.
  std::string Bare = Site.Text;
  std::erase_if(
      Bare, [](char Each) { return llvm::StringRef(" ()").contains(Each); });
  if (Site.Kind == ir::EditKind::Step ||
      Bare != NameOf(Sum.Args[0]) + "+" + NameOf(Sum.Args[1]) +
                  (Half.Code == Op::Div ? "/2" : ">>1"))
    return;

  // The lower end is nearly always declared first.
  auto [Low, High] =
      std::ranges::minmax({Sum.Args[0], Sum.Args[1]}, {}, &ir::Operand::Reg);
  bool IsVerified =
      isOrdered(Code, Analyzed, Check, Low, High) &&
      isOrdered(Code, Analyzed, Check, ir::Operand::constant(0), Low);
  Fix Edit{locate(Code, Site.Where),
           NameOf(Low) + " + (" + NameOf(High) + " - " + NameOf(Low) + ") / 2"};
  Warning.Notes.push_back(
      {Edit.Where, (IsVerified ? "verified repair: change "
                               : "possible repair, if it is what you mean: "
                                 "change ") +
                       quoted(Site.Text) + " to " + quoted(Edit.Text)});
  (IsVerified ? Warning.Fixes : Warning.Alternatives).push_back(Edit);
}

} // namespace vintv::advise
