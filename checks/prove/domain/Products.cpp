#include "prove/domain/Products.h"

#include "prove/Budgets.h"
#include "prove/domain/AnalysisContext.h"

#include "llvm/ADT/SetVector.h"

namespace vintv::prove {

std::optional<Products::Factors> Products::factorsOf(Symbol Name) const {
  auto Found = FactorsOf.find(Name);
  return Found == FactorsOf.end() ? std::nullopt : std::optional(Found->second);
}

bool Products::hasProduct(const Linear &Sum) const {
  return !empty() && llvm::any_of(Sum.Terms, [&](const Linear::Term &Each) {
    return FactorsOf.contains(Each.Name);
  });
}

bool Products::isFactor(Symbol Name) const {
  return llvm::any_of(llvm::make_second_range(FactorsOf), [&](Factors Each) {
    return Each.first == Name || Each.second == Name;
  });
}

Symbol Products::monomial(Symbol One, Symbol Other) {
  Factors Key = std::minmax(One, Other);
  auto [Found, IsNew] = Monomials.try_emplace(Key, Names.next());
  if (IsNew) {
    Linear Both = Linear::of(One) + Linear::of(Other);
    bool IsUnsigned =
        Names[One].Values.Lower >= 0 && Names[Other].Values.Lower >= 0;
    Names.make(
        {{IsUnsigned ? 0 : -budget::LargestProduct, budget::LargestProduct},
         Names.reasonOf(Both),
         Names.originsOf(Both)});
    FactorsOf[Found->second] = Key;
  }
  return Found->second;
}

std::optional<Linear> Products::multiply(const Linear &Left,
                                         const Linear &Right) {
  auto IsSmall = [](const Linear &Sum) {
    return Sum.isModest() && magnitude(Sum.Constant) <= Linear::LargestFactor;
  };
  if (Left.Terms.size() * Right.Terms.size() > budget::MostMonomials ||
      !IsSmall(Left) || !IsSmall(Right) || hasProduct(Left) ||
      hasProduct(Right))
    return std::nullopt;
  Linear Sum = Right * static_cast<int64_t>(Left.Constant);
  for (auto [One, Factor] : Left.Terms) {
    Sum = Sum.plus(Linear::of(One),
                   Factor * static_cast<int64_t>(Right.Constant));
    for (auto [Other, Times] : Right.Terms)
      Sum = Sum.plus(Linear::of(monomial(One, Other)), Factor * Times);
  }
  return Sum.isModest() ? std::optional(Sum) : std::nullopt;
}

namespace {

/// Multiplies what a path knows by one symbol, the stride.
class Multiplier {
public:
  Multiplier(AnalysisContext &Run, State &Path, Symbol Stride)
      : Run(Run), Path(Path), Stride(Stride) {}

  /// \param Sums Those that have products, the most wanted first.
  void addFacts(llvm::ArrayRef<Linear> Sums);

private:
  /// What the stride is multiplied by in the sum.
  Linear cofactorIn(const Linear &Sum) const;
  std::vector<Linear> boundsAmong(llvm::ArrayRef<Linear> Cofactors) const;

  AnalysisContext &Run;
  State &Path;
  Symbol Stride;
};

} // namespace

Linear Multiplier::cofactorIn(const Linear &Sum) const {
  Linear Cofactor;
  for (auto [Name, Factor] : Sum.Terms)
    if (auto Both = Run.Monomials.factorsOf(Name);
        Both && (Both->first == Stride || Both->second == Stride))
      Cofactor = Cofactor.plus(
          Linear::of(Both->first == Stride ? Both->second : Both->first),
          Factor);
  if (Cofactor.isConstant())
    return Cofactor;
  Cofactor = Cofactor.tightened();
  return Cofactor.Terms[0].Factor > 0 ? Cofactor : -Cofactor;
}

/// The solver rounds these to integers, which it cannot do once they have been
/// multiplied.
std::vector<Linear>
Multiplier::boundsAmong(llvm::ArrayRef<Linear> Cofactors) const {
  std::vector<Linear> Bounds;
  auto Add = [&](const Linear &Sum) {
    for (const Linear &Side : {Sum, -Sum})
      if (Int Least = Path.Known.least(Side, -budget::LargestCofactor);
          magnitude(Least) < budget::LargestCofactor) {
        Run.addLemma(Path.Trail, {Side - Least});
        Bounds.push_back(Side - Least);
      }
  };
  for (auto [Index, One] : llvm::enumerate(Cofactors)) {
    Add(One);
    for (const Linear &Other : Cofactors.take_front(Index))
      Add(One - Other);
  }
  return Bounds;
}

void Multiplier::addFacts(llvm::ArrayRef<Linear> Sums) {
  Linear Factor = Linear::of(Stride);
  if (Run.holds(Path, Factor - 1))
    Factor.Constant = -1;
  else if (!Run.holds(Path, Factor))
    return;

  std::vector<Linear> Cofactors;
  auto Add = [&](const Linear &Each) {
    if (!Each.isConstant() && Cofactors.size() < budget::MostCofactors &&
        !llvm::is_contained(Cofactors, Each))
      Cofactors.push_back(Each);
  };
  std::set<Symbol> Parts;
  for (const Linear &Sum : Sums) {
    Add(cofactorIn(Sum));
    for (const Linear::Term &Term : cofactorIn(Sum).Terms)
      Parts.insert(Term.Name);
  }
  for (Symbol Each : Parts)
    Add(Linear::of(Each));

  std::vector<Linear> Chosen = boundsAmong(Cofactors);
  // A bound on two says nothing of `left + right <= count`.
  for (const Linear &Each : Path.Known.conditions())
    if (Each.Terms.size() > 1 &&
        magnitude(Each.Constant) < budget::LargestCofactor &&
        llvm::all_of(Each.Terms, [&](const Linear::Term &Term) {
          return Parts.contains(Term.Name);
        }))
      Chosen.push_back(Each);
  for (const Linear &Each : Chosen)
    if (std::optional<Linear> Product = Run.Monomials.multiply(Each, Factor))
      Run.addFact(Path, *Product);
}

void addProductFacts(AnalysisContext &Run, State &Path,
                     llvm::ArrayRef<Linear> Wanted) {
  if (Run.Monomials.empty())
    return;
  // By factor, the other factors. The latest facts are the likeliest to matter.
  std::map<Symbol, llvm::SetVector<Symbol>> Partners;
  std::vector<Linear> Sums;
  auto Collect = [&](const Linear &Sum) {
    if (Run.Monomials.hasProduct(Sum))
      Sums.push_back(Sum);
    for (const Linear::Term &Term : Sum.Terms)
      if (auto Both = Run.Monomials.factorsOf(Term.Name)) {
        Partners[Both->first].insert(Both->second);
        Partners[Both->second].insert(Both->first);
      }
  };
  llvm::for_each(Wanted, Collect);
  // A contract may be about to name a product of two inputs.
  llvm::for_each(Run.InputProducts, Collect);
  llvm::for_each(llvm::reverse(Path.Known.conditions()), Collect);

  std::vector<Symbol> Strides;
  llvm::append_range(Strides, llvm::make_first_range(Partners));
  llvm::stable_sort(Strides, [&](Symbol One, Symbol Other) {
    return Partners[One].size() > Partners[Other].size();
  });
  for (Symbol Each : llvm::ArrayRef(Strides).take_front(budget::MostStrides))
    Multiplier(Run, Path, Each).addFacts(Sums);
}

} // namespace vintv::prove
