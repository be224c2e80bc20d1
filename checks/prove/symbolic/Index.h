// What is worked out once for a program, and serves all its symbolic runs.
#pragma once

#include "ir/Flow.h"
#include "prove/symbolic/Relevance.h"

#include <memory>

namespace vintv {

class Index {
public:
  /// \param Only The function that all runs will start in, if there is one.
  Index(const ir::Program &Code, const Scope &Judged,
        ir::FunctionId Only = ir::None)
      : Code(Code), Judged(Judged), Only(Only) {}

  const ir::Program &Code;
  const Scope &Judged;

  const ir::Flow &flowOf(ir::FunctionId Id);
  /// \pre The scope is complete.
  const Relevance &relevance();
  /// Whether a judged access may run in or beneath this function.
  /// \pre The scope is complete.
  bool leadsToJudged(ir::FunctionId Id);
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
  bool hasMain() const;

private:
  const ir::Instruction *
  fieldBehind(const ir::Instruction &Call,
              const std::vector<const ir::Instruction *> &Definitions) const;

  ir::FunctionId Only;
  std::map<ir::FunctionId, ir::Flow> Flows;
  std::optional<Relevance> Relevant;
  std::vector<bool> Leads;
  std::map<ir::FunctionId, std::vector<ir::FunctionId>> Beneath;
  std::map<ir::FunctionId, std::vector<ir::GlobalId>> Globals;
  std::map<ir::FunctionId, std::vector<uint32_t>> Partners;
  std::optional<std::map<std::pair<ir::TypeId, uint32_t>, ir::FunctionId>>
      Likely;
  std::map<ir::FunctionId, std::vector<bool>> HandedOn;
  mutable std::optional<bool> HasMain;
};

} // namespace vintv
