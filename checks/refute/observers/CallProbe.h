// Tries one call on chosen elements. The run comes to the call in its own way,
// so the sizes and the ends are real, even in a `main` with one fixed array.
// There the probe overwrites the elements, and ends the run when the call
// returns.
#pragma once

#include "refute/observers/MemoryDigest.h"
#include "refute/observers/RunWatcher.h"

namespace vintv::refute {

/// The first and the last position.
using Positions = std::pair<Int, Int>;

/// A sequence of numbers. A record counts as its first number.
struct ProbedSequence {
  /// Stands for an element that has no known value.
  static constexpr Int NoValue = Int(1) << 100;

  std::vector<Int> Before;
  std::vector<Int> After;
  /// Whether those are all of its elements.
  bool IsWhole = false;
  bool IsWritten = false;
  std::optional<Positions> Touched;
  /// What the call was given, if it is the initial call.
  std::optional<Positions> Interval;
};

struct ProbedCall {
  bool WasMade = false;
  bool HasReturned = false;
  std::vector<ProbedSequence> Sequences;
  /// The sequence that was accessed first.
  std::optional<size_t> First;
  /// The type of the first element that was accessed, if it could not be set.
  std::optional<ir::TypeId> OtherElement;
  /// The numbers that are passed, also by reference, and the positions of the
  /// pointers into sequences.
  std::vector<Int> Numbers;
  /// A number, or a pointer's position, which is -1 for null.
  std::optional<Int> Returned;
  /// The first other number that an element was compared with.
  std::optional<Int> Key;
  bool IsKeyLiteral = false;
  /// How often two elements were compared for their order.
  size_t Orderings = 0;
  /// Of all that it returned and left behind.
  uint64_t Digest = 0;
};

class CallProbe final : public RunWatcher,
                        public CallObserver,
                        public AccessObserver,
                        public DecisionObserver,
                        public InputObserver {
public:
  /// \param Site Does not exist for the entry.
  /// \param DeepestCall Beneath so many calls the run counts as endless.
  CallProbe(ir::FunctionId Callee, Point Site, const MemoryView &View,
            size_t DeepestCall)
      : Callee(Callee), Site(Site), View(View), DeepestCall(DeepestCall) {}

  /// The elements of the sequences, which take the lists in turn. A list that
  /// is too short repeats its last number. None may be empty.
  std::vector<std::vector<Int>> Elements;
  /// What the last run showed.
  ProbedCall Seen;

  void attach(MachineState &Run, const IntervalTracker &Tracker) override;
  void onGlobal(ir::GlobalId, const ConcreteValue &Pointer) override {
    Globals.push_back(Pointer);
  }
  void onEnter(ir::FunctionId Entered, llvm::ArrayRef<ConcreteValue> Arguments,
               Point From) override;
  void onReturn(const ConcreteValue &Returned, bool) override;
  void onAccess(AccessEvent &Access) override;
  void onCompare(const ir::Instruction &Step, const ConcreteValue &Left,
                 const ConcreteValue &Right) override;

private:
  void fillReachable(llvm::ArrayRef<ConcreteValue> Roots);
  /// Gives its place among the sequences, if its elements can be set.
  std::optional<size_t> fill(BlockId Id);
  void setElement(BlockId Id, int64_t Slot, ir::TypeId Type, Int Number);
  std::vector<Int> read(BlockId Id);
  bool outlivesCall(BlockId Id) const;

  const ir::FunctionId Callee;
  const Point Site;
  const MemoryView View;
  const size_t DeepestCall;
  MachineState *State = nullptr;
  const IntervalTracker *Intervals = nullptr;
  size_t Depth = 0;
  BlockId FirstOwnBlock = 0;
  /// One for each sequence.
  std::vector<BlockId> Blocks;
  std::vector<ConcreteValue> Shared;
  std::vector<ConcreteValue> Globals;
};

} // namespace vintv::refute
