#include "Command.h"
#include "frontend/StackSize.h"
#include "lsp/Server.h"
#include "support/Console.h"
#include "support/Heap.h"

#include "llvm/Support/thread.h"

#include <cstdlib>

using namespace vintv::tool;

static int run(const Options &Given) {
  if (!Given.LanguageServer)
    return runCommand(Given);
#ifdef VINTV_HAS_LANGUAGE_SERVER
  return runLanguageServer(Given);
#else
  printFailure({"", "this build has no language server, which needs LLVM 22"});
  return ExitIncomplete;
#endif
}

int main(int Count, char **Arguments) {
  std::optional<Options> Given = parseOptions(Count, Arguments);
  if (!Given)
    return ExitIncomplete;
  useOneHeap();
  // Every child is forked from this thread, and so inherits its stack.
  int Status = ExitIncomplete;
  llvm::thread(std::optional<unsigned>(vintv::frontend::AnalysisStackSize),
               [&] { Status = run(*Given); })
      .join();

  llvm::outs().flush();
  if (llvm::outs().has_error() && !Given->LanguageServer) {
    printFailure(
        {"", "cannot write the report: " + llvm::outs().error().message()});
    Status = ExitIncomplete;
  }
  // Skips the destructors of LLVM's thousands of options.
  std::_Exit(Status);
}
