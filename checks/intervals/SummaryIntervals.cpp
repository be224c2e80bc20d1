#include "intervals/SummaryIntervals.h"

#include "intervals/rules/Claims.h"
#include "intervals/rules/Shapes.h"
#include "intervals/rules/SideAccesses.h"
#include "intervals/rules/SideTables.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;

/// The limit of a lone index, if it can be said in terms of the entry.
static std::optional<ir::Form> formOf(const TransitionSummary &Seen,
                                      const Linear &Sum) {
  ir::Form Total{.Constant = Sum.Constant};
  for (auto [Name, Factor] : Sum.Terms) {
    auto Found = Seen.Meanings.find(Name);
    if (Found == Seen.Meanings.end())
      return std::nullopt;
    Total = Total.plus(Found->second, Factor);
  }
  return Total;
}

/// Sets the names of the ends, and their forms as if the interval were closed.
static void setEnds(const ir::Program &Code, ir::FunctionId Id,
                    const Pair &Ends, Interval &Made) {
  auto Read = [&](uint32_t Index, std::string &Name, uint32_t &Parameter) {
    if (Index == None)
      return ir::Form();
    const TransitionSummary::End &End = Ends.Steps->Ends[Index];
    Name = End.Name;
    Made.IsLocal |= !End.OnEntry;
    Parameter = End.OnEntry ? End.OnEntry->Where.Root : None;
    return End.OnEntry ? ir::Form::of(*End.OnEntry) : ir::Form();
  };
  Made.LowName = std::string("0");
  Made.First = Read(Ends.LowEnd, Made.LowName, Made.LowParameter);
  Made.Last = Read(Ends.HighEnd, Made.HighName, Made.HighParameter);
  if (Ends.Form == PairForm::StartAndCount)
    Made.Last = Made.Last.plus(Made.First);
  if (Ends.Form == PairForm::IndexAlone) {
    std::optional<ir::Form> Limit = formOf(*Ends.Seen, Ends.High);
    Made.IsLocal = !Limit;
    Made.Last = Limit.value_or(ir::Form());
    Made.HighName = Limit ? ir::describe(Code, Id, *Limit) : "its limit";
  }
  if (Ends.isOfPointers()) {
    Made.Last = Made.Last.plus(Made.First, -1);
    Made.First = {};
  }
}

Interval describePair(const ir::Program &Code, ir::FunctionId Id,
                      const FoundPair &Found, uint64_t EndBits, Scope &Judged) {
  const Pair &Ends = Found.Ends;
  const TransitionSummary &Seen = *Ends.Seen;
  Interval Made{.Kind = shapeOf(Ends)};
  setEnds(Code, Id, Ends, Made);

  std::vector<uint32_t> Main = mainContainers(Code, Ends);
  std::vector<const TransitionSummary::Touch *> Uses;
  std::vector<ir::AccessId> Aside;
  bool HasOpaqueIndex = false;
  for (const TransitionSummary::Touch &Use : Seen.Touches) {
    if (Made.IsLocal ? !Ends.isPositional(Use)
                     : !llvm::is_contained(Main, Use.Container))
      continue;
    HasOpaqueIndex |= Use.IsOpaque;
    if (!Made.IsLocal && isSideAccess(Ends, Use, EndBits))
      Aside.push_back(Use.Site);
    else
      Uses.push_back(&Use);
  }
  EndRule Rule = endRuleOf(Ends, Uses, HasOpaqueIndex);
  if (!Rule.IsClosed)
    Made.Ends = Ends.isCounted() ? Convention::Count : Convention::HalfOpen;
  for (uint32_t End : {Ends.LowEnd, Ends.HighEnd})
    if (End != None && (Ends.Steps->Head != None || Made.IsLocal))
      Made.LoopVariables.push_back(Ends.Steps->Ends[End].Holder);
  if (Made.IsLocal)
    return {.LowName = Made.LowName,
            .HighName = Made.HighName,
            .Kind = Made.Kind,
            .Ends = Made.Ends,
            .IsLocal = true,
            .LoopVariables = Made.LoopVariables};

  Made.Last = Made.Last.plus(Int(Rule.IsClosed ? 0 : -1));
  Made.FewestElements = Rule.FewestElements;

  Made.IsClaimed = isClaimed(Code, Found, Rule, Uses);
  if (Made.IsClaimed)
    Judged.Exempt.insert(Aside.begin(), Aside.end());
  for (uint32_t Container : Main)
    Made.Containers.push_back(Seen.Containers[Container].Where);
  for (const TransitionSummary::Touch *Use : Uses)
    if (Seen.Containers[Use->Container].IsCopy && Use->Owner == Id)
      Made.AccessesToCopies.insert(Use->Site);
  return Made;
}

/// Once a trim has found what is left, the function goes on to use the text
/// around it:
///
///   while (last >= first && text[last] == ' ') --last;
///   text[last + 1] = 0;
static void exemptAccessesAfterTrim(const ir::Function &Owner,
                                    const IntervalFunction &Made,
                                    Scope &Judged) {
  if (!Made.IsLoop || llvm::any_of(Made.Intervals, [](const Interval &Each) {
        return Each.Kind == Shape::Split;
      }))
    return;
  // A loop that writes is no trim.
  std::set<ir::AccessId> After;
  bool Writes = false;
  for (const auto &[At, Step] : llvm::enumerate(Owner.Body)) {
    Writes |= Step.Code == ir::Op::Store;
    if (Step.Code == ir::Op::Access)
      After.insert(Step.access());
    if (!Step.jumps() || Step.destination() > At)
      continue;
    if (Writes)
      return;
    After.clear();
  }
  Judged.Exempt.merge(After);
}

void exemptSideAccesses(const ir::Program &Code, ir::FunctionId Id,
                        const TransitionSummary &Seen,
                        const IntervalFunction &Made, Scope &Judged) {
  if (llvm::none_of(Made.Intervals,
                    [](const Interval &Each) { return Each.IsClaimed; }))
    return;
  exemptAccessesAfterTrim(Code.Functions[Id], Made, Judged);
  std::map<ir::AccessId, bool> IsMain;
  for (const TransitionSummary::Touch &Use : Seen.Touches)
    if (Use.Owner == Id)
      IsMain[Use.Site] |=
          Use.Container == None ||
          llvm::any_of(Made.Intervals, [&](const Interval &Each) {
            return llvm::is_contained(Each.Containers,
                                      Seen.Containers[Use.Container].Where);
          });
  for (auto [Site, Is] : IsMain)
    if (!Is)
      Judged.Exempt.insert(Site);
}

} // namespace vintv::intervals
