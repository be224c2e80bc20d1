// The interpreter of the integer language.
#pragma once

#include "refute/Repetition.h"
#include "refute/Run.h"

namespace vintv::refute {

/// Runs one entry again and again. The instructions of the program may change
/// between runs, but not their number.
class Machine {
public:
  Machine(const Subject &Studied, ir::FunctionId Entry, const Hints &Suggested);

  Outcome run(const Plan &Chosen, int64_t Steps,
              Recording How = Recording::Plain);
  /// The inputs of the last run.
  const std::vector<Draw> &drawn() const { return Choices.drawn(); }

private:
  using Instruction = ir::Instruction;

  /// Keeps the names of inputs apart.
  enum : Key { ParameterRoot = 1, GlobalRoot, PlaceRoot, ConstructorDraw };

  struct Frame {
    ir::FunctionId Function = 0;
    /// The instruction after the one that is being run.
    uint32_t Next = 0;
    /// Where its registers start.
    size_t Base = 0;
    /// Tells apart the frames that were at one depth.
    uint64_t Serial = 0;
    /// A digest of what it has compared and indexed.
    Key Decisions = 0;
    Taint Bounding = 0;
    uint32_t MisleadingWrap = 0;
    Point EnteringCall;
    Rhythm Calls;
    Rhythm Rounds;
  };

  /// A suspicion that the run goes round in circles.
  struct Probe {
    Snapshot State;
    size_t Depth = 0;
    uint64_t Serial = 0;
    Point Where;
    unsigned Rounds = 0;
  };

  struct FrozenRange {
    BlockId Block;
    Int First;
    Int Last;
  };

  // Machine.cpp: control.
  void reset(const Plan &Chosen, int64_t Steps);
  /// Runs until the function returns or the run ends.
  Value invoke(ir::FunctionId Callee, llvm::ArrayRef<Value> Arguments);
  Value execute(const Instruction &Step);
  void enter(ir::FunctionId Callee, llvm::ArrayRef<Value> Arguments);
  void leave(Value Returned);
  void call(const Instruction &Step);
  void branch(const Instruction &Step);
  void jump(uint32_t Target);
  bool standsLikeAGuard() const;
  void runUnseen(llvm::ArrayRef<Value> Arguments);
  Value read(const ir::Operand &Source) const {
    return Source.isConstant() ? Value::integer(Source.Constant)
                               : Registers[Base + Source.Reg];
  }
  Value argument(const Instruction &Step, size_t Index) const {
    return read(Step.Args[Index]);
  }
  Point here() const {
    return {Frames.back().Function, Frames.back().Next - 1};
  }
  Value stop(Ending How);
  Value abandon() { return stop(Ending::Abandoned); }
  void noteDecision(const Value &Decider) {
    Result.Deciding |= Decider.From;
    Key &Digest = Frames.back().Decisions;
    Digest = (Digest * 1099511628211) + static_cast<uint64_t>(Decider.Number);
  }

  // Arithmetic.cpp.
  Value calculate(const Instruction &Step);
  Value calculateReal(const Instruction &Step, const Value &Left,
                      const Value &Right);
  Value applyMath(const Instruction &Step);
  Value compare(const Instruction &Step);
  std::optional<int> comparePointers(const Value &Left, const Value &Right,
                                     bool IsOrdered);
  Value convert(const Instruction &Step);
  Value wrap(Value Exact, const ir::Type &Into);

  // Objects.cpp: the instructions on memory.
  /// The record or the sequence behind a pointer. If there is none, the run is
  /// abandoned, unless the pointer is merely unknown.
  std::optional<BlockId> objectAt(const Value &Pointer, BlockKind Kind);
  Value allocate(const Instruction &Step);
  Value release(const Value &Pointer);
  Value field(const Instruction &Step);
  Value enclosing(const Instruction &Step);
  Value elements(const Value &Pointer);
  Value offset(Value Pointer, const Value &Count);
  Value distance(const Value &To, const Value &From);
  Value load(const Value &Pointer);
  Value store(const Value &Pointer, const Value &Held);
  Value refill(const Instruction &Step, Source Kind);
  Value size(const Value &Pointer);
  Fill fillingOf(const Instruction &Step, size_t SourceIndex);
  bool newElements(const Instruction &Step, BlockId Into, int64_t Count,
                   llvm::SmallVectorImpl<Value> &Made);
  Value splice(const Instruction &Step);
  Value resize(const Instruction &Step);

  // Algorithms.cpp.
  bool readRange(const Value &First, const Value &Last,
                 llvm::SmallVectorImpl<Value> &Held);
  Value runAlgorithm(const Instruction &Step);
  Value rearrange(const Instruction &Step, llvm::MutableArrayRef<Value> Held);
  Value stringLength(Value Pointer);

  // Tables.cpp.
  Value lookUpEntry(const Instruction &Step);

  // Claims.cpp: intervals and contracts.
  Value resolve(const ir::Place &Where, llvm::ArrayRef<Value> Arguments,
                int64_t Row);
  Value measure(const ir::Quantity &Part, llvm::ArrayRef<Value> Arguments,
                int64_t Row);
  Value evaluate(const ir::Form &Sum, llvm::ArrayRef<Value> Arguments,
                 int64_t Row = 0);
  std::optional<size_t> firstBroken(llvm::ArrayRef<ir::Form> Conditions,
                                    llvm::ArrayRef<Value> Arguments);
  Range rangeOf(const Interval &Ends, llvm::ArrayRef<Value> Arguments);
  Activation activate(ir::FunctionId Callee, llvm::ArrayRef<Value> Arguments);
  void freeze(const Activation &Call);
  bool leavesInterval(ir::AccessId Id, BlockId Block, Int Position,
                      Int Index) const;

  // Accesses.cpp.
  Value access(const Instruction &Step);
  /// Checks one element of an access, and gives a pointer to it.
  Value touch(const Instruction &Step, const Value &Index);
  Fault faultHere(FaultKind Kind);
  Fault faultAt(FaultKind Kind, const Instruction &Step, Value Index);
  bool isDirect(const Instruction &Step) const;
  bool mayRunOn(const Instruction &Step, const Block &Cells, Int Position);
  bool isGuarded(const Instruction &Step, const Fault &Found);

  // Survey.cpp: what the code works on, to compare it with a repair.
  void surveyAccess(const Value &Element, bool IsOutside);
  void surveyCall(const Activation &Call, bool IsInitial);
  void surveyEffect(const Value &Returned);

  // Progress.cpp: runs that never end.
  void probeForRepetition(llvm::MutableArrayRef<Value> Own, bool IsLoop);
  void checkDivergence();

  // Entry.cpp: what an unseen caller gives.
  void runEntry();
  Value giveArgument(ir::FunctionId Callee, uint32_t Index, Key Name);
  Value give(ir::TypeId Type, const Fill &First);
  Value construct(ir::TypeId Type, Key Name);
  bool isAdmissible(llvm::ArrayRef<Value> Arguments);
  /// Notes that two of the entry's pointers belong to one sequence, and ends
  /// the run so that it can start again.
  void relate(const Value &Left, const Value &Right);

  // Globals.cpp.
  Value global(ir::GlobalId Id);
  void initialize(ir::GlobalId Id);
  void loosen(Value Held, Key Name);

  // Reading.cpp.
  Value input(const Instruction &Step);
  Value typeCharacter(ir::TypeId Type, bool IsInWord);
  Draw nextDrawHere(Role Kind);

  // RecordedInputs.cpp: what a run was given, for a report.
  Given remember(const Value &Argument, ir::TypeId Type, std::string Name);
  void recordRequest(ir::FunctionId Callee, llvm::ArrayRef<Value> Arguments);
  /// Names the object behind the pointer, for a report.
  Value named(const Value &Pointer, llvm::StringRef Name);
  void spellOut(Given &Part, unsigned Depth);

  const Subject Studied;
  const ir::Program &Code;
  const ir::FunctionId Entry;
  Inputs Choices;
  Memory Heap;

  // What is learnt once and kept.
  /// For each parameter of the entry, an earlier one with the same sequence.
  std::vector<uint32_t> SharesWith;
  std::map<std::pair<ir::FunctionId, Int>, bool> Divergences;
  std::map<ir::TypeId, std::vector<ir::FunctionId>> Constructors;

  // The state of a run.
  Recording Mode = Recording::Plain;
  Outcome Result;
  bool IsOver = false;
  bool MustRestart = false;
  std::vector<Frame> Frames;
  std::vector<Value> Registers;
  /// That of the top frame.
  size_t Base = 0;
  uint64_t Serials = 0;
  /// How many calls of `invoke` are under way, and where the last one began.
  unsigned Invocations = 0;
  size_t Floor = 0;
  Value LastReturned;
  llvm::SmallVector<Value, 8> EntryArguments;
  /// The globals that the run has used, in that order, and pointers to them.
  std::vector<ir::GlobalId> UsedGlobals;
  llvm::DenseMap<ir::GlobalId, Value> Globals;
  /// What unseen code may have kept.
  std::vector<Value> Escaped;
  llvm::DenseMap<Key, int64_t> DrawsByPlace;
  struct {
    bool HasEnded = false;
    bool HasFailed = false;
    bool MayThrow = false;
    bool IsUpset = false;
    bool MayHaveSkippedSpace = false;
    bool MayCutWords = false;
    /// The newline that ended the last number or word is still to be read.
    bool IsAtNewline = false;
  } Stream;
  bool StartsAfresh = false;

  std::optional<Activation> Initial;
  size_t InitialDepth = 0;
  llvm::SmallVector<FrozenRange, 4> Frozen;
  unsigned PassedFaults = 0;
  /// An empty vector, a pointer before which was compared.
  BlockId WrappedBlock = ir::None;

  bool Watches = true;
  std::optional<Probe> Suspicion;
  /// Whether values were made unknown to test a suspicion.
  bool IsWidened = false;

  // Only in a detailed run.
  std::vector<Activation> Stack;
  llvm::DenseMap<BlockId, Point> Shrinkers;
  llvm::DenseMap<BlockId, llvm::StringRef> Names;
  /// How far each unbounded sequence was used.
  llvm::DenseMap<BlockId, int64_t> Reaches;
  llvm::DenseMap<BlockId, Given> Constructed;
  /// Untouched copies of what was given, and the blocks that they are of.
  llvm::DenseMap<BlockId, BlockId> Originals;
};

} // namespace vintv::refute
