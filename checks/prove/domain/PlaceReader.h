// The values that places and forms have in a state.
#pragma once

#include "prove/domain/Heap.h"

namespace vintv::prove {

class PlaceReader {
public:
  /// \param Context Owns the elements that are singled out on the way.
  /// \param Owner The function whose places they are, if not the run's own.
  PlaceReader(AnalysisContext &Run, State &Path,
              llvm::ArrayRef<Value> Arguments, ContextId Context,
              ir::FunctionId Owner = ir::None)
      : Run(Run), Path(Path), Memory(Run, Path), Arguments(Arguments),
        Context(Context), Owner(Owner == ir::None ? Run.Part.root() : Owner) {}

  std::optional<Linear> valueOf(const ir::Quantity &Part);
  std::optional<Linear> valueOf(const ir::Form &Sum);
  /// A pointer to the first element of a sequence, or the pointer in the place.
  std::optional<Value> startOf(const ir::Place &Container);
  /// The pointer in the place, in bytes, if it is to elements of another type
  /// than the place has.
  std::optional<Value> castPointerAt(const ir::Place &Pointer);
  /// For a pointer parameter, what it points to.
  std::optional<LocationId> objectAt(const ir::Place &Where);
  bool isNull(const ir::Place &Pointer) {
    return scalarIn(find(Pointer)).Kind == Value::Form::Null;
  }
  /// Why the last unknown value on the way to a place was so.
  Reason obstacle() const { return Obstacle; }

private:
  /// A parameter's value, or an object.
  using Found = std::variant<std::monostate, Value, LocationId>;
  Found find(const ir::Place &Where);
  Value scalarIn(const Found &Holder);

  Found pointeeOf(Value Pointer, const ir::Step &Next, ir::TypeId Type);
  ir::TypeId pointeeTypeAt(const ir::Place &Pointer) const;
  std::optional<Linear> measure(const ir::Quantity &Part);
  std::optional<Linear> measureInBytes(const Value &Pointer,
                                       const ir::Quantity &Part);

  AnalysisContext &Run;
  State &Path;
  Heap Memory;
  llvm::ArrayRef<Value> Arguments;
  ContextId Context;
  ir::FunctionId Owner;
  Reason Obstacle = nullptr;
};

} // namespace vintv::prove
