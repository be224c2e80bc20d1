#include "link/Keepers.h"

#include "llvm/ADT/DenseSet.h"

namespace vintv::link {

using ir::Op;

static void resolve(ir::Program &Code, ir::Keeper Whose, const char *Name) {
  auto Is = [&](const ir::Instruction &Step, Op Wanted) {
    return Step.Code == Wanted && Step.kind<ir::Keeper>() == Whose;
  };
  llvm::DenseSet<uint32_t> GivingUnits;
  for (ir::Function &Owner : Code.Functions)
    for (ir::Instruction &Step : Owner.Body)
      if (Is(Step, Op::Keep)) {
        GivingUnits.insert(Owner.Unit);
        Step = {.Where = Step.Where};
      }

  const uint32_t Text = Code.Texts.size();
  const ir::FunctionId Declared = Code.Functions.size();
  if (!GivingUnits.empty()) {
    Code.Texts.emplace_back(Name);
    Code.Functions.push_back({.Name = Name});
  }
  for (ir::Function &Owner : Code.Functions)
    for (ir::Instruction &Step : Owner.Body) {
      if (!Is(Step, Op::UseKept))
        continue;
      if (GivingUnits.empty()) {
        Step = {.Where = Step.Where};
      } else if (GivingUnits.contains(Owner.Unit)) {
        Step = {.Code = Op::Unseen, .Target = Text, .Where = Step.Where};
      } else {
        // A contract can name a call, so linking makes no access `unknown`.
        Step.Code = Op::Call;
        Step.Target = Declared;
        Step.Site = Code.Calls.size();
        Code.Calls.push_back({.Where = Step.Where});
      }
    }
}

void resolveKeepers(ir::Program &Code) {
  resolve(Code, ir::Keeper::Streams, "the use of a stream");
  resolve(Code, ir::Keeper::Exceptions, "the destructor of an exception");
}

} // namespace vintv::link
