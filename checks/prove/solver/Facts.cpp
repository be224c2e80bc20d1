#include "prove/solver/Facts.h"

#include "prove/Budgets.h"
#include "prove/solver/Isl.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

#include <set>

namespace vintv::prove {

Facts::Facts(Symbols &Names)
    : Names(&Names),
      Data(std::make_shared<Contents>(Contents{.Tableau = Simplex(Names)})) {}

static bool isTame(const Linear &Sum) {
  return llvm::all_of(Sum.Terms, [](const Linear::Term &Term) {
    return std::abs(Term.Factor) <= budget::LargestTameFactor;
  });
}

/// Large factors come from masks and shifts. What is known of the counters
/// beside them need not be lost with them.
void Facts::recoverFromOverflow() const {
  if (!Data->Tableau.hasOverflowed() || std::exchange(Data->IsPartial, true))
    return;
  Simplex Smaller(*Names);
  if (llvm::all_of(Data->Conditions, [&](const Linear &Each) {
        return !isTame(Each) || Smaller.add(Each);
      }))
    Data->Tableau = std::move(Smaller);
}

/// By the conditions that have one term, with no tableau.
Int Facts::leastBySingleBounds(const Linear &Sum) const {
  Int Least = Sum.Constant;
  for (auto [Name, Factor] : Sum.Terms) {
    Range Values = (*Names)[Name].Values;
    for (const Linear &Each : Data->Conditions)
      if (Each.Terms.size() == 1 && Each.Terms[0].Name == Name) {
        if (Each.Terms[0].Factor > 0)
          Values.Lower = std::max(Values.Lower, -Each.Constant);
        else
          Values.Upper = std::min(Values.Upper, Each.Constant);
      }
    Least += Factor * (Factor > 0 ? Values.Lower : Values.Upper);
  }
  Names->Work += Data->Conditions.size() / 16;
  return Least;
}

bool Facts::assume(const Linear &NotNegative) {
  Linear Tight = NotNegative.tightened();
  if (Tight.isConstant())
    return Tight.Constant >= 0;
  if (!Tight.isModest())
    return true;
  if (Data.use_count() > 1) {
    Names->Work += Data->Conditions.size();
    Data = std::make_shared<Contents>(*Data);
  }
  Data->Equalities.reset();
  Data->Stamps.push_back(++Names->Work);
  Data->Conditions.push_back(Tight);
  if (Data->IsPartial && !isTame(Tight))
    return true;
  bool HasSolution = Data->Tableau.add(Tight);
  recoverFromOverflow();
  return HasSolution;
}

void Facts::sharpen(const Linear &Sum) {
  constexpr Int Nearby = 1 << 16;
  if (Data->IsPartial && !isTame(Sum))
    return;
  auto Found = Data->Tableau.minimize(Sum, -Nearby);
  recoverFromOverflow();
  if (!Found || !Found->WasRounded || Found->Value < -Nearby)
    return;
  Facts Sharper = *this;
  if (Sharper.assume(Sum - Found->Value))
    *this = std::move(Sharper);
}

Int Facts::least(const Linear &Sum, Int Floor) const {
  if (Sum.isConstant())
    return Sum.Constant;
  ++Names->Work;
  if (!Data->IsPartial) {
    if (auto Found = Data->Tableau.minimize(Sum, Floor))
      return Found->Value;
    recoverFromOverflow();
  }
  if (isTame(Sum))
    if (auto Found = Data->Tableau.minimize(Sum, Floor))
      return Found->Value;
  return Sum.isModest() ? leastBySingleBounds(Sum) : Names->rangeOf(Sum).Lower;
}

bool Facts::entails(const Linear &NotNegative) const {
  return Names->rangeOf(NotNegative).Lower >= 0 || least(NotNegative, 0) >= 0;
}

/// The question, and the conditions that are linked to it, the nearest first.
/// isl's time grows steeply with the symbols and with the size of the factors.
static std::vector<Linear> nearby(std::vector<Linear> Conditions,
                                  const Linear &Question) {
  std::vector<Linear> Found{Question};
  std::set<Symbol> Seen;
  llvm::erase_if(Conditions, [](const Linear &Each) {
    return llvm::any_of(Each.Terms, [](const Linear::Term &Term) {
      return std::abs(Term.Factor) > budget::LargestIslFactor;
    });
  });
  for (size_t Next = 0; Next < Found.size(); ++Next)
    for (const Linear Link = Found[Next]; const Linear::Term &Term : Link.Terms)
      if (Seen.size() < budget::MostIslSymbols && Seen.insert(Term.Name).second)
        llvm::erase_if(Conditions, [&](const Linear &Each) {
          if (Each.factorOf(Term.Name) != 0)
            Found.push_back(Each);
          return Each.factorOf(Term.Name) != 0;
        });
  return Found;
}

constexpr Int WidestRoundingGap = 16;

bool Facts::entailsExactly(const Linear &NotNegative) const {
  if (entails(NotNegative))
    return true;
  if (!Data->IsPartial && Data->Tableau.isAtIntegerPoint() &&
      NotNegative.isModest())
    return false;
  // Rounding closes only a small gap.
  if (!Data->IsPartial && !entails(NotNegative + WidestRoundingGap))
    return false;
  // Most questions that get this far have a counterexample close by.
  if (unsigned Tries = budget::MostBranches;
      !Data->IsPartial &&
      Data->Tableau.findsIntegerPoint(NotNegative.negated(), Tries))
    return false;
  return hasNoSolution(*Names, nearby(Data->Conditions, NotNegative.negated()));
}

llvm::ArrayRef<Linear> Facts::equalities() const {
  if (!Data->Equalities) {
    std::vector<Linear> Found;
    for (const Linear &Each : Data->Conditions)
      if (!llvm::is_contained(Found, -Each) && entails(-Each))
        Found.push_back(Each);
    Data->Equalities = std::move(Found);
  }
  return *Data->Equalities;
}

size_t Facts::sharedWith(const Facts &Other) const {
  const std::vector<uint64_t> &Mine = Data->Stamps;
  return std::ranges::mismatch(Mine, Other.Data->Stamps).in1 - Mine.begin();
}

Facts Facts::firstOf(size_t Count) const {
  if (Count == Data->Conditions.size())
    return *this;
  Facts Prefix(*Names);
  for (const Linear &Each : conditions().take_front(Count))
    (void)Prefix.assume(Each); // Part of what has a solution has one.
  std::copy_n(Data->Stamps.begin(), Count, Prefix.Data->Stamps.begin());
  Prefix.Data->SizeWhenProjected = Data->SizeWhenProjected;
  return Prefix;
}

bool Facts::isCrowded() const {
  return Data->Conditions.size() >
         std::max(budget::RoomyFacts, Data->SizeWhenProjected * 3 / 2);
}

/// One step of Fourier and Motzkin, unless it would add too many conditions.
static void eliminate(std::vector<Linear> &Conditions, Symbol Name,
                      Range Values, size_t MostGrowth) {
  std::vector<Linear> Lower;
  std::vector<Linear> Upper;
  for (const Linear &Each : Conditions)
    if (int64_t Factor = Each.factorOf(Name))
      (Factor > 0 ? Lower : Upper).push_back(Each);
  size_t Removed = Lower.size() + Upper.size();
  if (Values.Lower > -MaxSize)
    Lower.push_back(Linear::of(Name) - Values.Lower);
  if (Values.Upper < MaxSize)
    Upper.push_back(-Linear::of(Name) + Values.Upper);

  auto Equality = llvm::find_if(Lower, [&](const Linear &Each) {
    return llvm::is_contained(Upper, -Each);
  });
  std::vector<Linear> Combined;
  for (const Linear &Low : Lower)
    for (const Linear &High : Upper) {
      if (Equality != Lower.end() && Low != *Equality && High != -*Equality)
        continue;
      Linear Sum = (Low * -High.factorOf(Name)).plus(High, Low.factorOf(Name));
      if (Sum = Sum.tightened(); !Sum.isConstant() && Sum.isModest())
        Combined.push_back(Sum);
    }
  if (Combined.size() > Removed + MostGrowth)
    return;
  llvm::erase_if(Conditions,
                 [&](const Linear &Each) { return Each.factorOf(Name) != 0; });
  llvm::append_range(Conditions, Combined);
}

void Facts::project(llvm::function_ref<bool(Symbol)> IsKept,
                    size_t MostGrowth) {
  std::vector<Linear> Conditions = Data->Conditions;
  std::map<Symbol, Range> Dead;
  for (const Linear &Each : Conditions)
    for (auto [Name, Factor] : Each.Terms)
      if (!IsKept(Name))
        Dead.emplace(Name, (*Names)[Name].Values);
  for (auto [Name, Values] : llvm::reverse(Dead))
    eliminate(Conditions, Name, Values, MostGrowth);
  Names->Work += Dead.size() * Conditions.size() / 4;

  Facts Fewer(*Names);
  for (const Linear &Each : Conditions)
    if (Fewer.conditions().size() < budget::MostFacts && !Fewer.entails(Each) &&
        !Fewer.assume(Each))
      return;
  Fewer.Data->SizeWhenProjected = Fewer.conditions().size();
  *this = std::move(Fewer);
}

} // namespace vintv::prove
