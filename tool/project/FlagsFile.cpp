#include "project/FlagsFile.h"

#include "support/Files.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace vintv::tool {

static bool takesValue(StringRef Flag) {
  return llvm::is_contained({"-D", "-U", "-I", "-x", "-idirafter", "-imacros",
                             "-include", "-iquote", "-isystem", "-target"},
                            Flag);
}

/// Other spaces belong to the flag, as in `-IMy Headers` and `-DSUM=a - b`.
static void addLine(StringRef Line, std::vector<std::string> &Flags) {
  llvm::SmallVector<StringRef> Words;
  llvm::SplitString(Line, Words);
  StringRef Flag;
  bool IsQuoted = false;
  for (StringRef Word : Words) {
    bool IsComment = Flag.empty()
                         ? Word.starts_with("#") ||
                               (Word.starts_with("//") &&
                                (Flags.empty() || !takesValue(Flags.back())))
                         : Word == "#" || Word == "//";
    if (IsComment && !IsQuoted)
      break;
    bool IsNext = takesValue(Flag) || (Word.size() > 2 && Word[0] == '-' &&
                                       !llvm::isDigit(Word[1]));
    if (!Flag.empty() && IsNext && !IsQuoted)
      Flags.push_back(std::exchange(Flag, {}).str());
    Flag = Flag.empty() ? Word
                        : StringRef(Flag.begin(), Word.end() - Flag.begin());
    IsQuoted ^= Word.count('"') % 2 != 0;
  }
  if (!Flag.empty())
    Flags.push_back(Flag.str());
}

std::vector<std::string> parseFlagsFile(StringRef Text) {
  llvm::SmallVector<StringRef> Lines;
  llvm::SplitString(withoutByteOrderMark(Text), Lines, "\r\n");
  std::vector<std::string> Flags;
  for (StringRef Line : Lines)
    addLine(Line, Flags);
  return Flags;
}

} // namespace vintv::tool
