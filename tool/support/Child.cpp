#include "support/Child.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/raw_ostream.h"

#include <algorithm>
#include <climits>
#include <csignal>
#include <cstring>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace vintv::tool {

int millisecondsUntil(Clock::time_point Moment) {
  auto Left =
      std::chrono::ceil<std::chrono::milliseconds>(Moment - Clock::now());
  return std::clamp<int64_t>(Left.count(), 0, INT_MAX);
}

static llvm::Error cannotStart() {
  return llvm::createStringError("cannot start a process: " +
                                 llvm::sys::StrError());
}

llvm::Expected<std::unique_ptr<Child>>
Child::start(llvm::function_ref<std::string()> Work,
             std::chrono::seconds Timeout) {
  int Ends[2];
  if (pipe(Ends) != 0)
    return cannotStart();
  llvm::outs().flush();
  pid_t Parent = getpid();
  pid_t Process = fork();
  if (Process == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The parent may have ended before that took effect.
    if (getppid() != Parent)
      _exit(1);
    close(Ends[0]);
    // Standard output belongs to the report, or to the editor.
    dup2(STDERR_FILENO, STDOUT_FILENO);
    llvm::raw_fd_ostream Out(Ends[1], /*shouldClose=*/false);
    Out << Work();
    Out.flush();
    _exit(Out.has_error() ? 1 : 0);
  }
  llvm::Error Problem = Process < 0 ? cannotStart() : llvm::Error::success();
  close(Ends[1]);
  if (!Problem)
    return std::unique_ptr<Child>(new Child(Process, Ends[0], Timeout));
  close(Ends[0]);
  return Problem;
}

Child::~Child() {
  if (Process != 0) {
    kill(Process, SIGKILL);
    wait();
  }
  close(Pipe);
}

int Child::wait() {
  int Status = 0;
  llvm::sys::RetryAfterSignal(-1, waitpid, Process, &Status, 0);
  Process = 0;
  return Status;
}

Clock::time_point Child::deadline() const {
  auto Most = std::chrono::floor<std::chrono::seconds>(
      Clock::time_point::max() - Started);
  return Timeout.count() == 0 || Timeout >= Most ? Clock::time_point::max()
                                                 : Started + Timeout;
}

bool Child::receive(bool IsReadable) {
  if (!IsReadable)
    return Clock::now() >= deadline();
  char Chunk[1 << 16];
  ssize_t Length =
      llvm::sys::RetryAfterSignal(-1, read, Pipe, +Chunk, sizeof Chunk);
  if (Length > 0)
    Received.append(Chunk, Length);
  HasEnded = Length <= 0;
  return HasEnded;
}

llvm::Expected<std::string> Child::finish() {
  if (!HasEnded)
    return llvm::createStringError("timed out after " +
                                   llvm::Twine(Timeout.count()) +
                                   " s; see --timeout");
  int Status = wait();
  if (WIFSIGNALED(Status))
    return llvm::createStringError(llvm::Twine("crashed (") +
                                   strsignal(WTERMSIG(Status)) + ")");
  if (WEXITSTATUS(Status) != 0 || Received.empty())
    return llvm::createStringError("crashed (exit status " +
                                   llvm::Twine(WEXITSTATUS(Status)) + ")");
  return std::move(Received);
}

void runInChildren(
    size_t Count, ChildLimits Limits,
    llvm::function_ref<size_t(size_t)> CountFiles,
    llvm::function_ref<std::string(size_t)> Work,
    llvm::function_ref<void(size_t, llvm::Expected<std::string>)> Done) {
  std::vector<std::pair<size_t, std::unique_ptr<Child>>> Running;
  for (size_t Next = 0; Next < Count || !Running.empty();) {
    if (Next < Count && Running.size() < Limits.Processes) {
      auto Started = Child::start([&] { return Work(Next); },
                                  Limits.Timeout * CountFiles(Next));
      if (Started) {
        Running.emplace_back(Next++, std::move(*Started));
        continue;
      }
      if (Running.empty()) {
        Done(Next++, Started.takeError());
        continue;
      }
      // The system has no room for more, so go on with as many as there are.
      llvm::consumeError(Started.takeError());
      Limits.Processes = Running.size();
    }
    std::vector<pollfd> Watched;
    Clock::time_point Earliest = Clock::time_point::max();
    for (const auto &[Index, Process] : Running) {
      Watched.push_back({.fd = Process->descriptor(), .events = POLLIN});
      Earliest = std::min(Earliest, Process->deadline());
    }
    if (poll(Watched.data(), Watched.size(), millisecondsUntil(Earliest)) < 0)
      continue;
    for (size_t Slot = Running.size(); Slot-- > 0;) {
      auto &[Index, Process] = Running[Slot];
      if (!Process->receive(Watched[Slot].revents != 0))
        continue;
      Done(Index, Process->finish());
      Running.erase(Running.begin() + Slot);
    }
  }
}

} // namespace vintv::tool
