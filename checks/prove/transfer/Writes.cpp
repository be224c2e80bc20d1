#include "prove/transfer/Writes.h"

#include "prove/domain/Bytes.h"
#include "prove/domain/Sentinels.h"
#include "prove/transfer/Elements.h"

namespace vintv::prove {

using ir::Op;

/// Bytes may be written to any part of what is around the object.
void WriteTransfer::havocBytes(State &Path, const Value &Pointer, Reason Why) {
  LocationId Object = Places.withoutBytes(Pointer.Target);
  Heap(Run, Path).havoc(
      Places[Object].isElements() ? Object : Places[Object].Top, Why);
}

void WriteTransfer::write(State &Path, const ir::Instruction &Step) {
  Heap Memory(Run, Path);
  const ir::Type &Type = Code.Types[Step.Type];
  Value Pointer = Ops.valueOf(Path, Step.Args[0]);
  bool CoversSequence =
      Type.Kind == ir::TypeKind::Array && Type.Length < 0 &&
      !(Pointer.isPointer() && Ops.fits(Pointer.Target, Step.Type));
  ir::TypeId Written = CoversSequence ? Type.Element : Step.Type;
  if (Step.Code == Op::Drain)
    return Memory.drain(Ops.objectOf(Path, Step, 0, Written),
                        "a container that was moved from");
  Reason Why = Step.Code == Op::Clobber ? Code.Texts[Step.text()].c_str()
                                        : "memory that was cleared as bytes";
  if (Pointer.Kind == Value::Form::Null)
    return;
  if (Pointer.isPointer() && !Ops.fits(Pointer.Target, Written))
    return havocBytes(Path, Pointer, Why);
  LocationId Object = Ops.pointerOf(Path, Step, 0, Written).Target;
  const ir::Type &Held = Places.typeOf(Object);
  Sentinels Known(Run, Path, Object);
  if (Step.Code == Op::Clobber) {
    TextEnds Before = Known.textEnds(/*IsRelied=*/false);
    Memory.havoc(Object, Why);
    if (Step.Args.size() > 1 && Pointer.isPointer() && followsTexts(Run))
      Known.keepText(Before, Pointer.Number, Ops.numberOf(Path, Step.Args[1]));
    return;
  }
  if (Held.isInteger())
    Memory.store(Object, Value::integer(0, Written));
  else if (Held.isScalar())
    Memory.store(Object, {.Kind = Value::Form::Null});
  else
    Memory.reset(Object, /*Zeroes=*/true);
  if (!CoversSequence)
    startSegments(Run, Path, Object);
  LocationId Sequence = CoversSequence ? Places[Object].Parent : Object;
  if (Sequence == ir::None || !Places.isSequence(Sequence) ||
      Pointer.Number != Linear())
    return;
  for (LocationId Part : followedParts(Run, Sequence))
    if (Places.typeOf(Part).isInteger())
      ElementBounds(Run, Path).set(Part, {Memory.size(Sequence), {0, 0}});
  if (Sentinels Text(Run, Path, Places.elements(Sequence));
      followsTexts(Run) && Text.isText() &&
      Run.holds(Path, Memory.size(Sequence) - 1))
    Text.setTextEnds({0, Memory.size(Sequence) - 1});
}

void WriteTransfer::copy(State &Path, const ir::Instruction &Step) {
  Heap Memory(Run, Path);
  Observer.copied(Path, Step.Type);
  LocationId From = Ops.objectOf(Path, Step, 1, Step.Type);
  LocationId To = Ops.pointerOf(Path, Step, 0, Step.Type).Target;
  if (Code.Types[Step.Type].isScalar())
    Memory.store(To, Memory.load(From, /*WantsNumber=*/true));
  else
    Memory.copy(To, From);
}

void WriteTransfer::changeSize(State Path, const ir::Instruction &Step,
                               States &Out) {
  bool IsSplice = Step.Code == Op::Splice;
  size_t SourceAt = IsSplice ? 4 : 2;
  auto Filling = Step.kind<ir::Filling>();
  ir::TypeId Element = Code.Types[Step.Type].Element;
  Heap Memory(Run, Path);
  std::optional<LocationId> Model;
  if (Step.Args.size() > SourceAt && !Code.Types[Element].isInteger())
    Model = Filling == ir::Filling::Repeat
                ? Ops.objectOf(Path, Step, SourceAt, Element)
                : Ops.pointerOf(Path, Step, SourceAt, Element).Target;

  LocationId Sequence = Ops.objectOf(Path, Step, 0, Step.Type);
  Linear Old = Memory.size(Sequence);
  Linear New = Ops.numberOf(Path, Step.Args[1]);
  bool Adds = !(New == Linear(0));
  bool OnlyTrims = false;
  // Of a resize, the elements from the old end on are new.
  Linear Position = IsSplice ? New : Old;
  LocationId All = Places.elements(Sequence);
  ElementBounds Segments(Run, Path);
  std::optional<ElementBounds::Segment> Before = Segments.get(All);
  std::optional<ElementBounds::Bounds> Added;
  if (Before && Code.Types[Element].isInteger() && Filling == ir::Filling::Zero)
    Added = {0, 0};
  else if (Before && Code.Types[Element].isInteger() &&
           Filling == ir::Filling::Repeat)
    Added = Segments.boundsOf(
        Memory.load(Ops.pointerOf(Path, Step, SourceAt, Element).Target,
                    /*WantsNumber=*/true));
  if (IsSplice) {
    Linear Removed = Ops.numberOf(Path, Step.Args[2]);
    Linear Inserted = Ops.numberOf(Path, Step.Args[3]);
    Adds = !(Inserted == Linear(0));
    OnlyTrims = !Adds && Run.holds(Path, New + Removed - Old);
    if (!Run.holds(Path, New + Removed - Old))
      Memory.havocAliases(
          Places.elements(Sequence),
          "a reference that may be to an element that has moved");
    New = Old - Removed + Inserted;
  }
  if (!New.isModest())
    New = Run.fresh({0, LargestSize}, "arithmetic with large factors");
  if (!Run.assume(Path, New) || !Run.assume(Path, -New + LargestSize))
    return;
  if (Adds)
    Memory.addElements(Sequence, Run.holds(Path, -Old), Model,
                       Filling == ir::Filling::Zero);
  Memory.resize(Sequence, New);
  if (!OnlyTrims)
    Memory.invalidate(Sequence);

  // Whatever has moved, the segment holds if it covers the old elements.
  Segments.havoc(All);
  bool IsCovered = Before && Run.holds(Path, Before->Filled - Old);
  if (IsCovered && Adds)
    return extendSegment(Run, std::move(Path), All,
                         {Added ? New : Position, Before->Values}, Position, 0,
                         Added, Out);
  if (IsCovered)
    Segments.set(All, {New, Before->Values});
  else if (Run.holds(Path, -New))
    startSegments(Run, Path, Sequence);
  Out.push_back(std::move(Path));
}

/// The algorithms that give a position or a count within their range.
void WriteTransfer::search(State Path, const ir::Instruction &Step,
                           States &Out) {
  auto Kind = Step.kind<ir::AlgorithmKind>();
  Value First = Code.Types[Step.Type].isByte()
                    ? Ops.addressOf(Path, Step, 0, Step.Type)
                    : Ops.pointerOf(Path, Step, 0, Step.Type);
  Value Last = Ops.valueOf(Path, Step.Args[1]);
  bool IsKnown = First.isLike(Last) && Places.isInOneObject(First.Target);
  Linear Width = IsKnown ? Last.Number - First.Number : Linear(LargestSize);
  Linear Steps =
      Run.fresh({0, LargestSize},
                IsKnown ? nullptr : "a search in a range that is not followed",
                Run.Names.originsOf(Width));
  auto Give = [&](State Side, const Linear &Most) {
    if (!Run.assume(Side, Most - Steps))
      return;
    Ops.finish(std::move(Side), Step,
               Kind == ir::AlgorithmKind::Count
                   ? Value::integer(Steps, ir::LongType)
                   : Value::pointer(First.Target, First.Number + Steps),
               Out);
  };
  bool FindsOne = IsKnown && (Kind == ir::AlgorithmKind::MinElement ||
                              Kind == ir::AlgorithmKind::MaxElement);
  auto [Filled, Empty] = Run.split(std::move(Path), Width - (FindsOne ? 1 : 0));
  if (Filled)
    Give(std::move(*Filled), Width - (FindsOne ? 1 : 0));
  if (Empty)
    Give(std::move(*Empty), 0);
}

/// Where a copy puts its source's terminator, or a fill the last of its zeros.
std::optional<Linear> WriteTransfer::zeroWrittenBy(State &Path,
                                                   const ir::Instruction &Step,
                                                   const Linear &To,
                                                   const Linear &Count) {
  if (Step.kind<ir::AlgorithmKind>() == ir::AlgorithmKind::Fill) {
    Value Model = Ops.valueOf(Path, Step.Args[2]);
    if (Model.isPointer())
      Model = Heap(Run, Path).load(Model.Target, /*WantsNumber=*/false);
    return Model.isInteger() && Model.Number == Linear() &&
                   Run.holds(Path, Count - 1)
               ? std::optional(To + Count - 1)
               : std::nullopt;
  }
  if (Step.kind<ir::AlgorithmKind>() != ir::AlgorithmKind::Copy)
    return std::nullopt;
  Value From = Ops.valueOf(Path, Step.Args[0]);
  auto [Length, Terminator] = Sentinels(Run, Path, From.Target).textEnds();
  for (const std::optional<Linear> &At : {Length, Terminator})
    if (At && Run.holds(Path, *At - From.Number) &&
        Run.holds(Path, From.Number + Count - *At - 1))
      return To + *At - From.Number;
  return std::nullopt;
}

/// The algorithms that write to a range.
void WriteTransfer::changeElements(State Path, const ir::Instruction &Step,
                                   States &Out) {
  using Kind = ir::AlgorithmKind;
  Heap Memory(Run, Path);
  ElementBounds Segments(Run, Path);
  bool IsCopy = Step.kind<Kind>() == Kind::Copy;
  Value First = Ops.valueOf(Path, Step.Args[0]);
  Value Last = Ops.valueOf(Path, Step.Args[1]);
  Value Source = Step.Args.size() > 2
                     ? Ops.valueOf(Path, Step.Args[IsCopy ? 0 : 2])
                     : Value();
  if (Source.isPointer())
    Memory.escapeContents(Source.Target);
  Value To = Ops.valueOf(Path, Step.Args[IsCopy ? 2 : 0]);
  if (!To.isPointer())
    To = Ops.pointerOf(Path, Step, IsCopy ? 2 : 0, Step.Type);

  auto IsExact = [&](const Value &Each) {
    return Each.isPointer() && Places.holdsValuesOf(Each.Target, Step.Type);
  };
  Linear Count = Last.Number - First.Number;
  std::optional<ElementBounds::Segment> Before;
  std::optional<ElementBounds::Bounds> Written;
  if (IsExact(First) && IsExact(To) && First.isLike(Last) &&
      Places.isInOneObject(First.Target) && Code.Types[Step.Type].isInteger())
    Before = Segments.get(To.Target);
  if (Before && Step.kind<Kind>() != Kind::Fill &&
      Step.kind<Kind>() != Kind::Iota) {
    Written = Segments.boundsOn(First.Target, First.Number, Count);
  } else if (Before && IsExact(Source)) {
    Written =
        Segments.boundsOf(Memory.load(Source.Target, /*WantsNumber=*/true));
    if (Written && Step.kind<Kind>() == Kind::Iota) {
      Written->Most = Written->Most + Count - 1;
      if (!Run.holds(Path, -Written->Most + Code.Types[Step.Type].max()))
        Written.reset();
    }
  }

  Sentinels Text(Run, Path, To.Target);
  bool IsText = followsTexts(Run) && IsExact(To) && Text.isText() &&
                IsExact(First) && First.isLike(Last) &&
                Places.isInOneObject(First.Target) && Run.holds(Path, Count);
  TextEnds Ends = IsText ? Text.textEnds(/*IsRelied=*/false) : TextEnds();
  std::optional<Linear> Zero =
      IsText ? zeroWrittenBy(Path, Step, To.Number, Count) : std::nullopt;

  constexpr Reason Why = "elements that a library has changed";
  if (Places[To.Target].isBytes())
    havocBytes(Path, To, Why);
  else
    Memory.havoc(To.Target, Why);
  if (IsText)
    Text.keepText(Ends, To.Number, Count, Zero);
  if (IsText && Zero && Step.kind<Kind>() == Kind::Fill &&
      To.Number == Linear())
    Text.setTextEnds({0, Zero});
  if (Step.Result != ir::None)
    Memory.escape(To);
  States After;
  if (Before && Run.holds(Path, Count))
    extendSegment(Run, std::move(Path), To.Target, *Before, To.Number, Count,
                  Written, After);
  else
    After.push_back(std::move(Path));
  for (State &Each : After)
    Ops.finish(std::move(Each), Step, Value::unknown("the value of an element"),
               Out);
}

void WriteTransfer::algorithm(State Path, const ir::Instruction &Step,
                              States &Out) {
  using Kind = ir::AlgorithmKind;
  Heap Memory(Run, Path);
  Value Result = Value::unknown("the value of an element");
  switch (Step.kind<Kind>()) {
  case Kind::Sort:
  case Kind::Reverse:
  case Kind::Fill:
  case Kind::Iota:
  case Kind::Copy:
    return changeElements(std::move(Path), Step, Out);
  case Kind::StringLength: {
    Value Text = Ops.pointerOf(Path, Step, 0, Step.Type);
    Linear Length = Sentinels(Run, Path, Text.Target).lengthFrom(Text.Number);
    // Unless that is what is asked, a text that is given has its terminator in
    // its array. A string has one just after its end.
    if (const LocationInfo &Target = Places[Text.Target];
        Target.isElements() && Step.Args.size() == 1) {
      bool IsString = Places.typeOf(Target.Parent).Kind == ir::TypeKind::String;
      Linear Room =
          Memory.size(Target.Parent) - Text.Number - (IsString ? 0 : 1);
      if (State Inside = Path; (IsString || !Places.isMadeHere(Text.Target)) &&
                               Run.assume(Inside, Room - Length))
        Path = std::move(Inside);
    }
    Result = Value::integer(Length, ir::SizeType);
    break;
  }
  case Kind::StringOrder:
    break;
  default:
    return search(std::move(Path), Step, Out);
  }
  Ops.finish(std::move(Path), Step, Result, Out);
}

} // namespace vintv::prove
