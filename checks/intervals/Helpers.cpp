#include "intervals/Helpers.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::FunctionId;
using ir::None;
using ir::Op;

namespace {

/// What a register has to do with the interval.
enum Taint : uint8_t {
  /// A number that comes from an end.
  End = 1,
  /// Points into a container.
  Container = 2,
  /// Points to an object that leads to a container.
  Holder = 4,
  /// Points to a variable that holds an end, or a pointer into a container.
  Carrier = 8,
};
using Taints = uint8_t;

/// Follows the ends and containers of one interval function down its calls,
/// whatever the order of the code.
class HelperSearch {
public:
  HelperSearch(const ir::Program &Code, FunctionId Start)
      : Code(Code), Start(Start) {}

  void seed(const IntervalFunction &Found);
  /// Adds the functions beneath the start that name a global container.
  void seedGlobals(const ir::CallGraph &Calls);
  void run(std::vector<bool> &IsJudged);

private:
  struct Tainted {
    std::vector<Taints> Registers;
    Taints Result = 0;
    llvm::SmallVector<FunctionId, 2> Callers;
  };

  Tainted &taintsOf(FunctionId Id);
  void mark(FunctionId Id, ir::Register Reg, Taints More);
  void seedPlace(const ir::Place &Where, Taint Kind);
  void traceBack(FunctionId Id, ir::Register Reg, Taint Kind);
  Taints taintOfResult(FunctionId Id, const ir::Instruction &Step);
  Taints taintOfCall(FunctionId Id, const ir::Instruction &Call);
  void scan(FunctionId Id);
  Taints taintOf(FunctionId Id, const ir::Operand &Arg) {
    return Arg.isConstant() ? 0 : taintsOf(Id).Registers[Arg.Reg];
  }

  const ir::Program &Code;
  FunctionId Start;
  std::map<FunctionId, Tainted> Functions;
  std::set<FunctionId> Work;
  /// What a pointer to each of these fields and globals is.
  llvm::DenseMap<std::pair<ir::TypeId, uint32_t>, Taints> Fields;
  llvm::DenseMap<ir::GlobalId, Taints> Globals;
};

} // namespace

HelperSearch::Tainted &HelperSearch::taintsOf(FunctionId Id) {
  Tainted &Known = Functions[Id];
  Known.Registers.resize(Code.Functions[Id].Registers.size());
  return Known;
}

void HelperSearch::mark(FunctionId Id, ir::Register Reg, Taints More) {
  if (Reg == None || More == 0)
    return;
  const ir::Function &Owner = Code.Functions[Id];
  const ir::Type &Type = Code.Types[Owner.Registers[Reg].Type];
  if (Type.isInteger())
    More &= Type.Bits > 1 ? End : 0;
  else
    More &= Type.isPointer() ? ~End : 0;
  Taints &Known = taintsOf(Id).Registers[Reg];
  if ((Known | More) != Known)
    Work.insert(Id);
  Known |= More;
}

/// Marks a pointer, and the way by which the function came to it.
void HelperSearch::traceBack(FunctionId Id, ir::Register Reg, Taint Kind) {
  if (Reg == None || (taintsOf(Id).Registers[Reg] & Kind) != 0)
    return;
  mark(Id, Reg, Kind);
  if ((taintsOf(Id).Registers[Reg] & Kind) == 0)
    return;
  for (const ir::Instruction &Step : Code.Functions[Id].Body) {
    if (Step.Result != Reg)
      continue;
    if (Step.Code == Op::GlobalAddress)
      Globals[Step.global()] |= Kind;
    if (Step.Code == Op::Field)
      Fields[{Step.Type, Step.field()}] |= Kind;
    if (Step.Code == Op::Field || Step.Code == Op::Load)
      traceBack(Id, Step.Args[0].Reg,
                Step.Code == Op::Load && Kind == Container ? Carrier : Holder);
    else if (llvm::is_contained({Op::Move, Op::Offset, Op::Access, Op::Elements,
                                 Op::Reinterpret},
                                Step.Code))
      traceBack(Id, Step.Args[0].Reg, Kind);
  }
}

void HelperSearch::seedPlace(const ir::Place &Where, Taint Kind) {
  // A pointer to the place: into a sequence, or to a pointer or an end.
  Taint Last = Code.Types[ir::typeAt(Code, Start, Where)].isSequence()
                   ? Container
                   : Carrier;
  ir::Place Around = Where;
  while (!Around.Steps.empty()) {
    ir::Step Inner = Around.Steps.back();
    Around.Steps.pop_back();
    if (Inner.Kind != ir::Step::Way::Field)
      continue;
    Fields[{ir::typeAt(Code, Start, Around), Inner.Field}] |= Last;
    Last = Holder;
  }
  if (Where.IsGlobal)
    Globals[Where.Root] |= Last;
  else
    mark(Start, Where.Root, Where.Steps.empty() ? Kind : Last);
}

void HelperSearch::seed(const IntervalFunction &Found) {
  for (const Interval &Each : Found.Intervals) {
    for (ir::Register Reg : Each.LoopVariables)
      mark(Start, Reg, End | Container);
    for (const auto &[Part, Factor] : Each.First.plus(Each.Last, 2).Terms)
      if (Part.What != ir::Measure::Size)
        seedPlace(Part.Where,
                  Part.What == ir::Measure::Value ? End : Container);
    for (const ir::Place &Where : Each.Containers)
      seedPlace(Where, Container);
  }
  Work.insert(Start);
}

void HelperSearch::seedGlobals(const ir::CallGraph &Calls) {
  if (Globals.empty())
    return;
  for (auto [Id, IsBeneath] : llvm::enumerate(Calls.below({Start})))
    if (IsBeneath &&
        llvm::any_of(Code.Functions[Id].Body, [&](const ir::Instruction &Step) {
          return Step.Code == Op::GlobalAddress &&
                 Globals.contains(Step.global());
        }))
      Work.insert(Id);
}

Taints HelperSearch::taintOfCall(FunctionId Id, const ir::Instruction &Call) {
  Taints Result = 0;
  std::vector<FunctionId> Targets = ir::targetsOf(Code, Call);
  llvm::erase_if(Targets, [&](FunctionId Target) {
    return !Code.Functions[Target].isDefined();
  });
  for (FunctionId Target : Targets) {
    for (auto [Reg, Arg] :
         llvm::enumerate(ir::argumentsFor(Code.Functions[Target], Call)))
      mark(Target, Reg, taintOf(Id, Arg));
    Tainted &Callee = taintsOf(Target);
    if (!llvm::is_contained(Callee.Callers, Id))
      Callee.Callers.push_back(Id);
    Result |= Callee.Result;
  }
  // Unseen code that is given an end may give a pivot.
  if (Targets.empty())
    for (const ir::Operand &Arg : Call.Args)
      Result |= taintOf(Id, Arg) & End;
  return Result;
}

Taints HelperSearch::taintOfResult(FunctionId Id, const ir::Instruction &Step) {
  Taints First = Step.Args.empty() ? 0 : taintOf(Id, Step.Args[0]);
  Taints All = 0;
  for (const ir::Operand &Arg : Step.Args)
    All |= taintOf(Id, Arg);
  switch (Step.Code) {
  case Op::GlobalAddress:
    return Globals.lookup(Step.global());
  case Op::Field:
    if (First == 0)
      return 0;
    return (First & Container) | Fields.lookup({Step.Type, Step.field()});
  case Op::Load:
    if ((First & Holder) != 0)
      return Holder | Carrier;
    return (First & Carrier) != 0 ? End | Container : 0;
  case Op::Offset:
  case Op::Access:
    if ((All & End) == 0)
      return First;
    if (Id == Start)
      traceBack(Id, Step.Args[0].Reg, Container);
    return Container;
  case Op::Allocate:
    return All != 0 ? Container : 0;
  case Op::Distance:
    return (All & Container) != 0 ? End : 0;
  case Op::Call:
  case Op::CallIndirect:
    return taintOfCall(Id, Step);
  case Op::Size:
    return 0;
  default:
    return Step.isComparison() ? 0 : All;
  }
}

/// Whether the pointer leads into a global, or an object that the function made
/// or was handed to fill in.
static bool isOwnObject(const ir::Function &Owner, ir::Register Reg) {
  if (Reg < Owner.Parameters.size())
    return true;
  auto Made = std::ranges::find(Owner.Body, Reg, &ir::Instruction::Result);
  return Made != Owner.Body.end() &&
         (Made->Code == Op::Allocate || Made->Code == Op::GlobalAddress ||
          (llvm::is_contained({Op::Field, Op::Elements, Op::Access},
                              Made->Code) &&
           Made->Args[0].Reg < Reg && isOwnObject(Owner, Made->Args[0].Reg)));
}

void HelperSearch::scan(FunctionId Id) {
  const ir::Function &Owner = Code.Functions[Id];
  for (const ir::Instruction &Step : Owner.Body) {
    mark(Id, Step.Result, taintOfResult(Id, Step));
    Taints Written = 0;
    if (llvm::is_contained({Op::Store, Op::Copy, Op::Splice, Op::Resize},
                           Step.Code))
      for (const ir::Operand &Arg : llvm::drop_begin(Step.Args))
        Written |= taintOf(Id, Arg);
    // Following what is put on the heap would lead to the whole program.
    if (Written != 0 && isOwnObject(Owner, Step.Args[0].Reg)) {
      bool IsSequence = Code.Types[Step.Type].isSequence();
      if (Step.Code == Op::Copy)
        mark(Id, Step.Args[0].Reg, Written);
      else if (IsSequence || Id == Start ||
               Owner.Kind == ir::FunctionKind::Constructor)
        traceBack(Id, Step.Args[0].Reg, IsSequence ? Container : Carrier);
    }
    if (Step.Code != Op::Return || Step.Args.empty())
      continue;
    Tainted &Own = taintsOf(Id);
    if (Taints More = taintOf(Id, Step.Args[0]) & ~Own.Result) {
      Own.Result |= More;
      Work.insert(Own.Callers.begin(), Own.Callers.end());
    }
  }
}

void HelperSearch::run(std::vector<bool> &IsJudged) {
  while (!Work.empty())
    scan(Work.extract(Work.begin()).value());
  IsJudged[Start] = true;
  for (const auto &[Id, Found] : Functions)
    if (llvm::any_of(Found.Registers, [](Taints Each) {
          return (Each & (End | Container)) != 0;
        }))
      IsJudged[Id] = true;
}

std::vector<bool> findJudgedFunctions(const ir::Program &Code,
                                      const Scope &Judged) {
  std::vector<bool> IsJudged(Code.Functions.size());
  for (const auto &[Id, Found] : Judged.Functions) {
    HelperSearch Search(Code, Id);
    Search.seed(Found);
    Search.run(IsJudged);
    Search.seedGlobals(Judged.Calls);
    Search.run(IsJudged);
  }
  return IsJudged;
}

} // namespace vintv::intervals
