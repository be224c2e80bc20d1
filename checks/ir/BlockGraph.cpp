#include "ir/BlockGraph.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

#include <set>

namespace vintv::ir {

/// By instruction: the handlers of the innermost `Try` around it, or None.
static std::vector<uint32_t> findHandlers(llvm::ArrayRef<Instruction> Body) {
  std::vector<uint32_t> Handlers;
  std::vector<uint32_t> Open = {None};
  for (auto [At, Step] : llvm::enumerate(Body)) {
    while (Open.back() <= At)
      Open.pop_back();
    Handlers.push_back(Open.back());
    if (Step.Code == Op::Try)
      Open.push_back(Step.destination());
  }
  return Handlers;
}

BlockGraph::BlockGraph(llvm::ArrayRef<Instruction> Body) : Blocks(1) {
  std::vector<bool> IsTarget(Body.size());
  for (const Instruction &Step : Body)
    if (Step.jumps())
      IsTarget[Step.destination()] = true;
  const std::vector<uint32_t> Handlers = findHandlers(Body);
  std::vector<BlockId> Ids(Body.size(), None);
  auto BlockAt = [&](uint32_t At) {
    if (At != None && Ids[At] == None) {
      Ids[At] = Blocks.size();
      Blocks.push_back({.Position = At});
    }
    return At == None ? None : Ids[At];
  };
  const BlockId First = BlockAt(0);
  Blocks[0].Successors[0] = First;
  for (BlockId Id = First; Id < Blocks.size(); ++Id) {
    const uint32_t Start = Blocks[Id].Position;
    uint32_t End = Start;
    auto Stops = [&] {
      return Body[End].Code == Op::Return || Body[End].Code == Op::Halt;
    };
    while (!Body[End].jumps() && !Stops() && !IsTarget[End + 1])
      ++End;
    const Instruction &Last = Body[End];
    const bool IsJump = Last.Code == Op::Jump;
    const uint32_t Next = IsJump ? Last.destination() : End + 1;
    const std::array Successors = {
        BlockAt(Stops() ? None : Next),
        BlockAt(Last.jumps() && !IsJump ? Last.destination() : None),
        BlockAt(Handlers[Start])};
    Blocks[Id] = {Body.slice(Start, End - Start + (IsJump ? 0 : 1)).vec(),
                  Successors, Start, Last.Where};
  }
}

BlockId BlockGraph::addBefore(BlockId Next, std::vector<Instruction> Steps) {
  Blocks.push_back({std::move(Steps),
                    {Next, None, None},
                    Blocks[Next].Position,
                    Blocks[Next].Where});
  return Blocks.size() - 1;
}

namespace {

/// Tarjan's algorithm.
struct ComponentFinder {
  struct Mark {
    uint32_t Index = None;
    uint32_t Component = None;
  };

  /// Gives the lowest index that the block leads back to.
  uint32_t visit(BlockId Id) {
    const uint32_t Own = Marks[Id].Index = Stack.size();
    uint32_t Lowest = Own;
    Stack.push_back(Id);
    for (BlockId Next : Blocks[Id].Successors)
      if (auto Seen = Next == None ? Marks.end() : Marks.find(Next);
          Seen != Marks.end() && Seen->second.Component == None)
        Lowest =
            std::min(Lowest, Seen->second.Index == None ? visit(Next)
                                                        : Seen->second.Index);
    if (Lowest == Own) {
      for (BlockId Member : llvm::drop_begin(Stack, Own))
        Marks[Member].Component = Found.size();
      Found.emplace_back(Stack.begin() + Own, Stack.end());
      Stack.resize(Own);
    }
    return Lowest;
  }

  llvm::ArrayRef<Block> Blocks;
  /// Has the blocks of the subgraph.
  llvm::DenseMap<BlockId, Mark> Marks{0};
  std::vector<BlockId> Stack;
  std::vector<std::vector<BlockId>> Found;
};

} // namespace

std::vector<std::vector<BlockId>>
BlockGraph::components(llvm::ArrayRef<BlockId> Region) const {
  ComponentFinder Finder{.Blocks = Blocks};
  for (BlockId Id : Region)
    Finder.Marks.try_emplace(Id);
  for (BlockId Id : Region)
    if (Finder.Marks[Id].Index == None)
      Finder.visit(Id);

  std::vector<std::vector<uint32_t>> Later(Finder.Found.size());
  std::vector<uint32_t> Waiting(Finder.Found.size());
  for (auto [Own, Members] : llvm::enumerate(Finder.Found)) {
    llvm::stable_sort(Members, [&](BlockId A, BlockId B) {
      return Blocks[A].Position < Blocks[B].Position;
    });
    for (BlockId Id : Members)
      for (BlockId Next : Blocks[Id].Successors)
        if (uint32_t Other =
                Next == None ? None : Finder.Marks.lookup(Next).Component;
            Other != None && Other != Own) {
          Later[Own].push_back(Other);
          ++Waiting[Other];
        }
  }
  std::set<std::pair<uint32_t, uint32_t>> Ready;
  auto AddIfReady = [&](uint32_t Each) {
    if (Waiting[Each] == 0)
      Ready.emplace(Blocks[Finder.Found[Each].front()].Position, Each);
  };
  for (uint32_t Each = 0; Each < Waiting.size(); ++Each)
    AddIfReady(Each);
  std::vector<std::vector<BlockId>> Sorted;
  while (!Ready.empty()) {
    const uint32_t Own = Ready.extract(Ready.begin()).value().second;
    Sorted.push_back(std::move(Finder.Found[Own]));
    for (uint32_t Other : Later[Own]) {
      --Waiting[Other];
      AddIfReady(Other);
    }
  }
  return Sorted;
}

std::vector<Instruction>
BlockGraph::linearize(llvm::ArrayRef<BlockId> Order) const {
  assert(Order.size() == Blocks.size());
  std::vector<Instruction> Body;
  std::vector<uint32_t> Starts(Blocks.size());
  for (BlockId Id : Order) {
    const Block &Each = Blocks[Id];
    Starts[Id] = Body.size();
    llvm::append_range(Body, Each.Steps);
    if (Each.Successors[1] != None)
      Body.back().Target = Each.Successors[1];
    if (Each.Successors[0] != None)
      Body.push_back({.Code = Op::Jump,
                      .Target = Each.Successors[0],
                      .Where = Each.Where});
  }
  for (Instruction &Step : Body)
    if (Step.jumps())
      Step.Target = Starts[Step.Target];
  return Body;
}

} // namespace vintv::ir
