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
    return {0, LargestSize};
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

void AnalysisContext::addFact(State &Path, const Linear &NotNegative) {
  Facts Before = Path.Known;
  const Premise *Trail = Path.Trail;
  if (!assume(Path, NotNegative)) {
    Path.Known = std::move(Before);
    Path.Trail = Trail;
  }
}

Linear AnalysisContext::quotient(State &Path, const Linear &Dividend,
                                 int64_t Divisor) {
  if (Dividend.divisor() % Divisor == 0) {
    Linear Quotient = Dividend;
    for (Linear::Term &Each : Quotient.Terms)
      Each.Factor /= Divisor;
    Quotient.Constant = floorDivide(Dividend.Constant, Divisor);
    return Quotient;
  }
  auto [Found, IsNew] = Quotients.try_emplace({Dividend, Divisor});
  if (IsNew) {
    Range Values = Names.rangeOf(Dividend);
    Range Widest = rangeOf(ir::OpaqueType);
    Found->second = Names.make(
        {{std::max(Widest.Lower, floorDivide(Values.Lower, Divisor)),
          std::min(Widest.Upper, floorDivide(Values.Upper, Divisor))}});
  }
  SymbolInfo &Info = Names[Found->second];
  Info.Origins = Names.originsOf(Dividend);
  Info.Why = Names.reasonOf(Dividend);
  Linear Quotient = Linear::of(Found->second);
  Linear Rest = Dividend - (Quotient * Divisor);
  addFact(Path, Rest);
  addFact(Path, -Rest + (Divisor - 1));
  Path.Known.sharpen(Quotient);
  Path.Known.sharpen(Dividend - Quotient);
  if (Dividend.Terms.size() == static_cast<size_t>(Divisor))
    for (const Linear::Term &Each : Dividend.Terms) {
      Path.Known.sharpen(Quotient - Linear::of(Each.Name));
      Path.Known.sharpen(Linear::of(Each.Name) - Quotient);
    }
  return Quotient;
}

Linear AnalysisContext::roomBefore(LocationId Sequence) {
  const LocationInfo &Array = Places[Sequence];
  if (!Array.isBlock() || Array.Origin.Kind != RootKind::External ||
      ViewedArrays.contains(Sequence))
    return 0;
  auto [Found, IsNew] = RoomsBefore.try_emplace(Sequence, Names.next());
  if (IsNew)
    Names.make({{0, LargestSize}});
  return Linear::of(Found->second);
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
