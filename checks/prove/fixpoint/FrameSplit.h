// Every level of a recursion makes its objects under the same names. So a
// recursive call gets the ones that it can reach under new names, and the rest
// waits with the caller's registers until it returns.
#pragma once

#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

/// A caller's state, split into what a recursive call sees and what it does
/// not.
struct FrameSplit {
  State Callee;
  std::vector<Cell> Aside;
  llvm::SmallVector<LocationId, 2> Escaped;
  /// The callee's name for a root, and the caller's.
  std::map<LocationId, LocationId> CallerNames;
};

/// Splits and rejoins states at the calls of one recursion.
class FrameSplitter {
public:
  /// \param Depth, Context Those of the recursion's outermost frame.
  FrameSplitter(AnalysisContext &Run, size_t Depth, ContextId Context)
      : Run(Run), Places(Run.Places), Depth(Depth), Context(Context) {}

  /// \param CallDepth The depth of the registers that hold the arguments.
  FrameSplit split(State Path, size_t CallDepth);
  /// Leaves the result in CellKey::result(CallDepth).
  void rejoin(State &Path, FrameSplit Lent, size_t CallDepth);
  /// Frees the names of the objects that the recursion has made.
  void retireInner(State &Path, bool AlsoLocals);
  /// Notes that a call may move the elements of the object, or with None, of
  /// all exposed ones. False if that tells nothing new.
  bool noteInvalidated(LocationId Object);

private:
  bool isInner(LocationId Where) const;

  AnalysisContext &Run;
  Locations &Places;
  size_t Depth;
  ContextId Context;
  std::set<LocationId> Invalidated;
};

} // namespace vintv::prove
