// The other sources of a project, lowered in the background, so that a call
// into one of them can be checked while it is typed.
#pragma once

#include "link/Outline.h"
#include "lsp/DiskWatch.h"
#include "parse/Parser.h"
#include "support/Child.h"
#include "support/Spool.h"

#include <set>

namespace vintv::tool {

class ProjectIndex {
public:
  /// A source, and a hash of its code.
  using Version = std::pair<std::string, uint64_t>;

  /// \param Complete Adds to a job what its database does not say.
  ProjectIndex(const OpenBuffers &Buffers, std::chrono::seconds Timeout,
               std::function<void(CompileJob &)> Complete)
      : Buffers(Buffers), Timeout(Timeout), Complete(std::move(Complete)) {}

  /// Takes these for all the sources of that database.
  void follow(const std::string &Database, std::vector<CompileJob> Jobs);
  /// For a source or a header whose text in the editor has changed.
  void invalidate(const std::string &File, Clock::time_point Due);
  void checkDisk();
  /// Moves the sources that are named like these headers to the front.
  void prefer(llvm::ArrayRef<std::string> Headers);

  /// Starts on a source if one is due, and gives the moment when the next is.
  Clock::time_point work();
  /// Null while there is none.
  Child *running() const { return Running.get(); }
  /// \pre The child has sent all.
  void finish();

  /// Those on the way from the file's calls to code that is judged.
  std::set<Version> sourcesFor(const link::Outline &Caller,
                               bool JudgesAll) const;
  /// \pre They are what `sourcesFor` gives.
  ir::Program link(ir::Program Code, link::Outline Caller,
                   const std::set<Version> &Sources) const;

private:
  struct Entry {
    std::string Database;
    CompileJob Job;
    /// Empty while it is as it was lowered.
    std::optional<Clock::time_point> Due = Clock::time_point();
    DiskWatch Inputs;
    link::Outline Summary;
    /// By function, whether it leads to an interval function of this source.
    std::vector<bool> Leads;
    uint64_t Hash = 0;
    /// The code of an open file is kept in memory, since it changes so often.
    std::string Unsaved;
    Spool::Chunk Saved;
  };

  void forget(Entry &Old);
  bool isOfUse(const std::string &Source) const;

  const OpenBuffers &Buffers;
  std::chrono::seconds Timeout;
  std::function<void(CompileJob &)> Complete;
  std::map<std::string, Entry> Entries;
  /// By the hash of a link name, the functions that have it.
  std::multimap<uint64_t, std::pair<const Entry *, uint32_t>> Definitions;
  std::set<std::string> PreferredStems;
  Spool Disk;

  std::unique_ptr<Child> Running;
  std::string RunningSource;
  llvm::sys::TimePoint<> RunningSince;
};

} // namespace vintv::tool
