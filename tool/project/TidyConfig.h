// What .clang-tidy files say about vintv, read by clang-tidy's own code.
#pragma once

#include "Policy.h"
#include "project/CompileJob.h"
#include "support/Files.h"
#include "support/Report.h"

#include <memory>

namespace clang::tidy {
class ClangTidyOptionsProvider;
} // namespace clang::tidy

namespace vintv::tool {

class TidyConfig {
public:
  TidyConfig();
  TidyConfig(const TidyConfig &) = delete;
  TidyConfig &operator=(const TidyConfig &) = delete;
  ~TidyConfig();

  /// As for clang-tidy, unless `Checks` neither names nor enables any of
  /// vintv's.
  bool enables(Check Kind, llvm::StringRef File);
  bool isStrict(llvm::StringRef File);
  Policy policyFor(llvm::StringRef File);
  /// Applies `RemovedArgs`, `ExtraArgs` and `ExtraArgsBefore`.
  void addExtraFlags(CompileJob &Job);

  /// The files read so far that are malformed.
  const std::vector<Failure> &failures() const { return Failures; }

private:
  std::vector<Failure> Failures;
  std::unique_ptr<clang::tidy::ClangTidyOptionsProvider> Provider;
};

} // namespace vintv::tool
