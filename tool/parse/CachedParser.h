// Spares the parse of a file for which nothing on disk has changed.
#pragma once

#include "parse/Parser.h"
#include "support/Cache.h"

namespace vintv::tool {

/// Gives what `parseFile` would. It goes by the content of every file that was
/// read, and by the absence of every one that was looked for in vain.
llvm::Expected<ParsedFile> parseThrough(const Cache &Earlier,
                                        const CompileJob &Job);

} // namespace vintv::tool
