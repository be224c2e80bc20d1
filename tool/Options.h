// The command line.
#pragma once

#include "Policy.h"
#include "support/Cache.h"
#include "support/Child.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace vintv::tool {

enum class Format : uint8_t { Text, Json, Sarif, Github, Gitlab, Html };

/// An empty path means that its option was not given.
struct Options {
  std::vector<std::string> Inputs;
  /// What follows `--`.
  std::optional<std::vector<std::string>> CompilerFlags;
  std::string BuildFolder;
  std::vector<std::string> Excludes;
  /// Globs for the compilers that may be run.
  std::vector<std::string> QueryDrivers;
  ChildLimits Limits;
  Cache Earlier;

  Format Output = Format::Text;
  bool Strict = false;
  Policy Asked;
  /// Whether `--scope` was given, and so overrules .clang-tidy.
  bool HasScope = false;
  bool Explain = false;
  bool Fix = false;
  std::string ReproducerFolder;
  std::string CertificateFolder;
  std::string Baseline;
  std::string NewBaseline;
  bool KeepsProofs = false;

  std::string IrFolder;
  bool Link = false;
  bool LanguageServer = false;
  bool PrintIr = false;
  bool PrintTimes = false;

  /// What holds for a file whose .clang-tidy asks for that.
  Policy over(Policy Configured) const {
    Configured.JudgesAll &= !HasScope;
    return Asked | Configured;
  }
};

/// Gives nothing once it has said what is wrong. Exits after `--help` and
/// `--version`.
std::optional<Options> parseOptions(int Count, const char *const *Arguments);

} // namespace vintv::tool
