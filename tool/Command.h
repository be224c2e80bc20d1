// One run of the command: select, parse, link, analyze, report.
#pragma once

#include "Options.h"

namespace vintv::tool {

enum ExitStatus : uint8_t { ExitClean, ExitFindings, ExitIncomplete };

ExitStatus runCommand(const Options &Given);

} // namespace vintv::tool
