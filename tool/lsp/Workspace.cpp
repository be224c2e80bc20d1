#include "lsp/Workspace.h"

#include "Analyze.h"
#include "findings/Filter.h"
#include "link/Encoding.h"
#include "support/Paths.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <poll.h>

namespace path = llvm::sys::path;

namespace vintv::tool {
namespace {

/// What a child sends back.
struct BufferReport {
  Report Found;
  std::string Problem;
  bool WantsPreamble = false;
};

BufferReport analyzeBuffer(const CompileJob &Job, const OpenBuffers &Buffers,
                           const Preamble &Leading, bool Strict) {
  llvm::Expected<ParsedFile> Parsed = parseFile(Job, Buffers, Leading);
  if (!Parsed)
    return {.Problem = llvm::toString(Parsed.takeError())};
  return {.Found = analyze(std::move(Parsed->Code), {.Strict = Strict}),
          .WantsPreamble = !Parsed->UsedPreamble && !Parsed->LacksAssertions};
}

} // namespace

const std::string *Workspace::textOf(const std::string &File) const {
  auto Open = Buffers.find(File);
  return Open == Buffers.end() ? nullptr : &Open->second;
}

void Workspace::invalidate(const std::string &File, Clock::duration Delay) {
  Document &Stale = Documents[File];
  Stale.Fresh.reset();
  Stale.Due = Clock::now() + Delay;
  if (Running && Running->Job.Source == File)
    Running.reset();
}

void Workspace::invalidateIncluders(const std::string &File) {
  FileKind Kind = kindOfFile(File);
  if (Kind != FileKind::C && Kind != FileKind::Cxx)
    for (const auto &[Other, Text] : Buffers)
      if (Other != File)
        invalidate(Other, Debounce);
}

void Workspace::invalidateAll() {
  for (const auto &[File, Text] : Buffers)
    invalidate(File, {});
}

void Workspace::update(const std::string &File, std::string Text) {
  bool IsNew = Buffers.insert_or_assign(File, std::move(Text)).second;
  invalidate(File, IsNew ? Clock::duration() : Debounce);
  invalidateIncluders(File);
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
  for (llvm::StringRef Folder = path::parent_path(File);
       !Path && !Folder.empty(); Folder = path::parent_path(Folder))
    Path = Database::findNear(Folder);

  if (llvm::sys::fs::file_status Status;
      Path && !llvm::sys::fs::status(*Path, Status)) {
    CachedDatabase &Cached = Databases[*Path];
    if (Cached.Modified != Status.getLastModificationTime()) {
      llvm::Expected<Database> Loaded = Database::load(*Path);
      if (!Loaded)
        return llvm::createFileError(*Path, Loaded.takeError());
      Cached = {Status.getLastModificationTime(), std::move(*Loaded)};
    }
    if (std::optional<CompileJob> Job = Cached.Commands.guessJob(File))
      return std::move(*Job);
  }
  // A new file's folder may not exist yet.
  llvm::StringRef Folder = path::parent_path(File);
  return jobWithFlags(File, llvm::sys::fs::exists(Folder) ? Folder : "/",
                      kindOfFile(File) == FileKind::Other
                          ? std::vector<std::string>{"-xc++"}
                          : std::vector<std::string>());
}

void Workspace::start(const std::string &File) {
  llvm::Expected<CompileJob> Job = jobFor(File);
  if (!Job)
    return conclude(File, Job.takeError());
  Job->Source = File;
  TidyConfig Config;
  Config.addExtraFlags(*Job);
  Document &Open = Documents[File];
  if (Open.LeadingJob != *Job)
    Open.Leading = nullptr;
  auto Process = Child::start([&] {
    return link::encode(analyzeBuffer(*Job, Buffers, Open.Leading,
                                      Strict || Config.isStrict(File)));
  });
  if (!Process)
    return conclude(File, Process.takeError());
  Running = {std::move(*Job), std::move(*Process)};
}

void Workspace::finish() {
  Analysis Done = std::move(*std::exchange(Running, std::nullopt));
  const std::string &File = Done.Job.Source;
  llvm::Expected<std::string> Bytes = Done.Process->finish();
  if (!Bytes)
    return conclude(File, Bytes.takeError());
  BufferReport Got = link::decode<BufferReport>(*Bytes).value_or(
      BufferReport{.Problem = "the analysis was cut short"});
  if (!Got.Problem.empty())
    return conclude(File, llvm::createStringError(Got.Problem));
  conclude(File, std::move(Got.Found));

  // This parse happens in the server itself, so it waits until a child has
  // survived the same text.
  if (Got.WantsPreamble) {
    Document &Open = Documents[File];
    Open.Leading = buildPreamble(Done.Job, Buffers);
    Open.LeadingJob = std::move(Done.Job);
  }
}

void Workspace::conclude(const std::string &File,
                         llvm::Expected<Report> Whole) {
  Document &Open = Documents[File];
  AnalyzedDocument &Fresh = Open.Fresh.emplace();
  Fresh.File = File;
  for (const auto &[Path, Text] : Buffers)
    Fresh.Sources.set(Path, SourceText::ofBuffer(Text));
  if (Whole) {
    TidyConfig Config;
    Fresh.Found.WasAnalyzed = true;
    Filter(Exclusions(), Config, Strict, Fresh.Sources)
        .apply(std::move(*Whole), Fresh.Found);
  } else {
    Fresh.Found.Failures.push_back({File, llvm::toString(Whole.takeError())});
  }
  Publish(Fresh);
  for (Reader &Read : std::exchange(Open.Readers, {}))
    Read(&Fresh);
}

int Workspace::startDueAnalysis() {
  while (!Running) {
    auto Next = Documents.end();
    for (auto Open = Documents.begin(); Open != Documents.end(); ++Open)
      if (!Open->second.Fresh &&
          (Next == Documents.end() || Open->second.Due < Next->second.Due))
        Next = Open;
    if (Next == Documents.end())
      break;
    auto Left = std::chrono::ceil<std::chrono::milliseconds>(Next->second.Due -
                                                             Clock::now());
    if (Left.count() > 0)
      return Left.count();
    start(Next->first);
  }
  return -1;
}

void Workspace::workUntilReadable(int Descriptor) {
  while (true) {
    int Timeout = startDueAnalysis();
    pollfd Watched[] = {{.fd = Descriptor, .events = POLLIN},
                        {.fd = Running ? Running->Process->descriptor() : -1,
                         .events = POLLIN}};
    poll(Watched, std::size(Watched), Timeout);
    // Input goes first, since it may make the running analysis stale.
    if (Watched[0].revents != 0)
      return;
    if (Watched[1].revents != 0 && Running->Process->receive())
      finish();
  }
}

} // namespace vintv::tool
