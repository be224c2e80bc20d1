#include "ir/Verify.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

#include <cstdlib>

namespace vintv::ir {

/// The fewest and the most arguments that an instruction takes.
static std::pair<size_t, size_t> arityOf(const Instruction &Step) {
  if (Step.isArithmetic() || Step.isComparison())
    return {2, 2};
  switch (Step.Code) {
  case Op::Maybe:
  case Op::Threw:
  case Op::InProof:
  case Op::Null:
  case Op::CodeAddress:
  case Op::GlobalAddress:
  case Op::Keep:
  case Op::UseKept:
  case Op::Jump:
  case Op::Try:
  case Op::Halt:
    return {0, 0};
  case Op::Catches:
  case Op::Allocate:
  case Op::Return:
    return {0, 1};
  case Op::Move:
  case Op::Convert:
  case Op::Release:
  case Op::Field:
  case Op::Enclosing:
  case Op::Elements:
  case Op::Reinterpret:
  case Op::Load:
  case Op::Zero:
  case Op::Drain:
  case Op::Size:
  case Op::Expect:
  case Op::Branch:
    return {1, 1};
  case Op::Offset:
  case Op::Distance:
  case Op::Requested:
  case Op::Store:
  case Op::Copy:
    return {2, 2};
  case Op::Clobber:
    return {1, 2};
  case Op::Access:
    return {2, 4};
  case Op::Resize:
    return {2, 3};
  case Op::Splice:
    return {4, 5};
  case Op::CallIndirect:
    return {2, SIZE_MAX};
  default:
    return {0, SIZE_MAX};
  }
}

/// The size of the table that Instruction::Target indexes, if it indexes one.
static std::optional<size_t> targetCount(const Program &Code,
                                         const Function &Owner,
                                         const Instruction &Step) {
  if (Step.jumps())
    return Owner.Body.size();
  if (Step.Code == Op::Field)
    return Code.Types[Step.Type].Fields.size();
  switch (targetTable(Step.Code)) {
  case TargetTable::Text:
    return Code.Texts.size();
  case TargetTable::Type:
    return Code.Types.size();
  case TargetTable::Function:
    return Code.Functions.size();
  case TargetTable::Global:
    return Code.Globals.size();
  case TargetTable::Access:
    return Code.Accesses.size();
  case TargetTable::Other:
    break;
  }
  return std::nullopt;
}

static const char *defectOf(const Program &Code, const Function &Owner,
                            const Instruction &Step) {
  auto IsMissing = [&](Register Reg) {
    return Reg != None && Reg >= Owner.Registers.size();
  };
  if (Step.Type >= Code.Types.size())
    return "no such type";
  if (IsMissing(Step.Result) ||
      llvm::any_of(Step.Args,
                   [&](const Operand &Arg) { return IsMissing(Arg.Reg); }))
    return "no such register";
  if (auto [Fewest, Most] = arityOf(Step);
      Step.Args.size() < Fewest || Step.Args.size() > Most)
    return "the wrong number of arguments";
  if (Step.Target >= targetCount(Code, Owner, Step).value_or(SIZE_MAX))
    return "no such target";
  if (Step.Site != None &&
      Step.Site >= (Step.isCall() ? Code.Calls.size() : Code.Edits.size()))
    return "no such site";
  return nullptr;
}

std::vector<std::string> verify(const Program &Code, const Function &Owner) {
  std::vector<std::string> Defects;
  auto Report = [&](const std::string &Defect) {
    Defects.push_back(Owner.Name + Defect);
  };
  if (Owner.Registers.size() < Owner.Parameters.size())
    Report(": a parameter has no register");
  if (llvm::any_of(Owner.Registers, [&](const Variable &Each) {
        return Each.Type >= Code.Types.size();
      }))
    Report(": a register has no type");
  for (auto [At, Step] : llvm::enumerate(Owner.Body))
    if (const char *Defect = defectOf(Code, Owner, Step))
      Report(", instruction " + std::to_string(At) + ": " + Defect);
  if (Owner.isDefined() && !llvm::is_contained({Op::Return, Op::Halt, Op::Jump},
                                               Owner.Body.back().Code))
    Report(": a path runs off the end");
  return Defects;
}

std::vector<std::string> verify(const Program &Code) {
  std::vector<std::string> Defects;
  auto IsMissing = [&](TypeId Id) { return Id >= Code.Types.size(); };
  for (const Type &Each : Code.Types)
    if (IsMissing(Each.Element) ||
        llvm::any_of(Each.Fields,
                     [&](const Field &Part) { return IsMissing(Part.Type); }))
      Defects.push_back(Each.Spelling + ": a part has no type");
  for (const Global &Each : Code.Globals)
    if (IsMissing(Each.Type) ||
        (Each.Initializer != None && Each.Initializer >= Code.Functions.size()))
      Defects.push_back(Each.Name + ": no such type or initializer");
  for (const Function &Each : Code.Functions)
    llvm::append_range(Defects, verify(Code, Each));
  return Defects;
}

static bool isVerifying() { return std::getenv("VINTV_VERIFY_IR") != nullptr; }

static void failOn(const std::vector<std::string> &Defects,
                   llvm::StringRef Stage) {
  if (!Defects.empty())
    llvm::report_fatal_error("invalid IR after " + Stage + ": " +
                                 llvm::join(Defects, "; "),
                             /*gen_crash_diag=*/false);
}

void verifyAfter(llvm::StringRef Stage, const Program &Code) {
  if (isVerifying())
    failOn(verify(Code), Stage);
}

void verifyAfter(llvm::StringRef Stage, const Program &Code,
                 const Function &Owner) {
  if (isVerifying())
    failOn(verify(Code, Owner), Stage);
}

} // namespace vintv::ir
