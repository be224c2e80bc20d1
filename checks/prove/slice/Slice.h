// The part of a program that one symbolic run looks at: the functions that it
// follows in place, and the values that matter in them. It depends on nothing
// above the function that the run starts in.
#pragma once

#include "prove/slice/ProgramInfo.h"
#include "prove/slice/Relevance.h"

namespace vintv::prove {

/// Which callees are followed in place. The others act by their summaries.
struct Inlining {
  enum class Extent : uint8_t {
    /// Only those that the function recurses through.
    Cycle,
    Small,
    /// Only for what ProgramInfo::isSmallProgram allows.
    All,
  };
  Extent Callees = Extent::Small;
  analysis::Visibility Sees = analysis::Visibility::WholeProgram;
};

class Slice {
public:
  /// \param Tracked Places that matter, whatever
  /// the code does.
  Slice(ProgramInfo &Shared, ir::FunctionId Root, Inlining Policy,
        Relevance::Goal Wanted = Relevance::Goal::Claims,
        llvm::ArrayRef<ir::Place> Tracked = {});
  /// Follows every call, and every integer, for a transition summary.
  static Slice whole(ProgramInfo &Shared, ir::FunctionId Root) {
    return {Shared, Root};
  }

  ir::FunctionId root() const { return Root; }
  bool isWhole() const { return Whole != nullptr; }
  /// \pre !isWhole()
  llvm::ArrayRef<ir::FunctionId> functions() const {
    assert(!isWhole());
    return Followed;
  }
  bool follows(ir::FunctionId Id) const {
    return Whole || Numbers.contains(Id);
  }
  /// The globals that the followed code and its callees' contracts name.
  llvm::ArrayRef<ir::GlobalId> globals() const { return Globals; }
  /// Null where all values matter.
  const Relevance *relevance() const { return Relevant ? &*Relevant : nullptr; }

  // The cycles among the followed functions.
  bool isRecursive(ir::FunctionId Id) const {
    return calls().isRecursive(numberOf(Id));
  }
  bool areInOneCycle(ir::FunctionId One, ir::FunctionId Other) const {
    return follows(One) && follows(Other) &&
           calls().areInOneCycle(numberOf(One), numberOf(Other));
  }
  uint32_t cycleSize(ir::FunctionId Id) const {
    return calls().cycleSize(numberOf(Id));
  }
  bool callsItself(ir::FunctionId Id) const;

private:
  Slice(ProgramInfo &Shared, ir::FunctionId Root);

  const ir::CallGraph &calls() const { return Whole ? *Whole : *Own; }
  uint32_t numberOf(ir::FunctionId Id) const {
    return Whole ? Id : Numbers.at(Id);
  }
  void add(ir::FunctionId Id);
  void addCallees(ProgramInfo &Shared, Inlining Policy, size_t First);
  void addGlobals(ProgramInfo &Shared, Inlining Policy,
                  llvm::ArrayRef<ir::Place> Tracked);

  ir::FunctionId Root;
  std::vector<ir::FunctionId> Followed;
  llvm::DenseMap<ir::FunctionId, uint32_t> Numbers;
  std::vector<ir::GlobalId> Globals;
  const ir::CallGraph *Whole = nullptr;
  std::optional<ir::CallGraph> Own;
  std::optional<Relevance> Relevant;
};

} // namespace vintv::prove
