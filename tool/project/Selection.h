// From the command line to the files to analyze.
#pragma once

#include "Options.h"
#include "project/CompileJob.h"
#include "project/Exclusions.h"
#include "support/Files.h"

namespace vintv::tool {

struct Selection {
  /// Sorted.
  std::vector<CompileJob> Jobs;
  /// The headers beneath the folders, for those that no job turns out to read.
  std::vector<CompileJob> Headers;
  /// Likewise, some of these may turn out to be read.
  std::vector<Omission> PassedOver;
};

/// Gives at least one job, header or failure.
Selection selectJobs(const Options &Given, const Exclusions &Excluded,
                     std::vector<Failure> &Failures);

/// The files of IR that `--link` is given.
std::vector<std::string> selectIrFiles(const Options &Given,
                                       std::vector<Failure> &Failures);

constexpr llvm::StringLiteral IrExtension = ".vir";

} // namespace vintv::tool
