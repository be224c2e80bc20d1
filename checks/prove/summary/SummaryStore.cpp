#include "prove/summary/SummaryStore.h"

#include "prove/Budgets.h"
#include "prove/Certificate.h"
#include "prove/summary/Postconditions.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

void SummaryStore::clear() {
  Summaries.clear();
  std::erase_if(Postconditions,
                [](const auto &Each) { return Each.first.second; });
}

const Summary *SummaryStore::summaryOf(ir::FunctionId Id) const {
  auto Found = Summaries.find(Id);
  return Found == Summaries.end() ? nullptr : &Found->second;
}

std::optional<Postcondition> SummaryStore::infer(ir::FunctionId Id,
                                                 bool KeepsContract) {
  Slice Part(Shared, Id, {}, Relevance::Goal::Results);
  std::vector<ir::Form> Given;
  if (KeepsContract) {
    Given = summaryOf(Id)->Requires.Conditions;
    llvm::append_range(Given, summaryOf(Id)->Granted);
  }
  Attempt Made(Shared, Part,
               {.Judges = false,
                .Budget = budget::Postcondition,
                .KeepsTrail = Certificates != nullptr},
               std::move(Given));
  if (!Made.IsPossible || Made.giveUp())
    return std::nullopt;
  Postcondition Found = vintv::postconditionOf(Shared, Made);
  if (Certificates && !Made.Run.Log.all<event::Lemma>().empty())
    Certificates->push_back({Id, certificateOf(Made)});
  return Found;
}

const Postcondition *SummaryStore::postconditionOf(ir::FunctionId Id,
                                                   bool KeepsContract) {
  if (Shared.Code.Functions[Id].Body.size() >
          budget::LargestWithPostcondition ||
      llvm::is_contained(Running, Id))
    return nullptr;
  Entry &Known = Postconditions[{Id, KeepsContract}];
  if (Known.WasCutShort && Running.size() < Known.Depth &&
      Running.size() < budget::PostconditionDepth) {
    Known.Depth = Running.size();
    bool Outer = std::exchange(IsCutShort, false);
    Running.push_back(Id);
    Known.Found = infer(Id, KeepsContract);
    Running.pop_back();
    Known.WasCutShort = std::exchange(IsCutShort, Outer);
  }
  IsCutShort |= Known.WasCutShort;
  return Known.Found ? &*Known.Found : nullptr;
}

} // namespace vintv
