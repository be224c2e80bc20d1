#include "lsp/Workspace.h"

#include "findings/Filter.h"
#include "link/Encoding.h"
#include "lsp/BufferAnalysis.h"
#include "support/Limits.h"
#include "support/Paths.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <poll.h>

namespace path = llvm::sys::path;

namespace vintv::tool {

const std::string *Workspace::textOf(const std::string &File) const {
  auto Open = Buffers.find(File);
  return Open == Buffers.end() ? nullptr : &Open->second;
}

void Workspace::invalidate(const std::string &File, Clock::duration Delay) {
  Document &Stale = Documents[File];
  Stale.Fresh.reset();
  Stale.Due = Clock::now() + Delay;
  std::erase_if(Running,
                [&](const Analysis &Each) { return Each.Job.Source == File; });
}

void Workspace::invalidateIncluders(const std::string &File) {
  if (!isSource(kindOfFile(File)))
    for (const auto &[Other, Text] : Buffers)
      if (Other != File)
        invalidate(Other, Debounce);
}

void Workspace::invalidateCallers() {
  for (auto &[File, Open] : Documents)
    if (Open.Fresh &&
        !llvm::equal(Open.Linked,
                     Index.sourcesFor(Open.Summary, Open.JudgesAll)))
      invalidate(File, {});
}

void Workspace::checkDisk() {
  Clock::time_point Start = Clock::now();
  for (auto &[File, Open] : Documents)
    if (Open.Inputs.hasChanged()) {
      // Clang would miss a change within the second in which it read a header.
      Open.Leading = nullptr;
      invalidate(File, {});
    }
  Index.checkDisk();
  NextLook = Start + std::max<Clock::duration>(limit::DiskInterval,
                                               (Clock::now() - Start) *
                                                   limit::ShareOfLooking);
}

void Workspace::invalidateAll() {
  checkDisk();
  for (const auto &[File, Text] : Buffers)
    invalidate(File, {});
}

void Workspace::update(const std::string &File, std::string Text) {
  bool IsNew = Buffers.insert_or_assign(File, std::move(Text)).second;
  invalidate(File, IsNew ? Clock::duration() : Debounce);
  Documents[File].HasYielded = false;
  invalidateIncluders(File);
  Index.invalidate(File, Clock::now() + Debounce);
  for (Reader &Read : std::exchange(Documents[File].Readers, {}))
    Read(nullptr);
}

void Workspace::close(const std::string &File) {
  update(File, "");
  Buffers.erase(File);
  Documents.erase(File);
}

void Workspace::read(const std::string &File, Reader Read) {
  auto Open = Documents.find(File);
  if (Open == Documents.end())
    Read(nullptr);
  else if (Open->second.Fresh)
    Read(&*Open->second.Fresh);
  else
    Open->second.Readers.push_back(std::move(Read));
}

llvm::Expected<CompileJob> Workspace::jobFor(const std::string &File) {
  std::optional<std::string> Path;
  DiskWatch &Inputs = Documents[File].Inputs;
  for (llvm::StringRef Folder = path::parent_path(File); !Folder.empty();
       Folder = path::parent_path(Folder)) {
    Inputs.add(joinPath(Folder, ".clang-tidy"),
               std::chrono::system_clock::now());
    if (Path)
      continue;
    Inputs.add(Database::placesNear(Folder), std::chrono::system_clock::now());
    Path = Database::findNear(Folder);
  }

  if (llvm::sys::fs::file_status Status;
      Path && !llvm::sys::fs::status(*Path, Status)) {
    CachedDatabase &Cached = Databases[*Path];
    if (Cached.Modified != Status.getLastModificationTime()) {
      llvm::Expected<Database> Loaded = Database::load(*Path);
      if (!Loaded)
        return llvm::createFileError(*Path, Loaded.takeError());
      Cached = {Status.getLastModificationTime(), std::move(*Loaded)};
      Index.follow(*Path, Cached.Commands.jobs());
    }
    if (std::optional<CompileJob> Job = Cached.Commands.guessJob(File))
      return std::move(*Job);
  }
  // A new file's folder may not exist yet.
  llvm::StringRef Folder = path::parent_path(File);
  return jobWithFlags(File, llvm::sys::fs::exists(Folder) ? Folder : "/",
                      kindOfFile(File) == FileKind::Other ||
                              kindOfFile(File) == FileKind::Dialect
                          ? std::vector<std::string>{"-xc++"}
                          : std::vector<std::string>());
}

void Workspace::complete(CompileJob &Job) {
  TidyConfig().addExtraFlags(Job);
  Compilers.complete(Job);
}

void Workspace::start(const std::string &File) {
  // An analysis that fails must not start again for the sake of the index.
  Documents[File].Summary = {};
  Documents[File].Linked.clear();
  llvm::Expected<CompileJob> Job = jobFor(File);
  if (!Job)
    return conclude(File, Job.takeError());
  Job->Source = File;
  complete(*Job);
  TidyConfig Config;
  Document &Open = Documents[File];
  if (Open.LeadingJob != *Job)
    Open.Leading = nullptr;
  AnalysisOptions Wanted = {.Strict = Given.Strict || Config.isStrict(File),
                            .Asked = Given.over(Config.policyFor(File))};
  Open.JudgesAll = Wanted.Asked.JudgesAll;
  auto Process = Child::start(
      [&] {
        return link::encode(
            analyzeBuffer(*Job, Buffers, Open.Leading, Index, Wanted));
      },
      Given.Limits.Timeout);
  if (!Process)
    return conclude(File, Process.takeError());
  Running.push_back({std::move(*Job), std::move(*Process)});
}

void Workspace::finish(Analysis Done) {
  const std::string &File = Done.Job.Source;
  llvm::Expected<std::string> Bytes = Done.Process->finish();
  if (!Bytes)
    return conclude(File, Bytes.takeError());
  BufferReport Got = link::decode<BufferReport>(*Bytes).value_or(
      BufferReport{.Problem = "the analysis was cut short"});
  Document &Open = Documents[File];
  // Its own text is the editor's.
  llvm::erase(Got.Inputs, File);
  Open.Inputs.add(Got.Inputs, Done.ReadFrom);
  Index.prefer(Got.Inputs);
  Open.Summary = std::move(Got.Summary);
  Open.Linked = std::move(Got.Linked);
  if (!Got.Problem.empty())
    return conclude(File, llvm::createStringError(Got.Problem));
  conclude(File, std::move(Got.Found));

  // This parse happens in the server itself, so it waits until a child has
  // survived the same text.
  if (Got.WantsPreamble) {
    Open.Leading = buildPreamble(Done.Job, Buffers, Got.NeedsBodies);
    Open.LeadingJob = std::move(Done.Job);
  }
  // The index may have moved on since the analysis began.
  invalidateCallers();
}

void Workspace::conclude(const std::string &File,
                         llvm::Expected<Report> Whole) {
  Document &Open = Documents[File];
  Open.HasYielded = false;
  AnalyzedDocument &Fresh = Open.Fresh.emplace();
  Fresh.File = File;
  for (const auto &[Path, Text] : Buffers)
    Fresh.Sources.set(Path, SourceText::ofBuffer(Text));
  TidyConfig Config;
  // Reads the configuration even if there is no finding to ask about.
  Config.isStrict(File);
  if (Whole) {
    Fresh.Found.WasAnalyzed = true;
    Filter(Exclusions(), Config, Given.Strict, Fresh.Sources)
        .apply(std::move(*Whole), Fresh.Found);
  } else {
    Fresh.Found.Failures.push_back({File, llvm::toString(Whole.takeError())});
  }
  llvm::append_range(Fresh.Found.Failures, Config.failures());
  Publish(Fresh);
  for (Reader &Read : std::exchange(Open.Readers, {}))
    Read(&Fresh);
}

Clock::time_point Workspace::turnOf(const std::string &File) const {
  const Document &Open = Documents.at(File);
  if (Open.Fresh ||
      (Open.HasYielded && Running.size() >= limit::ServerAnalyses) ||
      llvm::any_of(Running, [&](const Analysis &Each) {
        return Each.Job.Source == File;
      }))
    return Clock::time_point::max();
  return Running.empty()
             ? Open.Due
             : std::max(Open.Due, Running.back().Started + limit::HeadStart);
}

/// The oldest analysis is the likeliest to be stuck. It starts again later.
void Workspace::makeRoom() {
  if (Running.size() < limit::ServerAnalyses)
    return;
  Document &Slow = Documents[Running.front().Job.Source];
  Slow.HasYielded = true;
  Slow.Due = Clock::now();
  Running.erase(Running.begin());
}

Clock::time_point Workspace::startDueAnalyses() {
  while (!Documents.empty()) {
    auto Next = llvm::min_element(Documents, [&](const auto &A, const auto &B) {
      return std::pair(turnOf(A.first), A.second.Due) <
             std::pair(turnOf(B.first), B.second.Due);
    });
    if (Clock::time_point Turn = turnOf(Next->first); Turn > Clock::now())
      return Turn;
    makeRoom();
    start(Next->first);
  }
  return Clock::time_point::max();
}

void Workspace::workUntilReadable(int Descriptor) {
  while (true) {
    if (Clock::now() >= NextLook)
      checkDisk();
    Clock::time_point Wake = startDueAnalyses();
    if (!Documents.empty())
      Wake = std::min({Wake, NextLook, Index.work()});
    std::vector<pollfd> Watched;
    for (const Analysis &Each : Running) {
      Watched.push_back({.fd = Each.Process->descriptor(), .events = POLLIN});
      Wake = std::min(Wake, Each.Process->deadline());
    }
    Child *Indexing = Index.running();
    Watched.push_back(
        {.fd = Indexing ? Indexing->descriptor() : -1, .events = POLLIN});
    Watched.push_back({.fd = Descriptor, .events = POLLIN});
    if (poll(Watched.data(), Watched.size(), millisecondsUntil(Wake)) < 0)
      continue;
    // Input goes first, since it may make a running analysis stale.
    if (Watched.back().revents != 0)
      return;
    if (Indexing && Indexing->receive(Watched[Running.size()].revents != 0)) {
      Index.finish();
      invalidateCallers();
    }
    for (size_t Slot = Running.size(); Slot-- > 0;)
      if (Running[Slot].Process->receive(Watched[Slot].revents != 0)) {
        Analysis Done = std::move(Running[Slot]);
        Running.erase(Running.begin() + Slot);
        finish(std::move(Done));
      }
  }
}

} // namespace vintv::tool
