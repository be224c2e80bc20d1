#include "refute/interpreter/Overlays.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::TypeKind;

/// As an unsigned integer. Unknown for what is no number.
static ConcreteValue bitsOf(ConcreteValue Held, const ir::Type &Type) {
  if (Held.isFloat() && Type.Size == sizeof(float))
    Held.Number = std::bit_cast<uint32_t>(static_cast<float>(Held.asDouble()));
  else if (!Held.isInteger() &&
           !(Held.isFloat() && Type.Size == sizeof(double)))
    return {};
  return ConcreteValue::integer(static_cast<uint64_t>(Held.Number), Held.From);
}

static ConcreteValue fromBits(const ConcreteValue &Bits, const ir::Type &Type) {
  auto Word = static_cast<uint64_t>(Bits.Number);
  if (!Bits.isInteger())
    return {};
  if (Type.isInteger())
    return ConcreteValue::integer(Type.wrap(Word), Bits.From);
  if (Type.isByte())
    return ConcreteValue::integer(Word & UINT8_MAX, Bits.From);
  if (Type.isPointer())
    return Word == 0 ? ConcreteValue::null() : ConcreteValue();
  if (Type.Kind != TypeKind::Float)
    return {};
  if (Type.Size == sizeof(float))
    return ConcreteValue::real(
        std::bit_cast<float>(static_cast<uint32_t>(Word)), Bits.From);
  return ConcreteValue::real(std::bit_cast<double>(Word), Bits.From);
}

static bool isAddress(const ir::Type &Type) {
  return Type.isPointer() || Type.Kind == TypeKind::Code;
}

static bool hasParts(const ir::Type &Type) {
  return Type.isRecord() || Type.Kind == TypeKind::Array;
}

ConcreteValue Overlays::bytesAt(const ConcreteValue &Pointer) const {
  ConcreteValue Bytes = Pointer;
  Bytes.Kind = ValueKind::Overlay;
  Bytes.Tag = ir::OpaqueType;
  Bytes.Stride = 1;
  if (Pointer.isOverlay())
    return Bytes;
  const ConcreteValue Vague = ConcreteValue::somewhereIn(Pointer.Block);
  bool IsField = Heap[Pointer.Block].Kind == BlockKind::Record;
  if (!IsField && Pointer.Tag != Heap[Pointer.Block].Epoch)
    return Vague;
  int64_t Slot = IsField ? Pointer.Tag : 0;
  int64_t Size = Code.Types[Heap.typeOfCell(Pointer.Block, Slot)].Size;
  if (Size == 0 && (!IsField || Pointer.Number != 0))
    return Vague;
  Bytes.Number *= Size;
  while (Heap[Bytes.Block].Kind == BlockKind::Record) {
    const Block &Record = Heap[Bytes.Block];
    int64_t Offset = Code.Types[Record.Type].Fields[Slot].Offset;
    if (Offset < 0 || Record.Owner == ir::None)
      return Vague;
    Bytes.Number += Offset;
    Bytes.Block = Record.Owner;
    Slot = Record.OwnerSlot;
    if (Heap[Bytes.Block].Kind != BlockKind::Record)
      Bytes.Number += Int{Slot} * Code.Types[Record.Type].Size;
  }
  return Code.Types[Heap[Bytes.Block].Element].Size == 0 ? Vague : Bytes;
}

/// A block of bytes that has not been used yet takes the type.
void Overlays::adopt(Block &Cells, ir::TypeId Pointee) {
  const ir::Type &Wanted = Code.Types[Pointee];
  if (Cells.Kind != BlockKind::Sequence || Cells.Type != ir::OpaqueType ||
      Cells.Element != ir::OpaqueType || !Cells.Near.empty() ||
      !Cells.Far.empty() || Wanted.isSequence())
    return;
  bool IsEndless = Cells.IsUnbounded && !Cells.Counted;
  bool HasTrailer = Wanted.isRecord() && !Wanted.Fields.empty() &&
                    Code.Types[Wanted.Fields.back().Type].isUnsizedArray();
  if (!IsEndless && (Wanted.Size == 0 || HasTrailer ||
                     (Cells.Size % Wanted.Size != 0 && Wanted.isRecord())))
    return;
  Cells.Element = Pointee;
  Cells.Size /= std::max<int64_t>(Wanted.Size, 1);
}

ConcreteValue Overlays::view(const ConcreteValue &Pointer, ir::TypeId Pointee) {
  if (Pointer.isPointer()) {
    Block &Cells = Heap[Pointer.Block];
    if (Pointer.Number == 0 && !Code.Types[Pointee].isByte())
      adopt(Cells, Pointee);
    if (Heap.typeOfCell(Pointer.Block, Pointer.Tag) == Pointee)
      return Pointer;
  }
  ConcreteValue Bytes = bytesAt(Pointer);
  return Bytes.isOverlay() ? part(Bytes, 0, Pointee) : Bytes;
}

ConcreteValue Overlays::part(ConcreteValue Overlay, int64_t Bytes,
                             ir::TypeId Type) {
  Overlay.Number += Bytes;
  const ir::Type &Wanted = Code.Types[Type];
  const Block &Cells = Heap[Overlay.Block];
  std::optional<ConcreteValue> Plain;
  if (Cells.Element == Type && Wanted.Size > 0 &&
      Overlay.Number % Wanted.Size == 0)
    Plain = Heap.pointerTo(Overlay.Block, Overlay.Number / Wanted.Size);
  else if (hasParts(Wanted) && hasParts(Code.Types[Cells.Element]))
    if (std::optional<Cell> At = locate(Overlay.Block, Overlay.Number, Type);
        At && At->Type == Type && At->Byte == 0)
      Plain = Heap.pointerTo(At->Id, At->Slot);
  if (Plain) {
    Plain->From = Overlay.From;
    return *Plain;
  }
  if (Wanted.Size > UINT16_MAX ||
      (Wanted.Size == 0 && !Wanted.isUnsizedArray()))
    return ConcreteValue::somewhereIn(Overlay.Block);
  Overlay.Tag = Type;
  Overlay.Stride = Wanted.Size;
  return Overlay;
}

std::optional<Overlays::Cell> Overlays::locate(BlockId Id, Int Byte,
                                               ir::TypeId Wanted) {
  const Block &Cells = Heap[Id];
  Cell At{.Id = Id};
  if (Cells.Kind == BlockKind::Record) {
    const std::vector<ir::Field> &Fields = Code.Types[Cells.Type].Fields;
    auto Holder = llvm::find_if(Fields, [&](const ir::Field &Each) {
      const ir::Type &Held = Code.Types[Each.Type];
      return Each.Offset >= 0 && Each.Offset <= Byte &&
             (Byte < Each.Offset + Held.Size || Held.isUnsizedArray());
    });
    if (Holder == Fields.end())
      return std::nullopt;
    At.Slot = Holder - Fields.begin();
    At.Byte = Byte - Holder->Offset;
  } else {
    int64_t Size = Code.Types[Cells.Element].Size;
    if (Size == 0)
      return std::nullopt;
    At.Slot = floorDivide(Byte, Size);
    At.Byte = Byte - (Int{At.Slot} * Size);
    if (!Heap.slotOf(Heap.pointerTo(Id, At.Slot)))
      return std::nullopt;
  }
  At.Type = Heap.typeOfCell(Id, At.Slot);
  if ((At.Type == Wanted && At.Byte == 0) || !hasParts(Code.Types[At.Type]))
    return At;
  ConcreteValue Held = Heap.get(Id, At.Slot);
  return Held.isObject() ? locate(Held.Block, At.Byte, Wanted) : std::nullopt;
}

bool Overlays::isInside(const ConcreteValue &Overlay) const {
  int64_t Size = Code.Types[Heap[Overlay.Block].Element].Size;
  auto Exists = [&](Int Byte) {
    return Heap.slotOf(Heap.pointerTo(Overlay.Block, floorDivide(Byte, Size)))
        .has_value();
  };
  return Size > 0 && Exists(Overlay.Number) &&
         Exists(Overlay.Number + Overlay.Stride - 1);
}

template <class Visitor>
void Overlays::forEachPart(ir::TypeId Whole, Visitor Visit) {
  const ir::Type &Type = Code.Types[Whole];
  for (auto [Slot, Each] : llvm::enumerate(Type.Fields))
    if (Each.Offset >= 0 && Code.Types[Each.Type].Size > 0)
      Visit(Slot, Each.Offset, Each.Type);
  for (int64_t Slot = 0; Slot < Type.Length && --Heap.Fuel >= 0; ++Slot)
    Visit(Slot, Slot * Code.Types[Type.Element].Size, Type.Element);
}

ConcreteValue Overlays::read(BlockId Id, Int Byte, ir::TypeId Type) {
  const ir::Type &Wanted = Code.Types[Type];
  if (hasParts(Wanted)) {
    ConcreteValue Whole = Heap.make(Type, {.Kind = FillKind::Unknown});
    forEachPart(Type, [&](int64_t Slot, int64_t Offset, ir::TypeId Part) {
      Heap.set(Whole.Block, Slot, read(Id, Byte + Offset, Part));
    });
    return Whole;
  }
  if (Wanted.Size > static_cast<int64_t>(sizeof(uint64_t)))
    return {};
  ConcreteValue Bits = ConcreteValue::integer(0);
  for (int64_t Next = 0; Next < Wanted.Size; ++Next) {
    std::optional<Cell> At = locate(Id, Byte + Next, Type);
    if (!At)
      return {};
    ConcreteValue Held = Heap.get(At->Id, At->Slot);
    if (At->Byte == 0 && Next == 0 &&
        (At->Type == Type || (isAddress(Wanted) && !Held.isNumber())))
      return Held;
    // A caller's union holds some bytes, whatever they stand for.
    if (const Fill &First = Heap[Id].First;
        Held.isUnknown() && Heap.isUnderconstrained() && First.isDrawn() &&
        Wanted.isInteger() && Code.Types[At->Type].Kind == TypeKind::Opaque)
      return Heap.make(Type, {.Kind = FillKind::Input,
                              .Name = mix(mix(First.Name, Type), Byte),
                              .IsInElement = true,
                              .IsGuess = true});
    Held = bitsOf(Held, Code.Types[At->Type]);
    if (!Held.isInteger())
      return {};
    Bits.Number |= ((Held.Number >> (8 * At->Byte)) & UINT8_MAX) << (8 * Next);
    Bits.From |= Held.From;
  }
  return fromBits(Bits, Wanted);
}

void Overlays::writeByte(BlockId Id, Int Byte, const ConcreteValue &Held) {
  std::optional<Cell> At = locate(Id, Byte, ir::None);
  if (!At)
    return;
  const ir::Type &Type = Code.Types[At->Type];
  ConcreteValue Old = Heap.get(At->Id, At->Slot);
  if (Old.isObject())
    return Heap.refill(At->Id, At->Slot, FillKind::Unknown);
  // Bytes that were never written may as well be zeros.
  bool IsBlank = Type.Size == 1 || (Old.isUnknown() && !isAddress(Type) &&
                                    Heap[At->Id].First.Kind == FillKind::Fresh);
  ConcreteValue Bits = IsBlank ? ConcreteValue::integer(0) : bitsOf(Old, Type);
  if (!Held.isInteger() || !Bits.isInteger()) {
    // The cell must not pass for one that was never written.
    if (Heap[At->Id].First.Kind == FillKind::Fresh && Type.Size > 1)
      Heap[At->Id].First.Kind = FillKind::Unknown;
    return Heap.set(At->Id, At->Slot, {});
  }
  Bits.Number &= ~(Int{UINT8_MAX} << (8 * At->Byte));
  Bits.Number |= (Held.Number & UINT8_MAX) << (8 * At->Byte);
  Bits.From |= Held.From;
  Heap.set(At->Id, At->Slot, fromBits(Bits, Type));
}

void Overlays::write(BlockId Id, Int Byte, ir::TypeId Type,
                     const ConcreteValue &Held) {
  const ir::Type &Written = Code.Types[Type];
  if (Held.isObject() && hasParts(Written))
    return forEachPart(
        Type, [&](int64_t Slot, int64_t Offset, ir::TypeId Part) {
          write(Id, Byte + Offset, Part, Heap.get(Held.Block, Slot));
        });
  std::optional<Cell> At = locate(Id, Byte, Type);
  bool StartsCell = At && At->Byte == 0 && !Held.isObject();
  if (StartsCell && !hasParts(Written) &&
      (At->Type == Type ||
       (isAddress(Written) && isAddress(Code.Types[At->Type]))))
    return Heap.set(At->Id, At->Slot, Held);
  ConcreteValue Bits = bitsOf(Held, Written);
  for (int64_t Next = 0; Next < Written.Size && --Heap.Fuel >= 0; ++Next) {
    writeByte(Id, Byte + Next, Bits);
    Bits.Number >>= 8;
  }
  // An address has no bits, so the first of its bytes holds it whole.
  if (StartsCell && isAddress(Written) && Code.Types[At->Type].isByte())
    Heap.set(At->Id, At->Slot, Held);
}

std::optional<ConcreteValue> Overlays::load(const ConcreteValue &Overlay) {
  if (!isInside(Overlay))
    return std::nullopt;
  ConcreteValue Held = read(Overlay.Block, Overlay.Number, Overlay.Tag);
  if (Held.isNumber() && Heap[Overlay.Block].Kind == BlockKind::Sequence)
    Held.From |= FromSequence;
  return Held;
}

bool Overlays::store(const ConcreteValue &Overlay, const ConcreteValue &Held) {
  if (!isInside(Overlay))
    return false;
  write(Overlay.Block, Overlay.Number, Overlay.Tag, Held);
  return true;
}

} // namespace vintv::refute
