// A yes-or-no option of .clang-tidy, as the plugin and the command read it.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/YAMLParser.h"

#include <optional>

namespace vintv::advise {

inline std::optional<bool> parseFlag(llvm::StringRef Value) {
  long long Number = 0;
  return Value.getAsInteger(10, Number) ? llvm::yaml::parseBool(Value)
                                        : Number != 0;
}

} // namespace vintv::advise
