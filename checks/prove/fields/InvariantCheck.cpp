#include "prove/fields/InvariantCheck.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/Certificate.h"
#include "prove/domain/PlaceReader.h"
#include "prove/summary/FunctionProver.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using ir::None;

namespace {

class GuessChecker {
public:
  GuessChecker(ProgramInfo &Shared, const InvariantSubject &Subject,
               Settings Mode)
      : Shared(Shared), Code(Shared.Code), Subject(Subject),
        Mode(std::move(Mode)), Guesses(Subject.Guesses) {
    for (const ir::Form &Each : Guesses)
      for (const auto &Term : Each.Terms)
        if (Term.first.Where.IsGlobal)
          Tracked.push_back(Term.first.Where);
  }

  FieldInvariant check();

private:
  std::vector<ir::Place> objectsOf(FunctionId Id, bool OnlyExisting) const;
  bool holds(Attempt &Made, State &At, const ir::Form &Condition);
  void dropBroken(Attempt &Made, State At, bool OnlyIfExposed);
  void checkFirstValues();
  void checkWriter(FunctionId Id, bool PassesOneObject);

  ProgramInfo &Shared;
  const ir::Program &Code;
  const InvariantSubject &Subject;
  Settings Mode;
  std::vector<ir::Form> Guesses;
  std::vector<ir::Place> Tracked;
  std::set<Assumption> Assumed;
  std::vector<Certificate> Certificates;
};

} // namespace

ir::Form appliedTo(const ir::Place &Object, const ir::Form &Condition) {
  ir::Form Applied{.Constant = Condition.Constant};
  for (auto [Part, Factor] : Condition.Terms) {
    if (!Part.Where.IsGlobal)
      Part.Where = Object.then(Part.Where.Steps.back());
    Applied = Applied.plus(ir::Form::of(Part), Factor);
  }
  return Applied;
}

/// The objects of the class that the function is given. For globals, one place
/// that stands for them.
std::vector<ir::Place> GuessChecker::objectsOf(FunctionId Id,
                                               bool OnlyExisting) const {
  if (Subject.Class == None)
    return {{}};
  const ir::Function &Owner = Code.Functions[Id];
  std::vector<ir::Place> Objects;
  for (auto [Reg, Each] : llvm::enumerate(Owner.Parameters)) {
    const ir::Type &Taken = Code.Types[Owner.Registers[Reg].Type];
    bool IsNew = Reg == 0 && Owner.Kind == ir::FunctionKind::Constructor;
    if (Taken.Kind == ir::TypeKind::Reference &&
        Taken.Element == Subject.Class &&
        Each.Role != ir::ParameterRole::Result && !(IsNew && OnlyExisting))
      Objects.push_back({.Root = static_cast<uint32_t>(Reg), .Steps = {{}}});
  }
  return Objects;
}

bool GuessChecker::holds(Attempt &Made, State &At, const ir::Form &Condition) {
  PlaceReader Reader(Made.Run, At, Made.Begin.Arguments, 0);
  // The extent of a pointer into a container may change with no writer's help.
  for (const auto &[Part, Factor] : Condition.Terms)
    if (Part.What == ir::Measure::Extent && !Reader.isNull(Part.Where))
      if (std::optional<Value> Start = Reader.startOf(Part.Where);
          !Start || Start->Number != Linear() ||
          !Made.Run.Places.isInHeapBlock(Start->Target))
        return false;
  std::optional<Linear> Wanted = Reader.valueOf(Condition);
  if (!Wanted || !At.Known.entailsExactly(*Wanted))
    return false;
  Made.Run.addLemma(At.Trail, {*Wanted}, {.IsFieldInvariant = true});
  return true;
}

void GuessChecker::dropBroken(Attempt &Made, State At, bool OnlyIfExposed) {
  for (const ir::Place &Object : objectsOf(Made.Entry, false)) {
    if (Subject.Class != None && OnlyIfExposed &&
        !Heap(Made.Run, At).isExposed(Made.Begin.Arguments[Object.Root].Target))
      continue;
    llvm::erase_if(Guesses, [&](const ir::Form &Each) {
      return !holds(Made, At, appliedTo(Object, Each));
    });
  }
}

void GuessChecker::checkFirstValues() {
  FunctionId Any = Code.Globals[Tracked.front().Root].Initializer;
  Slice Part(Shared, Any, {}, Relevance::Goal::Results, Tracked);
  Settings First = Mode;
  First.OnlyInitializes = true;
  Attempt Made(Shared, Part, First);
  dropBroken(Made, Made.Begin.Path, /*OnlyIfExposed=*/false);
}

void GuessChecker::checkWriter(FunctionId Id, bool PassesOneObject) {
  const ir::Function &Owner = Code.Functions[Id];
  Slice Part(Shared, Id, widestInlining(Shared, Id), Relevance::Goal::Results,
             Tracked);
  std::vector<ir::Form> Given;
  for (const ir::Place &Object : objectsOf(Id, /*OnlyExisting=*/true))
    for (const ir::Form &Each : withoutImplied(Guesses))
      Given.push_back(appliedTo(Object, Each));
  Settings Own = Mode;
  Own.PassesOneObject = PassesOneObject;
  Attempt Made(Shared, Part, Own, std::move(Given));
  // An inner writer is checked only here, where it must be followed.
  bool SkipsWriter = llvm::any_of(
      Made.Run.Log.all<event::Exposure>(), [&](const event::Exposure *Each) {
        return Subject.Writers.Inner.contains(Each->Skipped);
      });
  if (!Made.IsPossible || Made.giveUp() || SkipsWriter)
    return Guesses.clear();
  for (const event::Exposure *Each : Made.Run.Log.all<event::Exposure>())
    if (Each->IsSeen)
      dropBroken(Made, Each->At, Each->OnlyIfExposed);
  if (Owner.Kind != ir::FunctionKind::Destructor)
    for (const State &Each : Made.Returned)
      dropBroken(Made, Each, /*OnlyIfExposed=*/false);
  for (Assumption Each : Made.contract().Assumptions) {
    Each.ActorPlace = Each.SubjectPlace = std::nullopt;
    Assumed.insert(std::move(Each));
  }
  if (llvm::any_of(Made.Run.Log.all<event::Assumed>(),
                   [](const event::Assumed *Each) { return Each->Doubt.Call; }))
    Guesses.clear();
  if (Mode.KeepsTrail)
    Certificates.push_back({Id, certificateOf(Made)});
}

FieldInvariant GuessChecker::check() {
  const std::vector<FunctionId> &Outer = Subject.Writers.Outer;
  // The first objects leave guesses that can hold together.
  auto MakesFirstObject = [&](FunctionId Id) {
    return Subject.Class != None && objectsOf(Id, true).empty();
  };
  if (Subject.Class == None)
    checkFirstValues();
  else if (llvm::none_of(Outer, MakesFirstObject))
    return {};
  for (FunctionId Id : llvm::make_filter_range(Outer, MakesFirstObject))
    checkWriter(Id, false);
  std::set<Assumption> FirstAssumed = Assumed;
  size_t FirstCertificates = Certificates.size();
  for (size_t Before = SIZE_MAX; Guesses.size() < Before && !Guesses.empty();) {
    Before = Guesses.size();
    Assumed = FirstAssumed;
    Certificates.resize(FirstCertificates);
    for (FunctionId Id : Outer) {
      if (MakesFirstObject(Id) || Guesses.empty())
        continue;
      checkWriter(Id, false);
      if (objectsOf(Id, true).size() > 1)
        checkWriter(Id, true);
      // Three objects may be alike in more ways than these two runs cover.
      if (objectsOf(Id, true).size() > 2)
        Guesses.clear();
    }
  }
  return {std::move(Guesses),
          {Assumed.begin(), Assumed.end()},
          std::move(Certificates)};
}

FieldInvariant checkGuesses(ProgramInfo &Shared,
                            const InvariantSubject &Subject, bool MayAssume,
                            bool WantsCertificates) {
  return GuessChecker(Shared, Subject,
                      {.Assumes = MayAssume,
                       .Judges = false,
                       .ChecksInvariant = true,
                       .Watched = Subject.Class,
                       .Budget = budget::Writer,
                       .KeepsTrail = WantsCertificates})
      .check();
}

} // namespace vintv::prove
