// Keeps bytes on disk, so that memory does not grow with the number of files.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace vintv::tool {

/// The file has no name, so it goes away however the process ends. Children
/// that are forked later can read it.
class Spool {
public:
  struct Chunk {
    uint64_t Offset = 0;
    uint64_t Length = 0;
  };

  Spool() = default;
  Spool(const Spool &) = delete;
  Spool &operator=(const Spool &) = delete;
  ~Spool();

  llvm::Expected<Chunk> append(llvm::StringRef Bytes);
  /// Gives an empty string if the disk fails.
  std::string read(Chunk Where) const;

private:
  int Descriptor = -1;
  uint64_t Size = 0;
};

} // namespace vintv::tool
