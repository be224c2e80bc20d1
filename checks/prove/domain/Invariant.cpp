#include "prove/domain/Invariant.h"

#include "prove/Budgets.h"
#include "prove/domain/Heap.h"
#include "prove/solver/Equations.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

Invariant::Invariant(AnalysisContext &Run, State Start, CommonGround Shared,
                     bool Widens)
    : Run(Run), First(std::move(Start)), Common(std::move(Shared)),
      Outline(First), Id(Run.InvariantCount++), Widens(Widens) {
  Outline.Known = Common.Known;
  Outline.Trail = Common.Trail;
  for (Cell &Each : Outline.Cells)
    if (!isShared(Each.Held.Number))
      addVariable(Each);
  if (Run.Mode.IsCoarse)
    return;
  if (First.Known.sharedWith(Common.Known) < First.Known.conditions().size())
    llvm::append_range(Equalities, First.Known.equalities());
  Equalities = projectEqualities(std::move(Equalities), [&](Symbol Name) {
    return isShared(Name) || llvm::is_contained(variables(), Name);
  });
}

bool Invariant::isShared(Symbol Name) const {
  if (Name < Common.FirstPrivate || llvm::is_contained(Common.Parameters, Name))
    return true;
  std::optional<Products::Factors> Factors = Run.Monomials.factorsOf(Name);
  return Factors && Factors->second < Common.FirstPrivate;
}

bool Invariant::isShared(const Linear &Sum) const {
  return llvm::all_of(
      Sum.Terms, [&](const Linear::Term &Each) { return isShared(Each.Name); });
}

Invariant::Variable *Invariant::variableAt(CellKey Name) {
  auto Found = std::ranges::find(Variables, Name, &Variable::Name);
  return Found == Variables.end() ? nullptr : &*Found;
}

std::vector<Symbol> Invariant::variables() const {
  std::vector<Symbol> Names;
  for (const Variable &Each : Variables)
    Names.push_back(Each.Stands);
  return Names;
}

void Invariant::addVariable(Cell &Promoted) {
  Value &Held = Promoted.Held;
  Symbol Stands = Run.Names.make(
      {Run.rangeOf(Held.isPointer() ? ir::OpaqueType : Held.Target),
       Run.Names.reasonOf(Held.Number), Run.Names.originsOf(Held.Number)});
  Variables.push_back({Promoted.Name, Stands, Held.Number});
  Run.FirstValues[Stands] = Held.Number;
  if (Run.Mode.IsCoarse)
    guessDirection(Variables.back());
  else
    Equalities.push_back(Linear::of(Stands) - Held.Number);
  Held.Number = Linear::of(Stands);
  Conditions.reset();
  ++Version;
}

void Invariant::promote(CellKey Name) {
  for (Cell &Each : Outline.Cells)
    if (Each.Name == Name && !variableAt(Name) &&
        (Each.Held.isInteger() || Each.Held.isPointer()))
      addVariable(Each);
}

void Invariant::dropCell(Cell &Dropped, Reason Why) {
  Heap(Run, Outline).escape(Dropped.Held);
  Dropped.Held = Value::unknown(Why);
  ++Version;
  for (const Variable &Gone : Variables) {
    if (Gone.Name != Dropped.Name && Gone.Cofactor != Dropped.Name)
      continue;
    Equalities = projectEqualities(std::move(Equalities), [&](Symbol Name) {
      return Name != Gone.Stands;
    });
    for (Bound &Each : Bounds)
      Each.IsDropped |= Each.Term.factorOf(Gone.Stands) != 0;
  }
  llvm::erase_if(Variables, [&](const Variable &Each) {
    return Each.Name == Dropped.Name || Each.Cofactor == Dropped.Name;
  });
}

/// Where a pointer moves by multiples of a symbol, each counter gets a variable
/// for its product with that symbol. False if none is new.
bool Invariant::addProducts(const State &Arriving) {
  std::set<Symbol> Strides;
  for (Variable &Each : Variables) {
    Value Now = Arriving.get(Each.Name);
    Linear Step = Now.Number - Linear::of(Each.Stands);
    if (Each.isProduct() || Now.Number.factorOf(Each.Stands) != 1)
      continue;
    for (const Linear::Term &Term : Step.Terms) {
      auto [One, Other] = Run.Monomials.factorsOf(Term.Name).value_or(
          Products::Factors(Term.Name, Term.Name));
      bool IsMultiple = One != Term.Name ||
                        (Step == Linear::of(One) * Term.Factor &&
                         (Now.isPointer() || Run.Monomials.isFactor(One)));
      for (Symbol Factor : {One, Other})
        if (IsMultiple && Factor < Common.FirstPrivate) {
          Strides.insert(Factor);
          Each.IsStrided |= Now.isPointer();
        }
    }
  }
  size_t Known = Variables.size();
  for (Symbol Stride : Strides)
    for (size_t At = 0; At < Known; ++At) {
      Variable Counter = Variables[At];
      auto IsItsProduct = [&](const Variable &Each) {
        return Each.Name == Counter.Name && Each.isProduct();
      };
      if (!Outline.get(Counter.Name).isInteger() ||
          llvm::any_of(Variables, IsItsProduct) ||
          Run.Monomials.hasProduct(Arriving.get(Counter.Name).Number) ||
          Arriving.get(Counter.Name).Number.factorOf(Stride) != 0)
        continue;
      std::optional<Linear> Initial =
          Run.Monomials.multiply(Counter.Initial, Linear::of(Stride));
      std::optional<Linear> Stands = Run.Monomials.multiply(
          Linear::of(Counter.Stands), Linear::of(Stride));
      if (!Initial || !Stands)
        continue;
      Variables.push_back({.Name = Counter.Name,
                           .Stands = Stands->Terms[0].Name,
                           .Initial = *Initial,
                           .Stride = Stride,
                           .IsStrided = true});
      Run.FirstValues[Variables.back().Stands] = *Initial;
      Equalities.push_back(*Stands - *Initial);
      addProductFacts(Run, First, *Initial);
      Conditions.reset();
      ++Version;
    }
  return Variables.size() > Known;
}

/// The size of the heap block that the value points into. Null is a block of no
/// elements.
static std::optional<Linear> blockSize(const Locations &Places,
                                       const State &Path, const Value &Held) {
  if (Held.Kind == Value::Form::Null)
    return Linear();
  if (!Held.isPointer() || !Places.isInHeapBlock(Held.Target))
    return std::nullopt;
  Value Size = Path.get(CellKey::memory(Places[Held.Target].Parent));
  return Size.isInteger() ? std::optional(Size.Number) : std::nullopt;
}

/// Keeps the extent of a pointer that `realloc` may have replaced.
void Invariant::joinBlocks(State &Arriving) {
  Locations &Places = Run.Places;
  // The block for each pair of our target and theirs.
  std::map<std::pair<LocationId, LocationId>, LocationId> Joined;
  std::set<LocationId> Taken;
  std::vector<Cell> Sizes;
  std::vector<Cell> NewSizes;
  for (Cell &Ours : Outline.Cells) {
    Value *Theirs = Arriving.find(Ours.Name);
    if (!Theirs || Ours.Name.isSource() ||
        (!Ours.Held.isPointer() && !Theirs->isPointer()))
      continue;
    bool IsJoined = Ours.Held.isPointer() &&
                    JoinedBlocks.contains(Places[Ours.Held.Target].Top);
    if (!IsJoined && Ours.Held.isLike(*Theirs))
      continue;
    Value AtFirst = First.get(Ours.Name);
    std::optional<Linear> FirstSize = blockSize(Places, First, AtFirst);
    std::optional<Linear> Size = blockSize(Places, Arriving, *Theirs);
    ir::TypeId Element =
        Places[(Ours.Held.isPointer() ? Ours.Held : *Theirs).Target].Type;
    if (!Size || !FirstSize || !blockSize(Places, Outline, Ours.Held) ||
        (Theirs->isPointer() && Places[Theirs->Target].Type != Element)) {
      if (IsJoined)
        dropCell(Ours, "a pointer that differs from path to path");
      continue;
    }
    auto [Entry, IsNew] =
        Joined.try_emplace({Ours.Held.Target, Theirs->Target});
    LocationId &Block = Entry->second;
    if (IsNew) {
      if (IsJoined && Taken.insert(Places[Ours.Held.Target].Top).second) {
        Block = Places[Ours.Held.Target].Top;
      } else {
        Block = Places.anyHeapBlock(*Common.OwnerOfBlocks, Element);
        JoinedBlocks.insert(Block);
        NewSizes.push_back({CellKey::memory(Block), Value::size(*FirstSize)});
      }
      Sizes.push_back({CellKey::memory(Block), Value::size(*Size)});
    }
    Value Old = Ours.Held;
    Heap(Run, Outline).escape(Old);
    Heap(Run, Arriving).escape(*Theirs);
    LocationId Elements = Places.elements(Block);
    Version += Old.isPointer() && Old.Target == Elements ? 0 : 1;
    Ours.Held = Value::pointer(Elements, Old.Number);
    *Theirs = Value::pointer(Elements, Theirs->Number);
    *First.find(Ours.Name) = Value::pointer(Elements, AtFirst.Number);
  }
  for (const Cell &Each : Sizes)
    Arriving.set(Each.Name, Each.Held);
  for (const Cell &Each : NewSizes) {
    First.set(Each.Name, Each.Held);
    Outline.set(Each.Name, Each.Held);
    for (Cell &Added : Outline.Cells)
      if (Added.Name == Each.Name)
        addVariable(Added);
  }
}

bool Invariant::widenCells(State &Arriving) {
  unsigned Before = Version;
  if (Common.OwnerOfBlocks && !Run.Mode.HasIdealNumbers)
    joinBlocks(Arriving);
  for (Cell &Each : Outline.Cells) {
    Value &Held = Each.Held;
    if (Held.isUnknown())
      continue;
    Value Theirs = Arriving.get(Each.Name);
    bool IsFixed = !variableAt(Each.Name);
    if (IsFixed && (Held == Theirs || Theirs.isVacuous()))
      continue;
    if (Held.isVacuous() && Theirs.isInteger() && isShared(Theirs.Number)) {
      Held = Theirs;
      ++Version;
    } else if (!Held.isLike(Theirs) ||
               (IsFixed && !First.get(Each.Name).isLike(Held))) {
      dropCell(Each, Theirs.Why ? Theirs.Why
                                : "a value that differs from path to path");
    } else if (IsFixed) {
      addVariable(Each);
    }
  }
  Heap Theirs(Run, Arriving);
  for (const Cell &Each : Arriving.Cells)
    if (!Each.Name.isSource() && !Each.Held.isInteger() &&
        !Each.Held.isUnknown() && Outline.get(Each.Name).isUnknown())
      Theirs.escape(Each.Held);
  for (LocationId Top : Arriving.Escaped)
    if (Outline.addEscaped(Top)) {
      Heap(Run, Outline).escapeContents(Top);
      ++Version;
    }
  return Version != Before;
}

std::vector<Linear> Invariant::valuesIn(const State &Covered) const {
  std::vector<Linear> Values;
  for (const Variable &Each : Variables) {
    std::optional<Linear> Number = Covered.get(Each.Name).Number;
    if (Each.Stride)
      Number = Run.Monomials.multiply(*Number, Linear::of(*Each.Stride));
    else if (Each.Cofactor)
      Number =
          Run.Monomials.multiply(*Number, Covered.get(*Each.Cofactor).Number);
    Values.push_back(Number ? *Number
                            : Run.fresh(Run.Names[Each.Stands].Values));
  }
  return Values;
}

Linear Invariant::valueOf(const Linear &Sum,
                          llvm::ArrayRef<Linear> Values) const {
  return Sum.substitute([&](Symbol Name) -> const Linear * {
    auto Found = Name < Common.FirstPrivate
                     ? Variables.end()
                     : std::ranges::find(Variables, Name, &Variable::Stands);
    return Found != Variables.end() ? &Values[Found - Variables.begin()]
                                    : nullptr;
  });
}

bool Invariant::widenEqualities(const State &Arriving,
                                llvm::ArrayRef<Linear> Values) {
  std::vector<Linear> Residues;
  bool AllHold = true;
  for (const Linear &Each : Equalities) {
    Linear Residue = valueOf(Each, Values);
    if (Arriving.Known.entails(Residue) && Arriving.Known.entails(-Residue))
      Residue = 0;
    AllHold &= Residue == Linear();
    Residues.push_back(std::move(Residue));
  }
  if (AllHold)
    return false;
  size_t Before = Equalities.size();
  Run.Names.Work += Before * Before / 4;
  Equalities =
      commonEqualities(Equalities, Residues, Arriving.Known.equalities());
  // As many as before are the same ones, in another guise.
  return Equalities.size() < Before;
}

void Invariant::weaken(Bound &Broken, Int Least, unsigned Round) const {
  Broken.Failures += Broken.LastRound != Round ? 1 : 0;
  Broken.LastRound = Round;
  Broken.IsDropped = Least < -Far || Broken.Failures > budget::MostWeakenings ||
                     (Widens && Run.Mode.IsCoarse);
  if (!Widens || Broken.FreeRound == Round) {
    Broken.Lower = Least;
    return;
  }
  std::optional<Int> Next;
  if (Least >= -1)
    Next = std::min<Int>(Least, 1);
  for (Int Threshold : Broken.Thresholds)
    if (Threshold <= Least && (!Next || Threshold >= *Next)) {
      Next = Threshold;
      // A step of more than one goes a little past the guard.
      Broken.FreeRound = Round + 1;
    }
  Broken.IsDropped |= !Next;
  Broken.Lower = Next.value_or(Least);
}

bool Invariant::widenBounds(const State &Arriving,
                            llvm::ArrayRef<Linear> Values, unsigned Round) {
  bool Changed = false;
  for (Bound &Each : Bounds) {
    Changed |= !Each.IsDropped && Round < Each.FirstRound;
    if (Each.IsDropped || Round < Each.FirstRound)
      continue;
    Linear Term = valueOf(Each.Term, Values);
    Int Least = Arriving.Known.least(Term, -Far);
    bool IsNew = Each.LastRound == ir::None;
    Each.LastRound = IsNew ? 0 : Each.LastRound;
    bool Holds =
        Least >= Each.Lower ||
        (Run.Mode.IsThorough && Least + 1 == Each.Lower && Each.Lower <= 1 &&
         Arriving.Known.entailsExactly(Term - Each.Lower));
    if (!Holds)
      weaken(Each, Least, Round);
    Changed |= IsNew ? !Each.IsDropped : !Holds;
  }
  return Changed;
}

bool Invariant::widen(State &Arriving, unsigned Round, size_t FirstHint) {
  bool Changed = widenCells(Arriving);
  if (Widens && !Run.Mode.HasIdealNumbers && !Run.Mode.IsCoarse)
    Changed |= addProducts(Arriving);
  if (Widens && Run.Mode.IsThorough)
    Changed |= guessPotentials(Round);
  std::vector<Linear> Values = valuesIn(Arriving);
  if (llvm::any_of(Variables, std::mem_fn(&Variable::isProduct)))
    addProductFacts(Run, Arriving, Values);
  bool HasNewMover = false;
  for (auto [Each, Now] : llvm::zip(Variables, Values)) {
    SymbolInfo &Info = Run.Names[Each.Stands];
    Info.Why = Info.Why ? Info.Why : Run.Names.reasonOf(Now);
    Info.Origins |= Run.Names.originsOf(Now);
    if (!Each.HasMoved &&
        (Now != Linear::of(Each.Stands) || !isShared(Each.Initial)))
      HasNewMover = Each.HasMoved = true;
    if (int64_t Scale = (Now - Linear::of(Each.Stands)).divisor();
        Scale > 1 && Each.Scale == 0 && Arriving.get(Each.Name).isPointer()) {
      Each.Scale = Scale;
      HasNewMover = true;
    }
    Each.Doubles |= !Each.isProduct() && Now.factorOf(Each.Stands) == 2;
  }
  if (!Widens)
    llvm::append_range(Common.Anchors, Values);
  if (!Run.Mode.IsCoarse) {
    if (HasNewMover)
      guessTerms();
    takeHints(FirstHint);
  }
  Changed |= widenEqualities(Arriving, Values);
  Changed |= widenBounds(Arriving, Values, Round);
  if (Changed)
    Conditions.reset();
  else
    certify(Arriving);
  return Changed;
}

const std::vector<Linear> &Invariant::conditions() {
  if (Conditions)
    return *Conditions;
  Conditions.emplace();
  InstanceFacts = Common.Known;
  auto Add = [&](const Linear &Condition) {
    if (InstanceFacts->entails(Condition))
      return;
    Conditions->push_back(Condition);
    // Only a first state that cannot happen leaves no solution.
    if (!InstanceFacts->assume(Condition)) {
      InstanceFacts = Common.Known;
      Conditions->clear();
    }
  };
  for (const Linear &Each : Equalities) {
    Add(Each);
    Add(-Each);
  }
  for (const Bound &Each : Bounds)
    if (!Each.IsDropped)
      Add(Each.Term - Each.Lower);
  return *Conditions;
}

State Invariant::instance() {
  conditions();
  State General = Outline;
  General.Known = InstanceFacts.value_or(Common.Known);
  std::vector<Linear> Arguments;
  for (Symbol Each : llvm::concat<const Symbol>(Common.Parameters, variables()))
    Arguments.push_back(Linear::of(Each));
  Run.addPremise(General, applied(std::move(Arguments)));
  return General;
}

void Invariant::certify(const State &Covered) {
  if (!Run.Mode.KeepsTrail)
    return;
  std::vector<Linear> Arguments;
  for (Symbol Each : Common.Parameters)
    Arguments.push_back(Linear::of(Each));
  llvm::append_range(Arguments, valuesIn(Covered));
  Run.addLemma(Covered.Trail, applied(std::move(Arguments)));
}

void Invariant::define() {
  if (!Run.Mode.KeepsTrail)
    return;
  std::vector<Symbol> Parameters = Common.Parameters;
  llvm::append_range(Parameters, variables());
  Run.Log.add(event::Definition{Id, std::move(Parameters), conditions()});
}

} // namespace vintv::prove
