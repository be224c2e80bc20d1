// The limits of the command and the language server.
#pragma once

#include <cstddef>

namespace vintv::tool::limit {

/// The bytes of a message from the editor. No file is that long, so a header
/// that says more is damaged.
constexpr size_t MessageLength = 1 << 30;
/// The patterns that the braces of one glob may expand to. Their number is
/// exponential in the glob's length.
constexpr size_t GlobAlternatives = 1024;
/// A picture draws up to this many indexes, which fit on a line. Of more, it
/// draws only those that matter.
constexpr int PictureIndexes = 14;
/// The bytes that the heap grows by before a parse, so that it can be given
/// huge pages. Only those that are used take up memory.
constexpr size_t ParserHeap = 256 << 20;

} // namespace vintv::tool::limit
