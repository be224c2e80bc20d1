// The options of .clang-tidy, as the plugin and the command know them.
#pragma once

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <string>

namespace vintv::advise {

constexpr llvm::StringLiteral StrictOption = "vintv-unproved.Strict";
/// clang-tidy lets an option go without its check's name.
constexpr llvm::StringLiteral GlobalStrictOption = "Strict";
constexpr llvm::StringLiteral TrustCallersOption = "vintv.TrustCallers";
constexpr llvm::StringLiteral ScopeOption = "vintv.Scope";
constexpr llvm::StringLiteral OverflowOption = "vintv.Overflow";

/// They belong to no single check.
constexpr llvm::StringLiteral PolicyOptions[] = {ScopeOption, OverflowOption,
                                                 TrustCallersOption};

inline bool isOption(llvm::StringRef Key) {
  return Key == StrictOption || Key == GlobalStrictOption ||
         llvm::is_contained(PolicyOptions, Key);
}

/// A complaint, if the key is meant for vintv but names none of its options.
inline std::string findMisspelling(llvm::StringRef Key) {
  bool IsMeant = Key.starts_with_insensitive("vintv") ||
                 Key.equals_insensitive(GlobalStrictOption) ||
                 Key.ends_with_insensitive("TrustCallers") ||
                 Key.ends_with_insensitive("unproved.Strict");
  if (!IsMeant || isOption(Key))
    return "";
  return "'" + Key.str() + "' is no option of vintv, which has " +
         llvm::join(llvm::ArrayRef(PolicyOptions), ", ") + " and " +
         StrictOption.str();
}

} // namespace vintv::advise
