#include "intervals/PrivateGlobals.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;
using ir::Op;

/// By function: whether it may run before the first call of an interval
/// function from an entry.
static std::vector<bool> mayRunEarly(const ir::Program &Code,
                                     const Scope &Judged) {
  std::vector<ir::FunctionId> Initializers;
  std::vector<ir::FunctionId> Work;
  auto Spotted = llvm::make_first_range(Judged.Functions);
  std::vector<bool> IsBeneath =
      Judged.Calls.below({Spotted.begin(), Spotted.end()});
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Code.Functions[Id].Kind == ir::FunctionKind::Initializer)
      Initializers.push_back(Id);
    else if (!IsBeneath[Id])
      Work.push_back(Id);
  std::vector<bool> IsEarly = Judged.Calls.below(Initializers);
  while (!Work.empty()) {
    ir::FunctionId Id = Work.back();
    Work.pop_back();
    if (IsEarly[Id] || Judged.find(Id))
      continue;
    IsEarly[Id] = true;
    llvm::append_range(Work, Judged.Calls.callees(Id));
  }
  return IsEarly;
}

std::vector<bool> findPrivateGlobals(const ir::Program &Code,
                                     const Scope &Judged) {
  std::vector<bool> IsEarly = mayRunEarly(Code, Judged);
  std::vector<bool> IsPrivate(Code.Globals.size(), true);
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Instruction &Each : Code.Functions[Id].Body)
      if (Each.Code == Op::GlobalAddress && Each.Result != None &&
          IsEarly[Id] && Code.Globals[Each.global()].Initializer != Id)
        IsPrivate[Each.global()] = false;
  return IsPrivate;
}
} // namespace vintv::intervals
