#include "support/Program.h"

#include "support/Child.h"
#include "support/Limits.h"

#include "llvm/Support/Errno.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace vintv::tool {

[[noreturn]] static void become(llvm::ArrayRef<std::string> Command,
                                llvm::ArrayRef<const char *> Hidden, int Out) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // Standard input may be the editor's messages.
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(Out, STDOUT_FILENO);
  dup2(Out, STDERR_FILENO);
  setenv("LC_ALL", "C", /*replace=*/1);
  for (const char *Name : Hidden)
    unsetenv(Name);
  std::vector<std::string> Own = Command;
  std::vector<char *> Words(Own.size() + 1);
  llvm::transform(Own, Words.begin(),
                  [](std::string &Word) { return Word.data(); });
  if (chdir("/") == 0)
    execv(Own.front().c_str(), Words.data());
  perror("error: cannot be run");
  _exit(127);
}

/// Leaves the process to be collected, so that its group cannot be another's.
static bool hasEnded(pid_t Process) {
  siginfo_t Ended = {};
  return waitid(P_PID, Process, &Ended, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         Ended.si_pid != 0;
}

/// Gives false if the process has not ended by the deadline.
static bool readUntilEnd(pid_t Process, int Pipe, Clock::time_point Deadline,
                         std::string &Text) {
  pollfd Watched = {.fd = Pipe, .events = POLLIN};
  while (Clock::now() < Deadline && Text.size() <= limit::ProgramOutput) {
    // What it has started may keep the pipe open.
    const bool IsOver = hasEnded(Process);
    if (poll(&Watched, 1, IsOver ? 0 : 1) <= 0) {
      if (IsOver)
        return true;
      continue;
    }
    char Chunk[1 << 16];
    ssize_t Length =
        llvm::sys::RetryAfterSignal(-1, read, Pipe, +Chunk, sizeof Chunk);
    if (Length > 0)
      Text.append(Chunk, Length);
    else
      Watched.fd = -1;
  }
  return false;
}

static std::string firstComplaint(llvm::StringRef Text) {
  for (llvm::StringRef Line : llvm::split(Text, '\n'))
    if (Line.contains("error:"))
      return ": " + Line.trim().str();
  return "";
}

llvm::Expected<std::string> outputOf(llvm::ArrayRef<std::string> Command,
                                     llvm::ArrayRef<const char *> Hidden,
                                     std::chrono::seconds Timeout) {
  int Ends[2];
  if (pipe2(Ends, O_CLOEXEC) != 0)
    return llvm::createStringError("cannot be run: " + llvm::sys::StrError());
  const pid_t Process = fork();
  if (Process == 0)
    become(Command, Hidden, Ends[1]);
  const std::string ForkError = llvm::sys::StrError();
  close(Ends[1]);
  if (Process < 0) {
    close(Ends[0]);
    return llvm::createStringError("cannot be run: " + ForkError);
  }
  // Either of the two may come first.
  setpgid(Process, Process);
  std::string Text;
  const bool IsInTime =
      readUntilEnd(Process, Ends[0], Clock::now() + Timeout, Text);
  if (!IsInTime)
    kill(-Process, SIGKILL);
  close(Ends[0]);
  int Status = 0;
  llvm::sys::RetryAfterSignal(-1, waitpid, Process, &Status, 0);

  if (Text.size() > limit::ProgramOutput)
    return llvm::createStringError("printed without end");
  if (!IsInTime)
    return llvm::createStringError(std::make_error_code(std::errc::timed_out),
                                   "gave no answer in " +
                                       llvm::Twine(Timeout.count()) + " s");
  if (WIFSIGNALED(Status))
    return llvm::createStringError(llvm::Twine("crashed (") +
                                   strsignal(WTERMSIG(Status)) + ")");
  if (WEXITSTATUS(Status) != 0)
    return llvm::createStringError("ended with status " +
                                   llvm::Twine(WEXITSTATUS(Status)) +
                                   firstComplaint(Text));
  return Text;
}

} // namespace vintv::tool
