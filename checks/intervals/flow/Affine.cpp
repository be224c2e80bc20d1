#include "intervals/flow/Affine.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace vintv::intervals {

bool isNear(double One, double Other) { return std::abs(One - Other) < 1e-9; }

double Affine::factorOf(Atom Name) const {
  const auto *Found = std::ranges::find(Terms, Name, &Term::Name);
  return Found == Terms.end() ? 0 : Found->Factor;
}

std::optional<Atom> Affine::soleAtom() const {
  if (Terms.size() != 1 || !isNear(Terms[0].Factor, 1))
    return std::nullopt;
  return Terms[0].Name;
}

int Affine::direction() const {
  bool Rises = Constant > 0;
  bool Falls = Constant < 0;
  for (const Term &Each : Terms)
    (Each.Factor > 0 ? Rises : Falls) = true;
  return (Rises ? 1 : 0) - (Falls ? 1 : 0);
}

Affine Affine::plus(const Affine &Other, double Factor) const {
  Affine Sum{Terms, Constant + (Other.Constant * Factor)};
  for (const Term &Each : Other.Terms) {
    auto *At = std::ranges::lower_bound(Sum.Terms, Each.Name, {}, &Term::Name);
    if (At == Sum.Terms.end() || At->Name != Each.Name)
      At = Sum.Terms.insert(At, {Each.Name, 0});
    At->Factor += Each.Factor * Factor;
    if (isNear(At->Factor, 0))
      Sum.Terms.erase(At);
  }
  return Sum;
}

void addValue(Values &All, const Affine &More) {
  if (All.size() < budget::MostValues && !llvm::is_contained(All, More))
    All.push_back(More);
}

} // namespace vintv::intervals
