// Loads and stores, with what they tell of an array's other elements.
#pragma once

#include "prove/domain/ElementBounds.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class ElementTransfer : TransferFamily {
public:
  using TransferFamily::TransferFamily;

  void load(State Path, const ir::Instruction &Step, States &Out);
  void store(State Path, const ir::Instruction &Step, States &Out);

private:
  Value valueAt(State &Path, const ir::Instruction &Step);
  /// Null where the slice looks for none.
  const Scans *scans() const {
    return Run.Part.relevance() ? &Run.Part.relevance()->scans() : nullptr;
  }
  /// The pointer, to all the elements that its target is one of, or a field of.
  Value amongElements(const State &Path, const Value &Pointer) const;
  bool followsValue(LocationId Where, ir::Register Reg) const;
  Value loadPointer(State &Path, const ir::Instruction &Step, LocationId Where,
                    const Value &Element, Reason Why);
};

/// The integers and pointers in the sequence's elements whose values matter.
std::vector<LocationId> followedParts(AnalysisContext &Run,
                                      LocationId Sequence);
/// Gives those of a new object's sequences an empty segment.
void startSegments(AnalysisContext &Run, State &Path, LocationId Object);

/// Whether the slice has a use for the ends of texts.
bool followsTexts(const AnalysisContext &Run);

/// Keeps, across a write, the elements that were singled out and the overlays
/// that it is known to miss.
class UntouchedElements {
public:
  /// \param Bytes How many are written, from the pointer on.
  UntouchedElements(AnalysisContext &Run, State &Path, const Value &Pointer,
                    const std::optional<Linear> &Bytes);

  void restore(State &Path) const;

private:
  std::vector<Cell> Kept;
};

} // namespace vintv::prove
