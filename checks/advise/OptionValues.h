// The values of .clang-tidy's options, as the plugin and the command read them.
#pragma once

#include "Policy.h"
#include "advise/OptionNames.h"

#include "llvm/Support/YAMLParser.h"

#include <optional>

namespace vintv::advise {

inline std::optional<bool> parseFlag(llvm::StringRef Value) {
  long long Number = 0;
  return Value.getAsInteger(10, Number) ? llvm::yaml::parseBool(Value)
                                        : Number != 0;
}

/// What the option's value must be, if this is none of them. Otherwise empty.
inline llvm::StringRef findBadValue(llvm::StringRef Key,
                                    llvm::StringRef Value) {
  if (Key == ScopeOption)
    return Value == "intervals" || Value == "all" ? "" : "intervals or all";
  return isOption(Key) && !parseFlag(Value) ? "true or false" : "";
}

/// \param Values Is clang-tidy's map of options. A bad value counts as none.
template <class OptionMap> Policy readPolicy(const OptionMap &Values) {
  auto IsSet = [&](llvm::StringRef Key) {
    return parseFlag(Values.lookup(Key).Value).value_or(false);
  };
  return {.JudgesAll = Values.lookup(ScopeOption).Value == "all",
          .JudgesOverflow = IsSet(OverflowOption),
          .TrustsCallers = IsSet(TrustCallersOption)};
}

} // namespace vintv::advise
