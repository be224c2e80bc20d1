// Memory that is seen as another type than it was made with.
//
//   int keys[4];   char *at = (char *)keys + 8;   *(int *)at
//
// `at` is an overlay, eight bytes into the block of `keys`. A cast that lands
// on an object of its type gives a plain pointer again. Any other load or store
// goes byte by byte, with the least significant first.
#pragma once

#include "refute/interpreter/Memory.h"

namespace vintv::refute {

class Overlays {
public:
  Overlays(const ir::Program &Code, Memory &Heap) : Code(Code), Heap(Heap) {}

  /// The same address as a pointer to that type: a plain one if it can be, and
  /// an imprecise one if the layout is not known.
  /// \pre It is a pointer or an overlay.
  ConcreteValue view(const ConcreteValue &Pointer, ir::TypeId Pointee);
  /// As an overlay of single bytes on the outermost object that is no array's
  /// element. Imprecise if the layout is not known.
  ConcreteValue bytesAt(const ConcreteValue &Pointer) const;
  /// Moves an overlay by that many bytes, to an object of that type.
  ConcreteValue part(ConcreteValue Overlay, int64_t Bytes, ir::TypeId Type);

  /// Nothing outside the block.
  std::optional<ConcreteValue> load(const ConcreteValue &Overlay);
  /// False outside the block.
  bool store(const ConcreteValue &Overlay, const ConcreteValue &Held);

private:
  /// A cell, and a byte within it.
  struct Cell {
    BlockId Id = 0;
    int64_t Slot = 0;
    int64_t Byte = 0;
    ir::TypeId Type = ir::OpaqueType;
  };

  /// Goes down to the scalar that holds the byte, or to an object of the wanted
  /// type that starts there. Nothing for padding, and outside the block.
  std::optional<Cell> locate(BlockId Id, Int Byte, ir::TypeId Wanted);
  bool isInside(const ConcreteValue &Overlay) const;
  ConcreteValue read(BlockId Id, Int Byte, ir::TypeId Type);
  void write(BlockId Id, Int Byte, ir::TypeId Type, const ConcreteValue &Held);
  void writeByte(BlockId Id, Int Byte, const ConcreteValue &Held);
  /// Calls the visitor with the slot, the offset and the type of each part.
  template <class Visitor> void forEachPart(ir::TypeId Whole, Visitor Visit);
  void adopt(Block &Cells, ir::TypeId Pointee);

  const ir::Program &Code;
  Memory &Heap;
};

} // namespace vintv::refute
