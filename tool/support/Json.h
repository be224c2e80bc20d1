// JSON whose keys stay in the order in which they were written. The language
// server alone uses llvm::json instead, because LLVM's LSP types are built on
// it.
#pragma once

#include <nlohmann/json.hpp>

namespace vintv::tool {

using Json = nlohmann::ordered_json;

/// Sources need not be UTF-8, and JSON must be: other bytes become U+FFFD.
inline std::string toText(const Json &Value) {
  return Value.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace vintv::tool
