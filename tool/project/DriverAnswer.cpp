#include "project/DriverAnswer.h"

#include "support/Paths.h"

using llvm::StringRef;

namespace vintv::tool {

/// The rest of the first line that starts so.
static StringRef lineAfter(StringRef Answer, const llvm::Twine &Start) {
  const std::string Prefix = Start.str();
  for (StringRef Line : llvm::split(Answer, '\n'))
    if (Line.consume_front(Prefix))
      return Line.trim();
  return "";
}

static StringRef macroIn(StringRef Answer, StringRef Name) {
  return lineAfter(Answer, "#define " + Name + " ");
}

/// Zero if the macro is not a number.
static unsigned numberIn(StringRef Answer, StringRef Name) {
  unsigned Number = 0;
  return macroIn(Answer, Name).getAsInteger(10, Number) ? 0 : Number;
}

static void addFolders(StringRef List, StringRef BuiltinFolder,
                       std::vector<std::string> &Flags) {
  const std::string Builtin = canonicalPath(BuiltinFolder, "/");
  // Clang searches its built-in headers between these two kinds.
  const char *Flag = "-isystem";
  for (StringRef Line : llvm::split(List, '\n')) {
    Line = Line.trim();
    if (Line.empty() || Line.ends_with("(framework directory)"))
      continue;
    std::string Folder = canonicalPath(Line, "/");
    if (Folder == Builtin)
      Flag = "-idirafter";
    // GCC's second folder has a <limits.h> that would hide the C library's.
    else if (Folder != Builtin + "-fixed")
      Flags.push_back(Flag + Folder);
  }
}

/// Where GCC and Clang may differ for one target, as in ARM's enumerations.
static void addConventions(StringRef Answer, std::vector<std::string> &Flags) {
  Flags.emplace_back(numberIn(Answer, "__CHAR_UNSIGNED__") != 0
                         ? "-funsigned-char"
                         : "-fsigned-char");
  if (numberIn(Answer, "__ARM_SIZEOF_MINIMAL_ENUM") == 1)
    Flags.emplace_back("-fshort-enums");
  if (numberIn(Answer, "__SIZEOF_WCHAR_T__") == 2 &&
      numberIn(Answer, "__SIZEOF_INT__") > 2)
    Flags.emplace_back("-fshort-wchar");
}

llvm::Expected<Toolchain> readDriverAnswer(StringRef Answer,
                                           StringRef BuiltinFolder) {
  const StringRef Rest =
      Answer.split("#include <...> search starts here:").second;
  const size_t End = Rest.find("End of search list.");
  if (End == StringRef::npos)
    return llvm::createStringError("printed no list of include folders");
  Toolchain Read = {
      .Target = lineAfter(Answer, "Target: ").str(),
      .Widths = {.Int = numberIn(Answer, "__SIZEOF_INT__"),
                 .Long = numberIn(Answer, "__SIZEOF_LONG__"),
                 .Pointer = numberIn(Answer, "__SIZEOF_POINTER__"),
                 .IsBigEndian = macroIn(Answer, "__BYTE_ORDER__") ==
                                "__ORDER_BIG_ENDIAN__"},
      .Flags = {"-nostdlibinc"}};
  if (Read.Target.empty())
    return llvm::createStringError("printed no target");
  addFolders(Rest.take_front(End), BuiltinFolder, Read.Flags);
  if (Read.Widths.Int != 0)
    addConventions(Answer, Read.Flags);
  return Read;
}

} // namespace vintv::tool
