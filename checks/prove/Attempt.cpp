#include "prove/Attempt.h"

#include "prove/checker/ClaimChecker.h"
#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

Attempt::Attempt(ProgramInfo &Shared, const Slice &Part, Settings Mode,
                 std::vector<ir::Form> Assumed)
    : Entry(Part.root()), Conditions(std::move(Assumed)),
      Run(Shared, Part, std::move(Mode)),
      Begin(soundInitialState(Run, Shared)) {
  PlaceReader Reader(Run, Begin.Path, Begin.Arguments, 0);
  for (const ir::Form &Each : Conditions) {
    std::optional<Linear> Condition = Reader.valueOf(Each);
    if (!Condition || !Run.assume(Begin.Path, *Condition)) {
      IsPossible = false;
      return;
    }
  }
  if (Run.Mode.OnlyInitializes)
    return;
  Run.LastRead.clear();
  // Each function of a large cycle would otherwise pay for all of it.
  uint32_t Sharers = std::max(Part.cycleSize(Entry) / 4, 1U);
  Returned = runAndCheck(Run, Shared, Begin.Path, Entry, Begin.Arguments,
                         Run.Mode.Budget / Sharers);
  if (Run.BrokenSeal)
    Run.Log.add(event::GiveUp{Entry, Run.BrokenSeal});
  // The caller may call whatever it is handed.
  for (State Each : Returned) {
    Heap Memory(Run, Each);
    Memory.escape(Each.get(CellKey::result(0)));
    for (const Value &Argument : Begin.Arguments)
      Memory.escape(Argument);
  }
  addDerivedInputs();
  gatherFindings();
  gatherUncheckedRows(Shared);
}

/// Names the quantities on entry that got a symbol only when the run needed it.
void Attempt::addDerivedInputs() {
  std::vector<SymbolicInput> &Inputs = Begin.SymbolicInputs;
  auto ValueOf = [&](Symbol Name) -> std::optional<ir::Quantity> {
    auto Found = std::ranges::find(Inputs, Name, &SymbolicInput::Name);
    if (Found == Inputs.end() || Found->Meaning.Terms.size() != 1)
      return std::nullopt;
    return Found->Meaning.Terms[0].first;
  };
  for (auto [Name, Factors] : Run.Monomials.all()) {
    std::optional<ir::Quantity> One = ValueOf(Factors.first);
    std::optional<ir::Quantity> Other = ValueOf(Factors.second);
    if (Other && Other->What != ir::Measure::Value)
      std::swap(One, Other);
    if (!One || !Other || Other->What != ir::Measure::Value)
      continue;
    One->Times = Other->Where;
    Inputs.push_back({Name, ir::Form::of(*One), /*IsTrusted=*/true});
  }
  for (auto [Block, Name] : Run.RoomsBefore)
    if (auto Found = Begin.Containers.find(Block);
        Found != Begin.Containers.end())
      Inputs.push_back({Name,
                        ir::Form::of({Found->second, ir::Measure::Before}),
                        /*IsTrusted=*/true});
}

void Attempt::gatherFindings() {
  for (const event::Access *Each : Run.Log.all<event::Access>()) {
    AccessOutcome &Found = Findings[Each->Site];
    if (Each->Why &&
        (!Found.Why || (Found.isInBounds() && !Each->isInBounds())))
      Found.Why = Each->Why;
    Found.BarelyOverrun = std::max(Found.BarelyOverrun, Each->BarelyOverrun);
    Found.IsAboveStart &= Each->IsAboveStart;
    Found.IsBelowEnd &= Each->IsBelowEnd;
    Found.IsLatent &= Each->IsLatent;
    if (Each->IsInInterval)
      Found.IsInInterval =
          Found.IsInInterval.value_or(true) && *Each->IsInInterval;
  }
}

std::set<ir::AccessId> Attempt::accessesWithin(const ProgramInfo &Shared,
                                               LocationId Object) const {
  const Locations &Places = Run.Places;
  auto IsWithin = [&](LocationId Part) {
    return Part != ir::None &&
           Places.isWithin(Places[Part].Canonical, Places[Object].Canonical);
  };
  std::set<ir::AccessId> Sites;
  for (const event::Access *Each : Run.Log.all<event::Access>())
    if (IsWithin(Each->Sequence))
      Sites.insert(Each->Site);
  for (const event::SummarizedCall *Each : Run.Log.all<event::SummarizedCall>())
    if (const Summary *Callee = Shared.summaryOf(Each->Made.Callee);
        Callee && llvm::any_of(Each->Targets, IsWithin))
      for (ClaimId Id : llvm::make_first_range(Callee->Pending))
        if (Id.Kind == ClaimId::Form::Bounds)
          Sites.insert(Id.Subject);
  return Sites;
}

void Attempt::gatherUncheckedRows(const ProgramInfo &Shared) {
  for (const event::UncheckedRow *Row : Run.Log.all<event::UncheckedRow>())
    if (std::set<ir::AccessId> Sites = accessesWithin(Shared, Row->Elements);
        !Sites.empty())
      UncheckedRows.emplace_back(Row, std::move(Sites));
  std::set<LocationId> Fields;
  for (const event::UncheckedRecord *Each :
       Run.Log.all<event::UncheckedRecord>())
    if (Fields.insert(Run.Places[Each->Field].Canonical).second)
      InUncheckedRecords.merge(accessesWithin(Shared, Each->Field));
}

Contract Attempt::contract() const {
  std::set<Assumption> Assumed;
  for (const event::Assumed *Each : Run.Log.all<event::Assumed>()) {
    auto [Known, IsNew] = Assumed.insert(Each->Term);
    // Two pointers may be written alike, and only one be a parameter.
    if (!IsNew && Known->ActorPlace != Each->Term.ActorPlace) {
      auto Node = Assumed.extract(Known);
      Node.value().ActorPlace.reset();
      Assumed.insert(std::move(Node));
    }
  }
  return {Conditions, Begin.EvenRows, {Assumed.begin(), Assumed.end()}};
}

const event::GiveUp *Attempt::giveUp() const {
  std::vector<const event::GiveUp *> All = Run.Log.all<event::GiveUp>();
  return All.empty() ? nullptr : All.front();
}

size_t Attempt::boundsFailures() const {
  if (giveUp() || !IsPossible)
    return SIZE_MAX;
  std::set<std::pair<const ir::Instruction *, Reason>> Unmet;
  for (const event::SummarizedCall *Each : Run.Log.all<event::SummarizedCall>())
    for (Reason Term : Each->BrokenTerms)
      Unmet.emplace(Each->Made.Call, Term);
  for (const event::UncheckedRow *Each : llvm::make_first_range(UncheckedRows))
    Unmet.emplace(Each->Access, nullptr);
  size_t Count = Unmet.size();
  for (const AccessOutcome &Each : llvm::make_second_range(Findings))
    if (!Each.IsLatent)
      Count += (Each.IsAboveStart ? 0 : 1) + (Each.IsBelowEnd ? 0 : 1);
  return Count;
}

size_t Attempt::failures() const {
  size_t Count = boundsFailures();
  if (Count == SIZE_MAX)
    return Count;
  std::set<ir::FunctionId> Endless;
  for (const event::Termination *Each : Run.Log.all<event::Termination>())
    if (Each->Why)
      Endless.insert(Each->Function);
  for (const AccessOutcome &Each : llvm::make_second_range(Findings))
    Count += !Each.IsLatent && Each.IsInInterval == false ? 1 : 0;
  return Count + Endless.size();
}

size_t Attempt::unsettled() const {
  size_t Count = failures();
  if (Count == SIZE_MAX)
    return Count;
  Count -= boundsFailures();
  std::set<const ir::Instruction *> Open;
  for (const event::SummarizedCall *Each : Run.Log.all<event::SummarizedCall>())
    if (!Each->BrokenTerms.empty())
      Open.insert(Each->Made.Call);
  for (const event::UncheckedRow *Each : llvm::make_first_range(UncheckedRows))
    Open.insert(Each->Access);
  for (const AccessOutcome &Each : llvm::make_second_range(Findings))
    Count += Each.IsLatent || Each.isInBounds() ? 0 : 1;
  return Count + Open.size();
}

size_t Attempt::brokenAssertions() const {
  std::set<std::pair<const ir::Instruction *, Reason>> Unmet;
  for (const event::AssertedCall *Each : Run.Log.all<event::AssertedCall>())
    for (Reason Term : Each->BrokenTerms)
      Unmet.emplace(Each->Made.Call, Term);
  return Unmet.size();
}

size_t Attempt::coverage() const {
  std::set<const ir::Instruction *> Calls;
  for (const event::SummarizedCall *Each : Run.Log.all<event::SummarizedCall>())
    Calls.insert(Each->Made.Call);
  return Calls.size() + Findings.size();
}

} // namespace vintv::prove
