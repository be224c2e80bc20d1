#include "support/Console.h"

#include "support/Limits.h"
#include "support/Paths.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Process.h"

#include <map>

namespace vintv::tool {

static constexpr llvm::StringLiteral EraseLine = "\r\033[K";

void printFailure(const Failure &Problem) {
  llvm::errs() << "vintv: error: ";
  if (!Problem.File.empty())
    llvm::errs() << printable(displayPath(Problem.File)) << ": ";
  for (llvm::StringRef Rest = Problem.Message; !Rest.empty();) {
    auto [Line, After] = Rest.split('\n');
    llvm::errs() << printable(Line) << '\n';
    Rest = After;
  }
}

void printRemark(const llvm::Twine &Message) {
  llvm::errs() << "vintv: " << printable(Message.str()) << '\n';
}

void printPassedOver(llvm::ArrayRef<Omission> Files) {
  std::map<std::string, std::vector<std::string>> ByReason;
  for (const auto &[File, Reason] : Files)
    ByReason[Reason].push_back(displayPath(File));
  for (const auto &[Reason, Names] : ByReason) {
    auto Named = llvm::ArrayRef(Names).take_front(limit::NamedFiles);
    std::string List = llvm::join(Named, ", ");
    if (Named.size() < Names.size())
      List += " and " + std::to_string(Names.size() - Named.size()) + " more";
    printRemark("passing over " + List + ": " + Reason);
  }
}

bool wantsColor(const llvm::raw_ostream &Out) {
  return Out.has_colors() &&
         llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty();
}

std::string validUtf8(llvm::StringRef Text) {
  // Lenient decoding puts U+FFFD in place of each ill-formed sequence.
  std::vector<llvm::UTF32> Characters(Text.size());
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 *End = Characters.data();
  llvm::ConvertUTF8toUTF32(&Next, Text.bytes_end(), &End,
                           End + Characters.size(), llvm::lenientConversion);
  std::string Valid;
  for (llvm::UTF32 Each : llvm::make_range(Characters.data(), End)) {
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
    char *Last = Bytes;
    llvm::ConvertCodePointToUTF8(Each, Last);
    Valid.append(Bytes, Last);
  }
  return Valid;
}

std::string printable(llvm::StringRef Text) {
  std::string Safe = validUtf8(Text);
  for (char &Byte : Safe)
    if (static_cast<unsigned char>(Byte) < ' ' || Byte == '\x7f')
      Byte = ' ';
  return Safe;
}

std::string counted(size_t Count, llvm::StringRef One, llvm::StringRef Many) {
  return (llvm::Twine(Count) + " " + (Count == 1 ? One : Many)).str();
}

Progress::Progress(llvm::StringRef Activity, size_t Total)
    : Activity(Activity), Total(Total),
      IsShown(Total > 1 && llvm::errs().is_displayed() &&
              llvm::sys::Process::GetEnv("TERM") != "dumb") {
  draw();
}

Progress::~Progress() {
  if (IsShown)
    llvm::errs() << EraseLine;
}

void Progress::advance() {
  ++Done;
  draw();
}

void Progress::draw() const {
  if (IsShown)
    llvm::errs() << EraseLine << Activity << ' ' << Done << '/' << Total;
}

} // namespace vintv::tool
