// Reading and writing memory, with all the aliases that it may have.
#pragma once

#include "prove/domain/Aliasing.h"

namespace vintv::prove {

/// A view of one state's memory.
class Heap : public Aliasing {
public:
  using Aliasing::Aliasing;

  // Contents.cpp

  /// Gives an integer a symbol if WantsNumber, and it has none yet.
  Value load(LocationId Scalar, bool WantsNumber);
  void store(LocationId Scalar, Value Held);
  Linear size(LocationId Sequence);
  /// Changes the size alone.
  void resize(LocationId Sequence, const Linear &Size);
  /// Makes sequences empty and, if Zeroes, scalars zero.
  void reset(LocationId Object, bool Zeroes);
  void copy(LocationId To, LocationId From);
  /// New elements are like the model, zero if there is none, or else unknown.
  void addElements(LocationId Sequence, bool WasEmpty,
                   std::optional<LocationId> Model, bool AreZero);
  void drain(LocationId Object, Reason Why);
  /// The object that a pointer points to. An element is singled out, if that
  /// tells more than is known of all the elements.
  /// \param NamesRow Also if it tells nothing but which row it is.
  LocationId focus(const Value &Pointer, ContextId Context, const void *Site,
                   bool NamesRow = false);

  /// The same for an integer or a pointer, whose value is then kept until its
  /// element may be written. Gives all the elements if that cannot be done.
  /// \param Site Null to find only an element that is already singled out.
  LocationId focusScalar(const Value &Pointer, ContextId Context,
                         const void *Site);

  // Havoc.cpp

  /// A pointer or a function is no longer followed.
  void escape(const Value &Held);
  void escapeContents(LocationId Object);
  /// The object may have been changed in any way.
  void havoc(LocationId Object, Reason Why);
  /// The elements have changed places. Havocs what may be one of them under
  /// another name.
  void havocAliases(LocationId Elements, Reason Why);
  using CellTest = llvm::function_ref<bool(LocationId)>;
  /// Makes the cells unknown that may change, and with them the pointers into
  /// containers that may, unless they are assumed to be kept.
  void havocIf(CellTest MayChange, CellTest IsAssumedKept, Reason Why);
  void havocExposed(Reason Why);
  /// Elements in the object (or, for None, all exposed ones) may have moved.
  void invalidate(LocationId Object);

private:
  using Contents = std::vector<std::pair<LocationId, Value>>;

  /// Whether a write to the object may change the cell.
  bool isClobbered(LocationId Cell, LocationId Written);
  void invalidatePointers(CellTest HasChanged);
  void havocCell(Value &Held, Reason Why);
  Reason reasonFor(LocationId Where, const Value &Held) const;
  std::optional<LocationId> findFocus(const Value &Pointer) const;
  LocationId newFocus(const Value &Pointer, ContextId Context,
                      const void *Site);
  Value eitherOf(const Value &Old, const Value &New);
  Contents contentsOf(LocationId Model, LocationId As);
  Contents emptyContents(LocationId Object, bool Zeroes);
  void assign(LocationId Object, Contents Values);
};

} // namespace vintv::prove
