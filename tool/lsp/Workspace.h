// The open files, and the analyses that keep their results fresh.
//
// There is one thread. Each analysis runs in a forked child, which inherits the
// preamble: stale work is dropped by killing it, half-typed code cannot crash
// the server, and nothing is left to pile up in memory.
#pragma once

#include "findings/Results.h"
#include "parse/Parser.h"
#include "project/Database.h"
#include "support/Child.h"
#include "support/SourceText.h"

#include "llvm/ADT/FunctionExtras.h"
#include "llvm/Support/Chrono.h"

namespace vintv::tool {

/// The results for one version of a file. They are empty, but for a failure, if
/// it does not compile.
struct AnalyzedDocument {
  std::string File;
  Results Found;
  /// The texts that the results refer to.
  SourceCache Sources;
};

class Workspace {
public:
  /// Gets null if the file changed or closed first, or was never open.
  using Reader = llvm::unique_function<void(AnalyzedDocument *)>;
  using Publisher = std::function<void(AnalyzedDocument &)>;

  Workspace(bool Strict, Publisher Publish)
      : Strict(Strict), Publish(std::move(Publish)) {}

  void setDebounce(std::chrono::milliseconds Delay) { Debounce = Delay; }
  /// Null if the file is not open.
  const std::string *textOf(const std::string &File) const;
  /// Opens the file, or changes it.
  void update(const std::string &File, std::string Text);
  void close(const std::string &File);
  /// For a change on disk, which may bear on any file.
  void invalidateAll();
  /// Calls back as soon as the results match the text.
  void read(const std::string &File, Reader Read);

  /// Analyzes what is stale, until the descriptor is readable.
  void workUntilReadable(int Descriptor);

private:
  using Clock = std::chrono::steady_clock;

  struct Document {
    /// Empty while stale.
    std::optional<AnalyzedDocument> Fresh;
    Clock::time_point Due;
    std::vector<Reader> Readers;
    Preamble Leading;
    CompileJob LeadingJob;
  };

  struct Analysis {
    CompileJob Job;
    std::unique_ptr<Child> Process;
  };

  struct CachedDatabase {
    llvm::sys::TimePoint<> Modified;
    Database Commands;
  };

  void invalidate(const std::string &File, Clock::duration Delay);
  void invalidateIncluders(const std::string &File);
  llvm::Expected<CompileJob> jobFor(const std::string &File);
  /// Gives the milliseconds until more is due, or -1.
  int startDueAnalysis();
  void start(const std::string &File);
  void finish();
  void conclude(const std::string &File, llvm::Expected<Report> Whole);

  bool Strict;
  Publisher Publish;
  std::chrono::milliseconds Debounce{150};
  OpenBuffers Buffers;
  std::map<std::string, Document> Documents;
  std::optional<Analysis> Running;
  std::map<std::string, CachedDatabase> Databases;
};

} // namespace vintv::tool
