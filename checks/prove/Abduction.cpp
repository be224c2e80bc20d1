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
  Singles.emplace_back();
  return {Singles, Doubles};
}

/// The longer sums that are below the inner part of a goal, as where an index
/// keeps in step with others.
static std::vector<Linear> projectedStandIns(Attempt &Failed, Facts Known,
                                             const Linear &Inner) {
  Linear Goal = Failed.Run.fresh(Failed.Run.rangeOf(ir::OpaqueType));
  Symbol Name = Goal.Terms[0].Name;
  if (!Known.assume(Goal - Inner))
    return {};
  auto IsKept = [&](Symbol Each) {
    return Each == Name || givenFor(Failed.Begin, Each);
  };
  Known.project(IsKept, /*MostGrowth=*/24);
  std::vector<Linear> Sums;
  for (const Linear &Each : Known.conditions())
    if (Each.factorOf(Name) == 1 &&
        llvm::all_of(Each.Terms, [&](const Linear::Term &Term) {
          return IsKept(Term.Name);
        }))
      Sums.push_back((Goal - Each).withoutConstant());
  return Sums;
}

/// The goal as it is when each loop and recursion around it begins.
static Linear atFirst(const World &Run, Linear Goal) {
  for (Linear Before; Before != Goal && Goal.isModest();) {
    Before = Goal;
    Goal = Goal.substitute([&](Symbol Name) -> const Linear * {
      auto Found = Run.FirstValues.find(Name);
      return Found == Run.FirstValues.end() ? nullptr : &Found->second;
    });
  }
  return Goal;
}

static std::optional<Linear> conditionFor(Attempt &Failed,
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

  // A bound on what is not modelled would only ever hold by accident.
  if (Failed.Run.Names.reasonOf(Inner))
    return std::nullopt;

  std::optional<Linear> Best;
  auto Try = [&](const std::vector<Linear> &Tier) {
    for (const Linear &Sum : Tier) {
      Int Least = Known.least(Inner - Sum, -Nearby);
      Linear Condition = Outer + Sum + Least;
      if (Least >= -Nearby && IsUsable(Condition) &&
          (!Best || (Known.entails(Condition - *Best) &&
                     !Known.entails(*Best - Condition))))
        Best = Condition;
    }
    return Best.has_value();
  };
  if (llvm::any_of(standIns(Failed.Begin, Known), Try) ||
      Try(projectedStandIns(Failed, Known, Inner)))
    return Best;
  // What must hold at first may go on to hold.
  Linear First = atFirst(Failed.Run, Goal.Wanted);
  bool IsOnEntry = llvm::all_of(First.Terms, [&](const Linear::Term &Term) {
    return givenFor(Failed.Begin, Term.Name);
  });
  if (IsOnEntry && IsUsable(First) && !Known.entails(First))
    return First;
  return std::nullopt;
}

std::vector<ir::Form> abduce(Attempt &Failed, bool Wishes, bool OnlyPromises) {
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

bool canHoldTogether(llvm::ArrayRef<ir::Form> Conditions) {
  Symbols Names;
  Facts Known(Names);
  std::map<ir::Quantity, Symbol> Named;
  return llvm::all_of(Conditions, [&](const ir::Form &Condition) {
    Linear Sum(Condition.Constant);
    for (const auto &[Part, Factor] : Condition.Terms) {
      auto [Found, IsNew] = Named.try_emplace(Part, Names.next());
      bool IsSize =
          Part.What == ir::Measure::Size || Part.What == ir::Measure::Extent;
      if (IsNew)
        Names.make({{IsSize ? 0 : -(Int(1) << 64), Int(1) << 64}});
      Sum = Sum.plus(Linear::of(Found->second), Factor);
    }
    return Known.assume(Sum);
  });
}

std::vector<ir::Form> withoutImplied(std::vector<ir::Form> Conditions) {
  if (!canHoldTogether(Conditions))
    return Conditions;
  for (size_t Index = 0; Index < Conditions.size();) {
    std::vector<ir::Form> Denied = Conditions;
    Denied[Index] = ir::Form{.Constant = -1}.plus(Conditions[Index], -1);
    if (canHoldTogether(Denied))
      ++Index;
    else
      Conditions.erase(Conditions.begin() + static_cast<ptrdiff_t>(Index));
  }
  return Conditions;
}

} // namespace vintv
