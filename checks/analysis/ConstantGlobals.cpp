#include "analysis/ConstantGlobals.h"

namespace vintv::analysis {

std::vector<Modification> findGlobalModifications(const ir::Program &Code,
                                                  const ir::CallGraph &Calls) {
  std::vector<Modification> Worst;
  Worst.reserve(Code.Globals.size());
  for (const ir::Global &Each : Code.Globals)
    Worst.push_back(Each.Initializer == ir::None ? Modification::Shape
                                                 : Modification::Nothing);
  ModificationFinder Finder(Code);
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Instruction &Each : Code.Functions[Id].Body) {
      if (Each.Code != ir::Op::GlobalAddress || Each.Result == ir::None)
        continue;
      const ir::Global &Named = Code.Globals[Each.global()];
      Modification &Known = Worst[Each.global()];
      // An initializer may write, but a constructor may also keep the address.
      bool IsOwn = Named.Initializer == Id && Calls.callees(Id).empty();
      if (IsOwn || Named.IsConstant || Known == Modification::Shape)
        continue;
      Known = Code.Functions[Id].Unmodelled.empty()
                  ? std::max(Known, Finder.modificationThrough(Id, Each.Result))
                  : Modification::Shape;
    }
  return Worst;
}

} // namespace vintv::analysis
