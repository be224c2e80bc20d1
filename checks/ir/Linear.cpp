#include "ir/Linear.h"

#include "ir/Budgets.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>

namespace vintv {

Linear Linear::of(Symbol Name) {
  Linear Single;
  Single.Terms.push_back({Name, 1});
  return Single;
}

bool Linear::isModest() const {
  return Terms.size() <= ir::budget::LinearTerms &&
         magnitude(Constant) < (Int(1) << ir::budget::LinearConstantBits) &&
         llvm::all_of(
             Terms,
             [](const Term &Each) {
               return magnitude(Each.Factor) <= LargestFactor;
             });
}

int64_t Linear::factorOf(Symbol Name) const {
  for (const Term &Each : Terms)
    if (Each.Name == Name)
      return Each.Factor;
  return 0;
}

int64_t Linear::divisor() const {
  int64_t Divisor = 0;
  for (const Term &Each : Terms) {
    if (Each.Factor == 1 || Each.Factor == -1)
      return 1;
    Divisor = std::gcd(Divisor, Each.Factor);
  }
  return Divisor;
}

Linear Linear::withoutConstant() const {
  Linear Rest = *this;
  Rest.Constant = 0;
  return Rest;
}

Linear Linear::tightened() const {
  Linear Tight = *this;
  if (int64_t Divisor = divisor(); Divisor > 1) {
    for (Term &Each : Tight.Terms)
      Each.Factor /= Divisor;
    Tight.Constant = floorDivide(Constant, Divisor);
  }
  return Tight;
}

Linear Linear::plus(const Linear &Other, int64_t Factor) const {
  Linear Sum(Constant + (Other.Constant * Factor));
  const Term *Mine = Terms.begin();
  for (const Term &Theirs : Other.Terms) {
    for (; Mine != Terms.end() && Mine->Name < Theirs.Name; ++Mine)
      Sum.Terms.push_back(*Mine);
    int64_t Total = Theirs.Factor * Factor;
    if (Mine != Terms.end() && Mine->Name == Theirs.Name)
      Total += (Mine++)->Factor;
    if (Total != 0)
      Sum.Terms.push_back({Theirs.Name, Total});
  }
  Sum.Terms.append(Mine, Terms.end());
  return Sum;
}

Linear
Linear::substitute(llvm::function_ref<const Linear *(Symbol)> ValueOf) const {
  Linear Kept(Constant);
  Linear Replaced;
  for (const Term &Each : Terms) {
    if (const Linear *Value = ValueOf(Each.Name))
      Replaced = Replaced.plus(*Value, Each.Factor);
    else
      Kept.Terms.push_back(Each);
  }
  return Kept + Replaced;
}

bool Linear::operator<(const Linear &Other) const {
  if (Terms.size() != Other.Terms.size())
    return Terms.size() < Other.Terms.size();
  for (auto [Mine, Theirs] : llvm::zip(Terms, Other.Terms))
    if (Mine != Theirs)
      return std::pair(Mine.Name, Mine.Factor) <
             std::pair(Theirs.Name, Theirs.Factor);
  return Constant < Other.Constant;
}

} // namespace vintv
