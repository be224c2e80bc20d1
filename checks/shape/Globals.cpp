#include "shape/Globals.h"

#include "shape/Harm.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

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

void findSettledGlobals(const ir::Program &Code, Scope &Judged) {
  std::vector<Harm> Worst(Code.Globals.size());
  HarmFinder Finder(Code);
  std::vector<bool> IsEarly = mayRunEarly(Code, Judged);
  Judged.IsPrivateToJudged.assign(Code.Globals.size(), true);
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Instruction &Each : Code.Functions[Id].Body) {
      if (Each.Code != Op::GlobalAddress || Each.Result == None)
        continue;
      const ir::Global &Named = Code.Globals[Each.Target];
      if (IsEarly[Id] && Named.Initializer != Id)
        Judged.IsPrivateToJudged[Each.Target] = false;
      Harm &Known = Worst[Each.Target];
      // An initializer may write, but a constructor may also keep the address.
      bool IsOwn = Named.Initializer == Id && Judged.Calls.callees(Id).empty();
      if (IsOwn || Named.IsConstant || Known == Harm::Shape)
        continue;
      Known = Code.Functions[Id].Unmodelled.empty()
                  ? std::max(Known, Finder.harmThrough(Id, Each.Result))
                  : Harm::Shape;
    }
  for (auto [Named, Done] : llvm::zip(Code.Globals, Worst)) {
    bool IsKnown = Named.Initializer != None;
    Judged.KeepsShape.push_back(IsKnown && Done != Harm::Shape);
    Judged.IsUntouched.push_back(IsKnown && Done == Harm::Nothing);
  }
}

} // namespace vintv
