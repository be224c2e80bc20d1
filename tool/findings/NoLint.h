// NOLINT comments, read by clang-tidy's own code.
#pragma once

#include "support/Files.h"
#include "support/SourceText.h"

#include <memory>

namespace vintv::tool {

class NoLintComments {
public:
  explicit NoLintComments(SourceCache &Sources);
  NoLintComments(const NoLintComments &) = delete;
  NoLintComments &operator=(const NoLintComments &) = delete;
  ~NoLintComments();

  /// A suppressed block that lacks its beginning or its end is a failure.
  bool suppress(const Diagnostic &Warning, std::vector<Failure> &Failures);

private:
  class Reader;

  SourceCache &Sources;
  llvm::StringMap<std::unique_ptr<Reader>> Readers;
};

} // namespace vintv::tool
