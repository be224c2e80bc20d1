// Tells comments, keywords and literals from the rest of a source.
#pragma once

#include "support/SourceText.h"

namespace vintv::tool::html {

/// The value is the name of the class in the style sheet.
enum class Syntax : char {
  Plain = 0,
  Comment = 'c',
  Keyword = 'k',
  Literal = 'l'
};

/// One for each byte. Every file is read as C++.
std::vector<Syntax> syntaxOf(const SourceText &Text);

} // namespace vintv::tool::html
