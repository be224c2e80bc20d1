// Builds one table of types from those of several units.
#pragma once

#include "ir/Type.h"

#include "llvm/ADT/StringMap.h"

namespace vintv::link {

class TypeMerger {
public:
  explicit TypeMerger(std::vector<ir::Type> &Merged);

  /// Gives the merged id of each type. Types with one key become one, except
  /// that two programs may each have their own `struct Node`. A type that is
  /// only declared gives way to its definition.
  std::vector<ir::TypeId> add(const std::vector<ir::Type> &Types);

private:
  std::vector<std::string> distinctKeys(const std::vector<ir::Type> &Types);

  std::vector<ir::Type> &Merged;
  llvm::StringMap<ir::TypeId> Ids;
  /// The first layout that was seen for each key.
  llvm::StringMap<std::string> Layouts;
};

} // namespace vintv::link
