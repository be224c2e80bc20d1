#include "intervals/counts/Callers.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

using ir::None;

namespace {

/// How an array compares with the integer that is passed beside it.
struct Fit {
  /// In elements.
  Int Surplus = 0;
  CountGrade Grade = CountGrade::Passed;
  bool HasCapacity = false;
};

} // namespace

std::vector<std::vector<Caller>> findCallers(const Survey &All) {
  std::vector<std::vector<Caller>> Callers(All.Facts.size());
  for (const auto [Id, Facts] : llvm::enumerate(All.Facts))
    for (const Call &Site : Facts.Calls)
      if (!All.Judged.Calls.areInOneCycle(Id, Site.Callee))
        Callers[Site.Callee].push_back({ir::FunctionId(Id), &Site});
  return Callers;
}

/// \param Short How much less than its own counter the caller passes.
static std::optional<Fit> fitOfCount(const Count *Own, uint32_t Counter,
                                     bool IsLonger, Int Short) {
  if (Own && Own->Counter == Counter && Own->Stride == None)
    return Fit{Short + Own->Extra, std::max(Own->Grade, CountGrade::Passed),
               Own->Capacity != None};
  return IsLonger ? std::optional(Fit{Short + 1}) : std::nullopt;
}

/// \param End The index at which the callee takes the array to end.
static std::optional<Fit> fitOf(const Survey &All, const Findings &Known,
                                ir::FunctionId Id, AtomId Base,
                                const Linear &End, int64_t Width) {
  const ir::Program &Code = All.Code;
  const FunctionFacts &Facts = All.Facts[Id];
  if (const std::optional<Linear> Bytes = Facts.bytesOf(Code, Base)) {
    const std::optional<Linear> Length = dividedBy(*Bytes, Width);
    if (!Length || !(*Length - End).isConstant())
      return std::nullopt;
    return Fit{(*Length - End).Constant};
  }
  if (soleAtomOf(End) == None)
    return std::nullopt;
  const Atom &Start = Facts.Atoms[Base];
  const Atom &Limit = Facts.Atoms[soleAtomOf(End)];
  const Int Short = -End.Constant;
  if (Start.Kind == AtomKind::Elements && Limit.Kind == AtomKind::Size &&
      Start.Of == Limit.Of && elementWidthOf(Code, Start.Type) == Width)
    return Fit{Short + (Code.Types[Start.Type].Kind == ir::TypeKind::String)};

  if (Start.Kind == AtomKind::Parameter && Limit.Kind == AtomKind::Parameter &&
      elementWidthOf(Code, Code.Functions[Id].Registers[Start.Index].Type) ==
          Width) {
    const auto Own = Known.Found.Parameters.find({Id, Start.Index});
    return fitOfCount(
        Own == Known.Found.Parameters.end() ? nullptr : &Own->second,
        Limit.Index,
        Known.LongerParameters.contains({Id, Start.Index, Limit.Index}), Short);
  }

  const AtomId Holder = Facts.holderOf(Base);
  if (Holder == None || Limit.Kind != AtomKind::Loaded ||
      !areSiblings(Facts.Atoms[Holder], Facts.Atoms[Limit.Of]))
    return std::nullopt;
  const Slot Array = Slot::at(Facts.Atoms[Holder]);
  const uint32_t Counter = Facts.Atoms[Limit.Of].Index;
  if (elementWidthOf(Code, Array.type(Code)) != Width)
    return std::nullopt;
  if (!Array.isGlobal() && Code.Types[Array.Record].Kind == ir::TypeKind::View)
    return Fit{Short};
  return fitOfCount(Known.find(Array), Counter,
                    Known.LongerSlots.contains({Array, Counter}), Short);
}

Passing weighCallers(const Survey &All, const Findings &Known,
                     llvm::ArrayRef<Caller> Callers, uint32_t Pointer,
                     uint32_t Counter) {
  Passing Found;
  bool AreAllExact = true;
  for (const auto [Id, Site] : Callers) {
    const Value &Array = Site->Arguments[Pointer];
    if (Array.Base == NullAtom)
      continue;
    const int64_t Width = elementWidthOf(
        All.Code, All.Code.Functions[Site->Callee].Registers[Pointer].Type);
    const std::optional<Linear> Start = dividedBy(Array.Number, Width);
    const std::optional<Fit> Next =
        Start && Array.isPointer()
            ? fitOf(All, Known, Id, Array.Base,
                    *Start + Site->Arguments[Counter].Number, Width)
            : std::nullopt;
    AreAllExact &= Next && Next->Surplus == 0;
    if (!Next)
      continue;
    Found.IsLonger |= Next->Surplus > 0;
    Found.HasCapacity |= Next->HasCapacity;
    if (Found.Grade < Next->Grade) {
      Found.Grade = Next->Grade;
      Found.Where = All.placeOf(Id, Site->At);
    }
  }
  if (!AreAllExact)
    Found.Grade.reset();
  return Found;
}

} // namespace vintv::intervals::counts
