#include "prove/Abduction.h"

#include "prove/Budgets.h"
#include "prove/Overreach.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

static const SymbolicInput *inputFor(const InitialState &Begin, Symbol Name) {
  auto Found =
      std::ranges::find(Begin.SymbolicInputs, Name, &SymbolicInput::Name);
  return Found == Begin.SymbolicInputs.end() ? nullptr : &*Found;
}

/// The sums of entry symbols that the inner part of a goal might be above.
static std::vector<std::vector<Linear>> standIns(const InitialState &Begin,
                                                 const Facts &Known) {
  std::vector<Linear> Singles;
  for (const SymbolicInput &Each : Begin.SymbolicInputs)
    if (Singles.size() < 2 * budget::MostAbducedInputs &&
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
    return Each == Name || inputFor(Failed.Begin, Each);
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
static Linear atFirst(const AnalysisContext &Run, Linear Goal) {
  for (Linear Before; Before != Goal && Goal.isModest();) {
    Before = Goal;
    Goal = Goal.substitute([&](Symbol Name) -> const Linear * {
      auto Found = Run.FirstValues.find(Name);
      return Found == Run.FirstValues.end() ? nullptr : &Found->second;
    });
  }
  return Goal;
}

/// Whether more than trivial calls can keep the condition. `n <= 1` makes a
/// faulty loop safe by not letting it run.
/// \param IsTheGoal The condition is the very goal, and no bound on its parts.
static bool leavesRoom(const Facts &Known, const Linear &Condition,
                       bool IsTheGoal) {
  auto Raises = [](const Linear::Term &Term) { return Term.Factor > 0; };
  return llvm::all_of(Condition.Terms, Raises) ||
         (IsTheGoal && llvm::any_of(Condition.Terms, Raises)) ||
         Known.least(-Condition, -budget::TrivialCount - 1) <
             -budget::TrivialCount;
}

/// Whether the goal can fail as soon as the condition does, also where none of
/// the numbers is near 0. `low + high < size` is a bound on a midpoint, but one
/// that ordinary calls break.
static bool isTight(Facts Known, const Linear &Condition,
                    const Linear &Wanted) {
  if (!Known.assume(Condition + 2) || !Known.assume(Condition.negated()))
    return true;
  for (const Linear::Term &Term : Condition.Terms)
    if (Facts Away = Known;
        Away.assume(Linear::of(Term.Name) - budget::OrdinaryValue))
      Known = std::move(Away);
  return Known.assume(Wanted.negated());
}

/// Whether the sum is held against a value that is not modelled, whose type
/// then bounds it by accident.
static bool isBoundedByData(const Symbols &Names, const Facts &Known,
                            const Linear &Sum) {
  // It is no accident that an unsigned number is not negative.
  if (llvm::all_of(Sum.Terms,
                   [&](const Linear::Term &Term) {
                     return Term.Factor > 0 &&
                            Names[Term.Name].Values.Lower == 0;
                   }) &&
      Known.least(Sum, 0) == 0)
    return false;
  return llvm::any_of(Known.conditions(), [&](const Linear &Each) {
    return Names.reasonOf(Each) &&
           llvm::any_of(Sum.Terms, [&](const Linear::Term &Term) {
             return Each.factorOf(Term.Name) * Term.Factor > 0;
           });
  });
}

/// Whether the bound counts a size more often than the index counts any of its
/// parts. `2 * a.size() <= out.size()` comes from not knowing how two indexes
/// are ordered, and no caller means to keep it.
static bool multipliesSize(const InitialState &Begin, const Linear &Bound,
                           const Linear &Inner) {
  Int Sizes = 0;
  for (auto [Name, Factor] : Bound.Terms)
    if (const SymbolicInput *Input = inputFor(Begin, Name);
        Input && Factor < 0 &&
        llvm::is_contained({ir::Measure::Size, ir::Measure::Extent},
                           Input->Meaning.Terms[0].first.What))
      Sizes -= Factor;
  return Sizes > 1 && llvm::all_of(Inner.Terms, [&](const Linear::Term &Term) {
           return magnitude(Term.Factor) < Sizes;
         });
}

/// The goal with an index replaced by the limit that the code has held it
/// against. Behind `if (used < room)`, `items[used]` needs `room` to be within
/// the array, and nothing of `used`.
static std::optional<Linear>
byOwnGuard(const Attempt &Failed, const Facts &Known, const Linear &Wanted) {
  auto IsValue = [&](const Linear::Term &Term) {
    const SymbolicInput *Input = inputFor(Failed.Begin, Term.Name);
    return Input && Input->Meaning.Terms[0].first.What == ir::Measure::Value;
  };
  for (const Linear &Guard :
       Known.conditions().drop_front(Known.sharedWith(Failed.Begin.Path.Known)))
    if (Linear Rest = Wanted - Guard;
        Guard.Terms.size() == Wanted.Terms.size() &&
        llvm::all_of(Guard.Terms, IsValue) &&
        (Guard.Terms.size() == 3 ||
         (Guard.Terms.size() == 2 &&
          Guard.Terms[0].Factor == -Guard.Terms[1].Factor)) &&
        Rest.Terms.size() == 2 && !llvm::all_of(Rest.Terms, IsValue))
      return Rest;
  return std::nullopt;
}

/// A count that the path takes to be beyond its limit, as where `used != room`
/// stands for `used < room`: the same goal is met on the other side.
static std::optional<Linear> countBeyondLimit(const Attempt &Failed,
                                              const Facts &Known,
                                              const Linear &Wanted) {
  for (const event::Goal *Other : Failed.Run.Log.all<event::Goal>())
    if (Other->Wanted == Wanted)
      if (auto Limit = byOwnGuard(Failed, Other->Known, Wanted))
        if (Linear Within = (Wanted - *Limit).withoutConstant();
            Known.entails(Within.negated()))
          return Within;
  return std::nullopt;
}

/// A count that the path takes to be negative, as where `n != 0` stands for
/// `n > 0`.
static std::optional<Linear>
negativeCount(const Attempt &Failed, const Facts &Known, const Linear &Wanted) {
  for (const Linear::Term &Term : Wanted.Terms)
    if (const SymbolicInput *Input = inputFor(Failed.Begin, Term.Name);
        Input && Input->IsTrusted && Term.Factor > 0 &&
        Known.entails(Linear::of(Term.Name).negated()))
      return Linear::of(Term.Name);
  return std::nullopt;
}

/// Where neither condition implies the other, the one with the smaller constant
/// is likelier to be meant: `n <= extent(a)`, not `extent(a) + depth >= 64`.
static bool asksLess(const Facts &Known, const Linear &One,
                     const Linear &Other) {
  return !Known.entails(Other - One) &&
         (Known.entails(One - Other) ||
          (magnitude(One.Constant) <= budget::NearMiss &&
           magnitude(Other.Constant) > budget::NearMiss));
}

/// That a text has a terminator, if the tests of its characters make that
/// enough. It is what a caller can say of any text, however short.
static std::optional<Linear>
byTerminator(const Attempt &Failed, const Facts &Known, const Linear &Wanted) {
  for (const Linear::Term &Term : Wanted.Terms) {
    const SymbolicInput *Extent = inputFor(Failed.Begin, Term.Name);
    if (!Extent || Extent->Meaning.Terms[0].first.What != ir::Measure::Extent)
      continue;
    auto Length =
        std::ranges::find(Failed.Begin.SymbolicInputs,
                          ir::Form::of({Extent->Meaning.Terms[0].first.Where,
                                        ir::Measure::Length}),
                          &SymbolicInput::Meaning);
    if (Length == Failed.Begin.SymbolicInputs.end() ||
        Wanted == Linear::of(Term.Name) - 1)
      continue;
    Linear Condition = Linear::of(Term.Name) - Linear::of(Length->Name) - 1;
    if (Known.entails(Wanted - Condition))
      return Condition;
  }
  return std::nullopt;
}

static std::optional<Linear> conditionFor(Attempt &Failed,
                                          const event::Goal &Goal,
                                          const Facts &Known,
                                          bool OnlyTrusted) {
  if (auto Terminated = byTerminator(Failed, Known, Goal.Wanted))
    return Terminated;
  Linear Outer = Goal.Wanted;
  llvm::erase_if(Outer.Terms, [&](const Linear::Term &Term) {
    return !inputFor(Failed.Begin, Term.Name);
  });
  Linear Inner = Goal.Wanted - Outer;
  auto IsUsable = [&](const Linear &Condition) {
    bool HasTrusted =
        llvm::any_of(Condition.Terms, [&](const Linear::Term &Term) {
          return inputFor(Failed.Begin, Term.Name)->IsTrusted;
        });
    bool IsUpsideDown = Condition.Terms.size() == 1 &&
                        Condition.Terms[0].Factor < 0 && Condition.Constant < 0;
    // A product that must be large is one whose factors are not related.
    IsUpsideDown |=
        llvm::any_of(Condition.Terms, [&](const Linear::Term &Term) {
          return Term.Factor > 0 && Failed.Run.Monomials.factorsOf(Term.Name);
        });
    // A condition that only shuts the path off is no contract.
    return !Condition.isConstant() && !IsUpsideDown &&
           !ordersExtents(Failed.Begin, Condition) &&
           !misusesText(Failed.Begin, Condition) &&
           !misusesElements(Failed.Begin, Condition, Goal.IsOptional) &&
           (Goal.IsOptional ||
            magnitude(Condition.Constant) < budget::LargestConstant) &&
           (HasTrusted || !OnlyTrusted) &&
           !Known.entails(Condition.negated()) &&
           (Goal.HasFixedSize || Goal.IsOptional ||
            leavesRoom(Known, Condition, Inner.isConstant()));
  };
  if (Inner.isConstant()) {
    if (auto Limit = byOwnGuard(Failed, Known, Outer);
        Limit && IsUsable(*Limit))
      return Limit;
    if (auto Within = countBeyondLimit(Failed, Known, Outer))
      return Within;
    return IsUsable(Outer) ? Outer : negativeCount(Failed, Known, Outer);
  }

  // What is not modelled is bounded only by accident, unless the code or a
  // contract holds it against an input.
  bool IsData = Failed.Run.Names.reasonOf(Inner);
  auto IsHeldAgainst = [&](const Linear &Sum, Int Least) {
    return Sum.Terms.size() == 1 &&
           magnitude(Least - Inner.Constant) <= budget::LargestElementFactor;
  };
  std::optional<Linear> Best;
  auto Try = [&](const std::vector<Linear> &Tier) {
    for (const Linear &Sum : Tier) {
      Int Least = Known.least(Inner - Sum, -budget::LargestConstant);
      Linear Condition = Outer + Sum + Least;
      if (Least >= -budget::LargestConstant &&
          (!IsData || IsHeldAgainst(Sum, Least)) && IsUsable(Condition) &&
          !multipliesSize(Failed.Begin, Sum, Inner) &&
          (Sum.isConstant() ? !isBoundedByData(Failed.Run.Names, Known, Inner)
                            : isTight(Known, Condition, Goal.Wanted)) &&
          (!Best || asksLess(Known, Condition, *Best)))
        Best = Condition;
    }
    return Best.has_value();
  };
  if (llvm::any_of(standIns(Failed.Begin, Known), Try) ||
      Try(projectedStandIns(Failed, Known, Inner))) {
    // So does a range behind `if (offset + length <= size)`.
    std::optional<Linear> Limit = Best->Terms.size() == 3
                                      ? byOwnGuard(Failed, Known, *Best)
                                      : std::nullopt;
    return Limit && IsUsable(*Limit) ? Limit : Best;
  }
  if (IsData)
    return std::nullopt;

  // What must hold at first may go on to hold.
  Linear First = atFirst(Failed.Run, Goal.Wanted);
  bool IsOnEntry = llvm::all_of(First.Terms, [&](const Linear::Term &Term) {
    return inputFor(Failed.Begin, Term.Name);
  });
  if (IsOnEntry && IsUsable(First) && !Known.entails(First))
    return First;
  return std::nullopt;
}

/// Drops each condition whose goal the later ones show. Behind `if (n > 2)`,
/// `a[0]` needs no more than `n <= extent(a)`.
/// \param Served The goal that each condition was found for.
static void dropNeedless(std::vector<Linear> &Found,
                         std::vector<const event::Goal *> Served) {
  for (size_t Next = 0; Next < Found.size();) {
    Facts Known = Served[Next]->Known;
    bool IsNeeded =
        llvm::all_of(llvm::drop_begin(Found, Next + 1),
                     [&](const Linear &Each) { return Known.assume(Each); }) &&
        !Known.entails(Served[Next]->Wanted);
    if (IsNeeded) {
      ++Next;
    } else {
      Found.erase(Found.begin() + static_cast<ptrdiff_t>(Next));
      Served.erase(Served.begin() + static_cast<ptrdiff_t>(Next));
    }
  }
}

static Aim aimOf(const event::Goal &Goal) {
  if (Goal.IsAsserted)
    return Aim::KeptAssertions;
  return Goal.IsOptional ? Aim::ProperIntervals : Aim::SafeAccesses;
}

std::vector<ir::Form> abduce(Attempt &Failed, Aim Wanted, bool OnlyTrusted) {
  std::vector<Linear> Found;
  std::vector<const event::Goal *> Served;
  size_t Tried = 0;
  std::set<Symbol> Variants = extentsOfVariants(Failed);
  std::vector<Linear> Headers = goalsOfVariantHeaders(Failed);
  // Few goals about data have a condition, so they must not crowd out the rest.
  std::vector<const event::Goal *> Goals = Failed.Run.Log.all<event::Goal>();
  std::ranges::stable_partition(Goals, [&](const event::Goal *Each) {
    return !Failed.Run.Names.reasonOf(Each->Wanted);
  });
  for (const event::Goal *Goal : Goals) {
    Facts Known = Goal->Known;
    if (aimOf(*Goal) != Wanted ||
        (Goal->IsOptional && Failed.Run.Names.reasonOf(Goal->Wanted)) ||
        (Goal->LatentSite != ir::None &&
         Failed.Findings.at(Goal->LatentSite).IsLatent) ||
        !llvm::all_of(Found,
                      [&](const Linear &Each) { return Known.assume(Each); }) ||
        Known.entails(Goal->Wanted))
      continue;
    if (llvm::is_contained(Headers, Goal->Wanted) ||
        llvm::any_of(Goal->Wanted.Terms, [&](const Linear::Term &Term) {
          return Variants.contains(Term.Name);
        }))
      continue;
    if (++Tried > budget::MostGoals)
      break;
    if (auto Condition = conditionFor(Failed, *Goal, Known, OnlyTrusted)) {
      Found.push_back(Condition->tightened());
      Served.push_back(Goal);
    }
  }
  dropNeedless(Found, Served);
  std::vector<ir::Form> Conditions;
  for (const Linear &Each : Found) {
    ir::Form Condition{.Constant = Each.Constant};
    for (auto [Name, Factor] : Each.Terms)
      Condition = Condition.plus(inputFor(Failed.Begin, Name)->Meaning, Factor);
    Conditions.push_back(std::move(Condition));
  }
  return Conditions;
}

std::set<ir::AccessId> accessesBeyondContracts(Attempt &Failed,
                                               bool OnlyTrusted) {
  std::set<ir::AccessId> Beyond;
  std::map<ir::AccessId, size_t> Tried;
  for (const event::Goal *Goal : Failed.Run.Log.all<event::Goal>())
    if (Goal->Site != ir::None && !Beyond.contains(Goal->Site) &&
        ++Tried[Goal->Site] <= budget::MostGoalsOfAccess &&
        !conditionFor(Failed, *Goal, Goal->Known, OnlyTrusted))
      Beyond.insert(Goal->Site);
  return Beyond;
}

bool canHoldTogether(llvm::ArrayRef<ir::Form> Conditions) {
  Symbols Names;
  Facts Known(Names);
  std::map<ir::Quantity, Symbol> Named;
  return llvm::all_of(Conditions, [&](const ir::Form &Condition) {
    Linear Sum(Condition.Constant);
    for (const auto &[Part, Factor] : Condition.Terms) {
      auto [Found, IsNew] = Named.try_emplace(Part, Names.next());
      bool IsSize = Part.What == ir::Measure::Size ||
                    Part.What == ir::Measure::Extent ||
                    Part.What == ir::Measure::Length;
      if (IsNew)
        Names.make({{IsSize ? 0 : -(Int(1) << 64), Int(1) << 64}});
      Sum = Sum.plus(Linear::of(Found->second), Factor);
    }
    return Known.assume(Sum);
  });
}

bool implies(std::vector<ir::Form> Conditions, const ir::Form &Consequence) {
  Conditions.push_back(ir::Form{.Constant = -1}.plus(Consequence, -1));
  return !canHoldTogether(Conditions);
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

} // namespace vintv::prove
