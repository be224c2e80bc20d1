// The objects of a concrete run. A cell gets its value when it is first used,
// so that a huge array costs only what is touched.
#pragma once

#include "intervals/Counts.h"
#include "refute/inputs/InputPaths.h"
#include "refute/inputs/Inputs.h"

#include "llvm/ADT/DenseSet.h"

#include <memory>

namespace vintv::refute {

enum class FillKind : uint8_t {
  Fresh, ///< Vectors are empty, and scalars have no value.
  Unknown,
  Zero,
  Repeat,
  Input, ///< What an unseen caller passes.
  State, ///< What earlier, unseen calls left behind.
};

/// Where the cells of a block get their first values.
struct Fill {
  FillKind Kind = FillKind::Fresh;
  StableId Name = 0;
  /// Inside an element, integers are data, and free of preconditions.
  bool IsInElement = false;
  int64_t Position = 0;
  ConcreteValue Model; ///< For Repeat.
  /// The values that a drawn integer keeps to, if it has such a list.
  const ir::Enumerators *Named = nullptr;
  /// Inside an element, the name of the sequence.
  StableId Container = 0;
  /// It stands for what unseen code gave within a loop or a recursion.
  bool IsAnswer = false;
  bool IsGuess = false; ///< As in Draw.
  /// A field that points to a record like its own.
  bool IsLink = false;

  bool isDrawn() const {
    return Kind == FillKind::Input || Kind == FillKind::State;
  }
};

enum class BlockKind : uint8_t { Single, Record, Sequence };

struct Block {
  BlockKind Kind = BlockKind::Single;
  /// The record or the sequence; opaque for a bare allocation.
  ir::TypeId Type = ir::OpaqueType;
  ir::TypeId Element = ir::OpaqueType;
  int64_t Size = 1;
  TaintSet SizeFrom = 0;
  bool IsSizeKnown = true;
  /// Behind an entry's pointer: as long as the run needs.
  bool IsUnbounded = false;
  /// For such a block, the evidence that it ends at its size after all.
  const intervals::Count *Counted = nullptr;
  /// Its owner may have made room past the count, to be written.
  bool HasSpareRoom = false;
  /// Behind an entry's pair of pointers, which may start in its middle.
  bool IsShared = false;
  /// Holds a text with no terminator before this position.
  std::optional<int64_t> TextLength;
  /// Its size is left over from unseen calls, and the code has not asked it.
  bool IsSizeAssumed = false;
  /// A number that the run has made by itself, with no neighbours.
  bool IsAlone = false;
  /// Unseen code gave it, and had no memory of the run's to give instead.
  bool IsFromAllocator = false;
  bool IsReleased = false;
  bool IsConstant = false;
  /// Goes up whenever pointers into the sequence become stale.
  uint32_t Epoch = 0;
  /// The block that holds this one, and the cell.
  BlockId Owner = ir::None;
  int64_t OwnerSlot = 0;

  Fill First;
  std::vector<ConcreteValue> Near;
  llvm::DenseMap<int64_t, ConcreteValue> Far{0};

  bool hasEnd() const { return IsSizeKnown && (!IsUnbounded || Counted); }
};

class Memory {
public:
  Memory(const ir::Program &Code, Inputs &Chosen)
      : Code(Code), Chosen(Chosen) {}

  /// From now on, all that an input leads to is an input too, and is made when
  /// it is first used (lazy initialization). The evidence must outlive this.
  void beUnderconstrained(const intervals::Counts &Evidence) {
    Counts = &Evidence;
  }
  bool isUnderconstrained() const { return Counts != nullptr; }

  /// Drops all objects.
  void clear();
  BlockId count() const { return Used; }
  Block &operator[](BlockId Id) { return *Blocks[Id]; }
  const Block &operator[](BlockId Id) const { return *Blocks[Id]; }
  std::vector<Block> snapshot();

  /// Once an under-constrained run is over. From now on, an input's pointer
  /// leads to the objects as they first were, or is null if it was never used.
  void restoreInputs();

  /// A pointer to a new object.
  ConcreteValue allocate(ir::TypeId Type, const Fill &First);
  /// A pointer to the first of that many new elements.
  ConcreteValue allocateMany(ir::TypeId Element, ConcreteValue Count,
                             const Fill &First);
  /// A new scalar, or a new object for a cell to hold.
  ConcreteValue make(ir::TypeId Type, const Fill &First);
  /// An input that counts elements.
  ConcreteValue makeCount(ir::TypeId Type, const Fill &First);
  /// Ends the array behind an input where the evidence says.
  /// \param Stride Unknown, unless the evidence names one.
  void limit(const ConcreteValue &Array, const intervals::Count &Evidence,
             const ConcreteValue &Count, const ConcreteValue &Stride,
             bool HasSpareRoom);
  /// A pointer to the object, in a cell of its own.
  ConcreteValue box(ConcreteValue Held, ir::TypeId Type);
  ConcreteValue pointerTo(BlockId Id, int64_t Slot) const;
  /// The cell that a pointer names, if that exists and is alive.
  std::optional<int64_t> slotOf(const ConcreteValue &Pointer) const;

  ir::TypeId typeOfCell(BlockId Id, int64_t Slot) const {
    const Block &Cells = *Blocks[Id];
    return Cells.Kind == BlockKind::Record
               ? Code.Types[Cells.Type].Fields[Slot].Type
               : Cells.Element;
  }
  /// \pre The block exists.
  ConcreteValue get(BlockId Id, int64_t Slot) {
    assert(Id < Used);
    Block &Cells = *Blocks[Id];
    if (static_cast<uint64_t>(Slot) < Cells.Near.size() &&
        !Cells.Near[Slot].isLazy())
      return Cells.Near[Slot];
    return getFirstTime(Id, Slot);
  }
  void set(BlockId Id, int64_t Slot, ConcreteValue Held);
  ConcreteValue clone(ConcreteValue Held);
  /// Copies deeply. Pointers to the fields of the target stay good.
  void assign(BlockId Id, int64_t Slot, ConcreteValue From);
  /// Gives a cell zero or unknown values, in place.
  void refill(BlockId Id, int64_t Slot, FillKind Kind);
  /// The same for all cells of a block, which keeps its size.
  void refillCells(BlockId Id, FillKind Kind);
  /// Makes the cells unknown, and the size too if it can change.
  void invalidate(BlockId Id);
  /// Empties the vectors and strings in an object.
  void drain(ConcreteValue Held);

  /// \pre The size is known.
  void resize(BlockId Id, ConcreteValue Size, const Fill &Added);
  /// \pre The size is known, and the removed elements exist.
  void splice(BlockId Id, int64_t Position, int64_t Removed,
              llvm::ArrayRef<ConcreteValue> Inserted);

  /// Invalidates all that the value leads to, and adds a pointer to each part
  /// of it to the list. Gives the inputs that were found there.
  TaintSet havoc(ConcreteValue Start, std::vector<ConcreteValue> &Reached);

  /// The steps that the run has left. Every cell and block uses some up.
  int64_t Fuel = 0;
  /// If set, it learns how the source would name each input.
  InputPaths *Paths = nullptr;

private:
  BlockId newBlock(BlockKind Kind, ir::TypeId Type, const Fill &First);
  ConcreteValue getFirstTime(BlockId Id, int64_t Slot);
  ConcreteValue makeScalar(ir::TypeId Type, const Fill &First);
  ConcreteValue makeRecord(ir::TypeId Type, const Fill &First);
  /// The first value of a field.
  ConcreteValue makeField(BlockId Id, int64_t Slot);
  ConcreteValue makeCountedField(BlockId Id, int64_t Slot, const Fill &First);
  ConcreteValue makeSequence(ir::TypeId Type, const Fill &First);
  ConcreteValue makeTable(ir::TypeId Type, const Fill &First);
  ConcreteValue drawNumber(const ir::Type &Number, const Fill &First,
                           bool IsRaw = false);
  ConcreteValue drawSize(const Fill &First, Int Most = MaxSize);
  ConcreteValue drawLength(const Fill &First);
  bool isDrawnNull(const ir::Type &Pointee, const Fill &First);
  ConcreteValue drawPointer(const ir::Type &Pointer, const Fill &First);
  void copyCells(BlockId To, BlockId From);
  bool isGrowable(BlockId Id) const;
  /// The cells that have a value, in ascending order.
  std::vector<int64_t> usedSlots(BlockId Id);

  const ir::Program &Code;
  Inputs &Chosen;
  const intervals::Counts *Counts = nullptr;
  /// Kept from run to run, to save allocating them again.
  std::vector<std::unique_ptr<Block>> Blocks;
  BlockId Used = 0;
  /// So that copies of an input's pointer point to one object.
  llvm::DenseMap<StableId, ConcreteValue> Pointees;
  std::optional<llvm::DenseSet<StableId>> UsedPointers;
  unsigned Nesting = 0;
};

} // namespace vintv::refute
