// Writes the files with which a user can check vintv's answers.
#pragma once

#include "findings/Results.h"
#include "phases/UnitStore.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::tool {

void writeCertificates(llvm::ArrayRef<NamedText> Certificates,
                       const std::string &Folder,
                       std::vector<Failure> &Failures);

/// Gives each finding that has a reproducer a folder with its files and a
/// `run.sh`.
void writeReproducers(const std::string &Folder, const UnitStore &Units,
                      Results &Found);

} // namespace vintv::tool
