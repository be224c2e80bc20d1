// Stand-ins for the unseen functions of a failing run, for its reproducer. Each
// gives the answers that the run chose, in their order.
#pragma once

#include "refute/Refute.h"

namespace vintv::advise {

/// What a reproducer passes for any pointer to unseen code.
constexpr const char *CallbackStub = "VINTV_CALLBACK";

/// Their definitions. Nothing if some answer cannot be written down.
std::optional<std::string> writeStubs(const ir::Program &Code,
                                      const refute::Counterexample &Example,
                                      bool IsC);

} // namespace vintv::advise
