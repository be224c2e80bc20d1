#include "prove/transfer/Elements.h"

#include "prove/Budgets.h"
#include "prove/domain/Bytes.h"
#include "prove/domain/Sentinels.h"

namespace vintv::prove {

using ir::None;

std::vector<LocationId> followedParts(AnalysisContext &Run,
                                      LocationId Sequence) {
  const Relevance *Relevant = Run.Part.relevance();
  Locations &Places = Run.Places;
  if (!Relevant || Places[Sequence].IsWeak)
    return {};
  LocationId All = Places.elements(Sequence);
  ir::TypeId Id = Places[All].Type;
  auto HasBounds = [&](ir::TypeId Part) {
    const ir::Type &Held = Run.Code.Types[Part];
    return Held.isInteger() || Held.Kind == ir::TypeKind::Pointer;
  };
  std::vector<LocationId> Parts;
  if (HasBounds(Id) && Relevant->elementsMatter(Id) &&
      !Relevant->onlyStopScans(Id))
    Parts.push_back(All);
  for (auto [Index, Part] : llvm::enumerate(Run.Code.Types[Id].Fields))
    if (HasBounds(Part.Type) && Relevant->elementsMatter(Id, Index))
      Parts.push_back(Places.field(All, Index));
  return Parts;
}

void startSegments(AnalysisContext &Run, State &Path, LocationId Object) {
  ElementBounds Segments(Run, Path);
  if (Run.Places.isSequence(Object))
    for (LocationId Part : followedParts(Run, Object))
      Segments.set(Part, Segments.emptySegment(Part));
  for (auto [Index, Part] : llvm::enumerate(Run.Places.typeOf(Object).Fields))
    if (!Run.Code.Types[Part.Type].isScalar())
      startSegments(Run, Path, Run.Places.field(Object, Index));
}

bool followsTexts(const AnalysisContext &Run) {
  return Run.Part.relevance() && Run.Part.relevance()->scans().HasText;
}

UntouchedElements::UntouchedElements(AnalysisContext &Run, State &Path,
                                     const Value &Pointer,
                                     const std::optional<Linear> &Bytes) {
  const Locations &Places = Run.Places;
  if (!Bytes || !Pointer.isPointer() || !Places.isInOneObject(Pointer.Target))
    return;
  ByteView View(Run, Path);
  std::optional<Value> Beneath = View.beneath(Pointer);
  for (const Cell &Source : llvm::reverse(Path.Cells)) {
    if (!Source.Name.isSource())
      break;
    LocationId Top = Source.Name.index();
    auto IsOverSame = [&](const Value &Other) {
      return Places.withoutBytes(Source.Held.Target) ==
             Places.withoutBytes(Other.Target);
    };
    if (!Source.Held.isPointer() || Top == Places[Pointer.Target].Top ||
        !(IsOverSame(Pointer) || (Beneath && IsOverSame(*Beneath))))
      continue;
    std::optional<Value> Written =
        IsOverSame(Pointer) ? View.inBytes(Pointer) : Beneath;
    std::optional<Value> Start = View.inBytes(Source.Held);
    int64_t Width = View.widthOf(Places[Top].Type);
    if (!Written || !Start || Width == 0 ||
        !(Run.holds(Path, Written->Number - Start->Number - Width) ||
          Run.holds(Path, Start->Number - Written->Number - *Bytes)))
      continue;
    // What is known of a flexible member's elements lies beyond the width.
    for (const Cell &Each : Path.Cells)
      if (Each.Name.isMemory() && Places[Each.Name.index()].Top == Top &&
          !Places[Each.Name.index()].IsWeak &&
          (Each.Held.isInteger() ||
           (Each.Held.isPointer() && Places.isInHeapBlock(Each.Held.Target))))
        Kept.push_back(Each);
  }
}

void UntouchedElements::restore(State &Path) const {
  for (const Cell &Each : Kept)
    Path.set(Each.Name, Each.Held);
}

Value ElementTransfer::amongElements(const State &Path,
                                     const Value &Pointer) const {
  LocationId Top = Places[Pointer.Target].Top;
  if (Places[Pointer.Target].isElements())
    return Pointer;
  Value Source = Path.get(CellKey::source(Top));
  if (Places[Top].Origin.Kind != RootKind::Focus || !Source.isPointer() ||
      Places[Pointer.Target].IsWeak)
    return {};
  return Value::pointer(Places.rebase(Pointer.Target, Top, Source.Target),
                        Source.Number);
}

bool ElementTransfer::followsValue(LocationId Where, ir::Register Reg) const {
  const Relevance *Relevant = Run.Part.relevance();
  return Relevant && Relevant->elementsMatter(Places[Where].Type) &&
         (Reg == None || Relevant->matters(Stack.top().Id, Reg));
}

Value ElementTransfer::loadPointer(State &Path, const ir::Instruction &Step,
                                   LocationId Where, const Value &Element,
                                   Reason Why) {
  const ir::Type &Type = Code.Types[Step.Type];
  if (const Relevance *Relevant = Run.Part.relevance();
      Relevant && !Relevant->matters(Stack.top().Id, Step.Result) &&
      !Relevant->holdsWanted(Type.Element))
    return Value::unknown(Why);
  std::optional<ElementBounds::Bounds> Extents;
  if (Element.isPointer() &&
      Places.typeOf(Element.Target).Element == Type.Element)
    Extents =
        ElementBounds(Run, Path).boundsOn(Element.Target, Element.Number, 1);
  Value Held = Ops.foreignObject(Path, &Step, Type, Type.Element, Why);
  if (Extents && Places[Held.Target].isElements()) {
    Linear Size =
        Run.fresh({0, LargestSize}, "a pointer that is kept in an array");
    Run.addFact(Path, Size - Extents->Least);
    Path.set(CellKey::memory(Places[Held.Target].Parent), Value::size(Size));
  }
  // A second load must give the same pointer.
  if (Places[Places[Where].Canonical].Top != Places[Held.Target].Top)
    Path.set(CellKey::memory(Where), Held);
  return Held;
}

Value ElementTransfer::valueAt(State &Path, const ir::Instruction &Step) {
  const ir::Type &Type = Code.Types[Step.Type];
  if (Step.Result == None)
    return {};
  if (!Type.isScalar() || Type.Kind == ir::TypeKind::Float)
    return Value::unknown(Type.isScalar()
                              ? "floating-point arithmetic"
                              : "a value of a type that is not modelled");
  Value Pointer = Ops.pointerOf(Path, Step, 0, Step.Type);
  if (!Places.holdsValuesOf(Pointer.Target, Step.Type))
    return Value::unknown("the value of an element");
  Heap Memory(Run, Path);
  LocationId Where = Memory.focusScalar(
      Pointer, Stack.context(),
      followsValue(Pointer.Target, Step.Result) ? &Step : nullptr);
  Value Element = amongElements(Path, Pointer);

  bool IsNew = Path.get(CellKey::memory(Where)).isUnknown();
  if (IsNew && Ops.matters(Step.Result) && Element.isPointer())
    if (auto Values = ElementBounds(Run, Path).boundsOn(Element.Target,
                                                        Element.Number, 1)) {
      Linear Number =
          Run.fresh(Run.rangeOf(Step.Type), "the value of an element");
      Run.addFact(Path, Number - Values->Least);
      Run.addFact(Path, Values->Most - Number);
      Value Held = Value::integer(Number, Step.Type);
      if (!Places[Where].IsWeak)
        Path.set(CellKey::memory(Where), Held);
      return Held;
    }
  Value Held = Memory.load(Where, Ops.matters(Step.Result));
  if (!Held.isUnknown() || !Type.isPointer() || Places[Where].IsWeak ||
      (Code.Types[Type.Element].Kind == ir::TypeKind::Opaque &&
       Type.Element != ir::OpaqueType))
    return Held;
  return loadPointer(Path, Step, Where, Element, Held.Why);
}

/// Those that a read of the elements may come upon.
static llvm::SmallVector<Sentinel, 2> sentinelsAmong(const Sentinels &Known) {
  llvm::SmallVector<Sentinel, 2> All;
  auto Add = [&](const Sentinel &More) {
    if (llvm::none_of(All, [&](const Sentinel &Each) {
          return Each.Position == More.Position && Each.Held == More.Held;
        }))
      All.push_back(More);
  };
  auto [Length, Terminator] = Known.textEnds();
  for (const std::optional<Linear> &Zero : {Length, Terminator})
    if (Zero)
      Add({*Zero, 0});
  for (auto Which : {Sentinels::End::Low, Sentinels::End::High})
    if (std::optional<Sentinel> Found = Known.get(Which))
      Add(*Found);
  return All;
}

void ElementTransfer::load(State Path, const ir::Instruction &Step,
                           States &Out) {
  Value Held = valueAt(Path, Step);
  bool IsPivot = scans() && scans()->Pivots.contains(&Step);
  Value Pointer = Ops.valueOf(Path, Step.Args[0]);
  if ((!IsPivot && !(scans() && scans()->Reads.contains(&Step))) ||
      !Pointer.isPointer() || !Places.holdsValuesOf(Pointer.Target, Step.Type))
    return Ops.finish(std::move(Path), Step, std::move(Held), Out);
  Sentinels Known(Run, Path, Pointer.Target);
  if (IsPivot) {
    if (Held.isInteger())
      for (auto Which : {Sentinels::End::Low, Sentinels::End::High})
        Known.set(Which, {Pointer.Number, Held.Number});
    return Ops.finish(std::move(Path), Step, std::move(Held), Out);
  }

  llvm::SmallVector<Sentinel, 2> All = sentinelsAmong(Known);
  States Others;
  Others.push_back(std::move(Path));
  for (const Sentinel &Each : All) {
    Linear Ahead = Each.Position - Pointer.Number;
    Run.Hints.insert(Run.Hints.end(), {Ahead, -Ahead});
    for (State &Side : std::exchange(Others, {})) {
      for (const Linear &Gap : {Ahead - 1, -Ahead - 1})
        if (State Apart = Side; Run.assume(Apart, Gap))
          Others.push_back(std::move(Apart));
      if (!Run.assume(Side, Ahead) || !Run.assume(Side, -Ahead))
        continue;
      if (!Held.isInteger())
        Ops.finish(std::move(Side), Step, Value::integer(Each.Held, Step.Type),
                   Out);
      else if (Run.assume(Side, Held.Number - Each.Held) &&
               Run.assume(Side, Each.Held - Held.Number))
        Others.push_back(std::move(Side));
    }
  }
  for (State &Each : Others)
    Ops.finish(std::move(Each), Step, Held, Out);
}

/// A store takes the place of a sentinel that does not lie beyond it.
static void replaceSentinel(AnalysisContext &Run, States &Paths,
                            LocationId Elements, Sentinels::End Which,
                            const std::optional<Sentinel> &Old,
                            const Sentinel &New) {
  for (State &Each : std::exchange(Paths, {})) {
    Linear Beyond = -1;
    if (Old)
      Beyond = ((Old->Position - New.Position) *
                (Which == Sentinels::End::High ? 1 : -1)) -
               1;
    auto [Stays, Goes] = Run.split(std::move(Each), Beyond);
    if (Stays && Old)
      Sentinels(Run, Paths.emplace_back(std::move(*Stays)), Elements)
          .set(Which, *Old);
    if (Goes)
      Sentinels(Run, Paths.emplace_back(std::move(*Goes)), Elements)
          .set(Which, New);
  }
}

void ElementTransfer::store(State Path, const ir::Instruction &Step,
                            States &Out) {
  Heap Memory(Run, Path);
  ByteView Bytes(Run, Path);
  const ir::Type &Type = Code.Types[Step.Type];
  Value Held = Ops.valueOf(Path, Step.Args[1]);
  if (Held.isUnknown() && !Ops.diesHere(Step, Step.Args[1]) &&
      Ops.matters(Step.Args[1].Reg))
    Held = Value::integer(Ops.numberOf(Path, Step.Args[1]), Step.Type);
  if (Held.isInteger())
    Held = Type.isInteger() ? Value::integer(Held.Number, Step.Type) : Value();
  if (!Type.isScalar())
    Memory.escape(Held);

  Value Pointer = Ops.valueOf(Path, Step.Args[0]);
  if (!Bytes.isInBytes(Pointer))
    Pointer = Ops.pointerOf(Path, Step, 0, Step.Type);
  UntouchedElements Others(Run, Path, Pointer, Bytes.bytesOf(1, Step.Type));
  if (Bytes.isInBytes(Pointer)) {
    Memory.escape(Held);
    // Behind a given array there may be an object of the type that is written.
    const LocationInfo &Top = Places[Places[Pointer.Target].Top];
    if (Top.isBlock() && Places.isOpen(Pointer.Target) && !Top.IsApart &&
        !Type.isByte())
      Memory.store(Ops.pointerOf(Path, Step, 0, Step.Type).Target, Value());
    Memory.havoc(Places.withoutBytes(Pointer.Target),
                 "a write through a pointer of another type");
    Others.restore(Path);
    Out.push_back(std::move(Path));
    return;
  }

  bool IsExact = Places.holdsValuesOf(Pointer.Target, Step.Type);
  ElementBounds Segments(Run, Path);
  Value Element = amongElements(Path, Pointer);
  std::optional<ElementBounds::Segment> Before =
      Element.isPointer() ? Segments.get(Element.Target) : std::nullopt;
  std::optional<ElementBounds::Bounds> Written;
  if (Before && IsExact &&
      (!Held.isPointer() ||
       Ops.fits(Held.Target, Places.typeOf(Element.Target).Element)))
    Written = Segments.boundsOf(Held);
  // An element at a fixed place is likely to be read again.
  bool IsKept = Pointer.Number.isConstant() &&
                Pointer.Number.Constant < budget::MostFixedElements &&
                !Held.isUnknown() &&
                followsValue(Pointer.Target, Step.Args[1].Reg);
  Sentinels Known(Run, Path, Pointer.Target);
  bool IsText = IsExact && followsTexts(Run) && Known.isText();
  bool IsScanned = IsExact && Held.isInteger() && scans() &&
                   scans()->Types.contains(Step.Type) &&
                   Places[Pointer.Target].isElements();
  TextEnds Ends = IsText ? Known.textEnds(/*IsRelied=*/false) : TextEnds();
  std::optional<Sentinel> Low =
      IsScanned ? Known.get(Sentinels::End::Low) : std::nullopt;
  std::optional<Sentinel> High =
      IsScanned ? Known.get(Sentinels::End::High) : std::nullopt;
  Memory.store(IsExact ? Memory.focusScalar(Pointer, Stack.context(),
                                            IsKept ? &Step : nullptr)
                       : Pointer.Target,
               Held);
  Others.restore(Path);
  if (IsText)
    Known.keepText(Ends, Pointer.Number, 1,
                   Held.isInteger() && Held.Number == Linear()
                       ? std::optional(Pointer.Number)
                       : std::nullopt);
  States After;
  After.push_back(std::move(Path));
  if (IsScanned) {
    Sentinel New{Pointer.Number, Held.Number};
    replaceSentinel(Run, After, Pointer.Target, Sentinels::End::Low, Low, New);
    replaceSentinel(Run, After, Pointer.Target, Sentinels::End::High, High,
                    New);
  }
  for (State &Each : After)
    if (Before)
      extendSegment(Run, std::move(Each), Element.Target, *Before,
                    Element.Number, 1, Written, Out);
    else
      Out.push_back(std::move(Each));
}

} // namespace vintv::prove
