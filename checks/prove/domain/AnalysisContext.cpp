#include "prove/domain/AnalysisContext.h"

namespace vintv::prove {

AnalysisContext::AnalysisContext(ProgramInfo &Shared, const Slice &Part,
                                 Settings Mode)
    : Code(Shared.Code), Judged(Shared.Judged), Part(Part),
      Mode(std::move(Mode)),
      Places(Code, Part.isWhole() ? nullptr : &Shared.addressUse(),
             Shared.hasVisibleCallers(Part.root())) {}

void AnalysisContext::noteRead(LocationId Where, bool IsLasting) {
  if (!MayAssume)
    return;
  uint64_t &Last = LastRead[Where];
  Last = IsLasting ? UINT64_MAX : std::max(Last, ++Clock);
}

Range AnalysisContext::rangeOf(ir::TypeId Type) const {
  if (Type == Value::SizeOfSequence)
    return {0, MaxSize};
  const ir::Type &Integer = Code.Types[Type];
  if (!Integer.isInteger() || (Mode.HasIdealNumbers && Integer.Bits > 1))
    return {Code.Types[ir::LongType].min(), Code.Types[ir::SizeType].max()};
  return {Integer.min(), Integer.max()};
}

void AnalysisContext::addPremise(State &Path, Statement Says) {
  if (Mode.KeepsTrail)
    Path.Trail = &Premises.emplace_back(Premise{
        Path.Trail, Path.Trail ? Path.Trail->Length + 1 : 1, std::move(Says)});
}

void AnalysisContext::addLemma(const Premise *Given, Statement Follows,
                               LemmaSubject About) {
  if (Mode.KeepsTrail)
    Log.add(event::Lemma{Given, std::move(Follows), About});
}

bool AnalysisContext::assume(State &Path, const Linear &NotNegative) {
  addPremise(Path, {NotNegative});
  if (Path.Known.entails(NotNegative) || Path.Known.assume(NotNegative))
    return true;
  addLemma(Path.Trail, {Linear(-1)});
  return false;
}

bool AnalysisContext::holds(const State &Path, const Linear &NotNegative) {
  if (NotNegative.isConstant())
    return NotNegative.Constant >= 0;
  if (!Path.Known.entails(NotNegative))
    return false;
  addLemma(Path.Trail, {NotNegative});
  return true;
}

Range AnalysisContext::bounds(const State &Path, const Linear &Sum) {
  Range Values = Path.Known.rangeOf(Sum);
  if (!Sum.isConstant()) {
    addLemma(Path.Trail, {Sum - Values.Lower});
    addLemma(Path.Trail, {-Sum + Values.Upper});
  }
  return Values;
}

AnalysisContext::Sides AnalysisContext::split(State Path,
                                              const Linear &NotNegative) {
  if (holds(Path, NotNegative))
    return {.Yes = std::move(Path)};
  Linear Opposite = NotNegative.negated();
  if (holds(Path, Opposite))
    return {.No = std::move(Path)};
  Sides Both{Path, std::move(Path)};
  for (auto [Side, Condition] :
       {std::pair(&Both.Yes, NotNegative), std::pair(&Both.No, Opposite)}) {
    addPremise(**Side, {Condition});
    if (!(*Side)->Known.assume(Condition)) {
      addLemma((*Side)->Trail, {Linear(-1)});
      Side->reset();
    }
  }
  return Both;
}

} // namespace vintv::prove
