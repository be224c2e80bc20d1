// The definitions of the user's macros, read from the text. The preprocessor is
// gone by the time that the AST is lowered, and never saw those that an `#if`
// has left out.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

struct MacroText {
  /// Empty for a macro that takes no arguments.
  std::optional<std::vector<std::string>> Parameters;
  /// On one line.
  std::string Body;
};

class MacroTexts {
public:
  explicit MacroTexts(const SourceManager &Sources) : Sources(Sources) {}

  ArrayRef<MacroText> definitionsOf(StringRef Name);
  /// Of a macro that takes no arguments, if all its definitions agree.
  std::optional<StringRef> soleBodyOf(StringRef Name);

private:
  void read(StringRef Text);

  const SourceManager &Sources;
  /// Filled on the first use.
  std::optional<llvm::StringMap<std::vector<MacroText>>> Definitions;
};

} // namespace vintv::frontend
