#include "prove/summary/SummaryStore.h"

#include "prove/Budgets.h"
#include "prove/Certificate.h"
#include "prove/summary/Postconditions.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

void SummaryStore::clear() {
  Summaries.clear();
  for (std::list<Entry> &Found : llvm::make_second_range(Postconditions))
    Found.remove_if(std::mem_fn(&Entry::KeepsContract));
}

const Summary *SummaryStore::summaryOf(ir::FunctionId Id) const {
  auto Found = Summaries.find(Id);
  return Found == Summaries.end() ? nullptr : &Found->second;
}

std::optional<Postcondition> SummaryStore::infer(ir::FunctionId Id,
                                                 const Entry &Wanted) {
  std::vector<ir::Form> Given = Wanted.Given;
  std::vector<ir::Place> Tracked;
  for (const ir::Form &Each : Given)
    for (const auto &Term : Each.Terms)
      Tracked.push_back(Term.first.Where);
  Slice Part(Shared, Id, {}, Relevance::Goal::Results, Tracked);
  if (Wanted.KeepsContract) {
    llvm::append_range(Given, summaryOf(Id)->Requires.Conditions);
    llvm::append_range(Given, summaryOf(Id)->Granted);
  }
  Attempt Made(Shared, Part,
               {.Judges = false,
                .Budget = budget::Postcondition,
                .KeepsTrail = Certificates != nullptr},
               std::move(Given));
  if (!Made.IsPossible || Made.giveUp())
    return std::nullopt;
  Postcondition Found = prove::postconditionOf(Shared, Made);
  if (Certificates && !Made.Run.Log.all<event::Lemma>().empty())
    Certificates->push_back({Id, certificateOf(Made)});
  return Found;
}

SummaryStore::Entry &SummaryStore::entryFor(ir::FunctionId Id,
                                            bool KeepsContract,
                                            std::vector<ir::Form> Given) {
  std::list<Entry> &Found = Postconditions[Id];
  for (Entry &Each : Found)
    if (Each.KeepsContract == KeepsContract && Each.Given == Given)
      return Each;
  if (Found.size() >= budget::MostPostconditions && !Given.empty())
    return entryFor(Id, KeepsContract, {});
  return Found.emplace_back(
      Entry{.KeepsContract = KeepsContract, .Given = std::move(Given)});
}

const Postcondition *
SummaryStore::postconditionOf(ir::FunctionId Id, bool KeepsContract,
                              std::vector<ir::Form> Given) {
  if (Shared.Code.Functions[Id].Body.size() >
          budget::LargestWithPostcondition ||
      llvm::is_contained(Running, Id))
    return nullptr;
  Entry &Known = entryFor(Id, KeepsContract, std::move(Given));
  if (Known.WasCutShort && Running.size() < Known.Depth &&
      Running.size() < budget::PostconditionDepth) {
    Known.Depth = Running.size();
    bool Outer = std::exchange(IsCutShort, false);
    Running.push_back(Id);
    Known.Found = infer(Id, Known);
    Running.pop_back();
    Known.WasCutShort = std::exchange(IsCutShort, Outer);
  }
  IsCutShort |= Known.WasCutShort;
  if (!Known.Found && !Known.Given.empty())
    return postconditionOf(Id, KeepsContract, {});
  return Known.Found ? &*Known.Found : nullptr;
}

} // namespace vintv::prove
