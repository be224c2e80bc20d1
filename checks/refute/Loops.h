// The loops of a function, for observers and triage.
#pragma once

#include "refute/Point.h"

#include <map>
#include <optional>

namespace vintv::refute {

/// The first and the last instruction.
struct LoopRange {
  uint32_t Head = 0;
  uint32_t Last = 0;

  bool contains(uint32_t At) const { return Head <= At && At <= Last; }
};

class LoopTable {
public:
  explicit LoopTable(const ir::Program &Code) : Code(Code) {}

  std::optional<LoopRange> innermostAt(Point Where) {
    auto [Known, IsNew] = LastByHead.try_emplace(Where.Function);
    const std::vector<ir::Instruction> &Body =
        Code.Functions[Where.Function].Body;
    for (uint32_t At = 0; IsNew && At < Body.size(); ++At)
      if (Body[At].jumps() && Body[At].destination() <= At)
        Known->second[Body[At].destination()] = At;
    std::optional<LoopRange> Found;
    for (auto [Head, Last] : Known->second)
      if (LoopRange{Head, Last}.contains(Where.Index))
        Found = {Head, Last};
    return Found;
  }

private:
  const ir::Program &Code;
  std::map<ir::FunctionId, std::map<uint32_t, uint32_t>> LastByHead;
};

} // namespace vintv::refute
