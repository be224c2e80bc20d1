// The summaries of one proof. Postconditions are found when first asked for.
#pragma once

#include "prove/slice/ProgramInfo.h"

#include <list>

namespace vintv::prove {

class SummaryStore final : public SummaryTable {
public:
  /// \param Certificates Gets those of the postconditions. May be null.
  SummaryStore(ProgramInfo &Shared, std::vector<Certificate> *Certificates)
      : Shared(Shared), Certificates(Certificates) {}

  void add(ir::FunctionId Id, Summary Made) {
    Summaries.emplace(Id, std::move(Made));
  }
  /// Drops the summaries, and the postconditions that rest on their contracts.
  void clear();
  const Summary *summaryOf(ir::FunctionId Id) const override;
  const Postcondition *postconditionOf(ir::FunctionId Id, bool KeepsContract,
                                       std::vector<ir::Form> Given) override;

private:
  struct Entry {
    bool KeepsContract = false;
    std::vector<ir::Form> Given;
    std::optional<Postcondition> Found;
    /// How many postconditions were being found when this one was.
    size_t Depth = SIZE_MAX;
    /// Whether it went without a callee's for that reason.
    bool WasCutShort = true;
  };

  std::optional<Postcondition> infer(ir::FunctionId Id, const Entry &Wanted);
  Entry &entryFor(ir::FunctionId Id, bool KeepsContract,
                  std::vector<ir::Form> Given);

  ProgramInfo &Shared;
  std::vector<Certificate> *Certificates;
  std::map<ir::FunctionId, Summary> Summaries;
  std::map<ir::FunctionId, std::list<Entry>> Postconditions;
  std::vector<ir::FunctionId> Running;
  bool IsCutShort = false;
};

} // namespace vintv::prove
