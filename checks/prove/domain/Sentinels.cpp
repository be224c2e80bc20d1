#include "prove/domain/Sentinels.h"

#include "prove/domain/ConstantTables.h"

namespace vintv::prove {

Sentinels::Sentinels(AnalysisContext &Run, State &Path, LocationId Elements)
    : Run(Run), Places(Run.Places), Path(Path), Elements(Elements),
      IsFollowed(Places[Elements].isElements() &&
                 Places.isInOneObject(Elements) &&
                 Places.typeOf(Elements).isInteger()) {}

bool Sentinels::isText() const {
  // A container's elements may move, with no write to them.
  return IsFollowed && Places.typeOf(Elements).isCharacter() &&
         !Places.typeOf(Places[Elements].Parent).isGrowable();
}

std::optional<Linear> Sentinels::read(Aspect Which, bool IsRelied) const {
  if (!IsFollowed)
    return std::nullopt;
  LocationId Cell = Places.aspect(Elements, Which);
  Value Held = Path.get(CellKey::memory(Cell));
  if (!Held.isInteger())
    return std::nullopt;
  if (IsRelied)
    Run.noteRead(Cell);
  return Held.Number;
}

void Sentinels::write(Aspect Which, const std::optional<Linear> &Number) {
  if (!IsFollowed)
    return;
  CellKey Name = CellKey::memory(Places.aspect(Elements, Which));
  if (Number && Number->isModest())
    Path.set(Name, Value::integer(*Number, ir::OpaqueType));
  else
    Path.erase(Name);
}

TextEnds Sentinels::textEnds(bool IsRelied) const {
  if (!IsFollowed)
    return {};
  LocationId Array = Places[Elements].Parent;
  if (Places.typeOf(Array).Kind == ir::TypeKind::String)
    return {.Terminator = Heap(Run, Path).size(Array)};
  if (!isText())
    return {};
  if (const LocationInfo &Whole = Places[Array];
      Whole.Parent == ir::None && Whole.Origin.Kind == RootKind::Global)
    if (std::optional<Int> First =
            firstZeroInTable(Run.Code, Whole.Origin.Number))
      return {*First, *First};
  return {read(Aspect::TextLength, IsRelied),
          read(Aspect::Terminator, IsRelied)};
}

void Sentinels::setTextEnds(const TextEnds &Known) {
  if (!isText())
    return;
  write(Aspect::TextLength, Known.Length);
  write(Aspect::Terminator, Known.Terminator);
}

Linear Sentinels::lengthFrom(const Linear &Position) {
  TextEnds Known = textEnds();
  bool IsInside = Run.holds(Path, Position);
  if (Known.Length && IsInside && Run.holds(Path, *Known.Length - Position))
    return *Known.Length - Position;
  Linear Length = Run.fresh({0, LargestSize});
  if (Known.Terminator && Run.holds(Path, *Known.Terminator - Position))
    Run.addFact(Path, *Known.Terminator - Position - Length);
  else if (Places[Elements].isElements())
    if (Linear Room = Heap(Run, Path).size(Places[Elements].Parent) - Position;
        Run.holds(Path, Room))
      Run.addFact(Path, Room - Length);
  if (Position == Linear())
    setTextEnds({Length, Known.Terminator ? Known.Terminator : Length});
  return Length;
}

void Sentinels::keepText(const TextEnds &Before, const Linear &First,
                         const Linear &Count,
                         const std::optional<Linear> &Zero) {
  if (!isText())
    return;
  auto IsBefore = [&](const std::optional<Linear> &At) {
    return At && Run.holds(Path, First - *At - 1);
  };
  auto IsAfter = [&](const std::optional<Linear> &At) {
    if (At)
      Run.Hints.push_back(*At - First - Count);
    return At && Run.holds(Path, *At - First - Count);
  };
  TextEnds After;
  if (IsBefore(Before.Length))
    After.Length = Before.Length;
  if (IsAfter(Before.Terminator) || (!Zero && IsBefore(Before.Terminator)))
    After.Terminator = Before.Terminator;
  // What is kept is relied on, once the new cells are.
  if (After.Length || After.Terminator)
    for (Aspect Which : {Aspect::TextLength, Aspect::Terminator})
      Run.noteRead(Places.aspect(Elements, Which));
  if (Zero && Run.holds(Path, *Zero)) {
    // A zero that is known beats an end that may be none.
    if (!After.Terminator ||
        !Run.holds(Path, Heap(Run, Path).size(Places[Elements].Parent) -
                             *After.Terminator - 1))
      After.Terminator = Zero;
    if (!After.Length) {
      After.Length = *Zero == Linear() ? 0 : Run.fresh({0, LargestSize});
      Run.addFact(Path, *Zero - *After.Length);
    }
  }
  setTextEnds(After);
}

std::optional<Sentinel> Sentinels::get(End Which) const {
  bool IsLow = Which == End::Low;
  std::optional<Linear> Position =
      read(IsLow ? Aspect::LowPosition : Aspect::HighPosition);
  std::optional<Linear> Held =
      read(IsLow ? Aspect::LowValue : Aspect::HighValue);
  return Position && Held ? std::optional(Sentinel{*Position, *Held})
                          : std::nullopt;
}

void Sentinels::set(End Which, const Sentinel &Known) {
  bool IsLow = Which == End::Low;
  write(IsLow ? Aspect::LowPosition : Aspect::HighPosition, Known.Position);
  write(IsLow ? Aspect::LowValue : Aspect::HighValue, Known.Held);
}

} // namespace vintv::prove
