// What code may do to an object, given a pointer to it.
#pragma once

#include "ir/Program.h"

#include <map>

namespace vintv::analysis {

/// What may be done through a pointer, from the least to the most.
enum class Modification : uint8_t { Nothing, Elements, Shape };

/// Follows each pointer forward to its uses, whatever the order of the code.
class ModificationFinder {
public:
  explicit ModificationFinder(const ir::Program &Code) : Code(Code) {}

  Modification modificationThrough(ir::FunctionId Id, ir::Register Start);

private:
  using Use = std::pair<const ir::Instruction *, size_t>;
  using Node = std::pair<ir::FunctionId, ir::Register>;

  const std::vector<std::vector<Use>> &usesIn(ir::FunctionId Id);
  Modification modificationBy(ir::FunctionId Id, Use Each,
                              std::vector<Node> &Work) const;

  const ir::Program &Code;
  std::map<ir::FunctionId, std::vector<std::vector<Use>>> Uses;
};

} // namespace vintv::analysis
