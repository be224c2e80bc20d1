// Whether anything else may lead to an object that a function is to make, or
// gets by value. Mostly nothing does, and then no other write can change it.
#pragma once

#include "analysis/Effects.h"

#include "llvm/ADT/DenseSet.h"

namespace vintv::analysis {

/// Whether the parameter is a result, a copy, or a constructor's object.
bool isNewObject(const ir::Function &Owner, size_t Position);

class NewObjects {
public:
  /// \param AllEffects By function, for the whole program.
  NewObjects(const ir::Program &Code, const std::vector<Effects> &AllEffects);

  /// Whether making an object of the type may leave a pointer to it somewhere.
  bool escapesWhenMade(ir::TypeId Id) const;
  /// Whether another pointer may lead to the object when the function starts.
  bool isShared(ir::FunctionId Id, ir::Register Parameter) const {
    return Shared.contains({Id, Parameter});
  }

private:
  /// \returns The callees that have got a shared parameter.
  std::vector<ir::FunctionId> scanCalls(ir::FunctionId Caller);

  const ir::Program &Code;
  const std::vector<Effects> &AllEffects;
  /// The types with a constructor that lets `this` out.
  llvm::DenseSet<ir::TypeId> Escaping;
  llvm::DenseSet<std::pair<ir::FunctionId, ir::Register>> Shared;
};

} // namespace vintv::analysis
