// From the command line to the files to analyze.
#pragma once

#include "Options.h"
#include "project/CompileJob.h"
#include "project/Exclusions.h"
#include "support/Files.h"

namespace vintv::tool {

/// Gives at least one job or one failure. Jobs are sorted.
std::vector<CompileJob> selectJobs(const Options &Given,
                                   const Exclusions &Excluded,
                                   std::vector<Failure> &Failures);

/// The same for the files of IR that `--link` is given.
std::vector<std::string> selectIrFiles(const Options &Given,
                                       std::vector<Failure> &Failures);

constexpr llvm::StringLiteral IrExtension = ".vir";

} // namespace vintv::tool
