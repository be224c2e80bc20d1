// Work done in a forked process: a crash costs only that work, and its memory
// goes back to the system when it ends.
#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <chrono>
#include <memory>
#include <string>

namespace vintv::tool {

using Clock = std::chrono::steady_clock;

/// The time limit for `poll` that ends at a moment, which may be the last.
int millisecondsUntil(Clock::time_point Moment);

/// A process that ends with the thread that started it, however that ends.
class Child {
public:
  /// The child has only the calling thread, so no other may hold a lock. A
  /// timeout of zero is none.
  static llvm::Expected<std::unique_ptr<Child>>
  start(llvm::function_ref<std::string()> Work, std::chrono::seconds Timeout);

  Child(const Child &) = delete;
  Child &operator=(const Child &) = delete;
  /// Kills the process if it still runs.
  ~Child();

  /// Becomes readable when `receive` would not block.
  int descriptor() const { return Pipe; }
  Clock::time_point deadline() const;
  /// Takes in some of the result, if the descriptor is readable. Returns true
  /// when there is no more, or the deadline has passed.
  bool receive(bool IsReadable);
  /// What the work returned, or why it returned nothing.
  /// \pre `receive` has returned true.
  llvm::Expected<std::string> finish();

private:
  Child(int Process, int Pipe, std::chrono::seconds Timeout)
      : Process(Process), Pipe(Pipe), Timeout(Timeout) {}
  int wait();

  int Process;
  int Pipe;
  std::chrono::seconds Timeout;
  Clock::time_point Started = Clock::now();
  std::string Received;
  bool HasEnded = false;
};

struct ChildLimits {
  unsigned Processes = 1;
  /// For the work on one file. Zero is no limit.
  std::chrono::seconds Timeout{};
};

/// Runs `Work` for each index in a child, which has the time of as many files
/// as `CountFiles` says. `Done` runs in this process, in the order in which
/// they end.
void runInChildren(
    size_t Count, ChildLimits Limits,
    llvm::function_ref<size_t(size_t)> CountFiles,
    llvm::function_ref<std::string(size_t)> Work,
    llvm::function_ref<void(size_t, llvm::Expected<std::string>)> Done);

} // namespace vintv::tool
