// The parts of the page. Each has a file of its own.
#pragma once

#include "formats/html/FileIndex.h"

#include "llvm/Support/raw_ostream.h"

namespace vintv::tool::html {

/// The totals, the errors and what was passed over.
void printOutcome(const Results &Found, llvm::raw_ostream &Out);
void printFileTable(const FileIndex &Index, llvm::raw_ostream &Out);
void printWarningCard(const ReportedWarning &Warning, const FileIndex &Index,
                      llvm::raw_ostream &Out);
/// \pre The warning has a run.
void printRun(const Diagnostic &Warning, const FileIndex &Index,
              llvm::raw_ostream &Out);
void printListing(const ListedFile &File, const FileIndex &Index,
                  llvm::raw_ostream &Out);
void printFunctionCard(const FunctionReport &Function, const FileIndex &Index,
                       llvm::raw_ostream &Out);

} // namespace vintv::tool::html
