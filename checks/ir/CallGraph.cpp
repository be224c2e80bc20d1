#include "ir/CallGraph.h"

#include "llvm/ADT/STLExtras.h"

#include <map>
#include <numeric>
#include <set>

namespace vintv::ir {

using Edges = CallGraph::Edges;

std::vector<FunctionId> targetsOf(const Program &Code,
                                  const Instruction &Call) {
  if (Call.Code == Op::Call)
    return {Call.function()};
  if (Call.Code == Op::CallIndirect && Call.Site != None)
    return Code.Calls[Call.Site].Candidates;
  return {};
}

static Edges callsIn(const Program &Code) {
  Edges Called(Code.Functions.size());
  for (auto [Owner, Targets] : llvm::zip_equal(Code.Functions, Called))
    for (const Instruction &Each : Owner.Body)
      if (Each.isCall())
        llvm::append_range(Targets, targetsOf(Code, Each));
  return Called;
}

CallGraph::CallGraph(const Program &Code) : CallGraph(callsIn(Code)) {
  findTypical(Code);
}

CallGraph::CallGraph(Edges Called)
    : Callees(std::move(Called)), Callers(Callees.size()),
      Typical(Callees.size()) {
  for (auto [Id, Targets] : llvm::enumerate(Callees)) {
    llvm::sort(Targets);
    Targets.erase(llvm::unique(Targets), Targets.end());
    for (FunctionId Callee : Targets)
      Callers[Callee].push_back(Id);
  }
  findComponents();
}

std::vector<FunctionId> postOrder(const Edges &Next,
                                  const std::vector<FunctionId> &Starts) {
  std::vector<FunctionId> Order;
  std::vector<bool> IsSeen(Next.size());
  std::vector<std::pair<FunctionId, size_t>> Path;
  auto Visit = [&](FunctionId Id) {
    if (!IsSeen[Id])
      Path.emplace_back(Id, 0);
    IsSeen[Id] = true;
  };
  for (FunctionId Start : Starts)
    for (Visit(Start); !Path.empty();) {
      auto &[Id, Done] = Path.back();
      if (Done < Next[Id].size()) {
        Visit(Next[Id][Done++]);
      } else {
        Order.push_back(Id);
        Path.pop_back();
      }
    }
  return Order;
}

// Kosaraju's algorithm.
void CallGraph::findComponents() {
  Component.assign(Callees.size(), None);
  Recursive.assign(Callees.size(), false);
  std::vector<FunctionId> All(Callees.size());
  std::iota(All.begin(), All.end(), 0);
  std::vector<FunctionId> Order = postOrder(Callees, All);
  for (FunctionId Leader : llvm::reverse(Order)) {
    if (Component[Leader] != None)
      continue;
    Component[Leader] = Leader;
    for (std::vector<FunctionId> Work{Leader}; !Work.empty();) {
      FunctionId Id = Work.back();
      Work.pop_back();
      for (FunctionId Caller : Callers[Id]) {
        if (Component[Caller] == None) {
          Component[Caller] = Leader;
          Work.push_back(Caller);
        }
        if (Component[Caller] == Leader)
          Recursive[Id] = true;
      }
    }
  }
  // A leader comes last of its cycle, and after every cycle beneath it.
  std::vector<uint32_t> Numbers(Callees.size());
  for (FunctionId Id : Order)
    if (Component[Id] == Id) {
      Numbers[Id] = Components.size();
      Components.emplace_back();
    }
  for (FunctionId Id : Order) {
    Component[Id] = Numbers[Component[Id]];
    Components[Component[Id]].push_back(Id);
  }
}

static std::vector<bool> reach(const Edges &Next,
                               std::vector<FunctionId> Work) {
  std::vector<bool> IsReached(Next.size());
  while (!Work.empty()) {
    FunctionId Id = Work.back();
    Work.pop_back();
    if (!IsReached[Id])
      llvm::append_range(Work, Next[Id]);
    IsReached[Id] = true;
  }
  return IsReached;
}

void CallGraph::findTypical(const Program &Code) {
  std::map<std::pair<uint32_t, std::vector<TypeId>>, std::vector<FunctionId>>
      Alike;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions))
    if (Recursive[Id])
      Alike[{Component[Id], Each.parameterTypes()}].push_back(Id);
  for (const std::vector<FunctionId> &Group : llvm::make_second_range(Alike))
    for (FunctionId Id : Group)
      Typical[Id] = 2 * Group.size() >= cycleSize(Id);
}

bool CallGraph::recursesWithin(FunctionId Id, unsigned Calls) const {
  std::set<FunctionId> Reached{Id};
  for (std::set<FunctionId> Next; Calls > 0;
       --Calls, Reached = std::exchange(Next, {})) {
    for (FunctionId Each : Reached)
      for (FunctionId Callee : Callees[Each])
        if (areInOneCycle(Callee, Id))
          Next.insert(Callee);
    if (Next.contains(Id))
      return true;
  }
  return false;
}

std::vector<bool> CallGraph::below(const std::vector<FunctionId> &Roots) const {
  return reach(Callees, Roots);
}

std::vector<bool>
CallGraph::above(const std::vector<FunctionId> &Leaves) const {
  return reach(Callers, Leaves);
}

llvm::ArrayRef<Operand> argumentsFor(const Function &Target,
                                     const Instruction &Call) {
  llvm::ArrayRef<Operand> Args = Call.Args;
  size_t Count = Target.Parameters.size();
  return Call.Code == Op::Call ? Args.take_front(Count) : Args.take_back(Count);
}

} // namespace vintv::ir
