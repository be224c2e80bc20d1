// Numbers the kinds of write that effects are made of, by type and by field.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/SparseBitVector.h"

namespace vintv::analysis {

using WriteSet = llvm::SparseBitVector<>;

/// Cells of one class may be the same cell: integers of one width, pointers, or
/// the sizes of one type of container.
using AliasClass = uint32_t;

class WriteKinds {
public:
  explicit WriteKinds(const ir::Program &Code);

  AliasClass classOf(ir::TypeId Id) const;
  /// Whether a write of this class may be to the bytes of any other object.
  static bool isUntyped(AliasClass Class) {
    return Class == OpaqueClass || Class == ByteClass;
  }
  static bool isContainer(AliasClass Class) { return Class >= FirstContainer; }

  uint32_t field(ir::TypeId Record, uint32_t Index) const {
    return FirstFields[Record] + Index;
  }
  uint32_t global(ir::GlobalId Id) const { return FirstGlobal + Id; }
  /// Some field, global or element of the class.
  static uint32_t part(AliasClass Class) { return Ways * Class; }
  /// What a pointer that is kept in memory points to.
  static uint32_t loaded(AliasClass Class) { return (Ways * Class) + 1; }
  /// Any cell of the class.
  static uint32_t any(AliasClass Class) { return (Ways * Class) + 2; }

  static constexpr AliasClass OpaqueClass = 0;
  static constexpr AliasClass ByteClass = 8;

private:
  static constexpr uint32_t Ways = 3;
  // Up to 64, the class of an integer is its width.
  static constexpr AliasClass PointerClass = 65;
  static constexpr AliasClass FloatClass = 66;
  static constexpr AliasClass FirstContainer = 67;

  const ir::Program &Code;
  std::vector<uint32_t> FirstFields;
  uint32_t FirstGlobal = 0;
};

} // namespace vintv::analysis
