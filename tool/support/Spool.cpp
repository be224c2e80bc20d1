#include "support/Spool.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/Path.h"

#include <cstdlib>
#include <unistd.h>

namespace vintv::tool {

Spool::~Spool() {
  if (Descriptor >= 0)
    close(Descriptor);
}

llvm::Expected<Spool::Chunk> Spool::append(llvm::StringRef Bytes) {
  if (Descriptor < 0) {
    llvm::SmallString<128> Name;
    // LLVM's own function would fill in each `%` in the folder's name too.
    llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, Name);
    llvm::sys::path::append(Name, "vintv-XXXXXX");
    Name.push_back('\0');
    Descriptor = mkstemp(Name.data());
    if (Descriptor < 0)
      return llvm::createStringError("cannot create a temporary file: " +
                                     llvm::sys::StrError());
    unlink(Name.c_str());
  }
  Chunk Written = {Size, Bytes.size()};
  while (!Bytes.empty()) {
    ssize_t Length = pwrite(Descriptor, Bytes.data(), Bytes.size(), Size);
    if (Length <= 0)
      return llvm::createStringError("cannot write a temporary file: " +
                                     llvm::sys::StrError());
    Size += Length;
    Bytes = Bytes.drop_front(Length);
  }
  return Written;
}

std::string Spool::read(Chunk Where) const {
  std::string Bytes(Where.Length, '\0');
  for (size_t Done = 0; Done < Bytes.size();) {
    ssize_t Length = pread(Descriptor, &Bytes[Done], Bytes.size() - Done,
                           Where.Offset + Done);
    if (Length <= 0)
      return "";
    Done += Length;
  }
  return Bytes;
}

} // namespace vintv::tool
