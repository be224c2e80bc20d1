// The two claims on an access, and the interval that an initial call freezes.
#pragma once

#include "prove/transfer/Observer.h"
#include "prove/transfer/Operands.h"

namespace vintv::prove {

class AccessChecker : TransferFamily {
public:
  /// \param Via Follows the calls that the running code was reached by.
  AccessChecker(AnalysisContext &Run, const CallStack &Stack,
                const FollowedCall *const &Via)
      : TransferFamily(Run, Stack), Via(Via) {}

  /// Whether the accesses of the top frame get a verdict.
  bool isJudging() const {
    return Run.Mode.Judges && Run.Judged.IsJudged[Stack.top().Id];
  }
  /// Judges one element, if it is to be judged, and gives the conditions under
  /// which its index is in range.
  std::array<Linear, 2> check(State &Path, const ir::Instruction &Step,
                              const Value &Pointer, const Linear &Index,
                              const std::optional<Linear> &Count = {},
                              bool IsLatent = false);
  void checkRange(State Path, const ir::Instruction &Step);

  /// At a call of an interval function.
  /// \param IsInitial Whether no other call has frozen an interval.
  void freeze(State &Path, ir::FunctionId Id, const Arguments &Given,
              bool IsInitial);
  size_t frozenCount() const { return Frozen.size(); }
  /// Keeps only the first so many ranges.
  void thaw(size_t Count) { Frozen.resize(Count); }
  /// Whether a callee with these arguments may reach a frozen sequence.
  bool mayReachFrozen(llvm::ArrayRef<Value> Given) const;
  void addFrozenEnds(std::vector<Linear> &Ends) const;

private:
  /// The positions that accesses to a sequence must keep to.
  struct FrozenRange {
    LocationId Sequence = ir::None;
    /// Set instead, where every call has its own copy of the sequence.
    const std::set<ir::AccessId> *Sites = nullptr;
    Linear First;
    Linear Last;
    bool IsInBytes = false;
  };

  void checkFit(const State &Path, const ir::Instruction &Step,
                const Linear &Exact);
  bool show(const State &Path, const Linear &Wanted, ir::AccessId Site);
  void freezeBytes(const Value &Start, ir::TypeId Element, const Linear &First,
                   const Linear &Last);
  Linear roomBefore(const ir::Instruction &Step, LocationId Sequence,
                    const Linear &Position);
  void judge(const State &Path, event::Access Seen,
             llvm::ArrayRef<Linear> Above, llvm::ArrayRef<Linear> Below);
  std::optional<bool> staysInInterval(const State &Path,
                                      const event::Access &Seen);

  const FollowedCall *const &Via;
  std::vector<FrozenRange> Frozen;
};

} // namespace vintv::prove
