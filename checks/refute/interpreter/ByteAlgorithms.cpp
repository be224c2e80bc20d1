#include "refute/interpreter/ByteAlgorithms.h"

#include "refute/interpreter/Arithmetic.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// A longer copy would use up the steps of a run, so it gives unknown values.
constexpr Int MostCopiedPieces = 256;

/// The type of the cell that a pointer names, or of those under an overlay.
static ir::TypeId cellTypeAt(const Memory &Heap, const ConcreteValue &Pointer) {
  if (Pointer.isOverlay())
    return Heap[Pointer.Block].Element;
  return Pointer.isPointer() ? Heap.typeOfCell(Pointer.Block, Pointer.Tag)
                             : ir::OpaqueType;
}

/// Bytes that run past a field go on into the next, which only an overlay does.
static bool pointsToField(const Memory &Heap, const ConcreteValue &Pointer) {
  return Pointer.isPointer() && Heap[Pointer.Block].Kind == BlockKind::Record;
}

/// A pointer that moves by single bytes.
static ConcreteValue firstByte(MachineState &State, MemoryOperations &Objects,
                               const ConcreteValue &Pointer) {
  const ir::Type &Held = State.Code.Types[cellTypeAt(State.Heap, Pointer)];
  return Pointer.isPointer() && Held.Bits == 8 &&
                 !pointsToField(State.Heap, Pointer)
             ? Pointer
             : Objects.cast(Pointer, ir::OpaqueType);
}

/// The objects of either side, if the bytes are whole ones. An address has no
/// bits, so it survives only a copy in such pieces.
static std::optional<ir::TypeId> pieceToCopy(const MachineState &State,
                                             const ConcreteValue &From,
                                             const ConcreteValue &To,
                                             Int Bytes) {
  bool StaysInOne =
      pointsToField(State.Heap, From) || pointsToField(State.Heap, To);
  for (const ConcreteValue &Side : {To, From}) {
    ir::TypeId Id = cellTypeAt(State.Heap, Side);
    const ir::Type &Held = State.Code.Types[Id];
    if (Held.Size > 1 && (Held.isScalar() || Held.isRecord()) &&
        (StaysInOne ? Bytes == Held.Size : Bytes % Held.Size == 0) &&
        (!Side.isOverlay() || Side.Number % Held.Size == 0))
      return Id;
  }
  return std::nullopt;
}

void transferBytes(MachineState &State, MemoryOperations &Objects,
                   const ConcreteValue &From, const ConcreteValue &Count,
                   const ConcreteValue &To) {
  if (Count.isInteger() && Count.Number == 0)
    return;
  std::optional<ir::TypeId> Piece = pieceToCopy(State, From, To, Count.Number);
  auto Start = [&](const ConcreteValue &Side) {
    return Piece ? Objects.cast(Side, *Piece) : firstByte(State, Objects, Side);
  };
  ConcreteValue Source = Start(From);
  ConcreteValue Target = Start(To);
  Int Pieces = Count.Number / (Piece ? State.Code.Types[*Piece].Size : 1);
  if (!Count.isInteger() || Pieces > MostCopiedPieces || Target.isVague()) {
    Objects.refill(Target, ir::OpaqueType, FillKind::Unknown);
    return;
  }
  State.Status.Deciding |= Count.From;
  State.Heap.Fuel -= Pieces;
  // The two may overlap.
  llvm::SmallVector<ConcreteValue, 8> Held;
  for (Int At = 0; At < Pieces && !State.Status.IsOver; ++At)
    Held.push_back(State.Heap.clone(
        Objects.load(offsetBy(Source, ConcreteValue::integer(At)))));
  for (auto [At, Each] : llvm::enumerate(Held)) {
    // A `char` may have been signed, or may have to be.
    ConcreteValue Place = offsetBy(Target, ConcreteValue::integer(At));
    if (const ir::Type &Cell = State.Code.Types[cellTypeAt(State.Heap, Place)];
        !Piece && Each.isInteger() && Place.isPointer() && Cell.isInteger())
      Each.Number = Cell.wrap(Each.Number);
    Objects.store(Place, Each);
  }
}

ConcreteValue compareBytes(MachineState &State, MemoryOperations &Objects,
                           const ConcreteValue &Left,
                           const ConcreteValue &Count,
                           const ConcreteValue &Right, ir::ByteRule Rule) {
  if (!Count.isInteger())
    return {};
  TaintSet From = Count.From | Left.From | Right.From;
  auto Read = [&](const ConcreteValue &First, Int At) -> std::optional<int> {
    ConcreteValue Held =
        Objects.load(offsetBy(First, ConcreteValue::integer(At)));
    if (!Held.isInteger())
      return std::nullopt;
    From |= Held.From;
    auto Byte = static_cast<int>(Held.Number & UINT8_MAX);
    return Rule == ir::ByteRule::TextInAnyCase && 'A' <= Byte && Byte <= 'Z'
               ? Byte + ('a' - 'A')
               : Byte;
  };
  ConcreteValue One = firstByte(State, Objects, Left);
  ConcreteValue Other = firstByte(State, Objects, Right);
  for (Int At = 0; At < Count.Number; ++At) {
    std::optional<int> First = Read(One, At);
    std::optional<int> Second = Read(Other, At);
    if (!First || !Second || --State.Heap.Fuel < 0)
      return {};
    if (First != Second)
      return ConcreteValue::nonZero(threeWay(*First, *Second), From);
    if (First == 0 && Rule != ir::ByteRule::All)
      break;
  }
  return ConcreteValue::integer(0, From);
}

} // namespace vintv::refute
