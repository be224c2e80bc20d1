// Work done in a forked process: a crash costs only that work, and its memory
// goes back to the system when it ends.
#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <string>

namespace vintv::tool {

class Child {
public:
  /// The child has only the calling thread, so no other may hold a lock.
  static llvm::Expected<std::unique_ptr<Child>>
  start(llvm::function_ref<std::string()> Work);

  Child(const Child &) = delete;
  Child &operator=(const Child &) = delete;
  /// Kills the process if it still runs.
  ~Child();

  /// Becomes readable when `receive` would not block.
  int descriptor() const { return Pipe; }
  /// Takes in some of the result. Returns true when there is no more.
  bool receive();
  /// What the work returned, or how the process died.
  /// \pre `receive` has returned true.
  llvm::Expected<std::string> finish();

private:
  Child(int Process, int Pipe) : Process(Process), Pipe(Pipe) {}
  int wait();

  int Process;
  int Pipe;
  std::string Received;
  bool HasEnded = false;
};

/// Runs `Work` for each index in a child, at most \p Limit at a time. `Done`
/// runs in this process, in the order in which they end.
void runInChildren(
    size_t Count, unsigned Limit, llvm::function_ref<std::string(size_t)> Work,
    llvm::function_ref<void(size_t, llvm::Expected<std::string>)> Done);

} // namespace vintv::tool
