// Which integers are worth following. The others are unknown to the prover, so
// a wrong answer here can lose a proof but never make one.
#pragma once

#include "prove/slice/ProgramInfo.h"
#include "prove/slice/Scans.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace vintv::prove {

/// An integer is relevant if it flows into an index or a size, or into a
/// comparison that something relevant flows into. A pointer is if it is
/// indexed, moved or compared.
class Relevance {
public:
  enum class Goal : uint8_t {
    Claims,
    /// Also all that the functions return or store.
    Results,
  };

  /// \param FollowsAllIndexes Also those of accesses that are not judged.
  Relevance(ProgramInfo &Shared, llvm::ArrayRef<ir::FunctionId> Followed,
            Goal Wanted, llvm::ArrayRef<ir::Place> Tracked,
            bool FollowsAllIndexes);

  /// Whether the field is worth following, or leads to one that is.
  bool isWanted(ir::TypeId Record, uint32_t Field) const;
  /// Whether some part of such an object is.
  bool holdsWanted(ir::TypeId Id) const;
  bool matters(ir::FunctionId Owner, ir::Register Reg) const {
    auto Found = FirstNode.find(Owner);
    return Found == FirstNode.end() || Nodes[Found->second + Reg].Matters;
  }
  bool resultMatters(ir::FunctionId Owner) const {
    return matters(Owner, Code.Functions[Owner].Registers.size());
  }
  bool fieldMatters(ir::TypeId Record, uint32_t Field) const {
    return nodeMatters(Record, Field);
  }
  /// Whether the values of such elements serve as indexes, or are indexed.
  bool elementsMatter(ir::TypeId Held) const {
    return nodeMatters(Held, AnyElement);
  }
  /// Whether they matter only since a scan tests them, which needs no bounds on
  /// them all.
  bool onlyStopScans(ir::TypeId Held) const {
    return OnlyScanned.contains(Held);
  }
  /// Whether that field matters, where the record is an element.
  bool elementsMatter(ir::TypeId Record, uint32_t Field) const {
    return nodeMatters(Record, FieldOfElement + Field);
  }
  /// The constant indexes at which such an element is read, and matters.
  std::vector<uint32_t> fixedElementsOf(ir::TypeId Held) const;
  const Scans &scans() const { return Scanning; }

private:
  // With a type, each of these names a node for some elements.
  static constexpr uint32_t AnyElement = ir::None - 4;
  static constexpr uint32_t FieldOfElement = 1U << 30;
  static constexpr uint32_t FixedElement = 1U << 31;

  bool nodeMatters(uint32_t Owner, uint32_t Part) const {
    auto Found = MemoryNodes.find({Owner, Part});
    return Found != MemoryNodes.end() && Nodes[Found->second].Matters;
  }
  void addElementFlow(ir::FunctionId Id);

  struct Node {
    llvm::SmallVector<uint32_t, 2> Sources;
    llvm::SmallVector<uint32_t, 2> Sinks;
    llvm::SmallVector<uint32_t, 1> ComparedWith;
    bool Matters = false;
    bool IsDerived = false;
  };

  uint32_t memoryNode(uint32_t Owner, uint32_t Part);
  uint32_t nodeBehind(const ir::Instruction *Address, ir::TypeId Held);
  void connect(uint32_t From, uint32_t To);
  void addCall(uint32_t First, const ir::Instruction &Call);
  void addSummarizedCall(uint32_t First, const ir::Instruction &Call,
                         ir::FunctionId Id);
  void seedPlace(ir::FunctionId Owner, const ir::Place &Where);
  void addFunction(ir::FunctionId Id, Goal Wanted, bool FollowsAllIndexes);
  void addPointerFlow(ir::FunctionId Id);
  void propagate();
  void seedScans(llvm::ArrayRef<ir::FunctionId> Followed);
  void findWantedRecords();

  ProgramInfo &Shared;
  const ir::Program &Code;
  /// Those that the followed code, or a contract that it must keep, uses.
  llvm::DenseSet<std::pair<ir::TypeId, uint32_t>> NamedFields;
  llvm::DenseSet<ir::TypeId> WantedRecords;
  /// By function: its registers, then its result.
  llvm::DenseMap<ir::FunctionId, uint32_t> FirstNode;
  std::vector<Node> Nodes;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> MemoryNodes;
  std::vector<uint32_t> Seeds;
  Scans Scanning;
  llvm::DenseSet<ir::TypeId> OnlyScanned;
};

} // namespace vintv::prove
