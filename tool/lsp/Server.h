// The language server.
#pragma once

#include "Options.h"

namespace vintv::tool {

/// Serves one editor on standard input and output, and gives the exit status.
int runLanguageServer(const Options &Given);

} // namespace vintv::tool
