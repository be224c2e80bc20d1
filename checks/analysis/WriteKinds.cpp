#include "analysis/WriteKinds.h"

namespace vintv::analysis {

WriteKinds::WriteKinds(const ir::Program &Code)
    : Code(Code), FirstGlobal(Ways * (FirstContainer + Code.Types.size())) {
  for (const ir::Type &Each : Code.Types) {
    FirstFields.push_back(FirstGlobal);
    FirstGlobal += Each.Fields.size();
  }
}

AliasClass WriteKinds::classOf(ir::TypeId Id) const {
  const ir::Type &Type = Code.Types[Id];
  if (Type.isInteger())
    return Type.Bits;
  if (Type.Kind == ir::TypeKind::Float)
    return FloatClass;
  if (Type.isScalar())
    return PointerClass;
  return Type.isGrowable() ? FirstContainer + Id : OpaqueClass;
}

} // namespace vintv::analysis
