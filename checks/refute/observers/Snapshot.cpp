#include "refute/observers/Snapshot.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

namespace {

/// Walks two states side by side, pairing their blocks one to one.
class StateComparison {
public:
  StateComparison(const StateSnapshot &Earlier, Memory &Now)
      : Earlier(Earlier), Now(Now) {}

  bool run(llvm::MutableArrayRef<ConcreteValue> Roots) {
    for (auto [Old, New] : llvm::zip_equal(Earlier.Roots, Roots))
      widen(Old, New);
    while (!Work.empty()) {
      auto [Old, New] = Work.pop_back_val();
      compareBlocks(Earlier.Blocks[Old], New);
    }
    return IsCovered;
  }

private:
  bool pair(BlockId Old, BlockId New) {
    auto Found = Partners.find(Old);
    if (Found != Partners.end())
      return Found->second == New;
    if (!Taken.insert(New).second)
      return false;
    Partners[Old] = New;
    Work.emplace_back(Old, New);
    return true;
  }

  bool isSameCell(const ConcreteValue &Old, const ConcreteValue &New) const {
    const Block &Before = Earlier.Blocks[Old.Block];
    if (Before.Kind == BlockKind::Record)
      return Old.Tag == New.Tag;
    return (Old.Tag == Before.Epoch) == (New.Tag == Now[New.Block].Epoch);
  }

  bool matches(const ConcreteValue &Old, const ConcreteValue &New) {
    if (Old.isUnknown())
      return true;
    if (Old.Kind != New.Kind || Old.Number != New.Number)
      return false;
    if (!Old.refersToBlock())
      return true;
    return (!Old.isPointer() || isSameCell(Old, New)) &&
           pair(Old.Block, New.Block);
  }

  void widen(const ConcreteValue &Old, ConcreteValue &New) {
    if (matches(Old, New))
      return;
    IsCovered = false;
    // A cell that was merely not yet used may well be equal in the next round.
    if (!Old.isLazy() && !New.isLazy() && !New.isObject())
      New = {};
  }

  bool fillsAlike(const Fill &Old, const Fill &New) {
    if (Old.Kind != New.Kind)
      return false;
    if (Old.Kind == FillKind::Repeat)
      return matches(Old.Model, New.Model);
    return !Old.isDrawn() || Old.Name == New.Name;
  }

  void compareBlocks(const Block &Old, BlockId Id) {
    Block &New = Now[Id];
    if (!Old.IsSizeKnown)
      return;
    if (Old.Kind != New.Kind || Old.Size != New.Size || !New.IsSizeKnown ||
        Old.IsReleased != New.IsReleased || !fillsAlike(Old.First, New.First)) {
      IsCovered = false;
      Now.invalidate(Id);
      return;
    }
    Now.Fuel -= New.Near.size() + New.Far.size();
    IsCovered &=
        Old.Near.size() == New.Near.size() && Old.Far.size() == New.Far.size();
    for (auto [Before, After] : llvm::zip(Old.Near, New.Near))
      widen(Before, After);
    for (auto &Cell : New.Far) {
      auto Found = Old.Far.find(Cell.first);
      widen(Found == Old.Far.end() ? ConcreteValue::lazy() : Found->second,
            Cell.second);
    }
  }

  const StateSnapshot &Earlier;
  Memory &Now;
  llvm::DenseMap<BlockId, BlockId> Partners;
  llvm::DenseSet<BlockId> Taken;
  llvm::SmallVector<std::pair<BlockId, BlockId>> Work;
  bool IsCovered = true;
};

} // namespace

bool coversOrWidens(const StateSnapshot &Earlier,
                    llvm::MutableArrayRef<ConcreteValue> Roots, Memory &Now) {
  return StateComparison(Earlier, Now).run(Roots);
}

} // namespace vintv::refute
