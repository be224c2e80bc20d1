#include "intervals/counts/Bounds.h"

#include "intervals/counts/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

using ir::None;

namespace {

/// A bound from above. One from below is that of the negated value.
struct Estimate : Bound {
  /// So much more than a loop's variable, which is itself being bounded.
  std::optional<Int> Cyclic;

  bool drifts() const { return IsLoose || Cyclic > 0; }
};

class Estimator {
public:
  explicit Estimator(const BoundQuery &Query) : Query(Query) {}

  Estimate guarded(const Linear &Sum, GuardId Guards, unsigned Chained = 0);
  bool isBetter(const Estimate &Left, const Estimate &Right) const;

private:
  const Atom &atom(AtomId Id) const { return Query.Facts.Atoms[Id]; }
  bool isCounter(AtomId Id) const {
    return Query.CounterOf(Id) == Query.Counter && Query.Counter != None;
  }
  bool movesOutward(Linear::Term Each) const;
  void forEachSubstitute(const Linear &Sum, GuardId Guards,
                         llvm::function_ref<void(const Linear &)> Visit) const;
  std::optional<Estimate> midpoint(const Linear &Sum, GuardId Guards,
                                   unsigned Chained);
  Estimate termwise(const Linear &Sum, GuardId Guards);
  Estimate term(Linear::Term Each, GuardId Guards);
  Estimate anyInput(Linear::Term Each);
  Estimate madeFromInputs(const Atom &Made, GuardId Guards);

  const BoundQuery &Query;
  llvm::SmallVector<Linear::Term> OpenLoops;
  unsigned Steps = 0;
};

} // namespace

static Estimate eitherOf(Estimate Left, const Estimate &Right) {
  Left.Counted = std::max(Left.Counted, Right.Counted);
  Left.Fixed = std::max(Left.Fixed, Right.Fixed);
  Left.Cyclic = std::max(Left.Cyclic, Right.Cyclic);
  Left.IsLoose |= Right.IsLoose;
  Left.IsForeign |= Right.IsForeign;
  Left.Exceeds |= Right.Exceeds;
  return Left;
}

static Estimate sumOf(const Estimate &Left, const Estimate &Right) {
  const auto Plus = [](std::optional<Int> First, std::optional<Int> Second) {
    return First && Second ? std::optional(*First + *Second) : std::nullopt;
  };

  Estimate Sum = eitherOf(Left, Right);
  Sum.Fixed = Plus(Left.Fixed, Right.Fixed);
  Sum.Counted = std::max(Plus(Left.Counted, Right.Fixed),
                         Plus(Left.Fixed, Right.Counted));
  Sum.Cyclic =
      std::max(Plus(Left.Cyclic, Right.Fixed), Plus(Left.Fixed, Right.Cyclic));
  Sum.IsLoose |=
      (Left.Cyclic && !Right.isFixed()) || (Right.Cyclic && !Left.isFixed());

  return Sum;
}

/// Upward, a bound by the counter says more than a constant one. Downward, the
/// question is whether the index starts at 0.
bool Estimator::isBetter(const Estimate &Left, const Estimate &Right) const {
  const auto Rank = [&](const Estimate &Each) {
    if (Each.Exceeds || Each.IsForeign)
      return Each.Exceeds ? 3 : 4;
    if (Each.drifts())
      return 2;
    const bool IsWanted = Query.Way == Direction::Up || Query.Counter != None
                              ? Each.Counted.has_value()
                              : Each.Fixed.has_value();
    return IsWanted || Each.Cyclic ? 0 : 1;
  };
  if (Rank(Left) != Rank(Right))
    return Rank(Left) < Rank(Right);
  return std::tie(Left.Counted, Left.Fixed) <
         std::tie(Right.Counted, Right.Fixed);
}

/// `i != n` bounds `i` on the side that it moves to. A parameter of a recursion
/// is taken to move up.
bool Estimator::movesOutward(Linear::Term Each) const {
  const Atom &Cursor = atom(Each.Name);
  if (Cursor.Kind != AtomKind::Loop)
    return Cursor.Kind == AtomKind::Parameter && Each.Factor > 0;
  const Linear Step = Cursor.Inputs.back().Number - Linear::of(Each.Name);
  return Step.isConstant() ? Step.Constant * Each.Factor > 0 : Each.Factor > 0;
}

/// Visits each sum that is no smaller by a guard, and lacks one of its atoms.
void Estimator::forEachSubstitute(
    const Linear &Sum, GuardId Guards,
    llvm::function_ref<void(const Linear &)> Visit) const {
  for (unsigned Seen = 0; Guards != None && Seen < budget::NearestGuards;
       ++Seen, Guards = Query.Facts.Guards[Guards].Outer) {
    const Guard &Test = Query.Facts.Guards[Guards];
    for (const auto [Name, Factor] : Sum.Terms) {
      const int64_t Other = Test.NotNegative.factorOf(Name);
      if (magnitude(Other) != 1 || isCounter(Name))
        continue;
      const bool IsOpposed = (Other < 0) != (Factor < 0);
      if (Test.IsUnequal ? !movesOutward({Name, Factor}) : !IsOpposed)
        continue;
      const Linear Larger =
          Sum.plus(IsOpposed ? Test.NotNegative : -Test.NotNegative - 2,
                   magnitude(Factor));
      if (Larger.isModest())
        Visit(Larger);
      break;
    }
  }
}

/// `(low + high) / 2` and `low + (high - low) / 2` lie between their ends.
std::optional<Estimate> Estimator::midpoint(const Linear &Sum, GuardId Guards,
                                            unsigned Chained) {
  const auto *Half = llvm::find_if(Sum.Terms, [&](const Linear::Term &Each) {
    return atom(Each.Name).Kind == AtomKind::Quotient &&
           atom(Each.Name).Index == 2 && magnitude(Each.Factor) == 1;
  });
  if (Half == Sum.Terms.end())
    return std::nullopt;
  // The sum is half of this, rounded down.
  const Linear Twice =
      (Sum.plus(Linear::of(Half->Name), -Half->Factor) * 2)
          .plus(atom(Half->Name).Inputs[0].Number, Half->Factor) +
      Int(Half->Factor < 0);
  if (Twice.Terms.size() != 2 || magnitude(Twice.Terms[0].Factor) != 1 ||
      Twice.Terms[0].Factor != Twice.Terms[1].Factor)
    return std::nullopt;
  std::optional<Estimate> Best;
  forEachSubstitute(Twice, Guards, [&](const Linear &Larger) {
    if (const std::optional<Linear> End = dividedBy(Larger, 2))
      if (const Estimate Next = guarded(*End, Guards, Chained + 1);
          !Best || isBetter(Next, *Best))
        Best = Next;
  });
  if (Best)
    return Best;
  Estimate Ends;
  for (const auto [Name, Factor] : Twice.Terms)
    Ends = eitherOf(Ends, guarded(Linear::of(Name) * Factor +
                                      floorDivide(Twice.Constant, 2),
                                  Guards, Chained + 1));
  // Rounding down keeps it from the upper end, unless the two are equal.
  Ends.IsLoose |= Ends.Counted == 0 && Query.Way == Direction::Up;
  return Ends;
}

Estimate Estimator::anyInput(Linear::Term Each) {
  Estimate Any;
  for (const GuardedValue &Input : atom(Each.Name).Inputs)
    if (const Linear Scaled = Input.Number * Each.Factor;
        Scaled.isModest() && Steps < budget::BoundSteps)
      Any = eitherOf(Any, guarded(Scaled, Input.Guards));
    else
      Any.IsForeign = true;
  return Any;
}

Estimate Estimator::madeFromInputs(const Atom &Made, GuardId Guards) {
  Estimate Any;
  bool IsRelated = false;
  for (const GuardedValue &Input : Made.Inputs) {
    const Estimate Next = guarded(Input.Number * static_cast<int>(Query.Way),
                                  Guards, budget::ChainedGuards);
    IsRelated |= !Next.IsForeign && !Next.isFixed();
    Any = eitherOf(Any, Next);
  }
  if (Made.Kind == AtomKind::Product)
    return {{.IsForeign = true, .Exceeds = Any.Counted || Any.Exceeds}};
  if (Made.Kind == AtomKind::Quotient)
    IsRelated |= Any.isFixed();
  return {{.IsLoose = IsRelated, .IsForeign = !IsRelated}};
}

Estimate Estimator::term(Linear::Term Each, GuardId Guards) {
  if (isCounter(Each.Name)) {
    const int64_t Times = Each.Factor * static_cast<int>(Query.Way);
    if (Times == 1)
      return {{.Counted = 0}};
    return {{.IsLoose = Times < 0, .Exceeds = Times > 0}};
  }
  const Atom &Made = atom(Each.Name);
  switch (Made.Kind) {
  case AtomKind::Test:
    return {{.Fixed = std::max<Int>(Each.Factor, 0)}};
  case AtomKind::Remainder:
    if (const Linear Most = Made.Inputs[0].Number * Each.Factor;
        Each.Factor > 0 && Most.isModest())
      return guarded(Most, Guards);
    return {{.Fixed = 0}};
  case AtomKind::Join:
    return anyInput(Each);
  case AtomKind::Loop: {
    for (const Linear::Term &Open : OpenLoops)
      if (Open.Name == Each.Name)
        return Open == Each ? Estimate{{}, 0} : Estimate{{.IsLoose = true}};
    OpenLoops.push_back(Each);
    Estimate Any = anyInput(Each);
    OpenLoops.pop_back();
    Any.IsLoose = Any.drifts();
    if (OpenLoops.empty() || Any.IsLoose)
      Any.Cyclic.reset();
    return Any;
  }
  case AtomKind::Quotient: {
    Estimate Part = madeFromInputs(Made, Guards);
    // `n / 2` is where a search from 0 starts, and may be 0 itself.
    if (Part.IsLoose && Each.Factor < 0)
      Part.Fixed = 0;
    return Part;
  }
  case AtomKind::Product:
  case AtomKind::Derived:
    return madeFromInputs(Made, Guards);
  default:
    return {{.IsForeign = true}};
  }
}

Estimate Estimator::termwise(const Linear &Sum, GuardId Guards) {
  Estimate Total{{.Fixed = Sum.Constant}};
  bool AddsCounter = false;
  bool AddsMore = false;
  for (const Linear::Term &Each : Sum.Terms) {
    const Estimate Next = term(Each, Guards);
    if (Next.Counted && !AddsCounter)
      AddsCounter = true;
    else
      AddsMore |= Each.Factor * static_cast<int>(Query.Way) > 0 &&
                  (Next.Counted || !Next.isTight());
    Total = sumOf(Total, Next);
  }
  // `n + n / 2` and `start + n`, but not `n - k`.
  Total.Exceeds |= AddsCounter && AddsMore;
  return Total;
}

Estimate Estimator::guarded(const Linear &Sum, GuardId Guards,
                            unsigned Chained) {
  if (Sum.isConstant())
    return {{.Fixed = Sum.Constant}};
  if (++Steps > budget::BoundSteps)
    return {{.IsForeign = true}};
  std::optional<Estimate> Tested;
  if (Chained < budget::ChainedGuards)
    forEachSubstitute(Sum, Guards, [&](const Linear &Larger) {
      if (const Estimate Next = guarded(Larger, Guards, Chained + 1);
          !Tested || isBetter(Next, *Tested))
        Tested = Next;
    });
  std::optional<Estimate> Own = midpoint(Sum, Guards, Chained);
  if (!Own)
    Own = termwise(Sum, Guards);
  // What stops a drifting cursor is its test, whatever that is made from.
  const bool IsStopped = Own->drifts() && !Own->Counted &&
                         llvm::any_of(Sum.Terms, [&](const Linear::Term &Each) {
                           return atom(Each.Name).Kind == AtomKind::Loop ||
                                  atom(Each.Name).Kind == AtomKind::Join;
                         });
  return Tested && (IsStopped || isBetter(*Tested, *Own)) ? *Tested : *Own;
}

Bound boundOf(const BoundQuery &Query, llvm::ArrayRef<Linear> Sums,
              GuardId Guards) {
  Estimate Best{{.IsForeign = true}};
  for (const Linear &Sum : Sums) {
    Estimator Fresh(Query);
    const Estimate Next =
        Fresh.guarded(Sum * static_cast<int>(Query.Way), Guards);
    if (&Sum == Sums.begin() || Fresh.isBetter(Next, Best))
      Best = Next;
  }
  for (std::optional<Int> *Number : {&Best.Counted, &Best.Fixed})
    if (*Number && Query.Way == Direction::Down)
      **Number = -**Number;
  return Best;
}

} // namespace vintv::intervals::counts
