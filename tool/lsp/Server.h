// The language server.
#pragma once

namespace vintv::tool {

/// Serves one editor on standard input and output, and gives the exit status.
int runLanguageServer(bool Strict);

} // namespace vintv::tool
