// The open files, and the analyses that keep their results fresh.
//
// There is one thread. Each analysis runs in a forked child, which inherits the
// preamble: stale work is dropped by killing it, half-typed code cannot crash
// the server, and nothing is left to pile up in memory. An analysis that takes
// long goes on beside the next, so that a stuck file holds up no other.
#pragma once

#include "Options.h"
#include "findings/Results.h"
#include "lsp/ProjectIndex.h"
#include "parse/Parser.h"
#include "project/Database.h"
#include "project/Drivers.h"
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

  Workspace(const Options &Given, Publisher Publish)
      : Given(Given), Publish(std::move(Publish)), Compilers(Given),
        Index(Buffers, Given.Limits.Timeout,
              [this](CompileJob &Job) { complete(Job); }) {}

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
  struct Document {
    /// Empty while stale.
    std::optional<AnalyzedDocument> Fresh;
    Clock::time_point Due;
    /// Its analysis was stopped to make room, so it takes no other's place.
    bool HasYielded = false;
    std::vector<Reader> Readers;
    Preamble Leading;
    CompileJob LeadingJob;
    /// Its headers, and the places of its flags and options.
    DiskWatch Inputs;
    /// What its last analysis has defined and used, and linked it with.
    link::Outline Summary;
    std::vector<ProjectIndex::Version> Linked;
    bool JudgesAll = false;
  };

  struct Analysis {
    CompileJob Job;
    std::unique_ptr<Child> Process;
    Clock::time_point Started = Clock::now();
    llvm::sys::TimePoint<> ReadFrom = std::chrono::system_clock::now();
  };

  struct CachedDatabase {
    llvm::sys::TimePoint<> Modified;
    Database Commands;
  };

  void invalidate(const std::string &File, Clock::duration Delay);
  void invalidateIncluders(const std::string &File);
  /// For the files whose calls would now lead to other code.
  void invalidateCallers();
  void checkDisk();
  llvm::Expected<CompileJob> jobFor(const std::string &File);
  /// Adds the flags of .clang-tidy, and what its compiler says.
  void complete(CompileJob &Job);
  /// When the file's analysis may start, which may be never.
  Clock::time_point turnOf(const std::string &File) const;
  /// Gives the moment when more is due.
  Clock::time_point startDueAnalyses();
  void makeRoom();
  void start(const std::string &File);
  void finish(Analysis Done);
  void conclude(const std::string &File, llvm::Expected<Report> Whole);

  const Options &Given;
  Publisher Publish;
  Drivers Compilers;
  std::chrono::milliseconds Debounce{150};
  OpenBuffers Buffers;
  ProjectIndex Index;
  Clock::time_point NextLook;
  std::map<std::string, Document> Documents;
  /// Oldest first.
  std::vector<Analysis> Running;
  std::map<std::string, CachedDatabase> Databases;
};

} // namespace vintv::tool
