#include "prove/Contract.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

std::optional<ir::Quantity> nullableExtent(const ir::Program &Code,
                                           ir::FunctionId Owner,
                                           const ir::Form &Condition) {
  auto IsOfPointer = [](const auto &Term) {
    return Term.first.What == ir::Measure::Extent ||
           Term.first.What == ir::Measure::Offset;
  };
  if (llvm::count_if(Condition.Terms, IsOfPointer) != 1)
    return std::nullopt;
  const auto &[Part, Factor] = *llvm::find_if(Condition.Terms, IsOfPointer);
  if (Factor != 1 || Part.Where.IsGlobal || !Part.Where.Steps.empty())
    return std::nullopt;
  const ir::Function &Inside = Code.Functions[Owner];
  std::vector<const ir::Instruction *> Definitions =
      ir::soleDefinitions(Inside);
  auto IsNull = [&](const ir::Operand &Arg) {
    return !Arg.isConstant() && Definitions[Arg.Reg] &&
           Definitions[Arg.Reg]->Code == ir::Op::Null;
  };
  bool IsTested = llvm::any_of(Inside.Body, [&](const ir::Instruction &Step) {
    return Step.isComparison() && llvm::any_of(Step.Args, IsNull) &&
           std::ranges::count(Step.Args, Part.Where.Root, &ir::Operand::Reg);
  });
  return IsTested ? std::optional(Part) : std::nullopt;
}

std::string describeTerm(const ir::Program &Code, ir::FunctionId Owner,
                         const ir::Form &Condition) {
  std::string Text = ir::describeCondition(Code, Owner, Condition);
  std::optional<ir::Quantity> Nullable = nullableExtent(Code, Owner, Condition);
  return Nullable ? ir::describe(Code, Owner, Nullable->Where) +
                        " is null or " + Text
                  : Text;
}

std::string describeEvenRows(const ir::Program &Code, ir::FunctionId Owner,
                             ir::Place Rows) {
  Rows.Steps.pop_back();
  return "rows of one length in '" + ir::describe(Code, Owner, Rows) + "'";
}

static std::string describe(const Assumption &Term) {
  switch (Term.Kind) {
  case Assumption::Form::Unchanged:
    return Term.Actor + " does not change " + Term.Subject;
  case Assumption::Form::Apart:
    return Term.Actor + " does not overlap " + Term.Subject;
  case Assumption::Form::NoElement:
    return Term.Subject + " is not an element of " + Term.Actor;
  case Assumption::Form::Allocates:
    break;
  }
  return Term.Actor + " returns as many bytes as it is asked for";
}

std::vector<std::string> describe(const std::vector<Assumption> &Assumed) {
  assert(llvm::is_sorted(Assumed));
  std::vector<std::string> Texts;
  const Assumption *Last = nullptr;
  for (const Assumption &Each : Assumed) {
    if (Last && Last->Kind == Each.Kind && Last->Actor == Each.Actor &&
        Each.Kind != Assumption::Form::NoElement)
      Texts.back() += " or " + Each.Subject;
    else
      Texts.push_back(describe(Each));
    Last = &Each;
  }
  return Texts;
}

std::vector<std::string> describe(const ir::Program &Code, ir::FunctionId Owner,
                                  const Contract &Terms) {
  std::vector<std::string> Texts;
  for (const ir::Form &Each : Terms.Conditions)
    // A lambda may reach one variable through two closures.
    if (std::string Text = describeTerm(Code, Owner, Each);
        !llvm::is_contained(Texts, Text))
      Texts.push_back(std::move(Text));
  for (const ir::Place &Rows : Terms.EvenRows)
    Texts.push_back(describeEvenRows(Code, Owner, Rows));
  llvm::append_range(Texts, describe(Terms.Assumptions));
  return Texts;
}

} // namespace vintv::prove
