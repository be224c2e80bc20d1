#include "prove/transfer/Pointers.h"

#include "prove/domain/Bytes.h"
#include "prove/transfer/Elements.h"

#include "prove/domain/Assumptions.h"
#include "prove/domain/Lifetimes.h"

namespace vintv::prove {

using ir::None;
using ir::Op;

/// Whether the pointer that the step gives is kept, and not just indexed.
static bool outlivesAccess(const ir::Function &Owner,
                           const ir::Instruction &Step) {
  const ir::Instruction *End = Owner.Body.data() + Owner.Body.size();
  const ir::Instruction *Use =
      std::find_if(&Step + 1, End, [&](const ir::Instruction &Each) {
        return std::ranges::count(Each.Args, Step.Result, &ir::Operand::Reg) >
               0;
      });
  return Use == End || Use->Code != Op::Access;
}

Value PointerTransfer::offset(State &Path, const ir::Instruction &Step) {
  if (Ops.valueOf(Path, Step.Args[0]).Kind == Value::Form::Null)
    return Value::unknown("a null pointer");
  std::optional<Linear> Count = Ops.numberOf(Path, Step.Args[1]);
  Value Moved = Ops.addressOf(Path, Step, 0, Step.Type);
  if (ByteView Bytes(Run, Path); Bytes.isInBytes(Moved))
    Count = Bytes.bytesOf(*Count, Step.Type);
  Moved.Number = Moved.Number + Count.value_or(0);
  if (Count && Moved.Number.isModest())
    return Moved;
  Heap(Run, Path).escape(Moved);
  return Value::unknown("arithmetic with large factors");
}

Value PointerTransfer::distance(State &Path, const ir::Instruction &Step) {
  Value To = Ops.valueOf(Path, Step.Args[0]);
  Value From = Ops.valueOf(Path, Step.Args[1]);
  ByteView Bytes(Run, Path);
  bool IsInBytes = Bytes.isInBytes(To) || Bytes.isInBytes(From) ||
                   (Step.Type == ir::OpaqueType && To.isPointer() &&
                    !Ops.fits(To.Target, Step.Type));
  if (IsInBytes) {
    To = Bytes.inBytes(To).value_or(Value());
    From = Bytes.inBytes(From).value_or(Value());
  }
  if (!To.isPointer() || !To.isLike(From) || !Places.isInOneObject(To.Target) ||
      !(IsInBytes ? Bytes.bytesOf(1, Step.Type).has_value()
                  : Ops.fits(To.Target, Step.Type)))
    return Value::unknown("the distance of two pointers that are not followed");
  // The language has the two a whole number of elements apart.
  return Value::integer(
      Run.quotient(Path, To.Number - From.Number,
                   IsInBytes ? Code.Types[Step.Type].Size : 1),
      ir::LongType);
}

Value PointerTransfer::cast(State &Path, const ir::Instruction &Step) {
  Value Held = Ops.valueOf(Path, Step.Args[0]);
  ir::TypeId Pointee = Code.Types[Step.Type].Element;
  bool IsExact = Step.kind<ir::CastKind>() == ir::CastKind::SameAddress;
  if (Held.Kind == Value::Form::Null ||
      (IsExact && Held.isPointer() && Ops.fits(Held.Target, Pointee)))
    return Held;
  Heap(Run, Path).escape(Held);
  if (IsExact && Held.isPointer() && !Run.Mode.HasIdealNumbers)
    if (std::optional<Value> Cast = ByteView(Run, Path).castTo(Held, Pointee))
      return *Cast;
  return Value::unknown(IsExact && Held.Why
                            ? Held.Why
                            : "a pointer that is seen as another type");
}

Value PointerTransfer::pointerStep(State &Path, const ir::Instruction &Step) {
  if (Step.Code == Op::GlobalAddress)
    return Value::pointer(Places.global(Step.global()));
  Heap Memory(Run, Path);
  Value Held = Ops.valueOf(Path, Step.Args[0]);
  switch (Step.Code) {
  case Op::Field: {
    Value Record = Ops.pointerOf(Path, Step, 0, Step.Type);
    LocationId Field = Places.field(
        Memory.focus(Record, Stack.context(), Step.Args.data()), Step.field());
    Observer.selected(Path, Step, Record, Field);
    if (!Places[Record.Target].isElements() &&
        !Run.areEqual(Path, Record.Number, 0)) {
      Memory.escape(Record);
      return Value::unknown(
          "a pointer that is moved away from a single object");
    }
    return Value::pointer(Field);
  }
  case Op::Elements:
  case Op::Size: {
    // An array's length may be missing from one of its declarations.
    ir::TypeId Type = Step.Type;
    if (Held.isPointer() && Places.typeOf(Held.Target).isSequence() &&
        Places.typeOf(Held.Target).Element == Code.Types[Type].Element)
      Type = Places[Held.Target].Type;
    Value Pointer = Ops.pointerOf(Path, Step, 0, Type);
    bool NamesRow = Step.Code == Op::Elements &&
                    Places[Pointer.Target].isElements() &&
                    outlivesAccess(*Stack.top().Owner, Step);
    LocationId Sequence =
        Memory.focus(Pointer, Stack.context(), Step.Args.data(), NamesRow);
    return Step.Code == Op::Size ? Value::size(Memory.size(Sequence))
                                 : Value::pointer(Places.elements(Sequence));
  }
  case Op::Offset:
    return offset(Path, Step);
  case Op::Distance:
    return distance(Path, Step);
  case Op::Reinterpret:
    return cast(Path, Step);
  case Op::Enclosing:
    if (Held.isPointer())
      for (LocationId At = Held.Target; Places[At].isField();)
        if (At = Places[At].Parent;
            Places[At].Type == Step.Type && !Places[At].isElements())
          return Value::pointer(At);
    [[fallthrough]];
  default:
    if (Held.Kind == Value::Form::Null)
      return Held;
    Memory.escape(Held);
    return Value::unknown("a pointer that is seen as another type");
  }
}

void PointerTransfer::access(State Path, const ir::Instruction &Step,
                             States &Out) {
  const ir::AccessSite &Site = Code.Accesses[Step.access()];
  if (Site.isRange() || Site.Kind == ir::AccessKind::Overflow) {
    Observer.accessedRange(Path, Step);
    Out.push_back(std::move(Path));
    return;
  }
  Linear Index = Ops.numberOf(Path, Step.Args[1]);
  std::optional<Linear> Count;
  if (Step.Args.size() > 2)
    Count = Ops.numberOf(Path, Step.Args[2]);
  ByteView Bytes(Run, Path);
  std::optional<Linear> InBytes = Bytes.bytesOf(Index, Step.Type);
  Value Pointer = InBytes ? Ops.addressOf(Path, Step, 0, Step.Type)
                          : Ops.pointerOf(Path, Step, 0, Step.Type);
  bool IsInBytes = Bytes.isInBytes(Pointer);
  Linear Position = Pointer.Number + (IsInBytes ? *InBytes : Index);
  const LocationInfo &Target = Places[Places.withoutBytes(Pointer.Target)];
  LocationId Sequence = Target.isElements() ? Target.Parent : None;
  bool IsOpenBlock =
      Sequence != None && Places[Sequence].isBlock() && Places.isOpen(Sequence);

  bool IsIterator = Ops.typeOf(Step.Args[0]).Kind == ir::TypeKind::Iterator;
  bool IsListed = Site.Kind != ir::AccessKind::Arrow || IsIterator ||
                  !(Position == Linear()) || (Sequence != None && !IsOpenBlock);
  if (!Observer.accessed(Path,
                         {Step, Pointer, Index, Count, Sequence, IsListed}))
    return;

  Pointer.Number = Position;
  bool IsSingle = Sequence == None && !IsInBytes;
  if ((IsSingle && !Run.areEqual(Path, Position, 0)) || !Position.isModest()) {
    Heap(Run, Path).escape(Pointer);
    Pointer =
        Value::unknown("a pointer that is moved away from a single object");
  } else if (IsSingle) {
    Pointer.Number = 0;
  }
  Ops.finish(std::move(Path), Step, std::move(Pointer), Out);
}

void PointerTransfer::allocate(State Path, const ir::Instruction &Step,
                               States &Out) {
  std::optional<Linear> Count;
  if (!Step.Args.empty())
    Count = Ops.numberOf(Path, Step.Args[0]);
  if (Count == Linear(1) && Code.Types[Step.Type].isRecord())
    Count.reset();
  if (Count &&
      !(Run.assume(Path, *Count) && Run.assume(Path, -*Count + LargestSize)))
    return;
  LocationId Top = Places.root({.Context = Stack.context(),
                                .Site = &Step,
                                .Type = Step.Type,
                                .IsBlock = Count.has_value()});
  Heap Memory(Run, Path);
  retireObject(Run, Path, Top);
  if (Run.MayAssume && !Count && Stack.top().Id == Run.Part.root() &&
      Step.text() != None)
    Run.LocalNames[Top] = Code.Texts[Step.text()];
  if (Count) {
    Path.set(CellKey::memory(Top), Value::size(*Count));
    Memory.addElements(Top, /*WasEmpty=*/true, std::nullopt, /*AreZero=*/true);
  } else if (!Code.Types[Step.Type].isScalar()) {
    Memory.reset(Top, /*Zeroes=*/false);
  }
  startSegments(Run, Path, Top);
  // The users of a class may share its object with anyone.
  if (Stack.top().Owner->Kind == ir::FunctionKind::Client) {
    Path.addEscaped(Top);
    Run.ClientsObject = std::min(Run.ClientsObject, Top);
  }
  Ops.finish(std::move(Path), Step,
             Value::pointer(Count ? Places.elements(Top) : Top), Out);
}

void PointerTransfer::takeRequestedBlock(State Path,
                                         const ir::Instruction &Step,
                                         States &Out) {
  Value Given = Ops.valueOf(Path, Step.Args[0]);
  Heap(Run, Path).escape(Given);
  Linear Count = Ops.numberOf(Path, Step.Args[1]);
  // An allocator that is visible may be known to give enough.
  ByteView Bytes(Run, Path);
  std::optional<Linear> Wanted =
      Count.isConstant() && magnitude(Count.Constant) <= MaxSize &&
              Code.Types[Code.Types[Step.Type].Element].Size > 0
          ? Linear(Count.Constant *
                   Code.Types[Code.Types[Step.Type].Element].Size)
          : Bytes.bytesOf(Count, Code.Types[Step.Type].Element);
  std::optional<Value> Start = Given.isPointer() &&
                                       Places.isInHeapBlock(Given.Target) &&
                                       Given.Number == Linear()
                                   ? Bytes.inBytes(Given)
                                   : std::nullopt;
  bool IsKnown =
      Wanted && Start && Run.holds(Path, Bytes.roomOf(*Start).After - *Wanted);
  if (!IsKnown && !assumeAllocates(Run, Code.Texts[Step.text()]))
    return Ops.finish(
        std::move(Path), Step,
        Value::unknown(Run.intern("the size of what '" +
                                  Code.Texts[Step.text()] + "' returns")),
        Out);
  if (!Run.assume(Path, Count) || !Run.assume(Path, -Count + LargestSize))
    return;
  LocationId Block =
      Places.anyHeapBlock(Stack.context(), Code.Types[Step.Type].Element);
  Places[Block].IsFresh =
      !IsKnown || Places.rootOf(Given.Target).Kind == RootKind::Local;
  Path.set(CellKey::memory(Block), Value::size(Count));
  startSegments(Run, Path, Block);
  Ops.finish(std::move(Path), Step, Value::pointer(Places.elements(Block)),
             Out);
}

void PointerTransfer::release(State &Path, const ir::Instruction &Step) {
  Value Held = Ops.valueOf(Path, Step.Args[0]);
  if (!Held.isPointer())
    return;
  const Root &Origin = Places.rootOf(Held.Target);
  if (Origin.Kind != RootKind::Global && Origin.Kind != RootKind::Focus)
    releaseObject(Places, Path, Places[Held.Target].Top);
}

} // namespace vintv::prove
