// The server's input. LLVM's transport drops malformed messages or stops at
// them, and knows nothing of the protocol's phases; this answers them first.
#pragma once

#include "llvm/Support/LSP/Transport.h"

#include <functional>

namespace vintv::tool {

class Connection : public llvm::lsp::JSONTransportInput {
public:
  enum class Phase : uint8_t { Starting, Serving, ShutDown };

  /// `AwaitInput` does the server's other work, until standard input is
  /// readable. `Refuse` sends an error to the client.
  Connection(std::function<void()> AwaitInput,
             std::function<void(llvm::json::Value Id, llvm::Error)> Refuse,
             const Phase &Current)
      : AwaitInput(std::move(AwaitInput)), Refuse(std::move(Refuse)),
        Current(Current) {}

  bool hasError() const override { return false; }
  bool isEndOfInput() const override { return HasEnded; }
  llvm::LogicalResult readStandardMessage(std::string &Message) override;
  llvm::LogicalResult readDelimitedMessage(std::string &) override {
    return llvm::failure();
  }

private:
  bool readMore();
  bool readFrame(std::string &Message);
  bool admits(llvm::StringRef Message);
  bool refuse(const llvm::json::Value &Id, llvm::lsp::ErrorCode Code,
              const llvm::Twine &Why);

  std::function<void()> AwaitInput;
  std::function<void(llvm::json::Value, llvm::Error)> Refuse;
  const Phase &Current;
  /// Read ahead by hand, since `poll` cannot see into a FILE's buffer.
  std::string Unread;
  bool HasEnded = false;
};

} // namespace vintv::tool
