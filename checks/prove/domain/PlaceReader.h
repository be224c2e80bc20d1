// The values that places and forms have in a state.
#pragma once

#include "prove/domain/Heap.h"

namespace vintv::prove {

class PlaceReader {
public:
  /// \param Context Owns the elements that are singled out on the way.
  PlaceReader(AnalysisContext &Run, State &Path,
              llvm::ArrayRef<Value> Arguments, ContextId Context)
      : Run(Run), Memory(Run, Path), Arguments(Arguments), Context(Context) {}

  std::optional<Linear> valueOf(const ir::Quantity &Part);
  std::optional<Linear> valueOf(const ir::Form &Sum);
  /// A pointer to the first element of a sequence, or the pointer in the place.
  std::optional<Value> startOf(const ir::Place &Container);
  /// For a pointer parameter, what it points to.
  std::optional<LocationId> objectAt(const ir::Place &Where);
  Value scalarAt(const ir::Place &Where) { return scalarIn(find(Where)); }
  bool isNull(const ir::Place &Pointer) {
    return scalarAt(Pointer).Kind == Value::Form::Null;
  }
  /// Why the last unknown value on the way to a place was so.
  Reason obstacle() const { return Obstacle; }

private:
  /// A parameter's value, or an object.
  using Found = std::variant<std::monostate, Value, LocationId>;
  Found find(const ir::Place &Where);
  Value scalarIn(const Found &Holder);

  AnalysisContext &Run;
  Heap Memory;
  llvm::ArrayRef<Value> Arguments;
  ContextId Context;
  Reason Obstacle = nullptr;
};

} // namespace vintv::prove
