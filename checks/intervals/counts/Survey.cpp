#include "intervals/counts/Survey.h"

#include "intervals/counts/Budgets.h"
#include "intervals/counts/Reader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

using ir::FunctionId;
using ir::None;

namespace {

/// Touches in which each symbol, and the base, is the position of a parameter.
using TouchSummary = std::vector<Touch>;

} // namespace

bool mayCount(const ir::Program &Code, ir::TypeId Type,
              const ir::Enumerators &Named) {
  return Code.Types[Type].isInteger() && Code.Types[Type].Bits >= 8 &&
         Code.Types[Type].Key != "char" && Named.empty();
}

static bool narrowsInterval(const Scope &Judged, FunctionId Id) {
  const IntervalFunction *Found = Judged.find(Id);
  return Found && llvm::any_of(Found->Intervals, [](const Interval &Each) {
           return !Each.IsCounter;
         });
}

static void takeOverTouches(const TouchSummary &Theirs, const Call &Site,
                            std::vector<Touch> &Mine) {
  const auto ArgumentFor = [&](Symbol Position) {
    return &Site.Arguments[Position].Number;
  };
  for (Touch Each : Theirs) {
    const Value &Given = Site.Arguments[Each.Base];
    if (!Given.isPointer())
      continue;
    for (auto *Offsets : {&Each.Starts, &Each.Ends}) {
      for (Linear &Offset : *Offsets)
        Offset = Offset.substitute(ArgumentFor) + Given.Number;
      llvm::erase_if(*Offsets,
                     [](const Linear &Offset) { return !Offset.isModest(); });
    }
    Each.Base = Given.Base;
    Each.Guards = Site.Guards;
    Each.At = Site.At;
    Mine.push_back(std::move(Each));
  }
}

/// What a recursion does with `p + k` is not known, only where it starts.
static void touchWhereGiven(const Call &Site, std::vector<Touch> &Mine) {
  for (const Value &Given : Site.Arguments)
    if (Given.isPointer() && !Given.Number.isConstant())
      Mine.push_back({.Base = Given.Base,
                      .Ends = {Given.Number},
                      .Guards = Site.Guards,
                      .At = Site.At,
                      .IsLoose = true});
}

/// The tight bounds if there are any, and otherwise the loose ones.
static void summarizeEnds(const Use &Found, int64_t Width, Touch &Summary) {
  const auto Add = [&](const Linear &Last) {
    if (Last.isModest())
      Summary.Ends.push_back((Last + 1) * Width);
  };
  for (const Against &Each : Found.Counters)
    if (Each.High.isCounted())
      Add(Linear::of(Each.Counter) + *Each.High.Counted);
  if (Found.Alone.isFixed())
    Add(*Found.Alone.Fixed);
  if (!Summary.Ends.empty())
    return;
  Summary.IsLoose = true;
  for (const Against &Each : Found.Counters)
    if (Each.High.Exceeds)
      Add(Linear::of(Each.Counter) * 2);
    else if (!Each.High.IsForeign)
      Add(Linear::of(Each.Counter) + Each.High.Counted.value_or(-1));
  if (!Found.Alone.IsForeign)
    Add(0);
}

static bool areAlike(const Touch &Left, const Touch &Right) {
  const auto Parts = [](const Touch &Each) {
    return std::tie(Each.Base, Each.Starts, Each.Ends, Each.IsLoose,
                    Each.IsWritten, Each.StoresZero, Each.StoresElement,
                    Each.IsTestedForZero, Each.HasNeighbour, Each.IsNarrowed);
  };
  return Parts(Left) == Parts(Right);
}

static TouchSummary measureParameters(Survey &All, FunctionId Id) {
  const ir::Function &Owner = All.Code.Functions[Id];
  const FunctionFacts &Facts = All.Facts[Id];
  const auto CounterOf = [&](AtomId Name) {
    const Atom &Made = Facts.Atoms[Name];
    return Made.Kind == AtomKind::Parameter &&
                   mayCount(All.Code, Owner.Registers[Made.Index].Type,
                            Owner.Parameters[Made.Index].Named)
               ? Made.Index
               : None;
  };
  TouchSummary Summary;
  std::vector<size_t> Summarized(Owner.Parameters.size());
  for (const Touch &Each : Facts.Touches) {
    const Atom &Base = Facts.Atoms[Each.Base];
    if (Base.Kind != AtomKind::Parameter)
      continue;
    const ir::TypeId Type = Owner.Registers[Base.Index].Type;
    const int64_t Width = elementWidthOf(All.Code, Type);
    if (All.Code.Types[Type].Kind != ir::TypeKind::Pointer ||
        Width > Linear::LargestFactor / 2)
      continue;
    const Use &Found = All.ParameterUses[Id][Base.Index].emplace_back(
        measure(Facts, Id, Each, Width, CounterOf));

    Touch Theirs = Each;
    Theirs.Base = Base.Index;
    Theirs.Starts.clear();
    Theirs.Ends.clear();
    summarizeEnds(Found, Width, Theirs);
    for (const auto &[Counter, Low] :
         measureStart(Facts, Each, Width, CounterOf))
      if (Low.Counted && !Low.IsForeign)
        Theirs.Starts.push_back((Linear::of(Counter) + *Low.Counted) * Width);
    if (Found.Lowest)
      Theirs.Starts.push_back(*Found.Lowest * Width);
    if (Summarized[Base.Index] >= budget::MostSummarizedTouches)
      Theirs = {.Base = Base.Index};
    if (llvm::none_of(Summary, [&](const Touch &Other) {
          return areAlike(Other, Theirs);
        })) {
      ++Summarized[Base.Index];
      Summary.push_back(std::move(Theirs));
    }
  }
  return Summary;
}

Survey::Survey(const ir::Program &Code, const Scope &Judged)
    : Code(Code), Judged(Judged), Facts(Code.Functions.size()),
      ParameterUses(Code.Functions.size()) {
  std::vector<std::optional<TouchSummary>> Summaries(Code.Functions.size());
  for (const std::vector<FunctionId> &Cycle : Judged.Calls.components())
    for (const FunctionId Id : Cycle) {
      if (!Code.Functions[Id].isDefined())
        continue;
      FunctionFacts &Own = Facts[Id] =
          readFacts(Code, Id, Judged.Calls.isRecursive(Id), Facts);
      // A call with no prototype may have too few arguments.
      std::erase_if(Own.Calls, [&](const Call &Site) {
        return Site.Arguments.size() <
               Code.Functions[Site.Callee].Parameters.size();
      });
      for (const Call &Site : Own.Calls)
        if (Summaries[Site.Callee])
          takeOverTouches(*Summaries[Site.Callee], Site, Own.Touches);
        else
          touchWhereGiven(Site, Own.Touches);
      std::erase_if(Own.Touches, [&](const Touch &Each) {
        return !Own.mayBeCounted(Code, Each.Base);
      });
      if (narrowsInterval(Judged, Id))
        for (Touch &Each : Own.Touches)
          Each.IsNarrowed = true;
      Summaries[Id] = measureParameters(*this, Id);
    }
}

} // namespace vintv::intervals::counts
