// What a compiler has said of itself.
#pragma once

#include <string>
#include <vector>

namespace vintv::tool {

/// In bytes.
struct TypeWidths {
  unsigned Int = 0;
  unsigned Long = 0;
  unsigned Pointer = 0;
  bool IsBigEndian = false;

  bool operator==(const TypeWidths &) const = default;
};

struct Toolchain {
  std::string Target;
  TypeWidths Widths;
  /// Make Clang search the same folders, and follow the same conventions.
  std::vector<std::string> Flags;

  bool operator==(const Toolchain &) const = default;
};

} // namespace vintv::tool
