// The syntax of a condition that the compiler never saw, such as one in a
// comment. Clang's own parser is gone by the time that the AST is lowered.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace vintv::frontend {

struct Phrase {
  enum class Form : uint8_t {
    Number, ///< The text is its digits.
    Name,   ///< Perhaps with `::`.
    Member, ///< (object) The text is the member's name.
    Call,   ///< (callee, arguments...)
    Index,  ///< (container, index)
    Unary,  ///< (operand) The text is the operator.
    Binary, ///< (left, right) The same.
    Choice, ///< (condition, yes, no)
    Cast,   ///< (operand) The text is `signed` or `unsigned`.
    Text,   ///< A string literal.
    Opaque, ///< C++ that is not read, such as a lambda.
  };
  Form Kind = Form::Opaque;
  std::string Text;
  std::vector<Phrase> Parts;

  bool isBinary(llvm::StringRef Operator) const {
    return Kind == Form::Binary && Text == Operator;
  }
  bool isComparison() const;
};

/// An operator that is written as a word is given as its sign.
std::vector<llvm::StringRef> tokensOf(llvm::StringRef Text);

/// Nothing unless all of the text is one expression. `a <= b <= c` is read as
/// in mathematics, and a comma as `&&`.
std::optional<Phrase> parseCondition(llvm::StringRef Text);

} // namespace vintv::frontend
