// Pointers whose offset is in bytes, as a cast makes them. In
//
//   int cells[8];
//   short *halves = (short *)(cells + 2);
//
// `halves` points to the bytes of the elements of `cells`, at the offset 8, and
// `halves[i]` is inside if `0 <= 8 + 2 * i <= 30`. A record that is seen there
// is an overlay: an object of its own, which a write to `cells` may change.
#pragma once

#include "prove/domain/Heap.h"

namespace vintv::prove {

/// How far a pointer is from the ends of its array, in bytes.
struct ByteRoom {
  Linear Before;
  Linear After;
};

class ByteView {
public:
  ByteView(AnalysisContext &Run, State &Path)
      : Run(Run), Places(Run.Places), Path(Path) {}

  bool isInBytes(const Value &Held) const {
    return Held.isPointer() && Places[Held.Target].isBytes();
  }
  /// Empty where some size on the way is not known.
  std::optional<Value> inBytes(const Value &Pointer) const;
  /// A pointer to an object of the type, if there is one at that address, and
  /// else a pointer in bytes.
  std::optional<Value> castTo(const Value &Pointer, ir::TypeId Type) const;
  /// The same address in what the pointer's overlay lies over. Empty if it has
  /// none, or its place there is not known.
  std::optional<Value> beneath(const Value &Pointer) const;
  /// The number of bytes in so many objects of the type.
  std::optional<Linear> bytesOf(const Linear &Count, ir::TypeId Type) const;
  /// The bytes that must be there for the fields of such an object to be used.
  /// A flexible member has its own bounds.
  int64_t widthOf(ir::TypeId Type) const;

  /// \pre isInBytes(Pointer)
  ByteRoom roomOf(const Value &Pointer);
  /// The object of that type at the address.
  /// \pre isInBytes(Pointer)
  LocationId overlay(const Value &Pointer, ir::TypeId Type, ContextId Context,
                     const void *Site);

private:
  /// The last field of a record, or of the record that ends it, and its offset.
  std::optional<std::pair<LocationId, int64_t>>
  flexibleMemberOf(LocationId Object) const;
  std::optional<LocationId> partAt(LocationId Object, Int Offset,
                                   ir::TypeId Type) const;

  AnalysisContext &Run;
  Locations &Places;
  State &Path;
};

} // namespace vintv::prove
