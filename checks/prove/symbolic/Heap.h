// Reading and writing memory, with all the aliases that it may have.
#pragma once

#include "prove/symbolic/AnalysisContext.h"

namespace vintv {

/// A view of one state's memory.
class Heap {
public:
  Heap(AnalysisContext &Run, State &Path)
      : Run(Run), Places(Run.Places), Path(Path) {}

  // Contents.cpp

  /// Gives an integer a symbol if WantsNumber, and it has none yet.
  Value load(LocationId Scalar, bool WantsNumber);
  void store(LocationId Scalar, Value Held);
  Linear size(LocationId Sequence);
  /// The index of the first zero among the elements, which their cell keeps
  /// until one of them is written.
  Linear textLength(LocationId Characters);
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
  LocationId focus(const Value &Pointer, ContextId Context, const void *Site);

  // Aliases.cpp

  bool isExposed(LocationId Where) const;
  /// Whether no code at all changes the location's size or value.
  bool isSettled(LocationId Where) const;
  /// Whether code that has only exposed objects to work on may change the cell.
  bool isMutableByOthers(LocationId Where) const;
  /// Whether the one may be, or lie within, the other.
  bool overlaps(LocationId Inner, LocationId Outer) const;
  /// Whether a write to the elements may be one to the bytes of the cell.
  bool mayHoldBytesOf(LocationId Elements, LocationId Cell) const;
  /// A pointer or a function is no longer followed.
  void escape(const Value &Held);
  void escapeContents(LocationId Object);
  /// The object may have been changed in any way.
  void forget(LocationId Object, Reason Why, bool KeepsConstants = false);
  using CellTest = llvm::function_ref<bool(LocationId)>;
  /// Makes the cells unknown that may change, and with them the pointers into
  /// containers that may, unless they are assumed to be kept.
  void havoc(CellTest MayChange, CellTest IsAssumedKept, Reason Why);
  void forgetExposed(Reason Why);
  /// Elements in the object (or, for None, all exposed ones) may have moved.
  void invalidate(LocationId Object);

  // Lifetimes.cpp

  /// Makes the name free for a new object. The old one may live on.
  void retire(LocationId Top);
  /// The object's life is over.
  void release(LocationId Top);
  /// Drops the objects that nothing leads to.
  void collect();

private:
  using Contents = std::vector<std::pair<LocationId, Value>>;

  /// Whether a write to the object may change the cell.
  bool isClobbered(LocationId Cell, LocationId Written);
  void invalidatePointers(CellTest HasChanged);
  void forgetCell(Value &Held, Reason Why);
  Reason reasonFor(LocationId Where, const Value &Held) const;
  Value eitherOf(const Value &Old, const Value &New);
  Contents contentsOf(LocationId Model, LocationId As);
  Contents emptyContents(LocationId Object, bool Zeroes);
  void assign(LocationId Object, Contents Values);
  void remove(LocationId Top, Reason Why);

  AnalysisContext &Run;
  Locations &Places;
  State &Path;
};

} // namespace vintv
