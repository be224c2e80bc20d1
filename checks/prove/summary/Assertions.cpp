#include "prove/summary/Assertions.h"

#include "prove/Attempt.h"
#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;

/// Nothing unless it speaks only of the integers, sizes and positions on entry.
static std::optional<ir::Form> conditionOnEntry(const InitialState &Begin,
                                                const Linear &Condition) {
  if (magnitude(Condition.Constant) >= budget::LargestConstant)
    return std::nullopt;
  ir::Form Sum{.Constant = Condition.Constant};
  for (auto [Name, Factor] : Condition.Terms) {
    auto Input =
        std::ranges::find(Begin.SymbolicInputs, Name, &SymbolicInput::Name);
    if (Input == Begin.SymbolicInputs.end() ||
        !llvm::is_contained(
            {ir::Measure::Value, ir::Measure::Size, ir::Measure::Offset},
            Input->Meaning.Terms[0].first.What))
      return std::nullopt;
    Sum = Sum.plus(Input->Meaning, Factor);
  }
  return Sum;
}

/// Whether all that comes after the failure may count on the condition. That is
/// not so for one side of `a || b`, or for what only one branch asserts.
static bool holdsAfterwards(const Attempt &Made, const event::Check &Failed,
                            const Linear &Condition) {
  auto Holds = [&](Facts Known) {
    // A sum of inputs that wraps around would pass many an assertion.
    for (Symbol Input : Made.Run.InputValues)
      if (Condition.factorOf(Input) != 0 &&
          !Known.assume(-Linear::of(Input) + MaxSize))
        return true;
    return Known.entails(Condition);
  };
  std::vector<const event::Touch *> Later =
      Made.Run.Log.all<event::Touch>(Failed.Mark);
  if (Later.empty())
    return !Made.Returned.empty() &&
           llvm::all_of(Made.Returned,
                        [&](const State &Each) { return Holds(Each.Known); });
  return llvm::all_of(
      Later, [&](const event::Touch *Each) { return Holds(Each->Known); });
}

static void addAssertion(std::vector<Assertion> &All, Assertion More) {
  auto Known = std::ranges::find(All, More.Condition, &Assertion::Condition);
  if (Known == All.end()) {
    if (All.size() < budget::MostConditions)
      All.push_back(std::move(More));
    return;
  }
  Known->Stops |= More.Stops;
  llvm::erase_if(Known->Guards, [&](const ir::Form &Each) {
    return !llvm::is_contained(More.Guards, Each);
  });
}

static std::vector<Assertion> readAssertions(ProgramInfo &Shared,
                                             FunctionId Id) {
  Slice Part(Shared, Id, {});
  Attempt Made(
      Shared, Part,
      {.Judges = false, .ReadsAssertions = true, .Budget = budget::Assertions});
  std::vector<Assertion> Found;
  for (const event::Check *Each : Made.Run.Log.all<event::Check>()) {
    if (!Each->Known)
      continue;
    llvm::ArrayRef<Linear> Tests = Each->Known->conditions().drop_front(
        Each->Known->sharedWith(Made.Begin.Path.Known));
    if (Tests.empty())
      continue;
    Linear Wanted = Tests.back().negated();
    std::optional<ir::Form> Condition = conditionOnEntry(Made.Begin, Wanted);
    if (!Condition || !holdsAfterwards(Made, *Each, Wanted))
      continue;
    Assertion More{.Condition = std::move(*Condition),
                   .Stops = Each->Test->Code != ir::Op::Expect};
    for (const Linear &Test : Tests.drop_back())
      if (std::optional<ir::Form> Guard = conditionOnEntry(Made.Begin, Test))
        More.Guards.push_back(std::move(*Guard));
    addAssertion(Found, std::move(More));
  }
  return Found;
}

/// Whether it has an assertion, itself or in a small helper that only checks.
static bool mayAssert(ProgramInfo &Shared, FunctionId Id, unsigned Depth = 0) {
  const ir::Function &Owner = Shared.Code.Functions[Id];
  if (!Shared.assertingBranchesOf(Id).empty() ||
      std::ranges::count(Owner.Body, ir::Op::Expect, &ir::Instruction::Code))
    return true;
  return Depth < budget::DeepestCheck &&
         llvm::any_of(
             Shared.Judged.Calls.callees(Id),
             [&](FunctionId Callee) {
               return !Shared.leadsToJudged(Callee) &&
                      Shared.weightOf(Callee,
                                      analysis::Visibility::WholeProgram) <=
                          budget::HeaviestCallee &&
                      mayAssert(Shared, Callee, Depth + 1);
             });
}

std::map<FunctionId, std::vector<Assertion>>
findAssertions(ProgramInfo &Shared) {
  std::map<FunctionId, std::vector<Assertion>> All;
  for (FunctionId Id = 0; Id < Shared.Code.Functions.size(); ++Id)
    if (Shared.Judged.IsJudged[Id] && Shared.leadsToJudged(Id) &&
        mayAssert(Shared, Id))
      if (std::vector<Assertion> Found = readAssertions(Shared, Id);
          !Found.empty())
        All[Id] = std::move(Found);
  return All;
}

} // namespace vintv::prove
