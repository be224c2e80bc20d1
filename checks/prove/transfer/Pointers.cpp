#include "prove/transfer/Pointers.h"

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
  case Op::Offset: {
    if (Held.Kind == Value::Form::Null)
      return Value::unknown("a null pointer");
    Linear Count = Ops.numberOf(Path, Step.Args[1]);
    Value Moved = Ops.pointerOf(Path, Step, 0, Step.Type);
    Moved.Number = Moved.Number + Count;
    if (Moved.Number.isModest())
      return Moved;
    Memory.escape(Moved);
    return Value::unknown("arithmetic with large factors");
  }
  case Op::Distance:
    if (Value From = Ops.valueOf(Path, Step.Args[1]);
        Held.isPointer() && Held.isLike(From) &&
        Ops.fits(Held.Target, Step.Type) && Places.isInOneObject(Held.Target))
      return Value::integer(Held.Number - From.Number, ir::LongType);
    return Value::unknown("the distance of two pointers that are not followed");
  case Op::Enclosing:
    if (Held.isPointer())
      for (LocationId At = Held.Target; Places[At].Field != None;)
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
  if (Site.isRange()) {
    Observer.accessedRange(Path, Step);
    Out.push_back(std::move(Path));
    return;
  }
  Linear Index = Ops.numberOf(Path, Step.Args[1]);
  std::optional<Linear> Count;
  if (Step.Args.size() > 2)
    Count = Ops.numberOf(Path, Step.Args[2]);
  Value Pointer = Ops.pointerOf(Path, Step, 0, Step.Type);
  Linear Position = Pointer.Number + Index;
  const LocationInfo &Target = Places[Pointer.Target];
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
  if ((Sequence == None && !Run.areEqual(Path, Position, 0)) ||
      !Position.isModest()) {
    Heap(Run, Path).escape(Pointer);
    Pointer =
        Value::unknown("a pointer that is moved away from a single object");
  } else if (Sequence == None) {
    Pointer.Number = 0;
  }
  Ops.finish(std::move(Path), Step, std::move(Pointer), Out);
}

Value PointerTransfer::load(State &Path, const ir::Instruction &Step) {
  const ir::Type &Type = Code.Types[Step.Type];
  if (Step.Result == None)
    return {};
  if (!Type.isScalar() || Type.Kind == ir::TypeKind::Float)
    return Value::unknown(Type.isScalar()
                              ? "floating-point arithmetic"
                              : "a value of a type that is not modelled");
  LocationId Where = Ops.pointerOf(Path, Step, 0, Step.Type).Target;
  Value Held = Heap(Run, Path).load(Where, Ops.matters(Step.Result));
  if (!Held.isUnknown() || !Type.isPointer() || Places[Where].IsWeak ||
      Code.Types[Type.Element].Kind == ir::TypeKind::Opaque)
    return Held;
  if (const Relevance *Relevant = Run.Part.relevance();
      Relevant && !Relevant->matters(Stack.top().Id, Step.Result) &&
      !Relevant->holdsWanted(Type.Element))
    return Held;
  // A second load must give the same pointer.
  Held = Ops.foreignObject(Path, &Step, Type, Type.Element, Held.Why);
  if (Places[Places[Where].Canonical].Top != Places[Held.Target].Top)
    Path.set(CellKey::memory(Where), Held);
  return Held;
}

void PointerTransfer::allocate(State Path, const ir::Instruction &Step,
                               States &Out) {
  std::optional<Linear> Count;
  if (!Step.Args.empty())
    Count = Ops.numberOf(Path, Step.Args[0]);
  if (Count == Linear(1) && Code.Types[Step.Type].isRecord())
    Count.reset();
  if (Count &&
      !(Run.assume(Path, *Count) && Run.assume(Path, -*Count + MaxSize)))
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
  Heap(Run, Path).escape(Ops.valueOf(Path, Step.Args[0]));
  if (!assumeAllocates(Run, Code.Texts[Step.text()]))
    return Ops.finish(
        std::move(Path), Step,
        Value::unknown(Run.intern("the size of what '" +
                                  Code.Texts[Step.text()] + "' returns")),
        Out);
  Linear Count = Ops.numberOf(Path, Step.Args[1]);
  if (!Run.assume(Path, Count) || !Run.assume(Path, -Count + MaxSize))
    return;
  LocationId Block =
      Places.anyHeapBlock(Stack.context(), Code.Types[Step.Type].Element);
  Path.set(CellKey::memory(Block), Value::size(Count));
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
