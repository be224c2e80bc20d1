#include "prove/Prove.h"

#include "prove/Certificate.h"
#include "prove/Contract.h"
#include "prove/HandedOut.h"
#include "prove/Standings.h"
#include "prove/Surveying.h"
#include "prove/Wording.h"
#include "shape/Spot.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::FunctionId;

namespace {

/// An access holds for an entry if any attempt shows it, and is proved if it
/// holds for every entry.
class Prover {
public:
  Prover(const ir::Program &Code, const Scope &Judged,
         const ProofOptions &Options)
      : Code(Code), Judged(Judged), Shared(Code, Judged),
        Mode{.KeepsTrail = Options.Certificates} {}

  Proofs prove();

private:
  AccessProofs proofsOf(const Attempt &Made);
  void improve(AccessProofs &Best, const Attempt &Made);
  AccessProofs proveUnconditionally(FunctionId Entry, bool &HasPromises);
  AccessProofs proveEntry(FunctionId Entry);
  using SourcePlace =
      std::tuple<uint32_t, uint32_t, uint32_t, std::string_view>;
  SourcePlace placeOf(ir::AccessId Site) const {
    const ir::AccessSite &Written = Code.Accesses[Site];
    return {Written.Where.File, Written.Where.Offset, Written.Where.Length,
            Written.Text};
  }
  const AccessProof *lostCause(ir::AccessId Site) const;
  bool isPastImproving(const AccessProofs &Found) const;
  std::optional<AccessProofs> foregoneProofs(FunctionId Entry);
  void addEntry(FunctionId Id);
  void addHiddenEntries();

  const ir::Program &Code;
  const Scope &Judged;
  Index Shared;
  Settings Mode;
  Proofs Result;
  std::vector<FunctionId> Entries;
  std::set<FunctionId> IsEntry;
  std::set<FunctionId> Entered;
  /// The functions of which some call was not followed to its end.
  std::set<FunctionId> GivenUp;
  std::map<FunctionId, AccessProofs> OfClients;
  uint64_t Spent = 0;
  std::map<SourcePlace, AccessProof> LostCauses;
};

} // namespace

static bool isConditional(const Attempt &Made) {
  return !Made.Conditions.empty() || !Made.Begin.EvenRows.empty();
}

static AccessProof unreached(const Attempt *Made = nullptr) {
  AccessProof Proof{.Fact = "no run reaches it"};
  if (Made && isConditional(*Made)) {
    Proof.Bounds = Standing::Conditional;
    Proof.Reason = whyConditional(*Made);
  }
  return Proof;
}

AccessProofs Prover::proofsOf(const Attempt &Made) {
  for (const event::Entered *Each : Made.Run.Log.all<event::Entered>())
    Entered.insert(Each->Function);
  for (const event::GiveUp *Each : Made.Run.Log.all<event::GiveUp>())
    if (!Each->IsForWantOfFacts)
      GivenUp.insert(Each->Function);
  for (FunctionId Id : Made.Run.EscapedCode)
    addEntry(Id);
  Spent += Made.Run.Names.Work;
  AccessProof Shown = unreached(&Made);
  std::map<ir::AccessId, std::string> Facts = provingFacts(Made);
  AccessProofs Found;
  for (const auto &[Site, Seen] : Made.Findings) {
    AccessProof &Each = Found[Site];
    Each = {.Bounds = Seen.isInBounds() ? Shown.Bounds : Standing::Open,
            .Reason = Shown.Reason,
            .Fact = Facts[Site],
            .BarelyOverrun = Seen.BarelyOverrun};
    if (Seen.IsInInterval)
      Each.Interval = *Seen.IsInInterval ? Shown.Bounds : Standing::Open;
    if (worstOf(Each) == Standing::Open)
      Each.Reason = whyOpen(Code.Accesses[Site], Seen);
  }
  return Found;
}

void Prover::improve(AccessProofs &Best, const Attempt &Made) {
  if (!Made.IsPossible || !keepBetter(Best, proofsOf(Made), unreached(&Made)))
    return;
  if (!Made.Conditions.empty())
    Result.Promises[Made.Entry] = Made.Conditions;
  if (Mode.KeepsTrail)
    Result.Certificates.push_back({Made.Entry, certificateOf(Made)});
}

/// A verdict is the worst over all entries and all instances of a template, so
/// one that is open stays so. In a large program, where thousands of entries
/// may lead to one utility, no more effort goes into it.
const AccessProof *Prover::lostCause(ir::AccessId Site) const {
  constexpr uint64_t Generous = 1'000'000;
  auto Found = LostCauses.find(placeOf(Site));
  return Spent > Generous && Found != LostCauses.end() ? &Found->second
                                                       : nullptr;
}

bool Prover::isPastImproving(const AccessProofs &Found) const {
  return llvm::all_of(Found, [&](const auto &Each) {
    return worstOf(Each.second) == Standing::Proved || lostCause(Each.first);
  });
}

/// Nothing if the entry needs a run.
std::optional<AccessProofs> Prover::foregoneProofs(FunctionId Entry) {
  std::vector<FunctionId> Addressed;
  AccessProofs Foregone;
  for (FunctionId Id : Shared.beneath(Entry))
    for (const ir::Instruction &Step : Code.Functions[Id].Body) {
      if (Step.Code == ir::Op::CodeAddress)
        Addressed.push_back(Step.Target);
      if (Step.Code != ir::Op::Access || !Judged.IsJudged[Id])
        continue;
      const AccessProof *Known = lostCause(Step.Target);
      if (!Known)
        return std::nullopt;
      Foregone[Step.Target] = *Known;
    }
  // With no run, nothing tells whether they escape.
  for (FunctionId Id : Addressed)
    addEntry(Id);
  return Foregone;
}

AccessProofs Prover::proveUnconditionally(FunctionId Entry, bool &HasPromises) {
  Attempt Quick(Shared, Entry, Mode);
  AccessProofs Best = proofsOf(Quick);
  if (Mode.KeepsTrail && !Quick.Run.Log.all<event::Lemma>().empty())
    Result.Certificates.push_back({Entry, certificateOf(Quick)});
  HasPromises = llvm::any_of(Quick.Begin.Givens,
                             [](const Given &Each) { return Each.IsPromise; });
  // No effort gets round a caller who is free to pass any interval.
  bool IsHopeless = Quick.gaveUp() || (HasPromises && Judged.find(Entry) &&
                                       !Judged.find(Entry)->IsLoop);
  if (!isPastImproving(Best) && !IsHopeless) {
    Settings Thorough = Mode;
    Thorough.IsThorough = true;
    improve(Best, Attempt(Shared, Entry, Thorough));
  }
  HasPromises |= llvm::any_of(Quick.Begin.Containers, [&](const auto &Each) {
    const ir::Type &Held = Quick.Run.Places.typeOf(Each.first);
    return Held.isSequence() && Code.Types[Held.Element].isGrowable();
  });
  // Under a contract, a run that has used up its budget would do so again.
  constexpr uint64_t Costly = 1'000'000;
  HasPromises &= !Quick.gaveUp() || Quick.Run.Names.Work < Costly;
  return Best;
}

AccessProofs Prover::proveEntry(FunctionId Entry) {
  bool HasPromises = false;
  AccessProofs Best = proveUnconditionally(Entry, HasPromises);
  if (auto Client = Judged.Clients.find(Entry);
      Client != Judged.Clients.end() && !isPastImproving(Best)) {
    auto [Found, IsNew] = OfClients.try_emplace(Client->second);
    if (bool Unused = false; IsNew)
      Found->second = proveUnconditionally(Client->second, Unused);
    keepBetter(Best, Found->second, {.Bounds = Standing::Open});
  }
  Settings Trusting = Mode;
  Trusting.HasEvenRows = true;
  for (bool IsThorough : {false, true}) {
    auto IsOpen = [](const AccessProof &Each) {
      return worstOf(Each) == Standing::Open;
    };
    if (!HasPromises || llvm::none_of(llvm::make_second_range(Best), IsOpen) ||
        isPastImproving(Best) || Result.Promises.contains(Entry))
      break;
    Trusting.IsThorough = IsThorough;
    improve(Best, *searchContract(Shared, Entry, Trusting, Aim::Promises));
  }
  return Best;
}

void Prover::addEntry(FunctionId Id) {
  if (Code.Functions[Id].isDefined() && Shared.leadsToJudged(Id) &&
      IsEntry.insert(Id).second)
    Entries.push_back(Id);
}

/// Adds what the runs so far say nothing of: functions that code which was not
/// followed may hand out, and then a function that no run came to.
void Prover::addHiddenEntries() {
  size_t Before = Entries.size();
  std::vector<FunctionId> Unfollowed;
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (!Entered.contains(Id) || GivenUp.contains(Id))
      Unfollowed.push_back(Id);
  for (FunctionId Id : codeHandedOut(Code, Judged.Calls, Unfollowed))
    addEntry(Id);
  for (FunctionId Id : llvm::make_first_range(Judged.Functions))
    if (Entries.size() == Before && !Entered.contains(Id))
      addEntry(Id);
}

Proofs Prover::prove() {
  llvm::for_each(Judged.Entries, [&](FunctionId Id) { addEntry(Id); });
  for (size_t Next = 0; Next != Entries.size();) {
    FunctionId Entry = Entries[Next++];
    std::optional<AccessProofs> Foregone = foregoneProofs(Entry);
    AccessProofs Found = Foregone ? std::move(*Foregone) : proveEntry(Entry);
    for (const auto &[Site, Each] : Found)
      if (Each.Bounds == Standing::Open &&
          Each.Interval.value_or(Standing::Open) == Standing::Open)
        LostCauses.emplace(placeOf(Site), Each);
    keepWorse(Result.Accesses, Found);
    if (Next == Entries.size())
      addHiddenEntries();
  }
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    if (Judged.IsJudged[Id])
      for (const ir::Instruction &Each : Code.Functions[Id].Body)
        if (Each.Code == ir::Op::Access &&
            Code.Accesses[Each.Target].Kind != ir::AccessKind::Arrow)
          Result.Accesses.emplace(Each.Target, unreached());
  return std::move(Result);
}

Scope scopeOf(ir::Program &Code) {
  Scope Judged(Code);
  Index Shared(Code, Judged);
  spot(Code, Judged, [&](FunctionId Id) { return survey(Shared, Id); });
  return Judged;
}

Proofs prove(const ir::Program &Code, const Scope &Judged,
             const ProofOptions &Options) {
  return Prover(Code, Judged, Options).prove();
}

std::optional<std::vector<ir::Form>>
inferContract(const ir::Program &Code, const Scope &Judged, FunctionId Id) {
  Index Shared(Code, Judged, Id);
  for (bool IsThorough : {false, true}) {
    std::unique_ptr<Attempt> Best = searchContract(
        Shared, Id,
        {.IsThorough = IsThorough, .GuessesCallees = true, .HasEvenRows = true},
        Aim::Needs);
    if (Best->boundsFailures() == 0)
      return Best->Conditions;
    // No verdict waits on this, so it gets a second try only where that is
    // cheap.
    constexpr uint64_t Cheap = 8'000;
    if (Best->gaveUp() || Best->Run.Names.Work > Cheap)
      break;
  }
  return std::nullopt;
}

bool neverEnds(const ir::Program &Code, const Scope &Judged, FunctionId Id,
               const std::vector<ir::Form> &Conditions) {
  Index Shared(Code, Judged, Id);
  Attempt Made(Shared, Id, {.IsThorough = true, .GuessesCallees = true},
               Conditions);
  return Made.IsPossible && !Made.Returns && !Made.gaveUp() &&
         Made.Run.Log.all<event::Stop>().empty();
}

} // namespace vintv
