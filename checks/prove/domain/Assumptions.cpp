#include "prove/domain/Assumptions.h"

namespace vintv::prove {

using ir::None;

namespace {

struct Name {
  /// Empty for a location that has none.
  std::string Text;
  std::optional<ir::Place> Where;
};

} // namespace

/// A local variable of the function that is proved, or a field of one.
static std::string nameOfLocal(AnalysisContext &Run, LocationId Id) {
  const LocationInfo &Here = Run.Places[Id];
  if (Here.Parent == None) {
    auto Found = Run.LocalNames.find(Id);
    return Found == Run.LocalNames.end() ? "" : Found->second;
  }
  std::string Outer = nameOfLocal(Run, Here.Parent);
  if (Here.Field != None && !Here.isField())
    return Outer;
  if (Outer.empty() || Here.Field == None)
    return Outer.empty() ? "" : Outer + "[]";
  const std::string &Field =
      Run.Places.typeOf(Here.Parent).Fields[Here.Field].Name;
  return Field.empty() ? Outer : Outer + "." + Field;
}

static Name nameOf(AnalysisContext &Run, LocationId Id) {
  auto Found = Run.InputPlaces.find(
      Run.Places[Id].isElementBound() ? Run.Places[Id].Parent : Id);
  if (Found == Run.InputPlaces.end())
    return {nameOfLocal(Run, Id)};
  std::string Text = ir::describe(Run.Code, Run.Part.root(), Found->second);
  if (Text.starts_with("(*") && Text.ends_with(")"))
    Text = Text.substr(1, Text.size() - 2);
  return {std::move(Text), Found->second};
}

static bool record(AnalysisContext &Run, event::Assumed Made) {
  if (Run.Mode.OnlyAssuming && !Run.Mode.OnlyAssuming->contains(Made.Term))
    return false;
  Made.Since = Run.RepetitionStart.value_or(Run.Clock);
  Run.Log.add(std::move(Made));
  return true;
}

bool assumeUnchanged(AnalysisContext &Run, Assumption Term, LocationId Cell,
                     const UnmetRequirement &Doubt) {
  if (!Run.MayAssume)
    return false;
  Name Subject = nameOf(Run, Cell);
  Term.Subject = std::move(Subject.Text);
  Term.SubjectPlace = std::move(Subject.Where);
  return !Term.Subject.empty() &&
         record(Run, {.Term = std::move(Term), .Cell = Cell, .Doubt = Doubt});
}

bool assumeApart(AnalysisContext &Run, LocationId Cell, LocationId Written) {
  assert(Run.Places[Run.Places[Cell].Canonical].Top !=
         Run.Places[Run.Places[Written].Canonical].Top);
  if (!Run.MayAssume)
    return false;
  const Locations &Places = Run.Places;
  // An element is known by its sequence.
  LocationId Whole = Written;
  if (!Run.InputPlaces.contains(Whole))
    for (Whole = Places[Whole].Canonical;
         Places[Whole].Parent != None && !Run.InputPlaces.contains(Whole);)
      Whole = Places[Whole].Parent;
  Name Actor = nameOf(Run, Whole);
  Name Subject = nameOf(Run, Cell);
  // No caller has a say in what two globals refer to.
  if (!Actor.Where || !Subject.Where ||
      (Actor.Where->IsGlobal && Subject.Where->IsGlobal &&
       !Places[Whole].isElements()))
    return false;
  bool MayBeElement = (Places.typeOf(Whole).isSequence() &&
                       Places.typeOf(Whole).Element == Places[Cell].Type) ||
                      Places.typeOf(Whole).IsTable;
  return record(Run,
                {.Term = {MayBeElement ? Assumption::Form::NoElement
                                       : Assumption::Form::Apart,
                          Actor.Text, Subject.Text, Actor.Where, Subject.Where},
                 .Cell = Cell});
}

bool assumeAllocates(AnalysisContext &Run, std::string Allocator) {
  return Run.MayAssume && record(Run, {.Term = {Assumption::Form::Allocates,
                                                std::move(Allocator)}});
}

} // namespace vintv::prove
