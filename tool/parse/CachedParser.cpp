#include "parse/CachedParser.h"

#include "link/Encoding.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

namespace vintv::tool {
namespace {

struct Dependency {
  /// Absolute, and with its links as they were given.
  std::string Path;
  bool Exists = false;
  /// Of one that was read.
  std::optional<uint64_t> Hash;
  /// Where its links led, if a report may name it.
  std::string Canonical;

  bool stillHolds() const {
    if (!Hash)
      return llvm::sys::fs::exists(Path) == Exists;
    auto File = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                            /*RequiresNullTerminator=*/false);
    return File && llvm::xxh3_64bits((*File)->getBuffer()) == *Hash &&
           (Canonical.empty() || canonicalPath(Path) == Canonical);
  }
};

struct StoredParse {
  std::vector<Dependency> Dependencies;
  ParsedFile Parsed;
};

std::vector<Dependency> dependenciesOf(const FileUse &Used,
                                       const CompileJob &Job) {
  std::vector<Dependency> All;
  for (const auto &[Name, Exists] : Used.Exists) {
    Dependency &Added = All.emplace_back();
    Added.Path = llvm::sys::path::is_absolute(Name)
                     ? Name
                     : joinPath(Job.Directory, Name);
    Added.Exists = Exists;
    if (auto Read = Used.Hashes.find(Name); Read != Used.Hashes.end()) {
      Added.Hash = Read->second;
      if (std::string Real = canonicalPath(Added.Path); !isOfSystem(Real))
        Added.Canonical = std::move(Real);
    }
  }
  return All;
}

} // namespace

llvm::Expected<ParsedFile> parseThrough(const Cache &Earlier,
                                        const CompileJob &Job) {
  if (!Earlier.isOn())
    return parseFile(Job);
  std::string Slot = link::encode(Job);
  std::string Key = Slot + describeParser(Job);
  if (std::optional<std::string> Bytes = Earlier.read(Slot, Key))
    if (std::optional<StoredParse> Stored = link::decode<StoredParse>(*Bytes);
        Stored && llvm::all_of(Stored->Dependencies,
                               std::mem_fn(&Dependency::stillHolds)))
      return std::move(Stored->Parsed);
  FileUse Used;
  llvm::Expected<ParsedFile> Parsed = parseFile(Job, {}, nullptr, &Used);
  if (!Parsed)
    return Parsed;
  StoredParse Fresh{dependenciesOf(Used, Job), std::move(*Parsed)};
  Earlier.write(Slot, Key, link::encode(Fresh));
  return std::move(Fresh.Parsed);
}

} // namespace vintv::tool
