#include "intervals/Recursions.h"

#include "intervals/Budgets.h"
#include "intervals/FindPairs.h"
#include "intervals/FlowIntervals.h"
#include "intervals/SummaryIntervals.h"
#include "intervals/rules/CrossChecks.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;

/// Whether a parameter may be a node, on which the function could recurse.
static bool walksStructure(const ir::Program &Code, const ir::Function &Owner) {
  return llvm::any_of(
      llvm::ArrayRef(Owner.Registers).take_front(Owner.Parameters.size()),
      [&](const ir::Variable &Each) {
        const ir::Type &Type = Code.Types[Each.Type];
        return Type.Kind == ir::TypeKind::Opaque ||
               (Type.isPointer() && !Code.Types[Type.Element].isSequence() &&
                !Code.Types[Type.Element].isInteger());
      });
}

static bool holdsNumber(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Type = Code.Types[Id];
  return (Type.isInteger() && Type.Bits > 1) ||
         llvm::any_of(Type.Fields, [&](const ir::Field &Part) {
           return holdsNumber(Code, Part.Type);
         });
}

/// Whether the parameters could hold an interval.
static bool mayTakeInterval(const ir::Program &Code,
                            const ir::Function &Owner) {
  std::set<ir::TypeId> Pointed;
  for (auto [Reg, Each] : llvm::enumerate(Owner.Parameters)) {
    ir::TypeId Id = Owner.Registers[Reg].Type;
    const ir::Type &Type = Code.Types[Id];
    if (Each.Role == ir::ParameterRole::Object ||
        Each.Role == ir::ParameterRole::Result)
      continue;
    bool IsReference = Type.Kind == ir::TypeKind::Reference ||
                       Each.Role == ir::ParameterRole::Copy;
    if (holdsNumber(Code, IsReference ? Type.Element : Id) ||
        (Type.isPointer() && !IsReference &&
         !Pointed.insert(Type.Element).second))
      return true;
  }
  return false;
}

bool mayRecurseOnInterval(const ir::Program &Code, const ir::CallGraph &Calls,
                          ir::FunctionId Id) {
  return Calls.isRecursive(Id) && mayTakeInterval(Code, Code.Functions[Id]) &&
         (Calls.isTypicalOfCycle(Id) ||
          Calls.recursesWithin(Id, budget::LongestWayRound));
}

/// Whether only calls of the function itself read the parameter.
static bool isOnlyPassedOn(const Variables &Names, ir::Register Parameter) {
  return llvm::all_of(Names.Owner.Body, [&](const ir::Instruction &Step) {
    bool IsCopy = Step.Code == ir::Op::Move &&
                  Names.sourceOf(ir::Operand::of(Step.Result)) == Parameter;
    return IsCopy ||
           (Step.Code == ir::Op::Call && Step.function() == Names.Id) ||
           llvm::none_of(Step.Args, [&](const ir::Operand &Arg) {
             return Names.sourceOf(Arg) == Parameter;
           });
  });
}

static uint64_t originsOf(llvm::ArrayRef<FoundPair> Pairs) {
  uint64_t EndBits = 0;
  for (const FoundPair &Each : Pairs)
    EndBits |= Each.Ends.origins();
  return EndBits;
}

static bool isEndOf(const FoundPair &Found, const ir::Place &Where) {
  return llvm::any_of(
      std::array{Found.Ends.LowEnd, Found.Ends.HighEnd}, [&](uint32_t End) {
        return End != None &&
               Found.Ends.Steps->Ends[End].OnEntry->Where == Where;
      });
}

std::vector<Interval> recursiveIntervals(const Recurrences &Flow,
                                         const TransitionSummary &Seen,
                                         Scope &Judged) {
  const Variables &Names = Flow.Names;
  std::vector<FoundPair> Pairs = findRecursivePairs(
      Seen, walksStructure(Names.Code, Names.Owner),
      [&](ir::Register Parameter) { return isOnlyPassedOn(Names, Parameter); });
  std::vector<FlowPair> Shown = findCallPairs(Flow);
  llvm::erase_if(Pairs, [&](const FoundPair &Each) {
    return isContradicted(Flow, Shown, Each.Ends);
  });
  uint64_t EndBits = originsOf(Pairs);
  std::vector<Interval> All;
  for (const FoundPair &Each : Pairs)
    All.push_back(describePair(Names.Code, Names.Id, Each, EndBits, Judged));
  for (const FlowPair &Ends : Shown) {
    if (llvm::any_of(Pairs, [&](const FoundPair &Each) {
          return isEndOf(Each, Names.quantityOf(Ends.Low).Where) ||
                 isEndOf(Each, Names.quantityOf(Ends.High).Where);
        }))
      continue;
    Interval Made = describeFlowPair(Flow, Ends);
    Made.LoopHeads.clear();
    if (std::optional<Pair> Known =
            pairInSummary(Seen, Seen.Calls, Names, Ends);
        Known && Known->hasPositionalTouch() && (Ends.motions() & Wrap) == 0) {
      Made = describePair(Names.Code, Names.Id, {*Known, /*IsCertain=*/false},
                          Known->origins(), Judged);
      Made.Kind = shapeOf(Ends);
    }
    All.push_back(std::move(Made));
  }
  return All;
}

} // namespace vintv::intervals
