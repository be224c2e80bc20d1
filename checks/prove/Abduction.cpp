#include "prove/Abduction.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

static const Given *givenFor(const Start &Begin, Symbol Name) {
  auto Found = std::ranges::find(Begin.Givens, Name, &Given::Name);
  return Found == Begin.Givens.end() ? nullptr : &*Found;
}

/// The sums of entry symbols that the inner part of a goal might be above.
static std::vector<std::vector<Linear>> standIns(const Start &Begin,
                                                 const Facts &Known) {
  constexpr size_t MostSymbols = 8;
  std::vector<Linear> Singles;
  for (const Given &Each : Begin.Givens)
    if (Singles.size() < 2 * MostSymbols &&
        llvm::any_of(Known.conditions(), [&](const Linear &Condition) {
          return Condition.factorOf(Each.Name) != 0;
        }))
      Singles.insert(Singles.end(),
                     {Linear::of(Each.Name), -Linear::of(Each.Name)});
  std::vector<Linear> Doubles;
  for (auto [Index, One] : llvm::enumerate(Singles))
    for (const Linear &Other : llvm::ArrayRef(Singles).take_front(Index + 1))
      if (One != -Other)
        Doubles.push_back(One + Other);
  // An index that keeps in step with others is a longer sum.
  std::vector<Linear> Longer;
  for (const Linear &Each : Known.conditions())
    for (int Sign : {1, -1}) {
      Linear Part = Each.withoutConstant() * Sign;
      llvm::erase_if(Part.Terms, [&](const Linear::Term &Term) {
        return !givenFor(Begin, Term.Name);
      });
      if (Part.Terms.size() > 2)
        Longer.push_back(Part);
    }
  Singles.emplace_back();
  return {Singles, Doubles, Longer};
}

static std::optional<Linear> conditionFor(const Attempt &Failed,
                                          const event::Goal &Goal,
                                          const Facts &Known,
                                          bool OnlyPromises) {
  constexpr Int Nearby = 1 << 24;
  Linear Outer = Goal.Wanted;
  llvm::erase_if(Outer.Terms, [&](const Linear::Term &Term) {
    return !givenFor(Failed.Begin, Term.Name);
  });
  Linear Inner = Goal.Wanted - Outer;
  auto IsUsable = [&](const Linear &Condition) {
    bool HasPromise =
        llvm::any_of(Condition.Terms, [&](const Linear::Term &Term) {
          return givenFor(Failed.Begin, Term.Name)->IsPromise;
        });
    // A condition that only shuts the path off is no contract.
    return !Condition.isConstant() && magnitude(Condition.Constant) < Nearby &&
           (HasPromise || !OnlyPromises) && !Known.entails(Condition.negated());
  };
  if (Inner.isConstant())
    return IsUsable(Outer) ? std::optional(Outer) : std::nullopt;

  std::optional<Linear> Best;
  for (const std::vector<Linear> &Tier : standIns(Failed.Begin, Known)) {
    for (const Linear &Sum : Tier) {
      Int Least = Known.least(Inner - Sum, -Nearby);
      Linear Condition = Outer + Sum + Least;
      if (Least >= -Nearby && IsUsable(Condition) &&
          (!Best || (Known.entails(Condition - *Best) &&
                     !Known.entails(*Best - Condition))))
        Best = Condition;
    }
    if (Best)
      break;
  }
  return Best;
}

std::vector<ir::Form> abduce(const Attempt &Failed, bool Wishes,
                             bool OnlyPromises) {
  constexpr size_t MostGoals = 64;
  std::vector<Linear> Found;
  size_t Tried = 0;
  for (const event::Goal *Goal : Failed.Run.Log.all<event::Goal>()) {
    Facts Known = Goal->Known;
    if (Goal->IsWish != Wishes ||
        !llvm::all_of(Found,
                      [&](const Linear &Each) { return Known.assume(Each); }) ||
        Known.entails(Goal->Wanted))
      continue;
    if (++Tried > MostGoals)
      break;
    if (auto Condition = conditionFor(Failed, *Goal, Known, OnlyPromises))
      Found.push_back(Condition->tightened());
  }
  std::vector<ir::Form> Conditions;
  for (const Linear &Each : Found) {
    ir::Form Condition{.Constant = Each.Constant};
    for (auto [Name, Factor] : Each.Terms)
      Condition = Condition.plus(givenFor(Failed.Begin, Name)->Meaning, Factor);
    Conditions.push_back(std::move(Condition));
  }
  return Conditions;
}

std::vector<ir::Form> withoutImplied(std::vector<ir::Form> Conditions) {
  Symbols Names;
  std::map<ir::Quantity, Symbol> Named;
  auto Translate = [&](const ir::Form &Condition) {
    Linear Sum(Condition.Constant);
    for (const auto &[Part, Factor] : Condition.Terms) {
      auto [Found, IsNew] = Named.try_emplace(Part, Names.next());
      bool IsSize =
          Part.What == ir::Measure::Size || Part.What == ir::Measure::Extent;
      if (IsNew)
        Names.make({{IsSize ? 0 : -(Int(1) << 64), Int(1) << 64}});
      Sum = Sum.plus(Linear::of(Found->second), Factor);
    }
    return Sum;
  };
  for (size_t Index = 0; Index < Conditions.size();) {
    Facts Others(Names);
    bool CanHold = llvm::all_of(Conditions, [&](const ir::Form &Each) {
      return &Each == &Conditions[Index] || Others.assume(Translate(Each));
    });
    if (CanHold && Others.entails(Translate(Conditions[Index])))
      Conditions.erase(Conditions.begin() + static_cast<ptrdiff_t>(Index));
    else
      ++Index;
  }
  return Conditions;
}

} // namespace vintv
