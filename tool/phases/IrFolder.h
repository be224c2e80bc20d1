// The files that `--emit-ir` writes and `--link` reads. Paths in them are
// relative to the project's root, so that another checkout can link them.
#pragma once

#include "Options.h"
#include "link/Unit.h"
#include "project/CompileJob.h"
#include "support/Files.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::tool {

class IrFolder {
public:
  /// The folder is the one that the options name.
  explicit IrFolder(const Options &Given);

  /// Records what this call failed at or passed over, other than its jobs, in
  /// place of what the same call recorded before.
  llvm::Error writeGaps(llvm::ArrayRef<Failure> Failures,
                        llvm::ArrayRef<Omission> PassedOver) const;
  /// Removes what other flags once gave for the jobs' sources and objects.
  void removeOtherVariants(llvm::ArrayRef<CompileJob> Jobs) const;
  void remove(const CompileJob &Job) const;
  llvm::Error write(const CompileJob &Job, link::StoredUnit Stored) const;

private:
  std::string Folder;
  std::string GapsFile;
};

/// The paths in the result are canonical.
llvm::Expected<link::StoredUnit> readIrFile(const std::string &Path);

/// Fails if a file that the unit was made from has changed.
llvm::Error refuseStale(const link::LoweredUnit &Lowered);

} // namespace vintv::tool
