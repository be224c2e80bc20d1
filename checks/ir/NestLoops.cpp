// Gives any flow of control the loops that docs/ir.md asks for. Each cycle of
// blocks becomes a loop, and so in turn do the cycles that are left within it.
// A cycle with several entries first gets a single one:
//
//   if (odd) goto second;             if (odd) B;
//   while (more) { A; second: B; }    while (more) { A; B; }
#include "ir/BlockGraph.h"
#include "ir/Budgets.h"
#include "ir/Simplify.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/SetVector.h"

namespace vintv::ir {

/// Whether the loops nest, and are entered only at their heads.
static bool hasProperLoops(llvm::ArrayRef<Instruction> Body) {
  // By instruction: the last jump back to it, or None.
  std::vector<uint32_t> Ends(Body.size(), None);
  for (auto [At, Step] : llvm::enumerate(Body))
    if (Step.jumps() && Step.destination() <= At)
      Ends[Step.destination()] = At;
  // By instruction: the head of the innermost loop that it does not start.
  std::vector<uint32_t> Heads(Body.size(), 0);
  std::vector<uint32_t> Open;
  for (uint32_t At = 0; At < Body.size(); ++At) {
    while (!Open.empty() && Ends[Open.back()] < At)
      Open.pop_back();
    Heads[At] = Open.empty() ? 0 : Open.back();
    if (Ends[At] == None)
      continue;
    if (!Open.empty() && Ends[Open.back()] < Ends[At])
      return false;
    Open.push_back(At);
  }
  return llvm::none_of(llvm::enumerate(Body), [&](const auto &Each) {
    return Each.value().jumps() &&
           Each.index() < Heads[Each.value().destination()];
  });
}

namespace {

class LoopNester {
public:
  explicit LoopNester(Function &Owner);
  void run();

private:
  using BlockSet = llvm::SetVector<BlockId>;

  void arrange(llvm::ArrayRef<BlockId> Region);
  void arrangeLoop(BlockSet Cycle);
  /// In the order of the cycle.
  std::vector<BlockId> entriesOf(const BlockSet &Cycle) const;
  /// Changes the edges that come from within the cycle, or else the others.
  void redirect(const BlockSet &Cycle, bool FromWithin,
                const llvm::DenseMap<BlockId, BlockId> &Replacements);
  bool splitEntries(const BlockSet &Cycle, llvm::ArrayRef<BlockId> Entries);
  BlockId copyOf(BlockId Original);
  BlockId dispatchEntries(BlockSet &Cycle, llvm::ArrayRef<BlockId> Entries);
  Register newRegister(TypeId Type);

  Function &Owner;
  BlockGraph Graph;
  std::vector<BlockId> Order;
  /// The instructions that may still be copied.
  size_t Allowance;
  /// The registers whose values may pass from one block to another.
  llvm::DenseSet<Register> Shared;
  llvm::DenseSet<uint32_t> CopiedEdits;
};

} // namespace

LoopNester::LoopNester(Function &Owner)
    : Owner(Owner), Graph(Owner.Body),
      Allowance(budget::LoopCopies * Owner.Body.size()) {
  for (const Block &Each : Graph.Blocks) {
    llvm::DenseSet<Register> Assigned;
    for (const Instruction &Step : Each.Steps) {
      for (const Operand &Argument : Step.Args)
        if (!Argument.isConstant() && !Assigned.contains(Argument.Reg))
          Shared.insert(Argument.Reg);
      if (Step.Result != None)
        Assigned.insert(Step.Result);
    }
  }
}

Register LoopNester::newRegister(TypeId Type) {
  Owner.Registers.push_back({.Type = Type});
  return Owner.Registers.size() - 1;
}

std::vector<BlockId> LoopNester::entriesOf(const BlockSet &Cycle) const {
  llvm::DenseSet<BlockId> Entered;
  for (auto [Id, Each] : llvm::enumerate(Graph.Blocks))
    for (BlockId Next : Each.Successors)
      if (Next != None && Cycle.contains(Next) && !Cycle.contains(Id))
        Entered.insert(Next);
  std::vector<BlockId> Entries;
  llvm::copy_if(Cycle, std::back_inserter(Entries),
                [&](BlockId Id) { return Entered.contains(Id); });
  return Entries;
}

void LoopNester::redirect(
    const BlockSet &Cycle, bool FromWithin,
    const llvm::DenseMap<BlockId, BlockId> &Replacements) {
  for (auto [Id, Each] : llvm::enumerate(Graph.Blocks))
    for (BlockId &Next : Each.Successors)
      if (auto Found =
              Next == None ? Replacements.end() : Replacements.find(Next);
          Found != Replacements.end() && Cycle.contains(Id) == FromWithin)
        Next = Found->second;
}

/// The copy has temporaries of its own, since later passes know more of a
/// register that is assigned once.
BlockId LoopNester::copyOf(BlockId Original) {
  Block Copy = Graph.Blocks[Original];
  llvm::DenseMap<Register, Register> Renamed;
  for (Instruction &Step : Copy.Steps) {
    if (!Step.isCall() && Step.Site != None)
      CopiedEdits.insert(Step.Site);
    for (Operand &Argument : Step.Args)
      if (!Argument.isConstant() && Renamed.contains(Argument.Reg))
        Argument.Reg = Renamed[Argument.Reg];
    if (Step.Result == None || Shared.contains(Step.Result) ||
        !Owner.Registers[Step.Result].Name.empty())
      continue;
    const Register Fresh = newRegister(Owner.Registers[Step.Result].Type);
    Renamed[std::exchange(Step.Result, Fresh)] = Fresh;
  }
  Graph.Blocks.push_back(std::move(Copy));
  return Graph.Blocks.size() - 1;
}

/// Node splitting: the way from each other entry to the first is copied, and
/// runs before the loop. False if that would take too much code.
bool LoopNester::splitEntries(const BlockSet &Cycle,
                              llvm::ArrayRef<BlockId> Entries) {
  BlockSet FirstLap(Entries.begin() + 1, Entries.end());
  size_t Cost = 0;
  for (size_t At = 0; At < FirstLap.size(); ++At) {
    const Block &Each = Graph.Blocks[FirstLap[At]];
    Cost += Each.Steps.size() + 1;
    for (BlockId Next : Each.Successors)
      if (Next != None && Next != Entries.front() && Cycle.contains(Next))
        FirstLap.insert(Next);
  }
  if (Cost > Allowance)
    return false;
  Allowance -= Cost;
  llvm::DenseMap<BlockId, BlockId> CopyIds;
  std::vector<BlockId> Copies;
  for (BlockId Id : FirstLap)
    CopyIds[Id] = Copies.emplace_back(copyOf(Id));
  redirect(Cycle, /*FromWithin=*/false, CopyIds);
  arrange(Copies);
  return true;
}

/// Each jump to an entry sets a variable instead, and a new head branches on
/// it. This takes little code, but one invariant must then serve all entries.
BlockId LoopNester::dispatchEntries(BlockSet &Cycle,
                                    llvm::ArrayRef<BlockId> Entries) {
  const Register Chosen = newRegister(IntType);
  // The tests are made last, since the edges that they add must stay.
  std::vector<BlockId> Tests;
  for (BlockId Entry : Entries)
    Tests.push_back(Graph.addBefore(Entry));
  for (BlockId Test : Tests)
    Graph.Blocks[Test].Successors[0] = None;
  for (bool FromWithin : {false, true}) {
    llvm::DenseMap<BlockId, BlockId> Setters;
    for (auto [Number, Entry] : llvm::enumerate(Entries)) {
      const BlockId Setter = Graph.addBefore(
          Tests.front(), {{.Code = Op::Move,
                           .Result = Chosen,
                           .Type = IntType,
                           .Args = {Operand::constant(Number)},
                           .Where = Graph.Blocks[Entry].Where}});
      Setters[Entry] = Setter;
      if (FromWithin)
        Cycle.insert(Setter);
      else
        Order.push_back(Setter);
    }
    redirect(Cycle, FromWithin, Setters);
  }
  for (auto [Number, Id] : llvm::enumerate(Tests)) {
    Block &Test = Graph.Blocks[Id];
    Cycle.insert(Id);
    Test.Successors[0] = Entries[Number];
    if (Id == Tests.back())
      break;
    const Register IsChosen = newRegister(BoolType);
    Test.Steps = {{.Code = Op::Equal,
                   .Result = IsChosen,
                   .Type = IntType,
                   .Args = {Operand::of(Chosen), Operand::constant(Number)},
                   .Where = Test.Where},
                  {.Code = Op::Branch,
                   .Type = BoolType,
                   .Args = {Operand::of(IsChosen)},
                   .Where = Test.Where}};
    Test.Successors[1] = Tests[Number + 1];
  }
  return Tests.front();
}

void LoopNester::arrangeLoop(BlockSet Cycle) {
  const std::vector<BlockId> Entries = entriesOf(Cycle);
  const Span End = Graph.Blocks[Cycle.back()].Where;
  const BlockId Head = Entries.size() == 1 || splitEntries(Cycle, Entries)
                           ? Entries.front()
                           : dispatchEntries(Cycle, Entries);
  // All laps end in one jump, which so encloses the inner loops.
  const BlockId Latch = Graph.addBefore(Head);
  Graph.Blocks[Latch].Where = End;
  redirect(Cycle, /*FromWithin=*/true, {{Head, Latch}});
  arrange(Cycle.getArrayRef());
  Order.push_back(Latch);
}

void LoopNester::arrange(llvm::ArrayRef<BlockId> Region) {
  for (const std::vector<BlockId> &Each : Graph.components(Region))
    if (Each.size() > 1 ||
        llvm::is_contained(Graph.Blocks[Each[0]].Successors, Each[0]))
      arrangeLoop({Each.begin(), Each.end()});
    else
      Order.push_back(Each[0]);
}

void LoopNester::run() {
  arrange(llvm::to_vector(llvm::seq<BlockId>(Graph.Blocks.size())));
  Owner.Body = Graph.linearize(Order);
  // A repair is tried on one instruction, and would leave the copy as it was.
  for (Instruction &Step : Owner.Body)
    if (!Step.isCall() && Step.Site != None && CopiedEdits.contains(Step.Site))
      Step.Site = None;
}

void nestLoops(Function &Owner) {
  if (!Owner.Unmodelled.empty() || hasProperLoops(Owner.Body))
    return;
  LoopNester(Owner).run();
  assert(hasProperLoops(Owner.Body));
}

} // namespace vintv::ir
