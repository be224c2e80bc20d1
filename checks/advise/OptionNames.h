// The options of .clang-tidy, as the plugin and the command know them.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace vintv::advise {

constexpr llvm::StringLiteral StrictOption = "vintv-unproved.Strict";
/// clang-tidy lets an option go without its check's name.
constexpr llvm::StringLiteral GlobalStrictOption = "Strict";
constexpr llvm::StringLiteral TrustCallersOption = "vintv.TrustCallers";

inline bool isOption(llvm::StringRef Key) {
  return Key == StrictOption || Key == GlobalStrictOption ||
         Key == TrustCallersOption;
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
         StrictOption.str() + " and " + TrustCallersOption.str();
}

} // namespace vintv::advise
