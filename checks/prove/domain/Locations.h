// Names for the objects in memory: a tree under each allocation.
#pragma once

#include "analysis/AddressUse.h"
#include "prove/solver/Symbols.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>
#include <map>

namespace vintv::prove {

using LocationId = uint32_t;
/// Names a chain of calls. 0 is the empty one.
using ContextId = uint32_t;

enum class RootKind : uint8_t {
  Local, ///< The newest object of one allocating instruction.
  Global,
  /// What an entry was given. It may be part of any exposed object.
  External,
  /// What an unknown pointer points to. It may be part of any exposed object.
  Foreign,
  /// One element of a sequence, singled out so that its own sizes are known.
  Focus,
  /// An object that a recursive call gets from the call above it.
  Inherited,
};

struct Root {
  RootKind Kind = RootKind::Local;
  ContextId Context = 0;
  /// With the fields around it, tells this root from all others.
  const void *Site = nullptr;
  uint32_t Number = 0;
  ir::TypeId Type = ir::OpaqueType;
  /// A sequence of the type, of a size that never changes, rather than one.
  bool IsBlock = false;
  /// For a focus, the location of all the elements.
  LocationId Summary = ir::None;
  /// For an overlay, which is a foreign object that a cast has put over the
  /// bytes of another, the canonical location of that other.
  LocationId Underlay = ir::None;

  auto operator<=>(const Root &) const = default;
};

/// The children of a location that are no fields. They take the place of a
/// field's position.
enum class Aspect : uint32_t {
  /// The same memory, for pointers whose offset is in bytes.
  Bytes = ir::None - 11,
  /// Of a given block: its pointer has been seen not to be null.
  Present,
  // What is known of the first so many elements of a sequence. For pointers,
  // the bounds are on their extents.
  Filled,
  Least,
  Most,
  // Single elements whose values are known, as in Sentinels.h.
  TextLength,
  Terminator,
  LowPosition,
  LowValue,
  HighPosition,
  HighValue,
};

struct LocationInfo {
  LocationId Parent = ir::None;
  LocationId Top = ir::None;
  /// The same place, reached with no focus on the way.
  LocationId Canonical = ir::None;
  uint32_t Field = ir::None; ///< None for a root, and for elements.
  /// Opaque for a block.
  ir::TypeId Type = ir::OpaqueType;
  /// Stands for many objects, since there are elements on the way to it.
  bool IsWeak = false;
  /// No code changes what it holds.
  bool IsConstant = false;

  // Only for a root.
  Root Origin;
  Reason Why = nullptr;
  /// An array that overlaps no single variable or field, unless the program
  /// points to that.
  bool IsApart = false;
  /// A block that an allocator has given since the run began.
  bool IsFresh = false;
  /// Shares nothing with the other roots that have this set.
  bool IsDistinct = false;

  bool isElements() const { return Parent != ir::None && Field == ir::None; }
  bool isField() const { return Field < static_cast<uint32_t>(Aspect::Bytes); }
  bool isBytes() const { return Field == static_cast<uint32_t>(Aspect::Bytes); }
  bool isElementBound() const {
    return Field != ir::None && !isField() && !isBytes();
  }
  bool isBlock() const { return Parent == ir::None && Origin.IsBlock; }
};

class Locations {
public:
  /// \param Addresses May be null for a run that proves nothing.
  /// \param HasVisibleCallers The inputs may alias as the program's own code
  /// lets them, and not only as an unseen caller is taken to.
  Locations(const ir::Program &Code, const analysis::AddressUse *Addresses,
            bool HasVisibleCallers)
      : Code(Code), Addresses(Addresses),
        HasVisibleCallers(HasVisibleCallers && Addresses) {}

  LocationInfo &operator[](LocationId Id) { return Table[Id]; }
  const LocationInfo &operator[](LocationId Id) const { return Table[Id]; }
  const Root &rootOf(LocationId Id) const {
    return Table[Table[Id].Top].Origin;
  }
  const ir::Type &typeOf(LocationId Id) const {
    return Code.Types[Table[Id].Type];
  }
  bool isSequence(LocationId Id) const {
    return Table[Id].isBlock() || typeOf(Id).isSequence();
  }
  /// Whether the location's root may be part of some other exposed object.
  bool isOpen(LocationId Id) const {
    RootKind Kind = rootOf(Table[Id].Canonical).Kind;
    return Kind == RootKind::External || Kind == RootKind::Foreign;
  }

  /// Whether its root is an object that the run has seen being made.
  bool isMadeHere(LocationId Id) const {
    const LocationInfo &Top = Table[Table[Table[Id].Canonical].Top];
    return Top.Origin.Kind == RootKind::Local || Top.IsFresh;
  }

  /// Whether two pointers to the location are into one sequence or object. One
  /// location stands for the elements of all the rows.
  bool isInOneObject(LocationId Id) const {
    const LocationInfo &Target = Table[withoutBytes(Id)];
    return !Target.IsWeak ||
           (Target.isElements() && !Table[Target.Parent].IsWeak);
  }

  /// The object, or the elements, whose bytes the location may be.
  LocationId withoutBytes(LocationId Id) const {
    return Table[Id].isBytes() ? Table[Id].Parent : Id;
  }
  /// Whether the location may be used as an object of the type.
  bool fits(LocationId Where, ir::TypeId Type) const;
  /// The same, and a value that is read as the type is the one that it holds.
  bool holdsValuesOf(LocationId Where, ir::TypeId Type) const {
    const ir::Type &Held = typeOf(Where);
    return fits(Where, Type) &&
           Held.isInteger() == Code.Types[Type].isInteger() &&
           Held.IsSigned == Code.Types[Type].IsSigned;
  }
  /// Whether it is a sequence whose size, though no type fixes it, is that of
  /// its allocation.
  bool hasLastingSize(LocationId Id) const {
    return Table[Id].isBlock() ||
           (typeOf(Id).isUnsizedArray() && !Table[Id].IsWeak);
  }

  LocationId root(const Root &Origin);
  LocationId global(ir::GlobalId Id) {
    return root({.Kind = RootKind::Global,
                 .Number = Id,
                 .Type = Code.Globals[Id].Type});
  }
  /// A new name for some array of its own, such as one from `malloc`. It may be
  /// one that has another name too.
  LocationId anyHeapBlock(ContextId Context, ir::TypeId Element);
  /// Whether the pointer's target may go by such a name.
  bool isInHeapBlock(LocationId Target) const;
  LocationId field(LocationId Record, uint32_t Index);
  LocationId elements(LocationId Sequence);
  LocationId aspect(LocationId Of, Aspect Which);
  /// Takes the way from From down to Inner again, starting at To.
  LocationId rebase(LocationId Inner, LocationId From, LocationId To);
  bool isWithin(LocationId Inner, LocationId Outer) const;
  /// Whether Inner may lie within Outer, if both their roots are exposed.
  /// \pre Both are canonical, and have different roots.
  bool mayLieWithin(LocationId Inner, LocationId Outer) const;

  /// Whether an object of the one type may have a part of the other.
  bool contains(ir::TypeId Outer, ir::TypeId Inner, unsigned Depth = 5) const;
  /// Whether a pointer that is kept in memory may point to the scalar.
  bool mayBePointedTo(LocationId Scalar) const;
  bool mayBeSeenAsBytes(LocationId Scalar) const;
  /// Whether the elements may be the bytes of an exposed scalar of another
  /// root.
  bool mayBeBytesOf(LocationId Elements, LocationId Scalar) const;

  /// The places in an object that may hold a known value or a size.
  std::vector<LocationId> cellsOf(LocationId Object);

  ContextId context(ContextId Caller, const ir::Instruction *Call);
  bool isBeneath(ContextId Inner, ContextId Outer) const;

private:
  LocationId child(LocationId Parent, uint32_t Field, ir::TypeId Type);
  bool isOpenTop(LocationId Id) const;
  bool mayBeSame(LocationId First, LocationId Second) const;
  void listCells(LocationId Id, unsigned Rows, std::vector<LocationId> &Cells);

  const ir::Program &Code;
  const analysis::AddressUse *Addresses;
  bool HasVisibleCallers;
  uint32_t HeapBlockCount = 0;
  std::deque<LocationInfo> Table;
  std::map<Root, LocationId> Roots;
  llvm::DenseMap<std::pair<LocationId, uint32_t>, LocationId> Children;
  llvm::DenseMap<std::pair<ContextId, const void *>, ContextId> Contexts;
  std::vector<ContextId> Callers{0};
};

} // namespace vintv::prove
