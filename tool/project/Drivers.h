// Asks the compilers of a database for their targets and include folders.
#pragma once

#include "Options.h"
#include "project/CommandWords.h"

#include "llvm/Support/Regex.h"

#include <map>
#include <set>

namespace vintv::tool {

/// Runs only what `--query-driver` allows, and asks each question once.
class Drivers {
public:
  explicit Drivers(const Options &Given);

  /// Gives the job its compiler's answer, or else says why there is none.
  void complete(CompileJob &Job);

private:
  struct Answer {
    std::optional<Toolchain> Said;
    std::string Problem;
  };

  /// The spelling of the file that a glob matches, which is the one to use.
  std::optional<std::string> allowedPath(llvm::StringRef Path) const;
  /// Empty if the file of specs may not be used.
  std::string findSpecs(const std::string &Driver, llvm::StringRef Name,
                        const CompileJob &Job);
  /// Empty if the driver has no such file.
  const std::string &ownFile(const std::string &Driver, llvm::StringRef Name);
  const Answer &ask(const CommandLine &Question);
  llvm::Expected<std::string> run(const CommandLine &Command);
  void remarkOnce(const std::string &Remark);

  std::vector<llvm::Regex> Allowed;
  std::chrono::seconds Timeout;
  std::map<CommandLine, Answer> Answers;
  std::map<CommandLine, std::string> OwnFiles;
  /// The drivers that have hung, and are not waited for again.
  std::map<std::string, std::string> Stuck;
  std::set<std::string> Remarks;
};

} // namespace vintv::tool
