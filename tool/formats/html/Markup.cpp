#include "formats/html/Markup.h"

#include "support/Console.h"

namespace vintv::tool::html {

std::string escaped(llvm::StringRef Text) {
  constexpr unsigned ControlPictures = 0x2400;
  std::string Safe;
  for (unsigned char Byte : validUtf8(Text)) {
    if (Byte == '&')
      Safe += "&amp;";
    else if (Byte == '<')
      Safe += "&lt;";
    else if (Byte == '>')
      Safe += "&gt;";
    else if (Byte == '"')
      Safe += "&quot;";
    else if (Byte < ' ' && Byte != '\t' && Byte != '\n')
      Safe += "&#" + std::to_string(ControlPictures + Byte) + ";";
    else
      Safe += static_cast<char>(Byte);
  }
  return Safe;
}

std::string code(llvm::StringRef Text) {
  return "<code>" + escaped(Text) + "</code>";
}

std::string badge(Verdict Answer) {
  std::string Name = nameOf(Answer);
  return "<span class=\"badge " + Name + "\">" + Name + "</span>";
}

} // namespace vintv::tool::html
