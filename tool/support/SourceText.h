// The text of source files, and the several ways to count a column in it.
#pragma once

#include "support/Report.h"

#include "llvm/ADT/StringMap.h"

namespace vintv::tool {

/// Both count from 0, and the column in UTF-16 units, as LSP and SARIF do.
struct TextPosition {
  uint32_t Line = 0;
  uint32_t Column = 0;
};

class SourceText {
public:
  /// A byte-order mark in a file takes no column.
  static SourceText ofFile(std::string Bytes);
  /// One that an editor sends is a character like any other.
  static SourceText ofBuffer(std::string Bytes) {
    return {std::move(Bytes), 0};
  }

  llvm::StringRef bytes() const { return Bytes; }
  /// The offset of the first character.
  uint32_t start() const { return LineStarts.front(); }
  /// The line that holds an offset, without its line end.
  llvm::StringRef lineAt(uint32_t Offset) const;
  TextPosition positionOf(uint32_t Offset) const;
  /// A position past the end of its line means that end.
  uint32_t offsetOf(TextPosition Where) const;

private:
  SourceText(std::string Bytes, uint32_t Start);
  uint32_t lineNumberOf(uint32_t Offset) const;

  std::string Bytes;
  std::vector<uint32_t> LineStarts;
};

/// Reads each file once. One that cannot be read is empty.
class SourceCache {
public:
  const SourceText &operator[](llvm::StringRef File);
  void set(llvm::StringRef File, SourceText Text);

  /// In bytes from 1, not counting a byte-order mark.
  uint32_t columnOf(const Location &Where);

private:
  llvm::StringMap<SourceText> Texts;
};

} // namespace vintv::tool
