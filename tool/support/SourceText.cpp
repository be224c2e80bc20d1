#include "support/SourceText.h"

#include "support/Files.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace vintv::tool {

/// Drops the first character and gives its length in UTF-16. A byte that is not
/// UTF-8 is taken for a character of a legacy encoding.
static uint32_t dropCharacter(llvm::StringRef &Text) {
  unsigned Length = llvm::getNumBytesForUTF8(Text.front());
  if (!llvm::isLegalUTF8Sequence(Text.bytes_begin(), Text.bytes_end()))
    Length = 1;
  Text = Text.drop_front(Length);
  return Length == 4 ? 2 : 1;
}

SourceText SourceText::ofFile(std::string Bytes) {
  constexpr std::string_view Mark = "\xEF\xBB\xBF";
  uint32_t Start = Bytes.starts_with(Mark) ? Mark.size() : 0;
  return {std::move(Bytes), Start};
}

SourceText::SourceText(std::string Text, uint32_t Start)
    : Bytes(std::move(Text)), LineStarts{Start} {
  for (uint32_t Offset = Start; Offset < Bytes.size(); ++Offset)
    if (Bytes[Offset] == '\n' ||
        (Bytes[Offset] == '\r' && Bytes[Offset + 1] != '\n'))
      LineStarts.push_back(Offset + 1);
}

uint32_t SourceText::lineNumberOf(uint32_t Offset) const {
  return llvm::upper_bound(LineStarts, std::max(Offset, start())) -
         LineStarts.begin() - 1;
}

llvm::StringRef SourceText::lineAt(uint32_t Offset) const {
  llvm::StringRef Rest = bytes().substr(LineStarts[lineNumberOf(Offset)]);
  return Rest.substr(0, Rest.find_first_of("\r\n"));
}

TextPosition SourceText::positionOf(uint32_t Offset) const {
  TextPosition Where = {.Line = lineNumberOf(Offset)};
  llvm::StringRef Before = bytes().slice(LineStarts[Where.Line], Offset);
  while (!Before.empty())
    Where.Column += dropCharacter(Before);
  return Where;
}

uint32_t SourceText::offsetOf(TextPosition Where) const {
  if (Where.Line >= LineStarts.size())
    return Bytes.size();
  llvm::StringRef Rest = lineAt(LineStarts[Where.Line]);
  for (uint32_t Column = 0; Column < Where.Column && !Rest.empty();)
    Column += dropCharacter(Rest);
  return Rest.begin() - Bytes.data();
}

const SourceText &SourceCache::operator[](llvm::StringRef File) {
  if (!Texts.contains(File))
    set(File, SourceText::ofFile(
                  llvm::expectedToOptional(readFile(File)).value_or("")));
  return Texts.find(File)->second;
}

void SourceCache::set(llvm::StringRef File, SourceText Text) {
  Texts.insert_or_assign(File, std::move(Text));
}

uint32_t SourceCache::columnOf(const Location &Where) {
  uint32_t Mark = Where.Line == 1 ? (*this)[Where.File].start() : 0;
  return Where.Column > Mark ? Where.Column - Mark : Where.Column;
}

} // namespace vintv::tool
