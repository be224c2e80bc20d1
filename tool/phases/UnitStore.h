// The lowered files of a project: outlines in memory, the code on disk.
#pragma once

#include "link/Outline.h"
#include "support/Spool.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <map>

namespace vintv::tool {

/// A unit in the form in which a child hands it over.
struct PackedUnit {
  link::Outline Summary;
  std::vector<std::string> CodeFiles;
  std::vector<std::string> IncludingFlags;
  std::vector<ir::MacroPart> MacroParts;
  std::string Code;
};

PackedUnit pack(const link::LoweredUnit &Lowered);

class UnitStore {
public:
  llvm::Error add(PackedUnit Added);
  void addInputs(llvm::ArrayRef<link::InputFile> Inputs);
  /// Sorts the units, so that nothing depends on which child ended first, and
  /// drops those that are the same as another, such as a file built twice.
  void sortAndDeduplicate();

  const std::vector<link::Outline> &outlines() const { return Outlines; }
  /// Ends the process if the disk fails.
  ir::Program load(uint32_t Unit) const;
  /// The files that hold code.
  auto codeFiles() const { return llvm::make_first_range(Includers); }
  /// Of every file that was read, or 0 if it changed between two readings.
  const std::map<std::string, uint64_t> &fileHashes() const {
    return FileHashes;
  }
  llvm::ArrayRef<ir::MacroPart> macroParts() const { return MacroParts; }
  /// Those of the file itself if it is a source, else of its first includer.
  llvm::ArrayRef<std::string> includingFlags(const std::string &File) const;

private:
  struct PendingUnit {
    link::Outline Summary;
    uint64_t CodeHash = 0;
    Spool::Chunk Code;
  };

  struct Includer {
    /// Whether it is another file, then its source and object. The least wins.
    std::tuple<bool, std::string, std::string> Rank;
    std::vector<std::string> Flags;
  };

  Spool Disk;
  std::map<std::string, Includer> Includers;
  std::vector<PendingUnit> Pending;
  std::vector<link::Outline> Outlines;
  std::vector<Spool::Chunk> Chunks;
  std::map<std::string, uint64_t> FileHashes;
  std::vector<ir::MacroPart> MacroParts;
  /// Each includer of a header brings the same parts.
  llvm::DenseSet<uint64_t> PartHashes;
};

} // namespace vintv::tool
