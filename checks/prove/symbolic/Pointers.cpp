// Making, moving and following pointers.
#include "prove/symbolic/Assumptions.h"
#include "prove/symbolic/Executor.h"

namespace vintv {

using ir::None;
using ir::Op;

Value Executor::pointerStep(State &Path, const Instruction &Step) {
  if (Step.Code == Op::GlobalAddress)
    return Value::pointer(Places.global(Step.Target));
  Heap Memory(Run, Path);
  Value Held = valueOf(Path, Step.Args[0]);
  switch (Step.Code) {
  case Op::Field:
    return Value::pointer(
        Places.field(objectOf(Path, Step, 0, Step.Type), Step.Target));
  case Op::Elements:
  case Op::Size: {
    // An array's length may be missing from one of its declarations.
    ir::TypeId Type = Step.Type;
    if (Held.isPointer() && Places.typeOf(Held.Target).isSequence() &&
        Places.typeOf(Held.Target).Element == Code.Types[Type].Element)
      Type = Places[Held.Target].Type;
    LocationId Sequence = objectOf(Path, Step, 0, Type);
    return Step.Code == Op::Size ? Value::size(Memory.size(Sequence))
                                 : Value::pointer(Places.elements(Sequence));
  }
  case Op::Offset: {
    if (Held.Kind == Value::Form::Null)
      return Value::unknown("a null pointer");
    Linear Count = numberOf(Path, Step.Args[1]);
    Value Moved = pointerOf(Path, Step, 0, Step.Type);
    Moved.Number = Moved.Number + Count;
    if (Moved.Number.isModest())
      return Moved;
    Memory.escape(Moved);
    return Value::unknown("arithmetic with large factors");
  }
  case Op::Distance:
    if (Value From = valueOf(Path, Step.Args[1]);
        Held.isPointer() && Held.isLike(From) && fits(Held.Target, Step.Type) &&
        (Places[Held.Target].isElements() || !Places[Held.Target].IsWeak))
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

Value Executor::load(State &Path, const Instruction &Step) {
  const ir::Type &Type = Code.Types[Step.Type];
  if (Step.Result == None)
    return {};
  if (!Type.isScalar() || Type.Kind == ir::TypeKind::Float)
    return Value::unknown(Type.isScalar()
                              ? "floating-point arithmetic"
                              : "a value of a type that is not modelled");
  LocationId Where = pointerOf(Path, Step, 0, Step.Type).Target;
  Value Held =
      Heap(Run, Path).load(Where, matters(Frames.back().Id, Step.Result));
  if (!Held.isUnknown() || !Type.isPointer() || Places[Where].IsWeak ||
      Code.Types[Type.Element].Kind == ir::TypeKind::Opaque)
    return Held;
  if (const Relevance *Relevant = Run.Part.relevance();
      Relevant && !Relevant->matters(Frames.back().Id, Step.Result) &&
      !Relevant->holdsWanted(Type.Element))
    return Held;
  // A second load must give the same pointer.
  Held = foreignObject(Path, &Step, Type, Type.Element, Held.Why);
  if (Places[Places[Where].Canonical].Top != Places[Held.Target].Top)
    Path.set(Key::memory(Where), Held);
  return Held;
}

void Executor::allocate(State Path, const Instruction &Step, States &Out) {
  std::optional<Linear> Count;
  if (!Step.Args.empty())
    Count = numberOf(Path, Step.Args[0]);
  if (Count == Linear(1) && Code.Types[Step.Type].isRecord())
    Count.reset();
  if (Count &&
      !(Run.assume(Path, *Count) && Run.assume(Path, -*Count + MaxSize)))
    return;
  LocationId Top = Places.root({.Context = Frames.back().Context,
                                .Site = &Step,
                                .Type = Step.Type,
                                .IsBlock = Count.has_value()});
  Heap Memory(Run, Path);
  Memory.retire(Top);
  if (Run.MayAssume && !Count && Frames.back().Id == Run.Part.root() &&
      Step.Target != None)
    Run.LocalNames[Top] = Code.Texts[Step.Target];
  if (Count) {
    Path.set(Key::memory(Top), Value::size(*Count));
    Memory.addElements(Top, /*WasEmpty=*/true, std::nullopt, /*AreZero=*/true);
  } else if (!Code.Types[Step.Type].isScalar()) {
    Memory.reset(Top, /*Zeroes=*/false);
  }
  // The users of a class may share its object with anyone.
  if (Frames.back().Owner->Kind == ir::FunctionKind::Client) {
    Path.addEscaped(Top);
    Run.ClientsObject = std::min(Run.ClientsObject, Top);
  }
  finish(std::move(Path), Step,
         Value::pointer(Count ? Places.elements(Top) : Top), Out);
}

void Executor::takeRequestedBlock(State Path, const Instruction &Step,
                                  States &Out) {
  Heap(Run, Path).escape(valueOf(Path, Step.Args[0]));
  if (!assumeAllocates(Run, Code.Texts[Step.Target]))
    return finish(
        std::move(Path), Step,
        Value::unknown(Run.intern("the size of what '" +
                                  Code.Texts[Step.Target] + "' returns")),
        Out);
  Linear Count = numberOf(Path, Step.Args[1]);
  if (!Run.assume(Path, Count) || !Run.assume(Path, -Count + MaxSize))
    return;
  LocationId Block =
      Places.anyHeapBlock(Frames.back().Context, Code.Types[Step.Type].Element);
  Path.set(Key::memory(Block), Value::size(Count));
  finish(std::move(Path), Step, Value::pointer(Places.elements(Block)), Out);
}

void Executor::release(State &Path, const Instruction &Step) {
  Value Held = valueOf(Path, Step.Args[0]);
  if (!Held.isPointer())
    return;
  const Root &Origin = Places.rootOf(Held.Target);
  if (Origin.Kind != RootKind::Global && Origin.Kind != RootKind::Focus)
    Heap(Run, Path).release(Places[Held.Target].Top);
}

} // namespace vintv
