#include "lsp/Connection.h"

#include "support/Limits.h"

#include "llvm/Support/Errno.h"

#include <unistd.h>

using llvm::lsp::ErrorCode;

namespace vintv::tool {

bool Connection::readMore() {
  AwaitInput();
  char Chunk[1 << 16];
  ssize_t Length =
      llvm::sys::RetryAfterSignal(-1, read, STDIN_FILENO, +Chunk, sizeof Chunk);
  HasEnded = Length <= 0;
  if (!HasEnded)
    Unread.append(Chunk, Length);
  return !HasEnded;
}

bool Connection::readFrame(std::string &Message) {
  constexpr llvm::StringLiteral EmptyLine = "\r\n\r\n";
  constexpr llvm::StringLiteral LengthField = "content-length:";
  size_t HeaderEnd = 0;
  while ((HeaderEnd = Unread.find(EmptyLine)) == std::string::npos)
    if (!readMore())
      return false;
  // Searching from the end skips the body of an earlier frame with no length.
  std::string Header = llvm::StringRef(Unread).take_front(HeaderEnd).lower();
  llvm::StringRef Value = llvm::StringRef(Header).rsplit(LengthField).second;
  Unread.erase(0, HeaderEnd + EmptyLine.size());
  size_t Length = 0;
  if (Value.split('\r').first.trim().getAsInteger(10, Length) ||
      Length > limit::MessageLength)
    return refuse(nullptr, ErrorCode::ParseError, "no valid Content-Length");
  while (Unread.size() < Length)
    if (!readMore())
      return false;
  Message = Unread.substr(0, Length);
  Unread.erase(0, Length);
  return true;
}

bool Connection::refuse(const llvm::json::Value &Id, ErrorCode Code,
                        const llvm::Twine &Why) {
  Refuse(Id, llvm::make_error<llvm::lsp::LSPError>(Why.str(), Code));
  return false;
}

bool Connection::admits(llvm::StringRef Message) {
  llvm::Expected<llvm::json::Value> Parsed = llvm::json::parse(Message);
  if (!Parsed)
    return refuse(nullptr, ErrorCode::ParseError,
                  llvm::toString(Parsed.takeError()));
  const llvm::json::Object *Fields = Parsed->getAsObject();
  const llvm::json::Value *Id = Fields ? Fields->get("id") : nullptr;
  if (Id && (Fields->get("result") || Fields->get("error")))
    return false; // The server has no use for the answers to its requests.
  if (!Fields || Fields->getString("jsonrpc") != "2.0" ||
      !Fields->getString("method"))
    return refuse(Id ? *Id : nullptr, ErrorCode::InvalidRequest,
                  "not a JSON-RPC 2.0 request");

  llvm::StringRef Method = *Fields->getString("method");
  if (!Id)
    return Current == Phase::Serving || Method == "exit";
  if (Current == Phase::ShutDown)
    return refuse(*Id, ErrorCode::InvalidRequest, "the server was shut down");
  if (Current == Phase::Starting && Method != "initialize")
    return refuse(*Id, ErrorCode::ServerNotInitialized, "initialize first");
  if (Current == Phase::Serving && Method == "initialize")
    return refuse(*Id, ErrorCode::InvalidRequest, "already initialized");
  return true;
}

llvm::LogicalResult Connection::readStandardMessage(std::string &Message) {
  return llvm::success(readFrame(Message) && admits(Message));
}

} // namespace vintv::tool
