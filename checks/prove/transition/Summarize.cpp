#include "prove/transition/Summarize.h"

#include "prove/Budgets.h"
#include "prove/domain/PlaceReader.h"
#include "prove/fixpoint/Executor.h"
#include "prove/fixpoint/InitialState.h"
#include "prove/transition/Recorder.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

namespace {

class SummaryWriter {
public:
  SummaryWriter(ProgramInfo &Shared, ir::FunctionId Id, bool IsRough)
      : Part(Slice::whole(Shared, Id)), Run(std::make_shared<AnalysisContext>(
                                            Shared, Part,
                                            Settings{.HasIdealNumbers = true,
                                                     .IsRough = IsRough,
                                                     .GuessesCallees = true})),
        Id(Id), Owner(Shared.Code.Functions[Id]),
        Begin(initialStateOf(
            *Run, Shared, {.HasPositions = true, .IsolatesNewObjects = true})) {
    Made.FirstComputed = Run->Names.next();
    addContainers();
    addEnds();
    uint64_t EndOrigins = 0;
    for (const TransitionSummary::End &Each : Made.Calls.Ends)
      EndOrigins |= Run->Names.originsOf(Each.Now);
    CallStack Stack;
    TransitionRecorder Recorder(*Run, Stack, EndOrigins);
    IsComplete = Executor(*Run, Shared, Stack, Recorder, budget::Transitions,
                          {.RunsOneLevel = true, .IsOptimistic = true})
                     .run(Begin.Path, Id, Begin.Arguments)
                     .has_value();
  }

  bool isComplete() const { return IsComplete; }
  TransitionSummary write();

private:
  TransitionSummary::Knowledge knowledge(const Facts &Known) const;
  uint32_t containerOf(const Value &Pointer) const;
  void addContainers();
  std::vector<const SymbolicInput *> possibleEnds() const;
  void numberOrigins(llvm::ArrayRef<const SymbolicInput *> Ends);
  void addEnds();
  void addReentry(const event::Reentry &Call);
  void addLoop(const event::Loop &Loop);

  Slice Part;
  std::shared_ptr<AnalysisContext> Run;
  ir::FunctionId Id;
  const ir::Function &Owner;
  InitialState Begin;
  std::map<LocationId, uint32_t> ContainerIds;
  TransitionSummary Made;
  bool IsComplete = false;
};

} // namespace

TransitionSummary::Knowledge
SummaryWriter::knowledge(const Facts &Known) const {
  // The facts refer to the symbols of the run, which must outlive them.
  return
      [Owner = Run, Known](const Linear &Sum,
                           llvm::ArrayRef<Linear> Given) -> std::optional<Int> {
        Facts Narrowed = Known;
        for (const Linear &Each : Given)
          if (!Narrowed.entails(Each) && !Narrowed.assume(Each))
            return std::nullopt;
        return Narrowed.least(Sum, -MaxSize);
      };
}

uint32_t SummaryWriter::containerOf(const Value &Pointer) const {
  if (!Pointer.isPointer() || !Run->Places[Pointer.Target].isElements())
    return None;
  auto Found = ContainerIds.find(Run->Places[Pointer.Target].Parent);
  return Found == ContainerIds.end() ? None : Found->second;
}

void SummaryWriter::addContainers() {
  PlaceReader Reader(*Run, Begin.Path, Begin.Arguments, 0);
  for (const auto &[Sequence, Where] : Begin.Containers)
    if (std::optional<Value> First = Reader.startOf(Where)) {
      ContainerIds[Sequence] = static_cast<uint32_t>(Made.Containers.size());
      Made.Containers.push_back(
          {Where, First->Number,
           Run->Places.rootOf(Sequence).Kind == RootKind::Local,
           Run->Places.typeOf(First->Target).isSequence() ||
               Run->Places.typeOf(First->Target).isPointer()});
    }
}

/// The inputs that may be ends, in the order of the parameters. Where there are
/// too many, fields give way to parameters.
std::vector<const SymbolicInput *> SummaryWriter::possibleEnds() const {
  std::vector<const SymbolicInput *> Found;
  for (const SymbolicInput &Each : Begin.SymbolicInputs) {
    const auto &[Where, What, Times] = Each.Meaning.Terms[0].first;
    if (!Times && !Where.IsGlobal &&
        Owner.Parameters[Where.Root].Role != ir::ParameterRole::Object &&
        (What == ir::Measure::Value || What == ir::Measure::Offset) &&
        Run->Names[Each.Name].Values.Upper != 1 &&
        llvm::count(Where.Steps, ir::Step()) <= 1)
      Found.push_back(&Each);
  }
  llvm::stable_sort(Found, [](const auto *One, const auto *Other) {
    return One->Meaning.Terms[0].first.Where.Steps.size() <
           Other->Meaning.Terms[0].first.Where.Steps.size();
  });
  Found.resize(std::min(Found.size(), budget::MostEnds));
  llvm::sort(Found);
  return Found;
}

/// There may be more inputs than bits. No end may be among those that share
/// one.
void SummaryWriter::numberOrigins(llvm::ArrayRef<const SymbolicInput *> Ends) {
  size_t Others = Ends.size();
  for (const SymbolicInput &Each : Begin.SymbolicInputs) {
    const auto *Found = llvm::find(Ends, &Each);
    size_t Position = Found == Ends.end() ? Others++ : Found - Ends.begin();
    uint64_t Bit = uint64_t(1) << std::min<size_t>(Position, 63);
    Run->Names[Each.Name].Origins = Bit;
    Made.Meanings[Each.Name] = Each.Meaning;
    ir::Measure What = Each.Meaning.Terms[0].first.What;
    if (What != ir::Measure::Offset)
      (What == ir::Measure::Value && Each.IsTrusted ? Made.IntegerBits
                                                    : Made.SizeBits) |= Bit;
  }
}

void SummaryWriter::addEnds() {
  PlaceReader Reader(*Run, Begin.Path, Begin.Arguments, 0);
  std::vector<const SymbolicInput *> Ends = possibleEnds();
  numberOrigins(Ends);
  for (const SymbolicInput *Each : Ends) {
    const ir::Quantity &What = Each->Meaning.Terms[0].first;
    const ir::Place &Where = What.Where;
    bool IsInteger = What.What == ir::Measure::Value;
    Made.Calls.Ends.push_back(
        {.Name = ir::describe(Run->Code, Id, Where),
         .Holder = Where.Root,
         .OnEntry = What,
         .Now = Linear::of(Each->Name),
         .IsPointer = !IsInteger,
         .Container =
             IsInteger ? None
                       : containerOf(Reader.startOf(Where).value_or(Value()))});
  }
}

void SummaryWriter::addReentry(const event::Reentry &Call) {
  State At = Call.At;
  PlaceReader Reader(*Run, At, Call.Arguments, 0);
  TransitionSummary::Move Step{.Least = knowledge(Call.At.Known)};
  for (const TransitionSummary::End &Each : Made.Calls.Ends) {
    const ir::Quantity &What = *Each.OnEntry;
    bool IsElsewhere =
        Each.IsPointer &&
        containerOf(Reader.startOf(What.Where).value_or(Value())) !=
            Each.Container;
    Step.Next.push_back(IsElsewhere ? std::nullopt : Reader.valueOf(What));
  }
  Made.Calls.Moves.push_back(std::move(Step));
}

void SummaryWriter::addLoop(const event::Loop &Loop) {
  TransitionSummary::Repetition Laps{.Head = Loop.Head};
  for (const Cell &Each : Loop.AtHead.Cells) {
    if (Each.Name.depth() != 0 ||
        (!Each.Held.isInteger() && !Each.Held.isPointer()))
      continue;
    ir::Register Reg = Each.Name.index();
    TransitionSummary::End End{.Name = Owner.Registers[Reg].Name,
                               .Holder = Reg,
                               .Now = Each.Held.Number,
                               .IsPointer = Each.Held.isPointer(),
                               .Container = containerOf(Each.Held)};
    for (const TransitionSummary::End &Parameter : Made.Calls.Ends)
      if (Parameter.Holder == Reg && Parameter.OnEntry->Where.Steps.empty() &&
          Loop.Before.get(Each.Name).Number == Parameter.Now)
        End.OnEntry = Parameter.OnEntry;
    Laps.Ends.push_back(std::move(End));
  }
  for (const State &After : Loop.AfterLap) {
    TransitionSummary::Move &Step = Laps.Moves.emplace_back();
    Step.Least = knowledge(After.Known);
    for (const TransitionSummary::End &Each : Laps.Ends)
      Step.Next.emplace_back(After.get(CellKey::reg(0, Each.Holder)).Number);
  }
  Made.Loops.push_back(std::move(Laps));
}

TransitionSummary SummaryWriter::write() {
  Made.OriginsOf = [Owner = Run](const Linear &Sum) {
    return Owner->Names.originsOf(Sum);
  };
  for (const event::Reentry *Each : Run->Log.all<event::Reentry>())
    if (Made.Calls.Moves.size() < budget::MostMoves)
      addReentry(*Each);
  for (const event::Loop *Each : Run->Log.all<event::Loop>())
    addLoop(*Each);
  std::set<Linear> Tested;
  for (const event::Test *Each : Run->Log.all<event::Test>())
    if (!Run->Names.reasonOf(Each->Difference) &&
        Tested.insert(Each->Difference).second)
      Made.Tests.push_back(Each->Difference);
  std::map<std::pair<ir::AccessId, LocationId>, size_t> Counts;
  for (const event::Touch *Each : Run->Log.all<event::Touch>()) {
    if (Made.Touches.size() == budget::MostTouches ||
        ++Counts[{Each->Site, Each->Sequence}] > budget::MostTouchesOfSite)
      continue;
    auto Found = ContainerIds.find(Each->Sequence);
    Made.Touches.push_back(
        {.Site = Each->Site,
         .Owner = Each->Owner,
         .Container = Found == ContainerIds.end() ? None : Found->second,
         .Position = Each->Start + Each->Index,
         .IsOpaque = Run->Names.reasonOf(Each->Index) != nullptr,
         .IsOfRange = Run->Code.Accesses[Each->Site].isRange(),
         .Least = knowledge(Each->Known)});
  }
  return std::move(Made);
}

TransitionSummary TransitionSummarizer::operator()(ir::FunctionId Id) {
  SummaryWriter Full(Shared, Id, /*IsRough=*/false);
  if (Full.isComplete() || !Shared.Judged.Calls.isRecursive(Id))
    return Full.write();
  return SummaryWriter(Shared, Id, /*IsRough=*/true).write();
}

} // namespace vintv::prove
