#include "prove/solver/Simplex.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>

namespace vintv::prove {

// With these limits, no product below leaves 128 bits.
constexpr int64_t LargestCell = 1 << 22;
constexpr Int LargestBound = Int(1) << 73;

std::optional<uint32_t> Simplex::find(Symbol Name) const {
  auto Found = llvm::lower_bound(BySymbol, std::pair(Name, 0U));
  if (Found == BySymbol.end() || Found->first != Name)
    return std::nullopt;
  return Found->second;
}

uint32_t Simplex::variableFor(Symbol Name) {
  if (std::optional<uint32_t> Known = find(Name))
    return *Known;
  if (Columns.size() == Stride) {
    std::vector<int32_t> Wider(Rows.size() * Stride * 2);
    for (size_t Index = 0; Index < Rows.size(); ++Index)
      std::copy_n(factors(Index), Stride, &Wider[Index * Stride * 2]);
    Cells = std::move(Wider);
    Stride *= 2;
  }
  auto Id = static_cast<uint32_t>(Variables.size());
  Range Bounds = (*Names)[Name].Values;
  Variables.push_back({Bounds, static_cast<uint32_t>(Columns.size())});
  Columns.push_back({std::clamp<Int>(0, Bounds.Lower, Bounds.Upper), Id});
  BySymbol.insert(llvm::lower_bound(BySymbol, std::pair(Name, 0U)), {Name, Id});
  return Id;
}

/// Writes Scratch to a row, in lowest terms.
void Simplex::store(size_t Index, int64_t Scale) {
  int64_t Divisor = Scale;
  for (size_t At = 0; At < Columns.size() && Divisor != 1; ++At)
    Divisor = std::gcd(Divisor, Scratch[At]);
  int32_t *Factors = factors(Index);
  Int Total = 0;
  for (size_t At = 0; At < Columns.size(); ++At) {
    int64_t Factor = Divisor == 1 ? Scratch[At] : Scratch[At] / Divisor;
    Factors[At] = static_cast<int32_t>(Factor);
    if (Factor == 0)
      continue;
    HasOverflowed |= std::abs(Factor) > LargestCell;
    Total += Columns[At].Value * Factors[At];
  }
  Rows[Index].Scale = Scale / Divisor;
  Rows[Index].Total = Total;
  HasOverflowed |= Rows[Index].Scale > LargestCell;
  Names->Work += 1 + (Columns.size() / 16);
}

/// Leaves out the constant, and the symbols that the tableau does not hold.
void Simplex::pushRow(const Linear &Sum) {
  Scratch.assign(Columns.size(), 0);
  int64_t Scale = 1;
  for (auto [Name, Factor] : Sum.Terms)
    if (auto Id = find(Name); Id && Variables[*Id].IsBasic && !HasOverflowed) {
      Scale = std::lcm(Scale, Rows[Variables[*Id].Position].Scale);
      HasOverflowed |= Scale > (1 << 14);
    }
  for (auto [Name, Factor] : Sum.Terms) {
    std::optional<uint32_t> Id = find(Name);
    if (!Id || HasOverflowed)
      continue;
    uint32_t Position = Variables[*Id].Position;
    if (!Variables[*Id].IsBasic) {
      Scratch[Position] += Factor * Scale;
      continue;
    }
    int64_t Times = Factor * (Scale / Rows[Position].Scale);
    const int32_t *Factors = factors(Position);
    for (size_t At = 0; At < Columns.size(); ++At)
      Scratch[At] += Times * Factors[At];
  }
  Rows.push_back({.Variable = static_cast<uint32_t>(Variables.size())});
  Variables.push_back({{-Infinity, Infinity},
                       static_cast<uint32_t>(Rows.size() - 1),
                       /*IsBasic=*/true,
                       /*IsSlack=*/true});
  Cells.resize(Rows.size() * Stride);
  store(Rows.size() - 1, Scale);
}

void Simplex::popRow() {
  Rows.pop_back();
  Variables.pop_back();
  Cells.resize(Rows.size() * Stride);
}

void Simplex::move(size_t Index, Int Value) {
  Int Change = Value - Columns[Index].Value;
  Columns[Index].Value = Value;
  for (size_t At = 0; At < Rows.size(); ++At)
    if (int32_t Factor = factors(At)[Index])
      Rows[At].Total += Change * Factor;
  Names->Work += 1 + (Rows.size() / 16);
}

void Simplex::pivot(size_t Leaving, size_t Entering, Int LeavingValue) {
  std::swap(Rows[Leaving].Variable, Columns[Entering].Variable);
  Variable &Basic = Variables[Rows[Leaving].Variable];
  Variable &Free = Variables[Columns[Entering].Variable];
  std::swap(Basic.Position, Free.Position);
  std::swap(Basic.IsBasic, Free.IsBasic);
  Columns[Entering].Value = LeavingValue;

  const int32_t *Solved = factors(Leaving);
  int64_t Sign = Solved[Entering] > 0 ? 1 : -1;
  Scratch.resize(Columns.size());
  for (size_t At = 0; At < Columns.size(); ++At)
    Scratch[At] = -Sign * Solved[At];
  Scratch[Entering] = Sign * Rows[Leaving].Scale;
  store(Leaving, Sign * Solved[Entering]);

  int64_t Scale = Rows[Leaving].Scale;
  for (size_t Other = 0; Other < Rows.size(); ++Other) {
    const int32_t *Factors = factors(Other);
    int64_t Times = Factors[Entering];
    if (Other == Leaving || Times == 0)
      continue;
    for (size_t At = 0; At < Columns.size(); ++At)
      Scratch[At] = (Factors[At] * Scale) + (Times * Solved[At]);
    Scratch[Entering] = Times * Solved[Entering];
    store(Other, Rows[Other].Scale * Scale);
  }
}

// Always taking the oldest variable (Bland's rule) rules out cycles.
std::optional<size_t> Simplex::columnToMove(size_t Index, bool Upward) {
  std::optional<size_t> Best;
  const int32_t *Factors = factors(Index);
  for (size_t At = 0; At < Columns.size(); ++At) {
    if (Factors[At] == 0)
      continue;
    const Column &Each = Columns[At];
    const Range &Bounds = Variables[Each.Variable].Bounds;
    bool Rises = (Factors[At] > 0) == Upward;
    if (Each.Value != (Rises ? Bounds.Upper : Bounds.Lower) &&
        (!Best || Each.Variable < Columns[*Best].Variable))
      Best = At;
  }
  return Best;
}

bool Simplex::restore() {
  while (!HasOverflowed) {
    std::optional<size_t> Broken;
    bool IsLow = false;
    for (size_t At = 0; At < Rows.size(); ++At) {
      const Row &Each = Rows[At];
      const Range &Bounds = Variables[Each.Variable].Bounds;
      bool Below = Each.Total < Bounds.Lower * Each.Scale;
      if ((Below || Each.Total > Bounds.Upper * Each.Scale) &&
          (!Broken || Each.Variable < Rows[*Broken].Variable)) {
        Broken = At;
        IsLow = Below;
      }
    }
    if (!Broken)
      break;
    std::optional<size_t> Entering = columnToMove(*Broken, IsLow);
    if (!Entering)
      return false;
    const Range &Bounds = Variables[Rows[*Broken].Variable].Bounds;
    pivot(*Broken, *Entering, IsLow ? Bounds.Lower : Bounds.Upper);
  }
  return true;
}

bool Simplex::add(const Linear &NotNegative) {
  Linear Tight = NotNegative.tightened();
  if (Tight.isConstant())
    return Tight.Constant >= 0;
  HasOverflowed |=
      !Tight.isModest() || magnitude(Tight.Constant) > LargestBound;
  if (HasOverflowed)
    return true;
  uint32_t Id = 0;
  for (const Linear::Term &Each : Tight.Terms)
    Id = variableFor(Each.Name);
  if (Tight.Terms.size() > 1) {
    pushRow(Tight);
    Variables.back().Bounds.Lower = -Tight.Constant;
    return restore();
  }
  Variable &Only = Variables[Id];
  Range &Bounds = Only.Bounds;
  if (Tight.Terms[0].Factor > 0)
    Bounds.Lower = std::max(Bounds.Lower, -Tight.Constant);
  else
    Bounds.Upper = std::min(Bounds.Upper, Tight.Constant);
  if (Bounds.Lower > Bounds.Upper)
    return false;
  if (!Only.IsBasic)
    move(Only.Position,
         std::clamp(Columns[Only.Position].Value, Bounds.Lower, Bounds.Upper));
  return restore();
}

/// Takes one step down. False at the minimum.
bool Simplex::improve(size_t Objective) {
  std::optional<size_t> Entering = columnToMove(Objective, /*Upward=*/false);
  if (!Entering)
    return false;
  bool Rises = factors(Objective)[*Entering] < 0;
  const Column &Moving = Columns[*Entering];
  const Range &Own = Variables[Moving.Variable].Bounds;
  Int Limit = Rises ? Own.Upper : Own.Lower;

  // The column may move by Room / Speed, until a row or its own bound stops it.
  Int Room = magnitude(Limit - Moving.Value);
  int64_t Speed = 1;
  bool IsStopped = magnitude(Limit) != Infinity;
  std::optional<size_t> Leaving;
  for (size_t At = 0; At < Objective; ++At) {
    int32_t Factor = factors(At)[*Entering];
    if (Factor == 0)
      continue;
    const Row &Each = Rows[At];
    const Range &Bounds = Variables[Each.Variable].Bounds;
    Int Bound = (Factor > 0) == Rises ? Bounds.Upper : Bounds.Lower;
    if (magnitude(Bound) == Infinity)
      continue;
    Int Gap = magnitude((Bound * Each.Scale) - Each.Total);
    Int Order = IsStopped ? (Gap * Speed) - (Room * std::abs(Factor)) : -1;
    if (Order < 0 ||
        (Order == 0 && Leaving && Each.Variable < Rows[*Leaving].Variable)) {
      Room = Gap;
      Speed = std::abs(Factor);
      Limit = Bound;
      Leaving = At;
      IsStopped = true;
    }
  }
  assert(IsStopped && "every symbol has a finite range");
  if (Leaving)
    pivot(*Leaving, *Entering, Limit);
  else
    move(*Entering, Limit);
  return true;
}

std::optional<Simplex::Minimum> Simplex::minimize(const Linear &Sum,
                                                  Int Floor) {
  if (HasOverflowed || !Sum.isModest())
    return std::nullopt;
  Int Outside = Sum.Constant;
  int64_t Divisor = 0;
  for (auto [Name, Factor] : Sum.Terms) {
    const Range &Values = (*Names)[Name].Values;
    if (find(Name))
      Divisor = Divisor == 1 ? 1 : std::gcd(Divisor, Factor);
    else
      Outside += Factor * (Factor > 0 ? Values.Lower : Values.Upper);
  }
  if (Divisor == 0)
    return Minimum{Outside};

  pushRow(Sum);
  size_t Objective = Rows.size() - 1;
  auto Current = [&] {
    const Row &Goal = Rows[Objective];
    return Outside +
           (Divisor * ceilDivide(Goal.Total, Int(Goal.Scale) * Divisor));
  };
  while (!HasOverflowed && Current() >= Floor && improve(Objective))
    ;
  std::optional<Minimum> Found;
  if (!HasOverflowed)
    Found = {Current(), (Current() - Outside) * Rows[Objective].Scale !=
                            Rows[Objective].Total};
  popRow();
  return Found;
}

bool Simplex::isAtIntegerPoint() const {
  return !HasOverflowed && llvm::all_of(Rows, [&](const Row &Each) {
    return Each.Scale == 1 || Variables[Each.Variable].IsSlack ||
           Each.Total % Each.Scale == 0;
  });
}

bool Simplex::findsIntegerPoint(const Linear &NotNegative,
                                unsigned &Tries) const {
  if (Tries == 0)
    return false;
  --Tries;
  Names->Work += Cells.size();
  Simplex Narrower = *this;
  if (!Narrower.add(NotNegative) || Narrower.HasOverflowed)
    return false;
  for (auto [Name, Id] : llvm::reverse(Narrower.BySymbol)) {
    const Variable &Each = Narrower.Variables[Id];
    if (!Each.IsBasic)
      continue;
    const Row &Value = Narrower.Rows[Each.Position];
    if (Value.Total % Value.Scale == 0)
      continue;
    Linear RoundedUp = Linear::of(Name) - ceilDivide(Value.Total, Value.Scale);
    return Narrower.findsIntegerPoint(RoundedUp.negated(), Tries) ||
           Narrower.findsIntegerPoint(RoundedUp, Tries);
  }
  return true;
}

} // namespace vintv::prove
