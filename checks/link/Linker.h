// Joins the IR of several source files into one program, so that a call into
// another file reaches its body.
//
//   main.c:  int last(int *, int);  int main() { ... last(a, 0) ... }
//   last.c:  int last(int *a, int n) { return a[n - 1]; }
//
// Each file is lowered on its own (Unit.h), and its Outline lists what it
// defines and uses. From the outlines alone, planLinking() binds the `last` of
// main.c to that of last.c, which puts the two files in one group. linkGroup()
// then copies their definitions into one program and renumbers all that those
// refer to. A file that shares nothing with them is a group of its own.
#pragma once

#include "link/Plan.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace vintv::link {

/// A name that is in use, and that the plan left without a definition, or with
/// only one of its variants.
struct AmbiguousName {
  std::string Name;
  std::string Source;
  bool HasOneVariant = false;
};

struct LinkedProgram {
  ir::Program Code;
  std::vector<AmbiguousName> Ambiguities;
};

/// Loads each unit of the group once, and holds only one at a time.
LinkedProgram linkGroup(llvm::ArrayRef<Outline> Units, const LinkPlan &Planned,
                        llvm::ArrayRef<uint32_t> Group,
                        llvm::function_ref<ir::Program(uint32_t)> Load);

} // namespace vintv::link
