#include "project/Languages.h"

#include "clang/Driver/Types.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

using llvm::StringRef;
namespace path = llvm::sys::path;
namespace types = clang::driver::types;

namespace vintv::tool {

FileKind kindOfFile(StringRef Path) {
  StringRef Extension = path::extension(Path);
  if (Extension == ".c")
    return FileKind::C;
  std::string Lower = Extension.lower();
  if (llvm::is_contained({".c", ".cc", ".cp", ".cpp", ".cxx", ".c++", ".ccm",
                          ".cppm", ".cxxm", ".c++m", ".ixx", ".mpp", ".mxx"},
                         Lower))
    return FileKind::Cxx;
  if (llvm::is_contained({".h", ".hh", ".hpp", ".hxx", ".h++", ".inl", ".ipp",
                          ".tcc", ".tpp", ".txx"},
                         Lower))
    return FileKind::Header;
  if (llvm::is_contained(
          {".cl", ".clcpp", ".cu", ".cuh", ".hip", ".ino", ".m", ".mm"}, Lower))
    return FileKind::Dialect;
  return FileKind::Other;
}

StringRef languageIn(llvm::ArrayRef<std::string> Flags) {
  StringRef Language;
  for (size_t Index = 0; Index < Flags.size(); ++Index) {
    StringRef Value = Flags[Index];
    if (!Value.consume_front("-x"))
      continue;
    if (Value.empty() && Index + 1 < Flags.size())
      Language = Flags[++Index];
    else if (types::lookupTypeForTypeSpecifier(Value.str().c_str()) !=
             types::TY_INVALID)
      Language = Value;
  }
  return Language == "none" ? "" : Language;
}

FileKind kindOfFile(StringRef Path, llvm::ArrayRef<std::string> Flags) {
  StringRef Language = languageIn(Flags);
  if (Language.empty())
    return kindOfFile(Path);
  if (Language == "c")
    return FileKind::C;
  if (Language == "c++" || Language == "c++-module")
    return FileKind::Cxx;
  if ((Language.starts_with("c-") || Language.starts_with("c++-")) &&
      Language.contains("header"))
    return FileKind::Header;
  return FileKind::Other;
}

bool clangKnowsExtension(StringRef Path) {
  return types::lookupTypeForExtension(path::extension(Path).substr(1)) !=
         types::TY_INVALID;
}

} // namespace vintv::tool
