// Which language a file is in, by its name and by its compile command.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace vintv::tool {

/// `Dialect` is C or C++ with extensions that vintv does not model, as in CUDA.
enum class FileKind : uint8_t { Other, C, Cxx, Header, Dialect };

inline bool isSource(FileKind Kind) {
  return Kind == FileKind::C || Kind == FileKind::Cxx;
}

FileKind kindOfFile(llvm::StringRef Path);

/// The language of the last `-x` that names one, which Intel's `-xHost` does
/// not. Empty if the file's name decides.
llvm::StringRef languageIn(llvm::ArrayRef<std::string> Flags);

FileKind kindOfFile(llvm::StringRef Path, llvm::ArrayRef<std::string> Flags);

/// Whether Clang can tell the language from the name, as it cannot for `.ixx`.
bool clangKnowsExtension(llvm::StringRef Path);

} // namespace vintv::tool
