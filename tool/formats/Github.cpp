#include "formats/Formats.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::tool {

static std::string escaped(llvm::StringRef Text, llvm::StringRef Special) {
  std::string Safe;
  for (char Byte : validUtf8(Text))
    if (Special.contains(Byte))
      Safe += "%" + llvm::toHex(llvm::StringRef(&Byte, 1));
    else
      Safe += Byte;
  return Safe;
}

static std::string asMessage(llvm::StringRef Text) {
  return escaped(Text, "%\r\n");
}

static std::string asProperty(llvm::StringRef Text) {
  return escaped(Text, "%\r\n:,");
}

void printGithub(const Results &Found, SourceCache &Sources,
                 llvm::raw_ostream &Out) {
  for (const ReportedWarning &Warning : Found.Findings) {
    const Location &Where = Warning.Where;
    std::string Message = Warning.Message;
    for (const Note &Remark : Warning.Notes)
      Message += "\n" + projectPath(Remark.Where.File) + ":" +
                 std::to_string(Remark.Where.Line) + ": " + Remark.Message;
    Out << "::warning file=" << asProperty(projectPath(Where.File))
        << ",line=" << Where.Line
        << ",col=" << Sources[Where.File].positionOf(Where.Offset).Column + 1
        << ",title=" << nameOf(Warning.Kind) << "::" << asMessage(Message)
        << '\n';
  }
  for (const auto &[File, Reason] : Found.omissions())
    Out << "::notice file=" << asProperty(projectPath(File))
        << ",title=vintv::passed over: " << asMessage(Reason) << '\n';
  for (const Failure &Problem : Found.Failures) {
    Out << "::error ";
    if (!Problem.File.empty())
      Out << "file=" << asProperty(projectPath(Problem.File)) << ',';
    Out << "title=vintv::" << asMessage(Problem.Message) << '\n';
  }
  if (Found.WasAnalyzed)
    Out << summaryOf(Found) << '\n';
}

} // namespace vintv::tool
