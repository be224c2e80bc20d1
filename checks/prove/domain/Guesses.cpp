// The terms that an invariant tries to bound.
#include "prove/domain/Invariant.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

Int Invariant::leastInFirst(const Linear &Term) const {
  Linear AtFirst = Term.substitute([&](Symbol Name) -> const Linear * {
    auto Found = std::ranges::find(Variables, Name, &Variable::Stands);
    return Found == Variables.end() ? nullptr : &Found->Initial;
  });
  Int Least = First.Known.least(AtFirst, -Far);
  bool IsHigher =
      Run.Mode.IsThorough && Least == -1 && First.Known.entailsExactly(AtFirst);
  return IsHigher ? 0 : Least;
}

Invariant::Bound &Invariant::guess(const Linear &Term) {
  Linear Plain = Term.withoutConstant().tightened();
  auto [Found, IsNew] = BoundOf.emplace(Plain, Bounds.size());
  if (IsNew) {
    Int Least = leastInFirst(Plain);
    Bounds.push_back({.Term = Plain,
                      .Lower = Least,
                      .LastRound = ir::None,
                      .IsDropped = Least < -Far || Plain.isConstant()});
  }
  return Bounds[Found->second];
}

void Invariant::guessBothWays(const Linear &Term) {
  guess(Term);
  guess(-Term);
}

/// All that a coarse run guesses: in a loop, that the variable never goes above
/// or below its start, and at a join, its range.
void Invariant::guessDirection(const Variable &Added) {
  Linear Way = Linear::of(Added.Stands);
  if (Widens && isShared(Added.Initial))
    Way = Way - Added.Initial;
  for (const Linear &Term : {Way, -Way})
    guess(Term).LastRound = 0;
}

void Invariant::expect(const Movement &Seen) {
  promote(Seen.Name);
  if (const Variable *Moving = variableAt(Seen.Name))
    for (Bound &Each : Bounds) {
      int64_t Sign = Each.Term.factorOf(Moving->Stands);
      Each.IsDropped |= (Sign > 0 && Seen.Falls) || (Sign < 0 && Seen.Rises);
    }
}

std::vector<Invariant::Movement> Invariant::movements() const {
  std::vector<Movement> Seen;
  for (const Variable &Moving : Variables) {
    Movement &Own = Seen.emplace_back(Moving.Name);
    for (const Bound &Each : Bounds)
      if (int64_t Sign = Each.Term.factorOf(Moving.Stands);
          Sign != 0 && Each.IsDropped)
        (Sign > 0 ? Own.Falls : Own.Rises) = true;
  }
  return Seen;
}

void Invariant::suggest(const Linear &Condition) { guess(Condition); }

void Invariant::suggestOwnFacts() {
  for (const Linear &Each : First.Known.conditions().drop_front(
           First.Known.sharedWith(Common.Known)))
    if (isShared(Each))
      guess(Each);
}

void Invariant::suggestStartsOf(const Invariant &Other) {
  for (const Variable &Theirs : Other.Variables)
    if (const Variable *Ours = variableAt(Theirs.Name);
        Ours && isShared(Theirs.Initial))
      for (int Sign : {1, -1}) {
        Linear Way = (Linear::of(Ours->Stands) - Theirs.Initial) * Sign;
        guess(Way).Thresholds.push_back(-Way.Constant);
      }
}

/// The numbers that stay the same, the likeliest to matter first.
std::vector<Linear> Invariant::anchors() const {
  std::vector<Linear> Anchors;
  size_t Most = Run.Mode.IsThorough ? 24 : 14;
  auto Add = [&](const Linear &Sum) {
    Linear Plain = Sum.withoutConstant();
    if (Anchors.size() < Most && !Plain.isConstant() && isShared(Plain) &&
        !llvm::is_contained(Anchors, Plain))
      Anchors.push_back(Plain);
  };
  for (const Variable &Each : Variables)
    Add(Each.Initial);
  uint32_t Top = 0;
  for (const Cell &Each : Outline.Cells)
    Top = Each.Name.isRegister() ? Each.Name.depth() : Top;
  for (const Cell &Each : Outline.Cells)
    if (Each.Name.depth() >= Top)
      Add(Each.Held.Number);
  for (Symbol Each : Common.Parameters)
    Add(Linear::of(Each));
  llvm::for_each(Common.Anchors, Add);
  for (const Cell &Each : llvm::reverse(Outline.Cells))
    Add(Each.Held.Number);
  return Anchors;
}

void Invariant::guessTerms() {
  std::vector<const Variable *> Moved;
  for (const Variable &Each : Variables)
    if (Each.HasMoved && !Each.Cofactor) {
      guessBothWays(Linear::of(Each.Stands));
      Moved.push_back(&Each);
    }
  std::vector<Linear> Anchors = anchors();
  for (const Variable *Each : llvm::drop_begin(
           Moved, std::min(budget::MostPairedVariables, Moved.size())))
    if (isShared(Each->Initial))
      guessBothWays(Linear::of(Each->Stands) - Each->Initial);
  Moved.resize(std::min(budget::MostPairedVariables, Moved.size()));

  for (auto [Index, One] : llvm::enumerate(Moved))
    for (const Variable *Other : llvm::ArrayRef(Moved).take_front(Index))
      if (!One->Stride && !Other->Stride && One->IsStrided == Other->IsStrided)
        guessBothWays(Linear::of(One->Stands) - Linear::of(Other->Stands));
  for (const Linear &Anchor : Anchors)
    for (const Variable *Each : Moved)
      if (!Each->Stride)
        guessBothWays(Linear::of(Each->Stands) - Anchor);

  auto KeepPace = [](const Variable *One, const Variable *Other) {
    return One->IsStrided == Other->IsStrided &&
           !(One->Stride && Other->Stride);
  };
  // How far one has moved, against how far another has.
  for (auto [Index, One] : llvm::enumerate(Moved))
    for (const Variable *Other : llvm::ArrayRef(Moved).take_front(Index))
      for (int Sign : {1, -1})
        if (KeepPace(One, Other) && isShared(One->Initial) &&
            isShared(Other->Initial))
          guessBothWays(
              (Linear::of(One->Stands) - One->Initial)
                  .plus(Linear::of(Other->Stands) - Other->Initial, Sign));
  // The same for a position in bytes, against a number of elements.
  for (const Variable *One : Moved)
    for (const Variable *Other : Moved)
      for (int Sign : {1, -1})
        if (One->Scale > 1 && Other->Scale == 0 && isShared(One->Initial) &&
            isShared(Other->Initial))
          guessBothWays((Linear::of(One->Stands) - One->Initial)
                            .plus(Linear::of(Other->Stands) - Other->Initial,
                                  Sign * One->Scale));
  if (Run.Mode.IsThorough && Widens)
    guessTriples(Moved, Anchors);
}

void Invariant::guessTriples(llvm::ArrayRef<const Variable *> Moved,
                             llvm::ArrayRef<Linear> Anchors) {
  Moved = Moved.take_front(budget::MostTripledVariables);
  Anchors = Anchors.take_front(budget::MostTripledAnchors);
  auto Way = [&](const Variable *Each) {
    Linear Now = Linear::of(Each->Stands);
    return isShared(Each->Initial) ? Now - Each->Initial : Now;
  };
  for (auto [Index, One] : llvm::enumerate(Moved)) {
    Linear Single = Linear::of(One->Stands);
    for (auto [Position, Anchor] : llvm::enumerate(Anchors))
      for (const Linear &Second : Anchors.take_front(Position)) {
        guessBothWays(Single - Anchor + Second);
        guessBothWays(Single + Anchor - Second);
      }
    for (auto [Position, Other] : llvm::enumerate(Moved.take_front(Index))) {
      Linear Partner = Linear::of(Other->Stands);
      for (const Linear &Anchor : Anchors) {
        guessBothWays(Single + Partner - Anchor);
        guessBothWays(Single - Partner - Anchor);
        guessBothWays(Single - Partner + Anchor);
      }
      for (const Variable *Third : Moved.take_front(Position))
        for (auto [Second, Last] : {std::pair(1, -1), {-1, 1}, {-1, -1}})
          guessBothWays(
              Way(One).plus(Way(Other), Second).plus(Way(Third), Last));
    }
  }
}

/// Where one variable doubles while a width halves, as a node's number does on
/// the way down a tree, their product does not grow. False if nothing is new.
bool Invariant::guessPotentials(unsigned Round) {
  std::vector<Variable> Ends;
  std::optional<Variable> Node;
  for (const Variable &Each : Variables) {
    if (Each.isProduct())
      return false;
    if (!Each.HasMoved || Each.Name.isCounter() || !isShared(Each.Initial) ||
        !Outline.get(Each.Name).isInteger())
      continue;
    if (Each.Doubles && Each.Initial.isConstant())
      Node = Each;
    else
      Ends.push_back(Each);
  }
  if (!Node || Ends.size() != 2)
    return false;
  Linear Number = Linear::of(Node->Stands);
  for (const Variable &Each : Ends) {
    Linear Stands = *Run.Monomials.multiply(Number, Linear::of(Each.Stands));
    Linear Initial =
        Each.Initial * static_cast<int64_t>(Node->Initial.Constant);
    Variables.push_back({.Name = Node->Name,
                         .Stands = Stands.Terms[0].Name,
                         .Initial = Initial,
                         .HasMoved = true,
                         .Cofactor = Each.Name});
    Run.FirstValues[Variables.back().Stands] = Initial;
  }
  // The root may be 1 or 0, and the interval closed or half-open.
  for (int Sign : {1, -1})
    for (int Shift : {1, 2})
      for (int Open : {0, 1}) {
        Linear Width =
            ((Linear::of(Ends[1].Stands) - Linear::of(Ends[0].Stands)) * Sign) -
            Open;
        Linear FirstWidth = ((Ends[1].Initial - Ends[0].Initial) * Sign) - Open;
        guess((FirstWidth *
               static_cast<int64_t>(Node->Initial.Constant + Shift)) -
              *Run.Monomials.multiply(Number + Shift, Width))
            .FirstRound = Round + 1;
      }
  // The bounds on the number that the code needs may hold now.
  for (Bound &Each : Bounds)
    if (Each.Term.factorOf(Node->Stands) < 0 && !Each.Thresholds.empty()) {
      Each.FirstRound = Round + 1;
      Each.Failures = 0;
      Each.Lower = std::min(*llvm::max_element(Each.Thresholds),
                            leastInFirst(Each.Term));
      Each.IsDropped = Each.Lower < -Far;
    }
  Conditions.reset();
  ++Version;
  return true;
}

void Invariant::takeHints(size_t FirstHint) {
  for (const Linear &Hint : llvm::drop_begin(Run.Hints, FirstHint)) {
    bool HasMover = false;
    bool IsAboutUs = llvm::all_of(Hint.Terms, [&](const Linear::Term &Term) {
      auto Found = std::ranges::find(Variables, Term.Name, &Variable::Stands);
      HasMover |= Found != Variables.end() && Found->HasMoved;
      return Found != Variables.end() || isShared(Term.Name);
    });
    if (!IsAboutUs || !HasMover)
      continue;
    // One step past its guard, a variable that doubles is twice as far.
    for (const Variable &Each : Variables)
      if (Each.Doubles && Hint.factorOf(Each.Stands) == -1)
        guess((Hint * 2) + Linear::of(Each.Stands));
    Bound &Hinted = guess(Hint);
    Int Threshold = -Hint.tightened().Constant;
    if (Threshold < -Far ||
        Hinted.Thresholds.size() >= budget::MostThresholds ||
        llvm::is_contained(Hinted.Thresholds, Threshold))
      continue;
    Hinted.Thresholds.push_back(Threshold);
    // A bound that was given up gets one more chance, at the new threshold.
    if (Hinted.IsDropped && Threshold <= Hinted.Lower &&
        leastInFirst(Hinted.Term) >= Threshold) {
      Hinted.IsDropped = false;
      Hinted.Lower = Threshold;
      Hinted.LastRound = ir::None;
    }
  }
}

} // namespace vintv::prove
