// What the command says beside its report, on standard error.
#pragma once

#include "support/Files.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace vintv::tool {

void printFailure(const Failure &Problem);
void printRemark(const llvm::Twine &Message);
/// One remark for each reason, with the first few of its files.
void printPassedOver(llvm::ArrayRef<Omission> Files);

/// Only on a terminal, and not if NO_COLOR is set.
bool wantsColor(const llvm::raw_ostream &Out);

/// Bytes that are not UTF-8 become U+FFFD.
std::string validUtf8(llvm::StringRef Text);

/// Replaces control characters and bytes that are not UTF-8, so that a user's
/// text cannot drive a terminal.
std::string printable(llvm::StringRef Text);

/// Such as "1 file" and "2 files".
std::string counted(size_t Count, llvm::StringRef One, llvm::StringRef Many);

/// A line that counts finished steps on a terminal, and leaves no trace.
class Progress {
public:
  Progress(llvm::StringRef Activity, size_t Total);
  Progress(const Progress &) = delete;
  Progress &operator=(const Progress &) = delete;
  ~Progress();

  void advance();

private:
  void draw() const;

  llvm::StringRef Activity;
  size_t Total;
  size_t Done = 0;
  bool IsShown;
};

} // namespace vintv::tool
