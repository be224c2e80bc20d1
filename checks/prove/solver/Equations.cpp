#include "prove/solver/Equations.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>
#include <optional>

namespace vintv::prove {

namespace {

/// Gaussian elimination works on the residue, and the equality follows it.
struct Equation {
  Linear Residue;
  Linear Equality;
};

/// A symbol, or nothing for the constant.
using Pivot = std::optional<Symbol>;

} // namespace

static Int factorOf(const Linear &Sum, Pivot Column) {
  return Column ? Sum.factorOf(*Column) : Sum.Constant;
}

static Int commonDivisor(Int Left, Int Right) {
  while (Right != 0)
    Left = std::exchange(Right, Left % Right);
  return magnitude(Left);
}

static void reduce(Equation &Row) {
  Int Divisor = std::gcd(Row.Residue.divisor(), Row.Equality.divisor());
  Divisor = commonDivisor(Divisor, Row.Residue.Constant);
  Divisor = commonDivisor(Divisor, Row.Equality.Constant);
  if (Divisor <= 1)
    return;
  for (Linear *Sum : {&Row.Residue, &Row.Equality}) {
    for (Linear::Term &Each : Sum->Terms)
      Each.Factor = static_cast<int64_t>(Each.Factor / Divisor);
    Sum->Constant /= Divisor;
  }
}

/// Clears a column of the row. False if the numbers grow too large.
static bool cancel(Equation &Row, const Equation &With, Pivot Column) {
  Int Mine = factorOf(Row.Residue, Column);
  if (Mine == 0)
    return true;
  Int Theirs = factorOf(With.Residue, Column);
  Int Divisor = commonDivisor(Mine, Theirs);
  Mine /= Divisor;
  Theirs /= Divisor;
  if (std::max(magnitude(Mine), magnitude(Theirs)) > Linear::LargestFactor)
    return false;
  auto Combine = [&](const Linear &Left, const Linear &Right) {
    return (Left * static_cast<int64_t>(Theirs))
        .plus(Right, static_cast<int64_t>(-Mine));
  };
  Row = {Combine(Row.Residue, With.Residue),
         Combine(Row.Equality, With.Equality)};
  reduce(Row);
  return Row.Residue.isModest() && Row.Equality.isModest();
}

/// The equalities of the combinations whose residue is 0.
static std::vector<Linear> solve(std::vector<Equation> Rows) {
  std::vector<std::pair<Pivot, Equation>> Basis;
  std::vector<Linear> Found;
  for (Equation &Row : Rows) {
    if (!Row.Residue.isModest() || !Row.Equality.isModest() ||
        !llvm::all_of(Basis, [&](const auto &Earlier) {
          return cancel(Row, Earlier.second, Earlier.first);
        }))
      continue;
    if (!Row.Residue.isConstant())
      Basis.emplace_back(Row.Residue.Terms.back().Name, Row);
    else if (Row.Residue.Constant != 0)
      Basis.emplace_back(std::nullopt, Row);
    else if (!Row.Equality.isConstant())
      Found.push_back(Row.Equality);
  }
  return Found;
}

std::vector<Linear> projectEqualities(std::vector<Linear> Equalities,
                                      llvm::function_ref<bool(Symbol)> IsKept) {
  std::vector<Equation> Rows;
  for (Linear &Each : Equalities) {
    Linear Unwanted = Each.withoutConstant();
    llvm::erase_if(Unwanted.Terms,
                   [&](const Linear::Term &Term) { return IsKept(Term.Name); });
    Rows.push_back({std::move(Unwanted), std::move(Each)});
  }
  return solve(std::move(Rows));
}

std::vector<Linear> commonEqualities(llvm::ArrayRef<Linear> Equalities,
                                     llvm::ArrayRef<Linear> Residues,
                                     llvm::ArrayRef<Linear> Known) {
  std::vector<Equation> Rows;
  for (const Linear &Each : Known)
    Rows.push_back({Each, Linear()});
  for (auto [Equality, Residue] : llvm::zip(Equalities, Residues))
    Rows.push_back({Residue, Equality});
  return solve(std::move(Rows));
}

} // namespace vintv::prove
