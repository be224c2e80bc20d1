#include "lsp/ProjectIndex.h"

#include "Analyze.h"
#include "link/Encoding.h"
#include "link/Linker.h"
#include "support/Limits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <sys/resource.h>

namespace vintv::tool {
namespace {

/// What a child sends back. There is no code if the source does not compile.
struct IndexedUnit {
  std::vector<std::string> Inputs;
  link::Outline Summary;
  std::vector<uint32_t> Leading;
  std::string Code;
};

IndexedUnit lowerForIndex(const CompileJob &Job, const OpenBuffers &Buffers) {
  // The user waits for the open files, and not for this.
  setpriority(PRIO_PROCESS, 0, limit::BackgroundNiceness);
  IndexedUnit Made;
  FileUse Used;
  std::optional<ParsedFile> Parsed =
      llvm::expectedToOptional(parseFile(Job, Buffers, nullptr, &Used));
  Made.Inputs = filesToWatch(Used, Job, Parsed.has_value());
  if (!Parsed)
    return Made;
  link::LoweredUnit Unit{.Source = Job.Source,
                         .Object = Job.Object,
                         .Code = std::move(Parsed->Code)};
  Made.Summary = link::outlineOf(Unit);
  Made.Code = link::encode(Unit.Code);
  Made.Leading = functionsAboveIntervals(std::move(Unit.Code));
  return Made;
}

} // namespace

void ProjectIndex::forget(Entry &Old) {
  for (const link::LinkSymbol &Each : std::exchange(Old.Summary, {}).Symbols)
    for (auto [At, End] = Definitions.equal_range(Each.Name); At != End;)
      At = At->second.first == &Old ? Definitions.erase(At) : std::next(At);
}

void ProjectIndex::follow(const std::string &Database,
                          std::vector<CompileJob> Jobs) {
  std::set<std::string> Listed;
  for (CompileJob &Job : Jobs) {
    // Of a source that is built in several ways, the first will do.
    if (!Listed.insert(Job.Source).second)
      continue;
    Entry &Own = Entries[Job.Source];
    Own.Database = Database;
    if (Own.Job != Job) {
      Own.Job = std::move(Job);
      invalidate(Own.Job.Source, {});
    }
  }
  for (auto At = Entries.begin(); At != Entries.end();) {
    bool IsGone =
        At->second.Database == Database && !Listed.contains(At->first);
    if (IsGone)
      forget(At->second);
    if (IsGone && At->first == RunningSource)
      Running.reset();
    At = IsGone ? Entries.erase(At) : std::next(At);
  }
}

void ProjectIndex::invalidate(const std::string &File, Clock::time_point Due) {
  auto Renew = [&](const std::string &Source, Entry &Each) {
    Each.Due = Due;
    if (Source == RunningSource)
      Running.reset();
  };
  if (auto Own = Entries.find(File); Own != Entries.end())
    return Renew(File, Own->second);
  for (auto &[Source, Each] : Entries)
    if (Each.Inputs.contains(File))
      Renew(Source, Each);
}

void ProjectIndex::checkDisk() {
  for (Entry &Each : llvm::make_second_range(Entries))
    if (Each.Inputs.hasChanged())
      Each.Due = Clock::time_point();
}

void ProjectIndex::prefer(llvm::ArrayRef<std::string> Headers) {
  for (const std::string &Each : Headers)
    PreferredStems.insert(llvm::sys::path::stem(Each).str());
}

bool ProjectIndex::isOfUse(const std::string &Source) const {
  return Buffers.size() > Buffers.count(Source);
}

Clock::time_point ProjectIndex::work() {
  if (Running)
    return Running->deadline();
  Clock::time_point Now = Clock::now();
  Clock::time_point Next = Clock::time_point::max();
  Entry *Chosen = nullptr;
  auto IsPreferred = [&](const Entry &Each) {
    return PreferredStems.contains(
        llvm::sys::path::stem(Each.Job.Source).str());
  };
  for (auto &[Source, Each] : Entries) {
    if (!Each.Due || !isOfUse(Source))
      continue;
    if (*Each.Due > Now)
      Next = std::min(Next, *Each.Due);
    else if (!Chosen || (IsPreferred(Each) && !IsPreferred(*Chosen)))
      Chosen = &Each;
  }
  if (!Chosen)
    return Next;
  Chosen->Due.reset();
  CompileJob Job = Chosen->Job;
  Complete(Job);
  RunningSource = Chosen->Job.Source;
  RunningSince = std::chrono::system_clock::now();
  Running = llvm::expectedToOptional(
                Child::start(
                    [&] { return link::encode(lowerForIndex(Job, Buffers)); },
                    Timeout))
                .value_or(nullptr);
  return Running ? Running->deadline() : Now;
}

void ProjectIndex::finish() {
  std::optional<std::string> Bytes =
      llvm::expectedToOptional(std::exchange(Running, nullptr)->finish());
  IndexedUnit Got =
      link::decode<IndexedUnit>(Bytes.value_or("")).value_or(IndexedUnit());
  Entry &Own = Entries.at(RunningSource);
  Own.Inputs = {};
  Own.Inputs.add(Got.Inputs, RunningSince);
  Own.Inputs.add(RunningSource, RunningSince);
  uint64_t Hash = llvm::xxh3_64bits(Got.Code);
  if (std::exchange(Own.Hash, Hash) == Hash)
    return;
  forget(Own);
  Own.Unsaved.clear();
  std::optional<Spool::Chunk> Saved;
  if (!Buffers.contains(RunningSource))
    Saved = llvm::expectedToOptional(Disk.append(Got.Code));
  if (Saved)
    Own.Saved = *Saved;
  else
    Own.Unsaved = std::move(Got.Code);
  Own.Summary = std::move(Got.Summary);
  Own.Leads.assign(Own.Summary.FunctionCount, false);
  for (uint32_t Id : Got.Leading)
    Own.Leads[Id] = true;
  for (uint32_t Id = 0; Id < Own.Summary.FunctionCount; ++Id)
    if (const link::LinkSymbol &Each = Own.Summary.Symbols[Id];
        Each.Name != 0 && Each.isDefined())
      Definitions.emplace(Each.Name, std::pair(&Own, Id));
}

std::set<ProjectIndex::Version>
ProjectIndex::sourcesFor(const link::Outline &Caller, bool JudgesAll) const {
  std::set<Version> Sources;
  std::map<std::tuple<const Entry *, uint32_t, unsigned>, bool> Known;
  // Owner is null for the caller's own symbols.
  std::function<bool(const Entry *, uint32_t, unsigned)> Leads =
      [&](const Entry *Owner, uint32_t Id, unsigned Depth) {
        const link::Outline &Unit = Owner ? Owner->Summary : Caller;
        if (Unit.isGlobal(Id) || Depth > limit::DeepestForeignCall ||
            Sources.size() >= limit::MostLinkedSources)
          return false;
        auto [Answer, IsNew] = Known.try_emplace({Owner, Id, Depth});
        const link::LinkSymbol &Symbol = Unit.Symbols[Id];
        if (!IsNew || (Symbol.isDefined() && !Owner))
          return Answer->second;
        if (Symbol.isDefined())
          return Answer->second = JudgesAll || Owner->Leads[Id] ||
                                  llvm::any_of(Symbol.Uses, [&](uint32_t Each) {
                                    return Leads(Owner, Each, Depth + 1);
                                  });
        for (const auto &[Other, Its] : llvm::make_second_range(
                 llvm::make_range(Definitions.equal_range(Symbol.Name))))
          if (Other->Job.Source != Caller.Source && Leads(Other, Its, Depth)) {
            Sources.emplace(Other->Job.Source, Other->Hash);
            Answer->second = true;
          }
        return Answer->second;
      };
  for (uint32_t Id = 0; Id < Caller.FunctionCount; ++Id)
    Leads(nullptr, Id, 0);
  return Sources;
}

ir::Program ProjectIndex::link(ir::Program Code, link::Outline Caller,
                               const std::set<Version> &Sources) const {
  std::vector<link::Outline> Outlines{std::move(Caller)};
  std::vector<const Entry *> Others{nullptr};
  for (const std::string &Source : llvm::make_first_range(Sources)) {
    Others.push_back(&Entries.at(Source));
    Outlines.push_back(Others.back()->Summary);
  }
  link::LinkPlan Planned = link::planLinking(Outlines);
  auto Group =
      llvm::find_if(Planned.Groups, [](llvm::ArrayRef<uint32_t> Units) {
        return llvm::is_contained(Units, 0);
      });
  if (Group == Planned.Groups.end() || Group->size() == 1)
    return Code;
  return link::linkGroup(
             Outlines, Planned, *Group,
             [&](uint32_t Unit) {
               if (Unit == 0)
                 return std::move(Code);
               const Entry &Other = *Others[Unit];
               std::optional<ir::Program> Read = link::decode<ir::Program>(
                   Other.Unsaved.empty() ? Disk.read(Other.Saved)
                                         : Other.Unsaved);
               if (!Read)
                 llvm::report_fatal_error("cannot read back a temporary file",
                                          /*gen_crash_diag=*/false);
               return std::move(*Read);
             })
      .Code;
}

} // namespace vintv::tool
