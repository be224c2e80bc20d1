#include "prove/fields/FieldGuesses.h"

#include "prove/Abduction.h"
#include "prove/Budgets.h"
#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::Measure;
using Way = ir::Step::Way;

std::optional<Measure> measureOf(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Type = Code.Types[Id];
  if (Type.isInteger() && Type.Bits > 1)
    return Measure::Value;
  if (Type.isGrowable())
    return Measure::Size;
  if (Type.Kind == ir::TypeKind::Pointer && Type.Element != ir::OpaqueType)
    return Measure::Extent;
  return std::nullopt;
}

void addQuantities(const ir::Program &Code, const ir::Place &Where,
                   ir::TypeId Id, std::vector<ir::Quantity> &Found) {
  if (std::optional<Measure> What = measureOf(Code, Id))
    Found.push_back({Where, *What});
  if (Code.Types[Id].Kind == ir::TypeKind::View)
    return;
  for (auto [Index, Part] : llvm::enumerate(Code.Types[Id].Fields))
    if (std::optional<Measure> What = measureOf(Code, Part.Type))
      Found.push_back(
          {Where.then({Way::Field, static_cast<uint32_t>(Index)}), *What});
}

std::vector<ir::Form> guessesOver(llvm::ArrayRef<ir::Quantity> Parts) {
  std::vector<ir::Form> Guesses;
  Parts = Parts.take_front(budget::MostFields);
  for (const ir::Quantity &Larger : Parts)
    for (Int Gap : {0, 1}) {
      if (Gap > 0 || Larger.What == Measure::Value)
        Guesses.push_back(ir::Form::of(Larger).plus(-Gap));
      for (const ir::Quantity &Smaller : Parts)
        if (Smaller != Larger && Smaller.What != Measure::Extent)
          Guesses.push_back(
              ir::Form::of(Larger).plus(ir::Form::of(Smaller), -1).plus(-Gap));
    }
  return Guesses;
}

/// The fields of a given struct whose values the caller knows. Empty unless one
/// is a pointer, and the callee may write one.
static std::vector<ir::Quantity>
changingFields(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
               const OpaqueCall &Call, uint32_t Position) {
  const Value &Passed = Call.Arguments[Position];
  if (!Passed.isPointer() ||
      Run.Places[Passed.Target].IsWeak !=
          Run.Places[Passed.Target].isElements() ||
      !Run.Places.typeOf(Passed.Target).isRecord())
    return {};
  std::vector<ir::Quantity> Fields;
  addQuantities(Run.Code, {.Root = Position, .Steps = {{Way::Pointee}}},
                Run.Places[Passed.Target].Type, Fields);
  if (std::ranges::count(Fields, Measure::Extent, &ir::Quantity::What) == 0)
    return {};
  PlaceReader Reader(Run, Path, Call.Arguments, Call.Context, Call.Callee);
  bool IsWritten = false;
  llvm::erase_if(Fields, [&](const ir::Quantity &Each) {
    std::optional<LocationId> Cell = Reader.objectAt(Each.Where);
    bool IsKnown = Cell && !Path.get(CellKey::memory(*Cell)).isUnknown();
    IsWritten |= IsKnown && mayWrite(Run, Shared, Call.Callee, *Cell);
    return !IsKnown;
  });
  return IsWritten ? Fields : std::vector<ir::Quantity>();
}

std::vector<ir::Form> fieldRelationsAt(AnalysisContext &Run,
                                       ProgramInfo &Shared, State &Path,
                                       const OpaqueCall &Call) {
  auto BoundsCount = [](const ir::Form &Each) {
    return Each.Terms.size() == 2 &&
           llvm::any_of(Each.Terms, [](const auto &Term) {
             return Term.first.What == Measure::Extent;
           });
  };
  std::vector<ir::Form> All;
  PlaceReader Reader(Run, Path, Call.Arguments, Call.Context, Call.Callee);
  size_t Declared = Run.Code.Functions[Call.Callee].Parameters.size();
  for (uint32_t Position = 0; Position < Declared; ++Position) {
    std::vector<ir::Form> Guesses =
        guessesOver(changingFields(Run, Shared, Path, Call, Position));
    llvm::erase_if(Guesses, [&](const ir::Form &Each) {
      std::optional<Linear> Number = Reader.valueOf(Each);
      return !Number || !Run.holds(Path, *Number);
    });
    if (llvm::any_of(Guesses, BoundsCount))
      llvm::append_range(All, Guesses);
  }
  return withoutImplied(std::move(All));
}

} // namespace vintv::prove
