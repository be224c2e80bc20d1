// Evidence that an integer counts the elements behind a pointer. C has no
// sizes, so this is all that tells
//
//   int place(const int *a, int count, int key) { return find(a, key, 0,
//   count); }
//
// from a function that asks for one more element. Evidence proves nothing. It
// only says how tight a failing run may make the array.
#pragma once

#include "ir/Program.h"

#include <map>

namespace vintv::intervals {

/// From the strongest to the weakest.
enum class CountGrade : uint8_t { Declared, Allocated, Passed, Used };

/// What counts one pointer, or one flexible array member. Each position is of
/// the pointer's own sort: a parameter of its function, a field of its record,
/// or a global.
struct Count {
  uint32_t Counter = ir::None;
  /// How many elements the array has beyond the count.
  Int Extra = 0;
  /// If the array is addressed in bytes, what holds the size of one element.
  uint32_t Stride = ir::None;
  /// If the array may have spare room, what holds its capacity.
  uint32_t Capacity = ir::None;
  /// No allocation has fewer elements, whatever the count is.
  Int FewestElements = 0;
  CountGrade Grade = CountGrade::Used;
  /// For a note, such as `every caller passes 'a' with its length as 'n'`. The
  /// place may be in no file.
  std::string Evidence;
  ir::Span Where;
};

struct Counts {
  std::map<std::pair<ir::FunctionId, uint32_t>, Count> Parameters;
  std::map<std::pair<ir::TypeId, uint32_t>, Count> Fields;
  std::map<ir::GlobalId, Count> Globals;
};

} // namespace vintv::intervals
