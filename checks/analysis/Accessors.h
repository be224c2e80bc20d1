// The methods by which a project's own container hands out an element, such as
//
//   T &operator[](int i) { assert(i < Size); return Data[i]; }
//
// A call of one becomes an access of the caller, as `v[i]` on a vector is. So
// it is judged, and reported, where the user wrote it.
#pragma once

#include "ir/Program.h"

#include <map>
#include <optional>

namespace vintv::analysis {

/// The instructions that lead from an object to one of its values. Each takes
/// the result of the one before, and has the type of its own result beside it.
using Projection = std::vector<std::pair<ir::Instruction, ir::TypeId>>;

struct Accessor {
  /// From the object to the first element.
  Projection Storage;
  /// From the argument to the index, and from the element to the result.
  Projection Index;
  Projection Result;
  ir::TypeId Element = ir::OpaqueType;
  ir::TypeId ElementPointer = ir::OpaqueType;
  /// From the object to the number of its elements. Empty if that is not known.
  Projection Count;
  /// Whether the method itself holds the index against that count.
  bool IsAsserted = false;
};

/// What a function of one object returns, if it only selects and loads.
std::optional<Projection> projectionOf(const ir::Program &Code,
                                       ir::FunctionId Getter);
std::map<ir::FunctionId, Accessor> findAccessors(const ir::Program &Code);
/// Replaces the direct calls of those that have a count.
void inlineAccessors(ir::Program &Code,
                     const std::map<ir::FunctionId, Accessor> &Accessors);

} // namespace vintv::analysis
