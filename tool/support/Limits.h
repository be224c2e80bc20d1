// The limits of the command and the language server.
#pragma once

#include <chrono>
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
/// The default of `--timeout`. Ordinary files take a few seconds, so one that
/// takes this long is stuck.
constexpr std::chrono::seconds FileTime{300};
/// For a compiler to tell its target and folders, which takes it milliseconds.
constexpr std::chrono::seconds DriverTime{10};
/// The bytes that it may print. Its macros take a hundredth of this.
constexpr size_t ProgramOutput = 4 << 20;
/// How long the server lets one analysis run alone before it starts the next.
/// Most end sooner, and the user hardly notices the wait for a stuck one.
constexpr std::chrono::seconds HeadStart{1};
/// The analyses that the server runs at once. Each holds an AST in memory.
constexpr size_t ServerAnalyses = 4;
/// The server answers nobody while it builds a preamble, so it builds none for
/// a file that took longer than this to parse.
constexpr std::chrono::seconds PreambleTime{10};
/// How often the server looks for changes on disk. In a large project it waits
/// longer, so that looking takes no more than this fraction of the time.
constexpr std::chrono::milliseconds DiskInterval{500};
constexpr int ShareOfLooking = 50;
/// The server follows a call through this many others to an interval function
/// in another source, and links no more sources to one open file.
constexpr unsigned DeepestForeignCall = 3;
constexpr size_t MostLinkedSources = 12;
constexpr int BackgroundNiceness = 10;
/// The headers that no source includes, and that are checked by themselves.
/// More are most likely a bundled library, which would take hours.
constexpr size_t LoneHeaders = 200;
/// The files that one remark names, which fit on a line or two. The formats
/// for programs list them all.
constexpr size_t NamedFiles = 5;

/// An edit of more statements is most likely several, so a lost proof is not
/// put at its start.
constexpr size_t LongestChange = 4;
/// Of a contract in a message, and of the notes of one lost proof.
constexpr size_t MostListedTerms = 5;
constexpr size_t MostListedLosses = 8;

/// Each round of `--fix` analyzes the whole project again.
constexpr unsigned MostFixRounds = 8;

} // namespace vintv::tool::limit
