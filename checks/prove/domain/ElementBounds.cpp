#include "prove/domain/ElementBounds.h"

namespace vintv::prove {

using ir::None;
using Bounds = ElementBounds::Bounds;
using Segment = ElementBounds::Segment;

LocationId ElementBounds::sequenceOf(LocationId Part) const {
  while (Places[Part].isField())
    Part = Places[Part].Parent;
  return Places[Part].isElements() && Places.isInOneObject(Part)
             ? Places[Part].Parent
             : None;
}

bool ElementBounds::canHaveBounds(LocationId Part) const {
  const ir::Type &Held = Places.typeOf(Part);
  return (Held.isInteger() || Held.Kind == ir::TypeKind::Pointer) &&
         sequenceOf(Part) != None;
}

std::optional<Segment> ElementBounds::get(LocationId Part) const {
  if (!canHaveBounds(Part))
    return std::nullopt;
  auto Cell = [&](Aspect Which) {
    return Path.get(CellKey::memory(Places.aspect(Part, Which)));
  };
  Value Filled = Cell(Aspect::Filled);
  Value Least = Cell(Aspect::Least);
  Value Most = Cell(Aspect::Most);
  if (!Filled.isInteger() || !Least.isInteger() || !Most.isInteger())
    return std::nullopt;
  for (Aspect Which : {Aspect::Filled, Aspect::Least, Aspect::Most})
    Run.noteRead(Places.aspect(Part, Which));
  return Segment{Filled.Number, {Least.Number, Most.Number}};
}

void ElementBounds::set(LocationId Part, const Segment &Known) {
  assert(canHaveBounds(Part));
  auto Set = [&](Aspect Which, const Linear &Number) {
    Path.set(CellKey::memory(Places.aspect(Part, Which)),
             Value::integer(Number, ir::OpaqueType));
  };
  Set(Aspect::Filled, Known.Filled);
  Set(Aspect::Least, Known.Values.Least);
  Set(Aspect::Most, Known.Values.Most);
}

Segment ElementBounds::emptySegment(LocationId Part) const {
  // These are the bounds that a loop most likely keeps from its start on.
  return Places.typeOf(Part).isPointer()
             ? Segment{0, {LargestSize, LargestSize}}
             : Segment{0, {0, -1}};
}

std::optional<Linear> ElementBounds::boundOnAll(LocationId Part, Aspect Which) {
  std::optional<Segment> Known = get(Part);
  if (Known &&
      Run.holds(Path, Known->Filled - Heap(Run, Path).size(sequenceOf(Part))))
    return Which == Aspect::Most ? Known->Values.Most : Known->Values.Least;
  const ir::Type &Held = Places.typeOf(Part);
  if (!Held.isInteger())
    return std::nullopt;
  return Linear(Which == Aspect::Most ? Held.max() : Held.min());
}

std::optional<Bounds> ElementBounds::boundsOn(LocationId Part,
                                              const Linear &First,
                                              const Linear &Count) {
  std::optional<Segment> Known = get(Part);
  if (!Known || !Run.holds(Path, First))
    return std::nullopt;
  // A read past the end of the sequence is a fault of its own.
  if (Run.holds(Path, Known->Filled - First - Count) ||
      Run.holds(Path, Known->Filled - Heap(Run, Path).size(sequenceOf(Part))))
    return Known->Values;
  Run.Hints.push_back(Known->Filled - First - Count);
  return std::nullopt;
}

std::optional<Bounds> ElementBounds::boundsOf(const Value &Held) {
  if (Held.isInteger())
    return Bounds{Held.Number, Held.Number};
  if (Held.Kind == Value::Form::Null)
    return Bounds{0, LargestSize};
  if (!Held.isPointer() || !Places[Held.Target].isElements() ||
      !Run.holds(Path, Held.Number))
    return std::nullopt;
  // The elements of a container may move, with no write to the pointer.
  for (LocationId At = Places[Held.Target].Canonical; At != None;
       At = Places[At].Parent)
    if (Places.typeOf(At).isGrowable())
      return std::nullopt;
  return Bounds{Heap(Run, Path).size(Places[Held.Target].Parent) - Held.Number,
                LargestSize};
}

void ElementBounds::havoc(LocationId Elements) {
  Aliasing Aliases(Run, Path);
  for (Cell &Each : Path.Cells)
    if (Each.Name.isMemory() && Places[Each.Name.index()].isElementBound() &&
        Aliases.overlaps(Each.Name.index(), Elements))
      Each.Held = Value();
}

void extendSegment(AnalysisContext &Run, State Path, LocationId Part,
                   Segment Before, const Linear &First, const Linear &Count,
                   const std::optional<Bounds> &Written, States &Out) {
  auto Give = [&](State Side, const Segment &After) {
    ElementBounds(Run, Side).set(Part, After);
    Out.push_back(std::move(Side));
  };
  if (!Written) {
    if (Run.holds(Path, First - Before.Filled))
      return Give(std::move(Path), Before);
    Out.push_back(std::move(Path));
    return;
  }
  if (Run.holds(Path, Before.Filled - First) &&
      Run.holds(Path, First + Count - Before.Filled))
    Before.Filled = First + Count;
  else
    Run.Hints.push_back(Before.Filled - First);

  auto WidenMost = [&](State Side, const Linear &Least) {
    auto [Within, Above] =
        Run.split(std::move(Side), Before.Values.Most - Written->Most);
    if (Within)
      Give(std::move(*Within), {Before.Filled, {Least, Before.Values.Most}});
    if (Above)
      Give(std::move(*Above), {Before.Filled, {Least, Written->Most}});
  };
  auto [Within, Below] =
      Run.split(std::move(Path), Written->Least - Before.Values.Least);
  if (Within)
    WidenMost(std::move(*Within), Before.Values.Least);
  if (Below)
    WidenMost(std::move(*Below), Written->Least);
}

} // namespace vintv::prove
