// What the transfer functions tell the client of a run.
#pragma once

#include "prove/domain/State.h"

namespace vintv::prove {

struct ElementAccess {
  const ir::Instruction &Step;
  Value Pointer;
  /// Counts from the pointer.
  Linear Index;
  /// A limit on the index that is tighter than the sequence's end.
  std::optional<Linear> Count;
  /// None for a pointer to a single object.
  LocationId Sequence = ir::None;
  /// False for a `->` on a pointer that is not known to be into a sequence.
  bool IsListed = true;
};

class TransferObserver {
public:
  virtual ~TransferObserver() = default;

  /// A path is about to split on the sign of this.
  virtual void tested(const Linear & /*Difference*/) {}
  /// \returns Whether the path goes on.
  virtual bool accessed(State & /*Path*/, const ElementAccess &) {
    return true;
  }
  /// The library is about to go through a range of elements, or some arithmetic
  /// must fit its type.
  virtual void accessedRange(const State & /*Path*/, const ir::Instruction &) {}
  /// A `Field` step has gone from the record to that location.
  virtual void selected(State & /*Path*/, const ir::Instruction &,
                        const Value & /*Record*/, LocationId /*Field*/) {}
  virtual void copied(const State & /*Path*/, ir::TypeId) {}
};

} // namespace vintv::prove
