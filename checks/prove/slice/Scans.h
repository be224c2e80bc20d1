// The reads of elements that a sentinel or a terminator may be there for.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/DenseSet.h"

namespace vintv::prove {

struct Scans {
  /// Reads whose values are tested: any of a character, and those of other
  /// integers that come first in a loop, before any test of an index.
  llvm::DenseSet<const ir::Instruction *> Reads;
  /// Reads of the elements that the latter are compared with.
  llvm::DenseSet<const ir::Instruction *> Pivots;
  /// The types of the latter.
  llvm::DenseSet<ir::TypeId> Types;
  /// Whether some code tests characters, or asks for the length of a text.
  bool HasText = false;

  void add(const ir::Program &Code, const ir::Function &Owner);
};

} // namespace vintv::prove
