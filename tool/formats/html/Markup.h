// The small pieces of HTML that every part of the page uses.
#pragma once

#include "support/Report.h"

#include "llvm/ADT/StringRef.h"

namespace vintv::tool::html {

/// Safe in an element and in a quoted attribute. Control characters other than
/// tabs and line feeds become visible, and bytes that are not UTF-8 U+FFFD.
std::string escaped(llvm::StringRef Text);

/// The text, escaped, in a `code` element.
std::string code(llvm::StringRef Text);

/// The verdict in a word, with its sign and colour.
std::string badge(Verdict Answer);

} // namespace vintv::tool::html
