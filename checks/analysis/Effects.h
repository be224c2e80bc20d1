// What each function may change, with all that it calls: a mod analysis that
// ignores the order of the code, and runs over the call graph, callees first.
//
//   void clear(struct list *l, int *seen) { l->count = 0; *seen = total++; }
//
// writes `list.count` through its first parameter, an `int` through its second,
// and the global `total`. A call to it leaves all other memory as it was.
#pragma once

#include "analysis/WriteKinds.h"
#include "ir/CallGraph.h"

namespace vintv::analysis {

struct ParameterEffects {
  /// The fields and elements that are written within the pointer's object.
  WriteSet Writes;
  /// The alias classes that the object itself is written as.
  WriteSet WholeWrites;
  /// The pointer may outlive the call.
  bool Escapes = false;
  /// Pointers that the object holds may be read, and then go anywhere.
  bool ContentsEscape = false;

  bool operator==(const ParameterEffects &) const = default;
};

struct Effects {
  /// What is written other than through a parameter.
  WriteSet Writes;
  std::vector<ParameterEffects> Parameters;
  /// It calls a function with no body, or calls through a pointer.
  bool CallsUnseen = false;
  /// It has syntax or a library call that may do anything.
  bool IsUnmodelled = false;
  /// Some container may change its size, or move its elements.
  bool Resizes = false;
  bool MayThrow = false;
  bool MayExit = false;

  bool mayDoAnything() const { return CallsUnseen || IsUnmodelled; }
  bool operator==(const Effects &) const = default;
};

enum class Visibility : uint8_t {
  WholeProgram,
  /// A function of another file counts as one with no body.
  OwnFile,
};

/// By function. One with no body may do anything, and keeps its arguments.
std::vector<Effects> inferEffects(const ir::Program &Code,
                                  const ir::CallGraph &Calls,
                                  const WriteKinds &Kinds, Visibility Sees);

} // namespace vintv::analysis
