#include "findings/LostProofs.h"

#include "findings/ProofChanges.h"
#include "support/Limits.h"

#include "llvm/ADT/STLExtras.h"

#include <map>
#include <set>

namespace vintv::tool {
namespace {

/// A function of today, by its place among the records.
using Index = size_t;

class Comparison {
public:
  Comparison(llvm::ArrayRef<ProofRecord> Recorded,
             llvm::ArrayRef<ProofRecord> New);

  LostProofs run(llvm::ArrayRef<ReportedWarning> Warnings);

private:
  using Edges = std::vector<std::vector<Index>>;

  /// What the edges lead to, the nearest first, and the function itself before
  /// all.
  static std::vector<Index> reachable(Index From, const Edges &Along);
  bool isEdited(Index Id) const {
    return Old[Id] && !hasSameCode(*Old[Id], New[Id]);
  }
  std::vector<Note> openedCalls(Index Id) const;
  std::vector<Note> lossesOf(Index Id) const;
  Index causeOf(Index Id) const;
  bool isWarnedOf(Index Id, const Diagnostic &Warning) const;
  Diagnostic describe(Index Cause, llvm::ArrayRef<Index> Losers) const;

  llvm::ArrayRef<ProofRecord> New;
  /// Null for a function that the baseline does not have.
  std::vector<const ProofRecord *> Old;
  Edges Callees;
  Edges Callers;
  std::set<std::string> WereJudged;
  std::set<std::string> WereCalledOpenly;
  std::map<Index, std::vector<Note>> Losses;
  size_t Incomparable = 0;
};

} // namespace

Comparison::Comparison(llvm::ArrayRef<ProofRecord> Recorded,
                       llvm::ArrayRef<ProofRecord> New)
    : New(New), Old(matchRecords(Recorded, New)), Callees(New.size()),
      Callers(New.size()) {
  std::map<std::pair<llvm::StringRef, uint32_t>, Index> ByPlace;
  for (auto [Id, Each] : llvm::enumerate(New))
    ByPlace[{Each.Where.File, Each.Where.Offset}] = Id;
  for (auto [Id, Each] : llvm::enumerate(New)) {
    for (const Location &Where : Each.Callees)
      if (auto Found = ByPlace.find({Where.File, Where.Offset});
          Found != ByPlace.end()) {
        Callees[Id].push_back(Found->second);
        Callers[Found->second].push_back(Id);
      }
    if (Old[Id] && Old[Id]->Options != Each.Options) {
      Old[Id] = nullptr;
      ++Incomparable;
    }
    if (Old[Id] && Old[Id]->IsJudged && Old[Id]->Name == Each.Name)
      WereJudged.insert(Each.Name);
  }
  for (const ProofRecord &Each : Recorded)
    for (const RecordedOpenCall &Call : Each.OpenCalls)
      WereCalledOpenly.insert(Call.Callee);
}

std::vector<Index> Comparison::reachable(Index From, const Edges &Along) {
  std::vector<Index> Found{From};
  std::set<Index> Seen{From};
  for (size_t Next = 0; Next < Found.size(); ++Next)
    for (Index Each : Along[Found[Next]])
      if (Seen.insert(Each).second)
        Found.push_back(Each);
  return Found;
}

/// A new function opens a call only of a callee whose calls were all kept.
std::vector<Note> Comparison::openedCalls(Index Id) const {
  std::map<std::string, int> Surplus;
  for (const RecordedOpenCall &Each : New[Id].OpenCalls)
    ++Surplus[Each.Callee];
  if (Old[Id])
    for (const RecordedOpenCall &Each : Old[Id]->OpenCalls)
      --Surplus[Each.Callee];
  // Of several open calls, the one nearest to the edit is the likeliest to be
  // new.
  std::vector<RecordedOpenCall> Calls = New[Id].OpenCalls;
  if (auto Edit = Old[Id] ? changedPlace(*Old[Id], New[Id]) : std::nullopt)
    std::ranges::stable_sort(Calls, {}, [&](const RecordedOpenCall &Each) {
      return std::abs(int64_t{Each.Where.Line} - Edit->Line);
    });
  std::vector<Note> Opened;
  std::set<uint32_t> Places;
  for (const RecordedOpenCall &Each : Calls)
    if (WereJudged.contains(Each.Callee) &&
        (Old[Id] || !WereCalledOpenly.contains(Each.Callee)) &&
        Surplus[Each.Callee]-- > 0 && Places.insert(Each.Where.Offset).second)
      Opened.push_back(
          {Each.Where, (WereCalledOpenly.contains(Each.Callee)
                            ? "fewer calls that lead to '" + Each.Callee +
                                  "' were open; now "
                            : "no call that leads to '" + Each.Callee +
                                  "' was open; now ") +
                           Each.Message});
  return Opened;
}

std::vector<Note> Comparison::lossesOf(Index Id) const {
  std::vector<Note> Lost =
      Old[Id] ? lostVerdicts(*Old[Id], New[Id]) : std::vector<Note>();
  std::optional<Note> Stricter =
      Old[Id] ? stricterContract(*Old[Id], New[Id]) : std::nullopt;
  // A new instance of a template brings the terms of the new code that it
  // calls.
  if (Stricter && !isEdited(Id) && llvm::any_of(Callees[Id], [&](Index Each) {
        return !Old[Each] && !New[Each].Terms.empty();
      }))
    Stricter.reset();
  std::vector<Note> Opened = openedCalls(Id);
  // What is newly settled has its price, which all the callers pay.
  if ((Stricter || !Opened.empty()) &&
      llvm::any_of(reachable(Id, Callees), [&](Index Each) {
        return Old[Each] && hasGained(*Old[Each], New[Each]) &&
               (Each == Id
                    ? Opened.empty()
                    : stricterContract(*Old[Each], New[Each]).has_value());
      }))
    return Lost;
  if (Stricter)
    Lost.push_back(*Stricter);
  llvm::append_range(Lost, Opened);
  return Lost;
}

/// A loss travels up from a callee. Only where no code beneath has changed may
/// a caller be to blame, whose arguments a proof rested on.
Index Comparison::causeOf(Index Id) const {
  std::vector<Index> Beneath = reachable(Id, Callees);
  // A function's edit is its own cause, unless a callee now asks more of it.
  for (Index Each : llvm::drop_begin(Beneath))
    if (isEdited(Each) && Losses.contains(Each) &&
        (!isEdited(Id) || (stricterContract(*Old[Each], New[Each]) &&
                           !llvm::is_contained(reachable(Each, Callees), Id))))
      return Each;
  if (!Old[Id] || isEdited(Id))
    return Id;
  std::vector<Index> Above = reachable(Id, Callers);
  for (Index Each : llvm::concat<Index>(Beneath, Above))
    if (isEdited(Each))
      return Each;
  // A type, a macro or a table has changed.
  for (Index Each : llvm::reverse(Beneath))
    if (Losses.contains(Each))
      return Each;
  return Id;
}

bool Comparison::isWarnedOf(Index Id, const Diagnostic &Warning) const {
  const ProofRecord &Own = New[Id];
  return Warning.Run &&
         ((Warning.Function == Own.Name &&
           Warning.Where.File == Own.Where.File) ||
          (isEdited(Id) && std::ranges::count(Warning.Run->Calls, Own.Name,
                                              &WitnessCall::Function) > 0));
}

Diagnostic Comparison::describe(Index Cause,
                                llvm::ArrayRef<Index> Losers) const {
  std::vector<Note> All;
  for (Index Each : Losers)
    All.insert(Each == Cause ? All.begin() : All.end(), Losses.at(Each).begin(),
               Losses.at(Each).end());
  std::optional<Location> Edit =
      Old[Cause] ? changedPlace(*Old[Cause], New[Cause]) : std::nullopt;
  Diagnostic Made{.Kind = Check::ProofLost,
                  .Where = Losses.contains(Cause) ? All.front().Where
                                                  : New[Cause].Where,
                  .Function = New[Cause].Name,
                  .Message = All.front().Message};
  if (Edit && Edit->Line != Made.Where.Line)
    Made.Where = *Edit;
  if (Made.Where.Line != All.front().Where.Line ||
      Made.Where.File != All.front().Where.File)
    Made.Notes.push_back({All.front().Where, "the loss shows here"});
  llvm::append_range(Made.Notes, llvm::ArrayRef(All).drop_front().take_front(
                                     limit::MostListedLosses));
  if (All.size() > limit::MostListedLosses + 1)
    Made.Notes.push_back(
        {Made.Where,
         "the same change has lost " +
             std::to_string(All.size() - limit::MostListedLosses - 1) +
             " more"});
  return Made;
}

LostProofs Comparison::run(llvm::ArrayRef<ReportedWarning> Warnings) {
  for (Index Id = 0; Id < New.size(); ++Id)
    if (std::vector<Note> Lost = lossesOf(Id); !Lost.empty())
      Losses[Id] = std::move(Lost);
  std::map<Index, std::vector<Index>> ByCause;
  std::map<std::string, Index> FirstUnedited;
  for (Index Id : llvm::make_first_range(Losses)) {
    std::set<Index> Seen;
    Index Cause = Id;
    while (Seen.insert(Cause).second && Losses.contains(Cause))
      Cause = causeOf(Cause);
    // The functions of a cycle may each point to the other.
    for (Index Next = Losses.contains(Cause) ? causeOf(Cause) : Cause,
               First = Cause;
         Next != First; Next = causeOf(Next))
      Cause = std::min(Cause, Next);
    // Where no code has changed, a declaration that they share most likely has.
    if (Old[Cause] && !isEdited(Cause))
      Cause =
          FirstUnedited.try_emplace(New[Cause].Where.File, Cause).first->second;
    ByCause[Cause].push_back(Id);
  }
  LostProofs Found{.Incomparable = Incomparable};
  for (const auto &[Cause, Losers] : ByCause)
    if (llvm::none_of(Warnings, [&](const Diagnostic &Each) {
          return isWarnedOf(Cause, Each) || llvm::any_of(Losers, [&](Index Id) {
                   return isWarnedOf(Id, Each);
                 });
        }))
      Found.Findings.push_back(describe(Cause, Losers));
  return Found;
}

LostProofs findLostProofs(llvm::ArrayRef<ProofRecord> Old,
                          llvm::ArrayRef<ProofRecord> New,
                          llvm::ArrayRef<ReportedWarning> Warnings) {
  return Comparison(Old, New).run(Warnings);
}

} // namespace vintv::tool
