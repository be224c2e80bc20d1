// Joins the units of one group into one program.
#pragma once

#include "link/Plan.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace vintv::link {

/// A name that is in use, and that the plan left without a definition.
struct DoubtfulName {
  std::string Name;
  std::string Source;
};

struct LinkedProgram {
  ir::Program Code;
  std::vector<DoubtfulName> Doubts;
};

/// Loads each unit of the group once, and holds only one at a time.
LinkedProgram linkGroup(llvm::ArrayRef<Outline> Units, const Plan &Planned,
                        llvm::ArrayRef<uint32_t> Group,
                        llvm::function_ref<ir::Program(uint32_t)> Load);

} // namespace vintv::link
