#include "prove/summary/CallingContext.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

/// A size may always be larger than it is at one call.
static bool isSize(const ir::Form &Input) {
  ir::Measure What = Input.Terms.front().first.What;
  return What == ir::Measure::Size || What == ir::Measure::Extent;
}

static std::vector<ir::Form> boundsAtCalls(Attempt &Made, ir::FunctionId Callee,
                                           llvm::ArrayRef<ir::Form> Inputs) {
  Inputs = Inputs.take_front(budget::MostContextInputs);
  // In the order in which they are given up.
  std::vector<ir::Form> Bounds;
  for (const ir::Form &Each : Inputs) {
    if (!isSize(Each))
      Bounds.push_back(ir::Form().plus(Each, -1));
    Bounds.push_back(Each);
  }
  for (const ir::Form &Larger : Inputs)
    for (const ir::Form &Smaller : Inputs)
      if (&Larger != &Smaller && (isSize(Larger) || !isSize(Smaller)))
        Bounds.push_back(Larger.plus(Smaller, -1));

  std::vector<Int> Least(Bounds.size(), budget::LargestConstant);
  for (const event::Entered *Call : Made.Run.Log.all<event::Entered>()) {
    if (Call->Function != Callee)
      continue;
    State At = Call->At;
    PlaceReader Reader(Made.Run, At, Call->Arguments, 0, Callee);
    for (auto [Bound, Lowest] : llvm::zip_equal(Bounds, Least)) {
      std::optional<Linear> Number = Reader.valueOf(Bound);
      Lowest = std::min(
          Lowest, Number ? At.Known.least(*Number, -budget::LargestConstant)
                         : -budget::LargestConstant);
    }
  }
  std::vector<ir::Form> Conditions;
  for (auto [Bound, Lowest] : llvm::zip_equal(Bounds, Least))
    if (magnitude(Lowest) < budget::LargestConstant)
      Conditions.push_back(Bound.plus(-Lowest));
  return withoutImplied(std::move(Conditions));
}

/// The constant that all calls in a file pass for the parameter, if they agree.
static std::optional<Int> sharedArgument(const AnalysisContext &Run,
                                         uint32_t File, ir::FunctionId Callee,
                                         ir::Register Parameter) {
  std::optional<Int> Shared;
  for (ir::FunctionId Id : Run.Judged.Calls.callers(Callee)) {
    const ir::Function &Caller = Run.Code.Functions[Id];
    if (Caller.Unit != File)
      continue;
    std::vector<const ir::Instruction *> Definitions =
        ir::soleDefinitions(Caller);
    for (const ir::Instruction &Step : Caller.Body) {
      if (Step.Code != ir::Op::Call || Step.function() != Callee ||
          Parameter >= Step.Args.size())
        continue;
      ir::Operand Passed = Step.Args[Parameter];
      // A literal that a repair may edit has a move of its own.
      if (const ir::Instruction *Made =
              Passed.isConstant() ? nullptr : Definitions[Passed.Reg];
          Made && Made->Code == ir::Op::Move)
        Passed = Made->Args[0];
      if (Id == Callee && Passed.Reg == Parameter)
        continue;
      if (!Passed.isConstant() ||
          Shared.value_or(Passed.Constant) != Passed.Constant)
        return std::nullopt;
      Shared = Passed.Constant;
    }
  }
  return Shared;
}

CallingContext callingContextOf(Attempt &Made, ir::FunctionId Callee,
                                const Summary &Known) {
  CallingContext Found{boundsAtCalls(Made, Callee, Known.Inputs)};
  uint32_t File = Made.Run.Code.Functions[Made.Entry].Unit;
  // `at <= 0` beside `at >= 0` is what one call passes, and no contract.
  llvm::erase_if(Found.Bounds, [&, All = Found.Bounds](const ir::Form &Each) {
    const ir::Place &Where = Each.Terms.front().first.Where;
    return Each.Terms.size() == 1 && Each.Terms.front().second < 0 &&
           !Where.IsGlobal && Where.Steps.empty() &&
           implies(All, ir::Form().plus(Each, -1)) &&
           !sharedArgument(Made.Run, File, Callee, Where.Root);
  });
  for (ir::Register Reg : Known.Flags)
    if (std::optional<Int> Passed =
            sharedArgument(Made.Run, File, Callee, Reg)) {
      ir::Form Excess = ir::Form::of({{.Root = Reg}}).plus(-*Passed);
      Found.Flags.insert(Found.Flags.end(),
                         {Excess, ir::Form().plus(Excess, -1)});
    }
  return Found;
}

} // namespace vintv::prove
