#include "prove/Overflow.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;
using ir::Op;

namespace {

/// Writes an expression much as its source has it.
class ExpressionSpeller {
public:
  ExpressionSpeller(const ir::Program &Code, const ir::Function &Owner)
      : Code(Code), Owner(Owner), Definitions(ir::soleDefinitions(Owner)) {}

  std::string spell(const ir::Instruction &Step) const;

private:
  std::string spell(const ir::Operand &Arg, bool BindsTightly = true) const;

  const ir::Program &Code;
  const ir::Function &Owner;
  std::vector<const ir::Instruction *> Definitions;
};

} // namespace

std::string ExpressionSpeller::spell(const ir::Operand &Arg,
                                     bool BindsTightly) const {
  if (Arg.isConstant())
    return toString(Arg.Constant);
  if (!Owner.Registers[Arg.Reg].Name.empty())
    return Owner.Registers[Arg.Reg].Name;
  const ir::Instruction *Made = Definitions[Arg.Reg];
  // Only a definition from earlier operands is sure to come to an end.
  if (!Made || llvm::any_of(Made->Args, [&](const ir::Operand &Each) {
        return !Each.isConstant() && Each.Reg >= Arg.Reg &&
               Owner.Registers[Each.Reg].Name.empty();
      }))
    return "...";
  bool NeedsParentheses =
      Made->isArithmetic() && (BindsTightly || Made->Code > Op::Rem);
  return NeedsParentheses ? "(" + spell(*Made) + ")" : spell(*Made);
}

std::string ExpressionSpeller::spell(const ir::Instruction &Step) const {
  if (Step.isArithmetic()) {
    constexpr const char *Signs[] = {" + ",  " - ",  " * ", " / ", " % ",
                                     " << ", " >> ", " & ", " | ", " ^ "};
    return spell(Step.Args[0], Step.Code > Op::Sub) +
           Signs[static_cast<int>(Step.Code) - static_cast<int>(Op::Add)] +
           spell(Step.Args[1], Step.Code > Op::Add);
  }
  switch (Step.Code) {
  case Op::Move:
  case Op::Convert:
  case Op::Load:
    return spell(Step.Args[0]);
  case Op::Field:
    return Code.Types[Step.Type].Fields[Step.field()].Name;
  case Op::GlobalAddress:
    return Code.Globals[Step.global()].Name;
  case Op::Access:
    return Code.Accesses[Step.access()].Text;
  case Op::Size:
    return spell(Step.Args[0]) + ".size()";
  case Op::Call:
    return Code.Functions[Step.function()].Name + "(...)";
  default:
    return "...";
  }
}

OverflowChecks::OverflowChecks(ir::Program &Code, Scope &Judged)
    : Flow(Code, Judged.IsJudged) {
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Code.Functions[Id].Kind < ir::FunctionKind::Initializer)
      addTo(Code, Judged, Id);
}

static bool isDivision(const ir::Instruction &Step) {
  return Step.Code == Op::Div || Step.Code == Op::Rem;
}

/// Sizes fit in `int`, so a wider type has room to spare.
static bool mayOverflow(const ir::Program &Code, const ir::Instruction &Step) {
  const ir::Type &Type = Code.Types[Step.Type];
  bool MayNegate = isDivision(Step) &&
                   (!Step.Args[1].isConstant() || Step.Args[1].Constant == -1);
  return (MayNegate ||
          llvm::is_contained({Op::Add, Op::Sub, Op::Mul}, Step.Code)) &&
         Type.isInteger() && Type.IsSigned && Type.Bits <= 32;
}

void OverflowChecks::addTo(ir::Program &Code, Scope &Judged,
                           ir::FunctionId Id) {
  ir::Function &Owner = Code.Functions[Id];
  // Any pointer type will do, and an access has brought one.
  auto Pointer = static_cast<ir::TypeId>(
      std::ranges::find_if(Code.Types, &ir::Type::isPointer) -
      Code.Types.begin());
  ExpressionSpeller Speller(Code, Owner);
  std::vector<ir::Instruction> Body;
  std::vector<uint32_t> Moved;
  auto Emit = [&](ir::Instruction Step) {
    Step.Result = Owner.Registers.size();
    Owner.Registers.push_back({.Type = Step.Type});
    return ir::Operand::of(Body.emplace_back(std::move(Step)).Result);
  };
  for (const ir::Instruction &Step : Owner.Body) {
    Moved.push_back(Body.size());
    if (auto Values = mayOverflow(Code, Step)
                          ? Flow.bearingsOf(Id, Step)
                          : llvm::SmallVector<uint32_t, 2>();
        !Values.empty()) {
      auto Site = static_cast<ir::AccessId>(Code.Accesses.size());
      Bearings[Site] = std::move(Values);
      Judged.IsJudged[Id] = true;
      Code.Accesses.push_back({.Where = Step.Where,
                               .Text = Speller.spell(Step),
                               .Container = Code.Types[Step.Type].Spelling,
                               .Kind = ir::AccessKind::Overflow});
      ir::Instruction Wide{.Code = Step.Code,
                           .Type = ir::LongType,
                           .Args = Step.Args,
                           .Where = Step.Where};
      // Of all divisors, -1 gives the largest quotient.
      if (isDivision(Step)) {
        Wide.Code = Op::Mul;
        Wide.Args[1] = ir::Operand::constant(-1);
      }
      ir::Operand Exact = Emit(std::move(Wide));
      ir::Operand Nothing =
          Emit({.Code = Op::Null, .Type = Pointer, .Where = Step.Where});
      Body.push_back({.Code = Op::Access,
                      .Type = Step.Type,
                      .Target = Site,
                      .Args = {Nothing, Exact},
                      .Where = Step.Where});
    }
    Body.push_back(Step);
  }
  ir::replaceBody(Code, Owner, std::move(Body), Moved);
  if (auto Found = Judged.Functions.find(Id); Found != Judged.Functions.end())
    for (Interval &Each : Found->second.Intervals)
      for (uint32_t &Head : Each.LoopHeads)
        Head = Moved[Head];
}

void OverflowChecks::weaken(const ir::Program &Code, Proofs &Proved) {
  // The worst first, since each access is visited once.
  for (ProofStatus Status :
       {ProofStatus::Unknown, ProofStatus::OpenCall, ProofStatus::Conditional})
    for (const auto &[Site, Values] : Bearings) {
      const AccessProof &Check = Proved.Accesses.at(Site);
      if (Check.Bounds != Status)
        continue;
      const ir::AccessSite &Sum = Code.Accesses[Site];
      std::string Reason =
          Status != ProofStatus::Unknown
              ? Check.Reason
              : "'" + Sum.Text + "' at line " + std::to_string(Sum.Where.Line) +
                    " is not shown to fit in '" + Sum.Container + "'";
      Flow.spread(Values, [&](ir::AccessId Id) {
        auto Found = Proved.Accesses.find(Id);
        if (Found == Proved.Accesses.end() || Found->second.Bounds >= Status)
          return;
        AccessProof &Proof = Found->second;
        Proof.Bounds = Status;
        Proof.Reason = Reason;
        if (Proof.Interval)
          Proof.Interval = std::max(*Proof.Interval, Status);
        if (Status == ProofStatus::Unknown)
          Proof.Fact.clear();
      });
    }
}

} // namespace vintv::prove
