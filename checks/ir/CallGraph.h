// Who may call whom. An indirect call counts for its candidates.
#pragma once

#include "ir/Program.h"

namespace vintv::ir {

class CallGraph {
public:
  /// By function, what it leads to.
  using Edges = std::vector<std::vector<FunctionId>>;

  explicit CallGraph(const Program &Code);
  explicit CallGraph(Edges Called);

  const std::vector<FunctionId> &callees(FunctionId Id) const {
    return Callees[Id];
  }
  const std::vector<FunctionId> &callers(FunctionId Id) const {
    return Callers[Id];
  }
  bool isRecursive(FunctionId Id) const { return Recursive[Id]; }
  /// Whether each of the two may lead to the other, or they are the same.
  bool areInOneCycle(FunctionId First, FunctionId Second) const {
    return Component[First] == Component[Second];
  }
  /// How many functions are in one cycle with this one, itself among them.
  uint32_t cycleSize(FunctionId Id) const {
    return Components[Component[Id]].size();
  }
  /// The cycles and the lone functions, each after all that it leads to.
  const Edges &components() const { return Components; }
  /// Whether the function leads back to itself within that many calls.
  bool recursesWithin(FunctionId Id, unsigned Calls) const;
  /// Whether at least half of its cycle takes the same parameters as it does.
  bool isTypicalOfCycle(FunctionId Id) const { return Typical[Id]; }
  /// The functions that may run beneath the given ones, and those.
  std::vector<bool> below(const std::vector<FunctionId> &Roots) const;
  /// The functions that may lead to the given ones, and those.
  std::vector<bool> above(const std::vector<FunctionId> &Leaves) const;

private:
  void findComponents();
  void findTypical(const Program &Code);

  std::vector<std::vector<FunctionId>> Callees;
  std::vector<std::vector<FunctionId>> Callers;
  std::vector<uint32_t> Component;
  Edges Components;
  std::vector<bool> Recursive;
  std::vector<bool> Typical;
};

/// What the starts lead to, each after all that it leads to, cycles aside.
std::vector<FunctionId> postOrder(const CallGraph::Edges &Next,
                                  const std::vector<FunctionId> &Starts);

/// The callee of a call, or the candidates of an indirect one.
std::vector<FunctionId> targetsOf(const Program &Code, const Instruction &Call);
/// The arguments that go to the parameters of one of those. There may be fewer,
/// for a call with no prototype.
llvm::ArrayRef<Operand> argumentsFor(const Function &Target,
                                     const Instruction &Call);

} // namespace vintv::ir
