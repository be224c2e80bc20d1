#include "link/Unit.h"

#include "link/Encoding.h"
#include "vintv/IrVersion.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace vintv::link {

static constexpr llvm::StringLiteral Magic = "vintv-ir ";

static std::string checksumOf(llvm::StringRef Bytes) {
  return llvm::utohexstr(llvm::xxh3_64bits(Bytes));
}

std::string toFileContents(const StoredUnit &Stored) {
  std::string Bytes = encode(Stored);
  return (Magic + IrVersion + " " + checksumOf(Bytes) + "\n" + Bytes).str();
}

llvm::Expected<StoredUnit> fromFileContents(llvm::StringRef Contents) {
  auto [Header, Bytes] = Contents.split('\n');
  if (!Header.consume_front(Magic))
    return llvm::createStringError("not a file of vintv's IR");
  auto [Version, Checksum] = Header.split(' ');
  if (Version != IrVersion)
    return llvm::createStringError("written by vintv " + Version +
                                   ", but this is vintv " + IrVersion +
                                   "; run --emit-ir again");
  if (Checksum == checksumOf(Bytes))
    if (std::optional<StoredUnit> Stored = decode<StoredUnit>(Bytes))
      return std::move(*Stored);
  return llvm::createStringError("the file is damaged; run --emit-ir again");
}

} // namespace vintv::link
