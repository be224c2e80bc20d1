// Runs the integer language on symbols, along all paths at once. The calls that
// the slice names are followed in their context, and the others act by their
// summaries. Loops and recursions get invariants.
#pragma once

#include "prove/symbolic/CallEffects.h"
#include "prove/symbolic/Invariant.h"

namespace vintv {

class Executor {
public:
  Executor(AnalysisContext &Run, ProgramInfo &Shared)
      : Run(Run), Shared(Shared), Code(Run.Code), Places(Run.Places) {}

  /// The states in which the function returns, with the result in
  /// Key::result(0). Past the budget it gives up, and the journal says so.
  States run(State Path, ir::FunctionId Id, std::vector<Value> Arguments,
             uint64_t Budget);

private:
  using Instruction = ir::Instruction;
  using Arguments = std::vector<Value>;

  struct Frame {
    ir::FunctionId Id;
    const ir::Function *Owner;
    const ir::Flow *Flow;
    ContextId Context;
    std::shared_ptr<const Arguments> Given;
    unsigned LoopDepth = 0;
  };
  /// Paths that wait at an instruction, or have returned.
  struct Pending {
    std::map<uint32_t, States> Ahead;
    std::map<uint32_t, States> Back;
    States Returned;
  };
  /// The positions that accesses to a sequence must keep to.
  struct FrozenRange {
    LocationId Sequence = ir::None;
    /// Set instead, where every call has its own copy of the sequence.
    const std::set<ir::AccessId> *Sites = nullptr;
    Linear First;
    Linear Last;
  };
  struct Recursion;
  struct Variant;
  struct FrameSplit;

  // Control.cpp
  bool isExhausted() const { return Run.Names.Work > Limit; }
  size_t depth() const { return Frames.size() - 1; }
  std::vector<Linear> anchors() const;
  void merge(States &Paths, size_t Most);
  size_t pathLimit() const {
    if (Run.Mode.IsRough)
      return 2;
    return Run.Mode.IsThorough ? 16 : 8;
  }
  void tidy(State &Path, uint32_t At);
  bool needsCounter(ir::FunctionId Id, uint32_t First, uint32_t Last) const;
  States runBody(State Path, ir::FunctionId Id, ContextId Context);
  void runRegion(Pending &Work, uint32_t Last, uint32_t OwnHead);
  void runBlock(States Paths, uint32_t At, Pending &Work);
  void leaveBlock(State Path, uint32_t At, Pending &Work);
  void branch(State Path, uint32_t At, Pending &Work);
  State atHandler(State Path, uint32_t At);
  /// The library throws unless the condition holds. False if it always does.
  bool passCheck(State &Path, const Linear &NotNegative);
  void noteException(const State &Path);

  // Loops.cpp
  void runLoops(States Paths, uint32_t Head, Pending &Work);
  States runLap(State Path, uint32_t Head, Pending &Left);
  void runLoop(State Path, uint32_t Head, Pending &Work);
  bool mustTerminate(uint32_t Head) const;
  void skimLoop(State Path, uint32_t Head, Pending &Work);

  // Operands.cpp
  const ir::Type &typeOf(const ir::Operand &Arg) const;
  bool matters(ir::FunctionId Owner, ir::Register Reg);
  bool diesHere(const Instruction &Step, const ir::Operand &Arg) const;
  Value valueOf(const State &Path, const ir::Operand &Arg) const;
  /// Gives an unknown integer a symbol, so that later reads agree.
  Linear numberOf(State &Path, const ir::Operand &Arg);
  /// Gives an unknown pointer, or one to another type, an object of the type.
  Value pointerOf(State &Path, const Instruction &Step, size_t Position,
                  ir::TypeId Pointee);
  Value foreignObject(State &Path, const void *Site, const ir::Type &Pointer,
                      ir::TypeId Pointee, Reason Why);
  LocationId objectOf(State &Path, const Instruction &Step, size_t Position,
                      ir::TypeId Type);
  bool fits(LocationId Where, ir::TypeId Type) const;
  void setResult(State &Path, const Instruction &Step, Value Result);
  void finish(State Path, const Instruction &Step, Value Result, States &Out);
  void execute(State Path, const Instruction &Step, States &Out);

  // Arithmetic.cpp
  void arithmetic(State Path, const Instruction &Step, States &Out);
  void convert(State Path, const Instruction &Step, States &Out);
  void wrap(State Path, const Instruction &Step, const Linear &Exact,
            States &Out);
  Linear floorQuotient(State &Path, const Linear &Dividend, int64_t Divisor);
  void divide(State Path, const Instruction &Step, const Linear &Dividend,
              int64_t Divisor, States &Out);
  bool byConstant(State &Path, const Instruction &Step, const Linear &Left,
                  Int Right, States &Out);

  // Nonlinear.cpp
  void nonlinear(State Path, const Instruction &Step, const Linear &Left,
                 const Linear &Right, States &Out);
  void multiply(State Path, const Instruction &Step, const Linear &Left,
                const Linear &Right, States &Out);
  void remainder(State Path, const Instruction &Step, const Linear &Left,
                 const Linear &Right, States &Out);

  // Comparisons.cpp
  void compare(State Path, const Instruction &Step, States &Out);
  void comparePointers(State Path, const Instruction &Step, States &Out);
  /// Splits the path on `Difference Relation 0`.
  void decide(State Path, ir::Op Relation, const Linear &Difference,
              llvm::function_ref<void(State, bool)> Continue);

  // Pointers.cpp
  Value pointerStep(State &Path, const Instruction &Step);
  Value load(State &Path, const Instruction &Step);
  void allocate(State Path, const Instruction &Step, States &Out);
  void release(State &Path, const Instruction &Step);
  void takeRequestedBlock(State Path, const Instruction &Step, States &Out);

  // Writes.cpp
  void write(State &Path, const Instruction &Step);
  void copy(State &Path, const Instruction &Step);
  void changeSize(State Path, const Instruction &Step, States &Out);
  void algorithm(State Path, const Instruction &Step, States &Out);
  void search(State Path, const Instruction &Step, States &Out);

  // Accesses.cpp
  void access(State Path, const Instruction &Step, States &Out);
  bool isJudging() const {
    return Run.Mode.IsSurvey ||
           (Run.Mode.Judges && Run.Judged.IsJudged[Frames.back().Id]);
  }
  std::array<Linear, 2> touch(State &Path, const Instruction &Step,
                              const Value &Pointer, const Linear &Index,
                              const std::optional<Linear> &Count = {},
                              bool IsLatent = false);
  void touchRange(State Path, const Instruction &Step);
  bool show(const State &Path, const Linear &Wanted, ir::AccessId Site);
  void judge(const State &Path, event::Access Seen,
             llvm::ArrayRef<Linear> Above, llvm::ArrayRef<Linear> Below);
  std::optional<bool> staysInInterval(const State &Path,
                                      const event::Access &Seen);
  void freeze(State &Path, ir::FunctionId Id, const Arguments &Given,
              bool IsInitial);

  // Calls.cpp
  void call(State Path, const Instruction &Step, States &Out);
  void callKnown(State Path, const Instruction &Step, ir::FunctionId Id,
                 llvm::ArrayRef<ir::Operand> Operands, States &Out);
  Arguments argumentsOf(State &Path, ir::FunctionId Id,
                        llvm::ArrayRef<ir::Operand> Operands, bool IsFollowed);
  void skipInSurvey(State Path, const OpaqueCall &Call, States &Out);
  void skipCall(State Path, const Instruction &Step, ir::FunctionId Id,
                const Arguments &Given, Reason Why, States &Out);
  bool checkSummary(State &Path, const OpaqueCall &Call);
  const Postcondition *postconditionFor(State &Path, const OpaqueCall &Call,
                                        bool KeepsContract);
  States enter(State Path, ir::FunctionId Id, Arguments Given,
               const Instruction *Site);
  bool isRunning(ir::FunctionId Id, bool OrItsCycle) const;
  bool carriesEnd(const State &Path, const Value &Passed, unsigned Depth) const;
  bool reentersSubject(ir::FunctionId Id) const;

  // Recursion.cpp
  Recursion *recursionOf(ir::FunctionId Id) const;
  States runRecursion(State Path, ir::FunctionId Id, ContextId Context);
  Variant *arrive(Recursion &Active, ir::FunctionId Id, const State &Callee);
  void runVariant(Recursion &Active, Variant &Chosen);
  std::vector<ir::FunctionId> intervalFunctionsAround(ir::FunctionId Id) const;
  void checkTermination(Recursion &Active, const State &First, size_t Mark);
  std::optional<State> afterReturn(Variant &Chosen, const State &Callee);
  States recurse(State Path, ir::FunctionId Id, Recursion &Active);

  // FrameSplit.cpp
  bool isInner(const Recursion &Active, LocationId Where) const;
  void retireInner(State &Path, const Recursion &Active, bool AlsoLocals);
  FrameSplit handOver(State Path, const Recursion &Active);
  void takeBack(State &Path, FrameSplit Lent, const Recursion &Active);

  AnalysisContext &Run;
  ProgramInfo &Shared;
  const ir::Program &Code;
  Locations &Places;
  std::vector<Frame> Frames;
  std::vector<Recursion *> Recursions;
  std::vector<FrozenRange> Frozen;
  bool IsBeneathInitialCall = false;
  /// The state in which the running method of a client's object was called.
  std::optional<State> BeforeMethod;
  uint64_t Limit = 0;
  /// Older symbols may be needed by an invariant around the running code.
  Symbol FirstUnpinned = 0;
  /// Functions that ran out of their own budget, and are not tried again, each
  /// with whether that was only the budget of a glance.
  std::set<std::pair<ir::FunctionId, bool>> TooCostly;
  std::map<std::tuple<ir::Op, Linear, Linear>, Symbol> Results;
};

} // namespace vintv
