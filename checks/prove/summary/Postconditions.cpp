#include "prove/summary/Postconditions.h"

#include "prove/Budgets.h"
#include "prove/domain/Merge.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using Output = Postcondition::Output;

namespace {

class CaseWriter {
public:
  CaseWriter(ProgramInfo &Shared, Attempt &Made, State &Path)
      : Shared(Shared), Made(Made), Run(Made.Run), Places(Run.Places),
        Path(Path) {
    for (auto [Number, Each] : llvm::enumerate(Made.Begin.SymbolicInputs))
      Renamed[Each.Name] = Linear::of(Number);
  }

  void addOutput(std::optional<ir::Place> Where, const Value &Held,
                 const Value &Before);
  Postcondition::Case finish();

private:
  Linear exported(const Linear &Sum);
  std::optional<Output> describePointer(const Value &Held);

  ProgramInfo &Shared;
  Attempt &Made;
  AnalysisContext &Run;
  Locations &Places;
  State &Path;
  /// The symbols of the run that the case has, under their names there.
  std::map<Symbol, Linear> Renamed;
  Postcondition::Case Way;
};

} // namespace

Linear CaseWriter::exported(const Linear &Sum) {
  auto Why = [&](Symbol Name) {
    return Run.Names[Name].Why ? Shared.intern(Run.Names[Name].Why) : nullptr;
  };
  for (const Linear::Term &Term : Sum.Terms)
    if (Renamed.emplace(Term.Name, Linear::of(Renamed.size())).second)
      Way.OwnSymbols.push_back({Run.Names[Term.Name].Values, Why(Term.Name)});
  return Sum.substitute([&](Symbol Name) { return &Renamed.at(Name); });
}

std::optional<Output> CaseWriter::describePointer(const Value &Held) {
  const LocationInfo &Target = Places[Held.Target];
  if (!Target.isElements())
    return std::nullopt;
  if (auto Given = Made.Begin.Containers.find(Target.Parent);
      Given != Made.Begin.Containers.end() &&
      Places.rootOf(Target.Parent).Kind != RootKind::Local)
    return Output{.Kind = Output::Form::Position,
                  .Number = exported(Held.Number),
                  .Base = Given->second};
  Value Size = Path.get(CellKey::memory(Target.Parent));
  if (!Places.isInHeapBlock(Held.Target) || Held.Number != Linear() ||
      !Size.isInteger())
    return std::nullopt;
  return Output{.Kind = Output::Form::Block,
                .Number = exported(Size.Number),
                .Element = Target.Type};
}

void CaseWriter::addOutput(std::optional<ir::Place> Where, const Value &Held,
                           const Value &Before) {
  std::optional<Output> Found;
  if (Held.isUnknown())
    return;
  if (Held == Before)
    Found = {.Kind = Output::Form::Unchanged};
  else if (Held.Kind == Value::Form::Null)
    Found = {.Kind = Output::Form::Null};
  else if (Held.isInteger())
    Found = {.Number = exported(Held.Number)};
  else if (Held.isPointer())
    Found = describePointer(Held);
  if (!Found)
    return;
  Found->Where = std::move(Where);
  Way.Outputs.push_back(std::move(*Found));
}

Postcondition::Case CaseWriter::finish() {
  auto IsKept = [&](Symbol Name) { return Renamed.contains(Name); };
  Facts Known = Path.Known;
  Known.project(IsKept, /*MostGrowth=*/8);
  for (const Linear &Each : Known.conditions())
    if (Way.Conditions.size() < budget::MostFactsOfCase &&
        llvm::all_of(Each.Terms, [&](const Linear::Term &Term) {
          return IsKept(Term.Name);
        })) {
      Run.addLemma(Path.Trail, {Each}, {.IsPostcondition = true});
      Way.Conditions.push_back(exported(Each));
    }
  return std::move(Way);
}

/// The cells that the caller can name, with their places.
static std::map<LocationId, ir::Place> outputCellsOf(Attempt &Made) {
  Locations &Places = Made.Run.Places;
  std::map<LocationId, ir::Place> Cells;
  for (const auto &[Where, Place] : Made.Run.InputPlaces) {
    const ir::Type &Held = Places.typeOf(Where);
    if (!Places[Where].IsWeak && (Held.isScalar() || Held.isGrowable()))
      Cells.emplace(Where, Place);
  }
  const ir::Function &Owner = Made.Run.Code.Functions[Made.Entry];
  for (auto [Reg, Each] : llvm::enumerate(Owner.Parameters)) {
    if (Each.Role != ir::ParameterRole::Result)
      continue;
    LocationId Object = Made.Begin.Arguments[Reg].Target;
    for (LocationId Where : Places.cellsOf(Object)) {
      ir::Place Place{.Root = static_cast<uint32_t>(Reg)};
      for (LocationId At = Where; At != Object; At = Places[At].Parent)
        Place.Steps.insert(Place.Steps.begin(),
                           {ir::Step::Way::Field, Places[At].Field});
      Place.Steps.insert(Place.Steps.begin(), {ir::Step::Way::Pointee});
      if (!Places[Where].IsWeak)
        Cells.emplace(Where, std::move(Place));
    }
  }
  return Cells;
}

Postcondition postconditionOf(ProgramInfo &Shared, Attempt &Made) {
  assert(!Made.giveUp());
  AnalysisContext &Run = Made.Run;
  Postcondition Found{.Views = Made.Begin.Views};
  std::vector<Linear> Anchors;
  for (const SymbolicInput &Each : Made.Begin.SymbolicInputs) {
    Found.Inputs.push_back({Each.Meaning, Run.Names[Each.Name].Values});
    Anchors.push_back(Linear::of(Each.Name));
  }
  mergePaths(Run, Made.Returned, budget::MostCases, Anchors,
             Run.Places.context(0, nullptr));
  std::map<LocationId, ir::Place> Cells = outputCellsOf(Made);
  for (State &Path : Made.Returned) {
    CaseWriter Writer(Shared, Made, Path);
    Writer.addOutput(std::nullopt, Path.get(CellKey::result(0)), Value());
    for (const auto &[Where, Place] : Cells) {
      // The object for a result is new, whatever it held.
      bool IsInput = Run.InputPlaces.contains(Where);
      Writer.addOutput(Place, Path.get(CellKey::memory(Where)),
                       IsInput ? Made.Begin.Path.get(CellKey::memory(Where))
                               : Value());
    }
    Found.Cases.push_back(Writer.finish());
  }
  return Found;
}

} // namespace vintv::prove
