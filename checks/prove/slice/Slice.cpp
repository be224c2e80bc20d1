#include "prove/slice/Slice.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::FunctionId;
using Extent = Inlining::Extent;

Slice::Slice(ProgramInfo &Shared, FunctionId Root)
    : Root(Root), Globals(Shared.globalsBeneath(Root)),
      Whole(&Shared.Judged.Calls) {}

void Slice::add(FunctionId Id) {
  if (Numbers.try_emplace(Id, Followed.size()).second)
    Followed.push_back(Id);
}

/// The functions on the short ways by which a function comes back to itself.
/// In an interpreter all leads to all, and the long ways are left to summaries.
static std::vector<FunctionId> shortCycleOf(const Scope &Judged,
                                            FunctionId Root) {
  const ir::CallGraph &Calls = Judged.Calls;
  const IntervalFunction *Found = Judged.find(Root);
  if (Calls.cycleSize(Root) == 1 || !Found || Found->IsLoop)
    return {};
  auto Distances = [&](auto Next) {
    std::map<FunctionId, unsigned> Reached{{Root, 0}};
    std::vector<FunctionId> Work{Root};
    for (size_t At = 0; At < Work.size(); ++At)
      if (unsigned Steps = Reached[Work[At]] + 1; Steps < budget::LongestCycle)
        for (FunctionId Each : (Calls.*Next)(Work[At]))
          if (Calls.areInOneCycle(Each, Root) &&
              Reached.emplace(Each, Steps).second)
            Work.push_back(Each);
    return Reached;
  };
  std::map<FunctionId, unsigned> Back = Distances(&ir::CallGraph::callers);
  std::vector<FunctionId> Members;
  for (auto [Id, Steps] : Distances(&ir::CallGraph::callees))
    if (Back.contains(Id) && Steps + Back[Id] <= budget::LongestCycle &&
        Judged.IsNearInterval[Id])
      Members.push_back(Id);
  return Members;
}

/// Adds what the functions from the given one on call, and so on.
void Slice::addCallees(ProgramInfo &Shared, Inlining Policy, size_t First) {
  const Scope &Judged = Shared.Judged;
  auto IsWanted = [&](FunctionId Id) {
    const ir::Function &Callee = Shared.Code.Functions[Id];
    if (Policy.Sees == analysis::Visibility::OwnFile &&
        Callee.Unit != Shared.Code.Functions[Root].Unit)
      return false;
    if (Policy.Callees != Extent::Small)
      return Policy.Callees == Extent::All;
    // The interval claim needs the helpers in place.
    bool IsHelper = Judged.find(Root) && Judged.IsNearInterval[Id];
    return Shared.weightOf(Id, Policy.Sees) <=
           (IsHelper ? budget::HeaviestHelper : budget::HeaviestCallee);
  };
  for (size_t Next = First; Next < Followed.size(); ++Next)
    for (FunctionId Id : Shared.uses().callees(Followed[Next]))
      if (Shared.Code.Functions[Id].isDefined() && IsWanted(Id))
        add(Id);
}

void Slice::addGlobals(ProgramInfo &Shared, Inlining Policy,
                       llvm::ArrayRef<ir::Place> Tracked) {
  const ir::Program &Code = Shared.Code;
  std::set<ir::GlobalId> Named;
  auto Name = [&](const ir::Place &Where) {
    if (Where.IsGlobal)
      Named.insert(Where.Root);
  };
  for (FunctionId Id : Followed)
    for (const ir::Instruction &Step : Code.Functions[Id].Body) {
      if (Step.Code == ir::Op::GlobalAddress)
        Named.insert(Step.global());
      for (FunctionId Callee : ir::targetsOf(Code, Step))
        if (!follows(Callee))
          Shared.forEachPlaceInContract(Callee, Name);
    }
  llvm::for_each(Tracked, Name);
  Globals.assign(Named.begin(), Named.end());
  for (ir::GlobalId Id : Globals)
    if (FunctionId Initializer = Code.Globals[Id].Initializer;
        Initializer != ir::None && Shared.hasTrackedCells(Id)) {
      size_t First = Followed.size();
      add(Initializer);
      Inlining Own = Policy;
      if (Own.Callees == Extent::All &&
          !Shared.isSmallProgram(Initializer, Own.Sees))
        Own.Callees = Extent::Small;
      addCallees(Shared, Own, First);
    }
}

Slice::Slice(ProgramInfo &Shared, FunctionId Root, Inlining Policy,
             Relevance::Goal Wanted, llvm::ArrayRef<ir::Place> Tracked)
    : Root(Root) {
  add(Root);
  for (FunctionId Id : shortCycleOf(Shared.Judged, Root))
    add(Id);
  addCallees(Shared, Policy, 0);
  addGlobals(Shared, Policy, Tracked);

  ir::CallGraph::Edges Called(Followed.size());
  for (auto [Id, Targets] : llvm::zip_equal(Followed, Called))
    for (FunctionId Callee : Shared.Judged.Calls.callees(Id))
      if (follows(Callee))
        Targets.push_back(numberOf(Callee));
  Own.emplace(std::move(Called));
  Relevant.emplace(Shared, Followed, Wanted, Tracked,
                   /*FollowsAllIndexes=*/Policy.Callees == Extent::All);
}

bool Slice::callsItself(FunctionId Id) const {
  return llvm::is_contained(calls().callees(numberOf(Id)), numberOf(Id));
}

} // namespace vintv::prove
