// Which fields and globals the program's own code points to. The others can be
// written only under their names.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/DenseSet.h"

namespace vintv::analysis {

class AddressUse {
public:
  explicit AddressUse(const ir::Program &Code);

  /// Whether some code does more with the scalar field than load and store it.
  bool isFieldAddressTaken(ir::TypeId Record, uint32_t Field) const {
    return Fields.contains({Record, Field});
  }
  bool isGlobalAddressTaken(ir::GlobalId Id) const { return Globals[Id]; }
  /// Whether a pointer to the type may be turned into a pointer to bytes.
  bool isSeenAsBytes(ir::TypeId Id) const {
    return CastsToBytes && Retyped[Id];
  }

private:
  void addFunction(const ir::Program &Code, const ir::Function &Owner);
  void addRetyping(const ir::Program &Code, ir::TypeId From, ir::TypeId To);

  llvm::DenseSet<std::pair<ir::TypeId, uint32_t>> Fields;
  std::vector<bool> Globals;
  /// By type: whether a pointer to it becomes a pointer to another.
  std::vector<bool> Retyped;
  bool CastsToBytes = false;
};

} // namespace vintv::analysis
