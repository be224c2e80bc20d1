#include "refute/triage/EndTests.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

EndTests findEndTests(const ir::Program &Code, const ir::CallGraph &Calls,
                      ir::FunctionId Id, const intervals::Interval &Ends) {
  assert(Ends.LowParameter != ir::None && Ends.HighParameter != ir::None);
  const ir::Function &Owner = Code.Functions[Id];
  enum : uint8_t { Low = 1, High = 2, Element = 4 };
  std::vector<uint8_t> Sources(Owner.Registers.size());
  Sources[Ends.LowParameter] = Low;
  Sources[Ends.HighParameter] = High;
  auto SourcesOf = [&](const ir::Instruction &Step) {
    uint8_t All = 0;
    for (const ir::Operand &Each : Step.Args)
      All |= Each.isConstant() ? 0 : Sources[Each.Reg];
    return All;
  };
  auto GivesData = [&](const ir::Instruction &Step) {
    return Step.Code == Op::Access ||
           (Step.isCall() &&
            llvm::any_of(ir::targetsOf(Code, Step), [&](ir::FunctionId Callee) {
              return Calls.areInOneCycle(Id, Callee);
            }));
  };
  for (bool Grows = true; std::exchange(Grows, false);) {
    for (const ir::Instruction &Step : Owner.Body) {
      // An end whose address is taken lives in memory.
      bool IsStore = Step.Code == Op::Store && !Step.Args[0].isConstant();
      ir::Register Into = IsStore ? Step.Args[0].Reg : Step.Result;
      if (Into == ir::None || (IsStore && Sources[Into] & Element))
        continue;
      uint8_t All = Sources[Into] |
                    (GivesData(Step) ? uint8_t{Element} : SourcesOf(Step));
      Grows |= std::exchange(Sources[Into], All) != All;
    }
  }

  EndTests Tests;
  for (const ir::Instruction &Step : Owner.Body) {
    if (Step.Code != Op::Branch)
      continue;
    uint8_t All = SourcesOf(Step);
    Tests.Together |= (All & Low) && (All & High);
    Tests.LowAlone |= All == Low;
    Tests.HighAlone |= All == High;
  }
  return Tests;
}

} // namespace vintv::refute
