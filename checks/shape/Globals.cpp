#include "shape/Globals.h"

#include "shape/Harm.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::None;
using ir::Op;

void findSettledGlobals(const ir::Program &Code, Scope &Judged) {
  std::vector<Harm> Worst(Code.Globals.size());
  HarmFinder Finder(Code);
  Judged.IsPrivateToJudged.assign(Code.Globals.size(), true);
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Instruction &Each : Code.Functions[Id].Body) {
      if (Each.Code != Op::GlobalAddress || Each.Result == None)
        continue;
      const ir::Global &Named = Code.Globals[Each.Target];
      if (!Judged.IsJudged[Id] && Named.Initializer != Id)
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
