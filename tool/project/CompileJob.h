// How one source file is compiled.
#pragma once

#include "project/Toolchain.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace vintv::tool {

/// The three paths are canonical.
struct CompileJob {
  std::string Source;
  /// The working directory of the compiler.
  std::string Directory;
  /// Empty if the command names no output.
  std::string Object;
  /// The whole command, as the build would run it.
  std::vector<std::string> Arguments;
  /// Neither a database nor the user has said how it is compiled.
  bool HasDefaultFlags = false;
  /// A header that was only found beneath a folder need not compile by itself.
  bool IsOptional = false;
  /// The command is a database's, and so may compile other sources too.
  bool IsListed = false;
  /// What the command's compiler has said, if it was asked.
  std::optional<Toolchain> Compiler;
  /// What to tell the user if a header is not found.
  std::string HeaderAdvice;

  /// Puts flags last, where they override the others.
  void addFlags(const std::vector<std::string> &Flags) {
    Arguments.insert(std::find(Arguments.begin(), Arguments.end(), "--"),
                     Flags.begin(), Flags.end());
  }

  bool operator==(const CompileJob &) const = default;
};

} // namespace vintv::tool
