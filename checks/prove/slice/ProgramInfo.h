// What is worked out once for a program, and serves all its symbolic runs.
#pragma once

#include "analysis/AddressUse.h"
#include "analysis/Effects.h"
#include "analysis/NewObjects.h"
#include "ir/Flow.h"
#include "prove/summary/Summary.h"

#include "llvm/ADT/StringSet.h"

#include <memory>

namespace vintv::prove {

class ProgramInfo {
public:
  ProgramInfo(const ir::Program &Code, const Scope &Judged)
      : Code(Code), Judged(Judged) {}

  const ir::Program &Code;
  const Scope &Judged;
  /// Null for runs that use none.
  SummaryTable *Summaries = nullptr;
  /// Empty for runs that hold no call against them.
  std::map<ir::FunctionId, std::vector<Assertion>> Assertions;

  llvm::ArrayRef<Assertion> assertionsOf(ir::FunctionId Id) const;
  const Summary *summaryOf(ir::FunctionId Id) const {
    return Summaries ? Summaries->summaryOf(Id) : nullptr;
  }
  void forEachPlaceInContract(
      ir::FunctionId Id,
      llvm::function_ref<void(const ir::Place &)> Visit) const;
  Reason intern(llvm::StringRef Text) {
    return Texts.insert(Text).first->getKeyData();
  }

  const analysis::WriteKinds &writeKinds();
  const std::vector<analysis::Effects> &allEffects(analysis::Visibility Sees);
  const analysis::Effects &effectsOf(ir::FunctionId Id,
                                     analysis::Visibility Sees) {
    return allEffects(Sees)[Id];
  }
  const analysis::AddressUse &addressUse();
  const analysis::NewObjects &newObjects();
  /// The calls, and the functions whose address each function takes.
  const ir::CallGraph &uses();
  /// The cost of following it in place, with its own small callees.
  size_t weightOf(ir::FunctionId Id, analysis::Visibility Sees);
  /// Whether it, and all that it uses, can be followed in place.
  bool isSmallProgram(ir::FunctionId Id, analysis::Visibility Sees);
  /// The same, with no more instructions in all than that.
  bool isNoLargerThan(size_t Most, ir::FunctionId Id,
                      analysis::Visibility Sees);
  /// Whether some code but a client calls it.
  bool hasVisibleCallers(ir::FunctionId Id) const;
  /// Whether the global holds more than elements.
  bool hasTrackedCells(ir::GlobalId Id) const;
  /// The first global that may lack its value when the function runs.
  ir::GlobalId firstUninitialized(ir::FunctionId Id);

  /// Whether the function may run while some global, with a part of that type,
  /// has not been constructed.
  bool mayMeetUnconstructed(ir::FunctionId Id, ir::TypeId Type);

  const ir::Flow &flowOf(ir::FunctionId Id);
  /// As in Checks.h.
  const llvm::DenseMap<uint32_t, uint32_t> &
  assertingBranchesOf(ir::FunctionId Id);
  /// Whether a judged access, or an interval function, may run in or beneath
  /// this function.
  /// \pre The scope is complete.
  bool leadsToJudged(ir::FunctionId Id);
  /// Whether only an option has brought the function to the prover.
  bool isPlain(ir::FunctionId Id);
  /// The same, or the address of such a function may be taken there.
  bool leadsToClaims(ir::FunctionId Id);
  /// Whether it passes judged code an element that holds an array.
  bool handsOnRow(ir::FunctionId Id);
  bool handsOnRow(ir::FunctionId Id, const ir::Instruction &Access);
  /// Whether the `Field` step leads to an array, in a record that may be
  /// missing.
  bool selectsStrayArray(const ir::Instruction &Field);
  /// The functions that may run beneath this one, and itself.
  const std::vector<ir::FunctionId> &beneath(ir::FunctionId Id);
  /// The globals that those functions name, sorted.
  const std::vector<ir::GlobalId> &globalsBeneath(ir::FunctionId Id);
  /// For each parameter, the first one that points into the same sequence, to
  /// judge by how the two are compared.
  const std::vector<uint32_t> &pointerPartners(ir::FunctionId Id);
  /// Whether the pointer, or one into its object, is stored, returned, or
  /// passed to a function that may lead to a judged one.
  bool isHandedOn(ir::FunctionId Id, ir::Register Pointer);
  /// The one function that the source suggests for a callable field, or None.
  ir::FunctionId likelyCallee(ir::TypeId Record, uint32_t Field);

private:
  std::vector<ir::FunctionId> functionsWithClaims() const;
  const ir::Instruction *
  fieldBehind(const ir::Instruction &Call,
              const std::vector<const ir::Instruction *> &Definitions) const;

  llvm::StringSet<> Texts;
  std::optional<analysis::WriteKinds> Kinds;
  std::optional<analysis::AddressUse> Addresses;
  std::optional<analysis::NewObjects> Made;
  std::optional<ir::CallGraph> Uses;
  // By visibility, then by function.
  std::vector<analysis::Effects> Effects[2];
  std::vector<size_t> Weights[2];
  std::map<ir::FunctionId, bool> IsSmall[2];
  std::vector<ir::GlobalId> FirstUninitialized;
  std::map<ir::FunctionId, ir::Flow> Flows;
  std::map<ir::FunctionId, llvm::DenseMap<uint32_t, uint32_t>> Asserting;
  std::vector<bool> IsStray;
  std::vector<bool> Leads;
  std::vector<bool> LeadsToInterval;
  std::vector<bool> LeadsByAddress;
  std::map<ir::FunctionId, std::vector<ir::FunctionId>> Beneath;
  std::map<ir::FunctionId, std::vector<ir::GlobalId>> Globals;
  std::map<ir::FunctionId, std::vector<uint32_t>> Partners;
  std::optional<std::map<std::pair<ir::TypeId, uint32_t>, ir::FunctionId>>
      Likely;
  std::map<ir::FunctionId, std::vector<bool>> HandedOn;
};

} // namespace vintv::prove
