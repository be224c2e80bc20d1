// The algorithms that work on bytes. Only a concrete run comes to these.
#pragma once

#include <cstdint>

namespace vintv::ir {

/// `Copy` and `StringOrder` may take (first, count of bytes, other, rule), with
/// this constant as the rule. The two pointers may then be of any types.
enum class ByteRule : uint8_t {
  All,
  /// A terminator ends a comparison.
  Text,
  /// The same, where letters count as lower case.
  TextInAnyCase,
};

} // namespace vintv::ir
